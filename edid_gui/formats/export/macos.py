"""The display override of macOS: a property list, found by the vendor and product in its path."""

from edid_gui.analysis.edid import Edid
from edid_gui.formats.export.format import Steps
from edid_gui.formats.export.options import Options
from edid_gui.text import printable

_OVERRIDES = "/Library/Displays/Contents/Resources/Overrides"


def plist(edid: Edid, options: Options) -> str:
    import plistlib

    override = {
        "DisplayProductName": f"{printable(edid.title)} (EDID override)",
        "DisplayVendorID": _vendor(edid),
        "DisplayProductID": _product(edid),
        "IODisplayEDID": edid.data,
    }
    return plistlib.dumps(override).decode()


def plist_name(edid: Edid) -> str:
    return f"DisplayProductID-{_product(edid):x}"


def plist_steps(edid: Edid, options: Options) -> Steps:
    path = f"{_OVERRIDES}/DisplayVendorID-{_vendor(edid):x}/{plist_name(edid)}"
    return Steps(
        (
            f"As an administrator, copy the file to {path}, with no suffix, making the folders as needed.",
            "Restart. Macs with Apple silicon are reported to ignore an EDID given this way.",
        ),
        (f"Delete {path}, from Recovery if there is no picture.", "Restart."),
        ('System Settings, Displays shows "(EDID override)" in the name, and offers the modes of your EDID.',),
    )


def _vendor(edid: Edid) -> int:
    return edid.blocks[0].raw("identity.manufacturer")


def _product(edid: Edid) -> int:
    return edid.summary.product_code or 0
