"""The cells that text makes over a background. Most of a frame's text was in the frame before, so they are kept."""

from __future__ import annotations

from colorlib.cells.cell import Cells, cell_of, styled
from colorlib.cells.grid import sweeper
from colorlib.cells.text import codes_of
from colorlib.cells.widths import width
from colorlib.color.attributes import A_ATTRIBUTES, attribute_word, combine

#: About how many bytes all brushes may hold, and what an entry costs besides its cells and text.
_BUDGET, _ENTRY = 800_000, 200


class Brush:
    """Shared by the windows that have one background and encoding."""

    __slots__ = ("attr", "char", "chars", "encoding", "texts")

    def __init__(self, char: str, attr: int, encoding: str) -> None:
        self.char, self.attr, self.encoding = char, attr, encoding
        #: Attribute argument -> text -> its cells.
        self.texts: dict[int, dict[str | bytes, Cells]] = {}
        #: The window's attribute -> the two arguments of `addch`, attribute first -> the cell.
        self.chars: dict[int, dict[int, dict[object, int]]] = {}

    def cells(self, text: str | bytes, attr: int) -> Cells | None:
        """Not to be changed. None unless the text is spacing characters with their marks."""
        known = self.texts.get(attr)
        if known is not None and (cells := known.get(text)) is not None:
            return cells
        try:
            decoded = text if isinstance(text, str) else text.decode(self.encoding)
        except UnicodeDecodeError:
            return None
        codes = codes_of(decoded if self.char == " " else decoded.replace(" ", self.char))
        if codes is None:
            return None
        if self._charge(_ENTRY + 9 * len(codes)) or known is None:
            known = self.texts[attr] = {}
            _store.spent += _ENTRY
        cells = known[text] = styled(codes, combine(attribute_word(attr) & A_ATTRIBUTES, self.attr))
        return cells

    def remember(self, own: int, attr: int, argument: object, char: str, cell_attr: int) -> None:
        if width(char) == 1:
            self._charge(_ENTRY)
            self.chars.setdefault(own, {}).setdefault(attr, {})[argument] = cell_of(char, cell_attr)

    def _charge(self, size: int) -> bool:
        """True if the brushes had to be emptied."""
        is_full = _store.spent > _BUDGET
        if is_full:
            _store.empty()
        _store.spent += size
        _store.filled.add(self)
        return is_full


class _Store:
    def __init__(self) -> None:
        self.brushes: dict[tuple[str, int, str], Brush] = {}
        self.filled: set[Brush] = set()
        self.spent = 0

    def empty(self) -> None:
        filled, self.filled, self.spent = self.filled, set(), 0
        for brush in list(filled):
            brush.texts, brush.chars = {}, {}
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
