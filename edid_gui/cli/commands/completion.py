"""edid-cli completion"""

import argparse
from collections.abc import Iterator

from edid_gui.cli.main import build_parser
from edid_gui.cli.terminal import OK

_SHELLS = ("bash", "zsh", "tcsh", "fish", "powershell")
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
    parser.add_argument("shell", choices=_SHELLS, help="the shell that will run the script")


def run(arguments: argparse.Namespace) -> int:
    import shtab  # listing this command's options does not need it

    parser = build_parser()
    for action in _actions(parser):
        if action.metavar in _PATHS:
            vars(action)["complete"] = shtab.FILE
    print(shtab.complete(parser, arguments.shell))
    return OK


def _actions(parser: argparse.ArgumentParser) -> Iterator[argparse.Action]:
    for action in parser._actions:
        yield action
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from _actions(command)
