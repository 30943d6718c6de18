"""A selection shows at every depth, and bars, ramps, pictures and faint tints keep their meaning."""

import random

import pytest
from support.display import Display
from support.ghostty import Ghostty

import colorlib
from colorlib import COLOR_PAIR, curses, fade, gradient, style
from colorlib.color.perception import contrast_ratio, luminance
from colorlib.color.rgb import difference, rgb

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


PAGE = style("#f8f8f2", "#282a36")
SELECTED = style(bg="#44475a")
FIRE = gradient(["#000004", "#420a68", "#932667", "#dd513a", "#fca50a", "#fcffa4"], 16)
#: In adaptive mode, a vt100 is drawn without colour.
FEW = ["xterm-16color", "xterm", "linux", "vt100"]
few_colors = pytest.mark.parametrize("term", FEW)


def small(term):
    return Display(term, (20, 60), adapt=term == "vt100")


def look(cell):
    return cell.bg, cell.reverse, cell.underline


def light(cell):
    """Of what is behind its text."""
    return luminance(cell.fg_rgb if cell.reverse else cell.bg_rgb)


def in_stdscr(display, page):
    display.window.bkgd(" ", page)
    return display.window, 0


def in_a_subwindow(display, page):
    window = display.window.derwin(12, 30, 0, 0)
    window.bkgd(" ", page)
    return window, 0


def painted(display, page):
    return display.window, page


def under_a_heading(display, page):
    display.window.bkgd(" ", page)
    display.window.addstr(0, 0, "Heading".ljust(60), style("white", "#303050"))
    return display.window.derwin(12, 60, 1, 0), 0


def draw_list(window, plain, chosen, selected=SELECTED):
    for y in range(8):
        window.addstr(y, 0, f"job {y} {'█' * y}".ljust(29), plain | selected if y in chosen else plain)
    window.syncup()
    window.refresh()


@few_colors
@pytest.mark.parametrize("place", [in_stdscr, in_a_subwindow, painted, under_a_heading])
@pytest.mark.parametrize(
    ("page", "selected"), [(PAGE, SELECTED), (style("black", "#fafafa"), style(bg="#c8e1ff"))], ids=["dark", "light"]
)
def test_a_selection_shows_in_each_row(term, place, page, selected):
    display = small(term)
    window, plain = place(display, page)
    top = window.getbegyx()[0]
    for chosen in range(8):
        draw_list(window, plain, {chosen}, selected)
        shot = display.shot()
        assert look(shot[top + chosen, 1]) != look(shot[top + (chosen + 2) % 8, 1]), chosen


@few_colors
@pytest.mark.parametrize("place", [in_stdscr, in_a_subwindow, painted, under_a_heading])
def test_nothing_flickers_as_a_selection_grows(term, place):
    display = small(term)
    window, plain = place(display, PAGE)
    top = window.getbegyx()[0]
    seen = set()
    for count in range(1, 7):
        draw_list(window, plain, range(count))
        shot = display.shot()
        seen.add(tuple(look(shot[y, 1])[:2] for y in (0, top, top + 7)))
    assert len(seen) == 1


@few_colors
def test_stripes_hold_still_and_a_selection_differs_from_both(term):
    display = small(term)
    display.window.bkgd(" ", PAGE)
    seen = set()
    for first in range(4):
        for y in range(19):
            stripe = SELECTED if (first + y) % 2 else 0
            display.window.addstr(y, 0, f"item {first + y}".ljust(60), style(bg="#6a6a6a") if y == 9 else stripe)
        shot = display.shot()
        looks = [look(shot[y, 1]) for y in (4 - first, 5 - first, 9)]
        seen.add(tuple(looks[:2]))
        assert len(set(looks)) == 3
    assert len(seen) == 1


def with_blocks(window, y, filled, track):
    window.addstr(y, 4, ("█" * filled).ljust(20), style("#2ecc71", track))


def with_backgrounds(window, y, filled, track, label=""):
    text = label.center(20)
    window.addstr(y, 4, text[:filled], style("black", "#2ecc71"))
    window.addstr(text[filled:], style("white", track))


def with_words(window, y, filled, track):
    with_backgrounds(window, y, filled, track, "disk is filling")


@few_colors
@pytest.mark.parametrize("track", ["#202020", "#44475a"])
@pytest.mark.parametrize("bar", [with_blocks, with_backgrounds, with_words])
@pytest.mark.parametrize("count", [1, 3])
def test_a_track_is_darker_than_its_bar_and_holds_still(term, track, bar, count):
    display = small(term)
    seen = set()
    for filled in range(1, 20, 3):
        for y in range(count):
            display.window.addstr(y, 0, "cpu")
            bar(display.window, y, filled, track)
        shot = display.shot()
        first = shot[0, 4]
        brightness = luminance(first.bg_rgb if (first.char == "█") == first.reverse else first.fg_rgb)
        assert light(shot[0, 23]) < brightness
        seen.add(look(shot[0, 23]))
    assert len(seen) == 1


