"""The forms that add, remove and prefer modes."""

from collections.abc import Iterable

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import Mode, Node
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.editing.changes import Changes
from edid_gui.editing.timings.choice import matches, pattern_of
from edid_gui.errors import EdidError
from edid_gui.ui.editing.change_form import ChangeForm
from edid_gui.ui.editing.inputs import PASTED_FORMS, Choices, ModeBox
from edid_gui.ui.editing.typed_modes import mode_patterns, wanted_modes, without_notes


class ModesForm(ChangeForm):
    """A box of modes, and a list that writes into it."""

    prompt = "Type a mode, or pick one from the list."
    example = ""
    takes_several = True

    def __init__(self, invitation: str, offers: Iterable[tuple[str, str]], text: str = "") -> None:
        super().__init__()
        self.box = self.add("&Modes" if self.takes_several else "&Mode", ModeBox(self.example))
        self.box.setPlainText(text)
        self.box.selectAll()
        self.list = self.add("&Pick", Choices(((invitation, ""), *offers)))
        self.list.activated.connect(self._take_pick)
        self.add_hint(f"You can also paste {PASTED_FORMS}.")

    def _take_pick(self) -> None:
        if picked := self.list.value:
            kept = self.box.toPlainText().strip() if self.takes_several else ""
            self.box.setPlainText(f"{kept}\n{picked}".strip())
            self.list.setCurrentIndex(0)


class AddModesForm(ModesForm):
    title = "Add Modes"
    purpose = "Adds each mode in the smallest form that sources read, and raises the limits that would hide it."
    example = "2560x1440@60, 4K30, vic 97, cvt-rb2 3440x1440@100"

    def __init__(self) -> None:
        standards = [("vic", each) for each in VICS.values()] + [("dmt", each) for each in DMTS.values()]
        standards.sort(key=lambda pair: (pair[1].timing.width, pair[1].timing.height, pair[1].timing.refresh_hz))
        offers = ((f"{each.timing} ({each.name})", f"{table} {each.code}") for table, each in standards)
        super().__init__("A standard mode…", offers)

    def changes(self) -> Changes:
        return Changes(add_modes=tuple(map(without_notes, wanted_modes(self.box.toPlainText()))))

    def changed_row(self, edid: Edid) -> Node | None:
        added = pattern_of(self.changes().add_modes[-1])
        return next((mode.node for mode in reversed(edid.modes) if matches(added, mode)), None)


class RemoveModesForm(ModesForm):
    title = "Remove Modes"
    purpose = "Removes a mode from every place that declares it. A size or a rate alone removes all modes that have it."
    example = "1920x1080@50, 4096x2160, 24Hz"

    def __init__(self, edid: Edid, mode: Mode | None = None) -> None:
        super().__init__("A mode of this EDID…", _declared(edid), str(mode or ""))

    def changes(self) -> Changes:
        return Changes(remove_modes=tuple(mode_patterns(self.box.toPlainText())))


class PreferModeForm(ModesForm):
    title = "Set the Preferred Mode"
    purpose = "Sources start in the preferred mode. It is added if need be, and the former one stays available."
    example = "1920x1080@60"
    takes_several = False

    def __init__(self, edid: Edid, mode: Mode | None = None) -> None:
        super().__init__("A mode of this EDID…", _declared(edid), str(mode or ""))
        # Two timings can share a size and a rate, so the name of the one that was clicked stands for just that one.
        self._clicked = {str(mode): mode.timing} if mode and mode.timing else {}

    def changes(self) -> Changes:
        modes = wanted_modes(self.box.toPlainText(), self._clicked)
        if len(modes) > 1:
            raise EdidError(f"these are {len(modes)} modes; only one can be preferred")
        return Changes(prefer=without_notes(modes[0]) if modes else None)

    def changed_row(self, edid: Edid) -> Node | None:
        return mode.node if (mode := edid.display.preferred_mode) else None


def _declared(edid: Edid) -> list[tuple[str, str]]:
    largest_first = sorted(edid.modes, key=lambda mode: (mode.width, mode.height, mode.refresh_hz or 0), reverse=True)
    return [(name, name) for name in dict.fromkeys(map(str, largest_first))]
