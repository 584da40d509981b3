"""The rigs need the Debian packages in packages.txt, and the product installed beside the running Python."""

import os

collect_ignore_glob = [] if os.environ.get("EDID_RIGS") == "1" else ["*"]
