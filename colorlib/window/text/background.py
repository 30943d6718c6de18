"""A window's background, with a cache of the cells that text makes over it.

Most of a frame's text was in the frame before, so `addstr` usually finds its cells ready.
"""

from __future__ import annotations

from _weakref import ref

from colorlib.cells.cell import Cells, cell_of, repeated, styled
from colorlib.cells.grid import sweeper
from colorlib.cells.text import codes_of
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, attribute_word, combine
from colorlib.window.text.encoding import in_locale, is_utf8

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.cells.counting import Splitter

#: About how many bytes all of the caches may hold, and what an entry costs besides its cells and text.
_BUDGET = 640_000
_ENTRY = 200
_MAX_BACKGROUNDS = 256
#: A text's cells; how many; and the cell if there is just one, which is faster to store than a slice, or else 0.
Entry = tuple["Cells | None", int, int]
#: The entry of text that must be placed a character at a time. It is wider than any window, so it never just fits.
_UNFIT = (None, 1 << 20, 0)
_NO_TEXTS: dict[str | bytes, Entry] = {}


class Background:
    """Shared by the windows that have one background, encoding and way to count.

    A cache is taken before its entry is worked out. If a sweep comes between, the entry goes into one that is no longer
    in use. Keys are of plain types alone, since 1.0 equals 1 and a subclass of str may equal anything.
    """

    __slots__ = ("__weakref__", "_keeps_text", "attr", "blank", "char", "chars", "encoding", "joins", "texts")

    def __init__(self, char: str, attr: int, encoding: str, joins: Splitter | None) -> None:
        self.char = char
        self.attr = attr
        self.encoding = encoding
        self.joins = joins
        #: Whether text is drawn as it is, with no character in place of its spaces or of what the locale lacks.
        self._keeps_text = char == " " and is_utf8(encoding)
        self.forget()
        _caches.live.add(ref(self, _caches.live.discard))

    def forget(self) -> None:
        #: One cell of the background, once `blanks` has made it.
        self.blank: list[Cells] = []
        #: Attribute argument -> text -> its cells.
        self.texts: dict[int, dict[str | bytes, Entry]] = {}
        #: The attribute given to `addch`, after the window's if it has one -> its character -> the cell.
        self.chars: dict[object, dict[object, int]] = {}

    def blanks(self, count: int) -> Cells:
        kept = self.blank
        if not kept:
            kept.append(repeated(cell_of(self.char, self.attr), 1))
        return kept[0] * count

    def cells(self, text: str | bytes, attr: int) -> Cells | None:
        """Not to be changed. None unless the text is one or more spacing characters with their marks."""
        return (self.texts.get(attr, _NO_TEXTS).get(text) or self.make(text, attr))[0]

    def make(self, text: str | bytes, attr: int) -> Entry:
        caches = _caches
        if caches.spent > _BUDGET:
            caches.make_room()
        texts = self.texts
        word = attr if 0 <= attr <= 0x7FFFFFFFFFFFFFFF else attribute_word(attr)
        codes: str | None
        if type(text) is not str or not self._keeps_text:
            codes = self._codes(text)
        elif text.isascii():
            codes = text if text.isprintable() else None
        else:
            codes = codes_of(text, self.joins)
        entry: Entry = _UNFIT
        if codes:
            cell_attr = combine(word & A_ATTRIBUTES, self.attr) if self.attr or word & A_CHARTEXT else word
            cells = styled(codes, cell_attr)
            entry = cells, len(codes), cells[0] if len(codes) == 1 else 0
        known = texts.get(attr)
        if known is None:
            # Most attributes of a picture never come again.
            texts[attr] = _NO_TEXTS
            caches.spent += _ENTRY // 4
            return entry
        if known is _NO_TEXTS:
            known = texts[attr] = {}
        known[text] = entry
        caches.spent += _ENTRY + 9 * len(text)
        return entry

    def _codes(self, text: str | bytes) -> str | None:
        try:
            decoded = in_locale(text, self.encoding) if isinstance(text, str) else text.decode(self.encoding)
        except UnicodeDecodeError:
            return None
        return codes_of(decoded if self.char == " " else decoded.replace(" ", self.char), self.joins)

    def remember(self, key: object, argument: object, char: str, cell_attr: int) -> None:
        _caches.spent += _ENTRY
        if _caches.spent > _BUDGET:
            _caches.make_room()
        chars = self.chars
        cell = cell_of(char, cell_attr)
        chars.setdefault(key, {})[argument] = cell


class _Caches:
    def __init__(self) -> None:
        self.backgrounds: dict[tuple[str, int, str, Splitter | None], Background] = {}
        self.live: set[ref[Background]] = set()
        self.spent = 0

    def empty(self) -> None:
        self.spent = 0
        for reference in list(self.live):
            if background := reference():
                background.forget()

    def make_room(self) -> None:
        self.empty()
        if sweeper.is_due():
            sweeper.sweep()


_caches = _Caches()
sweeper.forgetters.append(_caches.empty)


def background_for(char: str, attr: int, encoding: str, joins: Splitter | None) -> Background:
    key = (char, attr, encoding, joins)
    background = _caches.backgrounds.get(key)
    if background is None:
        if len(_caches.backgrounds) >= _MAX_BACKGROUNDS:
            _caches.backgrounds.clear()
        background = _caches.backgrounds[key] = Background(*key)
    return background
