"""`Text`: characters and their styles, as a value."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain
from operator import index

from colorlib.api.columns import Ruler
from colorlib.cells.cell import Glyph
from colorlib.cells.widths import width
from colorlib.color.attributes import A_ATTRIBUTES, attribute_word
from colorlib.color.style_value import Style
from colorlib.color.styles import laid
from colorlib.curses._session import here

_REST_OF_WORD = re.compile(r"[^ \t]*")
_GAP = re.compile(r"[ \t]*")


class Text:
    """Each part is a str, a Text, or one of those with a style. It never changes, and needs no screen."""

    __module__ = "colorlib"
    #: Neighbouring runs never have the same attribute, so equal texts have equal fields.
    __slots__ = ("_attrs", "_chars", "_ends")

    def __init__(self, *parts: str | Text | tuple[str | Text, int]) -> None:
        self._set(chain.from_iterable(map(_runs_of, parts)))

    def _set(self, runs: Iterable[Glyph]) -> Text:
        pieces = []
        self._ends: list[int] = []
        self._attrs: list[int] = []
        end = 0
        last = None
        for piece, attr in runs:
            if piece:
                pieces.append(piece)
                end += len(piece)
                if attr == last:
                    self._ends[-1] = end
                else:
                    self._ends.append(end)
                    self._attrs.append(attr)
                last = attr
        self._chars = "".join(pieces)
        return self

    def _part(self, start: int, stop: int) -> Text:
        if start >= stop:
            return Text()
        if stop - start == len(self._chars):
            return self
        first = bisect_right(self._ends, start)
        last = bisect_left(self._ends, stop)
        part = object.__new__(Text)
        part._chars = self._chars[start:stop]
        part._ends = [end - start for end in self._ends[first:last]]
        part._ends.append(stop - start)
        part._attrs = self._attrs[first : last + 1]
        return part

    def _runs(self, start: int = 0, stop: int | None = None) -> list[Glyph]:
        part = self if stop is None and not start else self._part(start, len(self) if stop is None else stop)
        runs = []
        start = 0
        for end, attr in zip(part._ends, part._attrs):  # noqa: B905
            runs.append((part._chars[start:end], attr))
            start = end
        return runs

    def _attr_at(self, place: int) -> int:
        return self._attrs[bisect_right(self._ends, place)]

    def _lines(self) -> list[tuple[int, int]]:
        """Where each line starts and stops."""
        lines = []
        start = 0
        while (end := self._chars.find("\n", start)) >= 0:
            lines.append((start, end - self._chars.endswith("\r", start, end)))
            start = end + 1
        lines.append((start, len(self._chars)))
        return lines

    def _truncated(self, ruler: Ruler, cols: int, ellipsis: str) -> Text:
        end, ending = ruler.cut(self._chars, cols, ellipsis)
        return self if end == len(self._chars) else _made([*self._runs(0, end), (ending, self._attr_at(end))])

    @classmethod
    def from_ansi(cls, text: str | bytes) -> Text:
        """What a terminal would show of another program's output, with no limit to its width."""
        from colorlib.api.ansi_reader import read

        lines = read(text, here.session.terminal)
        return _made([run for line in lines for run in (*line.runs, ("" if line.wraps else "\n", 0))][:-1])

    def wrap(self, cols: int) -> list[Text]:
        """A text for each row. It breaks at spaces, and inside a word only if that is wider than a row."""
        if index(cols) < 1:
            raise ValueError(f"cols must be 1 or more, not {cols}")
        ruler = Ruler(here.session.terminal)
        return [self._part(*row) for line in self._lines() for row in _rows(ruler, self._chars, *line, index(cols))]

    def highlight(self, pattern: str | re.Pattern[str], style: int) -> Text:
        """With the style laid over each match of a string or a compiled pattern."""
        over = attribute_word(style) & A_ATTRIBUTES
        runs: list[Glyph] = []
        done = 0
        for match in re.finditer(re.escape(pattern) if isinstance(pattern, str) else pattern, self._chars):
            runs += self._runs(done, match.start())
            runs += [(piece, laid(attr, over)) for piece, attr in self._runs(*match.span())]
            done = match.end()
        return _made([*runs, *self._runs(done)])

    def __str__(self) -> str:
        return self._chars

    def __len__(self) -> int:
        return len(self._chars)

    def __contains__(self, part: str) -> bool:
        return part in self._chars

    def __getitem__(self, place: int | slice) -> Text:
        places = range(len(self))[place]
        if isinstance(places, range) and places.step == 1:
            return self._part(places.start, places.stop)
        return _made((self._chars[at], self._attr_at(at)) for at in (places if isinstance(places, range) else [places]))

    def __add__(self, other: str | Text) -> Text:
        return Text(self, other) if isinstance(other, (str, Text)) else NotImplemented

    def __radd__(self, other: str) -> Text:
        return Text(other, self) if isinstance(other, str) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Text):
            return NotImplemented
        return (self._chars, self._ends, self._attrs) == (other._chars, other._ends, other._attrs)

    def __hash__(self) -> int:
        return hash((self._chars, *self._ends, *self._attrs))

    def __repr__(self) -> str:
        parts = (repr((piece, Style(attr)) if attr else piece) for piece, attr in self._runs())
        return f"Text({', '.join(parts)})"


def _made(runs: Iterable[Glyph]) -> Text:
    return object.__new__(Text)._set(runs)


def _runs_of(part: object) -> Iterable[Glyph]:
    if isinstance(part, str):
        return [(part, 0)]
    if isinstance(part, Text):
        return part._runs()
    if not (isinstance(part, tuple) and len(part) == 2 and isinstance(part[0], (str, Text))):
        raise TypeError(f"a part of a Text is a str, a (str, style) or a Text, not {part!r:.60}")
    under = attribute_word(part[1]) & A_ATTRIBUTES
    if isinstance(part[0], str):
        return [(part[0], under)]
    return [(piece, laid(under, attr)) for piece, attr in part[0]._runs()]


def _rows(ruler: Ruler, chars: str, start: int, stop: int, cols: int) -> Iterator[tuple[int, int]]:
    """Where each row of one line starts and stops. The spaces at a break are in neither."""
    has_rows = False
    while (end := ruler.fit(chars, cols, start, stop)) < stop:
        word = max(chars.rfind(" ", start, end), chars.rfind("\t", start, end)) + 1
        if chars[end] not in " \t" and word > start and width(chars[word]):
            # The edge cuts a word, which goes to the next row if that can hold it.
            word_end = _REST_OF_WORD.match(chars, end, stop).end()  # type: ignore[union-attr]
            if ruler.fit(chars, cols, word, word_end) == word_end:
                end = word
        if end == start:
            # One cell is wider than the row.
            end = next(ruler.steps(chars, start, stop))[0]
        if kept := len(chars[start:end].rstrip(" \t")):
            has_rows = True
            yield start, start + kept
        start = _GAP.match(chars, end, stop).end()  # type: ignore[union-attr]
        # A space that bears a mark is no gap.
        start -= end < start < stop and not width(chars[start])
    if start < stop or not has_rows:
        yield start, stop
