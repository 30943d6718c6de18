"""Read a file's text, and write a file so that no failure leaves half of it."""

import json
import os
import re
import stat
from pathlib import Path


def replace_file(path: Path, content: str | bytes) -> None:
    """Write a file whole, or leave it as it was. A device or a pipe is written into."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    if path.exists() and not (path.is_file() or path.is_dir()):
        path.write_bytes(data)
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".colorlib-{os.urandom(12).hex()}")
    try:
        draft.write_bytes(data)
        if target.is_file():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(draft, target)
    except OSError as problem:
        raise type(problem)(problem.errno, problem.strerror, str(path)) from None
    finally:
        if draft.exists():
            draft.unlink()


def decode_text(data: bytes, encoding: str | None = None, advice: str = "save it as UTF-8") -> str:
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
