"""Keys and colours as kitty, xterm and tmux send and take them."""

import io
import string
import subprocess
from types import SimpleNamespace

import pytest

import colorlib
from colorlib import curses, terminfo
from colorlib.curses._pdcurses import CONSTANTS
from colorlib.device.windows import input_records
from colorlib.driving.keys import key_bytes
from colorlib.driving.watched import showable_entry
from colorlib.terminfo.key_sequences import SPECIAL

END = "§"
PAD = "0 5 decimal add enter left home delete begin"


def keys_for(launch, typed, *, keypad=True, enabled=True, **options):
    """The codes for each piece of input."""

    def main(window):
        curses.raw()
        colorlib.enable(modifiers=enabled, paste=enabled)
        window.keypad(keypad)
        return [list(iter(window.get_wch, END)) for _ in typed]

    app = launch(main, **options)
    app.type("".join(each + END for each in typed))
    return app.return_value


def served(main, answer, term, **options):
    """The program's result and output, on a terminal that gives each write to `answer`."""
    sent = bytearray()

    def write(data):
        sent.extend(data)
        answer(data, terminal.feed)

    terminal = colorlib.RemoteTerminal(term, SimpleNamespace(write=write), (24, 80), **options)
    return terminal.run(curses.wrapper, main, terminal), bytes(sent)


@pytest.mark.parametrize("keypad", [True, False])
@pytest.mark.parametrize(("term", "protocol"), [("xterm-kitty", (0, 5)), ("xterm-256color", (2, 0))])
def test_a_key_that_had_a_code_keeps_it(launch, term, protocol, keypad):
    names = [*string.ascii_letters, *string.digits, *string.punctuation, "enter", "tab", "space", "backspace"]
    names += ["shift+tab", *("ctrl+" + char for char in string.ascii_lowercase + "2345678@[\\]^_/?")]
    names += [held + name for name in SPECIAL for held in ("", "shift+", "ctrl+", "alt+")]
    names += ["kp_" + name for name in PAD.split()]
    entry = showable_entry(term)
    modes = {1} if keypad else set()
    before, after = ([key_bytes(name, entry, modes, *each).decode() for name in names] for each in ((0, 0), protocol))
    had = keys_for(launch, before, term=term, keypad=keypad, enabled=False)
    has = keys_for(launch, after, term=term, keypad=keypad)
    assert dict(zip(names, has, strict=True)) == dict(zip(names, had, strict=True))


def test_other_layouts_and_locks(launch):
    typed = ["\x1b[1095::120;3u", "\x1b[27;2;97~", "\x1b[1;129E", "\x1b[57427u"]
    alt_x, small, *middle = keys_for(launch, typed, term="xterm-kitty")
    assert (alt_x, small, middle) == ([CONSTANTS["ALT_X"]], ["a"], [[curses.KEY_BEG]] * 2)


def test_a_symbol_is_sent_as_kitty_sends_it():
    assert key_bytes("alt+<", terminfo.load("xterm-kitty"), set(), 0, 5) == b"\x1b[44:60;4u"


def test_the_number_pad_follows_keypad_mode(launch):
    app = launch(lambda window: [window.getch(), window.getch(), window.keypad(False), window.getch()])
    app.press("kp_enter", "kp_7", "kp_enter")
    assert app.return_value == [curses.KEY_ENTER, ord("7"), None, ord("\n")]


@pytest.mark.parametrize("adapt", [False, True])
def test_a_report_before_mousemask_is_left_to_the_program(launch, adapt):
    assert keys_for(launch, ["\x1b[<0;50;8M"], enabled=False, adapt=adapt) == [[curses.KEY_MOUSE, *"0;50;8M"]]


def test_adaptive_mode_drops_a_report_that_comes_after_the_mouse_is_off(launch):
    app = launch(lambda window: (curses.mousemask(-1), curses.mousemask(0), window.getkey())[-1], adapt=True)
    app.type("\x1b[<0;1;1Mb")
    assert app.return_value == "b"


def test_a_newline_in_a_paste_through_tmux_3_5(launch):
    app = launch(lambda window: (colorlib.enable(paste=True), window.getch(), colorlib.getpaste())[-1])
    app.type("\x1b[200~one\x1b[27;5;106~two\x1b[201~")
    assert app.return_value == "one\ntwo"


