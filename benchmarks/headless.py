"""Launch a menu, press ten keys and take a screenshot: colorlib in process, ncurses with pyte, and tmux.

Both peers poll and never sleep. Like `press`, they wait for the effect of each key.
"""

import os
import shlex
import subprocess
import tempfile
import time
from statistics import median

import menu
import pyte
from harness import ENV, HERE, STDLIB, on_pty

import colorlib

PROGRAM = [*STDLIB, str(HERE / "menu.py")]
#: What the screen shows at the start, and after each key.
STATES = [f"selected {number}." for number in range(11)]


def with_colorlib():
    with colorlib.launch(menu.main) as app:
        app.press(*["down"] * 10)
        return app.screenshot().text


def with_pyte():
    screen = pyte.Screen(80, 24)
    stream = pyte.ByteStream(screen)
    with on_pty(PROGRAM, (24, 80)) as (master, _):
        for text in STATES:
            if text != STATES[0]:
                os.write(master, b"\x1bOB")
            while text not in "".join(screen.buffer[20][x].data for x in range(20)):
                stream.feed(os.read(master, 1 << 16))
        return "\n".join(screen.display)


def with_tmux():
    with tempfile.TemporaryDirectory() as folder:

        def tmux(*words):
            command = ["tmux", "-S", f"{folder}/socket", "-f", os.devnull, *words]
            return subprocess.run(command, env=ENV, check=True, capture_output=True, text=True).stdout

        tmux("new-session", "-d", "-x", "80", "-y", "24", shlex.join(PROGRAM))
        try:
            for state in STATES:
                if state != STATES[0]:
                    tmux("send-keys", "Down")
                while state not in (text := tmux("capture-pane", "-p", "-e")):
                    pass
            return text
        finally:
            tmux("kill-server")


def seconds(way):
    start = time.perf_counter()
    assert STATES[-1] in way()
    return time.perf_counter() - start


def main():
    # The first round pays for imports, as the first test of a suite does.
    first, *rounds = [[seconds(way) for way in (with_colorlib, with_pyte, with_tmux)] for _ in range(22)]
    ours, *peers = (median(column) for column in zip(*rounds, strict=True))
    print(f"headless: {ours * 1000:.1f} ms ({first[0] * 1000:.0f} ms the first time, with imports)")
    for name, theirs in zip(("ncurses on a pty, read by pyte", "tmux"), peers, strict=True):
        print(f"  {theirs / ours:.1f} times faster than {name} ({theirs * 1000:.0f} ms)")


if __name__ == "__main__":
    main()
