"""The working parts of one screen, wired together. `colorlib.Screen` is its public face."""

from __future__ import annotations

import codecs
import sys
from functools import cached_property

from colorlib.base.errors import error
from colorlib.base.signal_mask import SignalsBlocked
from colorlib.base.unpatched import thread
from colorlib.cells.counting import Counting
from colorlib.cells.grid import sweeper
from colorlib.color.attributes import ATTRIBUTES
from colorlib.color.depth import choose_depth
from colorlib.color.fit import Fitter
from colorlib.color.rgb import RGB
from colorlib.color.state import ColorState
from colorlib.device import signals
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.device.sizes import measure, size_problem
from colorlib.input.keyboard import Keyboard
from colorlib.render.pen import END_LINK
from colorlib.render.renderer import Renderer
from colorlib.terminfo import Entry, known, split_padding
from colorlib.window.layout.geometry import resize_screen
from colorlib.window.layout.panels import PanelStack
from colorlib.window.layout.stage import Stage
from colorlib.window.view import View, attributes_of, count_as_terminal
from colorlib.window.window import new_window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from weakref import ref

    from colorlib.cells.cell import Cells
    from colorlib.device.held_output import HeldOutput
    from colorlib.engine.dialogue import Dialogue
    from colorlib.input.queries import TerminalQueries
    from colorlib.window.layout.soft_labels import SoftLabels

_CURSOR_CAPABILITIES = ("civis", "cnorm", "cvvis")
_UPDATES_PER_SWEEP = 16
#: The longest delay within a flash, in seconds.
_MAX_FLASH = 0.5
#: A terminal may show a frame of more characters than this in parts, as it reads them.
_LARGE_FRAME = 1000
_SYNCHRONISED = "\x1b[?2026h", "\x1b[?2026l"


