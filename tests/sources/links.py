from contextlib import suppress

from edid_gui.sources.failures import Cancelled
from edid_gui.sources.job import Job
from edid_gui.sources.link.reading import read_repeatedly
from edid_gui.sources.link.report import LinkReport


def check_link(source, reads=50, job=None):
    """Read a bus or port many times and compare the reads. Cancelling the job gives the report so far."""
    readings = []
    with suppress(Cancelled):
        for reading in read_repeatedly(source, reads, job or Job()):
            readings.append(reading)
    return LinkReport(source, reads, readings)
