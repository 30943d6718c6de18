"""Styles of underline, their colour, strike-through and links: from `style` to the terminal and to files."""

import json
from pathlib import Path

import pytest
from support.display import Display, shot_of

import colorlib
from colorlib import Screenshot, curses

SAMPLES = Path(__file__).parent.with_name("samples")
LINK = 'https://example.com/a, link "b"?c=<d>'
#: What the samples of format version 2 were saved from.
SAMPLE = f"\x1b[4:3;58;2;255;0;0;9mcurly\x1b[m \x1b[21;58;5;4mtwo\x1b[m\r\n\x1b]8;;{LINK}\x07\x1b[31mlink\x1b[m日\x1b]8;;\x07 \x1b[4mone"
shot = shot_of(SAMPLE, (2, 12))


def decorations(cell):
    return cell.underline, cell.underline_style, cell.underline_color, cell.strike, cell.link


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("xterm-kitty", (True, "curly", (255, 0, 0), True, LINK)),
        ("tmux-256color", (True, "curly", -1, True, None)),
        ("xterm-256color", (True, "single", -1, True, None)),
        ("vt100", (True, "single", -1, False, None)),
    ],
)
def test_each_terminal_shows_what_it_has(term, expected):
    display = Display(term)
    look = colorlib.style(underline="curly", underline_color="red", strike=True, link=LINK, screen=display.screen)
    display.window.addstr("a", look)
    display.window.addch(ord("q") | curses.A_ALTCHARSET, look)
    display.window.addstr("b")
    display.window.addstr("c", look)
    shown = display.shot()
    plain = (False, None, -1, False, None)
    assert [decorations(shown[0, x]) for x in range(5)] == [expected, expected, plain, expected, plain]
    assert display.emulator.rendition.link == ""


def test_lines_go_with_any_pair_and_ncurses_idle_bits_stay_idle():
    display = Display("xterm-kitty")
    display.window.addstr("a", curses.A_HORIZONTAL | curses.A_LEFT | curses.A_UNDERLINE)
    assert decorations(display.shot()[0, 0]) == (True, "single", -1, False, None)
    display.colors.start_color()
    display.colors.init_pair(1, 2, 3)
    for name in ("single", "double", "curly", "dotted", "dashed"):
        display.window.addstr(
            1, 0, "b", colorlib.style(underline=name, strike=True, screen=display.screen) | colorlib.COLOR_PAIR(1)
        )
        cell = display.shot()[1, 0]
        assert (cell.underline_style, cell.strike, cell.fg) == (name, True, 2)
    with pytest.raises(ValueError, match="curly"):
        colorlib.style(underline="wavy", screen=display.screen)


def test_ansi_text_carries_them_in_and_out():
    display = Display("xterm-kitty", (2, 12))
    colorlib.add_ansi(display.window, 0, 0, SAMPLE.replace("58;5;4", "58;2;0;0;238"))
    assert display.shot() == shot_of(SAMPLE.replace("58;5;4", "58;2;0;0;238"), (2, 12))
    assert shot_of(shot.export("ansi").rstrip("\n").replace("\n", "\r\n"), (2, 12)) == shot


@pytest.mark.parametrize(
    "link", ["javascript:alert(1)", " JaVa\tScript:alert(1)", "data:text/html,x", "https://a/\x1b]0;EVIL\x07\x9c\n"]
)
def test_a_link_stays_text(link):
    display = Display("xterm-kitty")
    display.window.addstr("a", colorlib.style(link=link, screen=display.screen))
    shown = display.shot()
    assert (shown.text.strip(), display.emulator.title, shown[0, 0].link.isprintable()) == ("a", "", True)
    for kind in ("svg", "html", "ansi"):
        assert ("href" in shown.export(kind) or "\x1b]8" in shown.export(kind)) == link.startswith("https")


@pytest.mark.parametrize("extension", ["screen", "json"])
def test_the_samples_of_version_2_load_whole(extension):
    assert Screenshot.load(SAMPLES / f"version-2.{extension}") == shot


@pytest.mark.parametrize(
    ("field", "value"), [("underline_style", "wavy"), ("underline_style", []), ("underline_color", 300), ("link", 5)]
)
def test_a_damaged_decoration_is_named(tmp_path, field, value):
    record = json.loads(shot.export("json"))
    record["styles"][0][field] = value
    (path := tmp_path / "shot.json").write_text(json.dumps(record))
    with pytest.raises(ValueError, match=r"underline|colour|link"):
        Screenshot.load(path)


def test_comparisons_name_them():
    other = shot_of(SAMPLE.replace("4:3;58;2;255;0;0", "4:4").replace("example", "other"), (2, 12))
    with pytest.raises(
        AssertionError,
        match=r"underline colour #ff0000, expected default\n.*underline style curly, expected dotted\n.*link 'https://example",
    ):
        assert shot == other
