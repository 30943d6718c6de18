"""A command on a pty, watched through the emulator."""

import contextlib
import fcntl
import os
import select
import signal
import struct
import subprocess
import sys
import termios

from colorlib.color.sgr import Rendition
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.screen import Emulator
from support.oracle import clean_env
from support.tmux import eventually

COLORLIB = [sys.executable, "-m", "colorlib"]


def command(*words, **options):
    """Run `colorlib` with no terminal."""
    options.setdefault("env", clean_env())
    return subprocess.run(
        [*COLORLIB, *map(str, words)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        **options,
    )


def take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    # A shell starts a background job with these ignored.
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


class Live:
    def __init__(self, *words, term="xterm-256color", runner=(*COLORLIB, "run"), cwd=None, **env):
        self.master, self.slave = os.openpty()
        self.emulator = Emulator(24, 80)
        self.decoder, self.output = Decoder(self.emulator), b""
        self.resize(24, 80)
        self.modes_before = self.modes()
        self.process = subprocess.Popen(
            [*runner, *words],
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=clean_env(term, **env),
            cwd=cwd,
            start_new_session=True,
            preexec_fn=take_terminal,
        )

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.kill()
        self.process.wait()
        for fd in (self.master, self.slave):
            with contextlib.suppress(OSError):
                os.close(fd)

    def modes(self):
        return termios.tcgetattr(self.master)

    def resize(self, rows, cols):
        self.emulator.resize(rows, cols)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, cols, 0, 0))

    def send(self, data):
        os.write(self.master, data)

    @property
    def text(self):
        while select.select([self.master], [], [], 0)[0]:
            data = os.read(self.master, 65536)
            self.output += data
            self.decoder.feed(data)
        return "\n".join(self.emulator.frame().lines())

    def wait_for(self, text):
        eventually(lambda: text not in (shown := self.text) and f"{text!r} is not in:\n{shown}")

    def finish(self, seconds=20):
        """The exit status, once all output has been read."""
        eventually(lambda: (shown := self.text + "(still running)") and self.process.poll() is None and shown, seconds)
        assert self.text is not None
        return self.process.returncode

    def assert_given_back(self):
        emulator = self.emulator
        assert self.modes() == self.modes_before
        assert (emulator.is_alternate, emulator.cursor.hidden, emulator.palette) == (False, False, {})
        assert (emulator.input_modes, emulator.rendition) == (set(), Rendition())
