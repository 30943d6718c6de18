"""From text to the codes of its cells, and back."""

from __future__ import annotations

from codecs import utf_16_le_encode

from colorlib.cells.cell import MAX_CLUSTER, TAIL, cluster_in, code_of
from colorlib.cells.widths import is_wide, width

_MAX_KNOWN = 8192


def _codes(cluster: str) -> str:
    code = chr(code_of(cluster))
    return code + chr(TAIL) if is_wide(cluster) else code


class _Codes(dict[int, str]):
    """For `translate`. NUL stands for a mark, and for what cannot be printed."""

    def __missing__(self, point: int) -> str:
        if len(self) >= _MAX_KNOWN:
            self.clear()
        codes = self[point] = _codes(chr(point)) if width(chr(point)) > 0 else "\0"
        return codes


class _Clusters(dict[int, str]):
    def __missing__(self, code: int) -> str:
        if len(self) >= _MAX_KNOWN:
            self.clear()
        cluster = self[code] = cluster_in(code)
        return cluster


_CODES = _Codes()
_CLUSTERS = _Clusters()
#: Latin-1's printable characters are their own codes.
_LATIN = bytes((*range(32, 127), *range(160, 256)))


def forget_numbers() -> None:
    # New tables, so that a call that was interrupted cannot put an old number in one that is in use.
    global _CODES, _CLUSTERS
    _CODES = _Codes()
    _CLUSTERS = _Clusters()


def clusters(text: str) -> list[str]:
    """Each character with the marks that follow it. Marks after a control character stand alone."""
    found: list[str] = []
    for char in text:
        if width(char) or not found or width(found[-1][0]) <= 0:
            found.append(char)
        elif len(found[-1]) < MAX_CLUSTER:
            found[-1] += char
    return found


def codes_of(text: str) -> str | None:
    """A code for each cell, or None if the text starts with a mark or holds what cannot be printed."""
    if text.isascii():
        return text if text.isprintable() else None
    if len(latin := text.encode("latin-1", "ignore")) == len(text):
        return None if latin.translate(None, _LATIN) else text
    codes = text.translate(_CODES)
    if "\0" not in codes:
        return codes
    found = clusters(text)
    return "".join(map(_codes, found)) if all(width(cluster[0]) > 0 for cluster in found) else None


def text_of(codes: str) -> str:
    is_plain = codes.isascii() or len(utf_16_le_encode(codes)[0]) == 2 * len(codes)
    return codes if is_plain else codes.translate(_CLUSTERS)
