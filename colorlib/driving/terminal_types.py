"""Which terminal types the emulator can stand in for."""

from __future__ import annotations

import io

from colorlib import terminfo
from colorlib.color.attributes import A_BOLD, pair_bits
from colorlib.color.palette import palette_size
from colorlib.color.rgb import DEFAULT, xterm_palette
from colorlib.device.stream import StreamDevice
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.decoder import Decoder
from colorlib.engine.terminal import Terminal
from colorlib.themes.theme import Theme

#: One for each depth: direct colour, 256, 16, 8 and monochrome.
DEPTHS = ("xterm-direct", "xterm-256color", "xterm-16color", "xterm", "vt100")
_KNOWN = (*DEPTHS, "tmux-256color", "screen-256color", "linux")


def showable_entry(term: str) -> terminfo.Entry:
    advice = f"try {', '.join(_KNOWN)}"
    try:
        entry = terminfo.load(term, prefer_builtin=True)
    except terminfo.TerminfoError as problem:
        raise ValueError(f"{problem}; {advice}") from None
    if term not in _KNOWN and not _shows_test_card(entry):
        raise ValueError(f"the emulator cannot show terminal type {term!r}; {advice}")
    return entry


def emulator_for(entry: terminfo.Entry, size: tuple[int, int], theme: Theme) -> WatchedEmulator:
    palette = dict(enumerate(xterm_palette(88)[16:], 16)) if palette_size(entry) == 88 else None
    return WatchedEmulator(*size, palette, theme, entry)


def _shows_test_card(entry: terminfo.Entry) -> bool:
    """Draw lines, colours, bold and a scroll with this entry, and see whether they arrive."""
    if entry.text("cup", 1, 2) != "\x1b[2;3H" or entry.has("scp") or entry.flag("hls"):
        return False
    output = io.BytesIO()
    emulator = WatchedEmulator(8, 40)
    terminal = Terminal(entry, StreamDevice(output), {}, (8, 40))
    window = terminal.stdscr
    colors = terminal.colors
    colors.start_color()
    wanted = (palette_size(entry) - 1, 1) if colors.COLORS else (DEFAULT, DEFAULT)
    if colors.COLORS:
        colors.init_pair(1, max(wanted[0], 0), 1 % colors.COLORS)
    for first in (0, 1):
        for y in range(6):
            window.addstr(y, 2, str(y + first) * 30, pair_bits(1))
        window.hline(6, 0, 0, 3)
        window.addstr(7, 1, "b", A_BOLD)
        window.refresh()
    Decoder(emulator).feed(output.getvalue())
    lines = [*("  " + str(y + 1) * 30 for y in range(6)), "───", " b"]
    return emulator.frame().lines() == lines and emulator.frame().renditions[0][2][:3] == (*wanted, 0)
