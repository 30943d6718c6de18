"""How time and memory grow with the screen, the pair table and the number of frames."""

import itertools
import random
import re
import tempfile
import time
import tracemalloc
from statistics import median

from harness import COLORLIB, STDLIB, drained, scaled

import colorlib

SMALL, LARGE = (50, 200), (158, 633)
PAD = """
import curses
def resident():
    return int(open("/proc/self/statm").read().split()[1]) * 4096
def main(window):
    before = resident()
    pad = curses.newpad(10000, 200)
    for y in range(10000):
        for x in range(0, 190, 10):
            pad.addstr(y, x, f"{y:6} λ─", curses.color_pair(x % 7))
    return resident() - before
print(f"<{curses.wrapper(main)}>")
"""


class Sink:
    def write(self, data):
        return len(data)


def new_screen(size, term="xterm-256color"):
    screen = colorlib.Screen(term, Sink(), size)
    screen.colors.start_color()
    return screen


def ratio(small, large, repeats):
    """The median of large's time over small's, in turns."""

    def seconds(action):
        start = time.process_time()
        for _ in range(repeats):
            action()
        return time.process_time() - start

    return median(seconds(large) / seconds(small) for _ in range(scaled(21)))


def full_frames(size):
    screen, rng = new_screen(size), random.Random(1)
    for pair in range(1, 9):
        screen.colors.init_pair(pair, pair, 0)
    words = ["".join(rng.choices("abcdefghijklmnop", k=8)) for _ in range(97)]

    def frame():
        for y, x in itertools.product(range(size[0]), range(0, size[1] - 8, 8)):
            screen.stdscr.addstr(y, x, rng.choice(words), rng.randrange(1, 9) << 8)
        screen.stdscr.refresh()

    frame()
    return frame


def keystrokes(size):
    window, letters = new_screen(size).stdscr, itertools.cycle("abc")

    def frame():
        window.addstr(9, 9, next(letters))
        window.refresh()

    frame()
    return frame


def pair_calls(count):
    colors = new_screen(SMALL).colors
    for number in range(count):
        colors.alloc_pair(number % 256, number // 256)

    def calls():
        colors.free_pair(colors.alloc_pair(255, 255))
        colors.init_pair(9, 3, colors.find_pair(5, 0) % 2)

    return calls


def peak_memory(action):
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def by_init_pair(screen, color):
    screen.colors.init_pair(1, color, 0)
    return colorlib.COLOR_PAIR(1)


def by_style(screen, color):
    return colorlib.style(color, screen=screen)


def memory_over_frames(attribute_for):
    """Megabytes held after each 20,000 frames that draw in a colour never seen before."""
    screen, held = new_screen((24, 80), "xterm-direct"), []
    tracemalloc.start()
    for number in range(1, 1 + scaled(100_000, 100)):
        screen.stdscr.addstr(0, 0, str(number), attribute_for(screen, colorlib.rgb(number.to_bytes(3, "big"))))
        screen.stdscr.refresh()
        if number % scaled(20_000, 100) == 0:
            held.append(tracemalloc.get_traced_memory()[0] / 1e6)
    tracemalloc.stop()
    return held


def pad_memory(runner, script):
    return int(re.search(rb"<(\d+)>", drained([*runner, script]))[1])


def main():
    print(
        f"ten times the cells: {ratio(full_frames(SMALL), full_frames(LARGE), 1):.1f} times the time,",
        end=" ",
    )
    print(f"{peak_memory(lambda: full_frames(LARGE)) / peak_memory(lambda: full_frames(SMALL)):.1f} times the memory")
    print(f"a keystroke on that screen: {ratio(keystrokes(SMALL), keystrokes(LARGE), 2000):.2f} times the time")
    print(f"pair calls with 65,000 pairs, against 60: {ratio(pair_calls(60), pair_calls(65000), 2000):.2f}")
    with tempfile.NamedTemporaryFile("w", suffix=".py", encoding="utf-8") as script:
        script.write(PAD)
        script.flush()
        ours, theirs = (pad_memory(runner, script.name) for runner in (COLORLIB, STDLIB))
    print(f"a 10,000 x 200 pad: {ours / theirs:.2f} of ncurses' memory ({ours / 1e6:.0f} MB, {theirs / 1e6:.0f} MB)")
    for way in (by_init_pair, by_style):
        sizes = ", ".join(f"{size:.1f}" for size in memory_over_frames(way))
        print(f"MB held over 100,000 frames of new colours, {way.__name__}: {sizes}")


if __name__ == "__main__":
    main()
