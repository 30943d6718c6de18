"""The emulator as a test's terminal: which types it can be, and its notes on what was printed and where frames end."""

import io
from collections.abc import Sequence
from typing import Any

from colorlib import terminfo
from colorlib.base.unpatched import now
from colorlib.color.attributes import A_BOLD, pair_bits
from colorlib.color.palette import palette_size
from colorlib.color.rgb import DEFAULT, xterm_palette
from colorlib.device.base import StreamDevice
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.row import Row
from colorlib.emulator.screen import ALL, TO_END, TO_START, Emulator
from colorlib.engine.terminal import Terminal
from colorlib.themes.theme import Theme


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


# Terminal types

#: One for each depth: direct colour, 256, 16, 8 and monochrome.
DEPTHS = ("xterm-direct", "xterm-256color", "xterm-16color", "xterm", "vt100")
_KNOWN = (*DEPTHS, "tmux-256color", "screen-256color", "linux")


def showable_entry(term: str) -> terminfo.Entry:
    advice = f"try {', '.join(_KNOWN)}"
    try:
        entry = terminfo.load(term, prefer_builtin=True)
    except terminfo.TerminfoError as problem:
        raise ValueError(f"{problem}; {advice}") from None
    if term not in _KNOWN and not _shows_test_card(entry):
        raise ValueError(f"the emulator cannot show terminal type {term!r}; {advice}")
    return entry


def emulator_for(entry: terminfo.Entry, size: tuple[int, int], theme: Theme) -> WatchedEmulator:
    palette = dict(enumerate(xterm_palette(88)[16:], 16)) if palette_size(entry) == 88 else None
    return WatchedEmulator(*size, palette, theme, entry)


def _shows_test_card(entry: terminfo.Entry) -> bool:
    """Draw lines, colours, bold and a scroll with this entry, and see whether they arrive."""
    if entry.text("cup", 1, 2) != "\x1b[2;3H" or entry.has("scp") or entry.flag("hls"):
        return False
    output = io.BytesIO()
    emulator = WatchedEmulator(8, 40)
    terminal = Terminal(entry, StreamDevice(output), {}, (8, 40))
    window = terminal.stdscr
    colors = terminal.colors
    colors.start_color()
    wanted = (palette_size(entry) - 1, 1) if colors.COLORS else (DEFAULT, DEFAULT)
    if colors.COLORS:
        colors.init_pair(1, max(wanted[0], 0), 1 % colors.COLORS)
    for first in (0, 1):
        for y in range(6):
            window.addstr(y, 2, str(y + first) * 30, pair_bits(1))
        window.hline(6, 0, 0, 3)
        window.addstr(7, 1, "b", A_BOLD)
        window.refresh()
    Decoder(emulator).feed(output.getvalue())
    lines = [*("  " + str(y + 1) * 30 for y in range(6)), "───", " b"]
    return emulator.frame().lines() == lines and emulator.frame().renditions[0][2][:3] == (*wanted, 0)
