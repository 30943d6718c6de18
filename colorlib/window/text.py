"""`addstr`, `addch` and their kin."""

from __future__ import annotations

from colorlib.arguments import MISSING, c_int, chtype
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, attribute_word, combine
from colorlib.errors import error
from colorlib.window.canvas import MOVED, split_position
from colorlib.window.draft import MAX_STROKES
from colorlib.window.glyphs import NARROW, RUNS, spacing_cells
from colorlib.window.typesetting import Typesetting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, overload

    Char = str | bytes | int
    Text = str | bytes

_MAX_MERGED = 4096


def check_text(text: object) -> Text:
    if not isinstance(text, (str, bytes)):
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    if "\0" in text if isinstance(text, str) else b"\0" in text:
        raise ValueError("embedded null character")
    return text


class Writing(Typesetting):
    __slots__ = ()

    if TYPE_CHECKING:

        @overload
        def addstr(self, str: Text, attr: int = ..., /) -> None: ...
        @overload
        def addstr(self, y: int, x: int, str: Text, attr: int = ..., /) -> None: ...

    def addstr(self, y: Any, x: Any = MISSING, text: Any = MISSING, attr: Any = MISSING, /) -> None:
        """addstr([y, x,] str[, attr]): draw text; `attr` stands in for the window's attribute."""
        # The fast path takes spacing characters that stay on their line. It leaves anything else,
        # a wrong argument too, to `_add_text` before it has changed a cell.
        if text is MISSING:
            text = y
            attr = x
            y = MISSING
            row = self._y
            start = self._x
        elif type(y) is int is type(x) and y >= 0 and x >= 0:
            row = y
            start = x
        else:
            return self._add_text(y, x, text, -1, attr)
        try:
            cell_attr = self._merged[self._attr if attr is MISSING else attr]
            if self._draft:
                # Printable ASCII is its own sequence of cells.
                cells = text if text.isascii() and text.isprintable() else RUNS.get(text) or spacing_cells(text)
                end = start + len(cells)
                if end >= self._fast_cols or len(self._draft[row]) > MAX_STROKES:
                    raise LookupError
                # Looked up again, since a signal handler may have ended the draft.
                self._draft[row].append((start, cells, cell_attr))
                # During a draft, every cell is marked as changed already.
                self._x = end
                if y is not MISSING:
                    self._y = row
                    self._flags = MOVED
                return None
            if self._shown_draft:
                raise LookupError
            if text in NARROW and (end := start + 1) < self._fast_cols:
                at = start + self._left
                self._char_rows[row][at] = NARROW[text]
                self._attr_rows[row][at] = cell_attr
            else:
                cells = text if text.isascii() and text.isprintable() else RUNS.get(text) or spacing_cells(text)
                end = start + len(cells)
                if end >= self._fast_cols or end == start:
                    raise LookupError
                columns = slice(start + self._left, end + self._left)
                self._char_rows[row][columns] = cells
                self._attr_rows[row][columns] = [cell_attr] * (end - start)
        except (LookupError, TypeError, AttributeError):
            end = -1
        if end < 0:
            return self._add_text(y, x, text, -1, attr)
        self._x = end
        if y is not MISSING:
            self._y = row
            self._flags = MOVED
        if self._is_all_touched:
            return None
        if row in self._touched:
            span = self._touched[row]
            if end > span[1]:
                span[1] = end
            if start < span[0]:
                span[0] = start
        else:
            self._touched[row] = [start, end]
        return None

    if TYPE_CHECKING:

        @overload
        def addnstr(self, str: Text, n: int, attr: int = ..., /) -> None: ...
        @overload
        def addnstr(self, y: int, x: int, str: Text, n: int, attr: int = ..., /) -> None: ...

    def addnstr(self, *arguments: Any) -> None:
        """addnstr([y, x,] str, n[, attr]): draw at most `n` characters of the text."""
        y, x, text, count, attr = split_position("addnstr", arguments, 2)
        count = c_int(count)
        if type(text) is not str or count < 0 or "\0" in text:
            self._add_text(y, x, text, count, attr)
        elif y is MISSING:
            self.addstr(text[:count], attr)
        else:
            self.addstr(y, x, text[:count], attr)

    if TYPE_CHECKING:

        @overload
        def addch(self, ch: Char, attr: int = ..., /) -> None: ...
        @overload
        def addch(self, y: int, x: int, ch: Char, attr: int = ..., /) -> None: ...

    def addch(self, y: Any, x: Any = MISSING, char: Any = MISSING, attr: Any = MISSING, /) -> None:
        """addch([y, x,] ch[, attr]): draw one character; its attribute is added to the window's."""
        if char is MISSING:
            y, x, char, attr = MISSING, MISSING, y, x
        text = chr(char) if type(char) is int and 32 <= char < 127 and not self._partial else char
        # For a printable character, and no attribute to combine with, `addstr` does the same faster.
        if type(text) is str and text in NARROW and (attr is MISSING or not self._attr):
            column = self._x if y is MISSING else x
            if type(column) is int and column + 1 < self._fast_cols:
                return self.addstr(text, attr) if y is MISSING else self.addstr(y, x, text, attr)
        word = 0 if attr is MISSING else attribute_word(attr)
        is_wide_call = isinstance(char, str) and len(char) == 1
        if not is_wide_call:
            word |= chtype(char, self._encoding)
        self._go("addch", y, x)
        cell_attr = word & A_ATTRIBUTES
        if not (self._put(char, cell_attr) if is_wide_call else self._put_byte(word & A_CHARTEXT, cell_attr)):
            raise self._overflow("add_wch" if is_wide_call else "addch")
        return self._changed()

    # As on the stdlib's method, `inspect.signature` finds no Python signature for optional leading groups.
    addch.__text_signature__ = "([y, x,] ch, [attr])"  # type: ignore[attr-defined]

    def echochar(self, ch: Char, attr: int = 0, /) -> None:
        """Draw one character and refresh."""
        word = attribute_word(attr) | chtype(ch, self._encoding)
        if not self._echo(word):
            raise self._overflow("echochar")

    def _echo(self, word: int) -> bool:
        drawn = self._put_byte(word & A_CHARTEXT, word & A_ATTRIBUTES)
        if drawn or self._is_pad:
            self._refresh()
            self._changed()
        return drawn or self._is_pad

    def _add_text(self, y: int, x: int, text: Text, limit: int, attr: int) -> None:
        text = check_text(text)
        text = text[:limit] if limit >= 0 else text
        function = "addwstr" if isinstance(text, str) else "addstr"
        if not self._with_attribute(function, y, x, attr, self._add, text):
            raise self._overflow(function)

    def _add(self, text: Text) -> bool:
        if self._immediate and isinstance(text, str):
            # ncurses refreshes after each character, which shows in a pad's cursor and in overlaps.
            for char in text:
                if not self._put(char, 0):
                    return False
                self._stage()
            return True
        return self._write(text) if isinstance(text, str) else self._write_bytes(text)

    def _with_attribute(
        self, function: str, y: int, x: int, attr: int, draw: Callable[[Text], bool], text: Text
    ) -> bool:
        """Move, then draw with `attr` in place of the window's attribute."""
        word = self._attr if attr is MISSING else attribute_word(attr)
        if attr is not MISSING:
            self._set_attr(self._firm_attr())
        own = self._attr
        self._go(function, y, x)
        self._learn(word)
        self._attr = word & A_ATTRIBUTES
        try:
            drawn = draw(text)
        finally:
            self._attr = own
        self._changed()
        return drawn

    def _learn(self, word: int) -> None:
        if word not in self._merged:
            if len(self._merged) >= _MAX_MERGED:
                self._merged.clear()
            self._merged[word] = combine(word & A_ATTRIBUTES, self._background_attr)

    def _overflow(self, function: str) -> error:
        return error(f"{function}() returned ERR: the text ran past the end of the window")
