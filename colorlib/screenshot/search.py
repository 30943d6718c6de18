"""Find text on a screen: within a row, across the rows that the terminal wrapped, and over several lines."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple
from unicodedata import is_normalized, normalize

from colorlib.emulator.frame import Frame, cell_width

Text = str | re.Pattern[str]
#: Only such a pattern spans rows. `\\s` does not, or `Name:\\s+\\w+` would find an empty field filled.
_NAMES_NEWLINE = re.compile(r"\n|\\(?:n|x0[aA]|012|u000[aA])")


class Span(NamedTuple):
    """Some columns of one row."""

    y: int
    start: int
    end: int


#: A span for each row that it lies on.
Match = tuple[Span, ...]


def composed(text: str) -> str:
    return normalize("NFC", text)


def find_matches(frame: Frame, text: Text, above: str = "") -> list[Match]:
    """In reading order, and counted in cells. `above` is text that goes on in the top row, where a match may start."""
    extra = 1 if above else 0
    rows = [above] * extra + ["".join(row) for row in frame.chars]
    wrapped = dict.fromkeys(range(extra), above)
    wrapped |= {y + extra: "".join(frame.chars[y][:length]) for y, length in frame.wraps.items()}
    found = []
    for match in matches_in_rows(rows, wrapped, text):
        if spans := [_in_cells(frame, Span(y - extra, start, end)) for y, start, end in match if y >= extra]:
            found.append(tuple(spans))
    return found


def matches_in_rows(rows: Sequence[str], wrapped: Mapping[int, str], text: Text) -> list[Match]:
    """In reading order, and counted in characters whose accents are composed, which is how all text is compared.

    `rows` have their full width. `wrapped` has the text of each row that goes on in the next.
    """
    rows = list(map(composed, rows))
    wrapped = {y: composed(row) for y, row in wrapped.items()}
    text = composed(text) if isinstance(text, str) else re.compile(composed(text.pattern), text.flags)
    if isinstance(text, str) and "\n" not in text and not wrapped and text not in "".join(rows):
        return []
    pattern = re.compile(re.escape(text)) if isinstance(text, str) else text
    passages = _passages(rows, wrapped, text)
    in_passages = [match for passage in passages for match in _matches_in_passage(passage, pattern)]
    in_rows: list[Match] = [(Span(y, *match.span()),) for y, row in enumerate(rows) for match in pattern.finditer(row)]
    # Where matches overlap, the first in this order wins: wrapped ones, those in whole rows, and the rest.
    more = [match for match in in_passages if len(match) > 1] + in_rows + in_passages
    found = []
    taken: set[tuple[int, int]] = set()
    if not isinstance(text, str) and (_NAMES_NEWLINE.search(text.pattern) or text.flags & re.DOTALL):
        over_rows = re.compile(text.pattern, text.flags | re.MULTILINE)
        for passage in _passages(rows, wrapped, "\n"):
            more += _matches_in_passage(passage, over_rows)
    for match in more:
        if taken.isdisjoint(places := _places(match)):
            found.append(match)
            taken.update(places)
    return sorted(found)


#: Pieces of rows that read as one text: each row's number, and its piece.
_Passage = list[tuple[int, str]]


def _passages(rows: Sequence[str], wrapped: Mapping[int, str], text: Text) -> Iterator[_Passage]:
    if isinstance(text, str) and "\n" in text:
        lines = [(y, row.rstrip(" ") + "\n") for y, row in enumerate(rows)]
        yield lines
        if wrapped:
            yield [(y, wrapped.get(y, line)) for y, line in lines]
        return
    line: _Passage = []
    for y, row in enumerate(rows):
        line.append((y, wrapped[y] if y in wrapped else row.rstrip(" ")))
        if y not in wrapped or y == len(rows) - 1:
            # Without its trailing spaces, a single row can differ only for a pattern, such as one with `$`.
            if len(line) > 1 or not isinstance(text, str):
                yield line
            line = []


def _matches_in_passage(passage: _Passage, pattern: re.Pattern[str]) -> Iterator[Match]:
    ends: list[int] = []
    for match in pattern.finditer("".join([piece for _, piece in passage])):
        ends = ends or list(accumulate(len(piece) for _, piece in passage))
        last = bisect_left(ends, match.end())
        first = min(bisect_right(ends, match.start()), last)
        spans = []
        for (y, piece), end in zip(passage[first : last + 1], ends[first : last + 1], strict=True):
            offset = end - len(piece)
            spans.append(Span(y, max(match.start() - offset, 0), min(match.end() - offset, len(piece.rstrip("\n")))))
        yield tuple(spans)


def _places(match: Match) -> list[tuple[int, int]]:
    """An empty match counts as the place where it stands."""
    return [(y, at) for y, start, end in match for at in range(start, max(end, start + 1))]


def _in_cells(frame: Frame, span: Span) -> Span:
    row = frame.chars[span.y]
    if is_normalized("NFC", "".join(row)):
        ends = list(accumulate(map(len, row)))
    else:
        ends = [len(composed(start)) for start in accumulate(row)]
    start = bisect_right(ends, span.start)
    if span.end == span.start:
        return Span(span.y, start, start)
    last = bisect_left(ends, span.end)
    return Span(span.y, start, last + cell_width(row[last]))
