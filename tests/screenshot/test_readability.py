"""The checks see what a user sees, on that user's theme and with that user's eyes."""

import dataclasses
import itertools
import re
import subprocess
import sys

import colorspacious
import pytest

import colorlib
from colorlib import THEMES, Screenshot, curses
from colorlib.screenshot.vision import VISIONS, seen_with

BRIGHT_SOLARIZED = dataclasses.replace(THEMES["solarized-dark"], bold_is_bright=True)
OKABE_AND_ITO = ["#000000", "#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#d55e00", "#cc79a7"]


def painted(colors, text="●", layer=38):
    return Screenshot.from_ansi(
        "".join("\x1b[{};2;{};{};{}m{}".format(layer, *colorlib.rgb(each), text) for each in colors)
    )


def showing(*attributes, pairs=()):
    def main(window):
        for number, colors in enumerate(pairs, 1):
            curses.init_pair(number, *colors)
        for y, attribute in enumerate(attributes):
            window.addstr(y, 0, "text", attribute)
        window.getch()

    return main


@pytest.mark.parametrize(("options", "names"), [({}, ["dark", "light"]), ({"theme": "dark"}, ["dark"])])
def test_a_screen_is_judged_on_the_theme_that_it_was_launched_with(launch, options, names):
    shot = launch(showing(0), **options).screenshot().region(0, 0, 1, 4)
    assert [found.theme for found in shot.low_contrast(21)] == names


def test_default_colours_are_the_themes_affair_unless_the_program_dims_or_changes_them():
    def found(text):
        return bool(Screenshot.from_ansi(text).low_contrast(themes=["solarized-light"]))

    assert [found("a\x1b[1;7mb"), found("\x1b[2ma"), found("\x1b]10;#eeeeee\aa")] == [False, True, True]


@pytest.mark.parametrize("ignore", ["logo", re.compile("l..o"), (0, 0, 1, 4)])
def test_a_known_finding_is_ignored(ignore):
    shot = Screenshot.from_ansi("\x1b[32mlogo \x1b[33mnote")
    assert [found.text for found in shot.low_contrast(themes="light", ignore=[ignore])] == ["note"]
    assert shot.confusable() and not shot.confusable(ignore=[ignore])


def test_bold_is_bright_in_checks_and_pictures():
    shot = Screenshot.from_ansi("\x1b[1;32mhealthy")
    assert not shot.low_contrast(3, themes="solarized-dark")
    assert shot.low_contrast(3, themes=[BRIGHT_SOLARIZED])[0].fg.hex == "#586e75"
    assert "#586e75" in shot.export("svg", theme=BRIGHT_SOLARIZED)


@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color", "xterm-16color"])
def test_a_minimum_contrast_holds_for_bright_bold_and_for_dim_bars(launch, term):
    modes = [curses.A_BOLD, curses.A_BOLD | curses.A_REVERSE, curses.A_DIM | curses.A_REVERSE]
    program = showing(*(mode | 1 << 8 for mode in modes), pairs=[(curses.COLOR_GREEN, curses.COLOR_BLACK)])
    shot = launch(program, term=term, theme=BRIGHT_SOLARIZED, adapt=True, min_contrast=3).screenshot()
    assert shot.low_contrast(3) == []


def test_dim_fades_a_reversed_bar_and_not_its_letters():
    (found,) = Screenshot.from_ansi("\x1b[2;7mtab").low_contrast(21, themes="dark")
    assert (found.fg.hex, found.bg.hex) == ("#000000", "#898989")


@pytest.mark.parametrize("vision", VISIONS)
def test_the_model_agrees_with_colorspacious(vision):
    space = {"name": "sRGB1+CVD", "cvd_type": vision.replace("opia", "omaly"), "severity": 100}
    for color in itertools.product(range(0, 256, 51), repeat=3):
        expected = colorspacious.cspace_convert([level / 255 for level in color], space, "sRGB1").clip(0, 1) * 255
        assert seen_with(vision, color) == pytest.approx(list(expected), abs=0.51)


@pytest.mark.parametrize(("text", "layer"), [("●", 38), ("█", 38), ("a", 48), (" ", 48)])
def test_red_and_green_are_confused_and_okabe_and_itos_colours_are_not(text, layer):
    (found,) = painted(["#d62728", "#2ca02c"], text, layer).confusable(themes="dark")
    assert (found.vision, found.places) == ("deuteranopia", ((0, 0), (0, 1)))
    assert [color.hex for color in found.colors] == ["#d62728", "#2ca02c"]
    assert painted(OKABE_AND_ITO, text, layer).confusable() == []


def test_any_other_difference_tells_two_looks_apart():
    assert not Screenshot.from_ansi("\x1b[32ma\x1b[4;33mb").confusable()
    assert not Screenshot.from_ansi("\x1b[32ma\x1b[44;33mb").confusable()


def test_a_picture_gets_a_short_report_with_the_worst_first():
    found = painted(itertools.product(range(0, 256, 12), repeat=3), " ", 48).confusable(themes="dark")
    assert len(str(found).splitlines()) == 11
    assert found[0].difference == min(each.difference for each in found)


@pytest.mark.parametrize("kind", ["svg", "html"])
def test_a_picture_as_it_is_seen(kind):
    shot = Screenshot.from_ansi("\x1b[38;5;196ma\x1b[32;7mb")
    picture = shot.export(kind, vision="protanopia")
    assert all(seen_with("protanopia", color).hex in picture for color in [(255, 0, 0), (0, 205, 0)])
    with pytest.raises(ValueError, match="deuteranopia"):
        shot.export(kind, vision="red")


@pytest.mark.parametrize("term", ["xterm-256color", "xterm-direct", "xterm-16color"])
def test_the_users_background_is_kept(launch, term):
    pairs = [(curses.COLOR_YELLOW, curses.COLOR_BLACK), (curses.COLOR_BLACK, curses.COLOR_WHITE), (7, 4)]
    program = showing(0, 1 << 8, 2 << 8 | curses.A_REVERSE, 3 << 8, pairs=pairs)
    shot = launch(program, term=term, theme="light", adapt=True, keep_background=True).screenshot()
    assert [(shot[y, 0].fg, shot[y, 0].bg) for y in (0, 2, 3)] == [(-1, -1), (-1, -1), (7, 4)]
    assert (shot[1, 0].bg, shot[9, 9].bg, shot.low_contrast(3)) == (-1, -1, [])
    with pytest.raises(ValueError, match="adaptive mode"):
        launch(program, keep_background=True)


@pytest.mark.parametrize(
    ("accent", "status"), [("'gold' if colorlib.terminal_colors().is_dark else 'navy'", 0), ("'gold'", 1)]
)
def test_shot_runs_the_program_on_each_theme_that_it_checks(tmp_path, accent, status):
    (path := tmp_path / "app.py").write_text(f"""
import curses, colorlib

def main(window):
    window.addstr("Hi", colorlib.style({accent}, None))
    window.getch()

curses.wrapper(main)
""")
    words = [sys.executable, "-m", "colorlib", "shot", "--check-contrast", "--check-vision=all", path]
    assert subprocess.run(words, capture_output=True).returncode == status
