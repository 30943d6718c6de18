"""`width` and `truncate`: measure text as it is drawn."""

from __future__ import annotations

from operator import index

from colorlib.api.columns import Ruler
from colorlib.api.screens import chosen_terminal
from colorlib.base.lazy_imports import load
from colorlib.engine.screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    from colorlib.api.text import Text

    AnyText = TypeVar("AnyText", str, Text)


def _ruler_for(function: str, text: object, screen: Screen | None) -> Ruler:
    if not (isinstance(text, str) or isinstance(text, load("colorlib.api.text").Text)):  # noqa: SIM101
        raise TypeError(f"{function}() takes a str or a Text, not {type(text).__name__}")
    return Ruler(chosen_terminal(screen), obeys=isinstance(text, str))


def width(text: str | Text, *, screen: Screen | None = None, ansi: bool = False) -> int:
    """The columns that `addstr` takes for a str, or `add_text` for a Text. Of several lines, the widest.

    It counts as this screen does, or the current one. With `ansi`, the columns that `add_ansi` takes.
    """
    if ansi:
        lines = load("colorlib.api.ansi_reader").read(text, chosen_terminal(screen))
        widest = so_far = 0
        for line in lines:
            widest = max(widest, so_far + line.end)
            so_far = so_far + line.end if line.wraps else 0
        return widest
    if isinstance(text, str) and text.isascii() and text.isprintable():
        return len(text)
    return _ruler_for("width", text, screen).width(text if isinstance(text, str) else str(text))


def truncate(text: AnyText, cols: int, ellipsis: str = "…", *, screen: Screen | None = None) -> AnyText:
    """The text if it fits in `cols` columns, or else as many of its first cells as fit with the ellipsis after them."""
    if (cols := index(cols)) < 0:
        raise ValueError(f"cols must be 0 or more, not {cols}")
    ruler = _ruler_for("truncate", text, screen)
    if not isinstance(text, str):
        return text._truncated(ruler, cols, ellipsis)
    end, ending = ruler.cut(text, cols, ellipsis)
    return text if end == len(text) else text[:end] + ending
