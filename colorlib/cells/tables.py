"""From text and attributes to one screen's cells, and back."""

from __future__ import annotations

from array import array
from codecs import utf_16_le_encode
from collections.abc import Callable

from colorlib.base.lazy_imports import load
from colorlib.base.memo import Memo
from colorlib.cells.cell import (
    CODE,
    HEAD,
    KIND,
    NUMBERED,
    PIXELS,
    SIZE,
    SPACE,
    TAIL,
    UPPER_HALF,
    WORD,
    Cells,
    Glyph,
    repeated,
)
from colorlib.cells.counting import Splitter, by_code_points, may_continue
from colorlib.cells.sweeping import SweptTables
from colorlib.cells.widths import Cluster, is_joining, is_wide, width

#: Wide characters here are emoji, on whose width terminals disagree.
_SYMBOLS = range(0x2300, 0x2C00)
_LATIN_1 = bytes((*range(32, 127), *range(160, 256))).decode("latin-1")
_MAX_PLAIN = 600


class CellTables(SweptTables):
    """What the cells of one screen stand for."""

    def __init__(self, on_new_attribute: Callable[[int], None], style_of_pixels: Callable[[bytes], int]) -> None:
        """`style_of_pixels` takes two colours, as two of xterm's numbers or as six levels."""
        super().__init__(on_new_attribute)
        self._style_of_pixels = style_of_pixels
        #: Characters that are known to be their own codes. Text of these alone is checked in a fifth of the time.
        self._plain = _LATIN_1
        self._forget()
        self.forgetters.append(self._forget)

    def _forget(self) -> None:
        # New caches, so that a call that was interrupted cannot put an old number in one that is in use.
        self._codes = Memo(self._codes_of_char, 8192)
        self._texts = Memo(self.cluster_in, 8192)
        #: (a glyph, a count) -> so many of its cell, as for a line or the blanks to an edge. Not to be changed.
        self.runs = Memo[tuple[Glyph, int], Cells](lambda key: repeated(self.cell_of(*key[0]), key[1]), 128)

    def code_of(self, cluster: str) -> int:
        if type(cluster) is Cluster:
            return self.clusters[cluster, cluster.columns]
        point = ord(cluster[0])
        if SPACE <= point < 127 and len(cluster) == 1:
            return point
        columns = width(cluster[0])
        is_emoji = columns == 2 and point in _SYMBOLS
        if len(cluster) > 1 or point >= HEAD or columns < 1 or is_emoji or is_joining(cluster):
            return self.clusters[cluster, 0]
        return point if columns == 1 else HEAD + point

    def cell_of(self, cluster: str, attr: int) -> int:
        """The cell, or for a wide character its left half."""
        return self.code_of(cluster) | self.attributes[attr] << 32

    def right_half(self, attr: int) -> int:
        return TAIL | self.attributes[attr] << 32

    def cells_of(self, cluster: str, attr: int) -> Cells:
        head = self.cell_of(cluster, attr)
        return array(WORD, (head, head & ~CODE | TAIL) if is_wide(cluster) else (head,))

    def codes_of(self, text: str, joins: Splitter | None) -> str | None:
        """A code for each cell. None if the text may continue the cell before it, or holds what cannot be printed."""
        if text.isascii():
            return text if text.isprintable() else None
        if joins and may_continue(text[0]):
            return None
        codes = self.lone_codes(text)
        if "\0" not in codes:
            return codes
        found = (joins or by_code_points)(text)
        return "".join(map(self.codes_of_cell, found)) if all(width(cluster[0]) > 0 for cluster in found) else None

    def lone_codes(self, text: str) -> str:
        """The codes of each character by itself. NUL stands for what may join a neighbour, or cannot be printed."""
        return text.translate(self._codes) if text.lstrip(self._plain) else text

    def codes_of_cell(self, cluster: str) -> str:
        code = chr(self.code_of(cluster))
        return code + chr(TAIL) if is_wide(cluster) else code

    def _codes_of_char(self, point: int) -> str:
        char = chr(point)
        codes = self.codes_of_cell(char) if width(char) > 0 and not is_joining(char) else "\0"
        if codes == char and char not in self._plain and point and len(self._plain) < _MAX_PLAIN:
            self._plain += char
        return codes

    def cluster_in(self, cell: int) -> str:
        """A cell's character with its marks, or "" for a right half."""
        code = cell & CODE
        if code >= NUMBERED:
            return UPPER_HALF if code >= PIXELS else self.clusters.meanings[code][0]
        return "" if code >= TAIL else chr(code % HEAD)

    def text_of(self, codes: str) -> str:
        is_plain = codes.isascii() or len(utf_16_le_encode(codes)[0]) == 2 * len(codes)
        return codes if is_plain else codes.translate(self._texts)

    def attr_in(self, cell: int) -> int:
        if cell & KIND < PIXELS:
            return self.attributes.meanings[cell >> 32]
        channels = load("colorlib.cells.pixels").channels_of((cell & KIND) >> 16, cell.to_bytes(SIZE, "little"))
        return self._style_of_pixels(b"".join(channels))

    def with_attr(self, cell: int, attr: int) -> int:
        """The same text. Pixels become an ordinary block."""
        return (cell & CODE if cell & KIND < PIXELS else ord(UPPER_HALF)) | self.attributes[attr] << 32

    def glyph_in(self, cell: int) -> Glyph:
        return self.cluster_in(cell), self.attr_in(cell)

    def is_head(self, cell: int) -> bool:
        return cell & KIND == HEAD or (cell & KIND > TAIL and is_wide(self.cluster_in(cell)))

    def translated(self, cells: Cells, source: CellTables) -> Cells:
        """Another screen's cells, in this one's numbers."""

        def own(cell: int) -> int:
            code = cell & CODE
            if NUMBERED <= code < PIXELS:
                code = self.clusters[source.clusters.meanings[code]]
            return self.with_attr(code, source.attr_in(cell))

        return array(WORD, map(own, cells))
