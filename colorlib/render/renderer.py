"""Remember what the terminal shows, and work out what turns that into the staged frame."""

from __future__ import annotations

from colorlib.color.attributes import pair_of
from colorlib.color.state import ColorState
from colorlib.render.diff import Row, blank_tail, changed_spans, displayable, is_simple
from colorlib.render.painter import Painter
from colorlib.render.pen import Ink, Pen
from colorlib.render.scrolling import find_scroll
from colorlib.terminfo import Entry
from colorlib.window.glyphs import NARROW
from colorlib.window.stage import Stage, widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

#: The attribute of a shown cell whose look is unknown. It equals no real one, so the cell is sent.
_UNKNOWN = -1
#: A change of no more cells than this is sent without a look at the rest of its row.
_SHORT = 10
_MAX_SCROLLS = 4


class Renderer:
    def __init__(self, entry: Entry, colors: ColorState, encoding: str, settings: Mapping[str, str]) -> None:
        """`settings` holds the environment variables that apply to this terminal."""
        self._entry = entry
        self._colors = colors
        self._encoding = encoding
        self.pen = Pen(entry, colors, settings.get("COLORTERM", ""), bool(settings.get("NO_COLOR")))
        self._painter = Painter(entry, self.pen, encoding == "utf-8", settings.get("NCURSES_NO_UTF8_ACS"))
        #: Characters of one cell that can be sent as they are.
        self._plain = NARROW if encoding == "utf-8" else set(map(chr, range(32, 127)))
        self._shown: list[Row] = []

    def render(self, stage: Stage, backdrop: int) -> str:
        """What to send for the stage's changes. `backdrop` is the attribute of the screen's background."""
        painter, pen, colors = self._painter, self.pen, self._colors
        painter.output = []
        changed, stage.changed = stage.changed, {}
        may_have_moved = len(changed) > 2
        if pen.is_colorless and (colors._pairs.stale or pen.backdrop_pair != pair_of(backdrop)):
            pen.backdrop_pair, colors._all_stale = pair_of(backdrop), True
        if colors._pairs.stale or colors._all_stale:
            self._mark_restyled(changed)
        if stage.must_clear:
            changed = self._clear(stage)
        elif may_have_moved:
            self._scroll(stage, changed)
            self._erase_bottom(stage, changed)
        while stage.corrupted:
            y, (start, end) = stage.corrupted.popitem()
            self._shown[y][1][start:end] = [_UNKNOWN] * (end - start)
            widen(changed, y, start, end)
            painter.y, pen.current = -1, pen.unknown
        for y in sorted(changed):
            start, end = changed[y]
            self._update_row(y, start, end, stage.chars[y], stage.attrs[y])
        if not stage.leave_cursor:
            y, x = stage.cursor
            if x != painter.x or y != painter.y:
                # The cursor of a window that overhangs the right edge wraps, as on ncurses.
                painter.move(max(min(y + x // stage.cols, stage.rows - 1), 0), x % stage.cols)
        # Between frames the pen rests on pair 0, for programs that print for themselves.
        if pen.current is not pen.inks[0]:
            painter.use(pen.inks[0])
        return "".join(painter.output)

    def leave(self) -> str:
        """Turn attributes and colours off, and put the cursor at the start of the last row."""
        painter, pen = self._painter, self.pen
        painter.output = []
        painter.y, pen.current = -1, pen.unknown
        painter.use(pen.plain)
        if self._colors.COLORS and not pen.is_colorless:
            painter.output.append(self._entry.text("op"))
        if self._shown:
            # `csr` can only name the rows that curses used, and the terminal may have more.
            if self._entry.text("csr", 0, 1) == "\x1b[1;2r":
                painter.output.append("\x1b[r")
            painter.move(painter.rows - 1, 0)
            if pen.inks[0].bg:
                painter.output.append(self._entry.text("el"))
        return "".join(painter.output)

    def start_color(self) -> str:
        """Later cells are drawn in colour. As on ncurses, those already shown stay as they are."""
        pen = self.pen
        pen.inks.clear()
        pen.current = pen.unknown
        return "" if pen.is_colorless else self._entry.text("op")

    def _mark_restyled(self, changed: dict[int, tuple[int, int]]) -> None:
        colors = self._colors
        pairs = None if colors._all_stale else colors._pairs.stale
        colors._all_stale, colors._pairs.stale = False, set()
        row_sets = [set(attrs) for _, attrs in self._shown]
        restyled = self.pen.restyle(set().union(*row_sets) - {_UNKNOWN}, pairs)
        for y, (present, (_, attrs)) in enumerate(zip(row_sets, self._shown, strict=True)):
            kept = present - restyled
            if len(kept) == len(present):
                continue
            end = attrs.index(attrs[-1]) if kept == {attrs[-1]} else len(attrs)
            if not kept or attrs[end:].count(attrs[-1]) == len(attrs) - end > 0:
                # The usual case: all of the row, or all up to its blank end.
                attrs[:end] = [_UNKNOWN] * end
            else:
                attrs[:], end = [_UNKNOWN if attr in restyled else attr for attr in attrs], len(attrs)
            widen(changed, y, 0, end)

    def _eraser(self, *preferred: int) -> tuple[Ink, int]:
        """The ink to erase with, and the attribute that the erased cells then have."""
        for attr in (*preferred, 0):
            if self.pen.can_erase_with(self.pen.inks[attr]):
                return self.pen.inks[attr], attr
        return self.pen.plain, _UNKNOWN

    def _clear(self, stage: Stage) -> dict[int, tuple[int, int]]:
        painter, entry, rows, cols = self._painter, self._entry, stage.rows, stage.cols
        stage.must_clear = False
        painter.rows, painter.cols = rows, cols
        self.pen.current = self.pen.unknown
        ink, attr = self._eraser(stage.attrs[-1][-1], stage.background[1])
        painter.use(ink)
        painter.set_region(0, rows - 1)
        if entry.has("clear"):
            painter.output.append(entry.text("clear"))
            painter.y = painter.x = 0
        else:
            attr = _UNKNOWN
        self._shown = [([" "] * cols, [attr] * cols) for _ in range(rows)]
        return dict.fromkeys(range(rows), (0, cols))

    def _scroll(self, stage: Stage, changed: dict[int, tuple[int, int]]) -> None:
        shown, cols = self._shown, stage.cols
        wanted = list(zip(stage.chars, stage.attrs, strict=True))
        for _ in range(_MAX_SCROLLS):
            differing = [y for y in sorted(changed) if wanted[y] != shown[y]]
            for y in changed.keys() - differing:
                del changed[y]
            found = find_scroll(shown, wanted, differing) if len(differing) > 2 else None
            if found is None:
                return
            top, bottom, count = found
            ink, attr = self._eraser(wanted[bottom if count > 0 else top][1][-1])
            if not self._painter.scroll(top, bottom, count, ink):
                return
            if any(map(self._entry.flag, ("da", "db", "ndscr"))):
                # Such a terminal may scroll old text back in.
                attr = _UNKNOWN
            blanks = [([" "] * cols, [attr] * cols) for _ in range(abs(count))]
            rows = shown[top : bottom + 1]
            shown[top : bottom + 1] = rows[count:] + blanks if count > 0 else blanks + rows[:count]
            for y in range(top, bottom + 1):
                changed.pop(y, None)
            exposed = range(bottom + 1 - count, bottom + 1) if count > 0 else range(top, top - count)
            changed.update(dict.fromkeys(exposed, (0, cols)))

    def _erase_bottom(self, stage: Stage, changed: dict[int, tuple[int, int]]) -> None:
        """Erase blank rows at the bottom together, where several of them have changed."""
        if len(changed) < 2:
            return
        attr = stage.attrs[-1][-1]
        blank = ([" "] * stage.cols, [attr] * stage.cols)
        top = stage.rows
        while top and (stage.chars[top - 1], stage.attrs[top - 1]) == blank:
            top -= 1
        rows = [y for y in changed if y >= top]
        if len(rows) > 1 and self._entry.has("ed") and self.pen.can_erase_with(self.pen.inks[attr]):
            self._painter.move(min(rows), 0)
            self._painter.use(self.pen.inks[attr])
            self._painter.output.append(self._entry.text("ed"))
            for y in range(min(rows), stage.rows):
                self._shown[y] = (blank[0][:], blank[1][:])
                changed.pop(y, None)

    def _update_row(self, y: int, start: int, end: int, chars: list[str], attrs: list[int]) -> None:
        painter, old = self._painter, self._shown[y]
        if end - start == 1 and chars[start] in self._plain and old[0][start] in NARROW:
            # One narrow character in place of another, as after a keystroke, cannot affect its neighbours.
            char, attr = chars[start], attrs[start]
            if char != old[0][start] or attr != old[1][start]:
                old[0][start], old[1][start] = char, attr
                painter.paint(y, start, end, chars, attrs, "")
            return
        if end - start <= _SHORT:
            nearby = chars[start - 1 if start else 0 : end + 1]
            if is_simple(nearby, "".join(nearby), self._encoding):
                for left, right in changed_spans(old, (chars, attrs), start, end):
                    painter.paint(y, left, right, chars, attrs, "")
                old[0][start:end], old[1][start:end] = chars[start:end], attrs[start:end]
                return
        # Copies, which become the shown row: another thread may be staging meanwhile.
        chars, attrs = chars[:], attrs[:]
        cols, text = len(chars), "".join(chars)
        body = text.rstrip(" ")
        used = cols - (len(text) - len(body))
        if not (len(text) == cols and body.isascii() and body.isprintable()):
            chars[:used] = displayable(chars[:used], body, self._encoding)
            start, end = 0, cols
        self._shown[y] = new = (chars, attrs)
        tail = max(cols - blank_tail(cols - used, attrs), start)
        erases = end - tail > 3 and painter.can_erase_line(attrs[-1])
        stop = tail if erases else end
        if start < stop:
            is_all_new = old[1][start] == _UNKNOWN and old[1][start:stop].count(_UNKNOWN) == stop - start
            for left, right in [(start, stop)] if is_all_new else changed_spans(old, new, start, stop):
                # A wide character is sent whole.
                left -= not chars[left]
                right += right < cols and not chars[right]
                painter.paint(y, left, right, chars, attrs, body if stop <= used else text)
        if erases and (old[0][stop:] != chars[stop:] or old[1][stop:] != attrs[stop:]):
            painter.erase_line(y, stop, attrs[-1])
