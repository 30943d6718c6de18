"""From a file's bytes to its text."""

from __future__ import annotations

import json
import re


def decode(data: bytes, encoding: str | None = None, advice: str = "save it as UTF-8") -> str:
    """UTF-8, or what a byte-order mark says. In an encoding that is named, a bad byte shows as on a terminal."""
    try:
        return data.decode(encoding or json.detect_encoding(data), "replace" if encoding else "strict")
    except UnicodeDecodeError as problem:
        raise ValueError(f"byte {problem.start} is not {problem.encoding.upper()}; {advice}") from None
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}; give one such as cp437, cp1252 or shift_jis") from None


def with_plain_newlines(text: str) -> str:
    """An editor or a checkout may have ended the lines in its own way."""
    return re.sub(r"\r+\n|\r", "\n", text)
