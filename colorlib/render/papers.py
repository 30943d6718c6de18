"""Keep backgrounds apart where few colours, or none, would draw them alike.

A **paper** is the colour behind a cell's text. One that has words on it is a highlight, such as a selection or a
dialog, and must differ from its page. Bars, ramps and pictures are data, and keep their nearest colours, so that their
order holds. Only the present frame counts, and a paper is drawn alike wherever it stands.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from itertools import pairwise

from colorlib.base.memo import Memo
from colorlib.cells.cell import split
from colorlib.cells.drawing import BLOCKS, LINES
from colorlib.color.attributes import A_REVERSE, A_UNDERLINE, FADED
from colorlib.color.perception import luminance
from colorlib.color.rgb import DEFAULT, PLAINLY_DIFFERENT, Color, difference
from colorlib.color.styles import BG, GROUND_BG, color_at
from colorlib.render.pen import Pen

#: What a run of one paper holds: text, a word, blocks, those blocks that bars are made of, and a window's background.
_TEXT, _WORD, _BLOCK, _BAR, _WINDOW = 1, 2, 4, 8, 16
_SIGNS = {_TEXT: f"[^ {LINES}{BLOCKS}]", _WORD: r"[^\W\d_]{2}", _BLOCK: f"[{BLOCKS}]", _BAR: "[▁-▃▅-▋▍-▏░-▓]"}
_SEARCHES = {sign: re.compile(pattern).search for sign, pattern in _SIGNS.items()}
#: A run's first column, the one after its last, its paper, and what it holds.
Run = tuple[int, int, Color, int]
Row = tuple[Run, ...]
#: More papers than these make a ramp: with only numbers on them, or with words in runs of one width.
_FEW_NUMBERED = 2
_FEW_ALIGNED = 6
#: A row with no text and more attributes than this is a part of a picture, and is not looked into.
_FEW_TAGS = 16
#: Terminals' own dark backgrounds have less luminance than this.
_DARK_PAGE = 0.03


class Papers:
    """Chooses each highlight's look: an index, or without colour its modes. New colours or numbers need a new one."""

    def __init__(self, pen: Pen) -> None:
        self._pen = pen
        self._papers = Memo[str, Color](lambda tag: pen.paper_of(pen.tables.attributes.meanings[ord(tag)]))
        self._distances = Memo[tuple[Color, Color], float](lambda both: difference(*map(pen.value_of, both)))
        self._rows: dict[bytes, Row] = {}

    def _runs(self, row: bytes) -> Row:
        codes, tags = split(row)
        if len(set(tags)) > _FEW_TAGS and not _SEARCHES[_TEXT](codes):
            return ()
        starts = []
        paper = None
        rest = tags
        while rest:
            if paper != (paper := self._papers[rest[0]]):
                starts.append(len(tags) - len(rest))
            rest = rest.lstrip(rest[0])
        runs = []
        for start, end in pairwise([*starts, len(tags)]):
            text = self._pen.tables.text_of(codes[start:end].strip())
            signs = sum(sign for sign, search in _SEARCHES.items() if search(text))
            attr = self._pen.tables.attributes.meanings[ord(tags[start])]
            is_window = color_at(attr, BG) is None and color_at(attr, GROUND_BG) is not None
            # What is faded need not stand out.
            signs = 0 if attr & FADED and not self._pen.is_colorless else signs | _WINDOW * is_window
            runs.append((start, end, self._papers[tags[start]], signs))
        return tuple(runs)

    def looks(self, frame: list[bytes]) -> dict[Color, int]:
        """For the papers that are not to be drawn as their nearest colours."""
        self._rows = {row: self._rows[row] if row in self._rows else self._runs(row) for row in frame}
        rows = list(map(self._rows.__getitem__, frame))
        heights: Counter[Color] = Counter()
        holds: defaultdict[Color, int] = defaultdict(int)
        for row, count in Counter(rows).items():
            heights.update({paper: count for _, _, paper, _ in row})
            for _, _, paper, signs in row:
                holds[paper] |= signs
        page = self._pen.backdrop
        holds.pop(page, None)
        data = self._data(set(rows), holds, heights)
        if page in (DEFAULT, 0):
            # Some programs paint their own dark page row by row. That is no highlight.
            dark = {paper for paper in holds if luminance(self._pen.value_of(paper)) < _DARK_PAGE}
            data.update(paper for paper in dark if heights[paper] > 1 and not holds[paper] & _WINDOW)
        highlights = sorted(holds.keys() - data, key=lambda paper: (self._distances[paper, page], repr(paper)))
        if not self._pen.is_colorless:
            return self._in_color(highlights, heights)
        tracks = {paper: 0 for paper in data if holds[paper] & _BAR}
        lit = {paper for paper in data if not holds[paper] and self._pen.is_lit(paper) and len(data) <= _FEW_TAGS}
        return tracks | self._without_color(highlights, lit, Layout(rows, {page, *lit, *highlights}, heights, page))

    def _data(self, rows: set[Row], holds: dict[Color, int], heights: Counter[Color]) -> set[Color]:
        """The papers of ramps, bars and pictures."""
        data = {paper for paper, signs in holds.items() if not signs & _WORD and signs & (_WINDOW | _BLOCK) != _WINDOW}
        numbered = {paper for paper in data if holds[paper] == _TEXT}
        if len(numbered) <= _FEW_NUMBERED:
            data -= numbered
        aligned = defaultdict(set)
        for start, end, paper, _ in set().union(*rows):
            aligned[end - start].add(paper)
        ramps = set().union(*(papers for papers in aligned.values() if len(papers) > _FEW_ALIGNED))
        # A bar that has a label is a bright paper, followed by a faint one that is about as tall.
        is_bright = self._pen.is_lit
        for row in rows:
            papers = [paper for _, _, paper, _ in row]
            for at, (bar, track) in enumerate(pairwise(papers)):
                is_pair = track in holds and is_bright(bar) and not is_bright(track) and track not in papers[:at]
                if is_pair and bar not in ramps and heights[bar] <= 2 * heights[track] + 1:
                    data.add(track)
        return (data | ramps) & holds.keys()

    def _twin(self, paper: Color, placed: dict[Color, int]) -> Color | None:
        """An earlier paper from which it differs only faintly."""
        return next((other for other in placed if self._distances[paper, other] < PLAINLY_DIFFERENT), None)

    def _in_color(self, highlights: list[Color], heights: Counter[Color]) -> dict[Color, int]:
        """From the page outwards, each keeps its nearest colour unless an earlier one has that."""
        fitter = self._pen.fitter
        page = self._pen.backdrop
        nearest = {paper: fitter.shown_background(paper) for paper in (page, *highlights)}
        placed = {page: nearest[page]} if page != DEFAULT or heights[page] else {}
        looks = {}
        for paper in highlights:
            twin = self._twin(paper, placed)
            rivals = [other for other in placed if placed[other] == nearest[paper]]
            # Two bars of one row each may be alike.
            has_rival = any(other == page or heights[other] + heights[paper] > 2 for other in rivals)
            is_fitted = not fitter.has(paper)
            if is_fitted and twin is not None and (rivals or fitter.size <= 16 or placed[twin] != nearest[twin]):
                looks[paper] = placed[twin]
            else:
                taken = frozenset((*nearest.values(), *placed.values()))
                placed[paper] = fitter.stand_in(paper, taken) if is_fitted and has_rival else nearest[paper]
        return {paper: look for paper, look in (placed | looks).items() if look != nearest[paper]}

    def _without_color(self, highlights: list[Color], lit: set[Color], layout: Layout) -> dict[Color, int]:
        """Each is the reverse of what it lies on. A bar is underlined too, if something larger has its look."""
        placed = {self._pen.backdrop: 0} | dict.fromkeys(lit, A_REVERSE)
        looks = {}
        for paper in sorted(highlights, key=layout.depth):
            if (twin := self._twin(paper, placed)) is not None:
                looks[paper] = placed[twin]
                continue
            look = placed[layout.under(paper, list(placed))] & A_REVERSE ^ A_REVERSE
            is_taken = look in (0, *(placed[other] for other in placed if not layout.is_bar(other)))
            looks[paper] = placed[paper] = look | A_UNDERLINE if is_taken and layout.is_bar(paper) else look
        return looks


