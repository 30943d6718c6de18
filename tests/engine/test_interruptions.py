"""After an exception, a handler or a thread switch at any line, the next refresh is right."""

import _thread
import contextlib
import itertools
import signal
import subprocess
import sys
import threading
import time

import pytest
from support.display import Display, shot_of
from support.tracing import at_every, at_line, ctrl_c

import colorlib
from colorlib import COLOR_PAIR, curses

SIZE = (4, 12)
WINDOWS = ("colorlib.window.", "colorlib.cells.")
ENGINE = tuple(f"colorlib.{name}" for name in ("cells", "color.", "window", "render", "engine", "device", "api"))
_new_numbers = itertools.count(1)


def new_color():
    return colorlib.rgb(next(_new_numbers).to_bytes(3, "big"))


WAITER = """
import curses
def main(window):
    curses.curs_set(0)
    window.addstr("up")
    window.getch()
curses.wrapper(main)
"""


def started(term="xterm-kitty", adapt=True):
    display = Display(term, SIZE, adapt)
    display.colors.start_color()
    display.colors.init_pair(1, 1, 4)
    display.colors.alloc_pair(5, 6)
    display.window.addstr(0, 0, "one", COLOR_PAIR(1))
    display.window.addstr(3, 0, "old")
    display.shot()
    return display


def recolor(display):
    display.colors.init_pair(1, 2, 3)
    display.colors.init_color(2, 100, 200, 300)
    display.colors.assume_default_colors(6, 5)
    with contextlib.suppress(curses.error):
        # A handler may have freed it first.
        display.colors.free_pair(display.colors.alloc_pair(3, 3))
    display.window.refresh()


def write(display):
    display.window.addstr(1, 0, "new", colorlib.style(new_color(), link="file:///a", screen=display.screen))
    display.window.addch(1, 5, "x", colorlib.style(new_color()))
    display.window.addstr(2, 0, "e\u0301\tb", COLOR_PAIR(1))
    display.window.refresh()


def rearrange(display):
    window = display.window
    window.move(0, 0)
    window.insertln()
    window.chgat(1, 0, 2, colorlib.style(new_color()))
    window.vline(0, 8, "|", 3, colorlib.style(new_color()))
    window.bkgd(" ", colorlib.style(7, new_color()))
    window.box()
    window.refresh()


def sweep(display):
    display.window.addstr(1, 0, "o\u0308", colorlib.style(new_color()))
    display.window._tables.sweep()
    display.window.refresh()


def churn(display):
    """Every number that is free to be reused gets another meaning."""
    pad = display.screen.newpad(1, 9)
    for _ in range(3):
        pad._tables.sweep()
    for _ in range(30):
        pad.addstr(0, 0, "u\u0301", colorlib.style(new_color(), underline=True))


def repainted(display):
    """What the window holds, as a screen that was never interrupted shows it."""
    fresh = Display("xterm-kitty", SIZE, adapt=True)
    terminal = fresh.window._terminal
    terminal.colors = display.colors
    terminal.tables._on_new_attribute = display.colors.admit_style
    terminal.frames._start_afresh()
    display.window.overwrite(fresh.window)
    fresh.window.move(*display.window.getyx())
    return fresh.shot()


def visible(shot):
    cells = [shot[y, x] for y in range(SIZE[0]) for x in range(SIZE[1])]
    return [(cell.char, cell.bg, cell.link, cell.underline, cell.char.strip() and cell.fg) for cell in cells]


def every_line(step):
    return pytest.mark.parametrize("step", [step, pytest.param(1, marks=pytest.mark.sweep)])


@every_line(41)
@pytest.mark.parametrize("action", [recolor, write, rearrange, sweep])
@pytest.mark.parametrize("event", ["exception", "handler", "sweeps"])
def test_the_next_refresh_is_right(action, event, step):
    bystander = started()
    untouched = bystander.shot()
    for line_number in itertools.count(0, step):
        display = started()
        handler = {"exception": ctrl_c, "handler": lambda: recolor(display), "sweeps": lambda: churn(display)}[event]  # noqa: B023
        place = at_line(line_number, handler, lambda: action(display), ENGINE)  # noqa: B023
        if not place:
            break
        shot = display.shot()
        assert visible(shot) == visible(repainted(display)), place
        assert not any(cell[3] for cell in visible(shot)), place
        assert not display.emulator.is_mid_frame, place
        assert display.colors.find_pair(5, 6) == 2, place
    assert line_number > 100
    bystander.window.redrawwin()
    assert bystander.shot() == untouched


