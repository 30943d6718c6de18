"""Take the terminal from the shell, and give it back: at `endwin`, for a signal, or at exit."""

from __future__ import annotations

import codecs
from _weakref import ref

from colorlib.base.unpatched import thread
from colorlib.device import signals
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from colorlib.device.held_output import HeldOutput

    class Occupant(Protocol):
        """The screen that uses the terminal. `Terminal` says what each method does."""

        def after_entering(self) -> None: ...
        def before_leaving(self, is_orderly: bool) -> str: ...
        def note_printed(self, data: bytes) -> None: ...
        def redraw(self, at_once: bool) -> None: ...


_all: set[ref[Handover]] = set()


def any_is_active() -> bool:
    """Whether any screen of the process has its terminal."""
    return any((handover := reference()) and not handover.is_ended for reference in list(_all))


class Handover:
    """Knows whether curses has the terminal."""

    def __init__(self, occupant: Occupant, entry: Entry, device: Device, adapt: bool) -> None:
        self._occupant = occupant
        self._device = device
        self._adapt = adapt
        self.codec = codecs.lookup(device.encoding).name
        #: Held while a frame, a question or a print is being sent.
        self.lock = thread.RLock()
        self.modes = TerminalModes(self.write)
        self.is_ended = True
        _all.add(ref(self, _all.discard))
        self._is_guarded = False
        self._prints: HeldOutput | None = None
        device.shell_modes = device.program_modes = device.save_modes()
        self.usual_modes = entry.text("rmir") + (entry.text("smam") if entry.flag("am") else "")
        # `rmkx` is sent whatever the program did, since some send `smkx` for themselves.
        leaving = entry.text("rmcup") + "\r" + entry.text("rmkx")
        self.modes.note("screen", entry.text("smcup") + entry.text("enacs") + self.usual_modes, leaving)

    def write(self, text: str) -> None:
        if text:
            self._device.write(text.encode(self.codec, "surrogateescape"))

    def claim_modes(self) -> None:
        """Called before the tty's modes change, so that they are put back whatever happens."""
        if self._device.is_live and not self._is_guarded:
            signals.guard(self, self._device.is_own)
            self._is_guarded = True

    def enter(self) -> None:
        device = self._device
        device.notice("entering")
        if not (self._adapt and device.shows_prints()):
            device.watch_prints()
        elif self._prints is None:
            from colorlib.device.held_output import HeldOutput

            self._prints = HeldOutput(self._print, self._suspend, device.descriptors())
        self.modes.take()
        self.is_ended = False
        self._occupant.after_entering()

    def resume(self) -> None:
        self.claim_modes()
        self._device.restore_modes(self._device.program_modes)
        self.enter()

    def end(self) -> bool:
        """`endwin`. False if the modes could not be restored."""
        try:
            with self.lock:
                is_restored = self._leave(is_orderly=True)
        except BaseException:
            # Ctrl-C must not leave the terminal half given back, even if the program goes on.
            self.give_back(signals.STALL)
            raise
        if self._device.is_live:
            self._is_guarded = False
            signals.unguard(self)
        return is_restored

    def _leave(self, is_orderly: bool) -> bool:
        self.is_ended = True
        if self.modes.is_held:
            last_text = self._occupant.before_leaving(is_orderly)
            self._device.notice("leaving")
            self.modes.give_back(last_text)
            self._device.notice("left")
        is_restored = self._device.restore_modes(self._device.shell_modes)
        if self._prints:
            self._prints.release()
            self._prints = None
        return is_restored

    # What the program prints, in adaptive mode

    def _print(self, data: bytes) -> None:
        """Write it, but never in the middle of a frame."""
        is_locked = self.acquire_lock()
        try:
            self._occupant.note_printed(data)
            self._device.write(data)
        finally:
            if is_locked:
                self.release_lock()

    def expect_printed_drawing(self) -> None:
        """The program may draw by printing, and start where the cursor is."""
        if self._prints:
            self._prints.expect_drawing()

    def _suspend(self) -> None:
        self.end()
        self._occupant.redraw(False)

    # For `device/signals.py`

    def give_back(self, patience: float | None) -> bool:
        """Restore the terminal for a signal or at exit. True if it was in use."""
        is_locked = self.acquire_lock()
        try:
            was_active = not self.is_ended
            self._device.patience = patience
            self._leave(is_orderly=False)
        finally:
            self._device.patience = None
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
        self._device.shell_modes = self._device.save_modes()
        self._occupant.redraw(True)

    def on_resize(self) -> None:
        if self._adapt:
            self._device.on_resize()
