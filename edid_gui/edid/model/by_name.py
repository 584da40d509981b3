"""Declarations by name, so that a block's module is imported only when an EDID holds such a block.

A name is the declaration's path below `edid_gui.edid`, such as "cta.hdr.HDR_STATIC". A registry loads it when its tag
is met. Other code looks for such blocks with `tree.find(name)`, which loads nothing. The tests check every name.
"""

import sys
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

_Tag = TypeVar("_Tag")
_Declaration = TypeVar("_Declaration")


@cache
def load(name: str) -> Any:
    module, attribute = _split(name)
    return getattr(import_module(module), attribute)


def if_loaded(name: str) -> Any:
    """Give None for a declaration that is not loaded. No tree can hold a group of it then."""
    module, attribute = _split(name)
    return getattr(sys.modules.get(module), attribute, None)


@cache
def _split(name: str) -> tuple[str, str]:
    module, _, attribute = name.rpartition(".")
    return f"edid_gui.edid.{module}", attribute


class Registry(Mapping[_Tag, _Declaration]):
    """Maps tags to the declarations with these names, and loads each when it is first looked up."""

    def __init__(self, names: Mapping[_Tag, str]) -> None:
        self._names = names

    def __getitem__(self, tag: _Tag) -> _Declaration:
        declaration: _Declaration = load(self._names[tag])
        return declaration

    def __iter__(self) -> Iterator[_Tag]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
