"""What a wait sees, and what `output` holds, for every way of running a program."""

import re

import pytest
from support.display import shot_of

import colorlib
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.scrollback import MAX_ROWS

#: Each key shows the words that its entry lists, one frame each, and leaves the last.
FLASHER = """
import curses
WORDS = {"s": ["Saving", "Checking", "Saved"], "t": ["tick", "", "tick", ""], "c": [""], "m": []}
def main(s):
    s.addstr(0, 0, "Title")
    while key := s.getkey():
        for word in WORDS[key]:
            s.move(1, 0); s.clrtoeol(); s.addstr(word); s.refresh()
        if key == "m":
            s.erase(); s.addstr(5, 5, "Title"); s.refresh(); s.erase()
curses.wrapper(main)
"""
PRINTER = "import sys\nwhile True: sys.stdout.write(eval(input())); sys.stdout.flush()"


def assert_not_seen(app, text):
    with pytest.raises(TimeoutError, match="did not appear"):
        app.wait_for(text, timeout=0.02)


def test_text_that_came_and_went_is_seen_once_and_in_order(start):
    app = start(FLASHER)
    app.press("s")
    app.wait_for("Title")
    assert app.wait_for("Saving").lines[:2] == ["Title", "Saving"]
    assert_not_seen(app, "Saving")
    app.wait_for("Saved")
    assert_not_seen(app, "Checking")
    app.press("t")
    for _ in range(2):
        assert "tick" in app.wait_for(re.compile("t.ck$"))
    assert_not_seen(app, "tick")


def test_what_was_there_before_the_verb_counts_only_while_it_stays(start):
    app = start(FLASHER)
    app.press("s")
    app.press("c")
    for text in ("Saving", "Saved"):
        assert_not_seen(app, text)
    app.press("m")
    assert_not_seen(app, "Title")


def test_all_keys_of_one_press_are_one_verb(start):
    app = start(FLASHER)
    app.press("s", "c", "t")
    app.wait_for("Saved")
    app.wait_until_gone("tick")
    assert_not_seen(app, "tick")


def test_text_that_scrolled_off_or_was_overwritten(start):
    app = start(PRINTER, size=(5, 60))
    app.type(r"'5\x30%\r100%\n' + ''.join(f'line {n}.\n' for n in range(300))" + "\n")
    assert "50%" in app.wait_for("50%")
    shot = app.wait_for("line 7.")
    assert (shot.size, shot.lines[:2]) == ((5, 60), ["line 7.", "line 8."])
    app.wait_for("line 8.\nline 9.")
    for text in ("line 7.", "line 2."):
        assert_not_seen(app, text)
    app.type("'\\n' * 9\n")
    assert_not_seen(app, "line 299.")


def test_text_printed_after_the_full_screen(start):
    app = start("import curses\ncurses.wrapper(lambda s: (s.addstr('menu'), s.getch()))\nprint('bye')")
    app.press("q")
    assert "bye" in app.wait_for("bye") and "menu" in app.screenshot()


def test_wrapped_text_is_found_and_touching_rows_are_not_joined():
    shot = shot_of("see /a/long/path now\r\n0123456789\r\nabc\r\n12345678 日本", (7, 10))
    assert (shot.find("/a/long/path"), shot.find(re.compile(r"long/\w+ now$"))) == ((0, 4), (0, 7))
    assert "89abc" not in shot and "8 日本" in shot and "now\n0123" in shot
    assert shot.mask_text("long/path").lines[:2] == ["see /a/░░░", "░░░░░░ now"]
    assert "89abc" not in shot_of("0123456789abc\x1b[H0123456789", (3, 10))


def test_a_dollar_ends_a_rows_text_and_older_matches_keep_their_cells():
    shot = shot_of("3 passed\r\nat 12:30", (2, 12))
    assert shot.find(re.compile(r"^\d passed$")) == (0, 0)
    assert shot.mask_text(re.compile(r"at .*$")).lines[1] == "░" * 12


@pytest.mark.parametrize(
    ("printed", "output"),
    [
        ("? Pick\n> aa\n  bb\n\x1b[3A\x1b[J? Pick bb\n", "? Pick bb\n"),
        ("one\n\x1b[H\x1b[2J\x1b[3Jtwo\n\x1b[H\x1b[Jthree ", "one\ntwo\nthree "),
        ("x" * 25 + "\n" + "y" * 10 + "\nz", "x" * 25 + "\n" + "y" * 10 + "\nz"),
        ("x" * 15 + "\x1b[A\rab\n\n", "ab" + "x" * 13 + "\n"),
        ("a\tb\n\n" * 4, "a\tb\n\n" * 4),
        ("a\n\x1b[?1049hhidden\x1b[?1049lb\n\x1bcc", "a\nb\nc"),
        ("123456789日本\n", "123456789日本\n"),
    ],
)
def test_output_is_what_the_lines_hold(printed, output):
    emulator = WatchedEmulator(4, 10)
    Decoder(emulator).feed(printed.replace("\n", "\r\n").encode())
    assert emulator.output() == output


def test_a_narrower_window_loses_no_output():
    emulator = WatchedEmulator(4, 10)
    decoder = Decoder(emulator)
    decoder.feed(b"0123456789\r\n$ ")
    emulator.resize(4, 5)
    decoder.feed(b"ls\r\n" + b"a\r\n" * 5)
    assert emulator.output() == "0123456789\n$ ls\n" + "a\n" * 5


def test_the_scrollback_and_the_output_are_bounded():
    emulator = WatchedEmulator(4, 200)
    Decoder(emulator).feed(b"".join(b"%200d\r\n" % number for number in range(30_000)))
    assert len(emulator.scrollback.rows_between(0, emulator.scrollback.count)) == MAX_ROWS
    assert 3 << 20 < len(emulator.output()) < 5 << 20 and emulator.output().endswith(" 29999\n")


def test_the_environment_is_the_same_on_every_machine(start, monkeypatch):
    names = ["CI", "GITHUB_ACTIONS", "VTE_VERSION", "TTY_COMPATIBLE", "STY", "COLORTERM", "GITHUB_TOKEN"]
    for name in names:
        monkeypatch.setenv(name, "1")
    source = f"import os; print(*filter(os.getenv, {names}), os.getenv('COLORTERM'))"
    for options, shown in [
        ({}, "GITHUB_TOKEN None\n"),
        ({"env": {"CI": "true"}, "term": "xterm-direct"}, "CI COLORTERM GITHUB_TOKEN truecolor\n"),
    ]:
        app = start(source, **options)
        assert (app.wait_for_exit(), app.output) == (0, shown)


def test_a_stopped_clock_does_not_stop_a_wait(start, monkeypatch):
    app = start("input()")
    for name in ("time.monotonic", "time.perf_counter", "time.time", "threading._time"):
        monkeypatch.setattr(name, lambda: 1000.0)
    assert_not_seen(app, "never")
    app.close()
    with pytest.raises(ValueError, match="closed"):
        app.wait_for("never")
    assert isinstance(app, colorlib.App)
