import json

from edid_gui.cli.main import main
from tests.analysis.linux.displays import HDMI, display, dtd, flipped
from tests.build import DTD_1080P, cta

STEREO_FIRST = display(cta(HDMI), descriptors=[dtd(flags=0x3E), DTD_1080P])


def test_the_text_gives_verdict_facts_reasons_and_modes(tmp_path, capsys):
    (path := tmp_path / "a.bin").write_bytes(STEREO_FIRST)
    assert main(["predict", str(path)]) == 0
    text = " ".join(capsys.readouterr().out.split())
    assert "a.bin: Linux accepts this EDID but drops part of it: 2 modes, first 1920×1080 @ 60 Hz." in text
    assert "Blocks kept 2 of 2 HDMI yes Audio no Bits per colour 8 TMDS limit 300 MHz VRR range none" in text
    assert "Dropped: - Linux drops DTD 1 (1280×720 @ 56.566 Hz): it is marked as stereo" in text
    assert "[base.dtd1.stereo at 0x47]" in text
    assert "148.5 MHz DTD 2, preferred" in text
    assert "Windows and macOS may differ" in text


def test_json_has_a_line_for_each_source(tmp_path, capsys):
    (tmp_path / "a.bin").write_bytes(STEREO_FIRST)
    (tmp_path / "b.bin").write_bytes(flipped(display(), 127))
    assert main(["predict", "--json", str(tmp_path), str(tmp_path / "absent.bin")]) == 2
    used, rejected, failed = map(json.loads, capsys.readouterr().out.splitlines())
    first = {"width": 1920, "height": 1080, "interlaced": False, "refresh_hz": 60, "pixel_clock_hz": 148_500_000}
    assert used["preferred"] == used["modes"][0] == first | {"preferred": True, "only_420": False, "field": "base.dtd2"}
    assert used["modes"][1]["field"] is None
    facts = ("schema", "accepted", "blocks_kept", "hdmi", "audio", "non_desktop", "bpc", "max_tmds_mhz", "vrr_hz")
    assert [used[key] for key in facts] == [1, True, 2, True, False, False, 8, 300, None]
    assert (rejected["accepted"], rejected["modes"], rejected["preferred"]) == (False, [], None)
    assert rejected["reasons"] == [
        {
            "outcome": "no",
            "message": "Linux rejects the whole EDID: the base block's checksum is wrong.",
            "field": "base.checksum",
            "offset": 127,
            "rule": "checksum",
        }
    ]
    assert set(failed) == {"schema", "source", "error"}
