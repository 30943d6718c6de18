"""Which Python's `curses` to behave like, where its versions disagree."""

import sys

#: The running version. The tests set it to a later one before they import anything else.
PYTHON = sys.version_info[:2]
