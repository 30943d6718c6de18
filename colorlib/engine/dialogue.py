"""Ask a terminal about itself, and act on its answers. Only a screen that asks loads this."""

import sys
from collections.abc import Callable, Mapping

from colorlib.base.event_codes import KEY_THEME
from colorlib.base.unpatched import now
from colorlib.cells.counting import Counting, by_clusters
from colorlib.color.depth import ANSWERED, can_be_asked, is_multiplexed, is_relayed
from colorlib.color.palette import palette_size
from colorlib.color.rgb import BACKGROUND, FOREGROUND, RGB
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.engine.frames import Frames
from colorlib.engine.handover import Handover
from colorlib.input.events import Events
from colorlib.input.keyboard import Keyboard
from colorlib.input.parser import Parser
from colorlib.input.printed_modes import REPORTING_MODES
from colorlib.input.queries import MODE_IS_OFF, MODE_IS_ON, Answers
from colorlib.input.reader import LATE_ANSWER, Reader
from colorlib.render.traits import Traits
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.input.signal_keys import SignalKeys

#: The mode in which a terminal counts by grapheme clusters.
CLUSTERS = 2027


class Probe:
    """Sends questions and waits for their answers. Keys that come meanwhile are kept."""

    def __init__(
        self,
        entry: Entry,
        device: Device,
        settings: Mapping[str, str],
        earlier: Parser | None,
        events: Events | None = None,
        on_answer: Callable[[], None] = lambda: None,
    ) -> None:
        """`earlier` is the parser of an earlier probe. The last two are a screen's."""
        self.entry = entry
        self.device = device
        self.settings = settings
        if events is None:
            modes = TerminalModes(lambda text: None)
            events = Events(device, entry, modes, False, Keyboard(device, entry, modes, False, lambda: None))
        self.parser = Parser(events, is_relayed(entry, settings), earlier)
        self.reader = Reader(device, self.parser, on_answer)

    def can_ask(self) -> bool:
        return self.entry.is_ecma and self.device.is_interactive()

    def takes_new_sequences(self) -> bool:
        return can_be_asked(self.entry, self.settings)

    def ask(self, is_leaving: bool, palette: bool = False, depth: bool = False, counting: bool = False) -> Answers:
        """The default colours, and what else is wanted, as far as the terminal says.

        `is_leaving` says that curses will not be the next to read. Keys that could not be put back are then left alone.
        """
        if is_leaving and self.device.has_input() and not self.device.can_unread():
            return Answers()
        indexes = range(16 if palette else 0)
        modes = (CLUSTERS, *REPORTING_MODES) if counting else ()
        self.device.write(self.parser.queries.begin(indexes, depth, modes).encode())
        self.reader.await_answers(is_leaving)
        self.reader.put_keys_back()
        return self.parser.queries.answers

    def ask_in_any_mode(self, is_leaving: bool, **wanted: bool) -> Answers:
        """`ask`, for a terminal that may be reading lines, and echoing them."""
        device = self.device
        found = device.save_modes()
        if found is None:
            return Answers()
        program_modes = device.program_modes
        shell_modes = device.shell_modes
        device.program_modes = device.shell_modes = found
        try:
            is_ready = device.set_mode("cbreak") and device.set_mode("program")
            return self.ask(is_leaving, **wanted) if is_ready else Answers()
        finally:
            device.restore_modes(found)
            device.program_modes = program_modes
            device.shell_modes = shell_modes


def traits_from(answers: Answers, known: Traits, colors: dict[int, RGB], has_asked_counting: bool) -> Traits:
    counting = known.counting
    if has_asked_counting and answers.mode_states.get(CLUSTERS) == MODE_IS_OFF:
        counting = Counting(by_clusters, True, True)
    elif has_asked_counting:
        counting = Counting.from_probes(answers.probe_widths)
    return Traits(ANSWERED if answers.has_exact_color else known.depth, colors, counting)


