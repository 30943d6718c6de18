"""Save and load frames, choosing the format by the file's extension."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Callable
from pathlib import Path

from colorlib.emulator.frame import Frame, Theme
from colorlib.screenshot.formats import ansi, page, record, snapshot, stored, svg

Exporter = Callable[[Frame, Theme], str | bytes]

_EXPORTERS: dict[str, Exporter] = {
    "txt": lambda frame, theme: "\n".join(frame.lines()) + "\n",
    "ansi": lambda frame, theme: ansi.render(frame),
    "svg": svg.render,
    "html": page.render,
    "json": lambda frame, theme: record.render(frame),
    "screen": lambda frame, theme: snapshot.render(frame),
}


def exporter(extension: str) -> Exporter:
    name = extension.lower().removeprefix(".")
    if name == "png":
        try:
            from colorlib.screenshot.formats import png
        except ImportError:
            raise ValueError("PNG needs Pillow: install colorlib's png extra, or `pip install Pillow`") from None
        return png.render
    if name not in _EXPORTERS:
        accepted = ", ".join("." + name for name in (*_EXPORTERS, "png"))
        raise ValueError(f"unknown output extension {extension!r}; use one of {accepted}")
    return _EXPORTERS[name]


def replace_file(path: Path, content: str | bytes) -> None:
    """Write a file whole, or leave it as it was."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".colorlib-{uuid.uuid4().hex}")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        if target.is_file():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as problem:
        raise type(problem)(problem.errno, problem.strerror, str(path)) from None
    finally:
        if draft.exists():
            draft.unlink()


def load(path: Path) -> Frame:
    with open(path, "rb") as file:
        data = file.read(stored.MAX_BYTES + 1)
    try:
        text = stored.decode(data)
        return record.parse(text) if text.lstrip().startswith("{") else snapshot.parse(text)
    except ValueError as problem:
        raise ValueError(f"{path} is not a colorlib screenshot or snapshot: {problem}") from None
