import argparse

import pytest

from edid_gui.bundled import RESOURCES
from edid_gui.cli.main import build_parser as cli_parser
from edid_gui.ui.app import build_parser as gui_parser


def words_of(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                yield f"edid-cli {name}"
                yield from words_of(command)
        elif action.help != argparse.SUPPRESS and action.dest != "help":
            yield from action.option_strings


@pytest.mark.parametrize(("program", "parser"), [("edid-cli", cli_parser), ("edid-gui", gui_parser)])
def test_the_page_has_every_command_and_option(program, parser):
    page = (RESOURCES / "man" / f"{program}.1").read_text("utf-8").replace("\\-", "-")
    assert [word for word in words_of(parser()) if word not in page] == [], "run `python3 dev.py man`"
