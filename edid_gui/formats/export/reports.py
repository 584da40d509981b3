"""The reports as export formats."""

import json

from edid_gui.analysis.edid import Edid
from edid_gui.formats.export.options import Options
from edid_gui.formats.export.text_report import text_report
from edid_gui.formats.found import Found
from edid_gui.formats.record import edid_record, reading_record


def as_text(edid: Edid, options: Options) -> str:
    return text_report(edid, _source(options), _found(options).notes)


def as_json(edid: Edid, options: Options) -> str:
    record = edid_record(edid, _source(options), with_fields=True) | reading_record(_found(options))
    return json.dumps(record, indent=2) + "\n"


def as_html(edid: Edid, options: Options) -> str:
    from edid_gui.formats.export.html_report import html_report

    return html_report(edid, _source(options), _found(options).notes)


def _found(options: Options) -> Found:
    """An output's name can be a Windows instance path, and a note can quote the input."""
    return options.found._replace(name=None, notes=()) if options.hide_serials else options.found


def _source(options: Options) -> str:
    """People name files after serial numbers, and a path names its user."""
    return "hidden, as are the serial numbers" if options.hide_serials else options.source
