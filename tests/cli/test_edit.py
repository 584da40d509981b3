import pytest

from edid_gui.analysis.edid import decode
from edid_gui.cli.main import main
from tests import build
from tests.editing.parts import HDMI, NO_SPARE_SLOT, television, video

MODELINE = 'Modeline "x" 148.5 1920 2008 2052 2200 1080 1084 1089 1126 +hsync +vsync'


@pytest.fixture
def run(tmp_path, capsys):
    """Gives the exit status, standard error, and the EDID that was written, if any."""

    def run_(*options, dump=None):
        source, output = tmp_path / "in.bin", tmp_path / "out.bin"
        source.write_bytes(dump or television())
        status = main(["edit", str(source), *options, "-o", str(output)])
        printed = capsys.readouterr()
        assert not printed.out
        return status, printed.err, decode(output.read_bytes()) if output.exists() else None

    return run_


def test_the_report(run):
    status, report, edid = run("--add-mode", "4K30", dump=build.edid(build.cta(video(16), HDMI[:4] + b"\x10\0\0\x21")))
    assert (status, edid.summary.max_tmds_mhz) == (0, 300)
    assert report.splitlines()[:3] == [
        "Add 3840×2160 @ 30 Hz (VIC 95).",
        "  The highest TMDS rate rises from 165 to 300 MHz.",
        "Gained: 3840×2160 @ 30 Hz",
    ]


def test_a_dry_run_writes_nothing(run):
    status, report, edid = run("--force-rgb", "--dry-run")
    assert (status, edid) == (0, None)
    assert "Lost: YCbCr 4:4:4" in report and report.endswith("nothing was written.\n")


def test_a_new_fault_is_shown(run):
    assert "New note [vic1-missing]" in run("--remove-mode", "640x480")[1]


def test_growing_needs_leave(run):
    dump = build.edid(descriptors=NO_SPARE_SLOT)
    status, report, edid = run("--audio", "stereo", dump=dump)
    assert (status, edid, report.count("\n")) == (2, None, 1) and "add --grow to allow 256 bytes" in report
    assert "goes from 128 to 256 bytes" in run("--audio", "stereo", "--grow", dump=dump)[1]


@pytest.mark.parametrize(
    ("options", "field_id", "expected"),
    [
        (["--prefer", MODELINE], "base.dtd1.v_blank", 46),
        (["--prefer", "vic 4"], "base.dtd1.h_active", 1280),
        (["--hdr", "400 nits"], "cta.hdr_static.max_luminance", 400),
        (["--vrr", "４８–120 Hz"], "cta.hdmi_forum.vrr_min", 48),
        (["--size", "59,7 × 33.6 cm"], "base.dtd1.width_mm", 597),
        (["--audio", "OFF"], "cta.basic_audio", False),
        (["--for", "hdmi-1.4"], "cta.hdmi_forum.max_tmds", "not given"),
    ],
)
def test_values_as_people_type_them(run, options, field_id, expected):
    assert run(*options)[2].node(field_id).value == expected


def test_audio_from_a_file(run, tmp_path):
    receiver = tmp_path / "receiver.bin"
    receiver.write_bytes(build.edid(build.cta(build.data_block(1, [0x0F, 7, 7]), flags=0x40)))
    assert run("--audio-from", str(receiver))[2].summary.max_audio_channels == 8
    assert "given twice" in run("--audio-from", str(receiver), "--audio", "5.1")[1]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ([], "no change is named"),
        (["--add-mode", "1920x1080"], "write its size and rate"),
        (["--add-mode", "1920x1080@fast"], "write its size and rate"),
        (["--add-mode", "1920x1080@5000"], "out of range"),
        (["--hdr", "bright"], "not a peak luminance"),
        (["--hdr", "0"], "out of range"),
        (["--vrr", "48"], "not a range"),
        (["--vrr", "47.5-120"], "not a range of whole rates"),
        (["--size", "27in"], "not a size in centimetres"),
        (["--name", "Lobby", "--cec", "9"], "not a CEC address"),
    ],
)
def test_a_refusal_names_the_cause_and_writes_nothing(run, options, reason):
    status, report, edid = run(*options)
    assert (status, edid, report.count("\n")) == (2, None, 1) and reason in report


def test_an_output_must_be_named(capsys):
    assert main(["edit", "unread.bin", "--force-rgb"]) == 2
    assert "give -o FILE, or --dry-run" in capsys.readouterr().err
