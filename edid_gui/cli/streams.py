"""Makes standard output and error dependable, whatever the shell has done to them."""

import codecs
import io
import os
import sys
from typing import TextIO

_IN_ASCII = str.maketrans({"×": "x", "÷": "/", "–": "-", "−": "-", "²": "2", "µ": "u", "→": "->", "…": "...", "·": "-"})


def prepare_streams() -> None:
    codecs.register_error("plainer", _plainer)
    # Python gives None for a closed stream, and print(file=None) would put a message among the output. The stand-in
    # for standard output is opened for reading, so that writing to it fails as it should.
    sys.stdout = _prepared(sys.stdout or _null_stream(os.O_RDONLY))
    sys.stderr = _prepared(sys.stderr or _null_stream(os.O_WRONLY))


def abandon_broken_streams() -> None:
    """Drop output that cannot be written. Python would try again at exit, print an exception and exit with 120."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _null_stream(flags: int) -> TextIO:
    return open(os.open(os.devnull, flags), "w", encoding="utf-8", closefd=False)


def _prepared(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    # PYTHONUNBUFFERED leaves out the layer that finishes a short write.
    if isinstance(stream.buffer, io.FileIO) and stream in (sys.__stdout__, sys.__stderr__):
        buffered = open(stream.fileno(), "wb", closefd=False)  # noqa: SIM115
        stream = io.TextIOWrapper(buffered, stream.encoding, line_buffering=True)
    # Windows would give a pipe or a file its legacy code page.
    needs_utf8 = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
    stream.reconfigure(encoding="utf-8" if needs_utf8 else None, errors="plainer")
    return stream


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """Spell our symbols in ASCII, for a terminal whose character set lacks them."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_IN_ASCII)
    return text.encode("ascii", "backslashreplace").decode(), error.end
