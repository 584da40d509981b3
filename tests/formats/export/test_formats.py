import contextlib
import re
from dataclasses import fields

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, OPTION_TEXTS, Category, Options, options_for
from edid_gui.formats.export.hex import hex_text
from edid_gui.formats.export.text_report import text_report
from edid_gui.formats.read import read_edids
from tests import build

ELO = decode(build.case("elo-et1715l.bin"))
INSTANCE = r"DISPLAY\DEL40F7\5&1a2b3c4d&0&UID4352"
OVERRIDES = [form for form in FORMATS.values() if form.category is Category.OVERRIDE]


def text(key, edid=ELO, **options):
    return FORMATS[key].text(edid, Options(**options))


def test_the_table_agrees_with_itself():
    assert set(OPTION_TEXTS) == {field.name for field in fields(Options)} - {"source", "found", "saved_as"}
    for form in FORMATS.values():
        assert set(form.options) <= set(OPTION_TEXTS)
        assert (form.steps is not None) == (form in OVERRIDES)
        assert isinstance(form.writer(ELO, Options(instance=INSTANCE)), str) == form.is_text


@pytest.mark.parametrize("form", [form for form in FORMATS.values() if form.category is not Category.REPORT])
def test_a_repeated_tail_is_left_out(form):
    options = Options(instance=INSTANCE)
    assert form.export(decode(ELO.data * 2), options) == form.export(ELO, options)


@pytest.mark.parametrize("key", ["xorg", "text", "json", "html"])
def test_the_bytes_can_be_read_back_from_more_than_the_byte_forms(key):
    assert [found.data for found in read_edids(FORMATS[key].export(ELO, Options()))] == [ELO.data]


def test_hex_text():
    rows = hex_text(bytes(range(130))).split("\n")
    assert rows[0] == "00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f"
    assert rows[8:] == ["", "80 81", ""]


def test_fpga_memory_files():
    words = re.findall(r"(\w+) : (\w+);", text("mif"))
    assert [(int(address, 16), int(word, 16)) for address, word in words] == list(enumerate(ELO.data))
    assert "DEPTH=128;" in text("mif")
    vector = re.fullmatch(r";.*\nmemory_initialization_radix=16;\nmemory_initialization_vector=([^;]*);\n", text("coe"))
    assert bytes(int(word, 16) for word in vector[1].split(",")) == ELO.data


def test_phoenix():
    rows = text("phoenix").split("\r\n")
    assert rows[0] == "EDID BYTES:"
    assert rows[3].startswith("00 | 00 FF FF")
    assert bytes.fromhex("".join(row[4:] for row in rows[3:])) == ELO.data


def test_device_command():
    assert text("mcu", slot=3, input=2) == f"SET IN2 EDID U3 DATA {ELO.data.hex(' ').upper()}\r\n"
    with pytest.raises(EdidError, match="at most 512 bytes"):
        text("mcu", decode(build.edid(*[build.cta()] * 4)))


def test_raw_bytes_do_not_go_to_the_clipboard():
    with pytest.raises(EdidError, match="not text"):
        text("bin")


def test_steps_name_the_suggested_file():
    options = Options(connector="DP-1")
    assert FORMATS["linux"].file_name(ELO, options) == "et1715l-7cab.bin"
    assert "drm.edid_firmware=DP-1:edid/et1715l-7cab.bin\n" in str(FORMATS["linux"].steps(ELO, options))
    assert 'Option "CustomEDID" "DFP-1:/etc/X11/et1715l-7cab.bin"' in text("xorg", connector="DFP-1")
    nec = decode(build.case("nec-lcd71v.bin"))
    assert FORMATS["plist"].file_name(nec, options) == "DisplayProductID-661d"
    assert "/DisplayVendorID-38a3/DisplayProductID-661d" in FORMATS["plist"].steps(nec, options).install[0]


@pytest.mark.parametrize(("name", "file"), [(b"../..", "edid.bin"), (b"AUX", "aux-edid.bin")])
def test_awkward_file_names(name, file):
    edid = decode(build.edid(descriptors=[build.text_descriptor(0xFC, name)]))
    assert FORMATS["bin"].file_name(edid, Options()) == file


@pytest.mark.parametrize("form", OVERRIDES)
def test_an_override_must_be_whole(form):
    with pytest.raises(EdidError, match="128 of its 256 bytes"):
        form.export(decode(build.edid(build.cta())[:128]), Options(instance=INSTANCE))


def test_modelines_have_distinct_names_and_sound_figures():
    other_porch = build.DTD_1080P[:8] + b"\x50" + build.DTD_1080P[9:]
    no_sync = build.DTD_1080P[:9] + b"\0" + build.DTD_1080P[10:]
    edid = decode(build.edid(descriptors=[build.DTD_1080P, other_porch, build.DTD_1080P, no_sync], patch={35: 0}))
    assert re.findall('Modeline "(.*)"', text("xorg-monitor", edid)) == ["1920x1080_60.00", "1920x1080_60.00_2"]
    with pytest.raises(EdidError, match="no mode"):
        text("xorg-monitor", decode(build.edid(descriptors=[], patch={35: 0})))


def test_windows_needs_to_know_the_monitor():
    nameless = decode(build.edid(patch={8: b"\0\0"}))
    for key, edid in (("reg", ELO), ("inf", nameless)):
        with pytest.raises(EdidError, match="instance path"):
            text(key, edid)
    assert r"MONITOR\DEL40F7" in text("inf", nameless, instance=INSTANCE)
    copied = rf"Computer\HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\{INSTANCE}\Device Parameters"
    assert text("reg", instance=copied) == text("reg", instance=INSTANCE)


@pytest.mark.parametrize(
    ("options", "refusal"),
    [
        ({"slot": 4}, "1 to 3"),
        ({"input": 17}, "0 to 16"),
        ({"connector": 'DP-1"\nEndSection'}, "not an output's name"),
        ({"instance": INSTANCE + "]\n[-HKEY_USERS"}, "not a display's instance path"),
        ({"instance": r"PCI\VEN_8086\3&11583659"}, "not a display's instance path"),
    ],
)
def test_bad_options(options, refusal):
    with pytest.raises(EdidError, match=refusal):
        Options(**options)


def test_options_follow_from_the_source():
    assert options_for("drm:card0-HDMI-A-1").connector == "HDMI-A-1"
    assert options_for("/sys/class/drm/card1-eDP-1/edid").connector == "eDP-1"
    assert options_for("monitor.reg", INSTANCE).instance == INSTANCE
    assert options_for("card0-notes.txt", "HDMI-1") == Options("card0-notes.txt")


def test_text_report():
    report = text_report(ELO, "elo.bin")
    assert report.startswith("ET1715L-7CAB\n  Source          elo.bin\n")
    assert re.search(r"\n {4}Pixel clock +108 MHz\n", report)
    assert re.search(r"\n  DTD 1 +1280×1024 @ 60.02 Hz +108 MHz +1688×1066 +preferred\n", report)
    assert "Reserved" not in report
    assert "Reserved" in text_report(decode(build.edid(patch={8: 0xD2})), "")


@settings(max_examples=15)
@given(st.binary(min_size=1, max_size=300), st.booleans())
def test_any_bytes_are_exported_or_refused(data, hide_serials):
    edid = decode(HEADER + data)
    for form in FORMATS.values():
        with contextlib.suppress(EdidError):
            assert form.export(edid, Options(hide_serials=hide_serials, instance=INSTANCE))
