"""edid-cli new"""

import argparse

from edid_gui.cli.changes import MODE_HELP, add_change_options, changes_from, read_mode
from edid_gui.cli.making import write_made
from edid_gui.edid.timing.typed_mode import find_mode_pattern
from edid_gui.editing.new import INPUTS, PRESETS, WantedMode, new_edid
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing, timing_text

_EXAMPLES = """\
examples:
  edid-cli new --mode 2560x1440@120 --mode 1920x1080@60 --audio stereo -o plug.bin
  edid-cli new --preset bare-panel --mode panel.dts -o panel.bin"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    presets = "\n".join(f"  {name:14}{preset.purpose}" for name, preset in PRESETS.items())
    parser.epilog = f"presets:\n{presets}\n\n{_EXAMPLES}"
    add = parser.add_argument
    add("--mode", nargs="+", action="extend", default=[], help=f"{MODE_HELP}; the first is preferred; may be repeated")
    add("--input", choices=INPUTS, type=str.lower, help="the kind of input (default: hdmi)")
    add("--preset", choices=PRESETS, type=str.lower, metavar="NAME", help="start from a preset; options override it")
    add_change_options(parser)


def run(arguments: argparse.Namespace) -> int:
    modes, kind, changes = list(map(_read_mode, arguments.mode)), arguments.input, changes_from(arguments)
    if preset := PRESETS.get(arguments.preset):
        modes, kind, changes = modes or list(preset.modes), kind or preset.input, preset.changes_with(changes)
    if not (modes or changes.prefer or changes.add_modes):
        raise EdidError("no mode is named; give one as in --mode 1920x1080@60, or a --preset")
    return write_made(new_edid(modes, kind or "hdmi", changes), arguments)


def _read_mode(text: str) -> WantedMode:
    """A whole timing keeps its notes and the panel's size."""
    return read_mode(text) if find_mode_pattern(text) else read_timing(timing_text(text))
