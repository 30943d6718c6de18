"""Checks on style and on output, masks, modes, the clipboard, and the keys and mouse that a program asks for."""

import itertools
import re
import sys
import time
from datetime import datetime

import pytest
from support.display import shot_of

import colorlib
from colorlib import curses, terminfo
from colorlib.driving import keys, mouse
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.decoder import Decoder

MENU = "Save  \x1b[1;46mSave\x1b[m  \x1b[38;2;255;0;0m日本\x1b[m Sa\x1b[46mve"
XTERM = terminfo.load("xterm-256color", prefer_builtin=True)


def printer(text):
    return f"print({text!r}, end='', flush=True); input()"


def test_finding_by_style():
    shot = shot_of(MENU)
    assert shot.find_all("Save") == [(0, 0), (0, 6), (0, 17)]
    assert shot.find_all("Save", bg=6) == shot.find_all(re.compile("S..e"), bold=True, bg_rgb="#00cdcd") == [(0, 6)]
    assert shot.find("日本", fg="red", width=2) == shot.find("日本", fg=(255, 0, 0)) == (0, 12)
    with pytest.raises(TypeError, match="unknown keyword 'blod'; did you mean 'bold'"):
        shot.find("Save", blod=True)
    with pytest.raises(TypeError, match="the text was not found"):
        shot[shot.find("Save", dim=True)]


def test_waits_by_style_say_what_was_there(start):
    app = start(printer(MENU))
    app.wait_for("Save", bg=6)
    app.wait_until_gone("Save", fg=1)
    for wait, message in [
        (lambda: app.wait_for("日本", bg=6, timeout=0), "with bg=6 did not.*row 0, column 12 it has bg=-1"),
        (lambda: app.wait_for("save", timeout=0), "closest text is 'Save', in row 0"),
        (lambda: app.wait_until_gone("Save", bold=True, timeout=0), "did not go away"),
        (lambda: app.click_on("Save", nth=3, timeout=0), "4 times, did not appear"),
    ]:
        with pytest.raises(TimeoutError, match=message):
            wait()
    for check in (app.wait_for, app.wait_until_gone, app.click_on):
        with pytest.raises(TypeError, match="'colour'"):
            check("Save", colour=1)


def test_clicks_with_counts_and_modifiers(launch):
    def main(window):
        curses.mousemask(-1)
        window.addstr("OK OK ")
        window.addstr("OK", curses.A_REVERSE)
        return [curses.getmouse()[1::3] for _ in range(4) if window.getch() == curses.KEY_MOUSE]

    app = launch(main)
    app.click_on("OK", nth=1)
    app.click_on("OK", "right", reverse=True)
    app.click(0, 9, clicks=2)
    app.click(0, 2, "ctrl+left")
    assert app.return_value == [
        (3, curses.BUTTON1_CLICKED),
        (6, curses.BUTTON3_CLICKED),
        (9, curses.BUTTON1_DOUBLE_CLICKED),
        (2, curses.BUTTON1_CLICKED | curses.BUTTON_CTRL),
    ]


def test_wait_for_output_skips_the_echo_and_older_output(start):
    app = start("while True: print(*eval(input('> ')), sep='\\n')", size=(4, 20))
    for typed, unseen, seen in [
        ("['one'] or 'a long line that wraps'\n", "wraps", "one"),
        ("['two']\n[] and 'three'\n", "three", "two"),
        ("range(50)\n", "two", "7\n8"),
    ]:
        app.type(typed)
        assert seen in app.wait_for_output(seen)
        with pytest.raises(TimeoutError, match="was not printed"):
            app.wait_for_output(unseen, timeout=0.02)


def test_wait_for_output_after_a_prompt_that_erases_itself_and_after_a_full_screen(start):
    app = start(
        "import curses\nprint('? Pick\\n a\\n b'); input()\nprint('\\x1b[4A\\x1b[J? Pick b\\ngot b'); input()\n"
        "curses.wrapper(lambda s: s.getch()); print('bye')"
    )
    app.press("enter")
    app.wait_for_output("got b")
    app.press("enter", "q")
    app.wait_for_output("bye")


def test_masks_cover_every_screenshot_and_let_a_clock_settle(launch):
    def main(window):
        window.timeout(5)
        for tick in itertools.count():
            window.addstr(0, 0, f"Inbox {tick:06} {tick % 10}")
            window.addstr(1, 0, "end")
            window.getch()

    options = {"masks": [re.compile(r"\d{6}"), (0, 13, 1, 7)], "settle": 0.05, "size": (2, 20)}
    app = launch(main, **options)
    assert app.wait_for("000100").lines[0] == app.screenshot().lines[0] == "Inbox ░░░░░░ ░░░░░░░"
    assert app == launch(main, **options).screenshot()
    app.resize(2, 16)
    assert app.screenshot().lines[0] == "Inbox ░░░░░░ ░░░"


@pytest.mark.parametrize("masks", ["text", [3], (0, 0, 1, 1), [(0, 75, 1, 10)]])
def test_bad_masks_are_named(masks):
    with pytest.raises((TypeError, ValueError), match="mask"):
        colorlib.launch(print, masks=masks)


def test_the_scrollback_and_the_clipboard(start):
    app = start(printer("\x1b[31mfirst\x1b[m\n\x1b]52;c;aMOpbGxv\x07" + "row\n" * 9), size=(3, 20))
    tall = app.screenshot(scrollback=True)
    assert (tall.size, tall[0, 0].fg, tall.cursor, app.clipboard) == ((11, 20), 1, (10, 0), "héllo")
    assert start("pass").clipboard is None


