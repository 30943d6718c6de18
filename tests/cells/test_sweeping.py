"""A screen's numbers are its own: they are reused, never mixed up, and limited for that screen alone."""

import gc
import io
import itertools
import threading
from functools import partial

import pytest
from support.display import Display
from support.tracing import at_every, at_line

import colorlib
from colorlib import COLOR_PAIR, curses
from colorlib.cells import sweeping
from colorlib.window.putwin import read_window

MARKED = "o\u0308"
OWN = COLOR_PAIR(5)
BACKGROUND = COLOR_PAIR(6)


def numbers_in_use(window):
    return len(window._tables.attributes.meanings) + len(window._tables.clusters.meanings)


def cells(window):
    rows, cols = window.getmaxyx()
    return [window.in_wch(y, x) for y in range(rows) for x in range(cols)]


def restored(window):
    saved = (
        b'colorlib window 1\n{"size":[1,2],"begin":[0,0],"cursor":[0,0],"region":[0,0],"pad":false,"attr":0,'
        b'"background":[" ",0,32],"delay":-1,"switches":[],"lines":[[[1,"a",1280],[1,"b",1536]]]}'
    )
    read_window(type(window), window._terminal, io.BytesIO(saved)).overwrite(window)


def from_another_screen(window):
    other = Display(size=(1, 3)).window
    other.addstr(MARKED + "x", OWN)
    other.overwrite(window)


def typed_line(window):
    window._terminal.keyboard.pushed += b"a\n"
    window.getstr()


def typed_key(window):
    window._terminal.keyboard._queue += b"a"
    window.getch()


def larger_stage(window):
    stage = window._terminal.stage
    stage.background = window._background.glyph
    stage.resize(4, 9)
    assert window._tables.attr_in(stage.grid.lines[3][8]) == BACKGROUND


CALLS = {
    "addstr": lambda window: window.addstr(0, 0, MARKED, OWN),
    "insstr": lambda window: window.insstr(0, 0, MARKED, OWN),
    "addch": lambda window: window.addch(0, 0, "x", OWN),
    "addch at a place that needs converting": lambda window: window.addch(True, 0, "x", OWN),
    "echochar": lambda window: window.echochar("x", OWN),
    "insch": lambda window: window.insch(0, 0, "x", OWN),
    "add_ansi": lambda window: colorlib.add_ansi(window, 0, 0, "\x1b[1m" + MARKED, cols=3),
    "box": lambda window: window.box(),
    "hline": lambda window: window.hline(0, 0, "-", 3, OWN),
    "vline": lambda window: window.vline(0, 0, "|", 3, OWN),
    "chgat": lambda window: window.chgat(0, 0, 2, OWN),
    "bkgd": lambda window: window.bkgd(".", OWN),
    "erase": lambda window: window.erase(),
    "clrtoeol": lambda window: window.clrtoeol(),
    "clrtobot": lambda window: window.clrtobot(),
    "delch": lambda window: window.delch(0, 0),
    "insertln": lambda window: window.insertln(),
    "resize": lambda window: window.resize(4, 5),
    "getwin": restored,
    "overwrite": from_another_screen,
    "getstr": typed_line,
    "getch": typed_key,
    "a larger screen": larger_stage,
}


@pytest.mark.parametrize("name", CALLS)
def test_a_calls_cells_outlast_any_number_of_sweeps(name):
    """A handler sweeps before every line. The cases fail one by one as the lines with `_pin` are taken out."""

    def after_the_call(handler):
        display = Display(size=(3, 4))
        display.window.bkgdset(" ", BACKGROUND)
        at_every(
            1, 0, lambda: handler(display), lambda: CALLS[name](display.window), ("colorlib.window.", "colorlib.cells.")
        )
        return cells(display.window)

    def sweep(display):
        for _ in range(3):
            display.window._tables.sweep()

    gc.freeze()
    try:
        assert after_the_call(sweep) == after_the_call(lambda display: None)
    finally:
        gc.unfreeze()


