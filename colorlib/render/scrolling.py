"""Find rows that have moved, so that the terminal can scroll instead of being sent them again."""

from __future__ import annotations

from colorlib.cells.frozen import distance, ends_as_it_starts, letter_count

#: How many changed rows are looked for elsewhere on the screen, which keeps the search linear.
_PROBES = 5
#: About what a scroll costs in bytes.
_COST = 16


def _weight(row: bytes) -> int:
    """About how many bytes it costs to send a row."""
    return letter_count(row) if ends_as_it_starts(row) else max(letter_count(row), _COST)


def find_scroll(shown: list[bytes], wanted: list[bytes], changed: list[int]) -> tuple[int, int, int, range] | None:
    """A scroll that saves bytes: its top and bottom, how far up (or down, if negative), and the rows it puts right."""
    step = max(len(changed) // _PROBES, 1)
    for y in changed[step // 2 :: step]:
        row = wanted[y]
        if row not in shown or not _weight(row):
            continue
        shifts = (shift for reach in range(len(shown)) for shift in (reach, -reach))
        count = next((shift for shift in shifts if 0 <= y + shift < len(shown) and shown[y + shift] == row), 0)
        first = last = y
        highest = max(-count, 0)
        lowest = len(shown) - 1 - max(count, 0)
        while first > highest and wanted[first - 1] == shown[first - 1 + count]:
            first -= 1
        while last < lowest and wanted[last + 1] == shown[last + 1 + count]:
            last += 1
        top = min(first, first + count)
        bottom = max(last, last + count)
        exposed = range(last + 1, bottom + 1) if count > 0 else range(top, first)
        balance = -_COST - sum(_weight(wanted[at]) for at in exposed if wanted[at] == shown[at])
        for at in range(first, last + 1):
            if wanted[at] != shown[at]:
                balance += min(_weight(wanted[at]), 3 * distance(wanted[at], shown[at]))
                if balance > 0:
                    # A region costs more than sending a few nearly blank rows again.
                    outside = wanted[:top] + wanted[bottom + 1 :]
                    if len(outside) < 3 and sum(_weight(row) + 2 for row in outside) < _COST:
                        top = 0
                        bottom = len(shown) - 1
                    return top, bottom, count, range(first, last + 1)
    return None
