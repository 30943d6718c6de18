"""The rules by which pairs are fitted to a small palette, judged by a contrast and a hue worked out here."""

import colorsys
import functools
import itertools
import random

import pytest
from support.display import drawn

import colorlib
from colorlib import curses, rgb, terminfo
from colorlib.color.fit import Fitter
from colorlib.color.nearest import nearest
from colorlib.color.palette import Palette
from colorlib.color.reducer import Reducer, hue_of
from colorlib.color.rgb import xterm_palette

TERMS = {8: "xterm", 16: "xterm-16color", 88: "xterm-88color", 256: "xterm-256color"}
BLACK, WHITE = rgb("black"), rgb("white")


@functools.cache
def light(color):
    levels = [level / 255 for level in color]
    linear = [level / 12.92 if level <= 0.04045 else ((level + 0.055) / 1.055) ** 2.4 for level in levels]
    return 0.05 + sum(weight * level for weight, level in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def contrast(first, second):
    return max(light(first), light(second)) / min(light(first), light(second))


def is_grey(color):
    return max(color) == min(color)


@functools.cache
def hue_gap(first, second):
    if max(first) - min(first) <= 10 or is_grey(second):
        return 0
    turn = abs(colorsys.rgb_to_hsv(*first)[0] - colorsys.rgb_to_hsv(*second)[0])
    return 360 * min(turn, 1 - turn)


def fitter_for(size, own_values=()):
    entry = terminfo.load(TERMS[size], prefer_builtin=True)
    return Fitter(Palette(entry, True), False, dict(own_values))


def check_rules(size, pairs, own_values=()):
    fitter = fitter_for(size, own_values)
    shown = dict(enumerate(xterm_palette(size))) | dict(own_values)
    greys = [value for index, value in shown.items() if is_grey(value) and (size <= 16 or index >= 16)]

    def value(color):
        if isinstance(color, tuple):
            return color
        return shown[color] if color < (16 if size == 88 else size) else xterm_palette()[color]

    for fg, bg in pairs:
        (text, paper), picture = fitter.fit(fg, bg, False)
        assert fitter.fit(bg, fg, True)[0] == (paper, text)
        assert picture == (fitter.alone(fitter._adapted(fg)), paper) and paper == fitter.fit(-1, bg, False)[0][1]
        before, after = contrast(value(fg), value(bg)), contrast(shown[text], shown[paper])
        assert after >= 3 or before < 3, (fg, bg)
        assert after >= 1.5 or before < 1.5, (fg, bg)
        assert shown[text] != shown[paper] or value(fg) == value(bg), (fg, bg)
        if own_values:
            continue
        for wanted, got in ((fg, text), (fg, picture[0]), (bg, paper)):
            assert is_grey(shown[got]) or not is_grey(value(wanted)), (fg, bg)
            assert hue_gap(value(wanted), shown[got]) <= 90, (fg, bg)
        least = 1.5 if before >= 1.5 else 1
        if before < 3 <= after and text != fg:
            assert not any(least < contrast(grey, shown[paper]) < 3 for grey in greys), (fg, bg)
        plain = contrast(shown[picture[0]], shown[paper])
        if text != picture[0] and max(value(fg)) - min(value(fg)) < max(value(fg)) / 5:
            assert is_grey(shown[text]), (fg, bg)
        if (before >= 3) == (plain >= 3) and plain > least:
            assert text == picture[0], (fg, bg)


@pytest.mark.parametrize("size", TERMS)
@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.sweep)])
def test_every_pair_of_the_256(size, step):
    check_rules(size, list(itertools.product(range(256), repeat=2))[::step])


@pytest.mark.parametrize("size", TERMS)
@pytest.mark.parametrize("count", [1500, pytest.param(100_000, marks=pytest.mark.sweep)])
def test_random_colours(size, count):
    rng = random.Random(size)

    def color():
        return rgb(rng.randbytes(3) if rng.random() < 0.8 else rng.randbytes(1) * 3)

    check_rules(size, [(color(), color()) for _ in range(count)])


def test_the_terminals_own_values_are_the_judge():
    solarized = ["073642", "dc322f", "859900", "b58900", "268bd2", "d33682", "2aa198", "eee8d5"]
    check_rules(8, itertools.product(range(0, 256, 5), range(8, 256, 7)), list(enumerate(map(rgb, solarized))))


