"""A window's attribute and background, and the attributes of cells already drawn."""

from __future__ import annotations

from colorlib.arguments import MISSING, c_int, chtype
from colorlib.color.attributes import (
    A_ATTRIBUTES,
    A_CHARTEXT,
    A_COLOR,
    A_STANDOUT,
    MODES,
    attribute_word,
    combine,
    pair_bits,
    pair_of,
)
from colorlib.memo import Memo
from colorlib.window.canvas import Canvas
from colorlib.window.glyphs import decode_byte

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

    from colorlib.window.text import Char


class Rendition(Canvas):
    __slots__ = ()

    def attrset(self, attr: int, /) -> None:
        """Replace the window's attribute."""
        self._set_attr(attribute_word(attr) & A_ATTRIBUTES)

    def attron(self, attr: int, /) -> None:
        """Add to the window's attribute; a pair replaces the window's."""
        word = attribute_word(attr) & A_ATTRIBUTES
        if word & A_COLOR:
            self._set_attr(word | self._attr & MODES)
        else:
            self._attr |= word

    def attroff(self, attr: int, /) -> None:
        """Take from the window's attribute; any pair turns the window's off."""
        word = attribute_word(attr)
        self._attr &= ~(word | A_COLOR if word & A_COLOR else word)

    attr_on = attron
    attr_off = attroff

    def attr_get(self) -> tuple[int, int]:
        """The window's attributes without their colour, and its pair."""
        return self._attr & MODES, pair_of(self._attr)

    def attr_set(self, attr: int, pair: int = 0, /) -> None:
        """Replace the window's attributes and its pair."""
        self._set_attr(attribute_word(attr) & MODES | pair_bits(self._host.colors._pair_argument(pair)))

    def color_set(self, pair: int, /) -> None:
        """Replace the window's pair."""
        colors = self._host.colors
        pair = colors._pair_argument(pair)
        if pair:
            colors.pair_content(pair)
        self._set_attr(self._attr & MODES | pair_bits(pair))

    def standout(self) -> None:
        """Replace the window's attribute with A_STANDOUT."""
        self._set_attr(A_STANDOUT)

    def standend(self) -> None:
        """Turn all of the window's attributes off."""
        self._set_attr(0)

    if TYPE_CHECKING:

        @overload
        def chgat(self, attr: int, /) -> None: ...
        @overload
        def chgat(self, num: int, attr: int, /) -> None: ...
        @overload
        def chgat(self, y: int, x: int, attr: int, /) -> None: ...
        @overload
        def chgat(self, y: int, x: int, num: int, attr: int, /) -> None: ...

    def chgat(self, *arguments: Any) -> None:
        """chgat([y, x,] [num,] attr): set the attribute of `num` cells, or of the rest of the line."""
        if not 1 <= len(arguments) <= 4:
            raise TypeError("chgat requires 1 to 4 arguments")
        numbers = [c_int(number) for number in arguments[:-1]]
        attr = attribute_word(arguments[-1]) & A_ATTRIBUTES
        count = numbers.pop() if len(numbers) % 2 else -1
        y, x = numbers or (MISSING, MISSING)
        row = self._y if y is MISSING else y
        if 0 <= row < self._rows:
            self._touch_rows(row, row + 1)
        self._go("chgat", y, x)
        room = self._cols - self._x
        count = room if count == -1 else max(0, min(count, room))
        at = self._left + self._x
        self._attrs[row][at : at + count] = [attr] * count

    def getbkgd(self) -> int:
        """The background character and attribute."""
        return self._reported_background

    def bkgdset(self, ch: Char, attr: int = 0, /) -> None:
        """Set the background for what is drawn or erased from now on."""
        word = attribute_word(attr) | chtype(ch, self._encoding)
        self._set_background(chr(word & A_CHARTEXT or 32), word & A_ATTRIBUTES)

    def bkgd(self, ch: Char, attr: int = 0, /) -> None:
        """Set the background, and apply it to every cell."""
        word = attribute_word(attr) | chtype(ch, self._encoding)
        char = chr(word & A_CHARTEXT or 32)
        new = word & (A_ATTRIBUTES if self._host.colors.COLORS else MODES)
        old_char, old = self._background_char, self._background_attr
        if (char, new) == (old_char, old):
            return
        self._set_background(char, new)
        self._attr = combine(new, 0 if self._pair_is_inherited else self._attr & A_COLOR)
        self._pair_lingers = self._attr != new
        self._choose_path()
        if decode_byte(ord(char), self._host.encoding) is None:
            char = old_char

        def converted(cell: int) -> int:
            pair = new if cell & A_COLOR in (0, old & A_COLOR) else cell
            return (cell & ~old | new) & MODES | pair & A_COLOR

        convert = Memo(converted).__getitem__
        columns = slice(self._left, self._left + self._cols)
        for chars, attrs in zip(self._chars, self._attrs, strict=True):
            if char != old_char:
                cells = zip(chars[columns], attrs[columns], strict=True)
                chars[columns] = [char if cell == (old_char, old) else cell[0] for cell in cells]
            attrs[columns] = map(convert, attrs[columns])
        self._touch_rows(0, self._rows)
        self._changed()

    def _set_background(self, char: str, attr: int) -> None:
        self.attroff(self._background_attr)
        self.attron(attr)
        self._background_char, self._background_attr = char, attr
        reported = ord(char) if decode_byte(ord(char), self._host.encoding) else 32
        self._reported_background = reported | attr & MODES | self._attr & A_COLOR
        self._merged = {}
        self._choose_path()
