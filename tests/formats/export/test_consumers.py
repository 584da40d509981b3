"""Other people's programs read what we write, whatever the display calls itself."""

import base64
import configparser
import json
import plistlib
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.timing.modeline import find_modelines
from edid_gui.formats.export import FORMATS, Options
from tests import build

INSTANCE = r"DISPLAY\TST0001\5&1a2b3c4d&0&UID4352"
NAMES = [b"Plain", b"*/ x /* ??/", b'"\\%A%;#\r[x]\\', b"</title><b>&", b"\x1b[2J\x07\x9b\x82]]>"]


@pytest.fixture(params=NAMES)
def edid(request):
    descriptors = build.DTD_1080P, build.text_descriptor(0xFC, request.param), build.RANGE_LIMITS
    extensions = build.cta(dtds=[build.DTD_1080I]), build.displayid()
    return decode(build.edid(*extensions, descriptors=descriptors))


@pytest.fixture
def run(tmp_path):
    def run(tool, *arguments):
        if not shutil.which(tool):
            pytest.skip(f"{tool} is not installed")
        return subprocess.run([tool, *arguments], cwd=tmp_path, check=True, capture_output=True, timeout=60).stdout

    return run


def export(edid, key, **options):
    return FORMATS[key].export(edid, Options(**options))


def test_gcc(edid, run, tmp_path):
    (tmp_path / "edid.c").write_bytes(export(edid, "c"))
    run("gcc", "-std=c89", "-pedantic", "-Wall", "-Wextra", "-Werror", "-c", "edid.c")
    assert edid.data in (tmp_path / "edid.o").read_bytes()


def test_dtc(edid, run, tmp_path):
    (tmp_path / "panel.dts").write_bytes(export(edid, "dts"))
    run("dtc", "-o", "panel.dtb", "-O", "dtb", "panel.dts")
    assert bytes(map(int, run("fdtget", "-t", "bu", "panel.dtb", "/panel", "edid").split())) == edid.data


def test_objcopy(edid, run, tmp_path):
    (tmp_path / "edid.hex").write_bytes(export(edid, "ihex"))
    run("objcopy", "-I", "ihex", "-O", "binary", "edid.hex", "edid.bin")
    assert (tmp_path / "edid.bin").read_bytes() == edid.data


def test_icarus_verilog(edid, run, tmp_path):
    (tmp_path / "edid.mem").write_bytes(export(edid, "readmemh"))
    size = len(edid.data)
    (tmp_path / "rom.v").write_text(
        f'module rom; reg [7:0] m [0:{size - 1}]; integer i; initial begin $readmemh("edid.mem", m);'
        f'for (i = 0; i < {size}; i = i + 1) $write("%h", m[i]); end endmodule'
    )
    run("iverilog", "-o", "rom", "rom.v")
    assert bytes.fromhex(run("vvp", "rom").decode()) == edid.data


@pytest.mark.parametrize("key", ["bin", "hex", "c", "quantumdata", "linux"])
def test_edid_decode(edid, key, run, tmp_path):
    (tmp_path / "in").write_bytes(export(edid, key))
    run("edid-decode", "-o", "raw", "in", "out")
    assert (tmp_path / "out").read_bytes() == edid.data


def test_base64(edid):
    assert base64.b64decode(export(edid, "base64")) == edid.data


def test_quantum_data_is_xml(edid):
    blocks = ElementTree.fromstring(export(edid, "quantumdata")).find("DATA")
    assert [block.tag for block in blocks] == ["BLOCK0", "BLOCK1", "BLOCK2"]
    assert bytes.fromhex("".join(block.text for block in blocks)) == edid.data


def test_plistlib(edid):
    override = plistlib.loads(export(edid, "plist"))
    assert override.pop("DisplayProductName").isprintable()
    assert override == {"IODisplayEDID": edid.data, "DisplayVendorID": 0x5274, "DisplayProductID": 1}


