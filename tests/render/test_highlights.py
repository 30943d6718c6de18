"""A selection shows at every depth, and pictures and faint tints stay as they are."""

import pytest
from support.display import Display

from colorlib import COLOR_PAIR, gradient, style
from colorlib.color.rgb import difference, rgb
from colorlib.color.wcag import contrast_ratio

#: Text, page and selection: Dracula, Nord, Gruvbox, Catppuccin, Tokyo Night, One Dark, Monokai and three light ones.
THEMES = """f8f8f2,282a36,44475a d8dee9,2e3440,434c5e ebdbb2,282828,504945 cdd6f4,1e1e2e,45475a c0caf5,1a1b26,283457
abb2bf,282c34,3e4451 f8f8f2,272822,49483e 24292e,ffffff,c8e1ff 3c3836,fbf1c7,d5c4a1 4c4f69,eff1f5,ccd0da""".split()  # noqa: SIM905
TERMS = ["xterm-256color", "xterm-16color", "linux"]


def backgrounds(display, *rows):
    shot = display.shot()
    return [shot[y, 15].bg for y in rows]


@pytest.mark.parametrize("term", TERMS)
@pytest.mark.parametrize("theme", THEMES)
def test_a_selection_shows_and_moves(term, theme):
    text, page, selection = theme.split(",")
    display = Display(term)
    display.window.bkgd(" ", style(text, page))
    display.window.addstr(0, 0, "chosen".ljust(20), style(bg=selection))
    chosen, other = backgrounds(display, 0, 1)
    cell = display.shot()[0, 0]
    assert chosen != other and contrast_ratio(cell.fg_rgb, cell.bg_rgb) >= 3
    display.window.addstr(0, 0, "chosen".ljust(20))
    display.window.addstr(1, 0, "second".ljust(20), style(bg=selection))
    assert backgrounds(display, 0, 1) == [other, chosen]


def test_a_faint_tint_stays():
    assert 2 < difference(rgb("#181825"), rgb("#1e1e2e")) < 3
    display = Display("linux")
    display.window.bkgd(" ", style("#888888", "#1e1e2e"))
    display.window.addstr(0, 0, "tinted".ljust(20), style(bg="#181825"))
    assert backgrounds(display, 0, 1) == [0, 0]


@pytest.mark.parametrize("char", [" ", "▀"])
def test_a_picture_stays(char):
    display = Display("linux")
    for color in gradient(["#000000", "#404040"], 20):
        display.window.addstr(char, style(color, color))
    assert {display.shot()[0, x].bg for x in range(20)} == {0}


def test_a_dialog_differs_from_the_page_and_its_selection_from_the_dialog():
    display = Display("xterm-16color", (12, 40))
    display.window.bkgd(" ", style("#f8f8f2", "#101010"))
    display.window.refresh()
    dialog = display.screen.newwin(4, 10, 2, 10)
    dialog.bkgd(" ", style("#f8f8f2", "#303030"))
    dialog.addstr(1, 0, "chosen".ljust(10), style(bg="#787878"))
    dialog.refresh()
    page, inside, chosen = backgrounds(display, 0, 2, 3)
    assert page != inside != chosen


def test_an_unchanged_program_that_paints_its_own_page():
    display = Display("linux", adapt=True)
    display.colors.start_color()
    display.colors.init_pair(1, 250, 234)
    display.colors.init_pair(2, 250, 238)
    for y in range(5):
        display.window.addstr(y, 0, "row".ljust(20), COLOR_PAIR(2 if y == 1 else 1))
    assert backgrounds(display, 0, 1, 2) == [0, 7, 0]
