"""Tell what a program prints for a reader from what it prints for the terminal."""

from __future__ import annotations

import re

#: A bell, or any sequence but those that decorate a line of text: SGR, erasing the line, and links.
_COMMAND = re.compile(rb"\A\x07+\Z|\x1b(?!\[[0-9;:]*[mK]|\]8;|\\|\(B)")


def is_for_terminal(data: bytes) -> bool:
    return _COMMAND.search(data) is not None
