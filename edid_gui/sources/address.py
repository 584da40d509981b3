"""Source strings: a path, or `scheme:target?key=value&key=value`."""

import os
import re
from collections.abc import Mapping
from typing import NamedTuple

FILE_SCHEME = ""
# At least two characters, so that a Windows drive letter is never a scheme.
SCHEME = re.compile(r"[a-z][a-z0-9_-]+")


class Address(NamedTuple):
    scheme: str
    target: str
    settings: Mapping[str, str]


def split_source(source: str) -> Address:
    """A path has the scheme `FILE_SCHEME`. A file that exists is a file, whatever its name looks like."""
    scheme, colon, rest = source.partition(":")
    if not colon or not SCHEME.fullmatch(scheme) or os.path.lexists(source):
        return Address(FILE_SCHEME, source, {})
    from urllib.parse import unquote  # slow to import, and files have no use for it

    target, _, query = rest.partition("?")
    pairs = (pair.partition("=") for pair in query.split("&") if pair)
    return Address(scheme, target, {unquote(key): unquote(value) for key, _, value in pairs})


def join_source(scheme: str, target: str, settings: Mapping[str, str] | None = None) -> str:
    if scheme == FILE_SCHEME:
        return target
    from urllib.parse import quote

    query = "&".join(f"{quote(key)}={quote(value, safe='/,:')}" for key, value in (settings or {}).items())
    return f"{scheme}:{target}?{query}" if query else f"{scheme}:{target}"
