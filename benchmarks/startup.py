"""How long a hello-world takes as a whole process: under `colorlib run`, with colours, and on the stdlib."""

import os
import tempfile
import time
from pathlib import Path
from statistics import median

from harness import COLORLIB, STDLIB, on_pty, scaled

ROUNDS = scaled(41)
HELLO = """
import curses
{imports}

def main(window):
    {drawing}
    window.refresh()

curses.wrapper(main)
"""
PLAIN = HELLO.format(imports="", drawing='window.addstr("hello")')
NAMED = HELLO.format(imports="import colorlib", drawing='window.addstr("hello", colorlib.style("orange"))')
REDEFINED = HELLO.format(
    imports="",
    drawing="""curses.init_color(20, 1000, 500, 0)
    curses.init_pair(1, 20, 0)
    window.addstr("hello", curses.color_pair(1))""",
)
#: Name -> its runner, its source, and the name of its peer.
CASES = {
    "the stdlib": (STDLIB, PLAIN, None),
    "a plain program": (COLORLIB, PLAIN, "the stdlib"),
    "a colour's name": (COLORLIB, NAMED, "a plain program"),
    "adaptive, with init_color": ([*COLORLIB, "--adapt"], REDEFINED, "a plain program"),
}


def seconds(command):
    """As every terminal does, this one answers for its device attributes."""
    start = time.perf_counter()
    with on_pty(command) as (master, process):
        try:
            while data := os.read(master, 1 << 16):
                os.write(master, b"\x1b[?62c" * data.count(b"\x1b[c"))
        except OSError:
            pass
        if process.wait():
            raise SystemExit(f"{command} failed")
    return time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        commands = {}
        for number, (name, (runner, source, _)) in enumerate(CASES.items()):
            script = Path(folder, f"hello{number}.py")
            script.write_text(source)
            commands[name] = [*runner, script]
        # The first round writes the bytecode.
        rounds = [{name: seconds(command) for name, command in commands.items()} for _ in range(ROUNDS + 1)][1:]
    for name, (_, _, peer) in CASES.items():
        milliseconds = median(times[name] for times in rounds) * 1000
        ratio = f", {median(times[name] / times[peer] for times in rounds):.2f} of {peer}'s" if peer else ""
        print(f"start-up, {name}: {milliseconds:.0f} ms{ratio}")


if __name__ == "__main__":
    main()
