"""The renderer sends little, and what it sends shows what a full repaint shows."""

import io
import random
import threading

import pytest
from support.display import Display, shot_of
from support.oracle import job, replay

import colorlib
from colorlib import COLOR_PAIR, curses
from colorlib.cells.counting import by_code_points
from colorlib.window.text import writing

SIZE = (9, 40)
WORDS = ["word ", "x", "日本", "é ", " " * 12, "a\tb", "line\n", "e\u0301", "-" * 40, "other "]


def test_only_changes_are_sent_in_one_write():
    display = Display(size=SIZE)
    display.colors.start_color()
    display.colors.use_default_colors()
    display.colors.init_pair(1, 1, 4)
    display.colors.init_pair(2, 2, 4)
    display.shot()
    display.writes.clear()
    display.window.addstr(0, 0, "a", COLOR_PAIR(1) | curses.A_BOLD)
    display.window.addstr("b", COLOR_PAIR(2) | curses.A_BOLD)
    display.shot()
    display.window.touchwin()
    display.shot()
    assert display.writes == [b"\x1b[0;1;31;44ma\x1b[32mb\x1b[m"]


def test_redrawing_a_window_that_overhangs_the_screen_sends_what_is_on_it():
    display = Display(size=(4, 10))
    window = display.screen.newwin(5, 9, 2, 6)
    window.addstr("over")
    window.refresh()
    display.writes.clear()
    window.redrawwin()
    window.refresh()
    assert b"over" in b"".join(display.writes)


def test_a_row_that_is_repainted_as_it_was_follows_its_redefined_pair():
    display = Display(size=SIZE)
    display.colors.start_color()
    for color in (1, 2, 1):
        display.colors.init_pair(1, color, 4)
        display.window.clear()
        display.window.addstr(0, 0, "same", COLOR_PAIR(1))
        assert display.shot()[0, 0].fg == color


def test_a_change_at_the_edge_of_a_stretch_is_sent_though_its_low_bytes_are_the_same():
    display = Display(size=SIZE)
    display.window.addstr(0, 0, "--a-b-c--")
    display.shot()
    display.writes.clear()
    display.window.addstr(0, 2, "\u0161-x-\u0163")
    assert display.shot().lines[0] == "--\u0161-x-\u0163--"
    assert b"--" not in b"".join(display.writes)


def test_bytes_stay_within_ncurses_when_text_scrolls():
    calls = ["s = c.initscr()", "s.idlok(1)"]
    for top in (0, 1, 2, 1, 4):
        calls += [
            "s.erase()",
            f"[s.addstr(y, 0, str(7 ** (y + {top} + 15))) for y in range(12)]",
            "s.refresh()",
        ]
    ours, theirs = (len(replay([job(calls)], name)[0][1]) for name in ("colorlib", "stdlib"))
    assert ours <= theirs


def redraws(seed, display, add):
    """Frames of an erase-and-redraw program, with rows that stay, move and change."""
    rng, window = random.Random(seed), display.window
    display.colors.start_color()
    for pair in (1, 2, 3):
        display.colors.init_pair(pair, pair, pair + 1)

    def line():
        words = rng.choice([WORDS, WORDS[:2] + WORDS[-1:], ["ab", "cde ", "f", ""]])
        return [(rng.choice(words), COLOR_PAIR(rng.randrange(4))) for _ in range(rng.randrange(8))]

    lines = [line() for _ in range(SIZE[0])]
    extras = [
        window.box,
        window.clrtoeol,
        lambda: window.hline(2, 3, 0, 9),
        lambda: window.bkgdset(" ", COLOR_PAIR(rng.randrange(2))),
        lambda: display.colors.init_pair(rng.randint(1, 3), rng.randrange(8), 0),
        lambda: add(window, 1, rng.randrange(30), "edit", 0),
        lambda: display.screen.newwin(2, 5, 3, rng.randrange(9)).noutrefresh(),
        window.noutrefresh,
        window.redrawwin,
        *[lambda: None] * 16,
    ]
    for _ in range(25):
        action = rng.randrange(4)
        if action == 0:
            lines.insert(rng.randrange(SIZE[0]), lines.pop(rng.randrange(SIZE[0])))
        elif action == 1:
            lines = [*lines[1:], line()]
        elif action == 2 and (words := rng.choice(lines)):
            words[rng.randrange(len(words))] = (rng.choice(WORDS[:4]), 0)
        else:
            lines[rng.randrange(SIZE[0])] = line()
        window.erase()
        rng.choice(extras)()
        for y, words in enumerate(lines):
            window.move(y, (0, 1, 14)[len(words) % 3])
            for word, attr in words:
                try:
                    add(window, *window.getyx(), word, attr)
                except curses.error:
                    break
        rng.choice(extras)()
        yield display
        rng.choice(extras)()


