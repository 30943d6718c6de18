"""Exact colours, styles, ANSI text, adaptive mode, and drawing without colour."""

import random
import subprocess

import pytest
from blessed.color import dist_cie2000
from support.display import Display, drawn, shot_of
from support.live import Live

import colorlib
from colorlib import COLOR_PAIR, curses, rgb
from colorlib.color.nearest import nearest
from colorlib.color.rgb import xterm_palette

DEPTHS = ["xterm-direct", "xterm-256color", "xterm-88color", "xterm-16color", "xterm", "linux"]


def pair_cell(fg, bg=0, before=lambda: None, **options):
    def draw(window):
        before()
        curses.init_pair(1, fg, bg)
        window.addstr("a", curses.color_pair(1))

    return drawn(draw, **options)[0, 0]


def test_rgb_forms():
    assert rgb("#ff8800") == rgb("#F80") == rgb((255, 136, 0)) == rgb([255, 136, 0]) == (255, 136, 0)
    assert rgb("orange") == rgb("Orange") == (255, 165, 0)
    assert rgb("dark slate gray").hex == "#2f4f4f"


@pytest.mark.parametrize(
    "color", ["nope", "#12", "#gggggg", "", "bad", (1, 2), (0, 0, 256), (-1, 0, 0), (0.5, 0, 0), 256, None]
)
def test_rgb_refuses(color):
    with pytest.raises((ValueError, TypeError), match=r"colour|255"):
        rgb(color)


@pytest.mark.parametrize(("number", "problem"), [(256, ValueError), (0x1FF8800, ValueError), ((1, 2, 3), TypeError)])
def test_numbers_that_the_stdlib_rejects_stay_rejected(number, problem):
    with pytest.raises(problem):
        pair_cell(number)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"term": "xterm-direct"}, (255, 136, 0)),
        ({"env": {"COLORTERM": "truecolor"}}, (255, 136, 0)),
        ({"term": "xterm", "env": {"COLORTERM": "24bit"}}, (255, 136, 0)),
        ({}, 208),
        ({"term": "xterm-88color"}, 68),
        ({"term": "xterm-16color"}, 9),
        ({"term": "xterm"}, 1),
    ],
    ids=str,
)
def test_rgb_is_exact_or_nearest(options, expected):
    assert pair_cell(rgb("#ff8800"), **options).fg == expected


def test_tc_flag(custom_terminfo, monkeypatch):
    monkeypatch.setenv("TERMINFO", custom_terminfo)
    display = Display("with-tc")
    display.window.addstr("a", colorlib.style("#010203", screen=display.screen))
    assert display.shot()[0, 0].fg == (1, 2, 3)


def test_rgb_avoids_colors_that_the_program_redefined():
    assert pair_cell(rgb("#ff8700"), before=lambda: curses.init_color(208, 0, 0, 1000)).fg_rgb[0] > 200


@pytest.mark.parametrize("count", [250, pytest.param(4000, marks=pytest.mark.sweep)])
def test_nearest_agrees_with_a_full_search(count):
    rng, palette, excess = random.Random(count), xterm_palette(), []
    for color in (rgb(rng.randbytes(3)) for _ in range(count)):
        # blessed gives the square of CIEDE2000.
        distances = [dist_cie2000(color, value) ** 0.5 for value in palette[16:]]
        assert nearest(color, 256) >= 16
        excess.append(distances[nearest(color, 256) - 16] - min(distances))
    assert excess.count(0) >= 0.99 * count
    assert max(excess) < 0.5


def test_init_color_without_initc():
    def redefine():
        curses.init_color(20, 1000, 0, 200)

    with pytest.raises(curses.error):
        pair_cell(20, before=redefine, term="tmux-256color")
    assert pair_cell(20, before=redefine, term="tmux-256color", adapt=True).fg == nearest(rgb("#ff0033"), 256)


def test_colors_and_pairs_past_eight():
    def draw(window):
        curses.init_pair(200, 253, 232)
        window.addstr("a", curses.color_pair(200))
        assert (curses.COLORS, curses.COLOR_PAIRS, curses.can_change_color()) == (256, 65536, True)

    with pytest.raises(ValueError, match="COLORS"):
        drawn(draw, term="xterm")
    cell = drawn(draw, term="xterm", adapt=True)[0, 0]
    assert (cell.fg, cell.bg) == (7, 0)


