"""edid-cli set"""

import argparse
import sys

from edid_gui.cli.inputs import read_one, write_edited
from edid_gui.cli.terminal import OK, SOURCE_HELP
from edid_gui.edid.model.typed_numbers import folded
from edid_gui.editing.assignments import assign
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.values import WRONG_CHECKSUM_STAYS, keeps_wrong_checksum
from edid_gui.errors import EdidError
from edid_gui.text import printable

_VALUE_HELP = (
    "an id and a value as `decode --json --fields` gives them; a choice may be named, and a number may have its unit"
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: edid-cli set tv.bin base.name.text=Lobby cta.hdmi.cec_address=2.0.0.0 -o lobby.bin"
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.add_argument("assignments", nargs="+", metavar="FIELD_ID=VALUE", help=_VALUE_HELP)
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="where to write; - is standard output")


def run(arguments: argparse.Namespace) -> int:
    assignments = [_split(word) for word in arguments.assignments]
    capture = read_one(arguments.source)
    before = capture.found.decode()
    after, changes, notes = assign(before, assignments)
    write_edited(capture, after.dump, arguments.output)
    if keeps_wrong_checksum(before, after):
        notes.append(WRONG_CHECKSUM_STAYS)
    if after.dump[len(before.data) :] != before.tail:
        notes.append("The repeat that follows the EDID is changed alike.")
    for line in (*changes, *notes, *new_faults(before, after)):
        print(printable(line), file=sys.stderr)
    return OK


def _split(word: str) -> tuple[str, str]:
    field_id, equals, value = word.partition("=" if "=" in word else "＝")
    if not (equals and field_id.strip()):
        raise EdidError(f"{word!r} is not FIELD_ID=VALUE; write it as in base.name.text=Lobby")
    return folded(field_id), value
