"""What counts as the same screen, the same text and the same colour."""

import random
import re

import pytest
from support.display import shot_of

from colorlib import style


@pytest.mark.parametrize("unseen", ["1", "2", "3", "5", "8", "31", "38;5;200"])
def test_what_a_blank_cannot_show_does_not_count(unseen):
    spaces = shot_of(f"\x1b]4;200;#123456\a\x1b[44ma\x1b[{unseen}m  \x1b[0;44mb")
    erased = shot_of("\x1b[44ma\x1b[2X\x1b[2Cb")
    assert (spaces, hash(spaces), spaces.export("screen")) == (erased, hash(erased), erased.export("screen"))


@pytest.mark.parametrize("seen", ["7", "4", "9"])
def test_reverse_and_lines_show_a_blanks_colour(seen):
    assert shot_of(f"\x1b[{seen};31m ") != shot_of(f"\x1b[{seen};32m ")


def test_a_gap_in_a_phrase_may_be_in_any_style():
    assert shot_of("\x1b[1mSave\x1b[Cas").find("Save as", bold=True) == (0, 0)


@pytest.mark.parametrize("shown", ["caf\u00e9 \ud55c!", "cafe\u0301 \u1112\u1161\u11ab!"])
@pytest.mark.parametrize("wanted", ["\u00e9 \ud55c", "e\u0301 \u1112\u1161\u11ab", re.compile("e\u0301 .")])
def test_accents_match_however_they_are_composed(shown, wanted):
    shot = shot_of(shown)
    assert (shot.find(wanted), shot.find("!")) == ((0, 3), (0, 7))
    assert shot.mask_text(wanted).lines[0] == "caf░░░░!"


@pytest.mark.terminals("xterm-direct", "xterm-256color", "xterm-88color", "xterm-16color")
def test_a_colour_in_a_check_matches_what_style_draws(launch):
    rng = random.Random(1)

    def color():
        return rng.choice(["gold", "red", "white", rng.randrange(16, 256), tuple(rng.randbytes(3))])

    looks = [(color(), rng.choice([None, color()]), rng.random() < 0.2) for _ in range(200)]

    def main(window):
        for y, (fg, bg, reverse) in enumerate(looks):
            window.addstr(y, 0, f"<{y}>", style(fg, bg, reverse=reverse))
        window.getch()

    shot = launch(main, size=(200, 10)).screenshot()
    missed = [look for y, look in enumerate(looks) if not shot.find(f"<{y}>", fg=look[0])]
    assert missed == []


def test_another_colour_still_differs(launch):
    shot = launch(lambda window: window.addstr("Hi", style("gold", "navy")) or window.getch()).screenshot()
    assert shot.find("Hi", fg="gold", bg="navy") == shot.find("Hi", fg_rgb="gold") == (0, 0)
    assert shot.find("Hi", fg="orange") is shot.find("Hi", bg="blue") is shot.find("Hi", fg=3) is None
