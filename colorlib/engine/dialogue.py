"""All that a screen asks of its terminal and learns from it: its colours, depth, way of counting, and reports.

A screen that asks nothing never loads this.
"""

from __future__ import annotations

import sys

from colorlib.cells.counting import Counting, by_clusters
from colorlib.color.depth import ANSWERED, can_be_asked, is_relayed
from colorlib.color.rgb import RGB
from colorlib.input.events import Events
from colorlib.input.printed_modes import REPORTING_MODES
from colorlib.input.queries import TerminalQueries
from colorlib.input.sequence_reader import SequenceReader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _thread import RLock
    from collections.abc import Mapping
    from typing import Protocol

    from colorlib.color.depth import Depth
    from colorlib.color.state import ColorState
    from colorlib.device.base import Device
    from colorlib.device.modes import TerminalModes
    from colorlib.input.keyboard import Keyboard
    from colorlib.input.signal_keys import SignalKeys
    from colorlib.terminfo import Entry

    class Parts(Protocol):
        """`Terminal` says what each member is."""

        entry: Entry
        device: Device
        settings: Mapping[str, str]
        colors: ColorState
        modes: TerminalModes
        keyboard: Keyboard
        lock: RLock
        codec: str
        is_ecma: bool
        is_ended: bool
        depth: Depth
        own_colors: dict[int, RGB]
        min_contrast: float | None

        def count_by(self, counting: Counting) -> None: ...
        def repaint(self) -> None: ...


_CLUSTERS = 2027
#: How DECRQM says that a mode is on, and that it is known and off.
_IS_ON = 1
_IS_OFF = 2


class Dialogue:
    def __init__(self, terminal: Parts, queries: TerminalQueries | None) -> None:
        """`queries` is given if the terminal was asked something before it had a screen."""
        self._terminal = terminal
        self._device = device = terminal.device
        keyboard = terminal.keyboard
        self._queries = queries or TerminalQueries(is_relayed(terminal.entry, terminal.settings))
        self._events = Events(device, terminal.entry, terminal.modes, terminal.colors.is_adaptive)
        self._reader = SequenceReader(device, self._queries, self._events, lambda: keyboard.table)
        self._reader.on_answer = self._follow_answers
        keyboard.reader = self._reader
        self.note_printed = self._events.printed.note
        self._signal_keys: SignalKeys | None = None
        self._has_learned = False
        self._keeps_colors = False

    def _can_ask(self) -> bool:
        return self._terminal.is_ecma and self._device.is_interactive()

    def _takes_new_sequences(self) -> bool:
        return can_be_asked(self._terminal.entry, self._terminal.settings)

    # Adaptive mode

    def start(self) -> None:
        """Ask the terminal about itself, in one exchange. If that would lose keys typed ahead, it waits for `getch`."""
        if self._device.can_unread() or not self._device.has_input():
            self._learn(asks_counting=self._terminal.codec == "utf-8" and self._takes_new_sequences())
        self._terminal.keyboard.before_read.append(self._at_first_read)

    def _at_first_read(self) -> None:
        """A program that reads descriptor 0 for itself never gets here, and is sent no reports."""
        terminal = self._terminal
        if not self._has_learned:
            with terminal.lock:
                self._learn(asks_counting=False)
        if terminal.min_contrast and self._can_ask():
            self._events.follow_theme(self._ask_again)

    def _learn(self, asks_counting: bool) -> None:
        self._has_learned = True
        terminal = self._terminal
        queries = self._queries
        asks_depth = not terminal.depth.is_certain
        if not ((asks_depth or asks_counting or terminal.min_contrast) and self._can_ask()):
            return
        size = terminal.colors.palette.size
        indexes = range(min(size, 16) if terminal.min_contrast or (asks_depth and size <= 16) else 0)
        modes = (_CLUSTERS, *REPORTING_MODES) if asks_counting else ()
        self._ask(indexes, asks_depth, modes)
        if asks_depth or terminal.min_contrast:
            terminal.own_colors = self._answered_colors()
        self._keeps_colors = bool(terminal.min_contrast)
        if asks_depth and queries.has_exact_color:
            terminal.depth = ANSWERED
        for number in REPORTING_MODES:
            if queries.mode_states.get(number) == _IS_ON:
                self._events.printed.note_found(number)
        if queries.mode_states.get(_CLUSTERS) == _IS_OFF:
            terminal.modes.turn_on("clusters", f"\x1b[?{_CLUSTERS}h", f"\x1b[?{_CLUSTERS}l")
            terminal.count_by(Counting(by_clusters, True, True))
        elif asks_counting:
            terminal.count_by(Counting.from_probes(queries.probe_widths))
        terminal.repaint()

    def _answered_colors(self) -> dict[int, RGB]:
        return {key: RGB(levels) for key, levels in self._queries.colors.items()}

    def _ask_again(self) -> None:
        self.ask_colors()

    def _follow_answers(self) -> None:
        """`min_contrast` goes by the latest that the terminal has said."""
        terminal = self._terminal
        if self._keeps_colors and not self._queries.is_owed and self._queries.colors != terminal.own_colors:
            terminal.own_colors = self._answered_colors()
            terminal.repaint()

    # In every mode

    def ask_colors(self) -> dict[int, RGB]:
        """The default colours. See `TerminalQueries.ask`."""
        terminal = self._terminal
        with terminal.lock:
            if not self._can_ask():
                return {}
            answers = self._ask(range(min(terminal.colors.palette.size, 16) if self._keeps_colors else 0))
        self._follow_answers()
        return answers

    def _ask(self, indexes: range, asks_depth: bool = False, modes: tuple[int, ...] = ()) -> dict[int, RGB]:
        terminal = self._terminal
        queries = self._queries
        ask = queries.ask_in_any_mode if terminal.is_ended or terminal.keyboard.is_cooked else queries.ask
        self._device.watch_signal_keys(None)
        try:
            answers = ask(self._device, indexes, asks_depth, modes)
            queries.put_keys_back(self._device)
        finally:
            self.enter()
        if queries.keys:
            self._device.wake_reader(lambda: bool(queries.keys))
        return {key: RGB(levels) for key, levels in answers.items()}

    def enable(self, name: str, is_on: bool) -> None:
        terminal = self._terminal
        # Terminals that print a question as text do the same with kitty's flags, or take xterm's for a text style.
        is_safe = name != "modifiers" or self._takes_new_sequences() or "TMUX" in terminal.settings
        if not (terminal.is_ecma and is_safe):
            return
        with terminal.lock:
            self._events.enable(name, is_on)
        if name == "modifiers":
            from colorlib.input.signal_keys import SignalKeys

            self._signal_keys = SignalKeys(self._device, terminal.entry, self._reader, self._send) if is_on else None
            self.enter()

    def _send(self, text: str) -> None:
        """For another thread, which must not wait for one that is waiting for it."""
        terminal = self._terminal
        if terminal.lock.acquire(blocking=False):
            try:
                terminal.modes.send(text)
                self._queries.note_question()
            finally:
                terminal.lock.release()

    def enter(self) -> None:
        """The screen has the terminal again, unless it has ended."""
        self._device.watch_signal_keys(None if self._terminal.is_ended else self._signal_keys)

    def leave(self, is_orderly: bool) -> None:
        """The terminal is about to be given back: by `endwin` if `is_orderly`."""
        self._device.watch_signal_keys(None)
        if self._signal_keys and self._queries.is_owed:
            self._queries.await_answers(self._device)
        if is_orderly and sys.exc_info()[0] in (None, SystemExit):
            self._events.printed.leave_found_on()