@pytest.mark.parametrize("size", TERMS)
def test_the_default_background(size):
    rng, fitter, shown = random.Random(1), fitter_for(size), xterm_palette(size)
    for color in (*xterm_palette(), *(rgb(rng.randbytes(3)) for _ in range(3000))):
        text, paper = fitter.fit(color, -1, False)[0]
        assert paper == -1
        if text == -1:
            assert size == 8 and max(color) - min(color) <= 10
            continue
        assert contrast(color, BLACK) < 2 or shown[text] != BLACK, color
        assert contrast(color, WHITE) < 2 or shown[text] not in (WHITE, rgb("#e5e5e5")), color
        assert is_grey(shown[text]) or not is_grey(color)


@pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.sweep)])
def test_the_nearest_of_the_256_needs_no_check_of_its_hue(step):
    reducer = Reducer(256, {}, frozenset())
    for color in itertools.product(range(0, 256, step), repeat=3):
        assert reducer.index(color) not in reducer._forbidden[hue_of(color)], color


def test_a_colour_by_itself_takes_its_nearest_unless_that_has_another_hue():
    rng, fitter = random.Random(2), fitter_for(16)
    for color in (rgb(rng.randbytes(3)) for _ in range(3000)):
        if max(color) - min(color) > 10 and hue_gap(color, xterm_palette()[nearest(color, 16)]) < 60:
            assert fitter.alone(color) == nearest(color, 16)


@pytest.mark.parametrize(
    ("term", "fg", "bg", "text", "block"),
    [
        ("xterm", 242, 16, (7, 0), (0, 0)),
        ("linux", 240, -1, (-1, -1), (0, -1)),
        ("linux", 22, -1, (2, -1), None),
        ("xterm", 0, 68, (7, 4), (0, 4)),
        ("xterm", 0, 235, (7, 0), (0, 0)),
        ("xterm-16color", 237, 235, (8, 0), (0, 0)),
    ],
)
@pytest.mark.parametrize("way", ["adaptive", "style"])
def test_on_the_screen(term, fg, bg, text, block, way):
    def draw(window):
        curses.use_default_colors()
        if way == "adaptive":
            curses.init_pair(1, fg, bg)
        window.addstr("a▀b", curses.color_pair(1) if way == "adaptive" else colorlib.style(fg, bg))

    shot = drawn(draw, term=term, adapt=way == "adaptive")
    assert [(shot[0, x].fg, shot[0, x].bg) for x in (0, 2)] == [text] * 2
    assert block in (None, (shot[0, 1].fg, shot[0, 1].bg))


@pytest.mark.parametrize("term", [*TERMS.values(), "linux"])
@pytest.mark.parametrize("later", ["nothing", "new defaults", "new palette"])
@pytest.mark.parametrize("adapt", [False, True])
def test_a_style_is_drawn_as_a_pair_of_its_colours_is(term, later, adapt):
    rng = random.Random(5)
    pairs = [(rgb(rng.randbytes(3)), rgb(rng.randbytes(3))) for _ in range(40)]
    pairs += [(rgb("orange"), -1), (-1, rgb("navy"))]
    styles = []

    def draw(window):
        curses.use_default_colors()
        for x, (fg, bg) in enumerate(pairs):
            curses.init_pair(x + 1, fg, bg)
        styles.extend(colorlib.style(fg, bg) for fg, bg in pairs)
        for x, style in enumerate(styles):
            for y, attribute in ((0, curses.color_pair(x + 1)), (4, style)):
                window.addstr(y, x, "a", attribute)
                window.addstr(y + 1, x, "▀", attribute)
                window.addstr(y + 2, x, "a", attribute | curses.A_REVERSE)
        if later == "new defaults":
            curses.assume_default_colors(3, 4)
        if later == "new palette" and curses.can_change_color():
            for index in range(1, curses.COLORS, 3):
                curses.init_color(index, 1000, 0, 1000)

    shot = drawn(draw, term=term, adapt=adapt)
    for x in range(len(styles)):
        for y in range(3):
            assert shot[y + 4, x] == shot[y, x], pairs[x]
