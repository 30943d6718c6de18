"""The rows that the terminal shows, and how one of them is brought up to date."""

from __future__ import annotations

from itertools import groupby
from operator import eq

from colorlib.render.diff import Row, blank_tail, changed_spans, displayable, is_mostly_new, is_simple
from colorlib.render.painter import BLANKS, Painter, Run
from colorlib.window.draft import Stroke, as_runs, differing_columns, ends_by, indent
from colorlib.window.glyphs import NARROW

#: The attribute of a shown cell whose look is unknown. It equals no real one, so the cell is sent.
UNKNOWN = -1
#: A change of no more cells than this is sent without a look at the rest of its row.
_SHORT = 24
_FEW_STROKES = 4
#: Fewer unchanged cells than this between the cursor and a change are sent again.
_CHEAPER_THAN_A_MOVE = 4


class Survey:
    """A shown row as text and a blank tail. It is kept, since pairs are often redefined frame after frame."""

    def __init__(self, chars: list[str], attrs: list[int]) -> None:
        text = "".join(chars)
        self.end = len(chars) - blank_tail(len(text) - len(text.rstrip(" ")), attrs)
        self.tail_attr = attrs[-1] if self.end < len(chars) else UNKNOWN
        self.text_attrs = set(attrs[: self.end])
        self._row = chars, attrs
        self._runs: list[Run] = []

    def runs(self) -> list[Run]:
        if not self._runs:
            (chars, attrs), start = self._row, 0
            for attr, run in groupby(attrs[: self.end]):
                end = start + len(list(run))
                self._runs.append(("".join(chars[start:end]), attr))
                start = end
        return self._runs


