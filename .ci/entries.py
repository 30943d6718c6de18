"""Write colorlib/terminfo/common.py from the system's terminfo database: `make entries`."""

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
HEAD = '''"""Entries as in the terminfo database of ncurses 6.4. `make entries` writes this file.

Name -> its description, the entry that it is based on, the capabilities that it drops, and those that it sets.
"""

ENTRIES: dict[str, tuple[str, str, str, dict[str, bool | int | bytes | None]]] = {
'''


def difference(base, table):
    dropped = [name for name in base if name not in table]
    return dropped, {name: value for name, value in table.items() if base.get(name, ...) != value}


def wrapped(items):
    lines = [""]
    for item in items:
        if lines[-1] and len(lines[-1] + item) > 110:
            lines.append("")
        lines[-1] += item + ", "
    return "".join(f"        {line.rstrip()}\n" for line in lines if line)


def main():
    tables, text = {"": {}}, HEAD
    for name in NAMES:
        entry = lookup.installed(name, [])
        table = entry.flags | {f"#{key}": value for key, value in entry.numbers.items()}
        table |= {f"={key}": value for key, value in entry.strings.items()}
        base = min(tables, key=lambda other: len(repr(difference(tables[other], table))))
        dropped, own = difference(tables[base], table)
        text += f"    {name!r}: ({entry.long_name!r}, {base!r}, {' '.join(dropped)!r}, {{\n"
        text += wrapped(f"{key!r}: {value!r}" for key, value in own.items()) + "    }),\n"
        tables[name] = table
    Path(__file__).parent.parent.joinpath("colorlib/terminfo/common.py").write_text(text + "}\n")


if __name__ == "__main__":
    main()
