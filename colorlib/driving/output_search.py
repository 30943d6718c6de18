"""`wait_for_output`: look for text in what was printed below the line on which input was last typed."""

from __future__ import annotations

import re
from collections.abc import Sequence

from colorlib.driving.timeline import screenful
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.frame import Frame
from colorlib.emulator.row import Row
from colorlib.screenshot.search import Match, Span, Text, matches_in_rows

_PROMPT_END = r"[$#%>:?)\].❯»➜λ] +"


class OutputSearch:
    """`scan` is called with the driver's lock held."""

    def __init__(self, emulator: WatchedEmulator, text: Text, typed: str, typed_ahead: str) -> None:
        """`typed` is the text of the last verb. Each of its lines after the first is echoed further down.

        A line that was typed ahead, while the program was not reading, may be drawn again after a later prompt.
        """
        lines = {line.strip() for line in (*typed_ahead.splitlines(), *typed.splitlines()[1:])} - {""}
        self._redrawn = re.compile(rf"{_PROMPT_END}(?:{'|'.join(map(re.escape, lines))}) *$") if lines else None
        self._emulator = emulator
        self._text = text
        self._later_lines = [line.strip() for line in typed.splitlines()[1:] if line.strip()]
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
        start = 0
        for y, row in enumerate(rows):
            if row.wraps and y + 1 < len(rows):
                continue
            is_input = start <= input_y
            if not is_input and echoes and "".join(texts[start : y + 1]).rstrip().endswith(echoes[0]):
                is_input = True
                del echoes[0]
            if self._redrawn and self._redrawn.search("".join(texts[start : y + 1])):
                is_input = True
            if is_input:
                texts[start : y + 1] = [""] * (y + 1 - start)
            start = y + 1
        return texts

    def _showing(self, scrolled: list[Row], match: Match) -> Frame:
        screen = self._emulator.frame()
        skipped = min(match[0].y, len(scrolled))
        tall = self._emulator.with_rows_above(scrolled[skipped:], screen)
        return screenful(tall, tuple(Span(span.y - skipped, 0, 0) for span in match), screen)
