"""Write colorlib/terminfo/entries.zlib from the system's terminfo database: `make entries`."""

import zlib
from pathlib import Path

from colorlib.terminfo import lookup

#: The terminals that people log in from, and those that headless runs use.
NAMES = """
xterm xterm-256color xterm-16color xterm-88color xterm-direct xterm-mono xterm-color xterm-new
screen screen-256color screen.xterm-256color screen.linux tmux tmux-256color tmux-direct
linux linux-16color vt100 vt102 vt220 vt320 ansi dumb cons25 sun cygwin
alacritty alacritty-direct kitty kitty-direct st st-256color mlterm mintty mintty-direct ms-terminal vscode
rxvt rxvt-256color rxvt-unicode rxvt-unicode-256color putty putty-256color teraterm
konsole konsole-256color konsole-direct gnome gnome-256color vte vte-256color vte-direct terminator
nsterm nsterm-256color iTerm.app iTerm2.app iterm2 iterm2-direct Eterm eterm-color mosh mosh-256color
""".split()  # noqa: SIM905


def main():
    records = []
    for name in NAMES:
        compiled = Path(lookup.installed(name, []).source).read_bytes()
        records.append(f"{name} {len(compiled)}\n".encode() + compiled)
    Path(lookup.__file__).with_name("entries.zlib").write_bytes(zlib.compress(b"".join(records), 9))


if __name__ == "__main__":
    main()