@pytest.mark.parametrize("step", [7, 31, 101])
@pytest.mark.parametrize("has_ended", [False, True])
def test_a_refresh_ends_though_handlers_keep_refreshing(has_ended, step):
    def interrupt():
        assert next(interruptions) < 1000, "the refresh starts again for ever"
        display.window.addstr(2, 0, "signal", COLOR_PAIR(next(pairs)))
        display.screen.endwin()
        display.window.refresh()

    for first in range(20):
        interruptions = itertools.count()
        pairs = itertools.count(3)
        display = started()
        display.colors.init_pair(1, 2, 3)
        display.window.addstr(1, 0, "new")
        display.window.noutrefresh()
        if has_ended:
            display.screen.endwin()
        at_every(step, first, interrupt, display.window._terminal.update, ENGINE)
        assert [line.strip() for line in display.emulator.frame().lines()] == ["one", "new", "signal", "old"]
        assert visible(display.shot()) == visible(repainted(display))


DRAWS_DURING_AN_IMPORT = """
import io, os, signal, sys, threading, time
import colorlib

# This thread takes the signal if the main one has masked it.
threading.Thread(target=time.sleep, args=[9], daemon=True).start()

output = io.BytesIO()
window = colorlib.Screen("xterm-256color", output, (2, 20)).stdscr

def draw(row, word):
    window.addstr(row, 0, "\\N{WARNING SIGN}\\ufe0f " + word, colorlib.style("orange"))
    window.overlay(window.derwin(0, 0))
    window.refresh()

def signal_once(frame, event, argument):
    if frame.f_globals.get("__name__", "").endswith(sys.argv[1]):
        sys.settrace(None)
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(0.05)

signal.signal(signal.SIGINT, lambda number, frame: draw(1, "handler"))
sys.settrace(signal_once)
draw(0, "main")
sys.stdout.buffer.write(output.getvalue())
"""


@pytest.mark.posix
@pytest.mark.parametrize(
    "module", ["color.reducer", "color.nearest", "render.zones", "blessed.colorspace", "cells.copying", "api.style"]
)
def test_a_handler_draws_while_a_module_is_first_needed(script, module):
    done = subprocess.run([sys.executable, script(DRAWS_DURING_AN_IMPORT), module], capture_output=True, check=False)
    assert done.stderr == b""
    assert shot_of(done.stdout, (2, 20)).text.split()[1::2] == ["main", "handler"]


@pytest.mark.parametrize("action", ["endwin", "frame"])
def test_the_terminal_is_given_back_from_any_line(action):
    for line_number in itertools.count():
        display = started()
        terminal = display.window._terminal
        terminal.controls.set_cursor(0)
        terminal.keyboard.set_mouse_mask(curses.ALL_MOUSE_EVENTS)
        display.window.keypad(True)
        display.window.clear()
        left = []

        def on_sigterm(terminal=terminal, emulator=display.emulator, left=left):
            terminal.handover.give_back(None)
            left.append((emulator.changed_modes(), emulator.is_mid_frame))
            raise KeyboardInterrupt

        place = at_line(
            line_number, on_sigterm, terminal.handover.end if action == "endwin" else display.window.refresh, ENGINE
        )
        if not place:
            break
        assert left == [(set(), False)], place
    assert line_number > 30


def test_half_of_a_frame_is_undone():
    display = started()
    display.window.clear()
    display.window.addstr("link", colorlib.style(link="file:///a"))
    whole = display.write

    def cut_short(data):
        display.write = whole
        whole(data.partition(b"link")[0])
        raise KeyboardInterrupt

    display.write = cut_short
    with contextlib.suppress(KeyboardInterrupt):
        display.window.refresh()
    assert display.emulator.is_mid_frame
    display.screen.endwin()
    assert (display.emulator.is_mid_frame, display.emulator.rendition.link) == (False, "")


