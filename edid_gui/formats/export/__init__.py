"""Every form that an EDID can be written in (docs/export.md). The menus and `edid-cli convert` read this table."""

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity
from edid_gui.formats.export import byte_forms, linux, macos, reports, windows, xorg
from edid_gui.formats.export.format import Category, Format, Steps
from edid_gui.formats.export.options import OPTION_TEXTS, Options, options_for
from edid_gui.text import listing, plural

__all__ = ["FORMATS", "OPTION_TEXTS", "Category", "Format", "Options", "Steps", "error_warning", "options_for"]

_BYTES, _OVERRIDE, _REPORT = Category.BYTES, Category.OVERRIDE, Category.REPORT
_CONNECTOR, _INSTANCE = ("connector",), ("instance",)

_TABLE = (
    Format("bin", "Raw bytes", _BYTES, ".bin", byte_forms.raw, is_text=False),
    Format("hex", "Hex text", _BYTES, ".txt", byte_forms.plain_hex),
    Format("c", "C array", _BYTES, ".c", byte_forms.c_array),
    Format("dts", "Device tree", _BYTES, ".dts", byte_forms.device_tree),
    Format("ihex", "Intel HEX", _BYTES, ".hex", byte_forms.intel_hex),
    Format("readmemh", "Verilog $readmemh", _BYTES, ".mem", byte_forms.readmemh),
    Format("mif", "Quartus MIF", _BYTES, ".mif", byte_forms.mif),
    Format("coe", "Vivado COE", _BYTES, ".coe", byte_forms.coe),
    Format("phoenix", "Phoenix EDID Designer", _BYTES, ".dat", byte_forms.phoenix),
    Format("quantumdata", "Quantum Data XML", _BYTES, ".xml", byte_forms.quantum_data),
    Format("base64", "Base64", _BYTES, ".b64", byte_forms.base64_text),
    Format("mcu", "Device command", _BYTES, ".txt", byte_forms.device_command, ("hide_serials", "slot", "input")),
    Format(
        "linux", "Linux kernel firmware", _OVERRIDE, ".bin", linux.firmware, _CONNECTOR,
        is_text=False, steps=linux.firmware_steps, stem=linux.firmware_stem, takes_kernel_names=True,
    ),
    Format(
        "xorg", "Xorg CustomEDID (NVIDIA)", _OVERRIDE, ".conf", xorg.custom_edid, _CONNECTOR,
        steps=xorg.custom_edid_steps, warning=xorg.output_warning,
    ),
    Format(
        "xorg-monitor", "Xorg Monitor section", _OVERRIDE, ".conf", xorg.monitor_section, _CONNECTOR,
        steps=xorg.monitor_section_steps, warning=xorg.output_warning,
    ),
    Format("inf", "Windows monitor driver", _OVERRIDE, ".inf", windows.inf, _INSTANCE, steps=windows.inf_steps),
    Format(
        "reg", "Windows registry file", _OVERRIDE, ".reg", windows.reg, _INSTANCE,
        steps=windows.reg_steps, encoding="utf-16",
    ),
    Format("plist", "macOS override", _OVERRIDE, "", macos.plist, (), steps=macos.plist_steps, stem=macos.plist_name),
    Format("text", "Text report", _REPORT, ".txt", reports.as_text),
    Format("json", "JSON report", _REPORT, ".json", reports.as_json),
    Format("html", "HTML report", _REPORT, ".html", reports.as_html),
)  # fmt: skip
FORMATS: dict[str, Format] = {form.key: form for form in _TABLE}


def error_warning(edid: Edid, form: Format) -> str | None:
    """Warn about exporting an EDID with errors. A report shows them itself."""
    if edid.fragment and form.key == "mcu":
        return f"this is a lone {edid.fragment}, and a device needs a whole EDID"
    rules = [finding.rule for finding in edid.findings if finding.severity is Severity.ERROR]
    if not rules or form.category is Category.REPORT:
        return None
    named = listing(dict.fromkeys(rules))
    return f"this EDID has {plural(len(rules), 'error')} ({named}) and is exported as it is; a source may reject it"
