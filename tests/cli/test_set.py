import json

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.cli.main import main
from edid_gui.edid.model import Field
from tests import build
from tests.editing.parts import HDMI, filler, monitor, television, video


@pytest.fixture
def run(tmp_path, capsys):
    """Gives the exit status, standard error, and the EDID that was written, if any."""

    def run_(*assignments, dump=None):
        source, output = tmp_path / "in.bin", tmp_path / "out.bin"
        source.write_bytes(dump or television())
        status = main(["set", str(source), *assignments, "-o", str(output)])
        printed = capsys.readouterr()
        assert not printed.out
        return status, printed.err, decode(output.read_bytes()) if output.exists() else None

    return run_


def test_values_names_and_units(run):
    status, report, edid = run(
        "base.name.text=a=b", "cta.ycbcr444=false", "base.dtd1.pixel_clock=148.35 MHz", "cta.audio.sad1.format=AC-3"
    )
    assert status == 0
    assert report.splitlines()[:4] == [
        "base.name.text: Test → a=b",
        "cta.ycbcr444: yes → no",
        "base.dtd1.pixel_clock: 148.5 MHz → 148.35 MHz",
        "cta.audio.sad1.format: LPCM → AC-3",
    ]
    assert edid.title == "a=b" and sum(edid.data[:128]) % 256 == sum(edid.data[128:]) % 256 == 0


def test_every_value_of_the_json_is_taken(run):
    values = {node.id: node.value for node in decode(monitor()).walk() if isinstance(node, Field)}
    words = [f"{key}={value if isinstance(value, str) else json.dumps(value)}" for key, value in values.items()]
    status, _, edid = run(*words, dump=monitor())
    assert (status, edid.dump) == (0, monitor())


@pytest.mark.parametrize(
    ("assignment", "reason"),
    [
        ("base.dtd1.h_sync=1024", "base.dtd1.h_sync: 1024 is out of range; the range is 0 to 1023 pixels"),
        ("base.dtd1.h_snyc=4", "the nearest are base.dtd1.h_sync"),
        ("cec_address=2.0.0.0", "the nearest are cta.hdmi.cec_address"),
        (
            "base.dtd1.refresh=75",
            "worked out from other fields and has no bits; set those, such as base.dtd1.pixel_clock",
        ),
        ("base.name=Lobby", "is a group; set one of its fields, such as base.name.text"),
        ("base.gamma", "is not FIELD_ID=VALUE"),
        ("base.identity.year=2021", "set twice"),
    ],
)
def test_nothing_is_written_if_one_is_refused(run, assignment, reason):
    status, report, edid = run("base.identity.year=2011", assignment)
    assert (status, edid) == (2, None)
    assert reason in report and report.count("\n") == 1


def test_a_value_that_would_read_back_as_another_is_refused(run):
    projector = build.edid(revision=4, patch={21: bytes(2)})
    status, report, _ = run("base.size.width=50", dump=projector)
    assert status == 2 and "reads back as 1.49" in report
    assert run("base.size.width=50", "base.size.height=30", dump=projector)[2].data[21:23] == bytes([50, 30])


def test_a_change_of_shape_is_reported(run):
    status, report, edid = run("base.name.tag=0xFE", "base.text.text=Hello")
    assert status == 0 and "under other ids" in report and "changes how other bytes are read" in report
    assert edid.node("base.text").text == "Hello"


def test_an_id_that_passes_to_another_row_is_reported_and_not_refused(run):
    texts = [build.text_descriptor(0xFE, text) for text in (b"Maker", b"Part")]
    status, report, edid = run("base.text.tag=0xFC", dump=build.edid(descriptors=[build.DTD_1080P, *texts]))
    assert (status, edid.title) == (0, "Maker") and "under other ids" in report


def test_checksums_are_never_changed_or_left_wrong_silently(run):
    _, report, edid = run("base.checksum=0", "base.identity.year=2011")
    assert edid.data[127] == 0 and "The checksum of block 0 is now wrong" in report
    damaged = build.case("nec-n1701x-bad-checksum.bin")
    _, report, edid = run("base.identity.year=2011", dump=damaged)
    assert edid.data[127] == damaged[127] and "already wrong" in report


def test_a_repeated_tail_is_changed_alike(run):
    _, report, edid = run("base.identity.year=2011", dump=television() * 2)
    assert edid.tail == edid.data and "repeat" in report


def test_a_short_block_is_lengthened_for_a_field_past_its_end(run):
    def made(hdmi, forum):
        blocks = (build.data_block(3, bytes.fromhex(digits)) for digits in (f"030c00{hdmi}", f"d85dc401788000{forum}"))
        return build.edid(build.cta(*blocks, dtds=[build.DTD_1080I]))

    assignments = "cta.hdmi.cec_address=2.0.0.0", "cta.hdmi.max_tmds=300", "cta.hdmi_forum.vrr_min=48"
    status, report, edid = run(*assignments, dump=made("1000", ""))
    assert (status, edid.dump) == (0, made("2000003c", "003000"))
    assert "HDMI data block is lengthened by 2 bytes to hold cta.hdmi.max_tmds." in report
    assert "cta.hdmi.cec_address: 1.0.0.0 → 2.0.0.0" in report


def test_a_list_is_not_lengthened_and_a_full_block_cannot_be(run):
    assert "has no field" in run("cta.video.svd9.vic=4")[1]
    full = build.edid(build.cta(build.data_block(3, bytes.fromhex("030c001000")), filler(117)))
    status, report, edid = run("cta.hdmi.max_tmds=300", dump=full)
    assert (status, edid) == (2, None) and "needs 2 bytes and block 1 has 0 free" in report


def test_a_new_fault_is_shown(run):
    assert (
        "New error: The highest TMDS clock is 300 MHz"
        in run("cta.video.svd2.vic=102", dump=build.edid(build.cta(video(16, 4), HDMI)))[1]
    )
