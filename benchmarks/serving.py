"""500 users of a menu in one process, beside a process for each on ncurses."""

import contextlib
import gc
import os
import queue
import random
import re
import resource
import threading
import time
from pathlib import Path
from statistics import median

import menu
from harness import HERE, STDLIB, on_pty, scaled

import colorlib
from colorlib import curses

USERS = scaled(500, 2)
CONNECTIONS = scaled(5000)
SIZE = (24, 80)
DOWN = b"\x1bOB"
IDLE_SECONDS = scaled(3)


class User:
    def __init__(self):
        self.frames = queue.Queue()
        self.terminal = colorlib.RemoteTerminal("xterm-256color", self, SIZE)
        self.thread = threading.Thread(target=self.terminal.run, args=(curses.wrapper, menu.main))
        self.thread.start()
        while b"selected" not in self.frames.get():
            pass

    def write(self, data):
        self.frames.put(data)

    def seconds_for_a_key(self):
        start = time.perf_counter()
        self.terminal.feed(DOWN)
        self.frames.get()
        return time.perf_counter() - start

    def leave(self):
        self.terminal.close()
        self.thread.join()


def kilobytes(pid="self"):
    """Its proportional set size, which divides a shared page among those who share it."""
    return int(re.search(r"Pss: +(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[1])


def resources():
    gc.collect()
    return kilobytes(), len(os.listdir("/proc/self/task")), len(os.listdir("/proc/self/fd"))


def kilobytes_on_ncurses():
    with contextlib.ExitStack() as stack:
        started = [stack.enter_context(on_pty([*STDLIB, HERE / "menu.py"], SIZE)) for _ in range(USERS)]
        for master, _ in started:
            shown = b""
            while b"selected" not in shown:
                shown += os.read(master, 1 << 16)
        return sum(kilobytes(process.pid) for _, process in started) / USERS


def key_alone():
    """Past its last entry the menu draws less, so each user presses a few keys only."""
    times = []
    for _ in range(scaled(100)):
        user = User()
        times += [user.seconds_for_a_key() for _ in range(10)]
        user.leave()
    return median(times)


def come_and_go(count):
    for _ in range(count):
        user = User()
        user.seconds_for_a_key()
        user.leave()


def main():
    _, hard_limit = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (hard_limit, hard_limit))
    colorlib.install()
    alone = key_alone()

    before = resources()
    come_and_go(CONNECTIONS)
    after = resources()
    changes = [late - early for early, late in zip(before, after, strict=True)]
    print("after {} connections: {:+} KB, {:+} threads, {:+} descriptors".format(CONNECTIONS, *changes))

    users = [User() for _ in range(USERS)]
    turns = random.sample(users * 10, USERS * 10)
    in_a_crowd = median(user.seconds_for_a_key() for user in turns)
    each = (kilobytes() - after[0]) / USERS
    start = time.process_time()
    time.sleep(IDLE_SECONDS)
    idle = (time.process_time() - start) / IDLE_SECONDS
    for user in users:
        user.leave()

    peer = kilobytes_on_ncurses()
    print(f"memory for each of {USERS} users: {each / peer:.3f} of a process on ncurses ({each:.0f} KB, {peer:.0f} KB)")
    print(f"while all are idle: {idle:.3%} of a core")
    print(f"a key: {in_a_crowd / alone:.2f} of a lone user's time ({in_a_crowd * 1e6:.0f} µs, {alone * 1e6:.0f} µs)")


if __name__ == "__main__":
    main()