@pytest.mark.parametrize("name", ["addch", "bkgd", "copy", "stage"])
def test_cells_that_a_call_has_read_outlast_their_erasing(name):
    for line_number in itertools.count():
        display = Display(size=(1, 4))
        window = display.window
        other = Display(size=(1, 4)).window
        window.addch(0, 1, "x", OWN)
        calls = {
            "addch": partial(window.addch, 0, 0, "x", OWN),
            "bkgd": partial(window.bkgd, " ", curses.A_BOLD),
            "copy": partial(window.overwrite, other),
            "stage": window.derwin(1, 2, 0, 0).noutrefresh,
        }

        def erase_and_sweep(window=window):
            window.erase()
            for _ in range(3):
                window._tables.sweep()

        if not (place := at_line(line_number, erase_and_sweep, calls[name])):
            break
        rows = window._canvas.lines + window._terminal.stage.grid.lines
        assert {cell >> 32 for row in rows for cell in row} <= window._tables.attributes.meanings.keys(), place
    assert line_number > 10


def test_endless_colours_and_marks_keep_the_tables_small():
    display = Display("xterm-direct")
    large = display.screen.newpad(5000, 120)
    try:
        large.addstr(4999, 119, "xx")
    except curses.error as problem:
        # Its traceback holds the variables of the call.
        kept = problem
    for number in range(100_000):
        display.window.addstr(0, 0, chr(0x4E00 + number % 20000) + "\u0301" * (1 + number // 20000), COLOR_PAIR(number))
    assert kept.__traceback__ and numbers_in_use(large) < 60_000


def test_two_threads_on_one_screen():
    display = Display("xterm-direct")
    wrong = []

    def draw(start):
        pad = display.screen.newpad(1, 9)
        pad.addstr(0, 4, MARKED, COLOR_PAIR(start))
        for number in range(start, start + 9000):
            text = chr(0x4E00 + number) + "\u0301"
            pad.addstr(0, 0, text, COLOR_PAIR(number))
            if pad.in_wch(0, 0) != curses.complexchar(text, 0, number):
                wrong.append(number)
        kept.append(pad.in_wch(0, 4) == curses.complexchar(MARKED, 0, start))

    kept = []
    threads = [threading.Thread(target=draw, args=[start]) for start in (1, 10000)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (wrong, kept) == ([], [True, True])


@pytest.mark.parametrize("making_room", ["dropping", "erasing"])
def test_a_full_screen_fails_alone_and_only_until_there_is_room(monkeypatch, making_room):
    monkeypatch.setattr(sweeping, "MAX_ATTRIBUTES", 5000)
    full, other = Display(), Display()
    pad = full.screen.newpad(100, 101)
    with pytest.raises(curses.error, match="5000 different attributes"):
        for number in itertools.count():
            pad.addstr(*divmod(number, 100), "x", COLOR_PAIR(number))
    assert number >= 5000
    with pytest.raises(curses.error, match="full"):
        full.window.addstr("x", curses.A_BOLD)
    other.window.addstr("x", curses.A_BOLD)
    if making_room == "erasing":
        pad.erase()
    del pad
    gc.collect()
    full.window.addstr("x", curses.A_BOLD)
    assert full.shot()[0, 0].bold and other.shot()[0, 0].bold


@pytest.mark.parametrize("copy", ["overlay", "overwrite"])
def test_a_copy_between_screens_translates(copy):
    source, target = Display("xterm-direct"), Display("xterm-direct")
    target.window.addstr(1, 0, "a\u0301", colorlib.style("#010203"))
    source.window.addstr(MARKED, colorlib.style("#ff8800", link="file:///a"))
    getattr(source.window, copy)(target.window)
    cell = target.shot()[0, 0]
    assert (cell.char, cell.fg) == (MARKED, (255, 136, 0))


def test_a_subclass_of_str_is_text_whatever_its_attributes():
    class Text(str):
        _chars = None

    display = Display()
    display.window.addstr(Text("abc"))
    assert display.shot().lines[0] == "abc"
