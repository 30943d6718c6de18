"""A PNG shows every character, inside its cells."""

import io
import unicodedata
import warnings

import pytest
from PIL import Image
from support.display import shot_of

from colorlib.screenshot.formats import png, shapes
from colorlib.themes.theme import THEMES

CELL_WIDTH, CELL_HEIGHT = 18, 36
INK = THEMES["dark"].foreground
PAPER = THEMES["dark"].background


def picture(text, size):
    return Image.open(io.BytesIO(png.render(shot_of(text, size)._frame, THEMES["dark"])))


def filled_parts(char, rows):
    image = picture(char, (1, 1))
    places = [(4 + 9 * column, CELL_HEIGHT * (2 * row + 1) // (2 * rows)) for row in range(rows) for column in (0, 1)]
    return "".join(str(number) for number, place in enumerate(places, 1) if image.getpixel(place) == INK)


def test_mosaics_and_braille_are_what_their_names_say():
    """Python knows the names of octants from 3.14 on."""
    named = {char: unicodedata.name(char, "") for char in (*shapes.MOSAICS, *map(chr, range(0x2801, 0x2900)))}
    named |= {"\U0001cd00": "BLOCK OCTANT-3", "\U0001cd33": "BLOCK OCTANT-3456", "\U0001cde5": "BLOCK OCTANT-2345678"}
    for char, name in named.items():
        kind, _, parts = name.partition("-")
        if kind == "BRAILLE PATTERN DOTS":
            parts = "".join(sorted(parts.translate(str.maketrans("12345678", "13524678"))))
        if parts.isdigit():
            assert filled_parts(char, 3 if "SEXTANT" in kind else 4) == parts, name


def test_shapes_join_their_neighbours():
    bar = picture("\U0001fb0b\U0001fb0b\x1b[7m \x1b[m\ue0b0", (1, 4))
    assert {bar.getpixel((x, CELL_HEIGHT // 2)) for x in range(4 * CELL_WIDTH - 3)} == {INK}
    assert (bar.getpixel((3 * CELL_WIDTH + 12, 1)), bar.getpixel((3 * CELL_WIDTH, 3))) == (PAPER, INK)


@pytest.mark.parametrize(
    ("text", "is_colored"),
    [("😀", True), ("❤\ufe0f", True), ("日", False), ("한", False), ("☰", False), ("\ue0a0", False)],
)
def test_other_characters_come_from_any_font_and_stay_in_their_cells(text, is_colored):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        image = picture(" " + text, (1, 4))
    left, _, right, _ = image.getbbox()
    assert CELL_WIDTH <= left < right - 5 <= CELL_WIDTH * (1 + shot_of(text)[0, 0].width) - 5
    assert any(max(color) - min(color) > 99 for _, color in image.getcolors(9999)) == is_colored


def test_a_character_that_no_font_has_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"U\+F5A3C.*Nerd Font"):
        picture("\U000f5a3c", (1, 4))
    with pytest.raises(ValueError, match=r"U\+18B00"):
        shot_of("a").save(tmp_path / "a.png", frame="\U00018b00")
