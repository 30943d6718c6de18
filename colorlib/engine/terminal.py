"""The working parts of one screen, wired together. `colorlib.Screen` is its public face."""

from __future__ import annotations

from collections.abc import Mapping

from colorlib.base.errors import error
from colorlib.base.lazy_imports import load
from colorlib.base.unpatched import thread
from colorlib.cells.counting import Counting
from colorlib.cells.tables import CellTables
from colorlib.color.depth import choose_depth, color_count
from colorlib.color.rgb import DEFAULT, RGB, Color, untold, xterm_palette
from colorlib.color.state import ColorState
from colorlib.color.styles import style_of_pixels
from colorlib.device.base import Device
from colorlib.device.sizes import measure, size_problem
from colorlib.engine.controls import Controls
from colorlib.engine.frames import Frames
from colorlib.engine.handover import Handover
from colorlib.input.keyboard import Keyboard
from colorlib.render.renderer import Renderer
from colorlib.render.traits import AS_DRAWN, Legibility, Traits
from colorlib.terminfo import Entry, known
from colorlib.window.layout.panels import PanelStack
from colorlib.window.layout.stage import Stage
from colorlib.window.text.background import Backgrounds
from colorlib.window.view import View
from colorlib.window.window import new_window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from weakref import ref

    from colorlib.engine.dialogue import Dialogue
    from colorlib.input.parser import Parser
    from colorlib.window.layout.soft_labels import SoftLabels


class Terminal:
    """One screen's entry, device, colour state, tables, windows, keyboard and frames. It shares none with another."""

    def __init__(
        self,
        entry: Entry,
        device: Device,
        settings: Mapping[str, str],
        size: tuple[int, int] | None = None,
        adapt: bool = False,
        legibility: Legibility = AS_DRAWN,
        parser: Parser | None = None,
        label_layout: int | None = None,
    ) -> None:
        """`settings` holds the environment variables that apply. Without `size`, it follows the device's.

        `parser` is given if the terminal was asked something before it had a screen, and `label_layout` by `slk_init`.
        """
        if adapt:
            device.find_terminal()
        rows, cols = size or measure(entry, device, settings, True)
        if problem := size_problem(rows, cols):
            raise error(problem)
        entry.numbers.update(lines=rows, cols=cols)
        self.entry = entry
        self.device = device
        self.settings = settings
        self.encoding = device.encoding
        self.tabsize = entry.number("it") if entry.number("it") > 0 else 8
        self.legibility = legibility
        self.saved_modes: object = None
        self.use_lock = thread.RLock()

        self.colors = ColorState(entry, adapt, settings.get("NCURSES_ASSUMED_COLORS", ""), self._send_color_change)
        self.has_colors = self.colors.has_colors()
        agrees = device.is_emulated and known.CLUSTERS not in known.features(entry)
        depth = choose_depth(entry, settings, device.is_truecolor)
        traits = Traits(depth, {}, Counting(None, agrees, agrees))

        self.tables = CellTables(self.colors.admit_style, style_of_pixels)
        self.backgrounds = Backgrounds(self.tables, self.encoding, traits.counting)
        self.stage = Stage(rows, cols, self.tables)
        self.windows: set[ref[View]] = set()
        self.stdscr = new_window(self, rows, cols, 0, 0)
        self.panels = PanelStack(self.stdscr)

        self.handover = handover = Handover(self, entry, device, adapt)
        self.controls = Controls(entry, device, handover.modes, adapt)
        self.keyboard = Keyboard(device, entry, handover.modes, adapt, lambda: self.frames.follow_resize())
        self.frames: Frames = Frames(
            self.stdscr,
            device,
            handover,
            self.keyboard,
            traits,
            lambda traits: Renderer(entry, self.tables, self.colors, traits, handover.codec, settings, legibility),
            lambda: None if size else measure(entry, device, settings, True),
        )
        self.update = self.frames.update
        self.soft_labels: SoftLabels | None = None if label_layout is None else self._reserve_labels(label_layout)
        self._dialogue = self._new_dialogue(parser) if adapt or parser else None
        self._start()

    def _start(self) -> None:
        try:
            self.handover.claim_modes()
            if self.device.set_mode("cbreak"):
                self.device.set_mode("program")
            self.handover.enter()
            if self.colors.is_adaptive:
                self.dialogue.start()
        except BaseException:
            # The user may press Ctrl-C while the terminal is being asked.
            self.handover.end()
            raise

    def _reserve_labels(self, layout: int) -> SoftLabels:
        from colorlib.window.layout.soft_labels import SoftLabels, rows_for

        stage = self.stage
        stage.label_rows = rows_for(layout)
        self.stdscr.resize(stage.free_rows, stage.cols)
        self.stdscr.clearok(False)
        area = new_window(self, stage.label_rows, stage.cols, stage.free_rows, 0)
        return SoftLabels(layout, area, self.stdscr, avoids_standout=bool(self.entry.number("ncv") & 1))

    @property
    def counting(self) -> Counting:
        return self.backgrounds.counting

    def depth(self) -> int:
        return color_count(self.entry, self.frames.traits.depth, self.settings)

    def value_of(self, color: Color, default: int) -> RGB | None:
        """What a drawn colour looks like. The terminal is asked, once, for one that only it knows.

        `default` is `FOREGROUND` or `BACKGROUND`. None for a default colour that it does not tell.
        """
        palette = self.colors.palette
        if isinstance(color, int) and color in palette.redefined:
            return palette.exact_values()[color]
        standard = palette.for_style(color)
        if isinstance(standard, RGB):
            return standard
        told = self.dialogue.known_colors().get(default if color == DEFAULT else standard) if standard < 16 else None
        return told if told or color == DEFAULT else xterm_palette()[standard]

    def likely_value_of(self, color: Color, default: int) -> RGB:
        return self.value_of(color, default) or untold(default)

    @property
    def dialogue(self) -> Dialogue:
        if self._dialogue is None:
            self._dialogue = self._new_dialogue(None)
        return self._dialogue

    def _new_dialogue(self, parser: Parser | None) -> Dialogue:
        load("colorlib.engine.dialogue")
        from colorlib.engine.dialogue import Dialogue

        parts = self.handover, self.frames, self.keyboard
        adapt = self.colors.is_adaptive
        return Dialogue(self.entry, self.device, self.settings, parser, *parts, adapt, self.legibility.follows_theme)

    def after_entering(self) -> None:
        if self._dialogue:
            self._dialogue.watch_signal_keys()

    def before_leaving(self, is_orderly: bool) -> str:
        """What must be sent before the modes are undone. Only `endwin` is orderly."""
        if self._dialogue:
            self._dialogue.leave(is_orderly)
        return self.frames.last_text()

    def note_printed(self, data: bytes) -> None:
        """In adaptive mode, the modes that the program turns on for itself are given back too."""
        if self.colors.is_adaptive and not self.handover.is_ended:
            self.dialogue.note_printed(data)

    def redraw(self, at_once: bool) -> None:
        """Take the terminal again and draw: at once, or else when a key is next read."""
        self.frames.redraw(at_once)

    def _send_color_change(self, capability: str, *numbers: int) -> None:
        """Pass on a change of the colour state that the terminal itself must know."""
        if capability == "op":
            self.frames.start_color()
        elif not self.settings.get("NO_COLOR"):
            self.controls.define(capability, *numbers)

    def beep(self) -> None:
        self.controls.alert("bel", "flash")
