"""`launch` and its verbs, in process and in a child."""

import os
import queue
import re
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from support.programs import LOGGER

import colorlib
from colorlib import curses


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "tmux-256color"])
def test_keys(start, term):
    app = start(LOGGER, term=term)
    app.press("DOWN", "f5", "Ctrl+A", "enter", "escape", "backspace", "page_up", "alt+x", "é", "A", "shift+tab", "+")
    assert app.screenshot().text.split() == [
        *["KEY_DOWN", "KEY_F(5)", r"\x01", r"\n", r"\x1b", "KEY_BACKSPACE", "KEY_PPAGE"],
        *[r"\x1b", "x", r"\xe9", "A", "KEY_BTAB", "+"],
    ]


def test_type_click_and_resize(start):
    app = start(LOGGER)
    app.type("a\x1bOA")
    app.press("ctrl+left", "shift+up")
    app.click(3, 7)
    app.click(4, 5, "wheel_down")
    app.resize(10, 90)
    shot = app.screenshot()
    assert shot.lines[0] == "a KEY_UP kLFT5 KEY_SR (7, 3, 0, 4) (5, 4, 0, 2097152) (10, 90)"
    assert shot.size == (10, 90)


def test_a_click_is_a_press_and_a_release_without_an_interval(start):
    app = start(LOGGER.replace("s.scrollok(True)", "curses.mouseinterval(0)"), term="screen-256color")
    app.click(1, 2)
    assert app.screenshot().lines[0] == "(2, 1, 0, 2) (2, 1, 0, 1)"


@pytest.mark.parametrize("start", [pytest.param("child", marks=pytest.mark.posix), "child on pipes"], indirect=True)
def test_a_child_does_not_load_the_emulator(start):
    app = start("import sys; print({'pyte', 'wcwidth', 'colorlib.curses'} & set(sys.modules))")
    assert (app.wait_for_exit(), app.output) == (0, "{'colorlib.curses'}\n")


def test_long_input_arrives_whole(start):
    app = start(
        "import curses\ndef main(s):\n s.addstr(str(sum(1 for _ in iter(s.getch, 46)))); s.getch()\ncurses.wrapper(main)"
    )
    app.type("x" * 20000 + ".")
    assert app.screenshot().lines[0] == "20000"


@pytest.mark.parametrize("term", ["xterm-256color", "linux"])
@pytest.mark.parametrize(("key", "status"), [("q", 0), ("#", 3)])
def test_an_ended_program_leaves_its_last_frame(start, term, key, status):
    app = start(LOGGER, term=term)
    assert app.exit_status is None
    app.press("a", key)
    assert (app.exit_status, app.screenshot().lines[0]) == (status, "a")
    with pytest.raises(colorlib.ProgramError, match=f"ended with status {status} before press"):
        app.press("b")


def test_an_exception_reaches_the_test(start):
    app = start(LOGGER)
    with pytest.raises((KeyError, colorlib.ProgramError)) as caught:
        app.press("!")
    assert "KeyError" in caught.exconly()
    assert "in main" in str(caught.value) or "main" in [entry.name for entry in caught.traceback]


@pytest.mark.posix
def test_a_hang_times_out_with_the_screen_and_leaves_nothing(start):
    threads = set(threading.enumerate())
    app = start(LOGGER)
    app._timeout = 0.3
    with pytest.raises(TimeoutError, match=r"\| a ~"):
        app.press("a", "~")
    app.close()
    assert set(threading.enumerate()) <= threads
    assert Path(f"/proc/self/task/{threading.get_native_id()}/children").read_text() == ""


@pytest.mark.parametrize("wait", [lambda: time.sleep(999), threading.Event().wait, queue.Queue().get])
def test_blocked_threads_are_stopped(wait):
    def main():
        threading.Thread(target=wait).start()
        wait()

    threads = set(threading.enumerate())
    with pytest.raises(TimeoutError):
        colorlib.launch(main, timeout=0.1)
    assert set(threading.enumerate()) <= threads


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.filterwarnings("ignore:the program's thread is blocked")
def test_a_program_is_stopped_though_a_finaliser_drops_the_exception():
    def spin():
        while True:
            pass

    class SlowToFree:
        def __del__(self):
            print("freeing", flush=True)
            spin()

    def main():
        SlowToFree()
        spin()

    threads = set(threading.enumerate())
    with colorlib.launch(main) as app:
        app.wait_for("freeing")
        (program,) = set(threading.enumerate()) - threads
    program.join(10)
    assert not program.is_alive()