@pytest.mark.parametrize("call", [curses.use_default_colors, lambda: curses.curs_set(0)])
def test_vt100(call):
    def draw(window):
        call()
        window.addstr("on")

    with pytest.raises(curses.error):
        drawn(draw, term="vt100")
    assert "on" in drawn(draw, term="vt100", adapt=True)


@pytest.mark.parametrize(
    ("adapt", "red", "grey"), [(False, (0, 0, 1000), (0, 0, 1000)), (True, (1000, 0, 0), (502,) * 3)]
)
def test_color_content(adapt, red, grey):
    colors = Display(adapt=adapt).colors
    colors.start_color()
    assert (colors.color_content(196), colors.color_content(244)) == (red, grey)


def test_scaled_color_reaches_the_terminal():
    def redefine():
        curses.init_color(20, *(level * 1000 // 255 for level in rgb("#1d2021")))

    assert pair_cell(20, before=redefine).fg_rgb.hex == "#1c1f20"
    assert pair_cell(20, before=redefine, adapt=True, env={"COLORTERM": "truecolor"}).fg == rgb("#1d2021")


def test_direct_terminal_has_xterms_colors_and_the_darkest_blues():
    assert (pair_cell(200, term="xterm-direct").fg, pair_cell(5, term="xterm-direct").fg) == ((0, 0, 200), 5)
    assert pair_cell(200, term="xterm-direct", adapt=True).fg == (255, 0, 215)
    assert pair_cell(rgb("#000005"), term="xterm-direct").fg == (0, 0, 5)


def test_every_level_survives_scaling_and_cells_repaint():
    display = Display("xterm-direct", adapt=True)
    display.colors.start_color()
    display.colors.init_pair(1, 3, 0)
    display.window.addstr("a", COLOR_PAIR(1))
    for level in range(256):
        display.colors.init_color(3, round(level * 1000 / 255), level * 1000 // 255, 0)
        assert display.shot()[0, 0].fg == (level, level, 0)


@pytest.mark.parametrize("term", DEPTHS)
def test_adapting_never_hides_text_or_alters_the_palette(term):
    rng, palette = random.Random(1), xterm_palette()
    pairs = [(fg, rng.choice([fg + 1, fg - 1, fg + 6, 0, 7, 16]) % 256) for fg in range(256)]

    def draw(window):
        for number, pair in enumerate(pairs, 1):
            curses.init_pair(number, *pair)
            window.addstr("a", curses.color_pair(number))
        curses.init_color(255, 990, 990, 990)

    shot = drawn(draw, term=term, adapt=True, size=(2, 300))
    assert not any(
        shot[0, x].fg_rgb == shot[0, x].bg_rgb for x, (fg, bg) in enumerate(pairs) if palette[fg] != palette[bg]
    )
    assert term == "xterm-88color" or shot._frame.palette == ()


SELECTION = """
import curses
def main(s):
    curses.init_pair(1, 3, 4); curses.init_pair(2, 0, 6); curses.init_pair(3, 1, 4); curses.init_color(1, 0, 0, 0)
    s.bkgd(" ", curses.color_pair(1))
    s.addstr("a"); s.addstr("b", curses.color_pair(2)); s.addstr("c", curses.color_pair(3)); s.getch()
curses.wrapper(main)
"""


@pytest.mark.parametrize(
    ("flags", "term", "no_color"),
    [([], "xterm-256color", "1"), (["--adapt"], "xterm", "x"), (["--adapt"], "vt100", "")],
)
def test_without_color_a_selection_is_reversed(script, flags, term, no_color):
    with Live(*flags, script(SELECTION), term=term, NO_COLOR=no_color) as live:
        live.wait_for("abc")
        assert [pen[:3] for pen in live.emulator.frame().renditions[0][:4]] == [
            (-1, -1, modes) for modes in (0, curses.A_REVERSE, 0, 0)
        ]
        assert live.emulator.palette == {}


def test_an_empty_no_color_is_ignored(script):
    with Live(script(SELECTION), NO_COLOR="") as live:
        live.wait_for("abc")
        assert live.emulator.frame().renditions[0][0][:3] == (3, 4, 0)


def test_style_starts_color_and_keeps_out_of_the_programs_way():
    def main():
        window = curses.initscr()
        orange = colorlib.style("orange", bold=True)
        curses.init_pair(1, 1, 2)
        assert (orange, curses.COLORS) == (colorlib.style("orange", bold=True), 256)
        window.addstr("a", orange)
        window.getch()

    with colorlib.launch(main) as app:
        cell = app.screenshot()[0, 0]
    assert (cell.fg, cell.bg, cell.bold) == (214, -1, True)


def test_style_is_not_bound_by_the_terminals_pairs():
    display = Display("xterm", size=(2, 200))
    for level in range(199):
        display.window.addstr("a", colorlib.style((255, level // 8, level % 8), 4, screen=display.screen))
    shot = display.shot()
    assert {(shot[0, x].fg, shot[0, x].bg) for x in range(199)} == {(1, 4)}


def test_style_on_a_monochrome_terminal():
    display = Display("vt100")
    display.window.addstr("a", colorlib.style("red", "blue", underline=True, screen=display.screen))
    cell = display.shot()[0, 0]
    assert (cell.fg, cell.bg, cell.underline, cell.reverse) == (-1, -1, True, False)


def ansi_shot(text, term="xterm-direct", size=(4, 20)):
    display = Display(term, size)
    colorlib.add_ansi(display.window, 0, 0, text)
    return display.shot(), b"".join(display.writes)


def test_add_ansi_where_addstr_shows_the_escape():
    assert drawn(lambda window: window.addstr("\x1b[32mok")).lines[0] == "^[[32mok"
    shot, _ = ansi_shot("\x1b[32mok")
    assert (shot.lines[0], shot[0, 0].fg) == ("ok", 2)


def test_add_ansi_forms():
    text = "\x1b[1;91ma\x1b[22;38;5;200mb\x1b[48:2::1:2:3mc\x1b[38:2:4:5:6;4:3md\x1b[m\x1b[Ke\r\n\x1b[38:5:3;58;5;1mf"
    shot, _ = ansi_shot(text, "xterm-direct")
    cells = [shot[0, x] for x in range(5)] + [shot[1, 0]]
    assert [cell.fg for cell in cells] == [(255, 0, 0), (255, 0, 215), (255, 0, 215), (4, 5, 6), -1, 3]
    assert [(cell.bold, cell.underline, cell.bg) for cell in cells[::3]] == [
        (True, False, -1),
        (False, True, (1, 2, 3)),
    ]


def test_add_ansi_drops_other_sequences():
    shot, sent = ansi_shot(
        "a\x1b]8;;http://x\x1b\\b\x1b]0;EVIL\x07\x1b[2J\x1b(0\x9b5Ac\x1bPEVIL\x1b\\\x1b[?4m\x07d\x1b["
    )
    assert shot.text.strip() == "abcd"
    assert b"EVIL" not in sent


def test_add_ansi_keeps_the_windows_background():
    display = Display()
    display.window.bkgd(" ", colorlib.style(7, 4, screen=display.screen))
    colorlib.add_ansi(display.window, 0, 0, "\x1b[31ma\x1b[0mb")
    assert [(display.shot()[0, x].fg, display.shot()[0, x].bg) for x in (0, 1)] == [(1, 4), (7, 4)]


def test_add_ansi_shows_real_tools_as_a_terminal_does(tmp_path):
    from pygments import formatters, highlight, lexers
    from rich.console import Console

    (tmp_path / "folder").mkdir()
    (tmp_path / "a").write_text("one\n")
    (tmp_path / "b").write_text("two\n")
    console = Console(force_terminal=True, color_system="256", no_color=False, width=60)
    with console.capture() as capture:
        console.print("[bold color(200) on blue]rich[/] [link=https://example.com]link[/] [i dim]more")
    texts = [
        capture.get(),
        highlight("def f(): return 'x'", lexers.PythonLexer(), formatters.Terminal256Formatter()),
    ]
    for words in (["ls", "--color=always"], ["git", "diff", "--color", "--no-index", "a", "b"]):
        texts.append(subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=False).stdout)
    for text in texts:
        assert "\x1b[" in text
        assert ansi_shot(text, "xterm-kitty", (12, 60))[0] == shot_of(text.replace("\n", "\r\n"), (12, 60))
