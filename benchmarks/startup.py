"""How long a hello-world takes as a whole process, under `colorlib run` and on the stdlib."""

import tempfile
import time
from pathlib import Path
from statistics import median

from harness import COLORLIB, STDLIB, drained

HELLO = 'import curses\n\ndef main(s):\n    s.addstr("hello")\n    s.refresh()\n\ncurses.wrapper(main)\n'


def seconds(command):
    start = time.perf_counter()
    drained(command)
    return time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "hello.py")
        script.write_text(HELLO)
        # The first round writes the bytecode.
        rounds = [(seconds([*STDLIB, script]), seconds([*COLORLIB, script])) for _ in range(42)][1:]
    theirs, ours = (median(column) * 1000 for column in zip(*rounds, strict=True))
    ratio = median(ours / theirs for theirs, ours in rounds)
    print(f"start-up: {ratio:.2f} of the stdlib's ({ours:.0f} ms, {theirs:.0f} ms)")


if __name__ == "__main__":
    main()
