"""A 200x50 frame of all-new RGB colours on 256 colours: the speed and error of three conversions."""

import io
import itertools
import random
import time
from statistics import mean, median

import blessed
from blessed.color import dist_cie2000
from harness import scaled
from rich.color import Color, ColorSystem

import colorlib
from colorlib.color.nearest import nearest
from colorlib.color.rgb import xterm_palette

CELLS, JUDGED = 200 * 50, scaled(2000)


def distance(first, second):
    # blessed gives the square of CIEDE2000.
    return dist_cie2000(first, second) ** 0.5


def random_colors(seed):
    rng = random.Random(seed)
    return [colorlib.rgb(rng.randbytes(3)) for _ in range(CELLS)]


def milliseconds(action, colors):
    start = time.process_time()
    for color in colors:
        action(color)
    return (time.process_time() - start) * 1000


def whole_frame(colors, draw, adapt):
    screen = colorlib.Screen("xterm-256color", io.BytesIO(), (50, 200), adapt=adapt)
    start = time.process_time()
    for place in range(CELLS - 1):
        screen.stdscr.addstr(place // 200, place % 200, *draw(colors, place, screen))
    screen.stdscr.refresh()
    return (time.process_time() - start) * 1000


#: Name -> how many colours a cell has, and its text and attribute.
FRAMES = {
    "one colour a cell": (1, lambda colors, at, screen: (" ", colorlib.style(bg=colors[at], screen=screen))),
    "two, in half blocks": (
        2,
        lambda colors, at, screen: ("▀", colorlib.style(colors[at], colors[~at], screen=screen)),
    ),
}


def main():
    terminal = blessed.Terminal(kind="xterm-256color", stream=io.StringIO(), force_styling=True)
    terminal.number_of_colors = 256
    converters = {
        "colorlib": lambda color: nearest(color, 256),
        "blessed": lambda color: terminal.rgb_downconvert(*color),
        "rich": lambda color: Color.from_rgb(*color).downgrade(ColorSystem.EIGHT_BIT).number,
    }
    judged = random_colors(0)[:JUDGED]
    best = [min(distance(color, value) for value in xterm_palette()[16:]) for color in judged]
    print(f"{'nearest':10} {'first ms':>9} {'later ms':>9} {'agrees':>7} {'mean excess':>12} {'worst':>6}")
    for name, convert in converters.items():
        first, *_, later = (milliseconds(convert, random_colors(seed)) for seed in (1, 2, 3))
        excess = [
            distance(color, xterm_palette()[convert(color)]) - least for color, least in zip(judged, best, strict=True)
        ]
        agrees = mean(amount < 1e-9 for amount in excess)
        print(f"{name:10} {first:9.0f} {later:9.0f} {agrees:7.1%} {mean(excess):12.3f} {max(excess):6.2f}")
    for (name, (count, draw)), adapt in itertools.product(FRAMES.items(), (False, True)):
        name += ", adaptive" if adapt else ""
        frames = [random_colors(seed) for seed in range(4, 4 + scaled(7))]
        ratios = [
            whole_frame(colors, draw, adapt) / (count * milliseconds(converters["rich"], colors)) for colors in frames
        ]
        print(f"a whole frame with {name}: {median(ratios):.2f} of the time that rich takes to convert its colours")


if __name__ == "__main__":
    main()
