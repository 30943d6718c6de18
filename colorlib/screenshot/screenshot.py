"""`Screenshot`: a screen to assert on, to compare, and to look at."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable
from operator import index
from pathlib import Path

from colorlib.base.files import replace_file
from colorlib.color.rgb import RGB, Color
from colorlib.emulator.frame import Frame
from colorlib.screenshot import files, masking
from colorlib.screenshot.cell import Cell, cell_at
from colorlib.screenshot.confusion import Confusion, confusable
from colorlib.screenshot.contrast import LowContrast, low_contrast
from colorlib.screenshot.formats import snapshot
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.query import Query
from colorlib.screenshot.search import Text
from colorlib.screenshot.vision import as_seen
from colorlib.themes.theme import Theme, ThemeLike, UnknownTheme, variants


class Screenshot:
    """An unchanging picture of a screen. Positions are (y, x), counted in cells from 0.

    `App.screenshot`, `Screenshot.load` and `Screenshot.from_ansi` make one.
    """

    __slots__ = ("_frame", "_is_early", "_origin")

    def __init__(self, _frame: Frame, /) -> None:
        self._frame = _frame
        #: Stands for the run that it was taken from, so that a report can tell which program a failure is about.
        self._origin: object = None
        #: Whether its program had not answered yet. Such a screen is not stored as a snapshot.
        self._is_early = False

    def _with(self, frame: Frame) -> Screenshot:
        """Another view of the same moment."""
        shot = Screenshot(frame)
        shot._origin = self._origin
        shot._is_early = self._is_early
        return shot

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Screenshot:
        """Read a .json file, or a .screen snapshot."""
        return cls(files.parse(files.read(Path(path)), path))

    @classmethod
    def from_ansi(
        cls, data: str | bytes, *, size: tuple[int, int] | None = None, encoding: str | None = None
    ) -> Screenshot:
        """What a terminal would show of captured output, or the last screen of an asciicast or a ttyrec.

        Without a size, (rows, columns), a log is as wide as its longest line and as tall as its text.
        A ttyrec needs one. Bytes are UTF-8 or have a byte-order mark, unless `encoding` names another.
        """
        from colorlib.engine.screen import check_size
        from colorlib.screenshot import captured

        rows, cols = (None, None) if size is None else check_size(size)
        return cls(captured.read(data, rows, cols, encoding).last_frame())

    @property
    def size(self) -> tuple[int, int]:
        """(rows, columns)."""
        return self._frame.size

    @property
    def cursor(self) -> tuple[int, int] | None:
        """Where the cursor is, or None if it is hidden."""
        return self._frame.cursor

    @property
    def depth(self) -> int:
        """The least depth that shows its colours: 0, 8, 16, 256 or 1 << 24."""
        return max(map(_depth_for, self._frame.visible_colors()), default=0)

    @property
    def lines(self) -> list[str]:
        """Each row's text, without trailing spaces."""
        return self._frame.lines()

    @property
    def text(self) -> str:
        """The rows, joined by newlines."""
        return "\n".join(self.lines)

    def __getitem__(self, position: tuple[int, int] | None) -> Cell:
        if position is None:
            raise TypeError("the text was not found: find() gave None, so there is no cell to look at")
        if not isinstance(position, tuple) or len(position) != 2:
            raise TypeError(f"a cell is shot[y, x], not shot[{position!r}]")
        y, x = map(index, position)
        rows, cols = self.size
        if not (-rows <= y < rows and -cols <= x < cols):
            raise IndexError(f"({y}, {x}) is outside the screen's {rows} rows and {cols} columns")
        return cell_at(self._frame, y, x)

    def find(self, text: Text, **style: object) -> tuple[int, int] | None:
        """Where text, or a match of a compiled pattern, first starts, or None. It may go on in a wrapped row.

        The keywords are fields of `Cell`, such as `bg=6`. Every cell of the match must have them.
        """
        for match in Query("find", text, style).matches(self._frame):
            return match[0].y, match[0].start
        return None

    def find_all(self, text: Text, **style: object) -> list[tuple[int, int]]:
        """As `find`, for every match, in reading order."""
        return [(match[0].y, match[0].start) for match in Query("find_all", text, style).matches(self._frame)]

    def __contains__(self, text: str) -> bool:
        return self.find(text) is not None

    def region(self, y: int, x: int, rows: int, cols: int) -> Screenshot:
        """A part of the screen. A wide character that its edge cuts becomes a space."""
        masking.check_region(self._frame, y, x, rows, cols)
        frame = self._frame
        chars = [masking.without_halves(list(row[x : x + cols])) for row in frame.chars[y : y + rows]]
        renditions = [row[x : x + cols] for row in frame.renditions[y : y + rows]]
        cursor = frame.cursor and (frame.cursor[0] - y, frame.cursor[1] - x)
        is_inside = cursor and 0 <= cursor[0] < rows and 0 <= cursor[1] < cols
        wraps = {row - y: length for row, length in frame.wraps.items() if y <= row < y + rows and cols == self.size[1]}
        return self._with(frame.with_cells(chars, renditions, cursor if is_inside else None, wraps))

    def mask(self, y: int, x: int, rows: int, cols: int) -> Screenshot:
        """A copy with a region that varies, such as a clock, covered."""
        masking.check_region(self._frame, y, x, rows, cols)
        return self._with(masking.covered(self._frame, [(row, x, x + cols) for row in range(y, y + rows)]))

    def mask_text(self, text: str | re.Pattern[str], replace: str | None = None) -> Screenshot:
        """A copy with every occurrence of text, or of a compiled pattern, covered.

        With `replace`, each becomes that text and the rest of its row moves up to it, so its length does not count.
        """
        return self._with(masking.masked(self._frame, text, replace, self._frame.above))

    def low_contrast(
        self, minimum: float = 4.5, *, themes: Iterable[ThemeLike] | None = None, ignore: Iterable[masking.Mask] = ()
    ) -> list[LowContrast]:
        """The runs of text below a WCAG contrast ratio, once for each theme on which they are.

        Without `themes`, it is judged on the theme that it was launched with, or else on dark and light. `ignore`
        takes text, patterns and regions, (y, x, rows, cols). The list prints as one line for each pair of colours.
        """
        if not 1 <= minimum <= 21:
            raise ValueError(f"a contrast ratio is 1 to 21, not {minimum}")
        return low_contrast(self._to_judge(themes, ignore), minimum)

    def confusable(
        self, *, themes: Iterable[ThemeLike] | None = None, ignore: Iterable[masking.Mask] = ()
    ) -> list[Confusion]:
        """The pairs of looks that differ only in colour, and not for a colour-blind reader. The worst comes first.

        A pair is listed once for each theme and kind of vision, and printed once. The options are `low_contrast`'s.
        """
        return confusable(self._to_judge(themes, ignore))

    def _to_judge(
        self, themes: Iterable[ThemeLike] | None, ignore: Iterable[masking.Mask]
    ) -> list[tuple[Frame, Theme]]:
        frame = masking.without(self._frame, ignore)
        if themes is None and not isinstance(frame.theme, UnknownTheme):
            return [(frame, frame.theme)]
        themes = ["dark", "light"] if themes is None else themes
        chosen = [themes] if isinstance(themes, (str, os.PathLike, Theme)) else list(themes)
        if not chosen:
            raise ValueError("themes is empty, so nothing would be checked")
        return [(frame, each) for theme in chosen for each in variants(theme)]

    def export(
        self,
        format: str,
        *,
        theme: ThemeLike | None = None,
        frame: str | None = None,
        font: str | os.PathLike[str] | None = None,
        font_size: float | None = None,
        vision: str | None = None,
    ) -> str:
        """The screen as "txt", "ansi", "svg", "html", "json" or "screen". The options are those of `save`."""
        content = self._rendered(format, theme, Dress.of(frame, font, font_size, vision))
        if isinstance(content, bytes):
            raise ValueError(f"{format} is not text; use save()")
        return content

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        theme: ThemeLike | None = None,
        frame: str | None = None,
        font: str | os.PathLike[str] | None = None,
        font_size: float | None = None,
        vision: str | None = None,
    ) -> None:
        """Write the format that the extension names: one of `export`'s, or .png.

        A picture has the theme that its program ran on, unless one is given. `frame` is the title of a window around
        it, `font` a family or a file, and `font_size` is in pixels. `vision` draws it as it is seen with "protanopia",
        "deuteranopia" or "tritanopia".
        """
        file = Path(path)
        replace_file(file, self._rendered(file.suffix, theme, Dress.of(frame, font, font_size, vision)))

    def _rendered(self, extension: str, theme: ThemeLike | None, dress: Dress) -> str | bytes:
        frame = self._frame
        shown_on = frame.theme if theme is None else Theme.load(theme)
        if dress.vision:
            frame = as_seen(frame, shown_on, dress.vision)
            shown_on = frame.theme
        return files.exporter(extension)(frame, shown_on, dress)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Screenshot):
            return self._frame == other._frame
        syrupy = sys.modules.get("syrupy.assertion")
        if syrupy and isinstance(other, syrupy.SnapshotAssertion):
            from colorlib.screenshot.snapshots import matches_snapshot

            return matches_snapshot(self._frame, other, self._is_early)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._frame)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return snapshot.render(self._frame)

    def _repr_svg_(self) -> str:
        return self.export("svg")

    _repr_html_ = _repr_svg_


def _depth_for(color: Color) -> int:
    return 1 << 24 if isinstance(color, RGB) else next(depth for depth in (0, 8, 16, 256) if color < depth)
