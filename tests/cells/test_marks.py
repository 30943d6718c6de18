"""No text is lost: marks, emoji, and wide characters drawn one column apart."""

import hashlib
import io
import random

import pytest
from support.display import Display

import colorlib
from colorlib import curses
from colorlib.cells.widths import width
from colorlib.window import putwin

SCOTLAND = "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"
TEXTS = ["か\u3099", "\u1112\u1161\u11ab", "❤\ufe0f", "👩\u200d💻", SCOTLAND, "e\u0301", "🇳🇴", "👍🏽", "\U000f0001"]
WAYS = {
    "addstr": lambda window, text: window.addstr(text),
    "bytes": lambda window, text: window.addstr(text.encode()),
    "addnstr": lambda window, text: window.addnstr(text + "cut", len(text)),
    "insstr": lambda window, text: window.insstr(text),
    "insstr after a tab": lambda window, text: window.insstr(text + "\t"),
    "insnstr": lambda window, text: window.insnstr(text + "cut", len(text)),
    "addch": lambda window, text: [(window.addch(char), window.refresh()) for char in text],
    "byte by byte": lambda window, text: [window.addch(byte) for byte in text.encode()],
}


@pytest.mark.parametrize("text", TEXTS, ids=ascii)
@pytest.mark.parametrize("way", WAYS)
def test_every_call_keeps_marks(way, text):
    display = Display()
    WAYS[way](display.window, f"a{text}b")
    assert display.shot().lines[0] == display.window.instr(0, 0).decode().rstrip() == f"a{text}b"


@pytest.mark.parametrize("text", TEXTS, ids=ascii)
def test_marks_survive_copies_scrolling_and_files(text, tmp_path):
    display, file = Display(), io.BytesIO()
    pad, other = display.screen.newpad(3, 9), display.screen.newpad(3, 9)
    pad.addstr(1, 1, text)
    pad.scrollok(True)
    pad.scroll()
    pad.overlay(other)
    other.putwin(file)
    display.shot()
    putwin.read_window(curses.window, pad._terminal, io.BytesIO(file.getvalue())).refresh(0, 0, 2, 2, 4, 10)
    display.shot().save(tmp_path / "shot.screen")
    assert colorlib.Screenshot.load(tmp_path / "shot.screen").lines[2] == "   " + text


def test_a_later_mark_joins_the_last_cell_of_a_row_or_of_the_window():
    display = Display(size=(2, 4))
    display.window.addstr("ab日")
    display.window.addstr("\u3099")
    with pytest.raises(curses.error):
        display.window.addstr("abce")
    display.window.addstr("\u0301")
    assert display.shot().lines == ["ab日\u3099", "abce\u0301"]


def test_wide_characters_one_column_apart_are_readable_and_later_columns_stay():
    display = Display()
    for x, char in enumerate("a日本 b"):
        display.window.addstr(0, x, char)
    display.window.addstr(0, 15, "|")
    assert display.shot().lines[0] == "a日本 b        |"
    display.window.addstr(0, 4, "c")
    assert display.shot().lines[0] == "a日本 c        |"
    display.window.addstr(0, 1, "xy")
    assert display.shot().lines[0] == "axy c          |"


@pytest.mark.parametrize(("first", "last", "shown"), [(0, 2, "日 |"), (1, 3, " 本|")])
def test_a_wide_character_cut_by_an_edge_is_a_space(first, last, shown):
    display = Display()
    display.window.addstr(0, 3, "|")
    display.shot()
    pad = display.screen.newpad(1, 9)
    pad.addstr("日本語")
    pad.refresh(0, first, 0, 0, 0, last - first)
    assert display.shot().lines[0] == shown


@pytest.mark.parametrize("seeds", [range(40), pytest.param(range(40, 1500), marks=pytest.mark.sweep)], ids=str)
def test_updates_of_cut_and_joined_text_show_what_a_repaint_shows(seeds):
    for seed in seeds:
        rng, display = random.Random(seed), Display(["xterm-256color", "tmux-256color", "linux"][seed % 3], (5, 16))
        windows = [display.window, display.screen.newwin(3, 7, 1, 3), display.window.derwin(3, 6, 2, 10)]
        for _ in range(30):
            window = rng.choice(windows)
            text = "".join(rng.choices([*TEXTS, "日", "本", "x", " ", " " * 4], k=rng.randint(1, 3)))
            y, x = (rng.randrange(side) for side in window.getmaxyx())
            try:
                rng.choice([window.addstr] * 3 + [window.insstr])(y, x, text, rng.choice([0, curses.A_REVERSE]))
            except curses.error:
                window.delch(y, x)
            window.refresh()
        updated = display.emulator.frame()
        display.window._terminal.stage.must_clear = True
        display.screen.doupdate()
        assert updated == display.emulator.frame(), seed


def test_the_width_table_is_as_released():
    """Stored snapshots depend on it."""
    assert (width("☰"), width("\u00ad"), width("\u3248"), width("\u1161"), width("\x85")) == (1, 1, 2, 0, -1)
    widths = bytes(width(chr(code)) + 1 for code in range(0x20000))
    assert hashlib.sha256(widths).hexdigest()[:16] == "773d36ba425e9609"
