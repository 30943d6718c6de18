"""A late answer is never input, keys that were typed ahead stay, and held prints outlast a crash."""

import signal
import subprocess
import sys
import time

import pytest
from support.live import Live
from support.tmux import eventually

pytestmark = pytest.mark.posix

ANSWERS = b"\x1b]10;rgb:eeee/eeee/eeee\x1b\\\x1b]11;rgb:1111/1111/1111\x1b\\\x1b[?62;22c"
ASK_FOR_A_NAME = "print('NAME', ascii(input('name? ')))"
#: Stands in for a kernel with dev.tty.legacy_tiocsti=0.
WITHOUT_TIOCSTI = """
import errno, fcntl, termios
def ioctl(fd, request, *rest, real=fcntl.ioctl):
    if request == termios.TIOCSTI:
        raise OSError(errno.EIO, "Input/output error")
    return real(fd, request, *rest)
fcntl.ioctl = ioctl
"""


def python(*lines):
    return Live("-c", "\n".join(["import colorlib, signal", *lines]), runner=[sys.executable])


@pytest.mark.parametrize(
    "question", ["colorlib.terminal_colors()", "colorlib.curses.wrapper(lambda window: colorlib.terminal_colors())"]
)
def test_a_late_answer_is_not_input(question):
    with python(question, ASK_FOR_A_NAME) as live:
        eventually(lambda: live.text is not None and b"\x1b[c" not in live.output and "it has not asked")
        time.sleep(0.3)
        live.send(ANSWERS)
        live.wait_for("name?")
        live.send(b"Ada\r")
        live.wait_for("NAME 'Ada'")


def test_keys_that_could_not_be_put_back_are_not_taken():
    waiting = [
        "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])",
        "print('ready')",
        "signal.sigwait([signal.SIGUSR1])",
    ]
    with python(WITHOUT_TIOCSTI, *waiting, "assert colorlib.terminal_colors() is None", ASK_FOR_A_NAME) as live:
        live.wait_for("ready")
        live.send(b"Ada")
        live.wait_for("Ada")
        live.process.send_signal(signal.SIGUSR1)
        live.wait_for("name?")
        live.send(b" L\r")
        live.wait_for("NAME 'Ada L'")


@pytest.mark.parametrize("stderr", [None, subprocess.PIPE])
@pytest.mark.parametrize("ending", ["os._exit(1)", "os.abort()", "os.kill(os.getpid(), 9)"])
def test_held_prints_survive_a_crash(launch, script, stderr, ending):
    source = f"import curses, os; curses.initscr().refresh(); print('LAST WORDS', flush=True); {ending}"
    app = launch(script(source), adapt=True, stderr=stderr)
    assert app.wait_for_exit() != 0
    assert "LAST WORDS" in app.screenshot().text
