import sys

from edid_gui.ui.app import main

if __name__ == "__main__":
    sys.exit(main())
