"""Asking the terminal for its colours, and keeping text legible on them."""

import colorsys

import pytest
from support.live import COLORLIB, Live, command
from support.tmux import eventually

import colorlib
from colorlib import curses
from colorlib.color.perception import contrast_ratio
from colorlib.themes.theme import THEMES

COLORS = b"\x1b]10;rgb:6565/7b7b/8383\x1b\\\x1b]11;rgb:fd/f6/e3\x07"
ATTRIBUTES = b"\x1b[?62;22c"
ASKER = """
import colorlib, curses
def main(s):
    s.addstr(f"{ASK} ")
    while (key := s.getkey()) != "q":
        s.addstr(key)
    s.addstr("."); s.getch()
before = BEFORE
curses.wrapper(main)
"""
PLACES = {
    "on a screen": ASKER.replace("ASK", "colorlib.terminal_colors()").replace("BEFORE", "None"),
    "before it": ASKER.replace("ASK", "before").replace("BEFORE", "colorlib.terminal_colors()"),
}


@pytest.mark.parametrize(("theme", "is_dark"), [("dark", True), ("light", False)])
def test_the_emulator_answers_with_its_theme(start, theme, is_dark):
    source = "import colorlib, curses\nask = lambda *_: (colors := colorlib.terminal_colors(), colors.is_dark)\nprint(ask() == curses.wrapper(ask), *ask()[0], ask()[1])"
    app = start(source, theme=theme)
    assert (app.wait_for_exit(), app.output) == (
        0,
        f"True {THEMES[theme].foreground} {THEMES[theme].background} {is_dark}\n",
    )


def await_question(live):
    eventually(lambda: live.text is None or b"\x1b]11;?\a\x1b[c" not in live.output)


@pytest.mark.parametrize("place", PLACES)
def test_keys_typed_meanwhile_are_kept(script, place):
    source = "import colorlib.device.base as base; base.Device.answer_time = 20" + PLACES[place]
    with Live(script(source)) as live:
        await_question(live)
        live.send(b"a" + COLORS + b"\x1bOAb" + ATTRIBUTES + b"q")
        live.wait_for("TerminalColors(foreground=rgb('#657b83'), background=rgb('#fdf6e3')) aKEY_UPb.")


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("at_once", [b"", ATTRIBUTES, COLORS[:9]])
def test_a_late_answer_is_no_key(script, place, at_once):
    with Live(script(PLACES[place])) as live:
        await_question(live)
        live.send(at_once)
        live.wait_for("None")
        live.send((b"a" * (at_once != COLORS[:9])) + (COLORS + ATTRIBUTES).replace(at_once, b"", 1) + b"\x1bOAq")
        live.wait_for("KEY_UP.")
        assert live.text.strip() in ("None aKEY_UP.", "None KEY_UP.")


def test_without_a_terminal_there_is_no_answer_and_info_shows_one(launch):
    assert "theme:              unknown" in command("info", start_new_session=True).stdout
    app = launch(command=[*COLORLIB, "info"], theme="light")
    assert app.wait_for_exit() == 0 and "theme: " in app.output


def every_pair(window):
    curses.use_default_colors()
    for number, (fg, bg) in enumerate(((fg, bg) for fg in range(-1, 16) for bg in (-1, 0, 3, 4, 15, 244)), 1):
        curses.init_pair(number, fg, bg)
        for modes in (0, curses.A_BOLD, curses.A_DIM, curses.A_REVERSE):
            window.addstr("a", curses.color_pair(number) | modes)
    window.getch()


@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color", "xterm-16color"])
def test_all_text_reaches_the_ratio_and_legible_text_is_left(launch, term, theme):
    plain, mended = (
        launch(every_pair, term=term, theme=theme, adapt=True, min_contrast=ratio).screenshot() for ratio in (None, 4.5)
    )
    poor = {
        (each.y, x) for each in plain.low_contrast() if each.theme == theme for x in range(each.x, each.x + each.width)
    }
    assert len(poor) > 100
    assert [str(each) for each in mended.low_contrast() if each.theme == theme] == []
    assert {(y, x) for y in range(6) for x in range(80) if plain[y, x] != mended[y, x]} == poor


def test_a_colour_moves_just_far_enough_and_keeps_its_hue_but_pictures_stay(launch):
    def main(window):
        yellow = colorlib.style("#ffd700")
        window.addstr("a█▀b", yellow)
        window.addstr("c", yellow | curses.A_INVIS)
        window.addch(curses.ACS_CKBOARD, yellow)
        window.addch(curses.ACS_HLINE, yellow)
        window.getch()

    shot = launch(main, term="xterm-direct", theme="light", adapt=True, min_contrast=4.5).screenshot()
    moved = shot[0, 0].fg
    assert 4.5 <= contrast_ratio(moved, THEMES["light"].background) < 4.6
    assert colorsys.rgb_to_hls(*moved)[0] == pytest.approx(colorsys.rgb_to_hls(255, 215, 0)[0], abs=0.005)
    assert [shot[0, x].fg == moved for x in range(7)] == [True, False, False, True, False, False, False]


def test_with_no_answer_only_known_pairs_are_mended(script):
    source = """
    import curses
    def main(s):
        curses.use_default_colors(); curses.init_pair(1, 4, 0); curses.init_pair(2, 4, -1)
        s.addstr("a", curses.color_pair(1)); s.addstr("b", curses.color_pair(2)); s.getch()
    curses.wrapper(main)
    """
    with Live(script(source), runner=[*COLORLIB, "run", "--adapt", "--min-contrast", "4.5"]) as live:
        live.wait_for("ab")
        assert [pen.fg == 4 for pen in live.emulator.frame().renditions[0][:2]] == [False, True]