def test_inf_sections_refer_to_each_other(edid):
    inf = configparser.ConfigParser(allow_no_value=True, interpolation=None, delimiters="=", comment_prefixes=";")
    inf.optionxform = str
    text = export(edid, "inf").decode("ascii")
    inf.read_string(text)
    models, *platforms = inf["Manufacturer"]["%Provider%"].split(",")
    for platform in platforms:
        install, hardware_id = inf[f"{models}.{platform}"]["%Model%"].split(",")
        assert hardware_id == r"MONITOR\TST0001"
    assert inf[install]["DelReg"] in inf
    values = [line.split(",") for line in inf[inf[f"{install}.HW"]["AddReg"]]]
    assert [value[:4] for value in values] == [["HKR", "EDID_OVERRIDE", f'"{n}"', "0x01"] for n in range(3)]
    assert bytes(int(byte, 16) for value in values for byte in value[4:]) == edid.data
    assert set(re.findall("%(.*?)%", text)) == set(inf["Strings"])
    assert re.fullmatch(r'"[^"%;\\]+"', inf["Strings"]["Model"])


def test_reg_has_a_value_for_each_block(edid):
    content = export(edid, "reg", instance=INSTANCE)
    assert content.startswith("\ufeffWindows Registry Editor Version 5.00\r\n".encode("utf-16-le"))
    rows = content.decode("utf-16").replace("\\\r\n  ", "").splitlines()[1:]
    key = rf"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\{INSTANCE}\Device Parameters\EDID_OVERRIDE"
    values = [f'"{n}"=hex:{edid.data[128 * n :][:128].hex(",")}' for n in range(3)]
    assert [row for row in rows if row and not row.startswith(";")] == [f"[-{key}]", f"[{key}]", *values]


def test_monitor_section(edid):
    text = export(edid, "xorg-monitor", connector="DP-2").decode("ascii")
    assert re.match(r'Section "Monitor"\n +Identifier "DP-2"\n +ModelName "[^"\\#\n]+"\n +HorizSync 15-140\n', text)
    assert text.endswith('Option "PreferredMode" "1920x1080_60.00"\nEndSection\n')
    assert [str(timing) for timing in find_modelines(text)] == [str(mode) for mode in sorted(
        edid.modes, key=lambda mode: not mode.preferred)]  # fmt: skip


def test_json_report(edid):
    record = json.loads(export(edid, "json", source="a.bin"))
    assert (record["source"], record["hex"], record["summary"]["name"]) == ("a.bin", edid.data.hex(), edid.title)
    assert len(record["fields"]) == 3


def test_html_is_well_formed_and_self_contained(edid):
    source = '<script src="x">\udcff'
    page = ElementTree.fromstring(export(edid, "html", source=source))
    assert page.findtext("head/title") == page.findtext("body/main/h1") == edid.blocks[0].text_of("name")
    assert '<script src="x">\\udcff' in [fact.text for fact in page.iter("dd")]
    assert not {"script", "link", "img", "b"} & {element.tag for element in page.iter()}
    assert not re.search(r"url\(|@import", page.findtext("head/style"))
    ids = {f"#{element.get('id')}" for element in page.iter()}
    assert all(link.get("href") in ids for link in page.iter("a"))
    rows = [row[5:] for block in page.iter("pre") for row in "".join(block.itertext()).splitlines()]
    assert bytes.fromhex(" ".join(rows)) == edid.data


@pytest.mark.parametrize("form", FORMATS.values(), ids=FORMATS)
def test_nothing_can_steer_a_terminal_or_leave_a_folder(edid, form):
    options = Options("a\x1b[0m\nb", instance=INSTANCE)
    texts = [form.text(edid, options) if form.is_text else "", str(form.steps(edid, options)) if form.steps else ""]
    assert re.sub(r"\r?\n|\t", "", "".join(texts)).isprintable()
    assert re.fullmatch(r"\w[\w.-]*", form.file_name(edid, options), re.ASCII)