WORKER = """
import curses, threading, time
def main(s):
    found = []
    s.timeout(DELAY)
    while True:
        s.addstr(0, 0, "".join(found) or "working")
        if s.getch() == ord("g"):
            threading.Timer(0.1, found.append, ["finished"]).start()
curses.wrapper(main)
"""


@pytest.mark.parametrize("delay", ["0", "20"])
def test_wait_for_and_settle_follow_a_worker(start, delay):
    app = start(WORKER.replace("DELAY", delay))
    app.press("g")
    assert "finished" in app.wait_for(re.compile("fin.shed"))
    with pytest.raises(TimeoutError, match=r"'never' did not appear(.|\n)*finished"):
        app.wait_for("never", timeout=0.05)
    settled = start(WORKER.replace("DELAY", delay), settle=0.6)
    settled.press("g")
    assert "finished" in settled.screenshot()


def test_a_program_that_never_reads(start):
    app = start(
        "import curses, time\ns = curses.initscr()\nwhile True:\n s.addstr(0, 0, 'tick'); s.refresh(); time.sleep(0.05)"
    )
    assert app.wait_for("tick") == app.screenshot()


@pytest.mark.posix
def test_a_programs_own_signal_handlers_run(start):
    source = "import signal\nfor n in (signal.SIGINT, signal.SIGWINCH): signal.signal(n, lambda n, _: curses.ungetch(64 + n))\n"
    app = start(source + LOGGER.replace("s.get_wch()", "chr(max(s.getch(), 32))"))
    app.press("ctrl+c")
    app.resize(20, 70)
    assert app.screenshot().text.split() == [chr(64 + signal.SIGINT), ascii(chr(64 + signal.SIGWINCH))[1:-1]]


@pytest.mark.parametrize(
    ("setup", "pause"),
    [(lambda s: s.timeout(100), 0), (lambda s: curses.halfdelay(1), 0), (lambda s: s.nodelay(True), 100)],
)
def test_the_clock_is_virtual(launch, setup, pause):
    def main(window):
        curses.napms(3_600_000)
        setup(window)
        for ticks in range(10**6):
            window.addstr(0, 0, str(ticks))
            window.getch()
            curses.napms(pause)

    app = launch(main)
    first = int(app.screenshot().text)
    app.advance(60)
    assert (first, int(app.screenshot().text) - first) == (int(bool(pause)), 600)


def test_return_value_arguments_and_monkeypatching(launch, monkeypatch):
    import curses as stdlib

    monkeypatch.setattr(stdlib, "longname", lambda: b"patched")
    app = launch(lambda window, extra: (window.getkey(), extra, stdlib.longname(), stdlib.LINES), ["given"])
    app.press("k")
    assert (app.return_value, app.exit_status) == (("k", "given", b"patched", 24), 0)


