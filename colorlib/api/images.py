"""`add_image`: draw a picture, two pixels to a cell."""

from operator import index
from typing import Literal

from colorlib.api.screens import AnyWindow, own_window
from colorlib.api.style import admit
from colorlib.base.lazy_imports import load
from colorlib.color.styles import BG, FG, packed


def add_image(
    window: AnyWindow,
    y: int,
    x: int,
    image: object,
    rows: int | None = None,
    cols: int | None = None,
    *,
    dither: Literal["diffusion", "ordered"] | None = "diffusion",
) -> tuple[int, int]:
    """Draw a Pillow image, or what `Image.fromarray` takes, and return the rows and columns that it took.

    It shrinks to fit `rows` and `cols`, by default the rest of the window. What lies outside the window is left out.
    """
    view, terminal = own_window("add_image", window)
    if dither not in ("diffusion", "ordered", None):
        raise ValueError(f"dither is 'diffusion', 'ordered' or None, not {dither!r}")
    if index(rows or 0) < 0 or index(cols or 0) < 0:
        raise ValueError(f"rows and cols must be 0 or more, not {rows} and {cols}")
    try:
        load("PIL.Image")
    except ImportError:
        raise ImportError("add_image() needs Pillow: pip install 'curses-colorlib[png]'") from None
    load("colorlib.api.picture")
    from colorlib.api.picture import Picture, as_image, shrunk

    pixels = as_image(image)
    height, width = view.getmaxyx()
    rows = height - index(y) if rows is None else index(rows)
    cols = width - index(x) if cols is None else index(cols)
    if min(rows, cols, *pixels.size) <= 0:
        return 0, 0
    pixels = shrunk(pixels, cols, 2 * rows)
    # As a style that sets both colours, or with transparency one that leaves the background out.
    admit(terminal, packed(0) << FG | (packed(0) << BG if pixels.mode == "RGB" else 0))
    view._canvas.edit(Picture(terminal, view._canvas, dither).draw, index(y), index(x), pixels)
    view._changed()
    return (pixels.height + 1) // 2, pixels.width
