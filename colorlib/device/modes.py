"""The one list of what has been switched on in a terminal, each with its undoing.

Entering, leaving, suspending and dying all read it. A mode is listed before it is sent, and stays listed until its
undoing has been sent, so an interruption can only make the terminal be given back twice.
"""

from collections.abc import Callable, Hashable


class TerminalModes:
    """What a screen has switched on in its terminal, such as the mouse, and how to switch each off."""

    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write
        #: Name -> what turns it on, and what turns it off, in the order in which they were first turned on.
        self._modes: dict[Hashable, tuple[str, str]] = {}
        #: Whether any of them may be on in the terminal.
        self.is_held = False

    def __contains__(self, name: Hashable) -> bool:
        return name in self._modes

    def note(self, name: Hashable, on: str, off: str) -> None:
        """List a mode that someone else sends."""
        self._modes[name] = (on, off)

    def forget(self, name: Hashable) -> None:
        self._modes.pop(name, None)

    def turn_on(self, name: Hashable, on: str, off: str) -> None:
        self.note(name, on, off)
        self.send(on)

    def turn_off(self, name: Hashable) -> None:
        if mode := self._modes.get(name):
            self.send(mode[1])
            self.forget(name)

    def send(self, text: str) -> None:
        """Write, unless the terminal has been given back."""
        if self.is_held:
            self._write(text)

    def take(self) -> None:
        self.is_held = True
        self._write("".join([on for on, _ in list(self._modes.values())]))

    def give_back(self, first: str) -> None:
        """Send `first`, and then undo the modes, the latest first. Several may share one undoing."""
        undoings = dict.fromkeys(off for _, off in reversed(list(self._modes.values())))
        self._write(first + "".join(undoings))
        self.is_held = False
