"""The cells that text makes over a background. Most of a frame's text was in the frame before, so they are kept."""

from __future__ import annotations

from colorlib.cells.cell import Cells, cell_of, repeated, styled
from colorlib.cells.grid import sweeper
from colorlib.cells.text import codes_of
from colorlib.cells.widths import width
from colorlib.color.attributes import A_ATTRIBUTES, combine
from colorlib.window.spelling import in_locale

#: About how many bytes all brushes may hold, and what an entry costs besides its cells and text.
_BUDGET, _ENTRY = 640_000, 200
#: A text's cells, and how many. What has none counts as wider than any window.
Entry = tuple["Cells | None", int]
_UNFIT = (None, 1 << 20)
_NONE: dict[str | bytes, Entry] = {}


class Brush:
    """Shared by the windows that have one background and encoding."""

    __slots__ = ("attr", "blank", "char", "chars", "encoding", "texts")

    def __init__(self, char: str, attr: int, encoding: str) -> None:
        self.char, self.attr, self.encoding = char, attr, encoding
        #: One cell of the background, once `blanks` has made it.
        self.blank: Cells | None = None
        #: Attribute argument -> text -> its cells.
        self.texts: dict[int, dict[str | bytes, Entry]] = {}
        #: The attribute given to `addch`, after the window's if it has one -> its character -> the cell.
        self.chars: dict[object, dict[object, int]] = {}

    def blanks(self, count: int) -> Cells:
        blank = self.blank
        if blank is None:
            self._charge(0)
            blank = self.blank = repeated(cell_of(self.char, self.attr), 1)
        return blank * count

    def cells(self, text: str | bytes, attr: int) -> Cells | None:
        """Not to be changed. None unless the text is one or more spacing characters with their marks."""
        return (self.texts.get(attr, _NONE).get(text) or self.make(text, attr))[0]

    def make(self, text: str | bytes, attr: int) -> Entry:
        try:
            decoded = in_locale(text, self.encoding) if isinstance(text, str) else text.decode(self.encoding)
            codes = codes_of(decoded if self.char == " " else decoded.replace(" ", self.char))
        except UnicodeDecodeError:
            codes = None
        self._charge(_ENTRY + 9 * len(text) + (0 if attr in self.texts else _ENTRY))
        entry: Entry = _UNFIT
        if codes:
            cell_attr = combine(attr & A_ATTRIBUTES, self.attr) if self.attr else attr & A_ATTRIBUTES
            entry = styled(codes, cell_attr), len(codes)
        self.texts.setdefault(attr, {})[text] = entry
        return entry

    def remember(self, key: object, argument: object, char: str, cell_attr: int) -> None:
        if width(char) == 1:
            self._charge(_ENTRY)
            self.chars.setdefault(key, {})[argument] = cell_of(char, cell_attr)

    def _charge(self, size: int) -> None:
        if _store.spent > _BUDGET:
            _store.empty()
        _store.spent += size
        _store.filled.add(self)


class _Store:
    def __init__(self) -> None:
        self.brushes: dict[tuple[str, int, str], Brush] = {}
        self.filled: set[Brush] = set()
        self.spent = 0

    def empty(self) -> None:
        filled, self.filled, self.spent = self.filled, set(), 0
        for brush in list(filled):
            brush.texts, brush.chars, brush.blank = {}, {}, None
        if sweeper.is_due():
            sweeper.sweep()


_store = _Store()


def brush_for(char: str, attr: int, encoding: str) -> Brush:
    brush = _store.brushes.get((char, attr, encoding))
    if brush is None:
        if len(_store.brushes) >= 256:
            _store.brushes.clear()
        brush = _store.brushes[char, attr, encoding] = Brush(char, attr, encoding)
    return brush


def tidy() -> None:
    """Free the numbers of styles and clusters that are no longer used, if there are many."""
    if sweeper.is_due():
        _store.empty()
