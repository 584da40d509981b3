"""The table of many EDIDs, for a folder or a long log."""

from edid_gui.ui.folder.page import FolderPage

__all__ = ["FolderPage"]
