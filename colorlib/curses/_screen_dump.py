"""The `scr_*` calls: save the whole screen to a file, and bring it back. They load when one is first used."""

from __future__ import annotations

import os

from colorlib.base.errors import failed
from colorlib.cells.canvas import Canvas
from colorlib.curses._session import terminal

Filename = str | bytes | os.PathLike[str] | os.PathLike[bytes]


def scr_dump(filename: Filename, /) -> None:
    """Write what the next update would show to a file."""
    # `from curses import *` loads this module, and should not pay for pathlib and json.
    from pathlib import Path

    from colorlib.base.atomic_file import replace_file
    from colorlib.window import putwin

    path = Path(os.fsdecode(filename))
    try:
        replace_file(path, putwin.dump_screen(terminal().stage))
    except OSError as problem:
        raise failed("scr_dump", str(problem)) from None


def _read(function: str, filename: Filename) -> tuple[Canvas, tuple[int, int]]:
    """The saved cells and cursor, cut or padded to the screen's size."""
    from colorlib.window import putwin

    path = os.fspath(filename)
    stage = terminal().stage
    try:
        with open(path, "rb") as file:
            saved, (y, x) = putwin.load_screen(terminal().tables, function, file)
    except OSError as problem:
        raise failed(function, str(problem)) from None
    saved.resize(stage.rows, stage.cols, (" ", 0))
    return saved.part(0, 0, stage.rows, stage.cols), (min(y, stage.rows - 1), min(x, stage.cols - 1))


def scr_restore(filename: Filename, /) -> None:
    """Have the next update show what `scr_dump` saved."""
    stage = terminal().stage
    canvas, stage.cursor = _read("scr_restore", filename)
    stage.take(canvas, 0, 0)


def scr_init(filename: Filename, /) -> None:
    """Take it that the terminal shows what `scr_dump` saved, so that the next update sends only what differs."""
    canvas, _ = _read("scr_init", filename)
    terminal().frames.assume_shown(canvas.duplicate())


def scr_set(filename: Filename, /) -> None:
    """`scr_restore` and `scr_init` together."""
    stage = terminal().stage
    canvas, stage.cursor = _read("scr_set", filename)
    stage.take(canvas, 0, 0)
    terminal().frames.assume_shown(canvas.duplicate())
