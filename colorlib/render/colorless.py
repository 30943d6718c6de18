"""Without colour, a highlight is drawn in reverse. One that lies inside another is then drawn plain, to be seen.

So the chosen row of a coloured dialog differs from its other rows, while two bars that only touch both stay reversed.
"""

from __future__ import annotations

from collections.abc import Mapping

from colorlib.base.memo import Memo
from colorlib.cells.cell import Cells, split, to_bytes, with_tags_translated
from colorlib.cells.tables import CellTables
from colorlib.color.attributes import INLAID, REVERSING
from colorlib.color.rgb import Color
from colorlib.color.state import ColorState

#: What a highlight would show behind its text: a colour, and whether reverse has put it there. None for no highlight.
Paper = tuple[Color, bool] | None
#: Top, left, bottom and right, the last two exclusive.
Area = tuple[int, int, int, int]


def inlaid_tags(tables: CellTables) -> Memo[int, int]:
    """A tag -> that of the same attribute with `INLAID`."""
    return Memo(lambda tag: tables.attributes[tables.attributes.meanings[tag] | INLAID])


def with_inlays(
    tables: CellTables, lines: list[Cells], panes: Mapping[Area, int], colors: ColorState, backdrop: Color
) -> list[Cells]:
    """The rows, with `INLAID` on such cells. `panes` has the windows with a background, and its attribute."""

    def paper_of(attr: int) -> Paper:
        fg, bg = colors.drawn(attr)
        if attr & REVERSING:
            return fg, True
        return None if bg == backdrop else (bg, False)

    known = Memo[str, Paper](lambda tag: paper_of(tables.attributes.meanings[ord(tag)]))
    rows = [split(to_bytes(line))[1] for line in lines]
    if len({known[tag] for tag in set().union(*rows)} - {None}) < 2:
        return lines
    papers = [list(map(known.__getitem__, row)) for row in rows]
    dialogs = {area: paper_of(attr) for area, attr in panes.items()}
    # A window that has since been drawn over no longer shows its background.
    dialogs = {area: paper for area, paper in dialogs.items() if paper and _shows(papers, area, paper)}
    inlaid = inlaid_tags(tables)
    shown = lines[:]
    for y, row in enumerate(papers):
        for start, end in _highlights(row):
            if _is_in_dialog(dialogs, y, start, end, row[start]) or _is_enclosed(papers, y, start, end):
                row[start:end] = [None] * (end - start)
                shown[y] = line = shown[y][:]
                line[start:end] = with_tags_translated(line[start:end], inlaid)
    return shown


def _shows(papers: list[list[Paper]], area: Area, paper: Paper) -> bool:
    top, left, bottom, right = area
    return any(paper in row[left:right] for row in papers[top:bottom])


def _highlights(row: list[Paper]) -> list[tuple[int, int]]:
    if not any(row):
        return []
    edges = [0, *(x for x in range(1, len(row)) if row[x] != row[x - 1]), len(row)]
    return [(start, edges[number + 1]) for number, start in enumerate(edges[:-1]) if row[start]]


def _is_in_dialog(dialogs: dict[Area, Paper], y: int, start: int, end: int, paper: Paper) -> bool:
    """The window that was shown last is the one on top."""
    for (top, left, bottom, right), background in reversed(dialogs.items()):
        if top <= y < bottom and left <= start and end <= right:
            return paper != background
    return False


def _is_enclosed(papers: list[list[Paper]], y: int, start: int, end: int) -> bool:
    """Whether one other highlight runs along its top or its bottom, and along a second side."""
    row = papers[y]
    above = papers[y - 1][start:end] if y else []
    below = papers[y + 1][start:end] if y + 1 < len(papers) else []
    sides = [above, below, row[max(start - 1, 0) : start], row[end : end + 1]]
    around = [side[0] if side and side.count(side[0]) == len(side) else None for side in sides]
    return any(paper not in (None, row[start]) and around.count(paper) >= 2 for paper in around[:2])
