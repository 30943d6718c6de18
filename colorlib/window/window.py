"""The window type: the stdlib's methods, in its argument forms. `View` holds the state."""

from __future__ import annotations

import codecs
import sys
from collections.abc import Callable
from operator import index

from colorlib.base.arguments import MISSING, OMITTED, OMITTED_ONE, c_bool, c_int, c_text, check_count, split_position
from colorlib.base.errors import error, failed, named, not_made
from colorlib.base.keycodes import ERR
from colorlib.base.lazy_imports import load
from colorlib.base.versions import PYTHON
from colorlib.cells.canvas import Canvas
from colorlib.cells.counting import may_continue
from colorlib.cells.widths import width
from colorlib.color.attributes import (
    A_ATTRIBUTES,
    A_COLOR,
    A_STANDOUT,
    FLAGS,
    MODES,
    PAIR,
    attribute_word,
    chtype,
    pair_bits,
    pair_of,
)
from colorlib.color.styles import flattened, laid, without
from colorlib.window import key_input, overloads
from colorlib.window.layout import geometry
from colorlib.window.queries import Queries, read_cells, read_text, read_wide_text, read_word, reported
from colorlib.window.text import fill, writing
from colorlib.window.text.characters import (
    HORIZONTAL,
    PLAIN_CHARACTERS,
    VERTICAL,
    border_cells,
    line_cells,
    parse,
    parse_wide,
)
from colorlib.window.text.encoding import in_locale
from colorlib.window.view import FROM_ATTRIBUTE, MAX_SIDE, MOVED, SET_APART, WRAPPED, View, check_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Concatenate, NoReturn, ParamSpec, TypeVar

    from _typeshed import SupportsWrite

    from colorlib.window.overloads import Char
    from colorlib.window.protocols import WindowOwner
    from colorlib.window.text.complex_text import complexchar, complexstr

    Arguments = ParamSpec("Arguments")
    Result = TypeVar("Result")

#: The most bytes that `instr` and `getstr` return.
_MAX_READ = 2047 if PYTHON >= (3, 14) else 1023
#: The most characters that `get_wstr` returns.
_MAX_WIDE_READ = 2047
#: What `inch` returns outside the window, in the versions where it raises nothing.
_FAILED_INCH = None if PYTHON >= (3, 15) else 0xFFFFFFFF
_FIRST_WIDE = "\u1100"
#: A method -> the names in its error, for bytes and for a str.
_NAMES = {
    "addstr": ("addstr waddstr addstr", "addwstr waddwstr addstr"),
    "insstr": ("insstr winsstr insstr", "inswstr wins_wstr insstr"),
    "insnstr": ("insnstr winsnstr insnstr", "insn_wstr wins_nwstr insnstr"),
    "addch": ("addch waddch addch", "add_wch wadd_wch addch"),
}


def _read_limit(count: int, most: int = _MAX_READ) -> int:
    limit = most if count is MISSING else c_int(count)
    if limit < 0:
        raise ValueError("'n' must be nonnegative")
    return min(limit, most)


def _row_limit(count: int) -> int:
    """The limit of a read from the window, which Python 3.16 lets be as long as the row."""
    limit = sys.maxsize if count is MISSING else index(count)
    if limit < 0:
        raise ValueError("'n' must be nonnegative")
    if limit > sys.maxsize:
        raise OverflowError(f"{limit} does not fit a C size")
    return limit


def _is_complex(text: object) -> bool:
    """Whether this is a `complexstr`, whose class only the programs that use it load."""
    return not isinstance(text, (str, bytes)) and hasattr(text, "_chars")


def _overflow(names: str, y: int = MISSING) -> Exception:
    return failed(names, "the text ran past the end of the window", y is not MISSING)


def _no_input(names: str, position: tuple[Any, ...]) -> error:
    return error(f"{named(names, bool(position))}: no input" if PYTHON >= (3, 15) else "no input")