def test_modes_tell_whether_the_terminal_was_given_back(start):
    source = "import curses\ndef main(s):\n curses.mousemask(-1); curses.curs_set(0); curses.init_color(9, 0, 0, 0); s.getch()\ncurses.wrapper(main)"
    app = start(source)
    used = {"alternate_screen", "mouse", "hidden_cursor", "no_echo", "raw_input", "application_keys", "changed_colors"}
    assert app.screenshot() and app.modes == used
    app.press("q")
    assert (app.wait_for_exit(), app.modes) == (0, frozenset())
    careless = start("print('\\x1b[?2004;1004h\\x1b[>1u\\x1b[?5h')")
    careless.wait_for_exit()
    careless.close()
    assert careless.modes == {"bracketed_paste", "focus_events", "keyboard_protocol", "changed_colors"}


#: What xterm 379 sends at each level of modifyOtherKeys, with E for ESC and a number for `CSI 27 ; ... ~`.
XTERM_KEYS = """
ctrl+/ \x1f \x1f 5;47|ctrl+- - 5;45 5;45|ctrl+1 1 5;49 5;49|ctrl+2 \0 \0 5;50|ctrl+3 E E 5;51|ctrl+8 \x7f \x7f 5;56
ctrl+a \x01 \x01 5;97|ctrl+shift+a \x01 \x01 6;65|shift+a A A 2;65|alt+a Ea Ea 3;97|shift+enter \r 2;13 2;13
ctrl+enter \r 5;13 5;13|ctrl+tab \t 5;9 5;9|shift+tab E[Z E[Z E[Z|ctrl+shift+tab E[Z E[Z 6;9|alt+tab E\t E\t 3;9
ctrl+backspace \b \b \b|shift+backspace \x7f \x7f 2;127|ctrl+space \0 \0 5;32|shift+escape E E 2;27|a a a a
"""


def test_keys_are_xterms_at_each_level():
    for row in re.split("[|\n]", XTERM_KEYS.strip("\n")):
        key, *sent = row.split(" ")
        expected = [f"\x1b[27;{each}~" if ";" in each else each.replace("E", "\x1b") for each in sent]
        assert [keys.key_bytes(key, XTERM, set(), level).decode() for level in range(3)] == expected, key


@pytest.mark.parametrize(
    ("flags", "pressed", "sent"),
    [
        (1, "a A enter tab backspace", "aA\r\t\x7f"),
        (1, "escape ctrl+c alt+shift+a shift+enter shift+tab", "[27u[99;5u[97;4u[13;2u[9;2u"),
        (1, "up ctrl+left f1 f3 shift+delete", "[A[1;5D[P[13~[3;2~"),
        (3, "a enter up", "a[97;1:3u\r[A[1;1:3A"),
        (5, "ctrl+shift+a", "[97:65;6u"),
        (8, "a A enter", "[97u[97;2u[13u"),
        (24, "a A ctrl+a", "[97;;97u[97;2;65u[97;5u"),
    ],
)
def test_keys_in_kittys_protocol(flags, pressed, sent):
    data = b"".join(keys.key_bytes(key, XTERM, {1}, 0, flags) for key in pressed.split())
    assert data.decode() == sent.replace("[", "\x1b[")


def test_a_program_gets_the_keys_and_moves_that_it_asks_for(launch):
    def main(window):
        curses.raw()
        print("\x1b[>1u\x1b[?1003;1006h", end="", flush=True)
        window.keypad(False)
        return bytes(iter(window.getch, ord("q")))

    app = launch(main)
    app.press("shift+enter")
    app.hover(2, 4)
    app.press("q")
    assert app.return_value == b"\x1b[13;2u\x1b[<35;5;3M"


def test_mouse_modes():
    assert mouse.gesture_reports((0, 0), (0, 1), "ctrl+right", {9}) == [b'\x1b[M"!!']
    assert mouse.gesture_reports((0, 0), (0, 0), "shift+left", {1000}) == [b"\x1b[M$!!", b"\x1b[M'!!"]
    assert mouse.hover_reports((0, 0), {1002, 1006}) == []


@pytest.mark.parametrize(
    ("term", "answers", "symbols"),
    [
        ("xterm-direct", ["1+r524742=38;436f=3136373737323136;626365;5463"], "0+─"),
        ("linux", ["0+r524742"], "█→─"),
    ],
)
def test_the_entry_gives_capabilities_and_line_drawing(term, answers, symbols):
    emulator = WatchedEmulator(1, 9, entry=terminfo.load(term, prefer_builtin=True))
    Decoder(emulator).feed(b"\x1bP+q524742;436f;626365;5463\x1b\\\x1b(00+q")
    assert (re.findall("\x1bP(.*?)\x1b", emulator.replies.decode()), emulator.frame().lines()) == (answers, [symbols])


def test_the_advice_for_a_command_in_one_string_works():
    with pytest.raises(TypeError, match=re.escape("such as ['ls', '-l']")):
        colorlib.launch(command="ls -l")


def test_a_recording_shows_what_moved_during_a_wait_the_same_each_time(launch, tmp_path):
    def main():
        for percent in range(0, 101, 10):
            print(f"\r{percent}%", end="", file=sys.stderr)
            time.sleep(0.5)
        input(" done")

    casts = set()
    for _ in range(3):
        app = launch(main, start_time=datetime(2030, 1, 1))
        app.wait_for("done")
        app.save_recording(tmp_path / "a.cast")
        casts.add((tmp_path / "a.cast").read_text())
    assert len(casts) == 1 and all(f"{percent}%" in min(casts) for percent in range(10, 101, 10))
