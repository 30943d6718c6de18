"""Keep a highlight in sight where few colours would draw it in the colour of its page.

The page is the background of the window that it lies in, or else the one that most of the screen has. Such cells get
the mode `INLAID`, for which the pen chooses another background.
"""

from __future__ import annotations

from itertools import groupby

from colorlib.base.memo import Memo
from colorlib.cells.cell import Cells, split, to_bytes, with_tags_translated
from colorlib.cells.tables import CellTables
from colorlib.color.attributes import REVERSING
from colorlib.color.fit import Fitter
from colorlib.color.rgb import BACKGROUND, DEFAULT, PLAINLY_DIFFERENT, Color, difference
from colorlib.color.state import ColorState
from colorlib.render.colorless import Area, inlaid_tags

#: What pictures are made of: Unicode's block elements, and spaces.
_BLOCKS = "".join(map(chr, range(0x2580, 0x25A0)))
_NO_TEXT = " " + _BLOCKS
#: A row with no text and more tags than this is a part of a picture.
_FEW_TAGS = 4


def _size_of(pane: tuple[Area, int]) -> int:
    top, left, bottom, right = pane[0]
    return (bottom - top) * (right - left)


class Highlights:
    """Knows which rows of the frame need such cells. It holds until the colours or the screen's numbers change."""

    def __init__(self, tables: CellTables, colors: ColorState, fitter: Fitter) -> None:
        self._tables = tables
        self._colors = colors
        self._fitter = fitter
        #: A tag -> the colour that is seen behind its text.
        self._papers = Memo[int, Color](lambda tag: self._paper_of(tables.attributes.meanings[tag]))
        self._verdicts = Memo(self._must_move)
        self._inlaid = inlaid_tags(tables)
        #: The page's colour, and the windows that have another, the smallest first.
        self._pages: tuple[Color, list[tuple[Area, Color]]] | None = None
        self.rows: dict[int, Cells] = {}

    def _paper_of(self, attr: int) -> Color:
        fg, bg = self._colors.drawn(attr)
        return (7 if fg == DEFAULT else fg) if attr & REVERSING else bg

    def apply(self, lines: list[Cells], changed: set[int], panes: dict[Area, int], backdrop: int) -> list[Cells]:
        """The rows to show. Those that it changes are added to `changed`."""
        page = self._commonest(lines, (0, 0, len(lines), len(lines[0])), self._paper_of(backdrop))
        if page is None:
            page = self._paper_of(backdrop)
        windows = [(area, self._paper_of(attr)) for area, attr in sorted(panes.items(), key=_size_of)]
        # A window that has since been drawn over no longer shows its background.
        pages = page, [(area, paper) for area, paper in windows if self._commonest(lines, area, paper) == paper]
        for y in list(changed) if pages == self._pages else range(len(lines)):
            marked = self._marked(y, lines[y], *pages)
            if self.rows.pop(y, None) or marked:
                changed.add(y)
            if marked:
                self.rows[y] = marked
        self._pages = pages
        return [self.rows.get(y, line) for y, line in enumerate(lines)] if self.rows else lines

    def _commonest(self, lines: list[Cells], area: Area, expected: Color) -> Color | None:
        """The expected background if a quarter of a sample has it, or else one that a third has."""
        top, left, bottom, right = area
        rows = lines[top : bottom : (bottom - top) // 12 + 1]
        papers = [self._papers[cell >> 32] for line in rows for cell in line[left : right : (right - left) // 5 + 1]]
        if 4 * papers.count(expected) >= len(papers):
            return expected
        commonest = max(papers, key=papers.count)
        return commonest if 3 * papers.count(commonest) >= len(papers) else None

    def _marked(self, y: int, line: Cells, page: Color, windows: list[tuple[Area, Color]]) -> Cells | None:
        codes, tags = split(to_bytes(line))
        different = set(tags)
        if len(different) > _FEW_TAGS and not codes.strip(_NO_TEXT):
            return None
        crossing = [(left, right, paper) for (top, left, bottom, right), paper in windows if top <= y < bottom]
        unders = {page, *(paper for _, _, paper in crossing)}
        if not any(self._verdicts[self._papers[ord(tag)], under, page] for tag in different for under in unders):
            return None
        marked = line[:]
        start = 0
        for paper, run in groupby(map(ord, tags), self._papers.__getitem__):
            end = start + len(list(run))
            under = next((each for left, right, each in crossing if left <= start and end <= right), page)
            is_picture = 4 * sum(map(_BLOCKS.__contains__, codes[start:end])) >= end - start
            if self._verdicts[paper, under, page] and not is_picture:
                marked[start:end] = with_tags_translated(marked[start:end], self._inlaid)
            start = end
        return marked

    def _must_move(self, colors: tuple[Color, Color, Color]) -> bool:
        """Whether a background needs another colour than its nearest, in a window of one colour on a page of one."""
        paper, under, page = colors
        fitter = self._fitter
        shown = fitter.shown_background
        is_under_moved = under != page and self._verdicts[under, page, page]
        if paper == DEFAULT or (shown(paper) != shown(under) and not is_under_moved):
            return False
        if difference(fitter.value(paper, BACKGROUND), fitter.value(under, BACKGROUND)) < PLAINLY_DIFFERENT:
            # A faint tint goes where its window does.
            return is_under_moved
        return not is_under_moved or shown(paper) == fitter.apart(DEFAULT, under)[0][1]
