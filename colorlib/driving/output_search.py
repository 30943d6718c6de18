"""`wait_for_output`: look for text in what was printed below the line on which input was last typed."""

import re
from collections.abc import Sequence

from colorlib.driving.driver import Driver
from colorlib.driving.timeline import screenful
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.frame import Frame
from colorlib.emulator.row import Row
from colorlib.screenshot.search import Match, Span, Text, matches_in_rows

_PROMPT_END = re.compile(r"[$#%>:?)\].❯»➜λ] +$")
_MAX_TYPED_AHEAD = 4096
#: Tab and Ctrl-L make a line editor draw its line again, further down.
_REDRAWING = re.compile(b"[\t\f]")
#: A key that erases -> what it takes off the end of the line.
_EDITS = {"\x7f": r".$", "\b": r".$", "\x17": r"\S* *$", "\x15": r".*"}


class Typing:
    """What has been typed, as far as it tells echo from output."""

    def __init__(self) -> None:
        #: The text of the last verb. Each of its lines after the first is echoed further down.
        self.text = ""
        #: All that was typed while the program was not reading. It may be drawn again after a later prompt.
        self.ahead = ""
        #: Since the last Enter: the line as it stood at each key that may have drawn it again.
        self.redrawn: list[str] = []
        #: Whether the last input had such a key.
        self.may_redraw = self._has_entered = False

    def note(self, driver: Driver, data: bytes, text: str) -> None:
        """Called before the input is sent."""
        self.text = text
        ahead = "" if driver.is_reading() else self.ahead + data.decode(errors="replace")
        self.ahead = ahead[-_MAX_TYPED_AHEAD:]
        if self._has_entered:
            self.redrawn = []
        self._has_entered = b"\r" in data
        self.may_redraw = bool(_REDRAWING.search(data)) and not driver.line_modes()[1]
        with driver.lock:
            driver.emulator.note_input()
            if self.may_redraw:
                self.redrawn = [*self.redrawn[-10:], _input_line(driver.emulator)]


def _input_line(emulator: WatchedEmulator) -> str:
    """The prompt and what was typed after it, with the rows that it wraps over."""
    scrollback = emulator.scrollback
    scrolled = scrollback.rows_between(emulator.input_row - emulator.lines, scrollback.count)
    rows = [*scrolled, *emulator.main.rows]
    start = end = emulator.input_row - scrollback.count + len(scrolled)
    if not 0 <= start < len(rows):
        return ""
    while start and rows[start - 1].wraps:
        start -= 1
    while end + 1 < len(rows) and rows[end].wraps:
        end += 1
    return "".join(row.text() for row in rows[start : end + 1]).rstrip()


def _echoed_pieces(line: str) -> list[str]:
    """The stretches of a typed line that show as they are. Between them stands whatever a control key has drawn."""
    shown = ""
    for piece in re.split(r"([\x00-\x1f\x7f])", line):
        if piece in _EDITS:
            shown = re.sub(_EDITS[piece], "", shown.rstrip("\t"), count=1)
        shown += piece if piece.isprintable() else "\t"
    return [piece.strip() for piece in shown.split("\t")]


def _echo_start(line: str, pieces: list[str]) -> int:
    """Where the echo of these pieces starts, if it ends this line. Otherwise -1."""
    line = line.rstrip()
    start = len(line) if line.endswith(pieces[-1]) else -1
    for piece in reversed(pieces):
        start = line.rfind(piece, 0, start) if start >= 0 else -1
    return start


class OutputSearch:
    """`scan` is called with the driver's lock held."""

    def __init__(self, emulator: WatchedEmulator, text: Text, typing: Typing) -> None:
        self._emulator = emulator
        self._text = text
        self._typing = typing
        later_lines = map(_echoed_pieces, re.split(r"\r\n?|\n", typing.text)[1:])
        self._later_lines = list(filter(any, later_lines))
        self._typed_ahead = self._later_lines + list(filter(any, map(_echoed_pieces, typing.ahead.split("\r"))))
        #: The rows that had scrolled off by the last look have been searched.
        self._searched = 0
        self.found: Frame | None = None

    def scan(self) -> None:
        emulator = self._emulator
        if self.found or emulator.is_claimed:
            return
        scrollback = emulator.scrollback
        first = max(emulator.input_row, 0)
        if not self._later_lines:
            first = max(first, self._searched - emulator.lines)
        scrolled = scrollback.rows_between(first, scrollback.count)
        top = scrollback.count - len(scrolled)
        self._searched = scrollback.count
        rows = [*scrolled, *emulator.main.rows]
        texts = self._without_input(rows, emulator.input_row - top)
        wrapped = {y: texts[y] for y, row in enumerate(rows) if row.wraps}
        for match in matches_in_rows([text.ljust(emulator.columns) for text in texts], wrapped, self._text):
            if any(texts[span.y] for span in match) and not emulator.is_alternate:
                self.found = self._showing(scrolled, match)
                return

    def _without_input(self, rows: Sequence[Row], input_y: int) -> list[str]:
        """Each row's text, or "" for the rows down to the input's last and for the echo of later lines."""
        texts = [row.text() for row in rows]
        echoes = self._later_lines[:]
        typing = self._typing
        redrawn = [*typing.redrawn, _input_line(self._emulator)] if typing.may_redraw else typing.redrawn
        start = 0
        for y, row in enumerate(rows):
            if row.wraps and y + 1 < len(rows):
                continue
            line = "".join(texts[start : y + 1])
            is_input = start <= input_y
            if not is_input and echoes and _echo_start(line, echoes[0]) >= 0:
                is_input = True
                del echoes[0]
            starts = (_echo_start(line, pieces) for pieces in self._typed_ahead)
            is_input = is_input or any(at > 0 and _PROMPT_END.search(line, 0, at) for at in starts)
            is_input = is_input or line.startswith(tuple(filter(None, redrawn)))
            if is_input:
                texts[start : y + 1] = [""] * (y + 1 - start)
            start = y + 1
        return texts

    def _showing(self, scrolled: list[Row], match: Match) -> Frame:
        screen = self._emulator.frame()
        skipped = min(match[0].y, len(scrolled))
        tall = self._emulator.with_rows_above(scrolled[skipped:], screen)
        return screenful(tall, tuple(Span(span.y - skipped, 0, 0) for span in match), screen)
