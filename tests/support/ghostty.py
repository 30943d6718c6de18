"""Ghostty's emulator, from the pyghostty wheel, as a terminal that is not ours."""

import re
import select

import pyghostty

from support.live import Live


class Ghostty:
    """It counts by clusters if `joins`, and otherwise by code points. Only with `has_mode` does it know mode 2027."""

    def __init__(self, size, joins, has_mode=True):
        self.terminal = pyghostty.Terminal(size[1], size[0], fg=(229, 229, 229), bg=(0, 0, 0))
        self.size = size
        self.has_mode = has_mode
        self.replies = []
        self.terminal.on_reply(lambda answer: self.replies.append(answer.replace(b"?9027", b"?2027")))
        self.terminal.feed("\x1b[?2027h" if joins else "\x1b[?2027l")

    def write(self, data):
        self.terminal.feed(data if self.has_mode else re.sub(rb"\?2027(?=[hl$])", b"?9027", data))
        return len(data)

    def lines(self):
        rows = self.terminal.text().split("\n")
        return [row.rstrip() for row in rows] + [""] * (self.size[0] - len(rows))

    def seen(self):
        """Each cell's text and style. Of a blank that is not reversed or underlined, only the background."""
        rows = []
        for y, line in enumerate(self.lines()):
            for x, char in enumerate(line.ljust(self.size[1])):
                style = self.terminal.style(x, y)
                is_blank = char == " " and not (style["inverse"] or style["underline"])
                rows.append((y, x, style["bg"] or self._erased_in(y, x)) if is_blank else (y, x, char, style))
        return rows

    def _erased_in(self, y, x):
        """Ghostty keeps the colour of an erased cell in the cell itself, and not in its style."""
        lib = pyghostty.core.lib
        cell = pyghostty.core.ffi.new("GhosttyCell *")
        lib.ghostty_grid_ref_cell(self.terminal.ref(x, y), cell)
        tag = pyghostty.core.ffi.new("int *")
        lib.ghostty_cell_get(cell[0], lib.GHOSTTY_CELL_DATA_CONTENT_TAG, tag)
        value = pyghostty.core.ffi.new("uint8_t[4]")
        if tag[0] == lib.GHOSTTY_CELL_CONTENT_BG_COLOR_PALETTE:
            lib.ghostty_cell_get(cell[0], lib.GHOSTTY_CELL_DATA_COLOR_PALETTE, value)
            return "palette", value[0]
        if tag[0] == lib.GHOSTTY_CELL_CONTENT_BG_COLOR_RGB:
            lib.ghostty_cell_get(cell[0], lib.GHOSTTY_CELL_DATA_COLOR_RGB, value)
            return "rgb", tuple(value)[:3]
        return None

    def cell(self, y, x):
        selection = pyghostty.core.init_sized("GhosttySelection")
        selection.start = selection.end = self.terminal.ref(x, y)[0]
        return self.terminal._format_sel(selection)


class LiveGhostty(Live):
    """A program on a pty, whose questions Ghostty answers."""

    def __init__(self, *words, joins=False, has_mode=True, **options):
        self.ghostty = Ghostty((24, 80), joins, has_mode)
        super().__init__(*words, **options)

    @property
    def text(self):
        start = len(self.output)
        if select.select([self.master], [], [], 0)[0] and super().text is not None:
            self.ghostty.write(self.output[start:])
        while self.ghostty.replies:
            self.send(self.ghostty.replies.pop(0))
        return "\n".join(self.ghostty.lines())
