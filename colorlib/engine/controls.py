"""What a program asks of the terminal between frames: the cursor's visibility, alerts, and changed colours."""

from functools import cached_property

from colorlib.base.errors import failed
from colorlib.color.attributes import ATTRIBUTES
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.terminfo import Entry, split_padding

_CURSOR_CAPABILITIES = ("civis", "cnorm", "cvvis")
#: The longest delay within a flash, in seconds.
_MAX_FLASH = 0.5


class Controls:
    """Sends each such request at once, and lists it among the modes if it must be undone."""

    def __init__(self, entry: Entry, device: Device, modes: TerminalModes, adapt: bool) -> None:
        self._entry = entry
        self._device = device
        self._modes = modes
        self._adapt = adapt
        self._cursor_visibility = -1

    @cached_property
    def baudrate(self) -> int:
        return self._device.baudrate()

    @cached_property
    def supported_modes(self) -> int:
        """Those of ncurses' own that the terminal has."""
        return sum(each.mode for each in ATTRIBUTES if self._entry.has(each.capability)) & 0xFFFFFFFF

    def set_cursor(self, visibility: int) -> int:
        """`curs_set`."""
        previous = self._cursor_visibility
        if visibility == previous >= 0:
            return previous
        if not 0 <= visibility <= 2:
            raise failed("curs_set", f"the visibility must be 0, 1 or 2, not {visibility}")
        self._cursor_visibility = visibility
        capability = _CURSOR_CAPABILITIES[visibility]
        sequence = self._entry.text(capability)
        if not (sequence or self._entry.has(capability) or self._adapt):
            raise failed("curs_set", f"{self._entry.name} has no {capability} capability")
        if visibility == 1:
            self._modes.send(sequence)
            self._modes.forget("cursor")
        else:
            self._modes.turn_on("cursor", sequence, self._entry.text("cnorm"))
        return 1 if previous < 0 else previous

    def alert(self, *capabilities: str) -> bool:
        """Send the first of these that the terminal has. A flash is seen only if its delay is kept."""
        for name in capabilities:
            if string := self._entry.strings.get(name):
                for piece, delay in split_padding(string)[:8]:
                    self._device.write(piece)
                    if delay:
                        self._device.sleep(min(delay / 1000, _MAX_FLASH))
                return True
        return False

    def define(self, capability: str, number: int, *components: int) -> None:
        """Redefine a colour by `initc`, or a pair by `initp`."""
        definition = self._entry.text(capability, number, *components)
        # `oc` resets every colour, those that the user has set too. So it is used only where nothing finer exists.
        undoing = self._entry.text("oc")
        if definition.startswith("\x1b]4;") and (not undoing or "\x1b]104" in undoing):
            undoing = f"\x1b]104;{number}\x1b\\"
        self._modes.turn_on((capability, number), definition, undoing)
