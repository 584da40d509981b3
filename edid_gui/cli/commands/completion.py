"""edid-cli completion"""

import argparse

import shtab

from edid_gui.cli.main import build_parser
from edid_gui.cli.terminal import OK

# An argument with one of these names in the help may be a path.
_PATHS = {"SOURCE", "A", "B", "FILE", "FOLDER", "PATH", "MODE", "REQUEST"}
_EXAMPLES = """\
examples:
  eval "$(edid-cli completion bash)"                           in ~/.bashrc
  eval "$(edid-cli completion zsh)"                            in ~/.zshrc, after compinit
  edid-cli completion fish | source                            in ~/.config/fish/config.fish
  edid-cli completion powershell | Out-String | Invoke-Expression    in $PROFILE"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = _EXAMPLES
    parser.add_argument("shell", choices=shtab.SUPPORTED_SHELLS, help="the shell that will run the script")


def run(arguments: argparse.Namespace) -> int:
    parser = build_parser()
    _complete_paths(parser)
    print(shtab.complete(parser, arguments.shell))
    return OK


def _complete_paths(parser: argparse.ArgumentParser) -> None:
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                _complete_paths(command)
        elif action.metavar in _PATHS:
            vars(action)["complete"] = shtab.FILE