def test_the_process_is_left_as_it_was(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")

    def state():
        return dict(os.environ), sys.modules.get("curses"), time.sleep, signal.signal, set(vars(curses))

    colorlib.launch(lambda: None).close()
    before = state()
    first, second = (colorlib.launch(lambda s: s.getch(), term=term) for term in ("xterm", "linux"))
    first.close()
    second.close()
    assert state() == before


def test_two_programs_at_once(launch):
    def main(window):
        while window.getch():
            window.addstr(0, 0, f"{curses.COLORS} {curses.COLS} {curses.termname().decode()}")

    first, second = launch(main, term="xterm", size=(5, 30)), launch(main)
    for app in (first, second, first):
        app.press("a")
    assert [app.screenshot().lines[0] for app in (first, second)] == ["8 30 xterm", "256 80 xterm-256color"]


def test_pdb_holds_off_the_time_out(launch):
    import io
    import pdb

    class Typist(io.StringIO):
        def readline(self):
            threading.Event().wait(1.5)
            return "continue\n"

    def main(window):
        pdb.Pdb(stdin=Typist(), stdout=io.StringIO(), nosigint=True).set_trace()
        window.addstr("after")
        window.getch()

    assert "after" in launch(main, timeout=1).screenshot()


@pytest.mark.posix
def test_the_machine_does_not_show(start, monkeypatch, custom_terminfo, tmp_path):
    source = "import colorlib, os\n" + LOGGER.replace(
        "s.scrollok(True)",
        "s.box(); s.addstr('é日' + str((os.getenv('NO_COLOR'), os.get_terminal_size())), colorlib.style('#123456'))",
    )
    usual = start(source)
    expected = usual.screenshot()
    usual.close()
    (tmp_path / "x").mkdir()
    (tmp_path / "x/xterm-256color").write_bytes(Path("/lib/terminfo/v/vt100").read_bytes())
    settings = {"TERM": "dumb", "LC_ALL": "C", "NO_COLOR": "1", "COLORTERM": "truecolor", "LINES": "5"}
    for name, value in {**settings, "TERMINFO": str(tmp_path), "NCURSES_ASSUMED_COLORS": "1,2"}.items():
        monkeypatch.setenv(name, value)
    assert start(source).screenshot() == expected


def test_in_process_needs_nothing_that_windows_lacks(script):
    source = """
    import sys
    sys.modules.update(dict.fromkeys(["termios", "fcntl", "_curses", "_curses_panel", "pty", "tty"]))
    import colorlib
    def main():
        import curses, curses.panel, curses.textpad
        curses.wrapper(lambda s: (s.addstr("hi", colorlib.style("red")), s.getch()))
    with colorlib.launch(main) as app:
        print(app.screenshot()[0, 0].fg)
    """
    done = subprocess.run([sys.executable, "-Werror", script(source)], env={}, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("196\n", "")


@pytest.mark.parametrize(
    "read",
    [
        "select.select([0], [], []) and os.read(0, 1)",
        "sys.stdin.buffer.raw.read(1)",
        "open('/dev/tty', 'rb', 0).read(1)",
        "subprocess.check_output(['head', '-c1'])",
        "asyncio.run(key())",
    ],
)
@pytest.mark.posix
def test_a_child_may_read_and_write_its_terminal_itself(launch, script, read):
    source = f"""
    import asyncio, os, select, subprocess, sys, tty
    async def key():
        future = asyncio.Future()
        asyncio.get_running_loop().add_reader(0, lambda: future.done() or future.set_result(os.read(0, 1)))
        return await future
    tty.setcbreak(0)
    while sys.stdout.isatty():
        print("\\x1b[31m" + ({read}).decode(), end="", flush=True)
    """
    app = launch(script(source))
    app.press("a", "b")
    assert (app.screenshot().lines[0], app.screenshot()[0, 1].fg) == ("ab", 1)


def test_a_module_with_arguments(launch, script, tmp_path, monkeypatch):
    script("import sys; print(sys.argv[1:])", "shown.py")
    monkeypatch.chdir(tmp_path)
    for app in (launch(module="shown", args=["-x"]), launch("shown", ["-x"])):
        assert app.screenshot().lines[0] == "['-x']"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"term": "wy350"}, "cannot show terminal type 'wy350'"),
        ({"term": "ansi"}, "cannot show terminal type 'ansi'"),
        ({"term": "nope"}, "could not find terminal 'nope'"),
        ({"size": (0, 5)}, "1 to 10000"),
        ({"timeout": -1}, "timeout"),
    ],
)
def test_launch_refuses(options, message):
    with pytest.raises(ValueError, match=message):
        colorlib.launch(print, **options)


def test_verbs_refuse(launch):
    app = launch(lambda window: window.getch())
    for verb, message in [
        (lambda: app.press("a", "dwon"), "unknown key 'dwon'.*pagedown"),
        (lambda: app.click(0, 0, clicks=0), "1 or more"),
        (lambda: app.click(24, 0), "outside"),
        (lambda: app.click(0, 0, "side"), "wheel_up"),
        (lambda: app.advance(-1), "seconds"),
    ]:
        with pytest.raises(ValueError, match=message):
            verb()
    assert app.exit_status is None
