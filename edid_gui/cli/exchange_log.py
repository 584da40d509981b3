"""The --log option of the commands that talk to a device."""

import sys

from edid_gui.sources.job import Direction, LogEntry

LOG_HELP = "show the exchange with the device on standard error"
_ARROWS = {Direction.SENT: ">", Direction.RECEIVED: "<", Direction.NOTE: "#"}


def print_log(entry: LogEntry) -> None:
    print(f"{entry.clock} {_ARROWS[entry.direction]} {entry.text}", file=sys.stderr)
