"""edid-cli convert"""

import argparse
import sys
from dataclasses import replace

from edid_gui.cli.inputs import read_one, refuse_to_replace
from edid_gui.cli.output import output_file, write_output
from edid_gui.cli.terminal import OK, SOURCE_HELP, complain
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, OPTION_TEXTS, Category, Format, error_warning, options_for
from edid_gui.text import listing, printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "\n\n".join(map(_format_list, Category))
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.add_argument("--to", required=True, metavar="FORMAT", help="one of the formats below")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="where to write; - is standard output")
    parser.add_argument("--hide-serials", action="store_true", default=None, help=OPTION_TEXTS["hide_serials"].help)
    parser.add_argument("--connector", metavar="NAME", help=OPTION_TEXTS["connector"].help)
    parser.add_argument("--instance", metavar="PATH", help=OPTION_TEXTS["instance"].help)
    parser.add_argument("--slot", type=int, metavar="N", help=OPTION_TEXTS["slot"].help)
    parser.add_argument("--input", type=int, metavar="N", help=OPTION_TEXTS["input"].help)


def run(arguments: argparse.Namespace) -> int:
    form = FORMATS.get(arguments.to.lower())
    if form is None:
        raise EdidError(f"there is no format {arguments.to!r}; choose from {listing(FORMATS)}")
    chosen = {key: value for key in OPTION_TEXTS if (value := getattr(arguments, key)) is not None}
    for key in chosen:
        _refuse_unused(key, form)
    capture = read_one(arguments.source)
    defaults = form.defaults(options_for(capture.source, capture.found.name, capture.found))
    options = replace(defaults, saved_as=arguments.output if output_file(arguments.output) else "", **chosen)
    edid = capture.found.decode()
    refuse_to_replace(capture, arguments.output, lossy=form.is_lossy(edid, options))
    content = form.export(edid, options)
    for warning in filter(None, (error_warning(edid, form), form.warning(options))):
        complain(f"warning: {warning}")
    write_output(arguments.output, content)
    if form.steps:
        print(*map(printable, str(form.steps(edid, options)).split("\n")), sep="\n", file=sys.stderr)
    return OK


def _refuse_unused(key: str, form: Format) -> None:
    if key not in form.options:
        users = listing(other.key for other in FORMATS.values() if key in other.options)
        raise EdidError(f"--{key.replace('_', '-')} does not apply to {form.key}; it is for {users}")


def _format_list(category: Category) -> str:
    rows = (f"  {form.key:14}{form.label}" for form in FORMATS.values() if form.category is category)
    return "\n".join([f"{category} formats:", *rows])