@pytest.mark.parametrize("pages", [4, pytest.param(40, marks=pytest.mark.sweep)])
def test_sixteen_screens_on_threads(pages):
    wrong = []

    def draw(number):
        display = Display("xterm-direct", (5, 41))
        for page in range(pages):
            colors = [colorlib.rgb((number, page, place)) for place in range(200)]
            for place, color in enumerate(colors):
                display.window.addstr(*divmod(place, 40), "x", colorlib.style(color))
            shot = display.shot()
            wrong.extend(color for place, color in enumerate(colors) if shot[divmod(place, 40)].fg != color)
        finished.append(number)

    finished = []
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        threads = [threading.Thread(target=draw, args=[number]) for number in range(16)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert (wrong, len(finished)) == ([], 16)


@pytest.mark.posix
@pytest.mark.parametrize("number", ["SIGTERM", "SIGINT"])
def test_a_signal_during_endwin_still_gives_the_terminal_back(script, number):
    import termios

    from support.live import Live

    with Live(script(WAITER)) as live:
        live.wait_for("up")
        termios.tcflow(live.slave, termios.TCOOFF)
        live.send(b"q")
        time.sleep(0.2)
        live.process.send_signal(getattr(signal, number))
        time.sleep(0.2)
        termios.tcflow(live.slave, termios.TCOON)
        live.finish()
        live.assert_given_back()


@pytest.mark.posix
def test_sighup_ends_a_program_whose_terminal_takes_no_output(script):
    import termios

    from support.live import Live

    with Live(script(WAITER)) as live:
        live.wait_for("up")
        termios.tcflow(live.slave, termios.TCOOFF)
        live.process.send_signal(signal.SIGHUP)
        assert live.process.wait(20) == -signal.SIGHUP


def test_closing_an_app_in_mid_frame_spoils_no_later_one():
    def animate(window):
        for number in itertools.count():
            window.addstr(0, 0, "e\u0301", colorlib.style((number % 256, number // 256 % 256, 1)))
            window.refresh()

    def title(window):
        window.addstr("title", colorlib.style("#123456"))
        window.getch()

    for _ in range(3):
        with colorlib.launch(animate, term="xterm-direct") as app:
            app.wait_for("e\u0301")
        with colorlib.launch(title, term="xterm-direct") as app:
            assert app.screenshot()[0, 0].fg == (0x12, 0x34, 0x56)


@pytest.mark.posix
def test_no_handler_sees_half_of_a_resize():
    display = started()
    seen = []
    previous = signal.signal(signal.SIGUSR1, lambda *_: seen.append(display.window.getmaxyx()))
    try:
        for line_number in range(0, 200, 10):
            frames = display.window._terminal.frames
            frames.resize(*SIZE)
            # As when another thread has taken the signal, so that no mask holds it back.
            arrive = lambda: _thread.interrupt_main(signal.SIGUSR1)  # noqa: E731
            at_line(line_number, arrive, lambda: frames.resize(9, 30), WINDOWS)  # noqa: B023
    finally:
        signal.signal(signal.SIGUSR1, previous)
    assert seen == [(9, 30)] * 20


def send_a_row(window):
    window.addstr(3, 8, "new")
    window.refresh()


def send_rows_again(window):
    window.redrawln(2, 2)
    window.refresh()


def add_characters(window):
    window.addch(3, 10, "x")
    window.addch(2, 11, "x")


def insert_a_line(window):
    window.derwin(0, 0)
    window.move(3, 9)
    window.insertln()


def recolor_a_row(window):
    colors = window._terminal.colors
    colors.start_color()
    window.addstr(3, 0, "pair", COLOR_PAIR(1))
    window.refresh()
    colors.init_pair(1, 2, 3)
    window.refresh()


def start_a_frame(window):
    window.erase()
    window.box()


@pytest.mark.parametrize("size", [(2, 5), (6, 20), (4, 20)])
@pytest.mark.parametrize(
    "action", [send_a_row, send_rows_again, add_characters, insert_a_line, recolor_a_row, start_a_frame]
)
def test_a_handler_resizes_and_draws_at_any_line(action, size):
    for line_number in itertools.count():
        display = Display(size=SIZE)
        window = display.window
        window.refresh()

        def resize_and_draw(display=display):
            display.emulator.resize(*size)
            display.window._terminal.frames.resize(*size)
            display.window.erase()
            display.window.refresh()

        def act(window=window):
            # The place that it draws at may be gone.
            with contextlib.suppress(curses.error):
                action(window)

        place = at_line(line_number, resize_and_draw, act, (*WINDOWS, "colorlib.render.renderer"))
        if not place:
            break
        # The cursor is still one that calls can use.
        window.inch()
        window.delch()
        rows, cols = size
        window.addstr(rows - 1, cols - 4, "end")
        assert "end" in display.shot().text, place
    assert line_number > 50


@pytest.mark.parametrize("is_subwindow", [False, True])
def test_what_a_handler_draws_on_a_grown_screen_shows_at_the_next_refresh(is_subwindow):
    for line_number in itertools.count():
        display = Display(size=SIZE)
        display.window.refresh()
        window = display.window.derwin(0, 0) if is_subwindow else display.window
        window.touchwin()

        def grow_and_draw(display=display, window=window):
            display.emulator.resize(6, 20)
            window._terminal.frames.resize(6, 20)
            window.addstr(1, 14, "right")
            window.addstr(5, 0, "below")

        if not (place := at_line(line_number, grow_and_draw, window.noutrefresh, WINDOWS)):
            break
        window.refresh()
        assert colorlib.Screenshot(display.emulator.frame()).text.split() == ["right", "below"], place
    assert line_number > 30


def test_a_handler_that_waits_for_a_key_shows_its_question_first():
    for line_number in itertools.count(0, 13):
        display = started()
        shown = []

        def ask(display=display, shown=shown):
            display.window.addstr(2, 0, "Quit?")
            display.window.getch()
            shown.append(display.emulator.frame().lines()[2].strip())

        display.window.addstr(1, 0, "new")
        display.window.noutrefresh()
        if not (place := at_line(line_number, ask, display.screen.doupdate, ENGINE)):
            break
        assert shown == ["Quit?"], place
        assert [line.strip() for line in display.emulator.frame().lines()] == ["one", "new", "Quit?", "old"], place
    assert line_number > 100
