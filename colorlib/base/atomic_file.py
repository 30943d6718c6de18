"""Write a file so that no failure leaves half of it."""

from __future__ import annotations

import os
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
