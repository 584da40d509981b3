"""A plugin's settings, described as data. Values are text, as in a source string; a flag is "0" or "1"."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from edid_gui.errors import EdidError
from edid_gui.text import listing

_FLAG_WORDS = {"1": "1", "true": "1", "yes": "1", "0": "0", "false": "0", "no": "0"}


class SettingKind(StrEnum):
    TEXT = "text"
    NUMBER = "number"
    CHOICE = "choice"
    FLAG = "flag"


@dataclass(frozen=True, slots=True)
class Setting:
    """A key may be described several times, under conditions that exclude each other."""

    key: str
    label: str
    help: str
    kind: SettingKind = SettingKind.TEXT
    default: str = ""
    choices: tuple[tuple[str, str], ...] = ()  # (value, label)
    minimum: int = 0
    maximum: int = 2**31 - 1
    when: tuple[str, str] | None = None  # applies only while this earlier key has this value

    def parse(self, value: str) -> str:
        """The value in its usual spelling, or an `EdidError` that says what is allowed."""
        match self.kind:
            case SettingKind.NUMBER:
                if value.isdecimal() and len(value) < 20 and self.minimum <= int(value) <= self.maximum:
                    return str(int(value))
                allowed = f"a whole number from {self.minimum} to {self.maximum}"
            case SettingKind.CHOICE:
                if value in dict(self.choices):
                    return value
                allowed = f"one of {listing(dict(self.choices))}"
            case SettingKind.FLAG:
                if value.lower() in _FLAG_WORDS:
                    return _FLAG_WORDS[value.lower()]
                allowed = "0 or 1"
            case SettingKind.TEXT:
                return value
        raise EdidError(f"{self.key} cannot be '{value}'; give {allowed}")


def applicable(settings: Sequence[Setting], values: Mapping[str, str]) -> list[Setting]:
    """The settings that apply, given the values chosen so far: the rows of a form."""
    current: dict[str, str] = {}
    applying = []
    for setting in settings:
        if setting.when is None or current.get(setting.when[0]) == setting.when[1]:
            current[setting.key] = values.get(setting.key, setting.default)
            applying.append(setting)
    return applying


def without_defaults(settings: Sequence[Setting], values: Mapping[str, str]) -> dict[str, str]:
    """The values that a source string needs: those that apply and differ from their default."""
    applying = applicable(settings, values)
    return {each.key: values[each.key] for each in applying if values.get(each.key, each.default) != each.default}


def complete(settings: Sequence[Setting], values: Mapping[str, str]) -> dict[str, str]:
    """A checked value for every setting that applies."""
    result = {
        setting.key: setting.parse(values[setting.key]) if setting.key in values else setting.default
        for setting in applicable(settings, values)
    }
    for key in values:
        if key not in result:
            remedy = f"the settings here are {listing(result)}" if result else "this source has no settings"
            raise EdidError(f"there is no setting '{key}'; {remedy}")
    return result
