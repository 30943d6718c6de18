"""Soft labels: a row of labels for the function keys, at the bottom of the screen."""

from colorlib.base.errors import error, failed
from colorlib.cells.counting import by_code_points
from colorlib.cells.widths import width
from colorlib.color.attributes import A_REVERSE, A_STANDOUT
from colorlib.window.window import window

#: Each layout: how many labels there are in each group, and how wide a label is.
_LAYOUTS: tuple[tuple[tuple[int, ...], int], ...] = (((3, 2, 3), 8), ((4, 4), 8), ((4, 4, 4), 5), ((4, 4, 4), 5))
#: This layout has a row above the labels that names their keys.
_INDEXED = 3
_CENTER = 1
_RIGHT = 2


def rows_for(layout: int) -> int:
    return 2 if layout == _INDEXED else 1


def _columns(text: str) -> int:
    return sum(map(width, text))


class SoftLabels:
    """The labels of the function keys, in a window of their own at the bottom of the screen."""

    def __init__(self, layout: int, area: window, stdscr: window, avoids_standout: bool) -> None:
        """`area` covers the reserved rows. Standout is used only where the entry says that it goes with colour."""
        self._layout = layout
        self._groups, self._width = _LAYOUTS[layout]
        self._area = area
        self._stdscr = stdscr
        self.attr = A_REVERSE if avoids_standout else A_STANDOUT
        count = sum(self._groups)
        self._texts = [""] * count
        #: Each text with the spaces that fill its label.
        self._padded = [" " * self._width] * count
        self._changed = set(range(count))
        self._is_hidden = False
        self._was_staged = False

    def _index(self, function: str, number: int) -> int:
        if not 1 <= number <= len(self._texts):
            raise failed(function, f"the labels are 1 to {len(self._texts)}, not {number}")
        return number - 1

    def text(self, number: int) -> str:
        return self._texts[number - 1] if 1 <= number <= len(self._texts) else ""

    def set(self, number: int, text: str, justify: int) -> None:
        """The text is kept up to its first control character, as far as it fits."""
        index = self._index("slk_set", number)
        kept = ""
        for cluster in by_code_points(text.lstrip(" \t\n\v\f\r")):
            if width(cluster[0]) < 0 or _columns(kept + cluster) > self._width:
                break
            kept += cluster
        spare = self._width - _columns(kept)
        before = {_CENTER: spare // 2, _RIGHT: spare}.get(justify, 0)
        self._texts[index] = kept
        self._padded[index] = " " * before + kept + " " * (spare - before)
        self._changed.add(index)

    def touch(self) -> None:
        self._changed.update(range(len(self._texts)))

    def _starts(self) -> list[int]:
        """The column of each label. Those of a group are one apart, and the gaps share the rest of the row."""
        used = sum(self._groups) * (self._width + 1) - len(self._groups)
        gap = max((self._area._cols - used) // (len(self._groups) - 1), 1)
        starts = []
        x = 0
        for count in self._groups:
            for _ in range(count):
                starts.append(x)
                x += self._width + 1
            x += gap - 1
        return starts

    def _draw(self, y: int, x: int, text: str, attr: int) -> None:
        # A label may end in the last cell, or be cut off by a narrow screen.
        try:
            self._area.addstr(y, x, text, attr)
        except error:
            pass

    def stage(self) -> None:
        """`slk_noutrefresh`."""
        if self._is_hidden:
            return
        area = self._area
        starts = self._starts()
        if self._changed and self._layout == _INDEXED:
            area.attrset(self._stdscr._attr)
            area.hline(0, 0, 0, area._cols)
            for number, x in enumerate(starts, 1):
                self._draw(0, x, f"F{number}"[: area._cols - x], self._stdscr._attr)
        for index in sorted(self._changed):
            self._draw(area._rows - 1, starts[index], self._padded[index], self.attr)
        self._changed.clear()
        self._was_staged = True
        area.noutrefresh()

    def hide(self) -> None:
        self._is_hidden = True
        self._area._background = self._stdscr._background
        self._area.erase()
        self._area.refresh()

    def show(self) -> None:
        self._is_hidden = False
        self.touch()

    def follow_resize(self) -> None:
        """Move to the new bottom rows, and spread the labels over the new width."""
        area = self._area
        stage = area._terminal.stage
        area.resize(stage.label_rows, stage.cols)
        area._begin_y = stage.free_rows
        area.erase()
        self.touch()
        if self._was_staged:
            cursor = stage.cursor
            area.noutrefresh()
            self.stage()
            stage.cursor = cursor
