"""`recorder.py TRACE SCRIPT [ARG...]`: run a script on the stdlib, and write its curses calls as Python source."""

import _curses
import _curses_panel
import curses
import curses.panel
import itertools
import os
import runpy
import sys
import time

#: What a replay must not repeat: waits, and what belongs to the recording's own terminal.
LEFT_OUT = {"napms", "delay_output", "endwin", "setupterm", "flushinp", "getmouse", "ungetch", "beep", "flash"}
READS = {"getch", "getkey", "get_wch"}
#: Less than the shortest time-out, in seconds.
NO_WAIT = 0.0009
TRACE = os.open(sys.argv[1], os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND)
NUMBERS = itertools.count()


def note(line, write=os.write):
    write(TRACE, line.encode() + b"\n")


class Recorded:
    """Stands for a window or a panel."""

    def __init__(self, real):
        vars(self).update(real=real, name=f"w{next(NUMBERS)}")

    def __getattr__(self, name):
        value = getattr(self.real, name)
        return recording(value, self.name, name) if callable(value) else value

    def __del__(self, note=note):
        note(f"del {self.name}")


def source(value):
    if isinstance(value, Recorded):
        return value.name
    return next((kind.__repr__(value) for kind in (int, str) if isinstance(value, kind)), repr(value))


def read(function, arguments, line):
    """A replay makes the refresh of a read, but not its wait. A look that finds no key is made as it was."""
    start = time.monotonic()
    key = -1
    try:
        key = function(*arguments)
        return key
    finally:
        if key == -1 and time.monotonic() - start < NO_WAIT:
            note(f"try: {line}\nexcept curses.error: pass")
        else:
            note(f"curses.ungetch(32); {line}")


def recording(function, owner, name):
    def call(*arguments):
        line = f"{owner}.{name}({', '.join(map(source, arguments))})"
        real = [each.real if isinstance(each, Recorded) else each for each in arguments]
        if name in READS:
            return read(function, real, line)
        try:
            result = function(*real)
        except Exception:
            note(f"try: {line}\nexcept Exception: pass")
            raise
        if isinstance(result, (_curses.window, _curses_panel.panel)):
            result = Recorded(result)
            line = f"{result.name} = {line}"
        note(line)
        return result

    return call


def main():
    for module, owner in ((curses, "curses"), (curses.panel, "curses.panel")):
        for name, value in list(vars(module).items()):
            if (type(value) is type(len) or name in ("initscr", "start_color")) and name not in LEFT_OUT:
                setattr(module, name, recording(value, owner, name))
    del sys.argv[:2]
    sys.path[0] = os.path.dirname(sys.argv[0])
    runpy.run_path(sys.argv[0], run_name="__main__")


if __name__ == "__main__":
    main()
