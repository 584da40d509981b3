import re
import shlex
from pathlib import Path

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.cli.inputs import write_edited
from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, Category, Options, error_warning, options_for
from edid_gui.formats.export.connector_names import kernel_name
from edid_gui.formats.found import Found
from edid_gui.sources.capture import Capture
from tests import build
from tests.formats.export.overrides import REJECTED, TAKEN

EDID = decode(build.edid())
LINUX = FORMATS["linux"]
FRAGMENTS = [
    build.edid(build.cta(dtds=[build.DTD_1080P]))[128:],
    build.DTD_1080P,
    build.text_descriptor(0xFF, b"SN12345"),
]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("HDMI-A-1", "HDMI-A-1"),
        ("hdmi-a-2", "HDMI-A-2"),
        ("EDP-1", "eDP-1"),
        ("card0-HDMI-A-1", "HDMI-A-1"),
        ("drm:card1-DP-12", "DP-12"),
        ("/sys/class/drm/card0-DVI-I-1/edid", "DVI-I-1"),
        ("/sys/class/drm/card0-DP-2/", "DP-2"),
    ],
)
def test_a_certain_name_is_translated(typed, name):
    assert kernel_name(typed) == name


@pytest.mark.parametrize(
    ("typed", "example"),
    [
        ("HDMI-1", "HDMI-A-1 ("),
        ("HDMI2", "HDMI-A-2"),
        ("HDMI-A-0", "HDMI-A-1 ("),
        ("DisplayPort-1", "DP-2"),
        ("DP-0", "DP-1"),
        ("DP1", "DP-1"),
        ("DP-01", "DP-1"),
        ("eDP", "eDP-1"),
        ("DP-1-1", "HDMI-A-1 or DP-1"),
        ("DFP-0", "HDMI-A-1 or DP-1"),
        ("card0", "HDMI-A-1 or DP-1"),
    ],
)
def test_any_other_name_is_refused_with_the_kernels_form(typed, example):
    with pytest.raises(EdidError, match=f"such as {re.escape(example)}"):
        LINUX.export(EDID, Options(connector=typed))


@pytest.mark.parametrize(
    ("key", "name"), [("xorg", "HDMI-A-1"), ("xorg", "card0-DP-1"), ("xorg-monitor", "card0-DP-1")]
)
def test_xorg_refuses_a_name_that_it_never_has(key, name):
    with pytest.raises(EdidError, match="kernel's name"):
        FORMATS[key].export(EDID, Options(connector=name))


@pytest.mark.parametrize("form", [FORMATS["xorg"], FORMATS["xorg-monitor"]])
def test_xorg_is_not_given_a_kernel_name_silently(form):
    from_source = options_for("drm:DP-3")
    assert LINUX.defaults(from_source).connector == "DP-3"
    assert "DP-3" not in form.text(EDID, form.defaults(from_source))
    assert "a guess" in form.warning(form.defaults(from_source))
    assert "kernel name" in form.warning(Options(connector="DP-3"))
    assert form.warning(Options(connector="HDMI-0")) is None


@pytest.mark.parametrize("name", TAKEN)
def test_what_the_loader_takes_is_written(name):
    assert LINUX.export(decode(TAKEN[name]), Options()) == TAKEN[name]


@pytest.mark.parametrize("name", REJECTED)
def test_what_the_loader_rejects_is_refused_with_a_repair_that_works(name, tmp_path, monkeypatch):
    data, words = REJECTED[name]
    with pytest.raises(EdidError, match=re.escape(words)) as refusal:
        LINUX.export(decode(data), Options())
    monkeypatch.chdir(tmp_path)
    Path("FILE").write_bytes(data)
    command, *rest = shlex.split(re.findall(r"edid-cli ([^`]*)", str(refusal.value))[-1])
    main([command, *(rest if "FILE" in rest else ["FILE", *rest]), "-o", "repaired"])
    assert main(["convert", "repaired", "--to", "linux", "-o", "out"]) == 0


def test_undeclared_blocks_that_are_being_viewed_do_not_reach_the_kernel():
    with pytest.raises(EdidError, match="--rule undeclared-extensions"):
        LINUX.export(decode(build.edid(build.cta(), patch={126: 0}), blocks=2), Options())


@pytest.mark.parametrize(
    ("saved_as", "installed"),
    [
        ("", "1280x1024-edid.bin"),
        ("out/tv.bin", "tv.bin"),
        ("1920x1080.bin", "1280x1024-edid.bin"),
        ("my tv,2.bin", "1280x1024-edid.bin"),
    ],
)
def test_the_installed_name_is_never_a_built_in_one(saved_as, installed):
    edid = decode(build.edid(descriptors=[build.text_descriptor(0xFC, b"1280x1024")]))
    steps = LINUX.steps(edid, Options(connector="DP-2", saved_as=saved_as))
    assert shlex.split(steps.install[0].split("\n")[1])[-2:] == [
        saved_as or installed,
        f"/lib/firmware/edid/{installed}",
    ]
    assert set(re.findall(r"edid/([\w.-]+\.bin)", str(steps))) == {installed}


@pytest.mark.parametrize(("connector", "remark"), [("DP-1", "DP-10"), ("DVI-I-1", "D in place"), ("", "CONNECTOR is")])
def test_a_remark_is_made_only_where_it_applies(connector, remark):
    assert remark in str(LINUX.steps(EDID, Options(connector=connector)))
    assert remark not in str(LINUX.steps(EDID, Options(connector="DP-2")))


@pytest.mark.parametrize("hide_serials", [False, True])
@pytest.mark.parametrize("data", FRAGMENTS, ids=["extension", "dtd", "serial"])
@pytest.mark.parametrize("key", FORMATS)
def test_a_fragment_is_exported_as_anything_but_an_override(key, data, hide_serials):
    form, options = FORMATS[key], Options(hide_serials=hide_serials)
    if form.category is Category.OVERRIDE:
        with pytest.raises(EdidError, match="this is a lone"):
            form.export(decode(data), options)
        return
    content = form.export(decode(data), options)
    assert content
    assert form.file_name(decode(data), options).startswith("lone-")
    assert not (hide_serials and b"SN12345" in content)


def test_a_device_command_for_a_fragment_is_warned_of():
    assert "needs a whole EDID" in error_warning(decode(build.DTD_1080P), FORMATS["mcu"])


def test_masked_bytes_are_never_written_as_though_known(tmp_path):
    found = Found(EDID.data, "hex text", notes=("bytes 0C to 0F are unknown",), unknown=(12, 13, 14, 15, 127))
    for key in ("bin", "c", "linux"):
        with pytest.raises(EdidError, match="from 0x0C are unknown"):
            FORMATS[key].export(EDID, Options(found=found))
    assert FORMATS["bin"].export(EDID, Options(found=found, hide_serials=True)) == EDID.data
    for key in ("text", "html", "json"):
        assert "0C to 0F are unknown" in FORMATS[key].text(EDID, Options(found=found))
    capture, out = Capture("-", found), tmp_path / "out"
    with pytest.raises(EdidError, match="unknown"):
        write_edited(capture, build.edid(patch={23: 140}), str(out))
    write_edited(capture, build.edid(patch={12: 7}), str(out))
    assert out.read_bytes() == build.edid(patch={12: 7})