class Terminal:
    """An entry, a device, a colour state, windows, a renderer and a keyboard."""

    def __init__(
        self,
        entry: Entry,
        device: Device,
        settings: Mapping[str, str],
        size: tuple[int, int] | None = None,
        adapt: bool = False,
        min_contrast: float | None = None,
        queries: TerminalQueries | None = None,
        label_layout: int | None = None,
    ) -> None:
        """`settings` holds the environment variables that apply. Without `size`, it follows the device's.

        `queries` is given if the terminal was asked something before it had a screen, and `label_layout` by `slk_init`.
        """
        if adapt:
            device.find_terminal()
        rows, cols = size or measure(entry, device, settings, True)
        if problem := size_problem(rows, cols):
            raise error(problem)
        self.entry = entry
        self.device = device
        self.encoding = device.encoding
        self.tabsize = entry.number("it") if entry.number("it") > 0 else 8
        self.colors = ColorState(entry, adapt, settings.get("NCURSES_ASSUMED_COLORS", ""), self._send_color_change)
        self.has_colors = self.colors.has_colors()
        agrees = device.is_emulated and known.CLUSTERS not in known.features(entry)
        self.counting = Counting(None, agrees, agrees)
        self.stage = Stage(rows, cols)
        self.windows: set[ref[View]] = set()
        self.stdscr = new_window(self, rows, cols, 0, 0)
        self.soft_labels = None if label_layout is None else self._reserve_labels(label_layout)
        self.use_lock = thread.RLock()
        self.panels = PanelStack(self.stdscr)
        self.modes = TerminalModes(self._write)
        self.keyboard = Keyboard(device, entry, self.modes, self._follow_resize, adapt)
        self._dialogue: Dialogue | None = None
        self.is_ended = True
        device.shell_modes = device.program_modes = device.save_modes()
        self.saved_modes: object = None
        self.settings = settings
        self._follows_device = size is None
        self.codec = codecs.lookup(self.encoding).name
        self._cursor_visibility = -1
        self.min_contrast = min_contrast
        self._is_guarded = False
        self.lock = thread.RLock()
        #: Counts updates and endings, so that an update can tell that a signal handler came between.
        self._generation = 0
        #: Set while the renderer works, and left set by an exception.
        self._is_updating = False
        self._has_drawn = False
        #: Whether it speaks ECMA-48, and so ignores sequences that it does not know.
        self.is_ecma = entry.text("cup", 1, 2) == "\x1b[2;3H"
        self._prints: HeldOutput | None = None
        entry.numbers.update(lines=rows, cols=cols)
        # `rmkx` is sent whatever the program did, since some send `smkx` for themselves.
        leaving = entry.text("rmcup") + "\r" + entry.text("rmkx")
        self.modes.note("screen", entry.text("smcup") + entry.text("enacs") + self._usual_modes(), leaving)
        depth = choose_depth(entry, {**settings, "COLORTERM": "truecolor"} if device.is_truecolor else settings)
        self.depth = depth
        #: What the terminal has said of its colours.
        self.own_colors: dict[int, RGB] = {}
        self._renderer = self._new_renderer()
        if adapt or queries:
            self._start_dialogue(queries)
        try:
            self.claim_modes()
            if device.set_mode("cbreak"):
                device.set_mode("program")
            self._enter()
            if adapt:
                self.dialogue.start()
        except BaseException:
            # The user may press Ctrl-C while the terminal is being asked.
            self.end()
            raise

    def _usual_modes(self) -> str:
        return self.entry.text("rmir") + (self.entry.text("smam") if self.entry.flag("am") else "")

    def _reserve_labels(self, layout: int) -> SoftLabels:
        from colorlib.window.layout.soft_labels import SoftLabels, rows_for

        stage = self.stage
        stage.label_rows = rows_for(layout)
        self.stdscr.resize(stage.free_rows, stage.cols)
        self.stdscr.clearok(False)
        area = new_window(self, stage.label_rows, stage.cols, stage.free_rows, 0)
        return SoftLabels(layout, area, self.stdscr, avoids_standout=bool(self.entry.number("ncv") & 1))

    @property
    def dialogue(self) -> Dialogue:
        return self._dialogue or self._start_dialogue(None)

    def _start_dialogue(self, queries: TerminalQueries | None) -> Dialogue:
        from colorlib.engine.dialogue import Dialogue

        self._dialogue = Dialogue(self, queries)
        return self._dialogue

    def count_by(self, counting: Counting) -> None:
        self.counting = counting
        for reference in list(self.windows):
            if view := reference():
                count_as_terminal(view)

    def repaint(self) -> None:
        """What is known of the terminal has changed."""
        with self.lock:
            self._generation += 1
            self._renderer = self._new_renderer()
            self.stage.must_clear = True
            if self._has_drawn and not self.is_ended:
                self.update()

    def _new_renderer(self) -> Renderer:
        fitter = Fitter(self.colors.palette, self.depth.is_exact, self.own_colors)
        backdrop = self._background_attribute
        return Renderer(
            self.entry, self.colors, fitter, self.codec, self.counting, self.settings, backdrop, self.min_contrast
        )

    def _start_afresh(self) -> str:
        """Drop a renderer that was interrupted, with all that it knew. Returns what undoes half of a frame."""
        self._renderer = self._new_renderer()
        self.stage.must_clear = True
        return (END_LINK if self._renderer.pen.has_links else "") + self._usual_modes()

    def _background_attribute(self) -> int:
        return attributes_of(self.stdscr)[1]

    def _write(self, text: str) -> None:
        if text:
            self.device.write(text.encode(self.codec, "surrogateescape"))

    def _send_color_change(self, capability: str, *numbers: int) -> None:
        """Pass on a change of the colour state that the terminal itself must know."""
        if capability == "op":
            with self.lock:
                if self._is_updating:
                    self._generation += 1
                else:
                    self._is_updating = True
                    self.modes.send(self._renderer.start_color())
                    self._is_updating = False
        elif not self._renderer.pen.is_colorless:
            definition = self.entry.text(capability, *numbers)
            self.modes.turn_on((capability, numbers[0]), definition, self._undefinition(definition, numbers[0]))

    def _undefinition(self, definition: str, number: int) -> str:
        """`oc` resets every colour, those that the user has set too. So it is used only where nothing finer exists."""
        reset_all = self.entry.text("oc")
        if definition.startswith("\x1b]4;") and (not reset_all or "\x1b]104" in reset_all):
            return f"\x1b]104;{number}\x1b\\"
        return reset_all

    def update(self) -> None:
        """`doupdate`."""
        if self._generation % _UPDATES_PER_SWEEP == 0 and sweeper.is_due():
            sweeper.sweep()
        with self.lock:
            while True:
                self._generation = generation = self._generation + 1
                was_interrupted = self._is_updating
                self._is_updating = True
                try:
                    is_shown = self._show_frame(generation, self._start_afresh() if was_interrupted else "")
                except (LookupError, ValueError, ZeroDivisionError):
                    # A signal handler may have resized the screen under this update, which starts again.
                    if generation == self._generation:
                        raise
                    is_shown = False
                except ImportError as problem:
                    # This is a handler, and the update that it interrupted is loading a part of the renderer.
                    if was_interrupted and problem.name in sys.modules:
                        return
                    raise
                # A handler's own update has shown this frame. To start again would never end under frequent signals.
                is_overtaken = not (is_shown or self._is_updating)
                self._is_updating = not is_shown
                if is_shown and generation == self._generation:
                    return
                self._is_updating = True
                if is_overtaken or self.is_ended:
                    return

    def _show_frame(self, generation: int, prefix: str) -> bool:
        """False if the frame was out of date before it could be sent."""
        if self.is_ended:
            self._resume()
            # That has wiped whatever a signal handler drew meanwhile.
            self._is_updating = True
        if self.device.take_resize():
            self._follow_resize()
        renderer = self._renderer
        if generation != self._generation:
            # It may be the renderer that a handler has left for the next update.
            return False
        starts_blank = self.stage.must_clear
        text = renderer.render(self.stage)
        if renderer.pen.is_spent or generation != self._generation:
            return False
        self._has_drawn = True
        if (starts_blank or len(text) > _LARGE_FRAME) and self.colors.is_adaptive and self.is_ecma:
            self.modes.note("frame", "", _SYNCHRONISED[1])
            self._write(prefix + text.join(_SYNCHRONISED))
            self.modes.forget("frame")
        else:
            self._write(prefix + text)
        return True

    def _enter(self) -> None:
        self.stage.must_clear = True
        self.device.notice("entering")
        if self.update in self.keyboard.before_read:
            self.keyboard.before_read.remove(self.update)
        if not (self.colors.is_adaptive and self.device.shows_prints()):
            self.device.watch_prints()
        elif self._prints is None:
            from colorlib.device.held_output import HeldOutput

            self._prints = HeldOutput(self._print, self._suspend, self.device.descriptors())
        self.modes.take()
        self.is_ended = False
        if self._dialogue:
            self._dialogue.enter()

    def _print(self, data: bytes) -> None:
        """Write what the program has printed, but never in the middle of a frame."""
        is_locked = self.acquire_lock()
        try:
            self.note_printed(data)
            self.device.write(data)
        finally:
            if is_locked:
                self.release_lock()

    def note_printed(self, data: bytes) -> None:
        """In adaptive mode, the modes that the program turns on for itself are given back too."""
        if self.colors.is_adaptive and not self.is_ended:
            self.dialogue.note_printed(data)

    def expect_printed_drawing(self) -> None:
        """The program may draw by printing, and start where the cursor is."""
        if self._prints:
            self._prints.expect_drawing()

    def _suspend(self) -> None:
        """Give the terminal back until the program next draws or reads a key."""
        self.end()
        self.keyboard.before_read.append(self.update)

    def on_resize(self) -> None:
        if self.colors.is_adaptive:
            self.device.on_resize()

    def _resume(self) -> None:
        self.claim_modes()
        self.device.restore_modes(self.device.program_modes)
        self._enter()
        self._fit_device()

    def claim_modes(self) -> None:
        """Called before the tty's modes change, so that they are put back whatever happens."""
        if self.device.is_live and not self._is_guarded:
            signals.guard(self, self.device.is_own)
            self._is_guarded = True

    def end(self) -> bool:
        """`endwin`. False if the modes could not be restored."""
        try:
            with self.lock:
                restored = self._leave(is_orderly=True)
        except BaseException:
            # Ctrl-C must not leave the terminal half given back, even if the program goes on.
            self.give_back(signals.STALL)
            raise
        if self.device.is_live:
            self._is_guarded = False
            signals.unguard(self)
        return restored

    def _leave(self, is_orderly: bool) -> bool:
        self._generation += 1
        self.is_ended = True
        if self.modes.is_held:
            if self._dialogue:
                self._dialogue.leave(is_orderly)
            self.device.notice("leaving")
            mending = self._start_afresh() if self._is_updating else ""
            self.modes.give_back(mending + self._renderer.leave(self.stage.rows if self._has_drawn else 0))
            self.device.notice("left")
        is_restored = self.device.restore_modes(self.device.shell_modes)
        if self._prints:
            self._prints.release()
            self._prints = None
        return is_restored

    def give_back(self, patience: float | None) -> bool:
        """Restore the terminal for a signal or at exit. True if it was in use."""
        is_locked = self.acquire_lock()
        try:
            was_active = not self.is_ended
            self.device.patience = patience
            self._leave(is_orderly=False)
        finally:
            self.device.patience = None
            if is_locked:
                self.release_lock()
        return was_active

    def acquire_lock(self) -> bool:
        """Keep other threads from updating. One that is stuck in a write must not keep the process from ending."""
        return self.lock.acquire(timeout=0.3)

    def release_lock(self) -> None:
        self.lock.release()

    def take_again(self) -> None:
        """Redraw after the process was stopped. The user may have changed the shell's modes meanwhile."""
        self.device.shell_modes = self.device.save_modes()
        self.update()

    def _follow_resize(self) -> None:
        if not self._fit_device():
            self.stage.must_clear = True
            self.keyboard.push_resize()

    def _fit_device(self) -> bool:
        rows, cols = measure(self.entry, self.device, self.settings, True)
        is_same = (rows, cols) == (self.stage.rows, self.stage.cols)
        if is_same or not self._follows_device or size_problem(rows, cols):
            return False
        self._resize(rows, cols)
        self.keyboard.push_resize()
        return True

    def resize(self, rows: int, cols: int) -> None:
        """`resize_term`."""
        if problem := size_problem(rows, cols):
            raise error(f"resize_term() returned ERR: {problem}")
        with self.lock:
            self._generation += 1
            self._resize(rows, cols)

    def _resize(self, rows: int, cols: int) -> None:
        with SignalsBlocked():
            resize_screen(self, rows, cols)
            if self.soft_labels:
                self.soft_labels.follow_resize()
        self.entry.numbers.update(lines=rows, cols=cols)

    def assume_shown(self, lines: list[Cells]) -> None:
        """`scr_init`: the next update sends only what differs from these rows."""
        with self.lock:
            self._renderer.assume_shown(lines)
            self.stage.changed = dict.fromkeys(range(self.stage.rows), (0, self.stage.cols))

    @cached_property
    def can_edit_characters(self) -> bool:
        has = self.entry.has
        return (has("ich1") or has("ich") or has("smir", "rmir")) and (has("dch1") or has("dch"))

    @cached_property
    def can_edit_lines(self) -> bool:
        has = self.entry.has
        return (has("il1") or has("il")) and (has("dl1") or has("dl"))

    @cached_property
    def can_move_lines(self) -> bool:
        return self.can_edit_lines or self.entry.has("csr")

    @cached_property
    def baudrate(self) -> int:
        return self.device.baudrate()

    @cached_property
    def supported_modes(self) -> int:
        """Those of ncurses' own that the terminal has."""
        return sum(each.mode for each in ATTRIBUTES if self.entry.has(each.capability)) & 0xFFFFFFFF

    def set_cursor(self, visibility: int) -> int:
        """`curs_set`."""
        previous = self._cursor_visibility
        if not 0 <= visibility <= 2:
            raise error(f"curs_set() returned ERR: the visibility must be 0, 1 or 2, not {visibility}")
        if visibility != previous:
            self._cursor_visibility = visibility
            capability = _CURSOR_CAPABILITIES[visibility]
            if not (self.entry.has(capability) or self.colors.is_adaptive):
                raise error(f"curs_set() returned ERR: {self.entry.name} has no {capability} capability")
            if visibility == 1:
                self.modes.send(self.entry.text(capability))
                self.modes.forget("cursor")
            else:
                self.modes.turn_on("cursor", self.entry.text(capability), self.entry.text("cnorm"))
        return 1 if previous < 0 else previous

    def beep(self) -> None:
        self.alert("bel", "flash")

    def alert(self, *capabilities: str) -> bool:
        """Send the first of these that the terminal has. A flash is seen only if its delay is kept."""
        for name in capabilities:
            if string := self.entry.strings.get(name):
                for piece, delay in split_padding(string)[:8]:
                    self.device.write(piece)
                    if delay:
                        self.device.sleep(min(delay / 1000, _MAX_FLASH))
                return True
        return False
