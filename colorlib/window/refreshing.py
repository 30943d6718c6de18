"""Copy a window's changes to the stage, and the marks that say what has changed."""

from __future__ import annotations

from colorlib.arguments import c_bool, c_int, check_count
from colorlib.errors import error
from colorlib.window.canvas import MOVED, Canvas
from colorlib.window.glyphs import is_wide
from colorlib.window.interruption import interrupts_a_window
from colorlib.window.stage import widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

    from colorlib.window.draft import Draft


class Refreshing(Canvas):
    __slots__ = ()

    if TYPE_CHECKING:

        @overload
        def refresh(self) -> None: ...
        @overload
        def refresh(
            self, pminrow: int, pmincol: int, sminrow: int, smincol: int, smaxrow: int, smaxcol: int, /
        ) -> None: ...

    def refresh(self, *arguments: Any) -> None:
        """refresh([pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol]): show a window or a pad."""
        if arguments or self._is_pad:
            self.noutrefresh(*arguments)
        else:
            self._stage_window()
        self._host.update()

    if TYPE_CHECKING:

        @overload
        def noutrefresh(self) -> None: ...
        @overload
        def noutrefresh(
            self, pminrow: int, pmincol: int, sminrow: int, smincol: int, smaxrow: int, smaxcol: int, /
        ) -> None: ...

    def noutrefresh(self, *arguments: Any) -> None:
        """Like `refresh`, but the terminal changes only at `doupdate`."""
        check_count("refresh", arguments, 0, 6)
        view = [c_int(number) for number in arguments]
        if not self._is_pad:
            if view:
                raise TypeError("refresh() takes no arguments for a window that is not a pad (6 given)")
            self._stage_window()
        elif not view:
            raise error("refresh() for a pad requires 6 arguments")
        elif not self._stage_pad(*view):
            raise error("prefresh() returned ERR: the rectangle is empty or leaves the screen")

    def _stage(self) -> bool:
        if self._is_pad:
            return self._stage_pad(*self._pad_view)
        self._stage_window()
        return True

    def _stage_window(self) -> None:
        stage = self._host.stage
        if self._draft or self._shown_draft:
            # Rows cannot be lent while an interrupted call may be about to change them.
            if interrupts_a_window():
                self._leave_draft()
            else:
                self._settle()
        if self._parent is not None:
            self.syncdown()
        top, across, left, touched = self._begin_y, self._begin_x, self._left, self._touched
        was_all_touched, self._is_all_touched = self._is_all_touched, False
        if was_all_touched and not top and not across and stage.is_covered_by(self._char_rows, self._cols):
            touched.clear()
            if draft := self._shown_draft:
                self._lend_rows(draft)
            else:
                stage.put_all(self._char_rows, self._attr_rows)
        cols = stage.cols - across if across + self._cols > stage.cols else self._cols
        # Each row is popped, and the list is a copy, so that another thread may draw meanwhile.
        for y in [*touched]:
            if not 0 <= y + top < stage.rows:
                continue
            start, end = touched.pop(y, (0, 0))
            if end > cols:
                end = cols
            if start < end:
                chars = self._char_rows[y]
                if end - start == 1 and " " <= (char := chars[left + start]) < "\x7f":
                    stage.put_ascii(y + top, across + start, char, self._attr_rows[y][left + start])
                    continue
                if not chars[left + start] and left + start and across + start:
                    start -= 1
                if end < cols and not " " <= (last := chars[left + end - 1]) < "\x7f" and (not last or is_wide(last)):
                    # After a wide character, ncurses copies on up to the next one.
                    end = next((x for x in range(end, cols) if is_wide(chars[left + x])), cols)
                stage.put(
                    y + top,
                    across + start,
                    chars[left + start : left + end],
                    self._attr_rows[y][left + start : left + end],
                )
        stage.background = (self._background_char, self._background_attr)
        self._stage_cursor(top + self._y, across + self._x, True)

    def _lend_rows(self, draft: Draft) -> None:
        stage = self._host.stage
        self._is_lent = True
        stage.borrow(self._char_rows, self._attr_rows, draft, self._draft_attr)
        if self._shown_draft is not draft:
            # A signal handler came between, so the stage takes copies of its own and is repainted.
            stage.resize(stage.rows, stage.cols)
            self._leave_draft()
            stage.put_all(self._char_rows, self._attr_rows)

    def _stage_pad(self, from_y: int, from_x: int, top: int, left: int, bottom: int, right: int) -> bool:
        stage = self._host.stage
        from_y, from_x, top, left = max(from_y, 0), max(from_x, 0), max(top, 0), max(left, 0)
        bottom, right = min(bottom, top + self._rows - 1 - from_y), min(right, left + self._cols - 1 - from_x)
        if not (top <= bottom < stage.rows and left <= right < stage.cols):
            return False
        start = self._left + from_x
        columns = slice(start, start + right - left + 1)
        for y in range(from_y, from_y + bottom - top + 1):
            chars = self._chars[y][columns]
            if from_x and not chars[0]:
                chars[0] = " "
            stage.put(y - from_y + top, left, chars, self._attrs[y][columns])
            self._touched.pop(y, None)
        self._is_all_touched = False
        self._begin_y, self._begin_x = top, left
        self._pad_view = (from_y, from_x, top, left, bottom, right)
        y, x = self._y - from_y + top, self._x - from_x + left
        self._stage_cursor(y, x, top <= y <= bottom and left <= x <= right)
        return True

    def _stage_cursor(self, y: int, x: int, is_visible: bool) -> None:
        stage = self._host.stage
        self._flags &= ~MOVED
        if self._clears:
            self._clears, stage.must_clear = False, True
        stage.leave_cursor = self._leaves_cursor
        if is_visible and not self._leaves_cursor:
            stage.cursor = (y, x)

    def touchwin(self) -> None:
        """Mark every cell as changed."""
        self._touch_rows(0, self._rows)

    def untouchwin(self) -> None:
        """Mark every cell as unchanged."""
        self._settle()
        self._is_all_touched = False
        self._touched.clear()

    def touchline(self, start: int, count: int, changed: bool | int = True, /) -> None:
        """Mark `count` lines as changed, or as unchanged."""
        start, count, changed = c_int(start), c_int(count), c_bool(changed)
        if count < 0 or not 0 <= start < self._rows:
            raise error(f"wtouchln() returned ERR: no {count} lines start at line {start} of {self._rows}")
        end = min(start + count, self._rows)
        if changed:
            self._touch_rows(start, end)
        else:
            self._settle()
            self._is_all_touched = False
            for y in range(start, end):
                self._touched.pop(y, None)

    def is_wintouched(self) -> bool:
        """Whether the window has changed since its last refresh."""
        return bool(self._touched)

    def is_linetouched(self, line: int, /) -> bool:
        """Whether a line has changed since the last refresh."""
        line = c_int(line)
        if not 0 <= line <= self._rows:
            raise TypeError("is_linetouched: line number outside of boundaries")
        return line in self._touched

    def redrawln(self, beg: int, num: int, /) -> None:
        """Have the next refresh send these lines again, whatever the terminal is thought to show."""
        first, count, stage = max(c_int(beg), 0), c_int(num), self._host.stage
        self.touchline(first, count)
        top, left = self._begin_y, self._begin_x
        if not 0 <= top + first < stage.rows:
            raise error(f"wredrawln() returned ERR: line {first} is not on the screen")
        if left < stage.cols:
            for y in range(top + first, min(top + first + count, top + self._rows, stage.rows)):
                widen(stage.corrupted, y, left, min(left + self._cols, stage.cols))

    def redrawwin(self) -> None:
        """`redrawln` for the whole window."""
        self.redrawln(0, self._rows)

    def clearok(self, flag: bool | int, /) -> None:
        """Whether the next refresh repaints the whole terminal."""
        self._clears = bool(c_int(flag))

    def leaveok(self, flag: bool | int, /) -> None:
        """Whether a refresh may leave the terminal's cursor anywhere."""
        self._leaves_cursor = bool(c_int(flag))

    def immedok(self, flag: bool | int, /) -> None:
        """Whether each change refreshes the window."""
        self._immediate = bool(c_int(flag))
        self._choose_path()

    def syncok(self, flag: bool | int, /) -> None:
        """Whether each change calls `syncup`."""
        self._syncs = bool(c_int(flag))
        self._choose_path()

    def idlok(self, flag: bool | int, /) -> None:
        """Accepted for compatibility: the renderer scrolls the terminal whenever that is cheaper."""
        c_int(flag)

    def idcok(self, flag: bool | int, /) -> None:
        """Accepted for compatibility: the picture is the same either way."""
        c_int(flag)
