"""Wrap a page of coloured text and draw it, beside rich; and how that grows with the text."""

import io
import random
import statistics
import time

import rich.console
import rich.text
from harness import scaled

import colorlib

WORDS = ["request", "cache", "worker", "timeout", "compiled", "a", "of", "the", "retry", "done"]
COLORS = ["#ff8800", "#50fa7b", "#8be9fd", "#bd93f9"]
COLS = 100


def page(seed, rows, extra):
    """Phrases of a few words, each with a colour, in paragraphs."""
    rng = random.Random(seed)
    phrases = [" ".join(rng.choices(WORDS + extra, k=3)) + rng.choice(" " * 19 + "\n") for _ in range(5 * rows)]
    return [(phrase, rng.choice(COLORS)) for phrase in phrases]


def with_colorlib(rows):
    window = colorlib.Screen("xterm-direct", io.BytesIO(), (rows * 6 // 5, COLS)).stdscr
    styles = {color: colorlib.style(color) for color in COLORS}

    def draw(parts):
        window.erase()
        for y, row in enumerate(colorlib.Text(*[(phrase, styles[color]) for phrase, color in parts]).wrap(COLS)):
            colorlib.add_text(window, y, 0, row)
        window.refresh()

    return draw


def with_rich(rows):
    console = rich.console.Console(file=io.StringIO(), force_terminal=True, color_system="truecolor", width=COLS)
    return lambda parts: console.print(rich.text.Text.assemble(*parts))


def seconds(tool, rows, extra):
    """The median for a page. No page is drawn twice."""
    draw = tool(rows)
    times = []
    for seed in range(scaled(41)):
        parts = page(seed, rows, extra)
        start = time.perf_counter()
        draw(parts)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main():
    for name, extra in (("ASCII", []), ("with accents and Japanese", ["café", "日本語"])):
        ours = seconds(with_colorlib, 50, extra)
        growth = seconds(with_colorlib, 500, extra) / ours
        print(f"a page, {name}: {ours * 1e3:.1f} ms, {ours / seconds(with_rich, 50, extra):.2f} of rich's time")
        print(f"ten times the text: {growth:.1f} times the time")


if __name__ == "__main__":
    main()
