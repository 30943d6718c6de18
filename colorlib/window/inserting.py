"""`insch` and `insstr`: push the rest of the line to the right, and leave the cursor where it is."""

from __future__ import annotations

from colorlib.arguments import MISSING, c_int, chtype
from colorlib.color.attributes import A_ALTCHARSET, A_ATTRIBUTES, A_CHARTEXT, attribute_word
from colorlib.errors import error
from colorlib.window.canvas import split_position
from colorlib.window.glyphs import decode_byte, tail_of, unctrl, width
from colorlib.window.text import Writing, check_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, overload

    from colorlib.window.text import Char, Text


class Inserting(Writing):
    __slots__ = ()

    if TYPE_CHECKING:

        @overload
        def insch(self, ch: Char, attr: int = ..., /) -> None: ...
        @overload
        def insch(self, y: int, x: int, ch: Char, attr: int = ..., /) -> None: ...

    def insch(self, *arguments: Any) -> None:
        """insch([y, x,] ch[, attr]): insert one character."""
        y, x, char, attr = split_position("insch", arguments, 1)
        word = (0 if attr is MISSING else attribute_word(attr)) | chtype(char, self._encoding)
        self._go("insch", y, x)
        position = self._y, self._x
        inserted = self._insert_byte(word & A_CHARTEXT, word & A_ATTRIBUTES)
        self._y, self._x = position
        self._changed()
        if not inserted:
            raise error("insch() returned ERR: the bytes are not a character")

    if TYPE_CHECKING:

        @overload
        def insstr(self, str: Text, attr: int = ..., /) -> None: ...
        @overload
        def insstr(self, y: int, x: int, str: Text, attr: int = ..., /) -> None: ...

    def insstr(self, *arguments: Any) -> None:
        """insstr([y, x,] str[, attr]): insert text; what passes the right edge is lost."""
        y, x, text, attr = split_position("insstr", arguments, 1)
        self._insert_text(y, x, text, 0, attr)

    if TYPE_CHECKING:

        @overload
        def insnstr(self, str: Text, n: int, attr: int = ..., /) -> None: ...
        @overload
        def insnstr(self, y: int, x: int, str: Text, n: int, attr: int = ..., /) -> None: ...

    def insnstr(self, *arguments: Any) -> None:
        """insnstr([y, x,] str, n[, attr]): insert at most `n` characters, or all if `n` is not positive."""
        y, x, text, count, attr = split_position("insnstr", arguments, 2)
        self._insert_text(y, x, text, c_int(count), attr)

    def _insert_text(self, y: int, x: int, text: Text, limit: int, attr: int) -> None:
        text = check_text(text)
        count = limit if limit > 0 else None

        def insert(text: Text) -> bool:
            if isinstance(text, str):
                return self._insert(text[:count])
            try:
                if self._insert(text.decode(self._host.encoding)[:count]):
                    return True
            except UnicodeDecodeError:
                pass
            return self._insert(text[:count])

        if not self._with_attribute("insstr", y, x, attr, insert, text):
            raise error("insstr() returned ERR: the bytes are not a character")

    def _insert(self, text: Text) -> bool:
        position = self._y, self._x
        try:
            return all(self._insert_each(text))
        finally:
            self._y, self._x = position

    def _insert_each(self, text: Text) -> Iterator[bool]:
        if isinstance(text, bytes):
            for byte in text:
                self._insert_byte(byte, 0)
            return
        for char in text:
            if char.isascii():
                yield self._insert_byte(ord(char), 0)
            elif width(char) < 0:
                position = self._y, self._x
                yield self._insert_byte(ord(char), 0) if char <= "\xff" else self._insert_cell(char, 0)
                self._y, self._x = position
            else:
                yield self._insert_cell(char, 0)

    def _insert_byte(self, byte: int, attr: int) -> bool:
        char, encoding = chr(byte), self._host.encoding
        if not attr and char == "\t":
            size = self._host.tabsize
            return all(self._insert_byte(32, 0) for _ in range(min(size - self._x % size, self._cols)))
        if not attr and char in "\n\r\b":
            # Inserting can leave the cursor past the edge, where nothing may be erased.
            self._x = min(self._x, self._cols)
            self._put_byte(byte, 0)
            return True
        spelling = unctrl(byte, encoding)
        if not self._partial and (len(spelling) == 1 or attr & A_ALTCHARSET):
            return self._insert_cell(decode_byte(byte, encoding) or char, attr)
        if byte >= 32 and byte != 127:
            whole = self._assemble(byte)
            if whole is not None:
                return not whole or self._insert_cell(whole, attr)
        return len(spelling) > 1 and all(self._insert_byte(ord(part), attr) for part in spelling)

    def _insert_cell(self, char: str, attr: int) -> bool:
        char, attr = self._render(char, attr)
        cells = [char, tail_of(char)] if width(char) == 2 else [char]
        if self._x < self._cols:
            y, at, edge = self._y, self._left + self._x, self._left + self._cols
            chars, attrs = self._chars[y], self._attrs[y]
            chars[at:edge] = (cells + chars[at:edge])[: edge - at]
            attrs[at:edge] = ([attr] * len(cells) + attrs[at:edge])[: edge - at]
            self._touch(y, self._x, self._cols)
            self._x += len(cells)
        return True