def in_general(window, y, x, text, attr):
    """One character at a time, past the cache of text."""
    window.move(y, x)
    window.attrset(attr)
    is_drawn = all(writing.put(window, char, 0) for char in by_code_points(text))
    window.attrset(window._background.attr)
    if not is_drawn:
        raise curses.error


@pytest.mark.parametrize("term", ["xterm-256color", "tmux-256color", "linux"])
@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 400), marks=pytest.mark.sweep)], ids=str)
def test_cached_text_and_updates_agree_with_single_characters_and_repainting(term, seeds):
    for seed in seeds:
        fast = [display.shot() for display in redraws(seed, Display(term, SIZE), curses.window.addstr)]
        for expected, display in zip(fast, redraws(seed, Display(term, SIZE), in_general), strict=True):
            display.window.clearok(True)
            assert display.shot() == expected, seed


@pytest.mark.parametrize("term", ["ansi", "cons25", "sun", "xterm", "vt100"])
def test_the_last_cell_is_drawn_without_a_scroll(term):
    display = Display(term, (2, 6))
    display.window.addstr(0, 0, "top")
    display.window.insstr(1, 0, "abcdef")
    assert display.shot().lines == ["top", "abcdef"], display.writes


@pytest.mark.parametrize("text", ["\x1b[31m", "\x9b31m", "\x90x\x9c", "\udc9b31m", "\ud800", "\x0e"])
@pytest.mark.parametrize("attr", [0, curses.A_ALTCHARSET])
def test_text_stays_text(text, attr):
    display = Display("linux")
    display.shot()
    display.writes.clear()
    window = display.window
    window.addstr(text, attr)
    window.insstr(text[0] if text[0] > "\xff" else text, attr)
    window.addch(text[0], attr)
    window.hline(1, 0, ord(text[0]) & 0xFF, 3, attr)
    shot = display.shot()
    sent = b"".join(display.writes).decode()
    assert not any("\x80" <= char <= "\x9f" for char in sent)
    assert {shot[y, x].fg for y in range(2) for x in range(20)} == {-1}
    assert "\x1b[31m" not in sent


def test_a_cut_wide_character_leaves_a_space_and_shifts_nothing():
    display = Display()
    display.window.addstr("日本語!")
    display.shot()
    display.window.addstr(0, 1, "a")
    display.window.addstr(0, 4, "b")
    assert display.shot().lines[0] == " a本b !"


def test_a_lone_half_among_trailing_spaces_is_erased():
    display = Display(size=(2, 40))
    display.window.addstr("abcdefgh")
    display.shot()
    display.window.erase()
    display.window.addstr("a 日")
    display.window.addstr(0, 2, " ")
    assert display.shot().lines[0] == "a"


def test_short_writes():
    class Trickle(io.BytesIO):
        def write(self, data):
            return super().write(data[:3])

    stream = Trickle()
    window = colorlib.Screen("xterm", stream, (4, 20)).stdscr
    window.addstr(1, 1, "all of it é", curses.A_BOLD)
    window.refresh()
    assert shot_of(stream.getvalue()).lines[1] == " all of it é"


def test_a_refresh_cut_short_is_made_good(monkeypatch):
    def cut_short(data):
        display.decoder.feed(data[:-9])
        raise KeyboardInterrupt

    display = Display()
    display.shot()
    display.window.addstr(2, 2, "a whole line", curses.A_BOLD)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(display, "write", cut_short)
        display.window.refresh()
    assert display.shot().text.strip() == "a whole line"


def test_screens_on_several_threads():
    def pictures(seed):
        return [display.shot() for display in redraws(seed, Display(size=SIZE), curses.window.addstr)]

    results = {}
    threads = [threading.Thread(target=lambda seed=seed: results.update({seed: pictures(seed)})) for seed in range(6)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == {seed: pictures(seed) for seed in range(6)}


def test_threads_on_one_screen():
    display = Display(size=SIZE)

    def count(y):
        for number in range(1500):
            display.window.addstr(y, 0, f"{number:20}")
            display.window.refresh()

    threads = [threading.Thread(target=count, args=[y]) for y in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert display.shot().text.split() == ["1499"] * 4


def test_default_colors_after_a_first_frame_send_nothing_again():
    output = io.BytesIO()
    screen = colorlib.Screen("xterm-256color", output, (5, 20))
    screen.stdscr.addstr("early")
    screen.stdscr.refresh()
    screen.colors.start_color()
    screen.colors.use_default_colors()
    screen.stdscr.refresh()
    assert output.getvalue().count(b"early") == 1
    screen.colors.assume_default_colors(1, 4)
    screen.stdscr.refresh()
    assert output.getvalue().count(b"early") == 2
