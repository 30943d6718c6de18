"""Emoji and Indic words, on terminals that are not ours and that count them in different ways."""

import io
import random

import pytest
from support.ghostty import Ghostty, LiveGhostty
from support.xterm import shown_by_xterm_js

import colorlib

SIZE = ROWS, COLS = 4, 40
WARNING = "\u26a0\ufe0f"
FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
FLAG = "\U0001f1eb\U0001f1f7"
HINDI = "हिन्दी"
#: Each word -> the most columns that any terminal takes for it.
WORDS = {
    **{WARNING: 2, FAMILY: 6, FLAG: 4, HINDI: 5, "\u2764\ufe0f": 2, "1\ufe0f\u20e3": 2, "\U0001f44d\U0001f3fd": 4},
    **{"\U0001f3f3\ufe0f\u200d\U0001f308": 4, "\U0001f600": 2, "தமிழ்": 4, "বাংলা": 5, "e\u0301": 1},
    **{"日本": 4, "ab": 2, "x": 1, "word": 4},
}


def random_row(rng, before):
    """Words and blanks. Half of the rows differ from the one before in a single word."""
    items = list(before)
    if items and rng.random() < 0.5:
        items[rng.randrange(len(items))] = rng.choice([*WORDS, " "])
    else:
        items = [rng.choice([*WORDS, " ", " ", " ", " ", "   "]) for _ in range(rng.randrange(16))]
    while sum(WORDS.get(item, len(item)) for item in items) > COLS - 1:
        items.pop()
    return items


def frames(seed):
    """For each frame, its output, and for each row its text and the column of its bar."""
    rng = random.Random(seed)
    output = io.BytesIO()
    window = colorlib.Screen("xterm-256color", output, (ROWS + 1, COLS)).stdscr
    rows = [[] for _ in range(ROWS)]
    for _ in range(8):
        rows = [random_row(rng, row) for row in rows]
        expected = []
        window.erase()
        for y, items in enumerate(rows):
            text = "".join(items)
            if text and rng.random() < 0.3:
                window.addstr(y, COLS - colorlib.width(text), text)
                expected.append((text, None))
            else:
                bar = rng.choice([COLS - 1, sum(WORDS.get(item, len(item)) for item in items)])
                window.addstr(y, 0, text, colorlib.style(bg=rng.choice([None, None, 4])))
                window.addstr(y, bar, "|")
                expected.append((text + "|", bar))
        window.move(rng.randrange(ROWS), rng.randrange(COLS))
        window.refresh()
        yield output.getvalue(), expected


def letters(text):
    """Counting by code points, Ghostty itself drops the U+FE0F of a keycap."""
    return text.replace(" ", "").replace("1\ufe0f", "1")


SEEDS = [range(40), pytest.param(range(40, 1500), marks=pytest.mark.sweep)]


@pytest.mark.parametrize("joins", [False, True])
@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_random_rows_on_ghostty(seeds, joins):
    for seed in seeds:
        ghostty = Ghostty((ROWS + 1, COLS), joins)
        sent = 0
        for output, expected in frames(seed):
            ghostty.write(output[sent:])
            sent = len(output)
            assert list(map(letters, ghostty.lines())) == [*(letters(text) for text, _ in expected), ""], seed
            for y, (_, bar) in enumerate(expected):
                assert bar is None or ghostty.cell(y, bar) == "|", (seed, y)


@pytest.mark.parametrize("seeds", [range(20), pytest.param(range(20, 300), marks=pytest.mark.sweep)], ids=str)
def test_random_rows_on_xterm_js(seeds):
    outputs, wanted = zip(*(frame for seed in seeds for frame in frames(seed)), strict=True)
    screens = shown_by_xterm_js([output.decode() for output in outputs], (ROWS + 1, COLS))
    for screen, expected in zip(screens, wanted, strict=True):
        for cells, (text, bar) in zip(screen["cells"], expected, strict=False):
            assert letters("".join(cell[0] for cell in cells)) == letters(text)
            assert bar is None or cells[bar][0] == "|"


@pytest.mark.parametrize("word", [word for word in WORDS if not word.isascii()], ids=ascii)
def test_a_cluster_is_sent_in_one_piece(word):
    output = io.BytesIO()
    window = colorlib.Screen("xterm-256color", output, SIZE).stdscr
    window.addstr(f"a{word}b")
    window.refresh()
    assert word in output.getvalue().decode()


def test_a_row_with_no_blanks_gives_up_the_emoji_style_and_no_letter():
    ghostty = Ghostty((2, 6), joins=True)
    window = colorlib.Screen("xterm-256color", ghostty, (2, 6)).stdscr
    window.addstr(f"ab{WARNING}cd|")
    window.refresh()
    assert ghostty.lines() == ["ab\u26a0cd|", ""]


def test_the_cursor_stands_after_an_emoji_and_not_on_its_right_half():
    ghostty = Ghostty(SIZE, joins=True)
    window = colorlib.Screen("xterm-256color", ghostty, SIZE).stdscr
    window.addstr(1, 0, "below")
    window.addstr(0, 0, f"a{WARNING}")
    window.refresh()
    assert ghostty.terminal.cursor == (3, 0)


@pytest.mark.parametrize(
    ("joins", "has_mode", "columns"), [(False, True, 4), (True, True, 4), (True, False, 4), (False, False, 7)]
)
def test_adaptive_mode_counts_as_the_terminal_does_and_leaves_no_trace(script, joins, has_mode, columns):
    source = f"""
        import curses
        def main(window):
            window.addstr({FAMILY + WARNING!a})
            window.addstr(1, 0, f"took {{window.getyx()[1]}}")
            window.getch()
        print("before")
        curses.wrapper(main)
    """
    with LiveGhostty("--adapt", script(source), joins=joins, has_mode=has_mode) as live:
        live.wait_for(f"took {columns}")
        assert live.ghostty.terminal.mode(2027) == (columns == 4)
        live.send(b"q")
        assert live.finish() == 0
        assert (live.text.strip(), live.ghostty.terminal.mode(2027)) == ("before", joins)
