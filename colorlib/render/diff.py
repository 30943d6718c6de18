"""Compare rows. The work is left to operations on bytes, never a Python loop over cells."""

from __future__ import annotations

from colorlib.cells.cell import SIZE

#: Unchanged cells are sent again unless there are this many together, which is what a move costs.
_GAP = 5
_QUIET = bytes(_GAP)
_ZERO_OR_ONE = b"\0" + b"\1" * 255
#: Where the tag starts in a cell.
_TAG_BYTE = 4
_number = int.from_bytes


def changed_spans(old: bytes, new: bytes, count: int) -> list[tuple[int, int]]:
    """The (start, end) of each stretch that differs, among the first `count` cells."""
    size = count * SIZE
    # The lowest bytes of each cell's code and tag give a guess, and what lies between the stretches is checked.
    differences = _number(old[:size:SIZE], "little") ^ _number(new[:size:SIZE], "little")
    old_tags = old[_TAG_BYTE:size:SIZE]
    new_tags = new[_TAG_BYTE:size:SIZE]
    if old_tags != new_tags:
        differences |= _number(old_tags, "little") ^ _number(new_tags, "little")
    mask = differences.to_bytes(count, "little").translate(_ZERO_OR_ONE)
    spans = []
    checked = 0
    start = mask.find(1)
    while start >= 0:
        end = mask.find(_QUIET, start)
        if end < 0:
            end = mask.rfind(1) + 1
        if checked < start and old[checked * SIZE : start * SIZE] != new[checked * SIZE : start * SIZE]:
            start = checked
        spans.append((start, end))
        checked = end
        start = mask.find(1, end)
    if checked < count and old[checked * SIZE : size] != new[checked * SIZE : size]:
        spans.append((checked, count))
    return spans


def distance(old: bytes, new: bytes) -> int:
    """About how many cells differ, judged by every third."""
    codes, tags = (_number(old[at::24], "little") ^ _number(new[at::24], "little") for at in (0, _TAG_BYTE))
    differences = (codes | tags).to_bytes(len(old) // 24 + 1, "little")
    return 3 * (len(differences) - differences.count(0))
