"""A window's background, with a cache of the cells that text makes over it.

Most of a frame's text was in the frame before, so `addstr` usually finds its cells ready.
"""

from __future__ import annotations

from _weakref import ref

from colorlib.base.memo import Memo
from colorlib.cells.cell import Cells, repeated, single, tagged
from colorlib.cells.counting import Counting
from colorlib.cells.tables import CellTables
from colorlib.color.attributes import A_ATTRIBUTES, attribute_word
from colorlib.color.styles import laid
from colorlib.window.text.encoding import in_locale, is_utf8

#: About how many bytes a screen's caches may hold, and what an entry costs besides its cells and text.
_BUDGET = 640_000
_ENTRY = 200
#: A text's cells, how many, and 0. A single cell is faster to store than a slice, so it stands in the last place alone.
Entry = tuple["Cells | None", int, int]
#: The entry of text that must be placed a character at a time. It is wider than any window, so it never just fits.
_UNFIT = (None, 1 << 20, 0)
_NO_TEXTS: dict[str | bytes, Entry] = {}


class Background:
    """A character and an attribute, shared by the windows of a screen that have them as their background.

    A cache is taken before its entry is worked out. If a sweep comes between, the entry goes into one that is no longer
    in use. Keys are integers and plain text alone, since 1.0 equals 1 and a subclass of str may equal anything.
    """

    __slots__ = ("__weakref__", "_keeps_text", "attr", "changes", "char", "chars", "family", "glyph", "lines", "texts")

    def __init__(self, family: Backgrounds, char: str, attr: int) -> None:
        self.family = family
        self.char = char
        self.attr = attr
        self.glyph = char, attr
        #: Whether text is drawn as it is, with no character in place of its spaces or of what the locale lacks.
        self._keeps_text = char == " " and is_utf8(family.encoding)
        self.forget()

    def forget(self) -> None:
        #: Attribute argument -> text -> its cells.
        self.texts: dict[int, dict[str | bytes, Entry]] = {}
        #: The attribute given to `addch`, after the window's if it has one -> its character -> the cell.
        self.chars: dict[object, dict[object, int]] = {}
        #: The arguments of `hline` or `vline`, with what else counts -> what they draw.
        self.lines: dict[object, Cells] = {}
        #: (a new character and attribute, the window's attribute) -> what `set_background` makes of those.
        self.changes: dict[object, tuple[Background, int, int]] = {}

    def cells(self, text: str | bytes, attr: int) -> Cells | None:
        """Not to be changed. None unless the text is one or more spacing characters with their marks."""
        cells, _, only_cell = self.texts.get(attr, _NO_TEXTS).get(text) or self.make(text, attr)
        return repeated(only_cell, 1) if only_cell else cells

    def make(self, text: str | bytes, attr: int) -> Entry:
        family = self.family
        if family.spent > _BUDGET:
            family.forget()
        texts = self.texts
        word = attribute_word(attr) & A_ATTRIBUTES
        codes: str | None
        if type(text) is not str or not self._keeps_text:
            codes = self._codes(text)
        elif text.isascii():
            codes = text if text.isprintable() else None
        else:
            codes = family.tables.codes_of(text, family.counting.joins)
        entry: Entry = _UNFIT
        if codes:
            tag = family.tables.attributes[laid(self.attr, word) if self.attr else word]
            entry = (None, 1, single(codes, tag)) if len(codes) == 1 else (tagged(codes, tag), len(codes), 0)
        known = texts.get(attr)
        if known is None:
            # An attribute gets a cache only when it is used twice, since most of a picture's are used once.
            texts[attr] = _NO_TEXTS
            family.spent += _ENTRY // 4
            return entry
        if known is _NO_TEXTS:
            known = texts[attr] = {}
        known[text] = entry
        family.spent += _ENTRY + 9 * len(text)
        return entry

    def _codes(self, text: str | bytes) -> str | None:
        family = self.family
        try:
            decoded = in_locale(text, family.encoding) if isinstance(text, str) else text.decode(family.encoding)
        except UnicodeDecodeError:
            return None
        return family.tables.codes_of(decoded.replace(" ", self.char), family.counting.joins)

    def remember(self, key: object, argument: object, char: str, cell_attr: int) -> None:
        self.family.spend()
        chars = self.chars
        cell = self.family.tables.cell_of(char, cell_attr)
        chars.setdefault(key, {})[argument] = cell


class Backgrounds(Memo[tuple[str, int], Background]):
    """One screen's backgrounds, by character and attribute. Their caches share a budget, and end at each sweep."""

    def __init__(self, tables: CellTables, encoding: str, counting: Counting) -> None:
        super().__init__(self._new_background, limit=256)
        self.tables = tables
        self.encoding = encoding
        self.counting = counting
        self.spent = 0
        self._live: set[ref[Background]] = set()
        tables.forgetters.append(self.forget)

    def _new_background(self, key: tuple[str, int]) -> Background:
        background = Background(self, *key)
        self._live.add(ref(background, self._live.discard))
        return background

    def count_by(self, counting: Counting) -> None:
        self.counting = counting
        self.forget()

    def spend(self, cell_count: int = 0) -> None:
        if self.spent > _BUDGET:
            self.forget()
        self.spent += _ENTRY + 8 * cell_count

    def forget(self) -> None:
        self.spent = 0
        for reference in list(self._live):
            if background := reference():
                background.forget()