class Layout:
    """Which paper lies on which."""

    def __init__(self, rows: list[Row], papers: set[Color], heights: Counter[Color], page: Color) -> None:
        self._heights = heights
        self._page = page
        #: (a paper, another) -> along how many columns the other is above or below it.
        self._contacts: Counter[tuple[Color, Color]] = Counter()
        #: A paper -> a larger one, other than the page, that it stands in.
        self._holders: dict[Color, Color] = {}
        rows = [(), *(tuple(run for run in row if run[2] in papers) for row in rows), ()]
        for (above, row, below), count in Counter(zip(rows, rows[1:], rows[2:], strict=False)).items():
            for run in row:
                self._note(run, count, above, row, below)

    def _note(self, run: Run, count: int, above: Row, row: Row, below: Row) -> None:
        start, end, paper, _ = run
        heights = self._heights
        upper, lower = ([each for each in side if each[0] < end and start < each[1]] for side in (above, below))
        for left, right, other, _ in upper + lower:
            self._contacts[paper, other] += count * (min(end, right) - max(start, left)) * (heights[other] > 1)
        self._note_holders(run, upper, row, lower)

    def _note_holders(self, run: Run, upper: list[Run], row: Row, lower: list[Run]) -> None:
        """Find what a run lies on: the paper above and below it, a longer bar beside it, or an equal run under it."""
        start, end, paper, _ = run
        heights = self._heights
        holders = [first[2] for first in upper for second in lower if first[2] == second[2]]
        holders = [other for other in holders if heights[other] >= 2 * heights[paper]]
        if heights[paper] == 1:
            beside = [each for each in row if (each[1] == start or each[0] == end) and each[1] - each[0] > end - start]
            beside += [each for each in lower if start > 0 and each[:2] == (start, end)]
            holders += [each[2] for each in beside if heights[each[2]] == 1]
        self._holders.update((paper, other) for other in holders if other != self._page)

    def is_bar(self, paper: Color) -> bool:
        return self._heights[paper] == 1 or paper in self._holders

    def depth(self, paper: Color) -> tuple[bool, bool, bool]:
        """Windows come first, from the outermost."""
        return paper in self._holders, self.is_bar(paper), not self._contacts[paper, self._page]

    def under(self, paper: Color, earlier: list[Color]) -> Color:
        """Of two that touch it alike, it lies on the inner one, unless that is a heading of two rows."""
        if (holder := self._holders.get(paper)) is not None and holder in earlier:
            return holder
        touched = [other for other in reversed(earlier) if self._contacts[paper, other]] or [self._page]
        return max(touched, key=lambda other: (self._contacts[paper, other], self._heights[other] > 2))
