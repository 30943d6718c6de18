"""Find rows that have moved, so that the terminal can scroll instead of being sent them again."""

from __future__ import annotations

from operator import ne

from colorlib.render.diff import Row

#: How many changed rows are looked for elsewhere on the screen, which keeps the search linear.
_PROBES = 6
#: About what a scroll costs in bytes.
_COST = 16


def _weight(row: Row) -> int:
    """About what it costs to send a row."""
    chars, attrs = row
    return max(len(chars) - chars.count(" "), _COST * (attrs[0] != attrs[-1]))


def find_scroll(shown: list[Row], wanted: list[Row], changed: list[int]) -> tuple[int, int, int] | None:
    """(top, bottom, count): scrolling these rows up by `count`, or down if negative, saves bytes."""
    step = max(len(changed) // _PROBES, 1)
    for y in changed[step // 2 :: step]:
        if wanted[y] not in shown or not _weight(wanted[y]):
            continue
        sources = [source for source, row in enumerate(shown) if row == wanted[y]]
        count = min(sources, key=lambda source: abs(source - y)) - y
        first = last = y
        highest, lowest = max(-count, 0), len(shown) - 1 - max(count, 0)
        while first > highest and wanted[first - 1] == shown[first - 1 + count]:
            first -= 1
        while last < lowest and wanted[last + 1] == shown[last + 1 + count]:
            last += 1
        top, bottom = min(first, first + count), max(last, last + count)
        exposed = range(last + 1, bottom + 1) if count > 0 else range(top, first)
        balance = -_COST - sum(_weight(wanted[row]) for row in exposed if wanted[row] == shown[row])
        for row in range(first, last + 1):
            if wanted[row] != shown[row]:
                balance += min(_weight(wanted[row]), 3 * _differences(wanted[row], shown[row]))
                if balance > 0:
                    return top, bottom, count
    return None


def _differences(row: Row, other: Row) -> int:
    """About how many cells differ, from every third."""
    return 3 * max(sum(map(ne, row[0][::3], other[0][::3])), sum(map(ne, row[1][::3], other[1][::3])))
