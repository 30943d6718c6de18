"""Errors, arguments, escapes, key codes and the other helpers that every part may use."""

import os

#: The environment when colorlib was imported. A variable that no longer has its value from here was set by a test.
DEVELOPERS_ENVIRON = os.environ.copy()
