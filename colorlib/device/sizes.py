"""How large a screen is, and how large it may be."""

from collections.abc import Mapping

from colorlib.device.base import Device
from colorlib.terminfo import Entry

MAX_SIDE = 10000
MAX_CELLS = 4_000_000
#: The height and the width of the emulated terminal's cells.
CELL_PIXELS = 18, 9


def emulated_window_size(rows: int, cols: int) -> tuple[int, int, int, int]:
    """The fields of TIOCGWINSZ, each of 16 bits: rows and columns, then the width and the height in pixels."""
    return rows, cols, min(cols * CELL_PIXELS[1], 0xFFFF), min(rows * CELL_PIXELS[0], 0xFFFF)


def size_problem(rows: int, cols: int) -> str:
    """Why a screen cannot have this size, or ""."""
    if 0 < rows <= MAX_SIDE and 0 < cols <= MAX_SIDE and rows * cols <= MAX_CELLS:
        return ""
    limits = f"each must be 1 to {MAX_SIDE}, with at most {MAX_CELLS} cells"
    return f"a screen of {rows} rows and {cols} columns is not possible; {limits}"


def number_setting(settings: Mapping[str, str], name: str, default: int) -> int:
    """An environment variable that holds a plain number, or else `default`."""
    text = settings.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else default


def measure(entry: Entry, device: Device, settings: Mapping[str, str], use_env: bool) -> tuple[int, int]:
    """The screen's size: LINES and COLUMNS, else the device's, else the entry's, else 24 by 80."""
    sides = []
    for variable, actual, capability, usual in zip(
        ("LINES", "COLUMNS"), device.size(), ("lines", "cols"), (24, 80), strict=True
    ):
        chosen = number_setting(settings, variable, 0)
        if use_env and (chosen or actual):
            sides.append(chosen or actual)
        else:
            sides.append(max(entry.number(capability), 0) or usual)
    return sides[0], sides[1]
