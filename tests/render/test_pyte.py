"""What the terminal type `pyte` is sent, judged by an unmodified `pyte.Screen`."""

import contextlib
import random

import pyte
import pytest
from pyte import graphics

import colorlib
from colorlib import curses

SIZE = (8, 30)
WORDS = ["word ", "x", "é", " " * 12, "a\tb", "line\n", "-" * 35, "▀"]
#: pyte's name for an attribute -> `style`'s.
MODES = {
    "bold": "bold",
    "italics": "italic",
    "underscore": "underline",
    "reverse": "reverse",
    "strikethrough": "strike",
}
LINES = dict(zip("qxlkmj", "─│┌┐└┘", strict=True))


def name_in_pyte(color):
    if isinstance(color, tuple):
        return color.hex[1:]
    if color < 8:
        return graphics.FG_ANSI[39 if color < 0 else 30 + color]
    return graphics.FG_BG_256[color]


def random_look(rng):
    fg, bg = (rng.choice([-1, rng.randrange(8), rng.randrange(256), colorlib.rgb(rng.randbytes(3))]) for _ in "ab")
    return colorlib.style(fg, bg, **{name: rng.random() < 0.15 for name in MODES.values()})


def draw_something(rng, window, attribute):
    y, x = map(rng.randrange, SIZE)
    window.move(y, x)
    calls = [
        *[lambda: window.addstr("".join(rng.choices(WORDS, k=4)), attribute)] * 6,
        lambda: window.insstr(rng.choice(WORDS[:4]), attribute),
        lambda: window.hline("=", 20, attribute),
        lambda: window.chgat(9, attribute),
        lambda: window.bkgdset(" ", attribute & curses.A_COLOR) or window.attrset(0),
        lambda: window.scroll(rng.randint(-2, 2)),
        *(window.box, window.clrtoeol, window.clrtobot, window.insertln, window.deleteln, window.delch, window.clear),
    ]
    with contextlib.suppress(curses.error):
        rng.choice(calls)()


def as_seen(char):
    is_blank = char.data == " " and not (char.reverse or char.underscore or char.strikethrough)
    return char.bg if is_blank else char


@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 1000), marks=pytest.mark.sweep)], ids=str)
def test_random_drawings(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        seen = pyte.Screen(*SIZE[::-1])
        output = type("Output", (), {"write": pyte.ByteStream(seen).feed})()
        screen = colorlib.Screen("pyte", output, SIZE)
        window = screen.stdscr
        window.scrollok(True)
        looks = [random_look(rng) for _ in range(5)]
        for frame in range(20):
            for _ in range(rng.randint(1, 4)):
                draw_something(rng, window, rng.choice(looks))
            window.refresh()
            assert (seen.cursor.y, min(seen.cursor.x, SIZE[1] - 1)) == window.getyx(), (seed, frame)
            for y in range(SIZE[0]):
                for x, cell in enumerate(window.dupwin().in_wchstr(y, 0)):
                    assert as_seen(seen.buffer[y][x]) == as_seen(expected(screen, cell)), (seed, frame, y, x)


def expected(screen, cell):
    colors = screen.colors.pair_content(cell.pair) if cell.pair else (-1, -1)
    modes = {name: bool(cell.attr & colorlib.style(**{ours: True})) for name, ours in MODES.items()}
    text = LINES[str(cell)] if cell.attr & curses.A_ALTCHARSET else str(cell)
    return pyte.screens.Char(text, *map(name_in_pyte, colors), **modes)