class Dialogue:
    """Adaptive mode's questions, `terminal_colors` and `enable`, for one screen."""

    def __init__(
        self,
        entry: Entry,
        device: Device,
        settings: Mapping[str, str],
        earlier: Parser | None,
        handover: Handover,
        frames: Frames,
        keyboard: Keyboard,
        adapt: bool,
        follows_theme: bool,
    ) -> None:
        self._events = Events(device, entry, handover.modes, adapt, keyboard)
        self._probe = Probe(entry, device, settings, earlier, self._events, self._follow_answers)
        self._device = device
        self._handover = handover
        self._frames = frames
        self._keyboard = keyboard
        self._follows_theme = follows_theme
        self._queries = self._probe.parser.queries
        self._signal_keys: SignalKeys | None = None
        self._has_learned = False
        self._asked_at_theme = -1
        #: The default colours as the program was last told them, once it has asked.
        self._told: tuple[RGB | None, ...] | None = None
        keyboard.read_through(self._probe.reader)

    # Adaptive mode

    def start(self) -> None:
        """Ask the terminal about itself, in one exchange. If that would lose keys typed ahead, it waits for `getch`."""
        if self._device.can_unread() or not self._device.has_input():
            self._learn(asks_counting=self._handover.codec == "utf-8" and self._probe.takes_new_sequences())
        self._keyboard.call_before_read(self._at_first_read)

    def _at_first_read(self) -> None:
        """A program that reads descriptor 0 for itself never gets here, and is sent no reports."""
        if not self._has_learned:
            self._learn(asks_counting=False)
        if self._follows_theme and self._probe.can_ask():
            self._events.follow_theme(self.ask_colors)

    def _learn(self, asks_counting: bool) -> None:
        self._has_learned = True
        known = self._frames.traits
        asks_depth = not known.depth.is_certain
        if not ((asks_depth or asks_counting or self._follows_theme) and self._probe.can_ask()):
            return
        asks_palette = self._follows_theme or (asks_depth and palette_size(self._probe.entry) <= 16)
        answers = self._ask(palette=asks_palette, depth=asks_depth, counting=asks_counting)
        for number in REPORTING_MODES:
            if answers.mode_states.get(number) == MODE_IS_ON:
                self._events.printed.note_found(number)
        # The terminal outside a multiplexer may count in another way than the one that has answered.
        trusts_counting = asks_counting and not is_multiplexed(self._probe.entry, self._probe.settings)
        if trusts_counting and answers.mode_states.get(CLUSTERS) == MODE_IS_OFF:
            self._handover.modes.turn_on("clusters", f"\x1b[?{CLUSTERS}h", f"\x1b[?{CLUSTERS}l")
        colors = self._queries.colors.copy() if asks_depth or self._follows_theme else {}
        self._frames.adopt(traits_from(answers, known, colors, trusts_counting))

    def _follow_answers(self) -> None:
        """Colours that are kept legible go by the latest that the terminal has said. So may the program's."""
        if self._told is not None and not self._queries.is_owed and self._told != self._default_colors():
            self._told = self._default_colors()
            if "theme" in self._events.enabled:
                self._probe.parser.queue.append(KEY_THEME)
        known = self._frames.traits
        colors = self._queries.colors
        if self._follows_theme and self._has_learned and not self._queries.is_owed and colors != known.own_colors:
            self._frames.adopt(Traits(known.depth, colors.copy(), known.counting))

    # In every mode

    def ask_colors(self) -> dict[int, RGB]:
        self._asked_at_theme = self._events.theme_changes
        answers = self._ask(palette=True) if self._probe.can_ask() else Answers()
        self._told = self._default_colors()
        self._follow_answers()
        # A slow terminal's last answer is the best that is known.
        return answers.colors or self._queries.colors.copy()

    def _default_colors(self) -> tuple[RGB | None, ...]:
        return self._queries.colors.get(FOREGROUND), self._queries.colors.get(BACKGROUND)

    def known_colors(self) -> dict[int, RGB]:
        """The same, from the last answer unless the terminal has reported another theme since."""
        if self._asked_at_theme != self._events.theme_changes:
            self.ask_colors()
        return self._queries.colors.copy()

    def _ask(self, **wanted: bool) -> Answers:
        probe = self._probe
        with self._handover.lock:
            ask = probe.ask_in_any_mode if self._handover.is_ended or self._keyboard.is_cooked else probe.ask
            self._device.watch_signal_keys(None)
            try:
                answers = ask(self._handover.is_ended, **wanted)
            finally:
                self.watch_signal_keys()
        if probe.parser.has_keys():
            self._device.wake_reader(probe.parser.has_keys)
        return answers

    def enable(self, name: str, is_on: bool) -> None:
        probe = self._probe
        # Terminals that print a question as text do the same with kitty's flags, or take xterm's for a text style.
        is_safe = name != "modifiers" or probe.takes_new_sequences() or "TMUX" in probe.settings
        if not (probe.entry.is_ecma and is_safe):
            return
        with self._handover.lock:
            self._events.enable(name, is_on)
        if name == "modifiers":
            from colorlib.input.signal_keys import SignalKeys

            self._signal_keys = SignalKeys(self._device, probe.entry, probe.reader, self._send) if is_on else None
            self.watch_signal_keys()

    def _send(self, text: str) -> None:
        """For another thread, which must not wait for one that is waiting for it."""
        if self._handover.lock.acquire(blocking=False):
            try:
                self._handover.modes.send(text)
                self._queries.note_question()
            finally:
                self._handover.lock.release()

    def note_printed(self, data: bytes) -> None:
        self._events.printed.note(data)

    def watch_signal_keys(self) -> None:
        self._device.watch_signal_keys(None if self._handover.is_ended else self._signal_keys)

    def _await_answer(self) -> None:
        reader = self._probe.reader
        # A thread that is reading takes the answer itself.
        if self._probe.can_ask() and reader.lock.acquire(blocking=False):
            program_modes = self._device.program_modes
            try:
                # `wrapper` has gone back to reading lines by now, and an answer ends no line.
                self._device.set_mode("cbreak")
                reader.await_answers(is_leaving=True)
                reader.put_keys_back()
            finally:
                self._device.program_modes = program_modes
                reader.lock.release()

    def leave(self, is_orderly: bool) -> None:
        self._device.watch_signal_keys(None)
        if self._queries.is_owed and now() < self._queries.asked_at + LATE_ANSWER:
            self._await_answer()
        if is_orderly and sys.exc_info()[0] in (None, SystemExit):
            self._events.printed.leave_found_on()
