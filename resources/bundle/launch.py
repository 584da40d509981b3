"""The bundle's two programs share this entry point, and tell themselves apart by name."""

import multiprocessing
import os
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()
    # The loader has read this already. Left as it is, it would give our libraries to the tools that we start.
    if sys.platform == "linux":
        os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")
    if Path(sys.executable).stem == "edid-cli":
        from edid_gui.cli.main import main
    else:
        from edid_gui.ui.app import main
    sys.exit(main())
