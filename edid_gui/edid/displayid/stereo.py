"""DisplayID's stereo display interface block: how left and right views are sent, and in which modes."""

from edid_gui.edid.displayid.coded_timings import CODE_TYPE, read_timing_codes
from edid_gui.edid.displayid.data_block import data_block, options
from edid_gui.edid.displayid.timing_lists import describe_timings
from edid_gui.edid.model import Choice, Field, Flag, Hex, Layout, Number, Reader, Role, Spec, Structure

_METHODS = {
    0: "field sequential",
    1: "side by side",
    2: "pixel interleaved",
    3: "one link for each eye",
    4: "multi-view",
    5: "stacked frames",
    0xFF: "proprietary",
}
_SCOPES = ["modes marked as stereo", "modes marked as stereo, and those below", "every mode", "only the modes below"]
_MIRRORING = Choice(["none", "left to right", "top to bottom"])


def _eye(label: str, help: str) -> Spec:
    return Spec("right_eye", label, "0[0]", Flag("right eye", "left eye"), help)


def _show_pattern(field: Field) -> str:
    return f"{field.raw:08b}".replace("1", "L").replace("0", "R")


_PARAMETERS = {
    0: Layout(_eye("Sync high for", "The view that is sent while the stereo sync signal is high.")),
    1: Layout(_eye("Left half", "The view in the picture's left half.")),
    2: Layout(
        *(
            Spec(f"row{row + 1}", f"Row {row + 1}", str(row), Hex(), "Each pixel's eye; 1 is left.", show=_show_pattern)
            for row in range(8)
        )
    ),
    3: Layout(
        _eye("This link", "The view that this input carries."),
        Spec("mirroring", "Mirroring", "0[2:1]", _MIRRORING, "How this view must be flipped."),
    ),
    4: Layout(
        Spec("views", "Views", "0", Number(), "How many views the display shows at once."),
        Spec("interleaving", "Interleaving code", "1", Number(), "The number of the way in which views are mixed."),
    ),
    5: Layout(_eye("Top half", "The view in the picture's top half.")),
}
_METHOD_CODE = Layout(Spec("code", "Method", "0", Choice(_METHODS), "How views are sent.", role=Role.FRAMING))


def _read_method(method: Reader) -> None:
    method.read(_METHOD_CODE)
    if parameters := _PARAMETERS.get(method.group.raw("code")):
        method.read(parameters)


_METHOD = Structure(
    "method", "Stereo method", "How the views are sent.", _read_method, describe=lambda method: method.text_of("code")
)
_METHOD_LENGTH = Layout(
    Spec("method_length", "Method length", "0", Number("bytes"), "The method and its parameters.", role=Role.FRAMING)
)
_LIST = Structure(
    "list", "Timing list", "Stereo modes from one standard.", read_timing_codes, describe=describe_timings
)
_LIST_HEADER = Layout(CODE_TYPE, Spec("count", "Codes", "0[4:0]", Number(), "How many follow.", role=Role.FRAMING))


def _read(block: Reader) -> None:
    block.read(_METHOD_LENGTH)
    block.enter(_METHOD, block.group.raw("method_length"))
    ordinal = 0
    while block.remaining and block.group.raw("scope") & 1:
        ordinal += 1
        block.enter(_LIST, 1 + (block.peek() & 0x1F), ordinal=ordinal, header=_LIST_HEADER)


STEREO = data_block(
    "stereo",
    "Stereo interface",
    "How the display takes 3D pictures.",
    _read,
    options=options(Spec("scope", "Applies to", "0[7:6]", Choice(_SCOPES), "The stereo modes.", role=Role.FRAMING)),
    describe=lambda block: block.text_of("method") or "no method",
)
