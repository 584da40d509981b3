"""Microsoft's extension for head-mounted and specialised monitors."""

from edid_gui.edid.model import Choice, Layout, Number, Role, Spec, Structure, flag, when_complete
from edid_gui.edid.model.identifiers import Uuid

_USES = Choice(
    {
        1: "test equipment",
        2: "generic display",
        3: "television",
        4: "desktop productivity",
        5: "desktop gaming",
        6: "presentation",
        7: "virtual reality headset",
        8: "augmented reality",
        16: "video wall",
        17: "medical imaging",
        18: "dedicated gaming",
        19: "dedicated video monitor",
        20: "accessory display",
    }
)

MICROSOFT = Structure(
    "microsoft",
    "Microsoft data block",
    "Tells Windows that this is a headset or another special display, which it may keep off the desktop.",
    Layout(
        Spec("version", "Version", "0", Number(), "1 and 2 are for headsets, 3 for any specialised display."),
        flag("desktop", "Part of the desktop", "1[6]", "Windows may extend the desktop to it (from version 3)."),
        flag(
            "third_party",
            "Third-party use",
            "1[5]",
            "Compositors other than Microsoft's may drive it (from version 3).",
        ),
        Spec("use", "Primary use", "1[4:0]", _USES, "What the display is for."),
        Spec("container_id", "Container id", "2..17", Uuid(), "Ties this unit to its USB devices.", role=Role.SERIAL),
    ),
    describe=when_complete(lambda block: block.text_of("use")),
)