@pytest.mark.parametrize(("packets", "result"), [([b"a\x1b[99;5ub"], None), ([b"\x1b[200~", b"\x1b[99;5u"], "went on")])
def test_ctrl_c_stops_a_busy_program_unless_it_was_pasted(packets, result):
    def main(window, terminal):
        colorlib.enable(modifiers=True, paste=True)
        for packet in packets:
            terminal.feed(packet)
        curses.napms(1)
        return "went on"

    assert served(main, lambda data, feed: None, "xterm-256color")[0] == result


@pytest.mark.parametrize(("setting", "is_exact"), [(b"0;8;48:2::1:2:3", True), (b"0;8;48:5:16", False)])
def test_the_depth_is_learned_from_decrqss(setting, is_exact):
    def answer(data, feed):
        if b"$qm" in data:
            feed(b"\x1bP1$r" + setting + b"m\x1b\\\x1b[?64c")

    assert served(lambda window, _: colorlib.depth(), answer, "xterm", adapt=True)[0] == (1 << 24 if is_exact else 8)


@pytest.mark.parametrize(("term", "width"), [("tmux-256color", 6), ("xterm-256color", 2)])
def test_a_multiplexers_way_to_count_is_not_trusted(term, width):
    def answer(data, feed):
        if b"\x1b[6n" in data:
            feed(b"\x1b[1;3R" * 4 + b"\x1b[1;5R\x1b[?64c")

    family = "👨\u200d👩\u200d👧"
    assert served(lambda window, _: colorlib.width(family), answer, term, adapt=True)[0] == width


def test_a_late_answer_gives_key_theme_once():
    light = b"\x1b]10;rgb:00/00/00\a\x1b]11;rgb:ff/ff/ff\a\x1b[?62c"

    def main(window, terminal):
        colorlib.enable(theme=True)
        window.timeout(50)
        seen = []
        for _ in range(2):
            colors = colorlib.terminal_colors()
            terminal.feed(light)
            seen += [colors and colors.is_dark, window.getch()]
        return seen

    assert served(main, lambda data, feed: None, "xterm-256color")[0] == [None, colorlib.KEY_THEME, False, -1]


@pytest.mark.posix
def test_a_style_keeps_what_sgr_leaves_out(tmp_path, monkeypatch):
    source = "no-dim|made up,\n\tsgr=\\E[0%?%p6%t;1%;m, dim=\\E[2m, use=xterm-256color,\n"
    (tmp_path / "entry").write_text(source)
    subprocess.run(["tic", "-x", "-o", tmp_path, tmp_path / "entry"], check=True, capture_output=True)
    monkeypatch.setenv("TERMINFO", str(tmp_path))
    output = io.BytesIO()
    window = colorlib.Screen("no-dim", output, (2, 9)).stdscr
    window.addstr("a", colorlib.style(1, dim=True, underline=True, bold=True))
    window.addstr("b", curses.A_DIM | curses.A_UNDERLINE | curses.A_BOLD)
    window.refresh()
    shot = colorlib.Screenshot.from_ansi(output.getvalue(), size=(2, 9))
    assert [(cell.bold, cell.dim, cell.underline) for cell in (shot[0, 0], shot[0, 1])] == [(1, 1, 1), (1, 0, 0)]


def test_a_constant_of_windows_curses_is_its_keys_code(launch):
    translator = input_records.RecordTranslator()
    translator.has_other_keys = True
    alt, ctrl = input_records.LEFT_ALT, input_records.LEFT_CTRL | input_records.ENHANCED_KEY
    pressed = {
        "ALT_A": (0x41, "a", alt),
        "ALT_7": (0x37, "7", alt),
        "ALT_MINUS": (0xBD, "-", alt),
        "ALT_BKSP": (8, "\b", alt),
        "CTL_ENTER": (13, "\n", ctrl),
        "CTL_LEFT": (0x25, "\0", ctrl),
        "CTL_DEL": (0x2E, "\0", ctrl),
        "SHF_UP": (0x26, "\0", input_records.SHIFT_PRESSED),
    }
    records = [input_records.KEY.pack(1, 1, 1, key, 0, ord(char), state) for key, char, state in pressed.values()]
    typed = [translator.translate(record, (0, 0)).decode() for record in records]
    assert keys_for(launch, typed) == [[CONSTANTS[name]] for name in pressed]
    assert (len(CONSTANTS), len(set(CONSTANTS.values()))) == (136, 135)
