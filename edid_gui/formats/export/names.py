"""A display's name where it must not be taken for syntax."""

import re

from edid_gui.analysis.edid import Edid


def inert_name(edid: Edid) -> str:
    """The name in characters that mean nothing inside a comment or string of any format that we write."""
    return re.sub(r"[^A-Za-z0-9 ()+._-]", "_", edid.title)


def file_stem(edid: Edid) -> str:
    """The name as it can stand in a file name, a shell command and a kernel parameter."""
    stem = "-".join(re.findall(r"[a-z0-9]+", edid.title.lower())) or "edid"
    return f"{stem}-edid" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem) else stem  # devices on Windows