class window(Queries):
    """A rectangle of cells with a cursor. `initscr`, `newwin` and `newpad` make one."""

    __slots__ = ()
    if PYTHON >= (3, 16):
        __module__ = "curses"

    def __del__(self) -> None:
        # As `delwin` does, so that what was drawn through a subwindow shows with its parent.
        parent = getattr(self, "_parent", None)
        if parent is not None and not parent._is_pad:
            parent._canvas.touch_rows(0, parent._rows)

    def __reduce_ex__(self, protocol: object) -> NoReturn:
        raise TypeError("a window cannot be copied or pickled; use putwin()")

    # Text

    @overloads.draw_text
    def addstr(self, y: Any, x: Any = MISSING, text: Any = MISSING, attr: Any = MISSING, /) -> None:
        """addstr([y, x,] str[, attr]): draw text; `attr` stands in for the window's attribute."""
        # Most of a program's calls are this one, so `_go` and `Canvas.put` are written out in it.
        if text is MISSING:
            text = y
            attr = x
            y = MISSING
            row = self._y
            start = self._x
        elif y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0:
            row = y
            start = x
        else:
            return self._draw("addstr", y, x, text, attr, None)
        if type(text) is not str and type(text) is not bytes:
            if _is_complex(text):
                return self._draw("addstr", y, x, text, attr, None)
            text = c_text(text)
        if attr is MISSING:
            word = self._attr
        else:
            word = attr if isinstance(attr, int) else attribute_word(attr)
            if self._pair_origin > SET_APART:
                self._attr = self._lasting_attr()
                self._pair_origin = FROM_ATTRIBUTE
        _pin = self._tables.epoch
        cells: Any
        try:
            entry = self._background.texts[word][text]
        except KeyError:
            # It is made outside this handler, or a Ctrl-C there would be reported with the KeyError.
            entry = None
        cells, count, only_cell = entry or self._background.make(text, word)
        end = start + count
        quick_cols = self._quick_cols
        if end >= quick_cols and (end != quick_cols or row >= self._region_bottom):
            if not text and quick_cols:
                return self._go(_NAMES["addstr"][type(text) is str], y, x)
            return self._draw("addstr", y, x, text, attr, None)
        canvas = self._canvas
        try:
            if only_cell:
                canvas.lines[row][canvas.left + start] = only_cell
            elif left := canvas.left:
                canvas.lines[row][left + start : left + end] = cells
            else:
                canvas.lines[row][start:end] = cells
            if not canvas.is_whole:
                if end > canvas.ends[row]:
                    canvas.ends[row] = end
                if start < canvas.starts[row]:
                    canvas.starts[row] = start
                    canvas.touched.add(row)
        except BaseException:
            canvas.repair()
            raise
        if y is not MISSING:
            self._y = row
            self._flags = MOVED
        if end < quick_cols:
            self._x = end
        else:
            self._y = row + 1
            self._x = 0
            self._flags = self._flags | WRAPPED
        return None

    @overloads.draw_some
    def addnstr(self, y: Any, x: Any, text: Any = MISSING, count: Any = MISSING, attr: Any = MISSING, /) -> None:
        """addnstr([y, x,] str, n[, attr]): draw at most `n` characters of the text."""
        if count is MISSING:
            attr = text
            count = x
            text = y
            x = MISSING
            y = MISSING
        is_plain = "\0" not in text if type(text) is str else type(text) is bytes and 0 not in text
        if not is_plain and not _is_complex(text):
            text = c_text(text)
        if count.__class__ is not int or count < 0 or count > 0xFFFFFF:
            count = c_int(count) if c_int(count) >= 0 else None
        try:
            return self.addstr(text[:count], attr) if y is MISSING else self.addstr(y, x, text[:count], attr)
        except error as problem:
            problem.args = (str(problem).replace("add", "addn"),)
            raise

    @overloads.draw_text
    def insstr(self, *arguments: Any) -> None:
        """insstr([y, x,] str[, attr]): insert text; what passes the right edge is lost."""
        y, x, text, attr = split_position("insstr", arguments, 1)
        self._draw("insstr", y, x, text, attr, None)

    @overloads.draw_some
    def insnstr(self, *arguments: Any) -> None:
        """insnstr([y, x,] str, n[, attr]): insert at most `n` characters, or all if `n` is not positive."""
        y, x, text, count, attr = split_position("insnstr", arguments, 2)
        self._draw("insnstr", y, x, text, attr, max(c_int(count), 0) or None)

    def _draw(self, function: str, y: int, x: int, text: Any, attr: int, count: int | None) -> None:
        """Move, then add or insert text with `attr` in place of the window's attribute."""
        if type(text) is not str or "\0" in text:
            if _is_complex(text):
                self._draw_complex(function, y, x, text[:count], attr)
                return
            text = c_text(text)
        word = self._attr if attr is MISSING else attribute_word(attr) & A_ATTRIBUTES
        if attr is not MISSING and self._pair_origin > SET_APART:
            self._attr = self._lasting_attr()
            self._pair_origin = FROM_ATTRIBUTE
        own = self._attr
        inserts = function != "addstr"
        names = _NAMES[function][isinstance(text, str)]
        self._go(names, y, x)
        text = in_locale(text, self._terminal.encoding) if isinstance(text, str) else text
        try:
            self._attr = word
            edit = self._canvas.edit
            is_drawn = edit(writing.insert, self, text, count) if inserts else edit(writing.write, self, text)
            self._attr = own
        except BaseException:
            # Not `finally`, in which an interruption would leave the attribute changed.
            self._attr = own
            raise
        if self._has_hooks:
            self._changed()
        if not is_drawn:
            raise failed(names, "it is no text", y is not MISSING) if inserts else _overflow(names, y)

    def _draw_complex(self, function: str, y: int, x: int, text: complexstr, attr: int) -> None:
        if attr is not MISSING:
            raise TypeError("attr cannot be given with a complexstr, whose cells have their own")
        self._go(function, y, x)
        chars = [parse_wide(self, char, MISSING) for char in text]
        if function != "addstr":
            for char, char_attr in reversed(chars):
                self._canvas.edit(writing.insert_any, self, char, char_attr)
        else:
            glyphs = [(char if isinstance(char, str) else chr(char), char_attr) for char, char_attr in chars]
            self._canvas.edit(writing.overwrite, self, glyphs, self._cols)
        if chars:
            self._changed()

    @overloads.draw_char
    def addch(self, y: Any, x: Any = MISSING, char: Any = MISSING, attr: Any = MISSING, /) -> None:
        """addch([y, x,] ch[, attr]): draw one character; its attribute is added to the window's."""
        if char is MISSING:
            char = y
            attr = x
            row = MISSING
            y = self._y
            x = self._x
            flags = self._flags
        elif y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0:
            row = y
            flags = MOVED
        else:
            return self._add_char(y, x, char, attr)
        end = x + 1
        quick_cols = self._quick_cols
        _pin = self._tables.epoch
        try:
            cell = self._background.chars[(self._attr, attr) if self._attr else attr][char]
        except (KeyError, TypeError):
            end = quick_cols + 1
        if not (type(char) in PLAIN_CHARACTERS or isinstance(char, int)) or not (
            attr is MISSING or isinstance(attr, int)
        ):
            end = quick_cols + 1
        if end >= quick_cols and (end > quick_cols or y >= self._region_bottom):
            return self._add_char(row, x, char, attr)
        canvas = self._canvas
        try:
            canvas.lines[y][canvas.left + x] = cell
            if not canvas.is_whole:
                if end > canvas.ends[y]:
                    canvas.ends[y] = end
                if x < canvas.starts[y]:
                    canvas.starts[y] = x
                    canvas.touched.add(y)
        except BaseException:
            canvas.repair()
            raise
        if end == quick_cols:
            y += 1
            end = 0
            flags |= WRAPPED
        self._y = y
        self._x = end
        self._flags = flags
        return None

    # As on the stdlib's method, `inspect.signature` finds no Python signature for optional leading groups.
    addch.__text_signature__ = "([y, x,] ch, [attr])"  # type: ignore[attr-defined]

    def _add_char(self, y: int, x: int, argument: Any, attr: int) -> None:
        if type(argument) is str and len(argument) == 1 and argument >= _FIRST_WIDE:
            # A wide character that fits is drawn as text is.
            _pin = self._tables.epoch
            word = self._attr if attr is MISSING else laid(self._attr, attribute_word(attr) & A_ATTRIBUTES)
            cells = self._background.cells(argument, word)
            self._go(_NAMES["addch"][True], y, x)
            if cells and len(cells) == 2 < self._quick_cols - self._x:
                self._canvas.put(self._y, self._x, cells)
                self._x += 2
                return
        char, char_attr = parse_wide(self, argument, attr)
        is_text = isinstance(char, str)
        self._go(_NAMES["addch"][is_text], y, x)
        letter = char if isinstance(char, str) else chr(char)
        is_plain = (type(argument) in PLAIN_CHARACTERS or isinstance(argument, int)) and (
            attr is MISSING or isinstance(attr, int)
        )
        if is_plain and width(letter[0]) == 1 and (is_text or letter.isascii()):
            drawn, drawn_attr = self._render(letter, char_attr)
            if width(drawn[0]) == 1 and not (self._terminal.counting.joins and may_continue(letter[0])):
                self._background.remember((self._attr, attr) if self._attr else attr, argument, drawn, drawn_attr)
        if not self._canvas.edit(writing.put_any, self, char, char_attr):
            raise _overflow(_NAMES["addch"][is_text], y)
        if self._has_hooks:
            self._changed()

    def echochar(self, ch: Char, attr: int = OMITTED, /) -> None:
        """Draw one character and refresh."""
        char, attr = parse(self, ch, attr)
        if PYTHON < (3, 14) and isinstance(ch, str) and isinstance(char, str) and ch[0] > "\xff":
            # These versions' own tests want the error.
            chtype(ch, self._encoding)
        if not key_input.echo(self, char, attr):
            raise _overflow("echochar wechochar echochar")

    @overloads.draw_char
    def insch(self, *arguments: Any) -> None:
        """insch([y, x,] ch[, attr]): insert one character."""
        y, x, char, attr = split_position("insch", arguments, 1)
        char, attr = parse(self, char, attr)
        self._go("insch wwinsch insch", y, x)
        is_inserted = self._canvas.edit(writing.insert_any, self, char, attr)
        if self._has_hooks:
            self._changed()
        if not is_inserted:
            is_placed = y is not MISSING
            raise failed("insch wwinsch insch" if is_placed else "insch winsch insch", "it is no text", is_placed)

    @property
    def encoding(self) -> str:
        """The encoding of `str` arguments that must fit in one byte."""
        return self._encoding

    @encoding.setter
    def encoding(self, encoding: str) -> None:
        if not isinstance(encoding, str):
            raise TypeError("setting encoding to a non-string")
        codecs.ascii_encode(encoding)
        self._encoding = encoding

    @encoding.deleter
    def encoding(self) -> None:
        raise TypeError("encoding may not be deleted")

    # Lines

    def border(
        self,
        ls: Char = 0,
        rs: Char = 0,
        ts: Char = 0,
        bs: Char = 0,
        tl: Char = 0,
        tr: Char = 0,
        bl: Char = 0,
        br: Char = 0,
        /,
    ) -> None:
        """Draw the left, right, top and bottom sides and the corners; 0 stands for a line."""
        _pin = self._tables.epoch
        self._canvas.border(border_cells(self, (ls, rs, ts, bs, tl, tr, bl, br)))
        if self._has_hooks:
            self._changed()

    @overloads.box
    def box(self, *arguments: Any) -> None:
        """box([vertch, horch]): a border with the default corners."""
        if arguments:
            check_count("box", arguments, 0, 2)
        vertical, horizontal = arguments or (0, 0)
        self.border(vertical, vertical, horizontal, horizontal)

    @overloads.draw_line
    def hline(self, y: Any, x: Any, char: Any = MISSING, length: Any = MISSING, attr: Any = MISSING, /) -> None:
        """hline([y, x,] ch, n[, attr]): draw a line to the right, without moving the cursor on."""
        if length is MISSING:
            y, x, char, length, attr = MISSING, MISSING, y, x, char
        _pin = self._tables.epoch
        # A grid is hundreds of these calls, so the look-up of `line_cells` is written out, and so is `_go`.
        is_plain = type(length) is int and type(char) in PLAIN_CHARACTERS and (attr is MISSING or type(attr) is int)
        key = HORIZONTAL, char, length, attr, self._attr, self._encoding
        cells = (is_plain and self._background.lines.get(key)) or line_cells(self, char, length, attr, HORIZONTAL)
        if y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0 and x < self._cols:
            self._y = y
            self._x = x
            self._flags = MOVED
        else:
            self._go("wmove wmove hline", y, x)
        self._canvas.across(self._y, self._x, cells)
        if self._has_hooks:
            self._changed()

    @overloads.draw_line
    def vline(self, y: Any, x: Any, char: Any = MISSING, length: Any = MISSING, attr: Any = MISSING, /) -> None:
        """vline([y, x,] ch, n[, attr]): draw a line downwards, without moving the cursor on."""
        if length is MISSING:
            y, x, char, length, attr = MISSING, MISSING, y, x, char
        _pin = self._tables.epoch
        cells = line_cells(self, char, length, attr, VERTICAL)
        self._go("wmove wmove vline", y, x)
        self._canvas.down(self._y, self._x, cells)
        if self._has_hooks:
            self._changed()

    # Erasing and scrolling

    def erase(self) -> None:
        """Fill the window with its background, and move the cursor home."""
        self._canvas.erase(self._background.glyph)
        self._y = self._x = 0
        self._flags &= ~WRAPPED
        self._changed()

    def clear(self) -> None:
        """Erase, and have the next refresh repaint the whole terminal."""
        self.erase()
        self._clears = True

    def clrtoeol(self) -> None:
        """Erase from the cursor to the end of the line."""
        self._clear_line()

    def clrtobot(self) -> None:
        """Erase from the cursor to the end of the window."""
        self._canvas.fill_to_edge(self._y, self._x, self._background.glyph)
        self._canvas.fill(self._y + 1, self._rows, self._background.glyph)
        self._changed()

    @overloads.at
    def delch(self, *arguments: Any) -> None:
        """delch([y, x]): delete the character at the cursor."""
        y, x = split_position("delch", arguments, 0, 0)
        self._go("mvwdelch wdelch delch", y, x)
        self._canvas.delete(self._y, self._x, self._background.glyph)
        if self._has_hooks:
            self._changed()

    def insdelln(self, nlines: int, /) -> None:
        """Insert lines above the cursor's, or for a negative count delete lines from it down."""
        if count := c_int(nlines):
            self._shift_rows(-count, self._y, self._rows - 1)

    def insertln(self) -> None:
        """Insert a blank line above the cursor's."""
        self._shift_rows(-1, self._y, self._rows - 1)

    def deleteln(self) -> None:
        """Delete the cursor's line."""
        self._shift_rows(1, self._y, self._rows - 1)

    def scroll(self, lines: int = OMITTED_ONE, /) -> None:
        """Scroll the scrolling region up, or down for a negative count."""
        count = c_int(lines)
        if not self._scrolls:
            names = "scroll scroll scroll" if lines is OMITTED_ONE else "scroll wscrl scroll"
            raise failed(names, "call scrollok(True) first")
        if count:
            self._shift_rows(count, self._region_top, self._region_bottom)

    def scrollok(self, flag: bool | int, /) -> None:
        """Whether text that passes the bottom of the scrolling region scrolls it."""
        self._scrolls = c_int(flag) != 0

    def setscrreg(self, top: int, bottom: int, /) -> None:
        """Set the first and last line of the scrolling region."""
        top = c_int(top)
        bottom = c_int(bottom)
        if not 0 <= top < bottom < self._rows:
            raise failed("wsetscrreg wsetscrreg setscrreg", f"lines {top} to {bottom} of {self._rows} are no region")
        self._region_top = top
        self._region_bottom = bottom

    # Attributes

    # Programs make these three calls around almost every `addstr`. An attribute below 2**30 with no character
    # in it needs no conversion, and Python's arithmetic is faster on it, so the masks are written out.

    def attrset(self, attr: int, /) -> None:
        """Replace the window's attribute."""
        is_small = attr.__class__ is int and attr >= 0 and attr < 0x3FFFFFFF and not attr & 0xFF
        self._attr = attr if is_small else attribute_word(attr) & A_ATTRIBUTES
        self._pair_origin = FROM_ATTRIBUTE

    def attron(self, attr: int, /) -> None:
        """Add to the window's attribute; a pair replaces the window's, and a style the colours that it sets."""
        if attr.__class__ is not int or attr < 0 or attr >= 0x3FFFFFFF or attr & 0xFF:
            attr = attribute_word(attr) & A_ATTRIBUTES
        own = self._attr
        if attr < 0x3FFFFFFF and own < 0x3FFFFFFF:
            self._attr = (own & 0x3FFF0000 if attr & 0xFF00 else own) | attr
        else:
            self._attr = laid(own, attr)
        if self._pair_origin and attr & A_COLOR:
            self._pair_origin = FROM_ATTRIBUTE

    def attroff(self, attr: int, /) -> None:
        """Take from the window's attribute; any pair turns the window's off, and a style what it sets."""
        own = self._attr
        if attr.__class__ is int and attr >= 0 and attr < 0x3FFFFFFF and own < 0x3FFFFFFF:
            self._attr = own ^ own & (attr | 0xFF00 if attr & 0xFF00 else attr)
        else:
            attr = attribute_word(attr)
            self._attr = without(own & MODES if attr & PAIR else own, attr)

    attr_on = attron
    attr_off = attroff

    def attr_get(self) -> tuple[int, int]:
        """The window's attributes, with the colour bits that `attrset` or `attron` gave them, and its pair."""
        pair = pair_of(flattened(self._attr))
        if self._pair_origin == SET_APART and pair:
            return self._attr & MODES | self._reported_pair, pair
        return reported(self._lasting_attr()), pair

    def getattrs(self) -> int:
        """The first part of what `attr_get` returns."""
        return self.attr_get()[0]

    def attr_set(self, attr: int, pair: int = 0, /) -> None:
        """Replace the window's attributes and its pair."""
        self.attrset(attribute_word(attr) & MODES | pair_bits(self._terminal.colors.pair_argument(pair)))
        self._pair_origin = SET_APART
        self._reported_pair = 0

    def color_set(self, pair: int, /) -> None:
        """Replace the window's pair."""
        if pair := self._terminal.colors.pair_argument(pair):
            self._terminal.colors.pair_content(pair)
        self._reported_pair = index(self.attr_get()[0]) & A_COLOR
        self._attr = self._attr & MODES | pair_bits(pair)
        self._pair_origin = SET_APART

    def standout(self) -> None:
        """Replace the window's attribute with A_STANDOUT."""
        self._attr = A_STANDOUT
        self._pair_origin = FROM_ATTRIBUTE

    def standend(self) -> None:
        """Turn all of the window's attributes off."""
        self._attr = 0
        self._pair_origin = FROM_ATTRIBUTE

    @overloads.change
    def chgat(self, y: Any, x: Any = MISSING, count: Any = MISSING, attr: Any = MISSING, /) -> None:
        """chgat([y, x,] [num,] attr): set the attribute of `num` cells, or of the rest of the line."""
        if x is MISSING:
            attr = y
            count = -1
        elif count is MISSING:
            attr = x
            count = y
            x = MISSING
        elif attr is MISSING:
            attr = count
            count = -1
        if count.__class__ is not int or count < -1 or count > MAX_SIDE:
            count = c_int(count)
        if attr.__class__ is int and attr >= 0 and attr < 0x3FFFFFFF:
            attr &= 0x3FFFFF00
        elif (attr := attribute_word(attr) & A_ATTRIBUTES) & FLAGS:
            attr = laid(self._background.attr & A_COLOR, attr)
        cols = self._cols
        # Some programs give each cell of the screen a call, so the usual move is written out.
        if y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0 and x < cols:
            self._y = y
            self._x = x
            self._flags = MOVED
        elif x is not MISSING and not self._try_move(y, x):
            if PYTHON < (3, 15) and 0 <= (row := c_int(y)) < self._rows:
                self._canvas.touch_rows(row, row + 1)
            self._go("chgat wchgat chgat", y, x)
        x = self._x
        self._canvas.paint(self._y, x, cols if count == -1 or x + count > cols else x + count, attr)

    def getbkgrnd(self) -> complexchar:
        """The background, as a `complexchar`."""
        load("colorlib.window.text.complex_text")
        from colorlib.window.text.complex_text import complex_char

        return complex_char(self._background.char, reported(self._background.attr))

    def bkgdset(self, ch: Char, attr: int = OMITTED, /) -> None:
        """Set the background for what is drawn or erased from now on."""
        char, attr = parse(self, ch, attr)
        fill.set_background(self, char, attr)
        if self._pair_origin and attr & A_COLOR:
            self._pair_origin = FROM_ATTRIBUTE

    def bkgd(self, ch: Char, attr: int = OMITTED, /) -> None:
        """Set the background, and apply it to every cell."""
        char, attr = parse(self, ch, attr)
        fill.apply_background(self, char, attr)

    # Reading cells back

    @overloads.at
    def inch(self, y: Any = MISSING, x: Any = MISSING, /) -> int:
        """inch([y, x]): a cell's attribute, with the low eight bits of its character."""
        if _FAILED_INCH is None:
            self._go("inch win_wch inch", y, x)
        elif y is not MISSING and not self._try_move(y, x):
            return _FAILED_INCH
        return read_word(self)

    @overloads.read
    def instr(self, *arguments: Any) -> bytes:
        """instr([y, x,] [n]): the text from the cursor to the edge, at most `n` bytes of it."""
        y, x, count = split_position("instr", arguments, 0)
        limit = _row_limit(count) if PYTHON >= (3, 16) else _read_limit(count)
        return read_text(self, limit) if y is MISSING or self._try_move(y, x) else b""

    @overloads.read
    def in_wstr(self, *arguments: Any) -> str:
        """in_wstr([y, x,] [n]): the text from the cursor to the edge, at most `n` characters of it."""
        y, x, count = split_position("in_wstr", arguments, 0)
        limit = _row_limit(count)
        return read_wide_text(self, limit) if y is MISSING or self._try_move(y, x) else ""

    @overloads.at
    def in_wch(self, *arguments: Any) -> complexchar:
        """in_wch([y, x]): a cell, as a `complexchar`."""
        load("colorlib.window.text.complex_text")
        from colorlib.window.text.complex_text import complex_char

        self._go("in_wch", *split_position("in_wch", arguments, 0, 0))
        return complex_char(*read_cells(self, 1)[0])

    @overloads.read
    def in_wchstr(self, *arguments: Any) -> complexstr:
        """in_wchstr([y, x,] [n]): the cells from the cursor to the edge, or of `n` columns, as a `complexstr`."""
        load("colorlib.window.text.complex_text")
        from colorlib.window.text.complex_text import complex_char, complex_str

        y, x, count = split_position("in_wchstr", arguments, 0)
        limit = _row_limit(count)
        cells = read_cells(self, limit) if y is MISSING or self._try_move(y, x) else []
        return complex_str(complex_char(*cell) for cell in cells if cell[0] != "\0")

    @overloads.copy
    def overlay(self, *arguments: Any) -> None:
        """overlay(destwin[, sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol]): copy all but blanks."""
        self._copy("overlay", arguments)

    @overloads.copy
    def overwrite(self, *arguments: Any) -> None:
        """overwrite(destwin[, sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol]): copy every cell."""
        self._copy("overwrite", arguments)

    def _copy(self, function: str, arguments: tuple[Any, ...]) -> None:
        check_count(function, arguments, 1, 7)
        if not isinstance(arguments[0], View):
            raise TypeError(f"{function}() argument 1 must be a window, not {type(arguments[0]).__name__}")
        geometry.copy(function, self, arguments[0], list(map(c_int, arguments[1:])))

    def putwin(self, file: SupportsWrite[bytes], /) -> object:
        """Write the window to a binary file, for `getwin` to read."""
        load("colorlib.window.putwin")
        from colorlib.window.putwin import dump

        return file.write(dump(self))

    # Place and size

    def move(self, new_y: int, new_x: int, /) -> None:
        """Move the cursor."""
        if type(new_y) is int is type(new_x) and 0 <= new_y < self._rows and 0 <= new_x < self._cols:
            self._y = new_y
            self._x = new_x
            self._flags = MOVED
        else:
            self._go("wmove", new_y, new_x)

    @overloads.derive
    def derwin(self, *arguments: Any) -> window:
        """derwin([nlines, ncols,] begin_y, begin_x): a window on the same cells, placed within this one."""
        return self._derive("derwin", arguments, 0, 0)

    @overloads.derive
    def subwin(self, *arguments: Any) -> window:
        """subwin([nlines, ncols,] begin_y, begin_x): like `derwin`, placed on the screen unless in a pad."""
        if self._is_pad:
            return self._derive("subwin subpad subwin", arguments, 0, 0)
        return self._derive("subwin subwin subwin", arguments, self._begin_y, self._begin_x)

    subpad = subwin

    def _derive(self, names: str, arguments: tuple[Any, ...], origin_y: int, origin_x: int) -> window:
        if len(arguments) != 4:
            check_count(names.split()[0], arguments, 2, 4)
            arguments = (0, 0, *arguments)
        rows, cols, y, x = arguments
        return geometry.derive(names, self, c_int(rows), c_int(cols), c_int(y) - origin_y, c_int(x) - origin_x)

    def dupwin(self) -> window:
        """A copy of the window, with cells of its own."""
        return geometry.duplicate(self)

    def getparent(self) -> window | None:
        """The window whose cells this one shares, if any."""
        return self._parent if isinstance(self._parent, window) else None

    def use(
        self,
        func: Callable[Concatenate[window, Arguments], Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        """Call `func(window, ...)`, while no other thread is inside `use` on this screen."""
        with self._terminal.use_lock:
            return func(self, *args, **kwargs)

    def mvwin(self, new_y: int, new_x: int, /) -> None:
        """Move the window on the screen."""
        y = c_int(new_y)
        x = c_int(new_x)
        stage = self._terminal.stage
        if self._is_pad:
            raise failed("mvwin", "a pad has no place on the screen")
        if not (0 <= y <= stage.rows - self._rows and 0 <= x <= stage.cols - self._cols):
            raise failed("mvwin", f"at ({y}, {x}) the window would leave the screen")
        self._begin_y = y
        self._begin_x = x
        self.touchwin()

    def mvderwin(self, y: int, x: int, /) -> None:
        """Show other cells of the parent, at the same place on the screen."""
        y = c_int(y)
        x = c_int(x)
        parent = self._parent
        if parent is None or not (0 <= y <= parent._rows - self._rows and 0 <= x <= parent._cols - self._cols):
            raise failed("mvderwin", f"at ({y}, {x}) the window is not inside a parent")
        self._sync_up()
        self._parent_y = y
        self._parent_x = x
        geometry.attach(self, parent)

    def resize(self, nlines: int, ncols: int, /) -> None:
        """Change the size; new cells hold the background."""
        rows = c_int(nlines)
        cols = c_int(ncols)
        check_size("wresize", rows, cols)
        if not geometry.resize(self, rows, cols):
            raise failed("wresize", "a subwindow must fit in its parent")

    # Refreshing

    @overloads.show
    def refresh(self, *arguments: Any) -> None:
        """refresh([pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol]): show a window or a pad."""
        if arguments or self._is_pad:
            self._stage_with("refresh", arguments)
        else:
            self._stage()
        self._terminal.update()

    @overloads.show
    def noutrefresh(self, *arguments: Any) -> None:
        """Like `refresh`, but the terminal changes only at `doupdate`."""
        if arguments or self._is_pad:
            self._stage_with("noutrefresh", arguments)
        else:
            self._stage()

    def _stage_with(self, method: str, arguments: tuple[Any, ...]) -> None:
        check_count(method, arguments, 0, 6)
        view = list(map(c_int, arguments))
        if not self._is_pad:
            raise TypeError(f"{method}() takes no arguments for a window that is not a pad (6 given)")
        if not view:
            kind = TypeError if PYTHON >= (3, 15) else error
            raise kind(f"{method}() {'called ' * (method != 'refresh')}for a pad requires 6 arguments")
        if not self._stage_pad(*view):
            raise failed(f"p{method} p{method} {method}", "the rectangle is empty or leaves the screen")

    def touchwin(self) -> None:
        """Mark every cell as changed."""
        self._canvas.touch_rows(0, self._rows)

    def untouchwin(self) -> None:
        """Mark every cell as unchanged."""
        self._canvas.untouch(0, self._rows)

    def touchline(self, start: int, count: int, changed: bool | int = OMITTED_ONE, /) -> None:
        """Mark `count` lines as changed, or as unchanged."""
        names = "touchline touchline touchline" if changed is OMITTED_ONE else "touchline wtouchln touchline"
        self._touch_lines(names, c_int(start), c_int(count), changed is OMITTED_ONE or c_bool(changed))

    def _touch_lines(self, names: str, start: int, count: int, changed: bool) -> None:
        if count < 0 or not 0 <= start < self._rows:
            raise failed(names, f"no {count} lines start at line {start} of {self._rows}")
        end = start + count if start + count < self._rows else self._rows
        if changed:
            self._canvas.touch_rows(start, end)
        else:
            self._canvas.untouch(start, end)

    def redrawln(self, beg: int, num: int, /) -> None:
        """Have the next refresh send these lines again, whatever the terminal is thought to show."""
        self._redraw("redrawln wredrawln redrawln", max(c_int(beg), 0), c_int(num))

    def _redraw(self, names: str, first: int, count: int) -> None:
        stage = self._terminal.stage
        self._touch_lines(names, first, count, True)
        top = self._begin_y
        left = self._begin_x
        if not 0 <= top + first < stage.rows:
            raise failed(names, f"line {first} is not on the screen")
        stage.grid.corrupt(range(top + first, top + min(first + count, self._rows)), left, left + self._cols)

    def redrawwin(self) -> None:
        """`redrawln` for the whole window."""
        self._redraw("redrawwin", 0, self._rows)

    def syncup(self) -> None:
        """Touch, in every ancestor, the cells that have changed in this window."""
        self._sync_up()

    def syncdown(self) -> None:
        """Touch the cells that have changed in any ancestor."""
        self._sync_down()

    def cursyncup(self) -> None:
        """Put the cursor of every ancestor where this window's is."""
        child: View = self
        while (parent := child._parent) is not None:
            parent._try_move(child._parent_y + child._y, child._parent_x + child._x)
            child = parent

    def clearok(self, flag: bool | int, /) -> None:
        """Whether the next refresh repaints the whole terminal."""
        self._clears = c_int(flag) != 0

    def leaveok(self, flag: bool | int, /) -> None:
        """Whether a refresh may leave the terminal's cursor anywhere."""
        self._leaves_cursor = c_int(flag) != 0

    def immedok(self, flag: bool | int, /) -> None:
        """Whether each change refreshes the window."""
        self._immediate = c_int(flag) != 0
        self._update_shortcuts()

    def syncok(self, flag: bool | int, /) -> None:
        """Whether each change calls `syncup`."""
        self._syncs = c_int(flag) != 0
        self._update_shortcuts()

    def idlok(self, flag: bool | int, /) -> None:
        """Set what `is_idlok` returns. The renderer scrolls the terminal whenever that is cheaper."""
        self._idlok = c_int(flag) != 0 and self._terminal.entry.can_move_lines

    def idcok(self, flag: bool | int, /) -> None:
        """Set what `is_idcok` returns. The picture is the same either way."""
        self._idcok = c_int(flag) != 0 and self._terminal.entry.can_edit_characters

    # Keys

    def keypad(self, flag: bool | int, /) -> None:
        """Whether the sequences of special keys are read as KEY_* codes."""
        self._keypad = c_int(flag) != 0
        self._terminal.keyboard.set_keypad(self._keypad)

    def nodelay(self, flag: bool | int, /) -> None:
        """Whether reading a key returns at once when there is none."""
        self._delay = 0 if c_int(flag) else -1

    def timeout(self, delay: int, /) -> None:
        """How many milliseconds to wait for a key; negative is for ever."""
        self._delay = c_int(delay)

    def notimeout(self, flag: bool | int, /) -> None:
        """Whether the rest of a key's sequence is awaited without a time limit."""
        self._notimeout = c_int(flag) != 0

    @overloads.at
    def getch(self, *arguments: Any) -> int:
        """getch([y, x]): a byte or a KEY_* code, or -1 if none came in time."""
        if arguments and not self._try_move(*split_position("getch", arguments, 0, 0)):
            return ERR
        return key_input.read_key(self)

    @overloads.at
    def getkey(self, *arguments: Any) -> str:
        """getkey([y, x]): a character, or the name of a special key."""
        key = self.getch(*arguments) if arguments else key_input.read_key(self)
        if key < 0:
            raise _no_input("getkey wgetch getkey", arguments)
        return chr(key) if key < 256 else self._terminal.keyboard.name(key).decode(errors="replace")

    @overloads.at
    def get_wch(self, *arguments: Any) -> int | str:
        """get_wch([y, x]): a whole character, or a KEY_* code."""
        key = key_input.complete_character(self, self.getch(*arguments) if arguments else key_input.read_key(self))
        if key == ERR:
            raise _no_input("get_wch wget_wch get_wch", arguments)
        return key

    @overloads.read
    def getstr(self, *arguments: Any) -> bytes:
        """getstr([y, x,] [n]): a line of at most `n` bytes, edited with the erase and kill keys."""
        return self._read_line("getstr", arguments, is_wide=False)

    @overloads.read
    def get_wstr(self, *arguments: Any) -> str:
        """get_wstr([y, x,] [n]): a line of at most `n` characters, edited with the erase and kill keys."""
        return self._read_line("get_wstr", arguments, is_wide=True).decode(self._terminal.encoding)

    def _read_line(self, function: str, arguments: tuple[Any, ...], is_wide: bool) -> bytes:
        y, x, count = split_position(function, arguments, 0)
        limit = _read_limit(count, _MAX_WIDE_READ if is_wide else _MAX_READ)
        if y is not MISSING and not self._try_move(y, x):
            return b""
        line, last_key = key_input.read_line(self, limit, is_wide)
        return b"" if last_key == ERR else line.partition(b"\0")[0]


def new_window(terminal: WindowOwner, rows: int, cols: int, y: int, x: int) -> window:
    rows = c_int(rows)
    cols = c_int(cols)
    y = c_int(y)
    x = c_int(x)
    rows = rows or terminal.stage.free_rows - y
    cols = cols or terminal.stage.cols - x
    if y < 0 or x < 0:
        raise not_made("newwin", f"({y}, {x}) is not on the screen")
    check_size("newwin", rows, cols)
    return window._create(terminal, Canvas(terminal.tables, rows, cols), y, x, False)


def new_pad(terminal: WindowOwner, rows: int, cols: int) -> window:
    rows = c_int(rows)
    cols = c_int(cols)
    check_size("newpad", rows, cols)
    return window._create(terminal, Canvas(terminal.tables, rows, cols), 0, 0, True)
