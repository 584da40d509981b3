"""Reads a source again and again without retries, so that every fault of the link shows."""

from collections.abc import Iterator
from contextlib import closing

from edid_gui.errors import EdidError
from edid_gui.sources.address import split_source
from edid_gui.sources.failures import Cancelled, ConsentNeeded
from edid_gui.sources.job import Job
from edid_gui.sources.link.report import Reading
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.registry import resolve
from edid_gui.sources.settings import Setting, SettingKind

READS = Setting("reads", "Reads", "How many times to read the EDID.", SettingKind.NUMBER, "50", (), 1, 100_000)
DEFAULT_READS = int(READS.default)

_PAUSE_S = 0.05
_FAILURES_OF_A_DEAD_LINK = 10  # each may last a whole timeout


def read_repeatedly(source: str, reads: int, job: Job) -> Iterator[Reading]:
    """Yield each read's EDID or error. Raises `EdidError` if the source cannot be opened or has no link to test."""
    READS.parse(str(reads))
    plugin, address = resolve(source)
    if not plugin.has_link:
        raise _nothing_to_test(plugin, source)
    attempt, answered = job.without_retries(), False
    with closing(plugin.poller(address)) as poller:
        for done in range(reads):
            job.progress(done, reads, f"read {done + 1} of {reads}")
            job.sleep(_PAUSE_S if done else 0)
            job.note(f"read {done + 1} of {reads}")
            reading: Reading
            try:
                edids = poller.poll(attempt)
                reading = edids[0] if edids else "the device sent no EDID"
            except (Cancelled, ConsentNeeded):
                raise
            except EdidError as error:
                if not done and not attempt.has_traffic:  # such as a missing permission, which is no fault of the link
                    raise
                reading = str(error)
            yield reading
            answered = answered or not isinstance(reading, str)
            if not answered and done + 1 == _FAILURES_OF_A_DEAD_LINK:
                return


def _nothing_to_test(plugin: Plugin, source: str) -> EdidError:
    target = split_source(source).target
    same = (each for each in plugin.discover() if each.source == source or each.label == target)
    wire = next((each.counterpart for each in same), None)
    remedy = f"test {wire}, the bus of this display" if wire else "give an i2c: or serial: source"
    return EdidError(f"this is a file or a stored copy, so reading it tests no cable; {remedy}")
