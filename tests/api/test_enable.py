"""`enable`: paste, focus, keys with modifiers and the theme, on our own emulator."""

import io

import pytest

import colorlib
from colorlib import curses
from colorlib.input import paste

START = "\x1b[200~"
END = "\x1b[201~"


def reader(keypad=True, delay=-1, **events):
    """A program that returns the names of the keys that it read before "q", and the text of each paste."""

    def main(window):
        colorlib.enable(**events)
        window.keypad(keypad)
        window.timeout(delay)
        names = []
        while (key := window.getch()) != ord("q"):
            if key == colorlib.KEY_PASTE:
                names.append(("paste", colorlib.getpaste()))
            elif key != -1:
                names.append(curses.keyname(key).decode())
        return names

    return main


def read(launch, data, main, **options):
    app = launch(main, **options)
    app.type(data + "q")
    return app.return_value


@pytest.mark.parametrize("delay", [-1, 0, 20])
@pytest.mark.parametrize("keypad", [True, False])
def test_a_paste_that_comes_a_byte_at_a_time_is_one_key(launch, keypad, delay):
    app = launch(reader(keypad, delay, paste=True))
    app.type(START)
    for char in "q\x1b[A\x1b[200~\r" + END:
        app.type(char)
    app.press("x", "q")
    assert app.return_value == [("paste", "q\x1b[A\x1b[200~\n"), "x"]


def test_pastes_and_keys_keep_their_order(launch):
    data = f"a{START}one{END}{START}{END}b{START}{'é' * 5000}{END}c"
    expected = ["a", ("paste", "one"), ("paste", ""), "b", ("paste", "é" * 5000), "c"]
    assert read(launch, data, reader(paste=True)) == expected


def test_a_paste_past_the_limit_comes_in_parts(launch, monkeypatch):
    monkeypatch.setattr(paste, "LIMIT", 5001)
    text = "qé" * 6000
    parts = read(launch, START + text + END, reader(paste=True))
    assert len(parts) > 2
    assert "".join(text for _, text in parts) == text


@pytest.mark.parametrize("delay", [-1, 0])
def test_a_paste_with_no_end_is_given_after_a_second(launch, delay):
    app = launch(reader(delay=delay, paste=True))
    app.type(START + "quit")
    app.advance(1.1)
    app.press("up", "q")
    assert app.return_value == [("paste", "quit"), "KEY_UP"]


def test_the_rest_of_a_stalled_paste_is_no_keys(launch):
    app = launch(reader(paste=True))
    app.type(START + "first ")
    app.advance(5)
    app.type("quit" + END)
    app.press("q")
    assert app.return_value == [("paste", "first "), ("paste", "quit")]


def test_getstr_takes_a_paste_and_ignores_other_events(launch):
    def main(window):
        colorlib.enable(paste=True, focus=True)
        return window.getstr().decode()

    app = launch(main)
    app.paste("é\nb\n")
    app.focus(False)
    app.press("c", "enter")
    assert (app.return_value, app.bells) == ("é bc", 0)


def test_getkey_and_get_wch_have_the_events(launch):
    def main(window):
        colorlib.enable(focus=True, modifiers=True)
        return window.getkey(), window.get_wch(), window.getkey()

    app = launch(main)
    app.focus(False)
    app.focus(True)
    app.press("alt+é")
    assert app.return_value == ("KEY_FOCUS_OUT", colorlib.KEY_FOCUS_IN, "alt+é")


NAMED = [
    "shift+enter",
    "ctrl+enter",
    "alt+enter",
    "ctrl+tab",
    "ctrl+shift+a",
    "alt+x",
    "ctrl+alt+x",
    "ctrl+1",
    "ctrl+,",
]
NAMED += ["alt+backspace", "shift+escape", "alt+space", "ctrl+alt+shift+f5", "alt+shift+x"]
KEPT = ["a", "A", "!", "enter", "tab", "shift+tab", "backspace", "escape", "ctrl+a", "ctrl+space", "ctrl+]", "ctrl+_"]
KEPT += ["up", "home", "delete", "f1", "f3", "f5", "shift+f3", "ctrl+up", "shift+left", "alt+pagedown", "shift+space"]


