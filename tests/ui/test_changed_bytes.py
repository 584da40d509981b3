from PySide6.QtCore import Qt
from PySide6.QtGui import QFont

from edid_gui.analysis.edid import decode
from edid_gui.ui import theme
from edid_gui.ui.changed_bytes import changes_after_typing, changes_between, is_changed
from edid_gui.ui.widgets.hex_grid import HexGrid, Spot
from tests import build
from tests.ui.drive import choose, type_bytes

AUDIO = build.data_block(1, b"\x09\x07\x07")
BEFORE = build.edid(build.cta(build.data_block(2, [16, 4, 3]), AUDIO))
INSERTED = build.edid(build.cta(build.data_block(2, [16, 31, 4, 3]), AUDIO))
# The offset of the DTDs, the block's length, the new VIC and the checksum.
MARKED = {0x82, 0x84, 0x86, 0xFF}


def test_an_insertion_does_not_mark_what_it_pushes_along(open_bytes):
    page = open_bytes(BEFORE)
    page.document.apply(INSERTED, "Add VIC 31")
    assert set(page.hex.changed) == MARKED
    assert (page.document.changes[0x84], page.document.changes[0x86]) == (0x43, None)
    model = page.tree.field_model
    rows = {node.label: model.index_of(node.id) for node in page.document.edid.groups if "VIC" in node.label}
    assert [label for label, row in rows.items() if row.data(Qt.ItemDataRole.ForegroundRole)] == ["VIC 31"]


def test_typing_keeps_the_pairing_and_undo_and_save_clear_the_marks(window, open_bytes):
    page = open_bytes(BEFORE)
    page.document.apply(INSERTED, "Add VIC 31")
    type_bytes(page, 0x8B, "03")
    assert set(page.hex.changed) == {*MARKED, 0x8B}
    page.document.undo_stack.undo()
    assert set(page.hex.changed) == MARKED
    choose(window, "File", "Save")
    assert not page.hex.changed
    page.document.undo_stack.undo()
    assert set(page.hex.changed) == MARKED - {0x86}


def test_a_pasted_block_is_paired(open_bytes):
    page = open_bytes(BEFORE)
    page.document.overwrite(128, INSERTED[128:], "Paste")
    assert set(page.hex.changed) == MARKED


def test_only_the_field_whose_bits_differ_is_changed():
    new = decode(build.edid(patch={0x47: build.edid()[0x47] ^ 2}))
    changes = changes_between(decode(build.edid()), new)
    assert [field.key for field, _ in new.owners(0x47) if is_changed(field, new.dump, changes)] == ["h_polarity"]


def test_bytes_after_the_declared_blocks_are_compared_by_their_place():
    assert changes_between(decode(BEFORE + b"\1\2"), decode(BEFORE + b"\1\3\4")) == {257: 2, 258: None}


def test_typing_a_byte_back_takes_its_mark_away():
    assert changes_after_typing({0: 1, 1: 1, 2: None}, b"\5\5\5\5", b"\1\6\6\6") == {1: 1, 2: None, 3: 5}


def test_the_mark_is_not_red(window):
    assert 240 < theme.changed_colour(window.palette()).hslHue() < 300


def test_each_cell_is_found_where_it_is_drawn_in_a_proportional_font(qapp):
    grid = HexGrid(QFont("DejaVu Sans"))
    for offset in range(32):
        assert grid.spot_at(grid.hex_cell(offset).center())[:2] == (offset, False)
        assert grid.spot_at(grid.text_cell(offset).center()) == Spot(offset, True, False)
    assert grid.text_cell(15).right() < grid.width
