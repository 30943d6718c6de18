"""pyte's screen, mended to show what xterm shows.

pyte keeps the cursor, margins, modes, tab stops and character sets. The cells are ours, because
pyte's lose colour indexes, dim and invisible.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import pyte
from pyte import charsets, modes

from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.widths import width
from colorlib.color.rgb import RGB
from colorlib.color.sgr import Rendition, apply_sgr
from colorlib.emulator.frame import PLAIN, Frame
from colorlib.memo import Memo

_ALTERNATE_SCREENS = (47, 1047, 1049)
#: The DEC private modes that decide what keys and the mouse send.
_INPUT_MODES = (1, 9, 1000, 1002, 1003, 1006)
_PYTE_PRIVATE_MODES = (modes.DECAWM, modes.DECOM, modes.DECTCEM)
_LINE_DRAWING = {code: charsets.VT100_MAP[code] for code in (*b"+,-.0", *range(0x60, 0x7F))}
_MAX_REPLIES = 4096
_RENDITIONS = Memo[tuple[Rendition, str], Rendition](lambda key: apply_sgr(*key))

Grid = tuple[list[list[str]], list[list[Rendition]]]


class Emulator(pyte.Screen):
    def __init__(self, rows: int, cols: int, palette: Mapping[int, RGB] | None = None) -> None:
        """`palette` holds the colours in which this terminal starts out unlike xterm's 256."""
        self._initial_palette = dict(palette or {})
        #: Answers to the program's queries, which the owner passes on as input.
        self.replies = b""
        #: Receives the text of each application program command.
        self.on_command: Callable[[str], None] = lambda text: None
        super().__init__(cols, rows)

    def reset(self) -> None:
        """RIS."""
        self.rendition = PLAIN
        self.palette = dict(self._initial_palette)
        self.input_modes: set[int] = set()
        self.chars, self.pens = self._blank_grid()
        self._main_screen: Grid | None = None
        self._saved: tuple[int, int, Rendition, int, list[bool]] | None = None
        self._draws_lines = [False, False]
        self._last_char = ""
        super().reset()

    def _blank_grid(self) -> Grid:
        rows, cols = range(self.lines), self.columns
        return [[" "] * cols for _ in rows], [[PLAIN] * cols for _ in rows]

    @property
    def is_alternate(self) -> bool:
        return self._main_screen is not None

    def frame(self) -> Frame:
        cursor = None if self.cursor.hidden else (self.cursor.y, min(self.cursor.x, self.columns - 1))
        return Frame.of(self.chars, self.pens, cursor, self.palette)

    def resize(self, lines: int | None = None, columns: int | None = None) -> None:
        self.lines, self.columns = lines or self.lines, columns or self.columns
        for chars, pens in filter(None, ((self.chars, self.pens), self._main_screen)):
            new_chars, new_pens = self._blank_grid()
            for y, row in enumerate(chars[: self.lines]):
                self._split_wide(row, self.columns)
                kept = min(len(row), self.columns)
                new_chars[y][:kept], new_pens[y][:kept] = row[:kept], pens[y][:kept]
            chars[:], pens[:] = new_chars, new_pens
        self.margins = None
        self.tabstops = set(range(8, self.columns, 8))
        self.ensure_hbounds()
        self.ensure_vbounds()

    def draw(self, data: str) -> None:
        """Print text. The cursor rests past the last column until another character wraps it."""
        if self._draws_lines[self.charset]:
            data = data.translate(_LINE_DRAWING)
        cursor = self.cursor
        is_narrow = data.isascii() or set(map(width, set(data))) == {1}
        if is_narrow and cursor.x + len(data) <= self.columns and modes.IRM not in self.mode:
            self._store(list(data))
            self._last_char = data[-1]
            return
        for char in data:
            columns = width(char)
            if columns == 0:
                self._combine(char)
            elif 0 < columns <= self.columns:
                if cursor.x + columns > self.columns and modes.DECAWM in self.mode:
                    self.next_line()
                cursor.x = min(cursor.x, self.columns - columns)
                if modes.IRM in self.mode:
                    self.insert_characters(columns)
                self._store([char, ""][:columns])
                self._last_char = char

    def _store(self, cells: list[str]) -> None:
        y, x = self.cursor.y, self.cursor.x
        self._replace(y, x, x + len(cells), cells, self.rendition)
        self.cursor.x = x + len(cells)

    def _replace(self, y: int, start: int, end: int, cells: list[str], pen: Rendition) -> None:
        row = self.chars[y]
        self._split_wide(row, start)
        self._split_wide(row, end)
        row[start:end] = cells
        self.pens[y][start:end] = [pen] * len(cells)

    @staticmethod
    def _split_wide(row: list[str], x: int) -> None:
        """Blank the wide character, if any, that lies across the left edge of column `x`."""
        if x < len(row) and not row[x]:
            row[x - 1] = row[x] = " "

    def _combine(self, mark: str) -> None:
        row, x = self.chars[self.cursor.y], self.cursor.x - 1
        if x >= 0:
            x -= not row[x]
            row[x] = (row[x] + mark)[:MAX_CLUSTER]

    def repeat_last(self, count: int = 0) -> None:
        """REP. As in tmux, it stops at the right edge."""
        if text := self._last_char * min(count or 1, self.columns - self.cursor.x):
            self.draw(text)

    def _eraser(self) -> Rendition:
        """Erased cells take the current colours, and no attributes."""
        return Rendition(self.rendition.fg, self.rendition.bg)

    def _erase(self, y: int, start: int, end: int) -> None:
        self._replace(y, start, end, [" "] * (end - start), self._eraser())

    def erase_characters(self, count: int | None = None) -> None:
        """ECH."""
        self._erase(self.cursor.y, self.cursor.x, min(self.cursor.x + (count or 1), self.columns))

    def erase_in_line(self, how: int = 0, private: bool = False) -> None:
        """EL."""
        if how < 3:
            self._erase(self.cursor.y, 0 if how else self.cursor.x, self.cursor.x + 1 if how == 1 else self.columns)

    def erase_in_display(self, how: int = 0, *args: Any, **kwargs: Any) -> None:
        """ED. Mode 3 clears the scrollback alone."""
        if how < 3:
            self.erase_in_line(how)
            for y in range(0 if how else self.cursor.y + 1, self.cursor.y if how == 1 else self.lines):
                self._erase(y, 0, self.columns)

    def insert_characters(self, count: int | None = None) -> None:
        """ICH."""
        y, x = self.cursor.y, self.cursor.x
        count = min(count or 1, self.columns - x)
        self._replace(y, self.columns - count, self.columns, [], PLAIN)
        self._replace(y, x, x, [" "] * count, self._eraser())

    def delete_characters(self, count: int | None = None) -> None:
        """DCH."""
        y, x = self.cursor.y, self.cursor.x
        count = min(count or 1, self.columns - x)
        self._replace(y, x, x + count, [], PLAIN)
        self._replace(y, self.columns - count, self.columns - count, [" "] * count, self._eraser())

    def _region(self) -> tuple[int, int]:
        return self.margins or (0, self.lines - 1)

    def _shift(self, top: int, count: int) -> None:
        """Move the rows from `top` to the bottom margin up by `count`, or down if it is negative."""
        end = self._region()[1] + 1
        lines = min(abs(count), end - top)
        layers: Any = (self.chars, " "), (self.pens, self._eraser())
        for grid, blank in layers:
            blanks = [[blank] * self.columns for _ in range(lines)]
            grid[top:end] = grid[top + lines : end] + blanks if count > 0 else blanks + grid[top : end - lines]

    def scroll_up(self, count: int = 0) -> None:
        """SU."""
        self._shift(self._region()[0], count or 1)

    def scroll_down(self, count: int = 0) -> None:
        """SD."""
        self._shift(self._region()[0], -(count or 1))

    def insert_lines(self, count: int | None = None) -> None:
        """IL."""
        self._shift_at_cursor(-(count or 1))

    def delete_lines(self, count: int | None = None) -> None:
        """DL."""
        self._shift_at_cursor(count or 1)

    def _shift_at_cursor(self, count: int) -> None:
        top, bottom = self._region()
        if top <= self.cursor.y <= bottom:
            self._shift(self.cursor.y, count)
            self.carriage_return()

    def index(self) -> None:
        """IND."""
        if self.cursor.y == self._region()[1]:
            self.scroll_up()
        else:
            self.cursor_down()

    def reverse_index(self) -> None:
        """RI."""
        if self.cursor.y == self._region()[0]:
            self.scroll_down()
        else:
            self.cursor_up()

    def next_line(self) -> None:
        """NEL."""
        self.carriage_return()
        self.index()

    def cursor_up(self, count: int | None = None) -> None:
        """CUU. A margin stops only a cursor that is inside it."""
        top = self._region()[0]
        self.cursor.y = max(self.cursor.y - (count or 1), top if self.cursor.y >= top else 0)

    def cursor_down(self, count: int | None = None) -> None:
        """CUD."""
        bottom = self._region()[1]
        self.cursor.y = min(self.cursor.y + (count or 1), bottom if self.cursor.y <= bottom else self.lines - 1)

    def cursor_to_line(self, line: int | None = None) -> None:
        """VPA."""
        self.cursor_position(line, self.cursor.x + 1)

    def back_tab(self, count: int = 0) -> None:
        """CBT."""
        stops = [0, *sorted(stop for stop in self.tabstops if stop < self.cursor.x)]
        self.cursor.x = stops[max(len(stops) - (count or 1), 0)]

    def set_margins(self, top: int | None = None, bottom: int | None = None) -> None:
        """DECSTBM. A missing parameter means the edge of the screen."""
        super().set_margins(top or 1, bottom or self.lines)

    def save_cursor(self) -> None:
        """DECSC. There is one saved cursor, not a stack."""
        self._saved = (self.cursor.y, self.cursor.x, self.rendition, self.charset, self._draws_lines[:])

    def restore_cursor(self) -> None:
        """DECRC."""
        saved = self._saved or (0, 0, PLAIN, 0, [False, False])
        self.cursor.y, self.cursor.x, self.rendition, self.charset = saved[:4]
        self._draws_lines = saved[4][:]
        self.ensure_hbounds()
        self.ensure_vbounds()

    def define_charset(self, code: str, mode: str) -> None:
        """SCS. The line-drawing set works in UTF-8 too."""
        self._draws_lines[mode == ")"] = code == "0"

    def set_rendition(self, parameters: str) -> None:
        """SGR."""
        self.rendition = _RENDITIONS[self.rendition, parameters]

    def switch_mode(self, number: int, is_private: bool, is_on: bool) -> None:
        """SM, RM, DECSET and DECRST."""
        is_pytes = number << 5 in _PYTE_PRIVATE_MODES if is_private else number in (modes.IRM, modes.LNM)
        if is_pytes:
            (self.set_mode if is_on else self.reset_mode)(number, private=is_private)
        elif is_private and number in _INPUT_MODES:
            (self.input_modes.add if is_on else self.input_modes.discard)(number)
        elif is_private and number in _ALTERNATE_SCREENS and is_on != self.is_alternate:
            if number == 1049:
                (self.save_cursor if is_on else self.restore_cursor)()
            shown = self.chars, self.pens
            self.chars, self.pens = self._main_screen or self._blank_grid()
            self._main_screen = shown if is_on else None

    def reset_colors(self, indexes: list[int]) -> None:
        """OSC 104: these colours, or all."""
        for index in indexes or list(self.palette):
            self.palette.pop(index, None)
        self.palette = self._initial_palette | self.palette

    def report_device_status(self, mode: int = 0) -> None:
        """DSR."""
        if mode == 6:
            self.write_process_input(f"\x1b[{self.cursor.y + 1};{self.cursor.x + 1}R")
        else:
            super().report_device_status(mode)

    def write_process_input(self, data: str) -> None:
        if len(self.replies) < _MAX_REPLIES:
            self.replies += data.replace("\x9b", "\x1b[").encode()