@pytest.fixture(params=["kitty", "modifyOtherKeys"])
def protocol(request, monkeypatch):
    if request.param == "modifyOtherKeys":
        monkeypatch.setattr("colorlib.input.printed_modes.KeyboardModes.flags", lambda *_: 0)


@pytest.mark.usefixtures("protocol")
def test_a_new_key_has_the_name_that_presses_it(launch):
    app = launch(reader(modifiers=True))
    app.press(*NAMED, "q")
    assert app.return_value == NAMED


@pytest.mark.usefixtures("protocol")
@pytest.mark.parametrize("term", ["xterm-256color", "tmux-256color", "rxvt-unicode-256color"])
def test_a_key_that_had_a_code_keeps_it(launch, term):
    keys = [key for key in KEPT if not (term.startswith("rxvt") and key == "alt+pagedown")]
    before = launch(reader(), term=term)
    after = launch(reader(modifiers=True), term=term)
    for app in (before, after):
        app.press(*keys, "q")
    assert after.return_value == before.return_value


@pytest.mark.parametrize(
    ("sequence", "names"),
    [
        ("\x1b[97;133u", ["^A"]),  # with Num Lock
        ("\x1b[1;129A", ["KEY_UP"]),
        ("\x1b[1092::97;5u", ["^A"]),  # on a Cyrillic layout
        ("\x1b[45:95;6u", ["^_"]),
        ("\x1b[57414u", ["^J"]),  # the keypad's Enter
        ("\x1b[97;9u", []),  # with Super
        ("\x1b[97;5:3u", []),  # a release
        ("\x1b[57441;2u", []),  # Shift itself
        ("\x1b[9999999;5u", []),
        ("\x1b[27uOA", ["^[", "O", "A"]),
    ],
)
def test_what_else_kitty_sends(launch, sequence, names):
    assert read(launch, sequence, reader(modifiers=True)) == names


def test_ctrl_c_signals_a_busy_callable_and_is_a_key_in_raw_mode(launch):
    def busy(window):
        colorlib.enable(modifiers=True)
        window.getch()
        while True:
            pass

    def raw(window):
        colorlib.enable(modifiers=True)
        curses.raw()
        return window.getch()

    app = launch(raw)
    app.press("ctrl+c")
    assert app.return_value == 3
    app = launch(busy)
    app.press("x", wait=False)
    app.press("ctrl+c")
    assert app.wait_for_exit() == -2


def test_none_leaves_a_mode_and_false_ends_it(launch):
    def main(window):
        colorlib.enable(paste=True, focus=True, modifiers=True)
        colorlib.enable(modifiers=True)
        colorlib.enable(focus=False, modifiers=False)
        window.getch()

    assert launch(main).modes & {"bracketed_paste", "focus_events", "keyboard_protocol"} == {"bracketed_paste"}


def test_a_program_that_has_not_asked_is_not_told(launch):
    app = launch(reader())
    app.focus(True)
    app.set_theme("nord")
    assert app.screenshot().export("svg") == app.screenshot().export("svg", theme="nord")
    app.press("q")
    assert app.return_value == []


@pytest.mark.parametrize("term", ["vt52", "linux"])
def test_a_terminal_is_sent_nothing_that_it_would_print(term):
    output = io.BytesIO()
    with colorlib.Screen(term, output, (5, 20)) as screen:
        colorlib.enable(modifiers=True, screen=screen)
        assert screen.stdscr.getch() == -1
        with pytest.raises(curses.error, match="no KEY_PASTE"):
            colorlib.getpaste(screen=screen)
    assert b"[>" not in output.getvalue()


