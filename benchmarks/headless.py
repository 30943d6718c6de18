"""Launch a menu, press ten keys and take a screenshot: colorlib in process and in a child, and three peers.

The peers run the menu on ncurses. Like `press`, they wait for the effect of each key, and never sleep.
"""

import asyncio
import os
import shlex
import subprocess
import tempfile
import time
from statistics import median
from unittest import mock

import menu
import pyte
from harness import ENV, HERE, STDLIB, on_pty, scaled
from tui_test import TuiTest

import colorlib
from colorlib.driving.history import History

PROGRAM = [*STDLIB, str(HERE / "menu.py")]
#: What the screen shows at the start, and after each key.
STATES = [f"selected {number}." for number in range(11)]


def in_process(program=menu.main):
    with colorlib.launch(program) as app:
        app.press(*["down"] * 10)
        return app.screenshot().text


def in_a_child():
    return in_process(HERE / "menu.py")


def with_tui_test():
    async def run():
        async with TuiTest.ephemeral() as terminal:
            await terminal.run(*PROGRAM, cols=80, rows=24)
            for state in STATES:
                if state != STATES[0]:
                    await terminal.press("Down")
                await terminal.get_by_text(state).expect()
            return await terminal.text()

    return asyncio.run(run())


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


def cost_of_steps():
    """What keeping the steps adds to the test in process, as a share of the time without."""

    dropped = dict.fromkeys(("add", "touch", "close"), lambda *_, **__: None)
    kept = {name: getattr(History, name) for name in dropped}

    def batch(methods):
        """Long enough to have its share of the garbage collector."""
        with mock.patch.multiple(History, **methods):
            return sum(seconds(in_process) for _ in range(scaled(20)))

    return median(batch(kept) / batch(dropped) for _ in range(scaled(30))) - 1


def main():
    peers = {"tui-test": with_tui_test, "ncurses on a pty, read by pyte": with_pyte, "tmux": with_tmux}
    ways = (in_process, in_a_child, *peers.values())
    # The first round pays for imports, as the first test of a suite does.
    first, *rounds = [[(seconds(way), seconds(way)) for way in ways] for _ in range(scaled(22, 2))]
    print(f"the first launch in process: {first[0][0] * 1000:.0f} ms")
    # The peers fork this process, after which each page that it writes to costs a fault.
    for turn, title in enumerate(("after another way of testing", "after a test of its own kind, as in a suite")):
        ours, child, *others = (median(times[turn] for times in column) for column in zip(*rounds, strict=True))
        print(f"{title}: {ours * 1000:.1f} ms in process, {child * 1000:.0f} ms in a child")
        for name, theirs in zip(peers, others, strict=True):
            print(f"  {theirs / ours:.1f} and {theirs / child:.1f} times as fast as {name} ({theirs * 1000:.0f} ms)")
    print(f"keeping the steps adds {cost_of_steps():.1%}")


if __name__ == "__main__":
    main()
