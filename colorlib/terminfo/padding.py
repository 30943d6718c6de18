"""Delays inside capability strings, such as `$<5>` and `$<100/>`."""

from __future__ import annotations


def split_padding(string: bytes) -> list[tuple[bytes, int]]:
    """The string's pieces, each with the milliseconds to wait after it."""
    pieces = []
    start = search = 0
    while (opening := string.find(b"$<", search)) >= 0:
        closing = string.find(b">", opening)
        if closing < 0:
            break
        search = opening + 2
        if string[search] in b"0123456789.":
            whole = string[search:closing].rstrip(b"*/").partition(b".")[0]
            pieces.append((string[start:opening], int(whole[:5]) if whole.isdigit() else 0))
            start = search = closing + 1
    pieces.append((string[start:], 0))
    return pieces


def strip_padding(string: bytes) -> bytes:
    if b"$<" not in string:
        return string
    return b"".join(piece for piece, _ in split_padding(string))
