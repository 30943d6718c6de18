"""The `scr_*` calls: save the whole screen to a file, and bring it back. They load when one is first used."""

from __future__ import annotations

import os

from colorlib.base.errors import error
from colorlib.cells.cell import SPACE
from colorlib.cells.grid import Grid
from colorlib.curses._session import terminal
from colorlib.window.touches import Touches

__all__ = [
    "scr_dump",
    "scr_init",
    "scr_restore",
    "scr_set",
]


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
        raise error(f"scr_dump() returned ERR: {problem}") from None


def _read(function: str, filename: Filename) -> tuple[Grid, tuple[int, int]]:
    """The saved cells and cursor, cut or padded to the screen's size."""
    from colorlib.window import putwin

    path = os.fspath(filename)
    stage = terminal().stage
    try:
        with open(path, "rb") as file:
            saved, (y, x) = putwin.load_screen(stage.tables, function, file)
    except OSError as problem:
        raise error(f"{function}() returned ERR: {problem}") from None
    grid = stage.tables.new_grid(stage.rows, stage.cols, SPACE)
    for line, cells in zip(grid.lines, saved.lines, strict=False):
        line[: len(cells)] = cells[: stage.cols]
        if stage.tables.is_head(line[-1]):
            line[-1] = SPACE
    return grid, (min(y, stage.rows - 1), min(x, stage.cols - 1))


def _stage(grid: Grid, cursor: tuple[int, int]) -> None:
    stage = terminal().stage
    stage.take(grid.lines, 0, Touches(len(grid.lines), len(grid.lines[0])), 0, 0)
    stage.cursor = cursor


def scr_restore(filename: Filename, /) -> None:
    """Have the next update show what `scr_dump` saved."""
    _stage(*_read("scr_restore", filename))


def scr_init(filename: Filename, /) -> None:
    """Take it that the terminal shows what `scr_dump` saved, so that the next update sends only what differs."""
    grid, _ = _read("scr_init", filename)
    terminal().frames.assume_shown(grid.lines)


def scr_set(filename: Filename, /) -> None:
    """`scr_restore` and `scr_init` together."""
    grid, cursor = _read("scr_set", filename)
    _stage(grid, cursor)
    terminal().frames.assume_shown(grid.lines)
