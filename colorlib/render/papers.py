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
from colorlib.color.attributes import A_REVERSE, A_UNDERLINE
from colorlib.color.rgb import DEFAULT, PLAINLY_DIFFERENT, Color, difference
from colorlib.color.styles import BG, GROUND_BG, color_at
from colorlib.color.wcag import luminance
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
    """Chooses a look for each highlight: a colour's index, or without colour its modes.

    It holds until the colours or the screen's numbers change.
    """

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
            runs.append((start, end, self._papers[tags[start]], signs | _WINDOW * is_window))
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
            # A program that has chosen no background may paint a dark page row by row.
            dark = {paper for paper in holds if luminance(self._pen.value_of(paper)) < _DARK_PAGE}
            data.update(paper for paper in dark if heights[paper] > 1 and not holds[paper] & _WINDOW)
        highlights = sorted(holds.keys() - data, key=lambda paper: (self._distances[paper, page], repr(paper)))
        if not self._pen.is_colorless:
            return self._in_color(highlights, heights)
        tracks = {paper: 0 for paper in data if holds[paper] & _BAR}
        blank = [paper for paper in data if not holds[paper] and self._pen.is_lit(paper)]
        return tracks | self._without_color(highlights, blank if len(blank) <= _FEW_ALIGNED else [], heights, rows)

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

    def _twin(self, paper: Color, placed: dict[Color, int]) -> int | None:
        """The look of an earlier paper from which it differs only faintly."""
        return next((placed[other] for other in placed if self._distances[paper, other] < PLAINLY_DIFFERENT), None)

    def _in_color(self, highlights: list[Color], heights: Counter[Color]) -> dict[Color, int]:
        """From the page outwards, each keeps its nearest colour unless an earlier one has that."""
        fitter = self._pen.fitter
        page = self._pen.backdrop
        nearest = {paper: fitter.shown_background(paper) for paper in (page, *highlights)}
        placed = {page: nearest[page]} if page != DEFAULT or heights[page] else {}
        for paper in highlights:
            look = nearest[paper]
            twin = self._twin(paper, placed)
            # Two bars of one row each may be alike, unless one of them has had to move there.
            rivals = [other for other in placed if placed[other] == look]
            has_rival = any(other == page or heights[other] + heights[paper] > 2 for other in rivals)
            if fitter.has(paper):
                pass
            elif twin is not None and (rivals or fitter.size <= 16 or twin not in nearest.values()):
                look = twin
            elif has_rival:
                look = fitter.stand_in(paper, frozenset((*nearest.values(), *placed.values())))
            placed[paper] = look
        return {paper: look for paper, look in placed.items() if look != nearest[paper]}

    def _without_color(
        self, highlights: list[Color], lit: list[Color], heights: Counter[Color], rows: list[Row]
    ) -> dict[Color, int]:
        """Each is the reverse of what it lies on. One row is underlined too, if something larger has its look."""
        page = self._pen.backdrop
        contacts = _contacts(rows, {page, *lit, *highlights}, heights)
        # Windows come first, from the outermost. Bars follow, from the widest and the lowest.
        order: dict[Color, tuple[int, int]] = {}
        for y, row in enumerate(rows):
            for start, end, paper, _ in row:
                order[paper] = min(order.get(paper, (0, 0)), (start - end, -y))
        order |= {paper: (-(1 << 30), not contacts[paper, page]) for paper in highlights if heights[paper] > 1}
        placed = {page: 0} | dict.fromkeys(lit, A_REVERSE)
        for paper in sorted(highlights, key=order.__getitem__):
            look = self._twin(paper, placed)
            if look is None:
                # Of two that touch it alike, it lies on the inner one, unless that is a heading of two rows.
                under = max(reversed(placed), key=lambda other: (contacts[paper, other], heights[other] > 2))
                look = A_REVERSE if not contacts[paper, under] else placed[under] & A_REVERSE ^ A_REVERSE
                if heights[paper] == 1 and look in (0, *(placed[other] for other in placed if heights[other] > 1)):
                    look |= A_UNDERLINE
            placed[paper] = look
        return {paper: placed[paper] for paper in highlights}


def _contacts(rows: list[Row], papers: set[Color], heights: Counter[Color]) -> Counter[tuple[Color, Color]]:
    """(a paper, another) -> along how many columns the other lies above or below it, if that is no mere bar."""
    contacts: Counter[tuple[Color, Color]] = Counter()
    rows = [tuple(run for run in row if run[2] in papers) for row in rows]
    for (upper, lower), count in Counter(pairwise(rows)).items():
        for start, end, above, _ in upper:
            for left, right, below, _ in lower:
                shared = count * max(min(end, right) - max(start, left), 0)
                # Two rows that make a box of their own are no bars.
                is_box = start > 0 and (start, end) == (left, right) and heights[above] == heights[below] == 1
                contacts[above, below] += 2 * shared if is_box else shared * (heights[below] > 1)
                contacts[below, above] += shared * (heights[above] > 1)
    # Within a bar, the shorter of two neighbours lies on the longer.
    for row in set(rows):
        for (_, end, first, _), (start, _, second, _) in pairwise(row):
            if end == start and heights[first] == heights[second] == 1:
                contacts[first, second] = contacts[second, first] = 1 << 30
    return contacts
