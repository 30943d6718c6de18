"""From captured bytes to text."""

from __future__ import annotations

import codecs
import warnings
from collections.abc import Sequence

_SAMPLE = 4096


def decode(data: bytes, encoding: str | None) -> str:
    return decode_pieces([data], encoding or _marked(data) or _unmarked_utf16(data))[0].removeprefix("\ufeff")


def decode_pieces(pieces: Sequence[bytes], encoding: str | None) -> list[str]:
    """A character may lie across two pieces. One that the end has cut is left out."""
    try:
        # This also refuses the codecs that do not give text.
        b"x".decode(encoding or "utf-8", "replace")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}; give one such as cp437, cp1252 or shift_jis") from None
    decoder = codecs.getincrementaldecoder(encoding or "utf-8")
    try:
        return list(map(decoder("strict").decode, pieces))
    except UnicodeError:
        advice = "name its encoding with encoding= or --encoding, such as cp437"
        message = f"the output is not all {encoding or 'UTF-8'}, so some of it is drawn as U+FFFD; {advice}"
        warnings.warn(message, stacklevel=5)
        return list(map(decoder("replace").decode, pieces))


def _marked(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    return "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else None


def _unmarked_utf16(data: bytes) -> str | None:
    """ASCII has a zero for its high byte there. Text in another script has at least its newlines."""
    sample = data[:_SAMPLE]
    for encoding, low, high in (("utf-16-le", sample[::2], sample[1::2]), ("utf-16-be", sample[1::2], sample[::2])):
        ascii_units = bytes(unit for unit, top in zip(low, high, strict=False) if unit and not top)
        if 3 * len(ascii_units) > len(low) > 1 and high.count(0) > 4 * low.count(0):
            return encoding
        if "\r\n".encode(encoding) in sample and b"\r\n" in ascii_units and b"\r\n" not in sample:
            return encoding
    return None
