"""A program may set the terminal's default colours, and reverse them."""

from pathlib import Path

import pytest
from PIL import Image
from support.display import shot_of

from colorlib import Screenshot
from colorlib.screenshot.compare import describe

SAMPLES = Path(__file__).parent.with_name("samples")
#: What the samples of format version 3 were saved from.
SLIDE = "\x1b]10;#123456;#203040\x07\x1b[?5hslide \x1b[31mred"


def test_cells_and_contrast_show_them():
    shot = shot_of(SLIDE, (2, 10))
    assert (shot[0, 0].fg, shot[0, 0].fg_rgb.hex, shot[0, 0].bg_rgb.hex) == (-1, "#203040", "#123456")
    assert shot.region(0, 0, 1, 5).mask_text("s").low_contrast(2)[0].ratio < 1.2
    plain = shot_of(SLIDE + "\x1b]110\x07\x1b]111\x07\x1b[?5l", (2, 10))
    assert plain == shot_of("slide \x1b[31mred", (2, 10)) != shot
    assert "background #203040, reversed, expected the terminal's own" in describe(shot._frame, plain._frame)[0]


@pytest.mark.parametrize("extension", ["screen", "json"])
def test_the_samples_of_version_3_load_whole(extension):
    stored = SAMPLES / f"version-3.{extension}"
    assert Screenshot.load(stored) == shot_of(SLIDE, (2, 10))


def test_pictures_show_them(tmp_path):
    shot = shot_of(SLIDE, (2, 10))
    shot.save(tmp_path / "a.png")
    assert Image.open(tmp_path / "a.png").getpixel((170, 60)) == (0x12, 0x34, 0x56)
    assert 'fill="#123456"' in shot.export("svg") and "background:#123456" in shot.export("html")


def test_a_gif_keeps_a_rare_colour(launch, tmp_path):
    common = "".join(f"\x1b[38;2;{level};{level // 2};20mWm" for level in range(60, 250, 2))
    app = launch(lambda: input(common * 9 + "\x1b[H\x1b[38;2;150;60;220m⣀\x1b[9H"))
    app.save_recording(tmp_path / "a.gif")
    assert Image.open(tmp_path / "a.gif").convert("RGB").getpixel((2, 15)) == (150, 60, 220)


def test_rounded_corners_are_round_and_join_their_lines(tmp_path):
    shot_of("╭─\r\n│\x1b[?25l", (2, 2)).save(tmp_path / "a.png")
    image = Image.open(tmp_path / "a.png").convert("L")
    corner, along, below = (image.getpixel(place) for place in ((8, 18), (17, 19), (9, 35)))
    assert corner == 0 and min(along, below) > 200