class ShownRows:
    """`update` handles any row. The other ways are shorter ones to the same picture."""

    def __init__(self, painter: Painter, encoding: str) -> None:
        self.rows: list[Row] = []
        #: The rows that may be changed in place. Any other may be a window's.
        self._owned: set[int] = set()
        #: Row -> what `survey` found, until the row changes.
        self._surveys: dict[int, Survey] = {}
        self._painter = painter
        self._encoding = encoding
        #: Characters of one cell that can be sent as they are.
        self._plain = NARROW if encoding == "utf-8" else set(map(chr, range(32, 127)))

    def own(self, y: int) -> Row:
        """The row, to be changed in place."""
        self._surveys.pop(y, None)
        if y not in self._owned:
            self._owned.add(y)
            self.rows[y] = (self.rows[y][0][:], self.rows[y][1][:])
        return self.rows[y]

    def blank(self, top: int, end: int, attr: int) -> None:
        cols = self._painter.cols
        self.rows[top:end] = [([" "] * cols, [attr] * cols)] * (end - top)
        self._owned.clear()
        self._surveys.clear()

    def scroll(self, top: int, bottom: int, count: int, attr: int) -> range:
        """Move rows up by `count`, or down if it is negative, and return the blank ones that come in."""
        rows = self.rows[top : bottom + 1]
        self.rows[top : bottom + 1] = rows[count:] + rows[:count]
        exposed = range(bottom + 1 - count, bottom + 1) if count > 0 else range(top, top - count)
        self.blank(exposed.start, exposed.stop, attr)
        return exposed

    def survey(self, y: int) -> Survey:
        if y not in self._surveys:
            self._surveys[y] = Survey(*self.rows[y])
        return self._surveys[y]

    def recolor(self, y: int, restyled: set[int], is_staged_as_shown: bool) -> bool:
        """Deal with a row that holds attributes whose look has changed. True if it still needs an update."""
        survey, painter = self.survey(y), self._painter
        is_all_text = survey.tail_attr not in restyled and survey.text_attrs <= restyled
        if is_staged_as_shown and is_all_text and (survey.end < painter.cols or y < painter.rows - 1):
            painter.send_runs(y, 0, survey.end, survey.runs())
            return False
        attrs = self.own(y)[1]
        attrs[:] = [UNKNOWN if attr in restyled else attr for attr in attrs]
        return True

    def update(self, y: int, start: int, end: int, chars: list[str], attrs: list[int]) -> None:
        if end - start <= _SHORT and self._update_part(y, start, end, chars, attrs):
            return
        painter, old = self._painter, self.rows[y]
        # Copies, which become the shown row: another thread may be staging meanwhile.
        chars, attrs = chars[:], attrs[:]
        cols, text = len(chars), "".join(chars)
        body = text.rstrip(" ")
        used = cols - (len(text) - len(body))
        if not (len(text) == cols and body.isascii() and body.isprintable()):
            if not all(chars[used:]):
                # The lone right half of a wide character stands among the spaces.
                used, body = cols, text
            chars[:used] = displayable(chars[:used], body, self._encoding)
            start, end = 0, cols
        self.rows[y] = new = (chars, attrs)
        self._owned.add(y)
        self._surveys.pop(y, None)
        tail = max(cols - blank_tail(cols - used, attrs), start)
        erases = end - tail > 3 and painter.can_erase_line(attrs[-1])
        stop = tail if erases else end
        if start < stop:
            is_unknown = old[1][start] == UNKNOWN and old[1][start:stop].count(UNKNOWN) == stop - start
            for left, right in [(start, stop)] if is_unknown else changed_spans(old, new, start, stop):
                # A wide character is sent whole.
                left -= not chars[left]
                right += right < cols and not chars[right]
                painter.paint(y, left, right, chars, attrs, body if stop < used + len(BLANKS) else text)
        if erases:
            self._erase_tail(y, stop, old, new)

    def _erase_tail(self, y: int, start: int, old: Row, new: Row) -> None:
        if old[0][start] != " " or old[0][start:] != new[0][start:] or old[1][start:] != new[1][start:]:
            self._painter.erase_line(y, start, new[1][-1])

    def _update_part(self, y: int, start: int, end: int, chars: list[str], attrs: list[int]) -> bool:
        """Update a few narrow cells, at a cost that does not grow with the row. False if there are others."""
        old_chars, old_attrs = self.rows[y] if y in self._owned and not self._surveys else self.own(y)
        char = chars[start]
        if end - start == 1 and char in self._plain and old_chars[start] in NARROW and end < len(chars):
            attr = attrs[start]
            if char != old_chars[start] or attr != old_attrs[start]:
                old_chars[start], old_attrs[start] = char, attr
                painter = self._painter
                if painter.y == y and 0 < start - painter.x < _CHEAPER_THAN_A_MOVE:
                    between = slice(painter.x, start)
                    if set(old_attrs[between]) == {attr} and all(" " <= cell <= "~" for cell in old_chars[between]):
                        start, char = painter.x, "".join(old_chars[between]) + char
                painter.send_runs(y, start, end, ((char, attr),))
            return True
        nearby = chars[start - 1 if start else 0 : end + 1]
        text = "".join(nearby)
        if not is_simple(nearby, text, self._encoding):
            return False
        for left, right in changed_spans((old_chars, old_attrs), (chars, attrs), start, end):
            self._painter.paint(y, left, right, chars, attrs, text)
        old_chars[start:end], old_attrs[start:end] = chars[start:end], attrs[start:end]
        return True

    def update_drafted(
        self, y: int, new: Row, strokes: list[Stroke], blank_attr: int, shown_strokes: list[Stroke] | None
    ) -> None:
        """Update a row whose strokes are known, as may be those of the row that is shown."""
        old, (chars, attrs) = self.rows[y], new
        is_unrelated = False
        if shown_strokes and len(shown_strokes) != len(strokes):
            is_unrelated = len(strokes) > _FEW_STROKES and True not in map(eq, shown_strokes, strokes)
        elif shown_strokes and (columns := differing_columns(shown_strokes, strokes)):
            self.update(y, *columns, chars, attrs)
            return
        start = indent(strokes)
        runs, text, end = as_runs(strokes, start, blank_attr)
        if (
            0 < end < len(chars)
            and text.isprintable()
            and BLANKS not in text
            and (self._encoding == "utf-8" or text.isascii())
            and (is_unrelated or is_mostly_new(old[0], chars, 0, end))
            and self._painter.can_erase_line(blank_attr)
        ):
            if start and (old[0][:start] != chars[:start] or old[1][:start] != attrs[:start]):
                self._painter.paint(y, 0, start, chars, attrs, BLANKS)
            self._painter.send_runs(y, start, end, runs)
            if shown_strokes is None or not ends_by(shown_strokes, end):
                self._erase_tail(y, end, old, new)
        elif old != new:
            self.update(y, 0, len(chars), chars, attrs)
            if self.rows[y] != new:
                return
        # Holding the window's own row lets later comparisons stop at identity.
        self.rows[y] = new
        self._owned.discard(y)
        self._surveys.pop(y, None)
