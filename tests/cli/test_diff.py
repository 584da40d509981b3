import json

import pytest

from edid_gui.cli.main import main
from tests.analysis.diff.parts import HDR, video
from tests.build import DESCRIPTORS, DTD_1080P, case, cta, edid, text_descriptor

TELEVISION = edid(cta(video(16, 4, 118, 97), HDR))
RECEIVER = edid(cta(video(97, 16, 4)), patch={0x17: 0x8C})


@pytest.fixture
def diff(tmp_path, capsys, monkeypatch):
    """Writes a.bin and b.bin, compares them, and gives the exit status and both streams."""
    monkeypatch.chdir(tmp_path)

    def run(a, b, *options):
        (tmp_path / "a.bin").write_bytes(a)
        (tmp_path / "b.bin").write_bytes(b)
        return main(["diff", *options, "a.bin", "b.bin"]), *capsys.readouterr()

    return run


def with_serial(serial):
    return edid(descriptors=[*DESCRIPTORS, text_descriptor(0xFF, serial)])


def test_the_text_says_what_was_lost_and_then_what_differs(diff):
    status, out, _ = diff(TELEVISION, RECEIVER)
    assert status == 1
    assert out.splitlines() == [
        "A: a.bin (Test)",
        "B: b.bin (Test)",
        "",
        "Lost in B",
        "  Modes             3840×2160 @ 120 Hz",
        "  HDR               HDR10",
        "",
        "Base block",
        "  ~ changed Gamma: 2.2 → 2.4",
        "",
        "CTA-861 extension (block 1)",
        "  > moved   Video data block › VIC 97 (3840×2160 @ 60 Hz, 16:9): place 4 → place 1",
        "  - removed Video data block › VIC 118: 3840×2160 @ 120 Hz, 16:9",
        "  - removed HDR static metadata data block: SDR, PQ",
        "",
        "4 differences: 1 changed, 2 removed, 1 moved.",
    ]


def test_json(diff):
    status, out, _ = diff(TELEVISION, RECEIVER, "--json")
    record = json.loads(out)
    assert (status, record["schema"], record["ignored"], record["tail"]) == (1, 1, 0, None)
    assert [change["kind"] for change in record["changes"]] == ["changed", "moved", "removed", "removed"]
    assert record["changes"][-1] == {
        "kind": "removed",
        "label": "HDR static metadata data block",
        "block": "CTA-861 extension (block 1)",
        "a": "SDR, PQ",
        "a_id": "cta.hdr_static",
        "a_offset": 137,
        "b": None,
        "b_id": None,
        "b_offset": None,
    }
    assert record["effects"][-1] == {"direction": "lost", "area": "HDR", "text": "HDR10"}


def test_the_same_edid_in_another_form_and_with_a_tail_is_no_difference(diff):
    status, out, _ = diff(TELEVISION.hex(" ").encode(), TELEVISION + bytes(128))
    assert status == 0
    assert "No differences.\n" in out
    assert "B has 128 more bytes (blank)" in out


def test_two_units_of_one_model_are_equal_when_identity_is_ignored(diff):
    units = with_serial(b"UNIT0001"), with_serial(b"UNIT0002")
    assert diff(*units)[0] == 1
    status, out, _ = diff(*units, "--json", "--ignore-identity")
    assert (status, json.loads(out)["changes"], json.loads(out)["ignored"]) == (0, [], 1)


def test_the_page_has_the_effects_the_changes_and_the_marked_bytes(diff, tmp_path):
    status, out, _ = diff(TELEVISION, RECEIVER, "--html", "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert status == 1 and "4 differences" in out
    assert "<li>HDR10</li>" in page
    assert "<td>Gamma</td><td>2.2</td><td>2.4</td>" in page
    assert '<span class="removed" title="removed">e3 06 05 01</span>' in page


def test_the_page_can_hide_serials(diff):
    units = with_serial(b"UNIT0001"), with_serial(b"UNIT0002")
    assert "UNIT0001" in diff(*units, "--html", "-")[1]
    page = diff(*units, "--html", "-", "--hide-serials")[1]
    assert page.startswith("<!DOCTYPE html>") and page.endswith("</html>\n")
    assert not any(secret in page for secret in ("UNIT", b"UNI".hex(" "), "a.bin"))


def test_a_name_stays_text(diff):
    named = edid(descriptors=[DTD_1080P, text_descriptor(0xFC, b"<i>\x1b[2J")])
    assert "\x1b" not in diff(edid(), named)[1]
    page = diff(edid(), named, "--html", "-")[1]
    assert "<i>" not in page and "&lt;i&gt;" in page


@pytest.mark.parametrize(
    ("second", "options", "cause"),
    [
        (b"no display here", [], "b.bin: "),
        (RECEIVER, ["--html", "b.bin"], "one of the two EDIDs"),
        (RECEIVER, ["--html", "-", "--json"], "would both print"),
        (RECEIVER, ["--hide-serials"], "add --html"),
    ],
    ids=["unreadable", "page over an input", "two outputs", "nothing to hide in"],
)
def test_a_refusal_is_one_line_and_harms_nothing(diff, tmp_path, second, options, cause):
    status, out, err = diff(TELEVISION, second, *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert (tmp_path / "b.bin").read_bytes() == second


def test_standard_input_cannot_be_both_sides(capsys):
    assert main(["diff", "-", "-"]) == 2
    assert "only one of the two sides" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("partial", "flaw"),
    [(TELEVISION[:128], "B has only 128 of its 256 bytes"), (case("byte-dropped.bin"), "B looks like a bad read")],
    ids=["cut short", "bad read"],
)
def test_losses_come_with_a_caveat_if_a_side_was_not_read_whole(diff, partial, flaw):
    assert diff(TELEVISION, partial)[1].splitlines()[2].startswith(flaw)
    assert json.loads(diff(TELEVISION, partial, "--json")[1])["caveats"][0].startswith(flaw)
    assert flaw in diff(TELEVISION, partial, "--html", "-")[1]
