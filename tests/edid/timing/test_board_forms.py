import contextlib
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.edid.timing.edges import edges_of
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.timings.calculator import from_code, from_dtd
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing
from tests import build

PANEL = Timing(800, 480, 32_000_000, 40, 48, 88, 13, 3, 32, h_positive=True, v_positive=False)
PI = "800 1 40 48 88 480 0 13 3 32 0 0 0 62 0 32000000 6"
PROPERTIES = """
	clock-frequency = <32000000>;
	hactive = <800>;
	hfront-porch = <40>;
	hsync-len = <48>;
	hback-porch = <88>;
	vactive = <480>;
	vfront-porch = <13>;
	vsync-len = <3>;
	vback-porch = <32>;
	hsync-active = <1>;
	vsync-active = <0>;
"""
OTHER = PROPERTIES.replace("<800>", "<640>")
STRUCT = """static const struct drm_display_mode mode_800x480 = {
	.clock = 32000,
	.hdisplay = 800,
	.hsync_start = 800 + 40,
	.hsync_end = 800 + 40 + 48,
	.htotal = 800 + 40 + 48 + 88,
	.vdisplay = 480,
	.vsync_start = 480 + 13,
	.vsync_end = 480 + 13 + 3,
	.vtotal = 480 + 13 + 3 + 32,
	.width_mm = 154,
	.height_mm = 86,
	.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,
};"""
SPELLINGS = {
    "hdmi_timings": f"hdmi_timings={PI}",
    "dpi_timings": f"dpi_timings = {PI} # 7 inch",
    "no aspect": f"hdmi_timings={PI[:-2]}",
    "second port": f"[pi4]\r\n#hdmi_cvt=640 480 60\r\nhdmi_group=2\r\nhdmi_timings:1={PI}\r\nhdmi_mode=87\r\n",
    "vcgencmd": f"vcgencmd hdmi_timings {PI}",
    "no-break spaces": f"hdmi_timings={PI}".replace(" ", "\xa0"),
    "node": f"panel-timing {{{PROPERTIES}}};",
    "properties alone": PROPERTIES,
    "end of a node": PROPERTIES + "};\n};",
    "ranges": PROPERTIES.replace("<40>", "<16 40 (200 + 10)>").replace("<48>", "<1>, <0x30>, <60>"),
    "sum": PROPERTIES.replace("<88>", "<((40 + 4) * 2)>"),
    "comments": f"/* hactive = <1>; */{PROPERTIES}// hactive = <2>;",
    "first child": f"display-timings {{ a {{{PROPERTIES}}}; b {{{OTHER}}}; }};",
    "native": f"display-timings {{ native-mode = <&t1>; t10: a {{{OTHER}}}; t1: b {{{PROPERTIES}}}; }};",
    "phandle": f"x {{ native-mode = <0x05>; a {{{OTHER}}}; b {{{PROPERTIES} phandle = <0x05>; }}; }};",
    "struct": STRUCT,
    "product": STRUCT.replace("32000", "(800 + 200) * 0x280 * 50U / 1000 /* kHz */"),
    "numeric flags": STRUCT.replace("DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC", "0x9"),
    "patch": "-\t.clock = 1,\n" + "\n".join(f"+{line}" for line in STRUCT.splitlines()),
    "macro": '{ DRM_MODE("800x480", DRM_MODE_TYPE_DRIVER, 32000, 800, 840,\n 888, 976, 0, 480, 493, 496, 528, 0,\n'
    " DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC) },",
    "display_timing": """struct display_timing t = { .pixelclock = { 1, 32000000, 50000000 },
        .hactive = { 800, 800, 800 }, .hfront_porch = { 1, 40, 99 }, .hback_porch = { 1, 88, 99 },
        .hsync_len = { 1, 48, 99 }, .vactive = { 480, 480, 480 }, .vfront_porch = { 1, 13, 99 },
        .vback_porch = { 1, 32, 99 }, .vsync_len = { 1, 3, 99 },
        .flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW };""",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_spellings(spelling):
    assert read_timing(SPELLINGS[spelling]).timing == PANEL


def test_what_is_written():
    calculation = read_timing(STRUCT)
    assert calculation.text_in("drm_display_mode") == STRUCT
    assert calculation.text_in("panel_timing") == f"panel-timing {{{PROPERTIES}}};"
    assert calculation.text_in("dpi_timings") == f"dpi_timings={PI}"
    assert calculation.text_in("hdmi_cvt") is None
    assert calculation.text_in("dtd") == "80 0C 20 B0 30 E0 30 10 28 30 D3 00 9A 56 00 00 00 1A"


@pytest.mark.parametrize("form", ["hdmi_timings", "panel_timing", "drm_display_mode"])
def test_every_standard_timing_comes_back(form):
    for key, table in (("vic", VICS), ("dmt", DMTS)):
        for code, standard in table.items():
            back = read_timing(from_code(key, code).text_in(form)).timing
            assert (edges_of(back), back.refresh) == (edges_of(standard.timing), standard.timing.refresh)
            assert (back.h_positive, back.v_positive) == (standard.timing.h_positive, standard.timing.v_positive)


@pytest.mark.parametrize(
    ("line", "timing"),
    [
        ("hdmi_cvt=1024 600 60 6 0 0 0", cvt(1024, 600, 60)),
        ("hdmi_cvt=320 240 60 1 0 0 0", cvt(320, 240, 60)),
        ("hdmi_cvt=1680 1050 60 5 0 0 1", cvt_reduced(1680, 1050, 60)),
        ("hdmi_cvt=1920 1080 50 3 0 1 0", cvt(1920, 1080, 50, interlaced=True)),
    ],
)
def test_hdmi_cvt(line, timing):
    calculation = read_timing(line)
    assert (calculation.timing, calculation.text_in("hdmi_cvt")) == (timing, line)


def test_hdmi_cvt_needs_only_a_size_and_a_rate():
    calculation = read_timing("hdmi_cvt 1024 600 60")
    assert (calculation.origin, calculation.timing) == ("hdmi_cvt (CVT)", cvt(1024, 600, 60))


def test_the_size_comes_from_the_panel():
    assert read_timing(f"p {{ width-mm = <154>; height-mm = <86>; t {{{PROPERTIES}}}; }};").size_mm == (154, 86)
    assert read_timing(PROPERTIES).size_mm is None
    assert read_timing(STRUCT.replace("154", "4095")).size_mm == (4095, 86)
    assert read_timing(STRUCT.replace("154", "4096")).size_mm is None


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"hdmi_timings={PI}", "1 is taken as positive"),
        (f"hdmi_timings={PI}".replace(" 62 ", " 61 "), "says 61 Hz, but its clock gives 62.096 Hz"),
        (f"hdmi_timings={PI}".replace("0 62", "1 62"), "pixel repetition"),
        (SPELLINGS["ranges"], "the typical one"),
        (SPELLINGS["native"], "Of the 2 timings, b is the native one"),
        (PROPERTIES.replace("hsync-active", "de-active"), "not given is stored as negative"),
    ],
)
def test_notes(text, note):
    assert note in read_timing(text).notes[-1]


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (f"hdmi_timings={PI} 1", "16 to 17 figures, not 18"),
        ("hdmi_timings=800 480", "not 2"),
        (f"hdmi_timings={PI}".replace("800 1", "800 2"), "are 0 or 1"),
        (f"hdmi_timings={PI}".replace("32000000", "32MHz"), "'32MHz' among its figures"),
        (f"hdmi_timings={PI}".replace("32000000", "0"), "clock is zero"),
        (f"#hdmi_timings={PI}", "commented out"),
        (f"hdmi_timings={PI}\nhdmi_cvt=800 480 60", "2 different timings"),
        ("hdmi_cvt=800 480 60 6 1 0 0", "margins"),
        ("hdmi_cvt=800 480 0", "1 to 1000 Hz"),
        (PROPERTIES.replace("vsync-len", "x"), "has no vsync-len"),
        (PROPERTIES.replace("<40>", "<40 50>"), "hfront-porch has 2 values"),
        (PROPERTIES.replace("<40>", "<HFP>"), "hfront-porch is 'HFP'"),
        (PROPERTIES + "doublescan;", "double-scanned"),
        (f"a {{{PROPERTIES}}}; b {{{OTHER}}};", "2 different timings"),
        (SPELLINGS["native"].replace("&t1", "&t2"), "points to &t2"),
        (STRUCT.replace(".vtotal", ".x"), "has no .vtotal"),
        (STRUCT.replace("32000", "1 / 0"), ".clock is '1 / 0'"),
        (STRUCT.replace("32000", "9 ** 9"), "no whole number"),
        (STRUCT.replace("800 + 40,", "40,"), r"\(800 40 888 976\) do not rise"),
        (STRUCT.replace("NVSYNC", "DBLSCAN"), "double-scanned"),
    ],
)
def test_refusals(text, refusal):
    with pytest.raises(EdidError, match=refusal):
        read_timing(text)


def test_a_damaged_dtd_has_no_board_form():
    overrun = from_dtd(build.DTD_1080P[:8] + b"\xff" + build.DTD_1080P[9:])
    with pytest.raises(EdidError, match="do not add up"):
        overrun.require_text_in("panel_timing")


@pytest.mark.skipif(not shutil.which("dtc"), reason="needs the device tree compiler")
def test_the_device_tree_compiler_takes_the_node():
    source = f"/dts-v1/; / {{ {from_code('vic', 5).text_in('panel_timing')} }};"
    blob = subprocess.run(["dtc", "-O", "dtb"], input=source.encode(), capture_output=True, check=True).stdout
    decompiled = subprocess.run(["dtc", "-I", "dtb", "-O", "dts"], input=blob, capture_output=True, check=True).stdout
    assert read_timing(decompiled.decode()).timing == VICS[5].timing


@given(
    st.sampled_from(list(SPELLINGS.values())),
    st.integers(0, 400),
    st.integers(0, 9),
    st.text("0 9{}<>;,=(*", max_size=4),
)
def test_damaged_text_is_read_or_refused(text, place, length, insertion):
    with contextlib.suppress(EdidError):
        assert read_timing(text[:place] + insertion + text[place + length :]).rows()
