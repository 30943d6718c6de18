"""A signal handler may draw in the middle of any call. A trace function plays one at each line in turn."""

import contextlib
import itertools

import pytest
from support.display import Display
from support.tracing import at_line

from colorlib import curses

SIZE = (6, 16)
TRACED = ("colorlib.cells.", "colorlib.window.", "colorlib.render.", "colorlib.engine.")


def boxed(window, number):
    window.erase()
    window.box()
    window.addstr(1, 1, "same", curses.A_BOLD)
    window.addstr(2, 1, f"frame {number}")
    window.hline(3, 1, "-", 4)
    window.move(4, 9)
    window.clrtoeol()
    window.refresh()


def plain(window, number):
    window.erase()
    window.addstr(1, 1, f"frame {number}")
    window.refresh()


def read_back(window, number):
    window.erase()
    window.addstr(1, 1, f"日本 {number}\nnext")
    window.inch(0, 0)
    window.addstr(3, 1, "same", curses.A_BOLD)
    window.refresh()


def amended(window, number):
    boxed(window, 0)
    window.addstr(4, 1, str(number), curses.A_REVERSE)
    window.refresh()


def redraw(window):
    boxed(window, 9)


def clock(window):
    window.addstr(0, 8, "12:00")
    window.refresh()


def only_erase(window):
    window.erase()


def only_refresh(window):
    window.refresh()


def shrink_and_grow(window):
    for size in ((2, 3), (9, 30), SIZE):
        window._terminal.frames.resize(*size)
        window.refresh()


def shrink(window):
    window._terminal.frames.resize(2, 3)


def interrupt(display, draw, line_number, handler):
    """Draw frame 2, with `handler` run before that many of colorlib's lines. Gives the place, if it ran."""
    return at_line(line_number, lambda: handler(display.window), lambda: draw(display.window, 2), TRACED)


every_line = pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.sweep)])


@every_line
@pytest.mark.parametrize("handler", [redraw, clock, only_erase, only_refresh, shrink_and_grow])
@pytest.mark.parametrize("draw", [plain, boxed, read_back, amended])
def test_nothing_is_raised_and_the_next_frame_is_right(draw, handler, step):
    undisturbed = Display(size=SIZE)
    draw(undisturbed.window, 2)
    expected = undisturbed.shot()
    for line_number in itertools.count(0, step):
        display = Display(size=SIZE)
        draw(display.window, 1)
        if not (place := interrupt(display, draw, line_number, handler)):
            break
        if handler is only_refresh:
            assert display.shot() == expected, place
        draw(display.window, 2)
        assert display.shot() == expected, place
    assert line_number > 100


@every_line
@pytest.mark.parametrize("draw", [plain, boxed, read_back])
def test_a_call_survives_its_window_shrinking(draw, step):
    undisturbed = Display(size=SIZE)
    draw(undisturbed.window, 2)
    for line_number in itertools.count(0, step):
        display = Display(size=SIZE)
        draw(display.window, 1)
        # Drawing outside the smaller window is the program's own error.
        with contextlib.suppress(curses.error):
            if not interrupt(display, draw, line_number, shrink):
                break
        display.window._terminal.frames.resize(*SIZE)
        draw(display.window, 2)
        assert display.shot() == undisturbed.shot(), line_number
    assert line_number > 100
