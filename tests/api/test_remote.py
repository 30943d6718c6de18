"""`RemoteTerminal`: several users' programs in one process."""

import gc
import io
import sys
import threading
import time
import weakref
from concurrent.futures import Future

import pytest
from support.display import shot_of

import colorlib
from colorlib import curses
from colorlib.device.remote import MAX_UNREAD

PATIENCE = 20
LEAVE_ALTERNATE_SCREEN = b"\x1b[?1049l"


class User(io.BytesIO):
    """What a server keeps for one connection."""

    def __init__(self, term="xterm-256color", size=(5, 30), **options):
        super().__init__()
        self.terminal = colorlib.RemoteTerminal(term, self, size, **options)

    def start(self, main):
        self._outcome = Future()
        threading.Thread(target=self._run, args=(main,), daemon=True).start()
        return self

    def _run(self, main):
        try:
            self._outcome.set_result(self.terminal.run(curses.wrapper, main))
        except BaseException as exception:
            self._outcome.set_exception(exception)

    def wait_for(self, data):
        deadline = time.monotonic() + PATIENCE
        while data not in self.getvalue():
            assert time.monotonic() < deadline, self.getvalue()
            time.sleep(0.005)
        return self

    def result(self):
        return self._outcome.result(PATIENCE)

    def run(self, main):
        return self.terminal.run(curses.wrapper, main)


def ready(main, **options):
    def announce(window):
        window.addstr("ready")
        window.refresh()
        return main(window)

    return User(**options).start(announce).wait_for(b"ready")


def describe(window):
    key = window.getkey()
    return key, curses.termname(), curses.COLORS, curses.LINES, curses.COLS


def test_each_user_has_their_own_type_size_and_keys():
    first = ready(describe)
    second = ready(describe, term="linux", size=(9, 50))
    assert not {"LINES", "COLORS"} & set(dir(curses))
    second.terminal.feed(b"b")
    first.terminal.feed(b"\x1bOA")
    assert first.result() == ("KEY_UP", b"xterm-256color", 256, 5, 30)
    assert second.result() == ("b", b"linux", 8, 9, 50)


def test_a_program_that_sets_lines_sets_its_own():
    def set_lines(window):
        curses.LINES = 99
        return curses.LINES, "COLS" in curses.__all__

    other = ready(describe)
    assert User().run(set_lines) == (99, True)
    other.terminal.feed(b"a")
    assert other.result()[3] == 5


def test_a_resize_is_a_key():
    user = ready(lambda window: (window.getch(), window.getmaxyx()))
    user.terminal.resize(8, 40)
    assert user.result() == (curses.KEY_RESIZE, (8, 40))


@pytest.mark.parametrize(
    ("size", "expected"), [((0, 0), (24, 80)), ((-1, 10), (24, 10)), ((2**32, 2**32), (500, 1000))]
)
def test_a_clients_size_is_limited(size, expected):
    assert User(size=size).run(lambda window: window.getmaxyx()) == expected


@pytest.mark.parametrize(("size", "expected"), [((0, 10), (5, 10)), ((2**32, 2**32), (500, 1000))])
def test_so_is_a_resize(size, expected):
    user = ready(lambda window: (window.getch(), window.getmaxyx()))
    user.terminal.resize(*size)
    assert user.result() == (curses.KEY_RESIZE, expected)


def reads(window):
    window.getch()


def polls(window):
    window.nodelay(True)
    window.getch()


def naps(window):
    curses.napms(60_000)


def draws(window):
    window.addstr(1, 0, str(time.perf_counter()))
    window.refresh()


@pytest.mark.parametrize("step", [reads, polls, naps, draws])
@pytest.mark.parametrize("keys", [b"\x03", b"\x1c", None], ids=["ctrl+c", "ctrl+backslash", "close"])
def test_leaving_unwinds_a_program_that_catches_every_exception(step, keys):
    def main(window):
        while True:
            try:
                step(window)
            except Exception:
                continue

    user = ready(main)
    if keys:
        user.terminal.feed(keys)
    else:
        user.terminal.close()
    assert user.result() is None
    assert LEAVE_ALTERNATE_SCREEN in user.getvalue()


def test_a_program_may_catch_ctrl_c_or_read_it_in_raw_mode():
    def main(window):
        try:
            window.addstr("cbreak")
            window.getch()
        except KeyboardInterrupt:
            curses.raw()
            window.addstr("raw")
            return window.getch()

    user = User().start(main).wait_for(b"cbreak")
    user.terminal.feed(b"\x03")
    user.wait_for(b"raw").terminal.feed(b"\x03")
    assert user.result() == 3


def raising(exception):
    def main(window):
        raise exception

    return main


def test_exiting_ends_that_program_alone():
    assert User().run(lambda window: sys.exit(3)) is None
    assert User().start(raising(KeyboardInterrupt)).result() is None


@pytest.mark.parametrize("exception", [ZeroDivisionError, KeyboardInterrupt])
def test_other_exceptions_are_raised_once_the_terminal_is_given_back(exception):
    """On the main thread, a KeyboardInterrupt that no key caused is the server's."""

    def without_wrapper():
        curses.initscr()
        curses.mousemask(curses.ALL_MOUSE_EVENTS)
        raise exception

    user = User()
    with pytest.raises(exception):
        user.terminal.run(without_wrapper)
    assert b"1000l" in user.getvalue()
    assert LEAVE_ALTERNATE_SCREEN in user.getvalue()


def test_a_failed_write_is_a_hang_up():
    class Gone(User):
        def write(self, data):
            raise BrokenPipeError

    assert Gone().start(reads).result() is None


