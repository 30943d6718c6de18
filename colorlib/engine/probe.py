"""Ask a terminal about itself. A question changes nothing of a screen."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from colorlib.cells.counting import Counting, by_clusters
from colorlib.color.depth import ANSWERED, can_be_asked, is_relayed
from colorlib.color.rgb import RGB
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.input.events import Events
from colorlib.input.keyboard import Keyboard
from colorlib.input.parser import Parser
from colorlib.input.printed_modes import REPORTING_MODES
from colorlib.input.queries import MODE_IS_OFF, Answers
from colorlib.input.reader import Reader
from colorlib.render.traits import Traits
from colorlib.terminfo import Entry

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
