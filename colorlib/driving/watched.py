"""The emulator, with the notes that a driver keeps: what was printed, where input was typed, and where frames end."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from colorlib.base.unpatched import now
from colorlib.emulator.row import Row
from colorlib.emulator.screen import ALL, TO_END, TO_START, Emulator


class WatchedEmulator(Emulator):
    """The terminal of a program under test."""

    #: The number of the row on which input was last typed, counted as the scrollback does.
    input_row = -1
    #: Whether curses has the terminal. Not every terminal type shows that by an alternate screen.
    is_claimed = False
    #: When the program last left its full screen, unless it has one again or has had input since.
    left_at: float | None = None
    _glimpses = 0

    @property
    def is_printing(self) -> bool:
        return self.shown is self.main and not self.is_claimed

    def changed_modes(self) -> set[str]:
        # Between its frames, curses rests on the colours of pair 0.
        return super().changed_modes() - ({"text_style"} if self.is_claimed else set())

    # What has been printed

    def output(self) -> str:
        """The text printed on the main screen, with what has scrolled off or been cleared."""
        return self.scrollback.text([] if self.is_claimed else self._rows_in_use())

    def note_input(self) -> None:
        """Input is about to be typed. On a full screen, all that is printed after it counts as below that."""
        self.left_at = None
        if self.is_printing:
            self.input_row = self.scrollback.count + self.cursor.y
        else:
            self.input_row = self.scrollback.count + len(self._rows_in_use()) - 2

    def _note_erasure(self) -> None:
        """A prompt of several rows erases itself when it is answered, and its answer takes the place of the first."""
        if self.is_printing:
            self.input_row = min(self.input_row, self.scrollback.count + self.cursor.y)

    def erase_in_line(self, how: int = 0, private: bool = False) -> None:
        if how in (TO_START, ALL):
            self._note_erasure()
        super().erase_in_line(how)

    def erase_in_display(self, how: int = 0, *args: Any, **kwargs: Any) -> None:
        if how == TO_END and not self._is_sent_home():
            self._note_erasure()
        super().erase_in_display(how)

    def _rows_in_use(self) -> list[Row]:
        """The main screen down to its cursor, or to its last text if that is lower."""
        rows = self.main.rows
        cursor_y = self._main_cursor_y if self.is_alternate else self.cursor.y
        last_text = max((y for y, row in enumerate(rows) if row.length), default=0)
        return rows[: max(cursor_y, last_text) + 1]

    def _keep_screen(self) -> None:
        if not self.is_claimed:
            super()._keep_screen()

    def claim(self) -> None:
        """curses takes the terminal. What it draws is no output, even where there is no alternate screen."""
        if not self.is_claimed:
            self.scrollback.keep_text(self._rows_in_use())
            self.is_claimed = True
            self.left_at = None

    def release(self) -> None:
        """curses has given the terminal back."""
        self.is_claimed = False
        self.left_at = now()
        self.input_row = self.scrollback.count + self.cursor.y - 1
        self.scrollback.resume_at(self.cursor.y)
        for row in self.main.rows[self.cursor.y :]:
            row.length = 0
            row.wraps = False

    def _switch_screens(self, to_alternate: bool, clears: bool) -> None:
        super()._switch_screens(to_alternate, clears)
        self.left_at = None if to_alternate else now()

    # Frames that nobody announces

    def _before_change(self, rows: Sequence[Row], x: int = -1) -> None:
        """These rows are about to change from column `x` on.

        A frame is drawn from left to right. So a change that goes back over an earlier one starts another frame, and
        the text before it was shown, with no pause in which to see it. curses tells of its own frames.
        """
        for row in rows:
            glimpse, end = row.reached
            if glimpse == self._glimpses and x < end and not self.is_claimed:
                self._glimpses += 1
                self.on_frame(False)
                return

    def _row_to_change(self, start: int, end: int) -> Row:
        row = self.shown.rows[self.cursor.y]
        if start < row.reached[1]:
            self._before_change((row,), start)
        row.reached = self._glimpses, end
        return row

    def print_lines(self, lines: list[str], first: int) -> int:
        following = super().print_lines(lines, first)
        for row in self.shown.rows[first - following - 1 : -1]:
            row.reached = self._glimpses, row.length
        return following
