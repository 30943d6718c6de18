"""Run a program on a drained pty, on the stdlib's curses or on colorlib's."""

import contextlib
import fcntl
import os
import select
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path

from colorlib.driving.environment import environment

HERE = Path(__file__).parent
STDLIB = [sys.executable]
COLORLIB = [str(Path(sys.executable).with_name("colorlib")), "run"]
ENV = environment(os.environ, "xterm-256color", {"PYTHONDONTWRITEBYTECODE": ""})
#: CI sets this, to learn only that each benchmark still runs.
IS_TINY = bool(os.environ.get("BENCH_TINY"))


def scaled(count, tiny=1):
    return tiny if IS_TINY else count


@contextlib.contextmanager
def on_pty(command, size=(50, 200)):
    """Start a command, and give the descriptor of its terminal."""
    master, slave = os.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", *size, 0, 0))
    process = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=ENV)
    os.close(slave)
    try:
        yield master, process
    finally:
        process.kill()
        process.wait()
        os.close(master)


def read_until_closed(master):
    chunks = []
    with contextlib.suppress(OSError):
        while data := os.read(master, 1 << 16):
            chunks.append(data)
    return b"".join(chunks)


def drained(command, size=(50, 200)):
    """Run a command to its end, and return its output."""
    with on_pty(command, size) as (master, process):
        output = read_until_closed(master)
        status = process.wait()
        # Linux can report the close just ahead of the child's last bytes.
        output += read_until_closed(master)
    if status:
        raise SystemExit(f"{command} failed:\n{output[-1500:].decode(errors='replace')}")
    return output


def read_until_quiet(master, first_wait, quiet, longest):
    """How many bytes came. An animation is never quiet, so it is read for `longest` seconds."""
    count = 0
    if select.select([master], [], [], first_wait)[0]:
        deadline = time.monotonic() + longest
        while time.monotonic() < deadline and select.select([master], [], [], quiet)[0]:
            count += len(os.read(master, 1 << 16))
    return count


def cpu_seconds(process):
    """Of all its threads, user and system, as Linux's scheduler has counted them."""
    nanoseconds = 0
    for path in Path(f"/proc/{process.pid}/task").glob("*/schedstat"):
        # A thread may end meanwhile.
        with contextlib.suppress(OSError):
            nanoseconds += int(path.read_text().split()[0])
    return nanoseconds / 1e9


def cost_of_key(master, process, key, first_wait=0.3):
    """The CPU seconds and the bytes of a running program's answer."""
    before = cpu_seconds(process)
    os.write(master, key.encode())
    sent = read_until_quiet(master, first_wait, quiet=0.05, longest=first_wait)
    return cpu_seconds(process) - before, sent
