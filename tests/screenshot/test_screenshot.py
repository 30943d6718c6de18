"""Screenshots, their exports, and the stored formats."""

import html
import io
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from support.display import Display, shot_of

import colorlib
from colorlib import COLOR_PAIR, Screenshot, curses
from colorlib.window import putwin

SAMPLES = Path(__file__).parent.with_name("samples")
#: What the samples of format version 1 were saved from.
SAMPLE = (
    "┌─┐ 日本 <e\u0301&>|\r\n└─┘\x1b[1;31;44m bold \x1b[0;2;3;4;5;7;8;9mall\x1b[m\u3000\r\n"
    "\x1b[38;2;1;2;3;48;5;20m12:34\x1b[m\x1b]4;20;rgb:ff/00/33\x07"
)
shot = shot_of(SAMPLE)


def test_cells():
    assert [(shot[0, x].char, shot[0, x].width) for x in (4, 5, 10)] == [("日", 2), ("", 0), ("e\u0301", 1)]
    assert (shot[1, 4].fg, shot[1, 4].bg, shot[1, 4].bold, shot[1, 4].dim) == (1, 4, True, False)
    assert (shot[2, 0].fg, shot[2, 0].bg, shot[2, 0].bg_rgb) == ((1, 2, 3), 20, (255, 0, 51))
    assert (shot.size, shot.cursor, shot_of("\x1b[?25l").cursor) == ((4, 20), (2, 5), None)
    with pytest.raises(IndexError, match="4 rows and 20 columns"):
        shot[4, 0]


def test_find_counts_cells():
    found = [shot.find(text) for text in ("本", "<", "&", "┌", "none", re.compile(r"\d+:"))]
    assert found == [(0, 6), (0, 9), (0, 11), (0, 0), None, (2, 0)]


def test_region_and_mask():
    part = shot.region(0, 5, 2, 4)
    assert (part.lines, part[1, 0].fg, part.cursor) == ([" 本", "old"], 1, None)
    later = shot_of(SAMPLE.replace("12:34", "23:45"))
    assert later != shot
    assert later.mask(2, 0, 1, 5) == shot.mask(2, 0, 1, 5) == shot.mask_text(re.compile(r"\d\d:\d\d"))
    assert shot.mask_text("日").lines[0].startswith("┌─┐ ░░本")
    with pytest.raises(ValueError, match="not inside"):
        shot.region(3, 0, 2, 2)


@pytest.mark.parametrize("name", ["version-1.screen", "version-1.json"])
def test_stored_samples_load_whole(name):
    assert Screenshot.load(SAMPLES / name) == shot


@pytest.mark.parametrize("extension", ["screen", "json"])
@pytest.mark.parametrize(
    "resave",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: re.sub(r"[^\S\n]+$", "", text, flags=re.MULTILINE).rstrip().encode("utf-16"),
    ],
)
def test_stored_files_survive_editors(tmp_path, extension, resave):
    (path := tmp_path / f"shot.{extension}").write_bytes(resave(shot.export(extension)))
    assert Screenshot.load(path) == shot


@pytest.mark.parametrize(
    ("extension", "old", "new", "message"),
    [
        ("screen", "snapshot 4", "snapshot 5", "needs a newer colorlib"),
        ("json", '"version": 4', '"version": 5', "needs a newer colorlib"),
        ("screen", "fg 1", "fg 300", "line 10: a colour index must be 0 to 255"),
        ("screen", "20x4", "99999x99999", "at most"),
        ("screen", "3||\n", "", "3 rows of text, not 4"),
        ("json", '"rows"', '"lines of"', "'rows' is missing"),
    ],
)
def test_damaged_files_name_the_cause(tmp_path, extension, old, new, message):
    (path := tmp_path / "shot").write_text(shot.export(extension).replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        Screenshot.load(path)


def test_stored_window_sample_loads_whole():
    def main(stdscr):
        curses.init_pair(300, 1, 2)
        with (SAMPLES / "version-1.window").open("rb") as file:
            window = curses.getwin(file)
        window.addstr("\n\nend")
        window.getch()

    with colorlib.launch(main, size=(5, 12)) as app:
        loaded = app.screenshot()
    assert loaded.lines == ["", "  é日x....", "  ........", "  end.....", ""]
    assert (loaded[1, 3].fg, loaded[3, 2].bold) == (1, True)


def test_putwin_keeps_a_pad_and_high_pairs():
    display, file = Display(), io.BytesIO()
    pad = display.screen.newpad(3, 5)
    pad.addstr("a", COLOR_PAIR(60000))
    pad.putwin(file)
    file.seek(0)
    copy = putwin.read_window(curses.window, pad._terminal, file)
    assert copy.inch(0, 0) == ord("a") | COLOR_PAIR(60000)
    with pytest.raises(TypeError if sys.version_info >= (3, 15) else curses.error, match="pad"):
        copy.refresh()


def test_ansi_shows_the_same_screen_with_sgr_alone():
    text = shot.export("ansi")
    assert "\x1b" not in re.sub(r"\x1b\[[\d;]*m", "", text)
    assert shot_of(text.rstrip("\n").replace("\n", "\r\n"))._frame.renditions == shot._frame.renditions


def test_svg_and_html_keep_text_as_text():
    rows = ElementTree.fromstring(shot.export("svg")).findall("{*}text")
    assert ["".join(row.itertext()) for row in rows] == [line.replace("all", "   ") for line in shot.lines[:3]]
    page = html.unescape(re.sub("<[^>]*>", "", shot.export("html").partition("</style>")[2]))
    assert [line.rstrip(" ") for line in page.split("\n")[1:5]] == [line.replace("all", "   ") for line in shot.lines]
    assert shot._repr_svg_() == shot.export("svg")


@pytest.mark.parametrize(("theme", "ink", "paper"), [("dark", (229,) * 3, (0,) * 3), ("light", (0,) * 3, (255,) * 3)])
def test_png_has_the_colors_and_joined_lines(tmp_path, theme, ink, paper):
    shot.save(tmp_path / "shot.png", theme=theme)
    with Image.open(tmp_path / "shot.png") as image:
        assert [image.getpixel(place) for place in ((359, 143), (55, 37), (0, 72))] == [
            paper,
            (0, 0, 238),
            (255, 0, 51),
        ]
        assert (
            {image.getpixel((x, 18)) for x in range(8, 46)} == {image.getpixel((8, y)) for y in range(18, 56)} == {ink}
        )


@pytest.mark.parametrize("extension", ["txt", "ansi", "svg", "html", "png", "json", "screen"])
def test_equal_screens_give_equal_files(tmp_path, extension):
    other = shot_of("\x1b]4;9;#010101\x07junk\x1b[H\x1b[2J" + SAMPLE)
    for name, each in (("a", shot), ("b", other)):
        each.save(tmp_path / f"{name}.{extension}")
    assert (tmp_path / f"a.{extension}").read_bytes() == (tmp_path / f"b.{extension}").read_bytes()


def test_low_contrast():
    screen = shot_of("fine \x1b[30;40mblack\x1b[0;34m blue\x1b[0;8m secret\x1b[0;30;40m   ──\x1b[0;7m ok", (1, 40))
    found = [(finding.text, finding.x, finding.theme) for finding in screen.low_contrast()]
    assert found == [("black", 5, "dark"), ("black", 5, "light"), ("blue", 11, "dark")]
    assert [round(finding.ratio, 2) for finding in screen.low_contrast(minimum=2)] == [1, 1]
    assert shot_of("\x1b[38;2;119;119;119;107mgrey").low_contrast()[0].ratio == pytest.approx(4.478, abs=0.001)
