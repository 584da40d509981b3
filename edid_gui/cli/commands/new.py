"""edid-cli new"""

import argparse

from edid_gui.cli.changes import MODE_HELP, add_change_options, changes_from, mode_text
from edid_gui.cli.job_output import write_made
from edid_gui.editing.new import INPUTS, PRESETS
from edid_gui.formats.job_input import new_from_text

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
    modes, changes = list(map(mode_text, arguments.mode)), changes_from(arguments)
    return write_made(new_from_text(modes, arguments.input, arguments.preset, changes), arguments)
