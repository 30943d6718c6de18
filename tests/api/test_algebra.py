"""A style is its colours, whichever operator, container or call it passes through."""

import io
import json
import random
import subprocess
import sys

import numpy
import pytest
from support.display import Display, drawn

import colorlib
from colorlib import curses, fade, restyle, style
from colorlib.cells import sweeping

PAGE = style("#f8f8f2", "#282a36")
SELECTED = style(bg="#44475a")
#: Few values, so that a cell often sets the very colour that its window has.
COLORS = [(255, 0, 0), (0, 0, 128), (255, 255, 255), (0, 0, 0)]
CHOICES = {
    "fg": COLORS,
    "bg": COLORS,
    "bold": [True],
    "underline": ["single", "double", "curly"],
    "underline_color": COLORS,
    "link": ["file:///a", "file:///b"],
}
WIDTH = 6


def random_options(rng, names=CHOICES):
    return {name: rng.choice(CHOICES[name]) for name in names if rng.random() < 0.4}


def without(options, other):
    return {name: value for name, value in options.items() if name not in other}


@pytest.mark.parametrize("seed", range(200))
def test_the_operators_take_each_part_whole(seed):
    rng = random.Random(seed)
    first = random_options(rng)
    second = without(random_options(rng), ["underline"] if "underline" in first else [])
    shared = dict(first.items() & second.items())
    plain = json.loads(json.dumps(style(**first)))
    for left in (style(**first), plain):
        assert left | style(**second) == style(**first | second)
        assert left & ~style(**second) == style(**without(first, second))
        assert left & style(**second) == style(**shared)
        assert left ^ style(**second) == style(**without(first | second, shared))
    assert style(**second) & ~plain == style(**without(second, first))


class Model:
    """One row of a window. Each cell has the options that were set for it, and shows the background's otherwise."""

    def __init__(self, window):
        self.window = window
        self.cells = [{} for _ in range(WIDTH)]
        self.own = {}
        self.background = {}

    def addstr(self, x, options):
        self.window.addstr(0, x, "x", style(**options))
        self.cells[x] = options

    def addch(self, x, options):
        self.window.addch(0, x, "x", style(**options))
        self.cells[x] = self.own | options

    def attron(self, x, options):
        self.window.attron(style(**options))
        self.own = self.own | options

    def attroff(self, x, options):
        self.window.attroff(style(**options))
        self.own = without(self.own, options)

    def restyle(self, x, options):
        restyle(self.window, 0, x, 1, 1, style(**options))
        self.cells[x] = self.cells[x] | options

    def restyle_by_function(self, x, options):
        restyle(self.window, 0, x, 1, 1, lambda old: old | style(**options))
        self.cells[x] = self.cells[x] | options

    def restyle_off(self, x, options):
        restyle(self.window, 0, x, 1, 1, lambda old: old & ~style(**options))
        self.cells[x] = without(self.cells[x], options)

    def bkgd(self, x, options):
        colors = {name: options[name] for name in options.keys() & {"fg", "bg"}}
        if colors and colors != self.background:
            self.window.bkgd(" ", style(**colors))
            self.background = colors
            self.own = {}


@pytest.mark.parametrize("seed", range(60))
def test_random_drawing_follows_the_model(seed):
    rng = random.Random(seed)
    display = Display("xterm-kitty", (2, WIDTH + 1))
    display.window.addstr("x" * WIDTH)
    model = Model(display.window)
    steps = [name for name in vars(Model) if name[0] != "_"]
    for _ in range(40):
        getattr(model, rng.choice(steps))(rng.randrange(WIDTH), random_options(rng))
        wanted = [style(**model.background | cell) for cell in model.cells]
        assert [display.window.inch(0, x) & curses.A_ATTRIBUTES for x in range(WIDTH)] == wanted
    shot = display.shot()
    for x, cell in enumerate(model.cells):
        options = model.background | cell
        assert (shot[0, x].bg, shot[0, x].link) == (options.get("bg", shot[1, 0].bg), options.get("link"))
        assert shot[0, x].underline_style == options.get("underline")


def test_a_styles_number_is_the_same_in_every_process():
    style("#123456")
    code = "import colorlib; print(int(colorlib.style('#0000fd', 4)))"
    assert int(subprocess.check_output([sys.executable, "-c", code])) == style("#0000fd", 4)


def test_numpys_numbers_are_colours_and_attributes():
    assert style(numpy.uint8(208), numpy.array([1, 2, 3], "uint8")) == style(208, (1, 2, 3))
    assert colorlib.rgb(numpy.int64(208)) == colorlib.rgb(208)
    for first in (style("red"), style(bold=True)):
        assert numpy.array([first])[0] | SELECTED == first | SELECTED
        assert SELECTED | numpy.array([first])[0] == first | SELECTED


def test_what_is_read_back_is_a_style():
    window = Display("xterm-direct").window
    window.bkgd(" ", PAGE)
    window.attron(style("red"))
    window.addstr("x")
    read = [window.inch(0, 0), window.attr_get()[0], window.getattrs(), window.getbkgd()]
    assert [each.bg for each in read] == [PAGE.bg] * 4
    assert curses.color_pair(window.in_wch(0, 0).pair) == style("red", PAGE.bg)


@pytest.mark.parametrize("background", [lambda: PAGE, lambda: colorlib.COLOR_PAIR(1)])
@pytest.mark.parametrize(
    "change", [fade, lambda window: restyle(window, 0, 0, 1, 2, lambda old: old | style("gold", italic=True))]
)
def test_a_colour_stays_left_out_or_set(background, change):
    def draw(window):
        curses.init_pair(1, 7, 4)
        window.bkgd(" ", background())
        window.addstr("a", style("red"))
        window.addstr("b", style("red", "#282a36"))
        change(window)
        window.bkgd(" ", style("black", "white"))

    shot = drawn(draw, term="xterm-direct")
    assert [shot[0, x].bg == (255, 255, 255) for x in range(3)] == [True, False, True]


def test_a_style_turns_default_colours_on_only_before_the_first_frame():
    display = Display("xterm-direct")
    display.colors.start_color()
    display.window.addstr("2", style(0, 7))
    before = display.shot()[5, 5].bg
    display.window.addstr("a", style("gold"))
    display.window.addstr("b", style("gold", None))
    shot = display.shot()
    assert (before, shot[5, 5].bg, shot[0, 1].bg, shot[0, 2].bg) == (0, 0, 0, -1)


def test_a_write_leaves_the_windows_pair_as_it_was():
    display = Display()
    display.colors.start_color()
    display.window.color_set(400)
    display.window.addstr("x", curses.A_UNDERLINE)
    assert display.window.attr_get() == (0, 400)


@pytest.mark.sweep
def test_restyle_and_bkgd_work_up_to_the_limit_of_attributes():
    cols = 1024
    rows = sweeping.MAX_ATTRIBUTES // cols - 1
    pad = colorlib.Screen("xterm-direct", io.BytesIO(), (24, 80)).newpad(rows, cols + 1)
    for number in range(rows * cols):
        pad.addstr(*divmod(number, cols), "x", style(tuple(number.to_bytes(3, "big"))))
    restyle(pad, 0, 0, rows, cols, curses.A_BOLD)
    pad.bkgd(" ", PAGE)
    assert pad.inch(rows - 1, 0) & (curses.A_BOLD | style(bg=PAGE.bg)) == style(bg=PAGE.bg, bold=True)