@few_colors
@pytest.mark.parametrize("label", ["   ", "{:3}", "cpu"])
@pytest.mark.parametrize("colors", [FIRE, gradient(["#101010", "#f0f0f0"], 16)], ids=["fire", "grey"])
@pytest.mark.parametrize(("down", "across"), [(0, 3), (1, 0), (0, 3.7)])
def test_a_ramp_is_not_moved(term, label, colors, down, across):
    display = small(term)
    places = [(number * down, int(number * across)) for number in range(16)]
    for number, color in enumerate(colors):
        display.window.addstr(*places[number], label.format(number), style("white" if number < 9 else "black", color))
    display.window.addstr(18, 0, "chosen row", SELECTED)
    shot = display.shot()
    lights = [light(shot[place]) for place in places]
    assert max(lights[:4]) <= min(lights[8:]) and lights[1] < lights[15]
    assert look(shot[18, 0]) != look(shot[19, 0])


def test_without_colour_half_blocks_keep_their_light_and_dark():
    display = small("vt100")
    for upper, lower in (("white", "black"), ("black", "white"), ("white", "#eeeeee"), ("black", "#080808")):
        display.window.addstr("▀", style(upper, lower))
    shot = display.shot()
    shown = [(shot[0, x].char, shot[0, x].reverse) for x in range(4)]
    assert shown == [("▀", False), ("▀", True), (" ", True), (" ", False)]


def test_without_colour_the_chosen_item_of_a_menu_bar_shows():
    display = small("vt100")
    display.window.addstr(0, 0, " File  Edit  View".ljust(60), style("white", "navy"))
    display.window.addstr(0, 0, " File ", style("black", "gold"))
    shot = display.shot()
    assert (shot[0, 1].reverse, shot[0, 8].reverse) == (False, True)


@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color", "xterm-16color", "xterm", "linux"])
@pytest.mark.parametrize("page", [0, PAGE])
def test_fade_darkens_blocks_and_backgrounds(term, page):
    display = small(term)
    display.window.bkgd(" ", page)
    display.window.addstr("█", style("#2ecc71"))
    display.window.addstr(" ", style(bg="#ffffff"))
    before = display.shot()
    fade(display.window, 0.7)
    after = display.shot()
    assert luminance(after[0, 0].fg_rgb) < luminance(before[0, 0].fg_rgb) or after[0, 0].dim
    assert after[0, 0].fg != after[0, 0].bg
    assert light(after[0, 1]) < light(before[0, 1])


def test_lines_and_blocks_are_no_text_for_either_the_check_or_the_mend(launch):
    def main(window):
        window.addstr("│\ue0b0\U0001fb00⣿", style("#303040", "#202028"))
        window.getch()

    shot = launch(main, term="xterm-direct", adapt=True, min_contrast=4.5).screenshot()
    assert (shot.low_contrast(), {shot[0, x].fg for x in range(4)}) == ([], {(0x30, 0x30, 0x40)})


def draw_at_random(rng, screen, windows, is_refreshed):
    """One step of a program. What it does is the same whether or not each step is shown."""
    paper = rng.choice(["#282a36", "#44475a", "#303030", "navy", "gold", "white", None, *FIRE[:3]])
    attribute = style(rng.choice(["white", "black", "#2ecc71", None]), paper, reverse=rng.random() < 0.1)
    window = rng.choice(windows)[0]
    step = rng.randrange(9)
    if step == 0:
        opened = screen.newwin(4, 12, rng.randrange(6), rng.randrange(18))
        opened.bkgd(" ", attribute)
        windows.append((opened, curses.panel.new_panel(opened)))
    elif step == 1 and len(windows) > 1:
        windows.pop(rng.randrange(1, len(windows)))[1].hide()
    elif step == 2:
        window.derwin(2, 8, rng.randrange(2), rng.randrange(4)).bkgd(" ", attribute)
    elif step == 3:
        rng.choice([window.erase, lambda: window.bkgd(" ", attribute), lambda: fade(window)])()
    else:
        text = rng.choice(["chosen row", " 42 ", "    ", "███  ", "▀▀", "──"])
        window.addstr(rng.randrange(3), rng.randrange(2), text, attribute)
    window.touchwin()
    screen._terminal.panels.update()
    if is_refreshed:
        screen.doupdate()


@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color", "xterm-88color", *FEW])
@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 200), marks=pytest.mark.sweep)])
def test_each_frame_is_what_a_fresh_screen_shows(term, seeds):
    def shown(seed, steps, is_refreshed):
        ghostty = Ghostty((10, 30), joins=False)
        screen = colorlib.Screen(term, ghostty, (10, 30), adapt=True)
        style(None, screen=screen)
        rng = random.Random(seed)
        windows = [(screen.stdscr, curses.panel.new_panel(screen.stdscr))]
        for _ in range(steps):
            draw_at_random(rng, screen, windows, is_refreshed)
        screen.doupdate()
        return ghostty.seen()

    for seed in seeds:
        for steps in (8, 19, 30):
            assert shown(seed, steps, True) == shown(seed, steps, False), (seed, steps)
