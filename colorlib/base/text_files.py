"""The text of a file that an editor or a checkout may have saved in its own way."""

from __future__ import annotations

import codecs
import re


def decode(data: bytes, errors: str = "strict") -> str:
    """With any byte-order mark and any line endings."""
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        return re.sub(r"\r+\n|\r", "\n", data.decode(encoding, errors))
    except UnicodeDecodeError as problem:
        raise ValueError(f"byte {problem.start} is not {problem.encoding}; save the file as UTF-8") from None