@pytest.mark.parametrize("code", [66, 67, 66 + 4, 66 + 16])
def test_the_sideways_wheel_is_motion(launch, code):
    def main(window):
        curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION)
        window.getch()
        return curses.getmouse()[4] & ~(curses.BUTTON_SHIFT | curses.BUTTON_CTRL)

    assert read(launch, f"\x1b[<{code};3;3M", main) == curses.REPORT_MOUSE_POSITION


def test_a_second_endwin_is_no_error(launch):
    def main(window):
        curses.endwin()
        curses.endwin()
        return curses.isendwin()

    assert launch(main).return_value is True


def test_curses_gains_no_name():
    assert not {"KEY_PASTE", "KEY_THEME", "KEY_FOCUS_IN", "KEY_FOCUS_OUT"} & set(dir(curses))


# Adaptive mode

STRAY = ["\x1b[I", "\x1b[O", END, "\x1b[?997;1n", "\x1b[?62;22c", "\x1b[12;40R", "\x1b[48;24;80;0;0t", "\x1b[?2026;2$y"]
STRAY += [
    "\x1b]52;c;YQ==\a",
    "\x1bP>|xterm\x1b\\",
    "\x1b]11;rgb:00/00/00\x1b",
    "\x1b[M !!",
    "\x1b[1;9A",
]


@pytest.mark.parametrize("report", STRAY)
def test_adaptive_mode_drops_a_stray_report(launch, report):
    assert read(launch, f"a{report}b", reader(), adapt=True) == ["a", "b"]


@pytest.mark.parametrize("keypad", [True, False])
def test_adaptive_mode_reads_extended_keys_as_plain_ones(launch, keypad):
    data = f"\x1b[13;2u\x1b[27;5;97~\x1b[120;3u{START}p{END}\x1b]\x1bP"
    assert read(launch, data, reader(keypad), adapt=True) == ["^J", "^A", "^[", "x", "p", "^[", "]", "^[", "P"]


@pytest.mark.parametrize(
    ("printed", "sequence"),
    [
        ("\x1b[?2004h", START + "\x1b[?1c" + END),
        ("\x1b[?1004h", "\x1b[I"),
        ("\x1b[>1u", "\x1b[13;2u"),
        ("\x1b[>4;2m", "\x1b[27;2;13~"),
        ("\x1b[?2031h", "\x1b[?997;2n"),
        ("\x1b]12;?\a", "\x1b]12;rgb:00/00/00\a"),
    ],
)
def test_what_a_program_printed_for_reaches_it_as_before(launch, printed, sequence):
    def main(window):
        print(printed, end="", flush=True)
        return reader()(window)

    assert read(launch, sequence, main, adapt=True) == read(launch, sequence, main)


def test_a_defined_key_reaches_the_program(launch):
    def main(window):
        curses.define_key("\x1b[13;2u", 1000)
        return window.getch()

    assert read(launch, "\x1b[13;2u", main, adapt=True) == 1000


def test_min_contrast_follows_an_answer_that_nobody_asked_for(launch):
    def main(window):
        window.addstr("gold", colorlib.style("gold"))
        return window.getch()

    app = launch(main, term="xterm-direct", adapt=True, min_contrast=4.5)
    assert app.screenshot().low_contrast(themes=["light"])
    app.type("\x1b]11;rgb:ffff/ffff/ffff\a")
    assert app.screenshot().low_contrast(themes=["light"]) == []
    app.press("q")
    assert app.return_value == ord("q")


@pytest.mark.parametrize(("env", "chosen", "delay"), [(None, None, 50), ("300", None, 300), (None, 700, 700)])
def test_adaptive_escape_delay(launch, env, chosen, delay):
    def main(window):
        if chosen:
            curses.set_escdelay(chosen)
        return curses.get_escdelay()

    assert launch(main, adapt=True, env={"ESCDELAY": env}).return_value == delay
