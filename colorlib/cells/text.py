"""From text to the codes of its cells, and back."""

from __future__ import annotations

from codecs import utf_16_le_encode

from colorlib.cells.cell import TAIL, cluster_in, code_of
from colorlib.cells.counting import by_code_points
from colorlib.cells.widths import is_joining, is_wide, width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.cells.counting import Splitter

_MAX_KNOWN = 8192
_MAX_PLAIN = 600


def _codes(cluster: str) -> str:
    code = chr(code_of(cluster))
    return code + chr(TAIL) if is_wide(cluster) else code


class _Codes(dict[int, str]):
    """For `translate`. NUL stands for what may join a neighbour, and for what cannot be printed."""

    #: Characters that are known to be their own codes. Text of these alone is checked in a fifth of the time.
    plain = bytes((*range(32, 127), *range(160, 256))).decode("latin-1")

    def __missing__(self, point: int) -> str:
        if len(self) >= _MAX_KNOWN:
            self.clear()
        char = chr(point)
        codes = self[point] = _codes(char) if width(char) > 0 and not is_joining(char) else "\0"
        if codes == char > "\xff" and len(self.plain) < _MAX_PLAIN:
            self.plain += char
        return codes


class _Clusters(dict[int, str]):
    def __missing__(self, code: int) -> str:
        if len(self) >= _MAX_KNOWN:
            self.clear()
        cluster = self[code] = cluster_in(code)
        return cluster


_CODES = _Codes()
_CLUSTERS = _Clusters()


def forget_numbers() -> None:
    # New tables, so that a call that was interrupted cannot put an old number in one that is in use.
    global _CODES, _CLUSTERS
    _CODES = _Codes()
    _CLUSTERS = _Clusters()


def codes_of(text: str, joins: Splitter | None) -> str | None:
    """A code for each cell, or None if the text may continue the cell before it, or holds what cannot be printed."""
    if text.isascii():
        return text if text.isprintable() else None
    if joins and may_continue(text[0]):
        return None
    table = _CODES
    if not text.lstrip(table.plain):
        return text
    codes = text.translate(table)
    if "\0" not in codes:
        return codes
    found = (joins or by_code_points)(text)
    return "".join(map(_codes, found)) if all(width(cluster[0]) > 0 for cluster in found) else None


def may_continue(char: str) -> bool:
    """False for the characters that start a cluster whatever is before them: Latin, box lines, and most of CJK."""
    is_starter = char < "\u0300" or "\u2500" <= char < "\u2600" or "\u3041" <= char < "\u3099"
    return not (is_starter or "\u309b" <= char < "\ua000")


def text_of(codes: str) -> str:
    is_plain = codes.isascii() or len(utf_16_le_encode(codes)[0]) == 2 * len(codes)
    return codes if is_plain else codes.translate(_CLUSTERS)
