"""The modules of rules, and the EDIDs that each applies to. A module is imported when it first applies."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from edid_gui.analysis.checks.rule import Rule, Topic
from edid_gui.analysis.checks.subject import Subject


def _always(_: Subject) -> bool:
    return True


# Findings of one severity keep this order, so causes stand before their effects.
_APPLIES: dict[str, Callable[[Subject], object]] = {
    "integrity": _always,
    "extensions": lambda subject: subject.extensions,
    "modes": _always,
    "limits": _always,
    "base_block": _always,
    "descriptors": _always,
    "sizes": lambda subject: not subject.tree.fragment,
    "cta": lambda subject: subject.extensions,
    "video": lambda subject: subject.cta or subject.data_blocks,
    "hdmi": lambda subject: subject.data_blocks,
    "displayid": lambda subject: subject.has_displayid,
    "features": lambda subject: subject.extensions,
    "encoding": _always,
}


def topics_for(subject: Subject) -> list[Topic]:
    return [_topic(module) for module, applies in _APPLIES.items() if applies(subject)]


def all_topics() -> list[Topic]:
    return [_topic(module) for module in _APPLIES]


def all_rules() -> dict[str, Rule]:
    return {rule.id: rule for topic in all_topics() for rule in topic.rules}


@cache
def _topic(module: str) -> Topic:
    topic: Topic = import_module(f"edid_gui.analysis.checks.{module}").topic
    return topic
