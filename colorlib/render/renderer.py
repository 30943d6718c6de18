"""Remember what the terminal shows, and work out what turns that into the wanted frame."""

from __future__ import annotations

from collections.abc import Mapping
from operator import sub

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import PLAIN_TAG, Cells, split, to_bytes
from colorlib.cells.frozen import blanks, last_tag
from colorlib.cells.staging import StagedGrid
from colorlib.cells.tables import CellTables
from colorlib.color.fit import Fitter
from colorlib.color.state import ColorState
from colorlib.render.painter import Painter
from colorlib.render.pen import Ink, Pen
from colorlib.render.rows import ShownRows, find_scroll
from colorlib.render.spans import SpanEncoder
from colorlib.render.traits import Legibility, Traits
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from colorlib.render.papers import Papers

    class Wanted(Protocol):
        """A frame to show. The renderer takes the grid's marks, and resets `must_clear`."""

        grid: StagedGrid
        must_clear: bool
        cursor: tuple[int, int]
        leave_cursor: bool


_MAX_SCROLLS = 4


def _has_neighbours(rows: list[int]) -> bool:
    """Whether three of these rows are close together, as in any scroll that is worth making."""
    return min(map(sub, rows[2:], rows), default=5) <= 4


class Renderer:
    """Turns each frame into text for the terminal. It only reads the colour state, and owns the caches made from it.

    One that was interrupted is not used again.
    """

    def __init__(
        self,
        entry: Entry,
        tables: CellTables,
        colors: ColorState,
        traits: Traits,
        encoding: str,
        settings: Mapping[str, str],
        legibility: Legibility,
    ) -> None:
        """`settings` holds the environment variables that apply."""
        self._entry = entry
        self._tables = tables
        self._colors = colors
        self._fitter = Fitter(colors.palette, traits.depth.is_exact, traits.own_colors)
        self._has_few_colors = not self._fitter.is_exact and self._fitter.size >= 8
        self.pen = Pen(entry, tables, colors, self._fitter, bool(settings.get("NO_COLOR")), legibility)
        spans = SpanEncoder(entry, self.pen, encoding, settings.get("NCURSES_NO_UTF8_ACS"), colors.is_adaptive)
        self._painter = Painter(entry, self.pen, spans)
        self._shown = ShownRows(self._painter, traits.counting)
        #: The grid that was last painted whole. Any other may have another size.
        self._grid: StagedGrid | None = None
        #: What the caches were made from: the numbers in cells, and the colour state with its default colours.
        self._epoch_number = -1
        self._version: object = None
        self._defaults = colors.drawn_pair(0)
        #: From `start_color` until something is painted: how each tag on the screen was drawn.
        self._inks_before_color: dict[str, object] = {}
        self._papers: Papers | None = None
        self._cursor_in_zone: tuple[int, int] | None = None

    def render(self, wanted: Wanted, backdrop: int) -> str:
        """What to send for a frame's changes. `backdrop` is the attribute of the page's background."""
        pinned = self._tables.epoch
        painter = self._painter
        pen = self.pen
        painter.output = []
        grid = wanted.grid
        changed = grid.changed
        grid.changed = set()
        corrupted = grid.corrupted
        lines = grid.lines
        had_frame = grid is self._grid and not wanted.must_clear
        may_have_moved = len(changed) > 2
        if self._epoch_number != pinned.number:
            self._forget_numbers(pinned.number)
        if self._version is not self._colors.version:
            self._follow_colors(changed)
        if self._inks_before_color and (changed or corrupted or not had_frame):
            self._inks_before_color = {}
        if pen.is_colorless or (self._colors.has_fitted_backgrounds and self._has_few_colors):
            self._keep_apart(lines, backdrop, changed)
        if not had_frame:
            self._grid = grid
            wanted.must_clear = False
            corrupted.clear()
            changed.clear()
            self._repaint(lines, backdrop)
        elif may_have_moved:
            rows = list(map(to_bytes, lines))
            self._scroll(rows, changed)
            self._erase_bottom(rows, changed)
        while corrupted:
            y, (start, end) = corrupted.popitem()
            painter.y = -1
            pen.current = pen.unknown
            self._shown.forget_span(y, start, end)
            changed.add(y)
        for y in sorted(changed):
            self._shown.update(y, to_bytes(lines[y]))
        if not wanted.leave_cursor:
            self._place_cursor(*wanted.cursor)
        # Between frames the pen rests on pair 0, for programs that print for themselves.
        if painter.output and pen.current is not pen.inks[PLAIN_TAG]:
            painter.use(pen.inks[PLAIN_TAG])
        if pen.lacks_pairs:
            # A new pen lends the terminal's pairs only to the tags that are still on the screen.
            pen.is_spent |= had_frame
            pen.lacks_pairs = False
        return "".join(painter.output)

    def _place_cursor(self, y: int, x: int) -> None:
        painter = self._painter
        if y in self._shown.irregular:
            if painter.output or painter.y >= 0 or self._cursor_in_zone != (y, x):
                self._cursor_in_zone = (y, x) if self._shown.put_cursor(y, x) else None
            if self._cursor_in_zone:
                return
        if x != painter.x or y != painter.y:
            # The cursor of a window that overhangs the right edge wraps, as on ncurses.
            painter.move(max(min(y + x // painter.cols, painter.rows - 1), 0), x % painter.cols)

    def can_send_pixels(self, kind: int) -> bool:
        return not self._painter.scrolls_at_corner and bool(load("colorlib.render.pixels").template_for(self.pen, kind))

    def assume_shown(self, rows: list[bytes]) -> None:
        """Take it that something else has drawn these rows on the terminal, and left the cursor anywhere."""
        self._forget_numbers(self._tables.epoch.number)
        self._shown.rows = rows
        self._shown.irregular = set(range(len(rows)))
        self._painter.y = -1
        self.pen.current = self.pen.unknown
        # The pen repaints the cells of a changed pair only for the tags that it has looked up.
        for row in self._shown.rows:
            for tag in set(split(row)[1]):
                self.pen.inks[tag]

    def leave(self, rows: int) -> str:
        """Turn attributes and colours off. If it has drawn on `rows` rows, put the cursor at the start of the last."""
        painter = self._painter
        pen = self.pen
        painter.output = []
        painter.y = -1
        pen.current = pen.unknown
        painter.use(pen.plain)
        if self._colors.COLORS and not pen.is_colorless:
            painter.output.append(self._entry.text("op"))
        if rows:
            # `csr` can only name the rows that curses used, and the terminal may have more.
            if self._entry.text("csr", 0, 1) == "\x1b[1;2r":
                painter.output.append("\x1b[r")
            painter.move(rows - 1, 0)
            if pen.inks[PLAIN_TAG].bg:
                painter.output.append(self._entry.text("el"))
        return "".join(painter.output)

    def start_color(self, backdrop: int) -> str:
        """Later cells are drawn in colour. As on ncurses, those already shown stay as they are."""
        self._forget_numbers(self._tables.epoch.number)
        self.pen.backdrop = self._colors.drawn(backdrop)[1]
        self._defaults = self._colors.drawn_pair(0)
        self._inks_before_color = {tag: ink.signature() for tag, ink in self.pen.inks.items()}
        self.pen.recolor(True)
        self.pen.current = self.pen.unknown
        return "" if self.pen.is_colorless else self._entry.text("op")

    def _forget_numbers(self, epoch_number: int) -> None:
        self._epoch_number = epoch_number
        self._papers = None
        self._shown.forget_encodings()
        self.pen.keep(set().union(*(split(row)[1] for row in set(self._shown.rows))))

    def _follow_colors(self, changed: set[int]) -> None:
        version = self._colors.version
        self._papers = None
        defaults = self._colors.drawn_pair(0)
        self._recolor(self._fitter.follow_palette() or defaults != self._defaults, changed)
        self._defaults = defaults
        self._version = version

    def _recolor(self, is_everything: bool, changed: set[int]) -> None:
        if recolored := self.pen.recolor(is_everything):
            self._shown.forget_encodings()
            # `use_default_colors` often gives text back the ink that the terminal still shows.
            recolored -= {
                tag for tag, signature in self._inks_before_color.items() if self.pen.inks[tag].signature() == signature
            }
            for y in range(len(self._shown.rows)):
                if self._shown.forget(y, recolored):
                    changed.add(y)

    def _keep_apart(self, lines: list[Cells], backdrop: int, changed: set[int]) -> None:
        """Have the pen draw each highlight of this frame so that it shows."""
        pen = self.pen
        page = self._colors.drawn(backdrop)[1]
        is_new_page = page != pen.backdrop
        pen.backdrop = page
        if self._papers is None:
            self._papers = load("colorlib.render.papers").Papers(pen)
        looks = self._papers.looks(list(map(to_bytes, lines)))
        if looks != pen.looks or (is_new_page and pen.is_colorless):
            pen.looks = looks
            self._recolor(True, changed)

    def _eraser(self, *preferred: str) -> tuple[Ink, str | None]:
        """The ink to erase with, of the first of these tags that can, and the tag of the blanks that it leaves."""
        for tag in (*preferred, PLAIN_TAG):
            if self.pen.inks[tag].erases:
                return self.pen.inks[tag], tag
        return self.pen.plain, None

    def _repaint(self, lines: list[Cells], backdrop: int) -> None:
        painter = self._painter
        entry = self._entry
        painter.rows = rows = len(lines)
        painter.cols = len(lines[0])
        self.pen.current = self.pen.unknown
        ink, blank = self._eraser(last_tag(to_bytes(lines[-1])), chr(self._tables.attributes[backdrop]))
        painter.use(ink)
        painter.set_region(0, rows - 1)
        if entry.has("clear"):
            painter.output.append(entry.text("clear"))
            painter.y = painter.x = 0
        else:
            blank = None
        self._shown.repaint(lines, blank)

    def _scroll(self, rows: list[bytes], changed: set[int]) -> None:
        shown = self._shown.rows
        for _ in range(_MAX_SCROLLS):
            changed.difference_update([y for y in changed if rows[y] == shown[y]])
            differing = sorted(changed)
            found = find_scroll(shown, rows, differing) if _has_neighbours(differing) else None
            if found is None:
                return
            top, bottom, count, matching = found
            ink, blank = self._eraser(last_tag(rows[bottom if count > 0 else top]))
            if not self._painter.scroll(top, bottom, count, ink):
                return
            if any(map(self._entry.flag, ("da", "db", "ndscr"))):
                # Such a terminal may scroll old text back in.
                blank = None
            self._shown.scroll(top, bottom, count, blank)
            changed.update(range(top, bottom + 1))
            changed.difference_update(matching)

    def _erase_bottom(self, rows: list[bytes], changed: set[int]) -> None:
        """Erase blank rows at the bottom together, where several of them have changed."""
        blank = last_tag(rows[-1])
        empty = blanks(blank, self._painter.cols)
        top = len(rows)
        while top and rows[top - 1] == empty:
            top -= 1
        erased = changed.intersection(range(top, len(rows)))
        if len(erased) > 1 and self._entry.has("ed") and (ink := self.pen.inks[blank]).erases:
            self._painter.move(min(erased), 0)
            self._painter.use(ink)
            self._painter.output.append(self._entry.text("ed"))
            self._shown.blank(min(erased), len(rows), blank)
            changed.difference_update(erased)
