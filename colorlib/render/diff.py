"""Compare rows. The work is left to operations on bytes, never a Python loop over cells."""

from __future__ import annotations

from colorlib.cells.cell import SIZE, TAG_BYTE

_number = int.from_bytes


def changed_stretch(old: bytes, new: bytes) -> tuple[int, int]:
    """The first cell that differs, and the one after the last. The rows must differ."""
    # The lowest bytes of each cell's code and tag give a guess, and what lies outside it is checked.
    differences = _number(old[::TAG_BYTE], "little") ^ _number(new[::TAG_BYTE], "little")
    end = (differences.bit_length() + 15) >> 4
    start = (differences ^ (differences - 1)).bit_length() - 1 >> 4
    if new.endswith(old[end * SIZE :]) and new.startswith(old[: start * SIZE]):
        return start, end
    differences = _number(old, "little") ^ _number(new, "little")
    return (differences ^ (differences - 1)).bit_length() - 1 >> 6, (differences.bit_length() + 63) >> 6


def distance(old: bytes, new: bytes) -> int:
    """About how many cells differ, judged by every third."""
    codes, tags = (_number(old[at::24], "little") ^ _number(new[at::24], "little") for at in (0, TAG_BYTE))
    differences = (codes | tags).to_bytes(len(old) // 24 + 1, "little")
    return 3 * (len(differences) - differences.count(0))
