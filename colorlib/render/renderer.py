"""Remember what the terminal shows, and work out what turns that into the staged frame."""

from __future__ import annotations

from operator import sub

from colorlib.color.attributes import pair_of
from colorlib.color.state import ColorState
from colorlib.render.painter import Painter
from colorlib.render.pen import Ink, Pen
from colorlib.render.rows import UNKNOWN, ShownRows
from colorlib.render.scrolling import find_scroll
from colorlib.terminfo import Entry
from colorlib.window.draft import Stroke
from colorlib.window.stage import Stage, widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

_MAX_SCROLLS = 4


def _has_neighbours(rows: list[int]) -> bool:
    """Whether three of these rows are close together, as in any scroll that is worth making."""
    return min(map(sub, rows[2:], rows), default=5) <= 4


class Renderer:
    def __init__(self, entry: Entry, colors: ColorState, encoding: str, settings: Mapping[str, str]) -> None:
        """`settings` holds the environment variables that apply to this terminal."""
        self._entry = entry
        self._colors = colors
        self.pen = Pen(entry, colors, settings.get("COLORTERM", ""), bool(settings.get("NO_COLOR")))
        self._painter = Painter(entry, self.pen, encoding == "utf-8", settings.get("NCURSES_NO_UTF8_ACS"))
        self._shown = ShownRows(self._painter, encoding)
        #: The stage's draft at the last update, and the attribute of its blanks.
        self._shown_draft: list[list[Stroke] | None] = []
        self._shown_draft_attr = 0

    def render(self, stage: Stage, backdrop: int) -> str:
        """What to send for the stage's changes. `backdrop` is the attribute of the screen's background."""
        painter, pen, colors = self._painter, self.pen, self._colors
        painter.output = []
        changed, stage.changed = stage.changed, {}
        may_have_moved = len(changed) > 2
        if pen.is_colorless and (colors._pairs.stale or pen.backdrop_pair != pair_of(backdrop)):
            pen.backdrop_pair, colors._all_stale = pair_of(backdrop), True
        if colors._pairs.stale or colors._all_stale:
            self._recolor(stage, changed)
        if stage.must_clear:
            changed = self._clear(stage)
        elif may_have_moved:
            self._scroll(stage, changed)
            self._erase_bottom(stage, changed)
        if stage.corrupted:
            self._mark_corrupted(stage, changed)
        draft, shown = stage.draft, self._shown
        shown_draft = self._shown_draft if self._shown_draft_attr == stage.draft_attr else []
        for y in sorted(changed):
            strokes = draft[y]
            if strokes is None:
                start, end = changed[y]
                shown.update(y, start, end, stage.chars[y], stage.attrs[y])
            else:
                shown_strokes = shown_draft[y] if shown_draft else None
                shown.update_drafted(y, (stage.chars[y], stage.attrs[y]), strokes, stage.draft_attr, shown_strokes)
        self._shown_draft, self._shown_draft_attr = draft, stage.draft_attr
        if not stage.leave_cursor:
            y, x = stage.cursor
            if x != painter.x or y != painter.y:
                # The cursor of a window that overhangs the right edge wraps, as on ncurses.
                painter.move(max(min(y + x // stage.cols, stage.rows - 1), 0), x % stage.cols)
        # Between frames the pen rests on pair 0, for programs that print for themselves.
        painter.output.append(pen.take(pen.inks[0]))
        return "".join(painter.output)

    def leave(self) -> str:
        """Turn attributes and colours off, and put the cursor at the start of the last row."""
        painter, pen = self._painter, self.pen
        painter.output = []
        painter.y, pen.current = -1, pen.unknown
        painter.use(pen.plain)
        if self._colors.COLORS and not pen.is_colorless:
            painter.output.append(self._entry.text("op"))
        if self._shown.rows:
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

    def _recolor(self, stage: Stage, changed: dict[int, tuple[int, int]]) -> None:
        colors, shown = self._colors, self._shown
        pairs = None if colors._all_stale else colors._pairs.stale
        colors._all_stale, colors._pairs.stale = False, set()
        surveys = [] if stage.must_clear else [shown.survey(y) for y in range(len(shown.rows))]
        visible = {survey.tail_attr for survey in surveys}.union(*(survey.text_attrs for survey in surveys))
        restyled = self.pen.restyle(visible - {UNKNOWN}, pairs)
        for y, survey in enumerate(surveys):
            if survey.tail_attr in restyled or not survey.text_attrs.isdisjoint(restyled):
                self._shown_draft = []
                if shown.recolor(y, restyled, y not in changed):
                    changed[y] = (0, stage.cols)

    def _mark_corrupted(self, stage: Stage, changed: dict[int, tuple[int, int]]) -> None:
        self._shown_draft = []
        self._painter.y, self.pen.current = -1, self.pen.unknown
        while stage.corrupted:
            y, (start, end) = stage.corrupted.popitem()
            self._shown.own(y)[1][start:end] = [UNKNOWN] * (end - start)
            widen(changed, y, start, end)

    def _eraser(self, *preferred: int) -> tuple[Ink, int]:
        """The ink to erase with, and the attribute that the erased cells then have."""
        for attr in (*preferred, 0):
            if self.pen.can_erase_with(self.pen.inks[attr]):
                return self.pen.inks[attr], attr
        return self.pen.plain, UNKNOWN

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
            attr = UNKNOWN
        self._shown.rows, self._shown_draft = [], []
        self._shown.blank(0, rows, attr)
        return dict.fromkeys(range(rows), (0, cols))

    def _scroll(self, stage: Stage, changed: dict[int, tuple[int, int]]) -> None:
        shown, cols = self._shown.rows, stage.cols
        wanted = list(zip(stage.chars, stage.attrs, strict=True))
        for _ in range(_MAX_SCROLLS):
            differing = [y for y in sorted(changed) if wanted[y] != shown[y]]
            for y in changed.keys() - differing:
                del changed[y]
            found = find_scroll(shown, wanted, differing) if _has_neighbours(differing) else None
            if found is None:
                return
            top, bottom, count = found
            ink, attr = self._eraser(wanted[bottom if count > 0 else top][1][-1])
            if not self._painter.scroll(top, bottom, count, ink):
                return
            if any(map(self._entry.flag, ("da", "db", "ndscr"))):
                # Such a terminal may scroll old text back in.
                attr = UNKNOWN
            exposed = self._shown.scroll(top, bottom, count, attr)
            self._shown_draft = []
            for y in changed.keys() & range(top, bottom + 1):
                del changed[y]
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
            self._shown.blank(min(rows), stage.rows, attr)
            for y in rows:
                del changed[y]
