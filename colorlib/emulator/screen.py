"""pyte's screen, mended to show what xterm shows.

pyte keeps the cursor, margins, modes, tab stops and character sets. The cells are ours, because
pyte's lose colour indexes, dim and invisible.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple

import pyte
from pyte import charsets, modes

from colorlib.base import mouse_modes
from colorlib.base.escapes import SGR, control_sequence
from colorlib.base.memo import Memo
from colorlib.cells.counting import by_clusters, may_join
from colorlib.cells.widths import is_wide, width
from colorlib.color.rgb import RGB
from colorlib.color.sgr import Rendition, apply_sgr, parameter
from colorlib.emulator.frame import EXACT, PLAIN, UNCHANGED, Frame
from colorlib.emulator.row import CELLS, Buffer, Row
from colorlib.emulator.scrollback import Scrollback
from colorlib.input.keyboard_modes import KeyboardModes
from colorlib.terminfo import Entry, known
from colorlib.themes.theme import UNKNOWN, Theme

BRACKETED_PASTE = 2004
_SYNCHRONISED = 2026
_CLUSTERS = 2027
#: DEC private modes. 1048 saves the cursor, and 1049 does that and switches screens too.
_ALTERNATE_SCREENS = (47, 1047, 1049)
_CURSOR_SAVERS = (1048, 1049)
#: The DEC private modes that decide what keys and the mouse send.
APPLICATION_KEYS = 1
FOCUS_EVENTS = 1004
THEME_REPORTS = 2031
_INPUT_MODES = (APPLICATION_KEYS, *mouse_modes.TRACKING, mouse_modes.SGR, FOCUS_EVENTS, BRACKETED_PASTE, THEME_REPORTS)
_REVERSE_SCREEN = 5
_REVERSE_WRAP = 45
#: The modes that pyte keeps: (number, whether it is private) -> pyte's own number for it.
_PYTE_MODES = {
    (4, False): modes.IRM,
    (20, False): modes.LNM,
    (6, True): modes.DECOM,
    (7, True): modes.DECAWM,
    (25, True): modes.DECTCEM,
}
#: The parameters of ED and EL.
TO_END = 0
TO_START = 1
ALL = 2
_SCROLLBACK = 3
_LINE_DRAWING = {code: charsets.VT100_MAP[code] for code in range(0x60, 0x7F)}
#: The arrows and the block, which the Linux console has in that set, and xterm lacks.
_MORE_LINE_DRAWING = b"+,-.0"
#: The ways to go to the start of a row and erase it.
_WIPE = re.compile(r"\x1b\[2K(?:\r|\x1b\[[01]?G)|(?:\r|\x1b\[[01]?G)\x1b\[[02]?K")
_MAX_REPLIES = 1 << 14
_MAX_TITLES = 10
_RENDITIONS = Memo[tuple[Rendition, str], Rendition](lambda key: apply_sgr(*key))

#: (rendition, the parameters of each SGR in a line) -> the rendition at the start, and after each.
_LINE_RENDITIONS = Memo[tuple[Rendition, tuple[str, ...]], tuple[Rendition, ...]](
    lambda key: tuple(accumulate(key[1], lambda before, parameters: _RENDITIONS[before, parameters], initial=key[0])),
    limit=256,
)
#: For `translate`: a character -> a letter for each of its columns, or NUL if it has none or may join another.
_COLUMNS = Memo[int, str](
    lambda point: "\0" if may_join(chr(point)) else "x" * len(CELLS[chr(point)] or ()) or "\0", 8192
)


class SavedCursor(NamedTuple):
    """What DECSC keeps."""

    y: int = 0
    x: int = 0
    rendition: Rendition = PLAIN
    is_in_origin_mode: bool = False
    charset: int = 0
    #: For G0 and G1, whether it is the line-drawing set.
    draws_lines: tuple[bool, ...] = (False, False)


class Emulator(pyte.Screen):
    """A terminal in memory: its rows and modes, and a method for each control function."""

    def __init__(
        self,
        rows: int,
        cols: int,
        palette: Mapping[int, RGB] | None = None,
        theme: Theme = UNKNOWN,
        entry: Entry | None = None,
        joins: bool = False,
    ) -> None:
        """`palette` holds the colours in which this terminal starts out unlike xterm's 256. `entry` is its type's."""
        self.entry = entry
        self._features = known.features(entry) if entry else set()
        self._joins_at_first = joins or known.CLUSTERS in self._features
        in_entry = (entry.strings.get("acsc") or b"")[1::2] if entry else b""
        more = {code: charsets.VT100_MAP[code] for code in _MORE_LINE_DRAWING if code in in_entry}
        self._line_drawing = _LINE_DRAWING | more
        self.clipboard: str | None = None
        self._initial_palette = dict(palette or {})
        self.theme = theme
        #: How many colours a program is told that it has, and whether it has asked what they look like.
        self.depth = EXACT
        self.was_asked_for_colors = False
        #: Answers to the program's queries, which the owner passes on as input.
        self.replies = b""
        #: Receives the text of each application program command.
        self.on_command: Callable[[str], None] = lambda text: None
        #: Called where a frame ends, with False if the program may only be part of the way through it.
        self.on_frame: Callable[[bool], None] = lambda is_whole: None
        self.scrollback = Scrollback()
        #: Counts the pieces of text drawn, and the count when the cursor was last sent home.
        self._draws = 0
        self._draws_at_home = -1
        #: The alternate screen as it was left, until something is printed after it.
        self.left_frame: Frame | None = None
        self.bells = 0
        self._titles: list[str] = []
        self.main = self.shown = Buffer(0, 0)
        super().__init__(cols, rows)

    def reset(self) -> None:
        """RIS."""
        self._before_change(self.shown.rows)
        self.cursor_shape = 0
        self.cursor_color: RGB | None = None
        self.wraps_backwards = False
        self._saved_modes: dict[int, bool] = {}
        #: The alternate screen while it is out of view. Mode 47 brings it back as it was.
        self._hidden_screen: Buffer | None = None
        self.rendition = PLAIN
        self.palette = dict(self._initial_palette)
        self.defaults = UNCHANGED
        #: Whether text is counted by clusters.
        self.joins = self._joins_at_first
        self.input_modes: set[int] = set()
        self.keyboard = KeyboardModes()
        self.has_application_keypad = False
        #: Whether the program has said that its frame is not whole yet.
        self.is_mid_frame = False
        if self.main.rows:
            self._keep_screen()
        #: The main screen, and the one in view: that or the alternate one.
        self.main = self.shown = Buffer(self.lines, self.columns)
        #: Whether it is the alternate screen's -> the saved cursor.
        self._saved: dict[bool, SavedCursor] = {}
        self._main_cursor_y = 0
        self._draws_lines = [False, False]
        self._last_char = ""
        super().reset()

    def soft_reset(self) -> None:
        """DECSTR."""
        self.cursor_shape = 0
        self.wraps_backwards = False
        self.keyboard.other_keys = 0
        self.reset_colors([])
        self.rendition = PLAIN
        self.margins = None
        self.cursor.hidden = False
        self.mode = self.mode - {modes.IRM, modes.DECOM} | {modes.DECAWM, modes.DECTCEM}
        self.charset = 0
        self._draws_lines = [False, False]
        self._saved.pop(self.is_alternate, None)
        self.input_modes.discard(APPLICATION_KEYS)
        self.has_application_keypad = False

    def application_keypad(self) -> None:
        """DECKPAM."""
        self.has_application_keypad = True

    def numeric_keypad(self) -> None:
        """DECKPNM."""
        self.has_application_keypad = False

    def changed_modes(self) -> set[str]:
        """The names in `App.modes`, of what differs from a fresh terminal."""
        is_changed = {
            "alternate_screen": self.is_alternate,
            "mouse": self.input_modes & mouse_modes.TRACKING,
            "hidden_cursor": self.cursor.hidden,
            "application_keys": APPLICATION_KEYS in self.input_modes or self.has_application_keypad,
            "bracketed_paste": BRACKETED_PASTE in self.input_modes,
            "focus_events": FOCUS_EVENTS in self.input_modes,
            "keyboard_protocol": self.keyboard.other_keys or self.keyboard.flags(self.is_alternate),
            "cursor_shape": self.cursor_shape not in (0, self._usual_cursor_shape()),
            "no_wrap": modes.DECAWM not in self.mode,
            "scroll_region": self.region() != (0, self.lines - 1),
            "line_drawing": self._draws_lines[self.charset],
            "text_style": self.rendition != PLAIN,
            "changed_colors": self.palette != self._initial_palette or self.defaults != UNCHANGED or self.cursor_color,
        }
        return {name for name, is_on in is_changed.items() if is_on}

    def _usual_cursor_shape(self) -> int:
        """The one with which this type's entry puts the cursor back."""
        restoring = control_sequence(self.entry.text("Se")) if self.entry else None
        return parameter(restoring[1]) if restoring else 0

    def set_cursor_shape(self, shape: int = 0) -> None:
        """DECSCUSR. 7 is xterm's own way to ask for the first one."""
        if shape <= 7:
            self.cursor_shape = shape % 7

    def save_mode(self, number: int) -> None:
        """XTSAVE."""
        if (state := self.mode_state(number, True)) is not None:
            self._saved_modes[number] = state

    def restore_mode(self, number: int) -> None:
        """XTRESTORE."""
        if number in self._saved_modes and self._saved_modes[number] != self.mode_state(number, True):
            self.switch_mode(number, True, self._saved_modes[number])

    def cursor_back(self, count: int | None = None) -> None:
        """CUB and BS. In mode 45 they go on at the end of the row above."""
        count = count or 1
        cursor = self.cursor
        if self.wraps_backwards and modes.DECAWM in self.mode:
            cursor.y, cursor.x = divmod(max(cursor.y * self.columns + cursor.x - count, 0), self.columns)
        else:
            cursor.x = max(min(cursor.x, self.columns - 1) - count, 0)

    @property
    def is_alternate(self) -> bool:
        return self.shown is not self.main

    @property
    def is_printing(self) -> bool:
        """Whether text is ordinary output, and no part of a full screen."""
        return self.shown is self.main

    def frame(self) -> Frame:
        cursor = None if self.cursor.hidden else (self.cursor.y, min(self.cursor.x, self.columns - 1))
        rows = self.shown.rows
        chars, renditions = zip(*map(Row.cells, rows), strict=True)
        wraps = {y: row.length for y, row in enumerate(rows) if row.wraps}
        if self.palette:
            frame = Frame.of(chars, renditions, cursor, self.palette, wraps, self.defaults, self.theme, self.depth)
        else:
            frame = Frame(chars, renditions, cursor, (), wraps, self.defaults, self.theme, self.depth)
        frame.above = self.scrollback.unfinished_line() if self.is_printing else ""
        return frame

    def with_rows_above(self, rows: list[Row], frame: Frame) -> Frame:
        """A taller frame: rows of the scrollback, then this one."""
        if not rows:
            return frame
        cols = frame.size[1]
        chars, renditions = zip(*(row.cells_at_width(cols) for row in rows), strict=True)
        wraps = {y: row.length for y, row in enumerate(rows) if row.wraps and row.length <= cols}
        wraps |= {y + len(rows): length for y, length in frame.wraps.items()}
        cursor = frame.cursor and (frame.cursor[0] + len(rows), frame.cursor[1])
        palette = self.palette | dict(frame.palette)
        chars += frame.chars
        renditions += frame.renditions
        return Frame.of(chars, renditions, cursor, palette, wraps, frame.defaults, frame.theme, frame.depth)

    def _keep_screen(self) -> None:
        """The main screen is about to be wiped. Its text goes to the scrollback first."""
        rows = self.main.rows[:]
        while rows and not rows[-1].length:
            rows.pop()
        self.scrollback.add_all(rows)
        self.scrollback.resume_at(0)

    def _before_change(self, rows: Sequence[Row]) -> None:
        """These rows are about to change. A subclass may want to see them first."""

    def _row_to_change(self, start: int, end: int) -> Row:
        """The cursor's row, which is about to change between these columns."""
        return self.shown.rows[self.cursor.y]

    # Control functions

    def resize(self, lines: int | None = None, columns: int | None = None) -> None:
        self.lines = lines or self.lines
        self.columns = columns or self.columns
        if self.is_printing:
            above = self.main.rows[: self.cursor.y]
            if any(row.length > self.columns for row in above):
                self.scrollback.keep_whole_rows(above)
            # As in xterm, a shell's last lines stay in view.
            for _ in range(self.cursor.y + 1 - self.lines):
                self.scrollback.add_all([self.main.rows.pop(0)])
        self.main.resize(self.lines, self.columns)
        self.shown.resize(self.lines, self.columns)
        self.margins = None
        self.tabstops = set(range(8, self.columns, 8))
        self.ensure_hbounds()
        self.ensure_vbounds()

    def draw(self, data: str) -> None:
        """Print text. The cursor rests past the last column until another character wraps it."""
        self._note_drawing()
        if self._draws_lines[self.charset]:
            data = data.translate(self._line_drawing)
        if data.isascii():
            self._last_char = data[-1]
            self._draw_cells(data)
            return
        if self.joins and may_join(self._cell_before()[1] + data):
            self._draw_clusters(data)
            return
        cells = list(map(CELLS.__getitem__, data))
        if None not in cells:
            self._last_char = data[-1]
            self._draw_cells(tuple(chain.from_iterable(cells)))  # type: ignore[arg-type]
            return
        for char, own_cells in zip(data, cells, strict=True):
            if own_cells:
                self._last_char = char
                self._draw_cells(own_cells)
            elif width(char) == 0 and self.cursor.x:
                self.shown.rows[self.cursor.y].add_mark(self.cursor.x - 1, char)

    def _cell_before(self) -> tuple[int, str]:
        """The column and the text of the character before the cursor."""
        x = self.cursor.x - 1
        chars = self.shown.rows[self.cursor.y].cells_up_to(x + 1)[0]
        if x > 0 and not chars[x]:
            x -= 1
        return x, chars[x] if x >= 0 else ""

    def _draw_clusters(self, data: str) -> None:
        x, before = self._cell_before()
        clusters = by_clusters(before + data)
        row = self.shown.rows[self.cursor.y]
        if before and len(clusters[0]) > len(before):
            # The cell grows, in the colours that it has.
            rendition = self.rendition
            self.rendition = row.cells_up_to(x + 1)[1][x]
            grown = clusters.pop(0)
            if x + 1 < self.columns or modes.DECAWM in self.mode or not is_wide(grown):
                row.erase(x, self.cursor.x, self.rendition)
                self.cursor.x = x
                self._draw_cells((grown, "") if is_wide(grown) else (grown,))
            self.rendition = rendition
        elif before:
            clusters = by_clusters(data)
        cells: list[str] = []
        for cluster in clusters:
            if width(cluster[0]) > 0:
                self._last_char = cluster
                cells += (cluster, "") if is_wide(cluster) else (cluster,)
        if cells:
            self._draw_cells(cells)

    def print_lines(self, lines: list[str], first: int) -> int:
        """Print lines of a log from this one on, and scroll once for all. Returns the number of the next line.

        It stops at a line that is more than text and SGR, or does not fit in a row.
        """
        rows = self.shown.rows
        is_at_bottom = self.cursor.x == 0 and self.cursor.y == self.lines - 1 and self.region() == (0, self.cursor.y)
        if (
            not (is_at_bottom and rows[-1].is_untouched and self.is_printing)
            or self._draws_lines[self.charset]
            or modes.IRM in self.mode
        ):
            return first
        eraser = self._eraser()
        for number in range(first, len(lines)):
            line = lines[number].rstrip("\r")
            if "K" in line and (shown := self._after_progress(line)) is not None:
                line = shown
                eraser = self._eraser()
                rows[-1] = Row(self.columns, eraser)
            parts = SGR.split(line)
            pieces = parts[::2]
            text = "".join(pieces)
            columns = text if text.isascii() else text.translate(_COLUMNS)
            if len(columns) > self.columns or not columns.isprintable():
                break
            renditions = _LINE_RENDITIONS[self.rendition, tuple(parts[1::2])]
            if text:
                rows[-1].write_line(text, len(columns), pieces, renditions)
                self._last_char = text[-1]
                self._note_drawing()
            if renditions[-1] != self.rendition:
                self.rendition = renditions[-1]
                eraser = self._eraser()
            rows.append(Row(self.columns, eraser))
        count = len(rows) - self.lines
        self.scrollback.add_all(rows[:count])
        del rows[:count]
        return first + count

    def _after_progress(self, line: str) -> str | None:
        """What follows the last wipe of a progress line. Of all before that, only the rendition stays."""
        *wiped, shown = _WIPE.split(line)
        text = "".join(wiped)
        if (
            not wiped
            or 2 * max(map(len, wiped)) > self.columns
            or not SGR.sub("", text).replace("\r", "").isprintable()
        ):
            return None
        for parameters in SGR.findall(text):
            self.rendition = _RENDITIONS[self.rendition, parameters]
        return shown

    def _note_drawing(self) -> None:
        self._draws += 1
        if self.left_frame and self.is_printing:
            self.left_frame = None

    def _draw_cells(self, cells: Sequence[str]) -> None:
        cursor = self.cursor
        if cursor.x + len(cells) <= self.columns:
            self._store(cells)
            return
        at = 0
        while at < len(cells):
            is_wide = at + 1 < len(cells) and not cells[at + 1]
            columns = 2 if is_wide else 1
            if not self._make_room(columns):
                at += columns
                continue
            end = at + self.columns - cursor.x
            if end < len(cells) and not cells[end]:
                # The edge would cut a wide character.
                end -= 1
            self._store(cells[at:end])
            at = end

    def _make_room(self, columns: int) -> bool:
        """Wrap if a character of this width does not fit. False for a wide one that cannot be drawn."""
        cursor = self.cursor
        if cursor.x + columns <= self.columns:
            return True
        if columns > self.columns:
            return False
        if modes.DECAWM not in self.mode:
            cursor.x = self.columns - 1
            return columns == 1
        row = self.shown.rows[cursor.y]
        if cursor.x < self.columns:
            row.erase(cursor.x, self.columns, self.rendition)
        row.wraps = True
        self.next_line()
        return True

    def _store(self, cells: Sequence[str]) -> None:
        if modes.IRM in self.mode:
            self.insert_characters(len(cells))
        cursor = self.cursor
        self._row_to_change(cursor.x, cursor.x + len(cells)).write(cursor.x, cells, self.rendition)
        cursor.x += len(cells)

    def repeat_last(self, count: int = 0) -> None:
        """REP."""
        if text := self._last_char * min(count or 1, self.columns * self.lines):
            self.draw(text)

    def _eraser(self) -> Rendition:
        """Erased cells take the current colours, and no attributes."""
        rendition = self.rendition
        return PLAIN if rendition == PLAIN else Rendition(rendition.fg, rendition.bg)

    def erase_characters(self, count: int | None = None) -> None:
        """ECH."""
        end = min(self.cursor.x + (count or 1), self.columns)
        self._row_to_change(self.cursor.x, end).erase(self.cursor.x, end, self._eraser())

    def erase_in_line(self, how: int = 0, private: bool = False) -> None:
        """EL."""
        x = self.cursor.x
        if how == TO_END:
            self._row_to_change(x, x).erase(self.cursor.x, self.columns, self._eraser())
        elif how in (TO_START, ALL):
            end = self.columns if how == ALL else x + 1
            self._row_to_change(0, 0 if how == ALL else x).erase(0, end, self._eraser())

    def erase_in_display(self, how: int = 0, *args: Any, **kwargs: Any) -> None:
        """ED."""
        if how == _SCROLLBACK:
            self.scrollback.first_visible = self.scrollback.count
        elif how == ALL or (how == TO_END and self._is_sent_home()):
            # These are the two ways in which terminals spell `clear`.
            self._before_change(self.shown.rows)
            if not self.is_alternate:
                self._keep_screen()
            self._erase_rows(0, self.lines)
        elif how == TO_END:
            self.erase_in_line(how)
            self._erase_rows(self.cursor.y + 1, self.lines)
        elif how == TO_START:
            self.erase_in_line(how)
            self._erase_rows(0, self.cursor.y)

    def _is_sent_home(self) -> bool:
        return self._draws_at_home == self._draws and self.cursor.y == self.cursor.x == 0

    def _erase_rows(self, top: int, end: int) -> None:
        self._before_change(self.shown.rows[top:end])
        self.shown.erase(top, end, self._eraser())

    def alignment_display(self) -> None:
        """DECALN."""
        self._before_change(self.shown.rows)
        for row in self.shown.rows:
            row.write(0, "E" * self.columns, PLAIN)
        self.margins = None
        self.cursor_position()

    def insert_characters(self, count: int | None = None) -> None:
        """ICH."""
        count = min(count or 1, self.columns - self.cursor.x)
        self._row_to_change(self.cursor.x, self.cursor.x).insert_blanks(self.cursor.x, count, self._eraser())

    def delete_characters(self, count: int | None = None) -> None:
        """DCH."""
        count = min(count or 1, self.columns - self.cursor.x)
        self._row_to_change(self.cursor.x, self.columns).delete(self.cursor.x, count, self._eraser())

    def region(self) -> tuple[int, int]:
        return self.margins or (0, self.lines - 1)

    def _shift(self, top: int, count: int) -> None:
        """Move the rows from `top` to the bottom margin up by `count`, or down if it is negative."""
        end = self.region()[1] + 1
        rows = self.shown.rows[top:end]
        self._before_change(rows[:count] if count > 0 else rows[count:])
        self.shown.shift(top, end, count, self._eraser())

    def scroll_up(self, count: int = 0) -> None:
        """SU."""
        top, bottom = self.region()
        count = min(count or 1, bottom + 1 - top)
        if top == 0 and self.is_printing:
            self.scrollback.add_all(self.shown.rows[:count])
            self.shown.shift(top, bottom + 1, count, self._eraser())
        else:
            self._shift(top, count)

    def scroll_down(self, count: int = 0) -> None:
        """SD."""
        self._shift(self.region()[0], -(count or 1))

    def insert_lines(self, count: int | None = None) -> None:
        """IL."""
        self._shift_at_cursor(-(count or 1))

    def delete_lines(self, count: int | None = None) -> None:
        """DL."""
        self._shift_at_cursor(count or 1)

    def _shift_at_cursor(self, count: int) -> None:
        top, bottom = self.region()
        if top <= self.cursor.y <= bottom:
            self._shift(self.cursor.y, count)
            self.cursor.x = 0

    def index(self) -> None:
        """IND."""
        if self.cursor.y == self.region()[1]:
            self.scroll_up()
        else:
            self.cursor_down()

    def reverse_index(self) -> None:
        """RI."""
        if self.cursor.y == self.region()[0]:
            self.scroll_down()
        else:
            self.cursor_up()

    def next_line(self) -> None:
        """NEL, and CR LF."""
        self.cursor.x = 0
        self.index()

    def carriage_return(self) -> None:
        """CR."""
        self.cursor.x = 0

    def cursor_to_column(self, column: int | None = None) -> None:
        """CHA."""
        self.cursor.x = min(column or 1, self.columns) - 1

    def cursor_up(self, count: int | None = None) -> None:
        """CUU. A margin stops only a cursor that is inside it."""
        top = self.region()[0]
        self.cursor.y = max(self.cursor.y - (count or 1), top if self.cursor.y >= top else 0)

    def cursor_down(self, count: int | None = None) -> None:
        """CUD."""
        bottom = self.region()[1]
        self.cursor.y = min(self.cursor.y + (count or 1), bottom if self.cursor.y <= bottom else self.lines - 1)

    def cursor_position(self, line: int | None = None, column: int | None = None) -> None:
        """CUP. In origin mode it counts from the top margin, and stops at the bottom one."""
        top, bottom = self.region() if modes.DECOM in self.mode else (0, self.lines - 1)
        self.cursor.y = min(top + (line or 1) - 1, bottom)
        self.cursor.x = min(column or 1, self.columns) - 1
        if self.cursor.y == self.cursor.x == 0:
            self._draws_at_home = self._draws

    def reported_position(self) -> tuple[int, int]:
        """The parameters with which CUP would come here."""
        top = self.region()[0] if modes.DECOM in self.mode else 0
        return self.cursor.y - top + 1, min(self.cursor.x + 1, self.columns)

    def cursor_to_line(self, line: int | None = None) -> None:
        """VPA."""
        self.cursor_position(line, self.cursor.x + 1)

    def line_forward(self, count: int = 0) -> None:
        """VPR. Unlike CUD, it passes the bottom margin."""
        self.cursor_to_line(self.reported_position()[0] + (count or 1))

    def forward_tab(self, count: int = 0) -> None:
        """CHT."""
        for _ in range(min(count or 1, self.columns)):
            self.tab()

    def tab(self) -> None:
        """HT. It leaves a pending wrap as it is."""
        start = self.cursor.x
        if start >= self.columns:
            return
        self.cursor.x = next(filter(self.tabstops.__contains__, range(start + 1, self.columns)), self.columns - 1)
        row = self.shown.rows[self.cursor.y]
        if row.length <= start < self.cursor.x and (start, self.cursor.x) not in row.tabs:
            row.tabs += ((start, self.cursor.x),)
            row.length = self.cursor.x

    def back_tab(self, count: int = 0) -> None:
        """CBT."""
        stops = [0, *sorted(stop for stop in self.tabstops if stop < self.cursor.x)]
        self.cursor.x = stops[max(len(stops) - (count or 1), 0)]

    def set_margins(self, top: int | None = None, bottom: int | None = None) -> None:
        """DECSTBM. A missing parameter means the edge of the screen."""
        super().set_margins(top or 1, bottom or self.lines)

    def save_cursor(self) -> None:
        """DECSC. Each screen has one saved cursor, not a stack."""
        settings = self.rendition, modes.DECOM in self.mode, self.charset, tuple(self._draws_lines)
        self._saved[self.is_alternate] = SavedCursor(self.cursor.y, self.cursor.x, *settings)

    def restore_cursor(self) -> None:
        """DECRC."""
        saved = self._saved.get(self.is_alternate, SavedCursor())
        self.cursor.y = saved.y
        self.cursor.x = saved.x
        self.rendition = saved.rendition._replace(link=self.rendition.link)
        self.charset = saved.charset
        self._draws_lines = list(saved.draws_lines)
        if saved.is_in_origin_mode:
            self.mode.add(modes.DECOM)
        else:
            self.mode.discard(modes.DECOM)
        self.ensure_hbounds()
        self.ensure_vbounds()

    def define_charset(self, code: str, mode: str) -> None:
        """SCS. The line-drawing set works in UTF-8 too."""
        self._draws_lines["()".index(mode)] = code == "0"

    def set_rendition(self, parameters: str) -> None:
        """SGR."""
        self.rendition = _RENDITIONS[self.rendition, parameters]

    def switch_mode(self, number: int, is_private: bool, is_on: bool) -> None:
        """SM, RM, DECSET and DECRST."""
        if (number, is_private) in _PYTE_MODES:
            if is_on:
                self.set_mode(number, private=is_private)
            else:
                self.reset_mode(number, private=is_private)
        elif not is_private:
            return
        elif number in _INPUT_MODES:
            mouse_modes.switch_mode(self.input_modes, number, is_on)
        elif number == _REVERSE_SCREEN:
            self.defaults = self.defaults._replace(is_reversed=is_on)
        elif number == _REVERSE_WRAP:
            self.wraps_backwards = is_on
        elif number == _SYNCHRONISED:
            self._synchronise(is_on)
        elif number == _CLUSTERS and known.CLUSTER_MODE in self._features:
            self.joins = is_on
        else:
            if is_on and number in _CURSOR_SAVERS:
                self.save_cursor()
            if number in _ALTERNATE_SCREENS and is_on != self.is_alternate:
                self._switch_screens(is_on, clears=number == (1049 if is_on else 1047))
            if not is_on and number in _CURSOR_SAVERS:
                self.restore_cursor()

    def _synchronise(self, is_on: bool) -> None:
        """The screen is whole before a synchronised update, and after it."""
        if is_on and self.is_mid_frame:
            return
        self.is_mid_frame = False
        self.on_frame(True)
        self.is_mid_frame = is_on

    def _switch_screens(self, to_alternate: bool, clears: bool) -> None:
        self.on_frame(False)
        if to_alternate:
            self.left_frame = None
            self._main_cursor_y = self.cursor.y
            self.shown = self._hidden_screen or Buffer(self.lines, self.columns)
            self.shown.resize(self.lines, self.columns)
            if clears or not self._hidden_screen:
                self.shown.erase(0, self.lines, self._eraser())
        else:
            self.left_frame = self.frame()
            self._hidden_screen = None if clears else self.shown
            self.shown = self.main

    def mode_state(self, number: int, is_private: bool) -> bool | None:
        """None for a mode that this terminal lacks."""
        if (number, is_private) in _PYTE_MODES:
            return _PYTE_MODES[number, is_private] in self.mode
        if not is_private:
            return None
        if number in _INPUT_MODES:
            return number in self.input_modes
        if number in _ALTERNATE_SCREENS:
            return self.is_alternate
        if number == _REVERSE_WRAP:
            return self.wraps_backwards
        if number == _SYNCHRONISED:
            return self.is_mid_frame
        if number == _CLUSTERS and known.CLUSTER_MODE in self._features:
            return self.joins
        if number == _REVERSE_SCREEN:
            return self.defaults.is_reversed
        return None

    def bell(self, *args: Any) -> None:
        """BEL."""
        self.bells += 1

    def keep_title(self, operation: int = 0) -> None:
        """XTWINOPS 22 and 23, which push and pop the title."""
        if operation == 22:
            self._titles = [*self._titles[1 - _MAX_TITLES :], self.title]
        elif operation == 23 and self._titles:
            self.title = self._titles.pop()

    def reset_colors(self, indexes: list[int]) -> None:
        """OSC 104: these colours, or all."""
        for index in indexes or list(self.palette):
            self.palette.pop(index, None)
        self.palette = self._initial_palette | self.palette

    def write_process_input(self, data: str) -> None:
        if len(self.replies) < _MAX_REPLIES:
            self.replies += data.encode()
