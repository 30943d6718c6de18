"""Only the process's own terminal has anything to do with its streams, signals and environment."""

import fcntl
import os
import select
import signal
import struct
import sys
import termios
import threading

import pytest

import colorlib
from colorlib import curses


def set_size(fd, rows, cols):
    fcntl.ioctl(fd, termios.TIOCSWINSZ, struct.pack("4H", rows, cols, 0, 0))


def received(fd):
    data = b""
    while select.select([fd], [], [], 0.05)[0]:
        data += os.read(fd, 65536)
    return data


@pytest.fixture
def client():
    """A visitor's end of a pty, and the server's."""
    master, slave = os.openpty()
    set_size(master, 24, 80)
    with open(master, "rb"), open(slave, "r+b", buffering=0) as file:
        yield master, file


@pytest.fixture
def output_of(launch, tmp_path, client):
    """Run a server on a terminal of its own. It finds the client's in `tty`."""

    def run(source):
        opening = (
            f"import os; tty = open(os.open({os.ttyname(client[1].fileno())!r}, os.O_RDWR | os.O_NOCTTY), 'r+b', 0)\n"
        )
        (tmp_path / "server.py").write_text(opening + source)
        app = launch(command=[sys.executable, str(tmp_path / "server.py")])
        app.wait_for_exit()
        return app.output

    return run


PRINTS = """
import colorlib
with colorlib.Screen("linux", tty, adapt=True):
    print("private", flush=True)
"""


def test_what_the_server_prints_stays_on_its_own_terminal(output_of, client):
    assert output_of(PRINTS).split() == ["private"]
    assert b"private" not in received(client[0])


def test_a_client_is_given_back_when_the_server_exits(output_of, client):
    output_of("import colorlib\ncolorlib.Screen('xterm', tty)")
    assert b"\x1b[?1049l" in received(client[0])


OWN_TERMINAL = """
import os, signal, colorlib
for name in "/dev/tty", os.ttyname(0):
    with colorlib.Screen(output=open(name, "r+b", 0)):
        is_guarded = signal.getsignal(signal.SIGTERM) != signal.SIG_DFL
    print(is_guarded)
"""


def test_the_processs_own_terminal_is_known_under_any_name(output_of):
    assert output_of(OWN_TERMINAL).split() == ["True", "True"]


def test_the_servers_signals_and_variables_do_not_count(client, monkeypatch):
    master, file = client
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setenv("LINES", "3")
    before = signal.getsignal(signal.SIGTERM), sys.excepthook
    with colorlib.Screen("xterm", file) as screen:
        assert (signal.getsignal(signal.SIGTERM), sys.excepthook) == before
        assert screen.stdscr.getmaxyx() == (24, 80)
        screen.stdscr.addstr("red", colorlib.style(1, screen=screen))
        screen.stdscr.refresh()
    assert b"\x1b[31mred" in received(master)


def test_a_screen_keeps_its_file_open(client, tmp_path):
    master, file = client
    with colorlib.Screen("linux", os.fdopen(os.dup(file.fileno()), "r+b", 0)) as screen, open(tmp_path / "other", "wb"):
        screen.stdscr.addstr("hello")
        screen.stdscr.refresh()
    assert b"hello" in received(master)
    assert (tmp_path / "other").read_bytes() == b""


def test_a_clients_resize_is_seen_on_the_main_thread(client):
    master, file = client
    with colorlib.Screen("xterm", file) as screen:
        screen.stdscr.timeout(20_000)
        threading.Timer(0.05, set_size, (master, 30, 100)).start()
        assert (screen.stdscr.getch(), screen.stdscr.getmaxyx()) == (curses.KEY_RESIZE, (30, 100))


USE = """
import os, threading
from colorlib import curses

screens = [curses.newterm(name, tty, tty) for name in ("xterm", "vt100", "linux")]
both_inside = threading.Barrier(2)
seen = {}

def look(screen, number):
    curses.start_color()
    both_inside.wait()
    seen[number] = f"{curses.termname().decode()}:{curses.COLORS}"
    both_inside.wait()

threads = [threading.Thread(target=screens[number].use, args=(look, number)) for number in (0, 1)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
print(seen[0], seen[1], curses.termname().decode(), hasattr(curses, "COLORS"))
curses.new_prescr().use(lambda screen: curses.filter())
print(curses.newterm("xterm", tty, tty).stdscr.getmaxyx()[0])
"""


def test_use_makes_a_screen_current_for_one_thread(output_of):
    assert output_of(USE).split() == ["xterm:8", "vt100:0", "linux", "False", "1"]
