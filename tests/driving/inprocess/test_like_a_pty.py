"""Each row of the manual's table of stand-ins, as a callable and on a pty. Both must show the same."""

import textwrap

import pytest

import colorlib

pytestmark = pytest.mark.posix

PRELUDE = """
import asyncio, fcntl, getpass, os, select, selectors, signal, struct, sys, termios, threading, time, tty

def attempt(call, *arguments):
    try:
        print(repr(call(*arguments)))
    except Exception as problem:
        print(type(problem).__name__)

def set_reads(least_bytes, tenths):
    modes = termios.tcgetattr(0)
    modes[3] &= ~(termios.ICANON | termios.ECHO)
    modes[6][termios.VMIN] = least_bytes
    modes[6][termios.VTIME] = tenths
    termios.tcsetattr(0, termios.TCSANOW, modes)
"""
#: A row -> its program, and what is typed, a piece at a time.
ROWS = {
    "streams": (
        "print(input('a? '), getpass.getpass('b? '), sys.stdin.isatty(), file=sys.__stderr__)",
        ["one\n", "two\n"],
    ),
    "descriptors": ("os.write(1, os.read(0, 9)); print(os.isatty(2), *os.get_terminal_size())", ["one\n"]),
    "select": ("print(select.select([0], [], [])[0], os.read(0, 9))", ["one\n"]),
    "the size by ioctl": ("print(struct.unpack('4H', fcntl.ioctl(1, termios.TIOCGWINSZ, bytes(8))))", []),
    "raw output": ("tty.setraw(0); print('one'); print('two', flush=True); print(os.read(0, 9))", ["\n"]),
    "cbreak output": ("tty.setcbreak(0); print('one'); print(os.read(0, 9))", ["x"]),
    "a read that does not block": ("os.set_blocking(0, False); attempt(os.read, 0, 1); os.set_blocking(0, True)", []),
    "the same by fcntl": (
        """
        flags = fcntl.fcntl(0, fcntl.F_GETFL)
        fcntl.fcntl(0, fcntl.F_SETFL, flags | os.O_NONBLOCK)
        attempt(os.read, 0, 1)
        fcntl.fcntl(0, fcntl.F_SETFL, flags)
        print(input())
        """,
        ["one\n"],
    ),
    "VMIN of 0": ("set_reads(0, 0); attempt(os.read, 0, 9)", []),
    "VMIN of 3": ("set_reads(3, 0); attempt(os.read, 0, 9)", ["abc"]),
    "VTIME": ("set_reads(0, 1); attempt(os.read, 0, 9)", []),
    "variables and arguments": (
        "os.environ['OWN'] = '1'; print(os.getenv('OWN'), os.environ['TERM'], sys.argv[1:])",
        [],
    ),
    "the folder": ("print(os.listdir())", []),
    "exit": ("print('one'); sys.exit(3)", []),
    "_exit": ("print('one', flush=True); os._exit(4)", []),
    "signals": ("signal.signal(signal.SIGUSR1, lambda *_: print('got')); os.kill(os.getpid(), signal.SIGUSR1)", []),
    "a handler from a worker": (
        "worker = threading.Thread(target=attempt, args=[signal.signal, signal.SIGUSR1, print]); worker.start(); worker.join()",
        [],
    ),
    "a handler that cannot be": (
        "attempt(signal.signal, signal.SIGKILL, print); attempt(signal.signal, signal.SIGUSR1, 'x')",
        [],
    ),
    "timers": (
        "signal.signal(signal.SIGALRM, lambda *_: sys.exit(5)); signal.setitimer(signal.ITIMER_REAL, 0.05); time.sleep(9)",
        [],
    ),
}


@pytest.mark.parametrize("row", ROWS)
def test_a_callable_does_as_a_script_does(row, script, tmp_path):
    body, typed = ROWS[row]
    source = PRELUDE + textwrap.dedent(body)
    results = []
    for program in (script(source), lambda: exec(source, {})):
        with colorlib.launch(program, argv=["word"], cwd=tmp_path, size=(6, 40)) as app:
            for text in typed:
                app.type(text)
            results.append((app.wait_for_exit(), app.screenshot().lines))
    assert results[0] == results[1]
    assert results[0][0] or any(results[0][1])