def test_a_client_that_stops_reading_holds_up_nobody_else():
    is_reading = threading.Event()

    class Stalled(User):
        def write(self, data):
            super().write(data)
            is_reading.wait(PATIENCE)

    stalled = Stalled().start(reads).wait_for(b"\x1b")
    stalled.terminal.feed(b"a")
    stalled.terminal.resize(9, 9)
    stalled.terminal.close()
    other = ready(describe)
    other.terminal.feed(b"b")
    assert other.result()[0] == "b"
    assert stalled.getvalue().count(b"1049") == 1
    is_reading.set()
    assert stalled.result() is None


def test_unread_input_is_limited_and_ctrl_c_still_arrives():
    user = ready(naps)
    for _ in range(3):
        user.terminal.feed(b"x" * MAX_UNREAD)
    user.terminal.feed(b"\x03")
    assert user.result() is None
    assert len(user.terminal._device.input) == MAX_UNREAD


def test_the_terminals_answers_and_reports_arrive():
    def main(window):
        colors = colorlib.terminal_colors()
        colorlib.enable(paste=True)
        return colors.background, window.getch(), colorlib.getpaste()

    class Answering(User):
        def write(self, data):
            if b"\x1b]11;?" in data:
                self.terminal.feed(b"\x1b]10;rgb:00/00/00\a\x1b]11;rgb:ff/fe/fd\a\x1b[?62c")
            return super().write(data)

    user = Answering(adapt=True).start(main).wait_for(b"\x1b[?2004h")
    user.terminal.feed(b"\x1b[200~one\rtwo\x1b[201~")
    assert user.result() == ((255, 254, 253), colorlib.KEY_PASTE, "one\ntwo")
    assert b"\x1b[?2004l" in user.getvalue()


def orange_on(**options):
    def main(window):
        window.addstr("x", colorlib.style("#ff8801"))
        window.refresh()
        return shot_of(user.getvalue(), window.getmaxyx())

    user = User(**options)
    shot = user.run(main)
    return shot.size, shot[0, 0].fg


def test_only_the_clients_description_of_its_terminal_counts(monkeypatch):
    for name, value in {"COLORTERM": "truecolor", "NO_COLOR": "1", "LINES": "3"}.items():
        monkeypatch.setenv(name, value)
    assert orange_on() == ((5, 30), 208)
    assert orange_on(env={"COLORTERM": "truecolor", "LINES": "3"}) == ((5, 30), (255, 136, 1))
    assert orange_on(env={"NO_COLOR": "1"}) == ((5, 30), -1)


@pytest.mark.parametrize("term", ["../../etc/passwd", "x/xterm", "", "xterm\0", "\x1b[2J", "a-" * 100_000], ids=len)
def test_a_term_is_only_ever_a_name(term):
    with pytest.raises(curses.error, match="could not find terminal"):
        User(term).run(reads)
    user = User(term, adapt=True)
    user.terminal.feed(b"\x1b[?62c")
    assert user.run(lambda window: (curses.termname(), curses.COLORS)) == (b"unknown", 256)


@pytest.mark.posix
def test_nobodys_terminfo_variable_counts(monkeypatch, tmp_path):
    (tmp_path / "p").mkdir()
    with open("/lib/terminfo/l/linux", "rb") as entry:
        (tmp_path / "p/private").write_bytes(entry.read())
    monkeypatch.setenv("TERMINFO", str(tmp_path))
    colorlib.Screen("private", io.BytesIO()).endwin()
    with pytest.raises(curses.error, match="could not find terminal"):
        User("private", env={"TERMINFO": str(tmp_path)}).run(reads)


def test_another_thread_draws_in_the_programs_windows_and_ends_with_it():
    def work(window):
        look = curses.color_pair(1)
        while True:
            window.addstr(1, 0, "worker", look)
            window.addch(curses.ACS_HLINE)
            window.refresh()
            time.sleep(0.001)

    def main(window):
        curses.init_pair(1, curses.COLOR_RED, curses.COLOR_BLUE)
        worker = threading.Thread(target=end_quietly, args=(work, window))
        worker.start()
        user.wait_for(b"\x1b[31;44mworker")
        return worker

    def end_quietly(function, window):
        """As `threading` does, where pytest does not watch it."""
        with pytest.raises(SystemExit):
            function(window)

    user = User()
    worker = user.run(main)
    worker.join(PATIENCE)
    assert not worker.is_alive()
    assert user.getvalue().rindex(b"\x1b[?1049") == user.getvalue().rindex(LEAVE_ALTERNATE_SCREEN)


def test_programs_run_one_after_another_and_each_starts_afresh():
    def first(window):
        window.addstr("old")
        with pytest.raises(RuntimeError, match="running on this terminal already"):
            user.run(reads)
        return window.getkey()

    user = User()
    user.terminal.feed(b"ab")
    assert user.run(first) == "a"
    assert user.run(lambda window: (window.instr(0, 0, 3), window.getkey())) == (b"   ", "b")
    user.terminal.close()
    assert user.run(raising(AssertionError)) is None


def test_nothing_of_a_program_outlives_it():
    user = User()
    colors = user.run(lambda window: weakref.ref(window._terminal))
    gc.collect()
    assert colors() is None


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="name of a terminal type"):
        User(None)
    with pytest.raises(TypeError, match="size must be"):
        User(size=("24", "80"))
    with pytest.raises(TypeError, match="file object"):
        colorlib.RemoteTerminal("xterm", 1, (24, 80))
    with pytest.raises(TypeError, match="bytes"):
        User().terminal.feed("q")
