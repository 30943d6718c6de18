"""Plain curses programs, run as `workloads.py NAME` on either implementation.

Each workload prepares its data, and returns a function that draws one frame.
"""

import curses
import curses.panel
import itertools
import os
import random
import sys
import time

ROWS, COLS = 50, 200
WORDS = "def return self import value for in while class lambda index None True buffer render yield".split()  # noqa: SIM905
WIDE_WORDS = ["日本語", "naïve", "crème", "テスト", "größer", "λόγος", "한국어", "plain", "слово"]


def define_pairs(shift=0):
    for pair in range(1, 256):
        curses.init_pair(pair, (pair + shift) % 256, (pair * 7 + shift) % 256)
    return [curses.color_pair(pair) for pair in range(1, 256)]


def source_lines(words):
    rng = random.Random(1)
    for pair in range(1, 9):
        curses.init_pair(pair, 20 * pair + 17, -1)
    return [
        [(rng.choice(words) + " ", curses.color_pair(rng.randint(1, 8))) for _ in range(rng.randint(6, 14))]
        for _ in range(4000)
    ]


def cells(window):
    pairs, rng = define_pairs(), random.Random(1)
    places = [(y, x) for y in range(ROWS) for x in range(COLS)][:-1]
    pictures = [[(y, x, rng.choice("abcdefgh#@"), rng.choice(pairs)) for y, x in places] for _ in range(7)]

    def frame(number):
        for y, x, char, attr in pictures[number % 7]:
            window.addstr(y, x, char, attr)
        window.refresh()

    return frame


def text_view(window, words, step):
    lines = source_lines(words)
    window.idlok(True)

    def frame(number):
        top = number * step % (len(lines) - ROWS)
        window.erase()
        for y in range(ROWS):
            window.move(y, 0)
            for word, attr in lines[top + y]:
                window.addstr(word, attr)
        window.refresh()

    return frame


def editor(window):
    return text_view(window, WORDS, 1)


def pager(window):
    return text_view(window, WORDS, ROWS)


def wide(window):
    return text_view(window, WIDE_WORDS, ROWS)


def dashboard(window):
    pairs, rng = define_pairs(), random.Random(1)
    fields = [[1 + n // 7, 2 + n % 7 * 28, f"sensor {n:3}: {n:8.2f}", pairs[n % 12]] for n in range(300)]

    def frame(number):
        for n in rng.sample(range(300), 5):
            fields[n][2] = f"sensor {n:3}: {rng.random() * 1000:8.2f}"
        window.erase()
        window.box()
        for y, x, text, attr in fields:
            window.addstr(y, x, text, attr)
        window.refresh()

    return frame


def keystroke(window):
    editor(window)(0)
    attr = curses.color_pair(3)

    def frame(number):
        window.addstr(20 + number // 150 % 20, number % 150, "ABCDEFG"[number % 7], attr)
        window.refresh()

    return frame


def theme(window):
    pairs = define_pairs()
    for y in range(ROWS):
        for x in range(0, COLS - 8, 8):
            window.addstr(y, x, WORDS[(x + y) % 16].ljust(8), pairs[(y * 25 + x // 8) % 255])

    def frame(number):
        for pair in range(1, 256):
            curses.init_pair(pair, (pair + number + 1) % 256, (pair * 7 + number + 1) % 256)
        window.refresh()

    return frame


def panels(window):
    editor(window)(0)
    pairs, stack = define_pairs(), []
    for n in range(6):
        pane = curses.newwin(16, 60, 3 + n * 5, 10 + n * 20)
        pane.bkgd(" ", pairs[20 + n * 9])
        pane.box()
        for y in range(1, 15):
            pane.addstr(y, 2, " ".join(WORDS[y : y + 7]))
        stack.append(curses.panel.new_panel(pane))

    def frame(number):
        panel = stack[number % 6]
        panel.move(3 + number % 6 * 5, 10 + number % 6 * 20 + number // 6 % 9)
        panel.top()
        curses.panel.update_panels()
        curses.doupdate()

    return frame


def addch(window):
    """A map: every cell of the screen, in patches of colour, moving by one column."""
    pairs, rng = define_pairs(), random.Random(1)
    patches = [(rng.choices("~.,#^", k=6), rng.choice(pairs[:8])) for _ in range(2000)]
    terrain = [(char, attr) for chars, attr in patches for char in chars]
    places = [(y, x) for y in range(ROWS) for x in range(COLS)][:-1]

    def frame(number):
        for (y, x), (char, attr) in zip(places, terrain[number % 2000 :], strict=False):
            window.addch(y, x, char, attr)
        window.refresh()

    return frame


def letters(window):
    lines = source_lines(WORDS)

    def frame(number):
        for y in range(ROWS):
            window.move(y, 0)
            for word, attr in lines[(number * ROWS + y) % len(lines)]:
                for char in word:
                    window.addch(char, attr)
            window.clrtoeol()
        window.refresh()

    return frame


def log(window):
    """Scrolling without `erase`, and text that never repeats."""
    pairs, rng = define_pairs(), random.Random(1)
    window.scrollok(True)
    window.idlok(True)

    def frame(number):
        window.addstr(f"{number:08} ", pairs[number % 5])
        window.addstr(f"{rng.getrandbits(128):x} {' '.join(rng.choices(WORDS, k=9))}\n")
        window.refresh()

    for number in range(ROWS):
        frame(number)
    return frame


def clocks(window):
    """A page on which no text has been seen before."""
    pairs, rng = define_pairs(), random.Random(1)

    def frame(number):
        for y in range(ROWS):
            for x in range(0, COLS - 40, 40):
                window.addstr(y, x, f"{number:6} {rng.getrandbits(96):24x}", pairs[x // 40])
        window.refresh()

    return frame


#: Name -> the workload, and how many frames make a turn.
def week(window):
    """A calendar: each cell of seven columns is blanked, and each hour ruled, as the chosen slot moves."""
    curses.init_pair(1, 0, 6)
    chosen = curses.color_pair(1)

    def frame(number):
        for day in range(7):
            for y in range(2, 42, 2):
                is_chosen = (day, y // 2) == (number % 7, 1 + number % 20)
                window.hline(y, 6 + 27 * day, " ", 26, chosen if is_chosen else 0)
                if y % 4 == 0:
                    window.hline(y, 6 + 27 * day, curses.ACS_HLINE, 26)
            window.addstr(1, 6 + 27 * day, f"day {day + number // 7}")
        window.refresh()

    return frame


WORKLOADS = {
    "cells": (cells, 3),
    "editor": (editor, 15),
    "pager": (pager, 9),
    "dashboard": (dashboard, 15),
    "keystroke": (keystroke, 101),
    "theme": (theme, 3),
    "wide": (wide, 9),
    "panels": (panels, 13),
    "addch": (addch, 3),
    "letters": (letters, 3),
    "log": (log, 31),
    "clocks": (clocks, 5),
    "week": (week, 15),
}


def main(window, name):
    """Draw a turn of frames for each key, and report each frame's CPU time after its bytes."""
    curses.use_default_colors()
    workload, count = WORKLOADS[name]
    frame, numbers = workload(window), itertools.count()
    while os.read(0, 1):
        for number in itertools.islice(numbers, count):
            start = time.process_time_ns()
            frame(number)
            os.write(1, b"\0%d\0" % (time.process_time_ns() - start))


if __name__ == "__main__":
    curses.wrapper(main, sys.argv[1])
