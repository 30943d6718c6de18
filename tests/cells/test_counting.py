"""Counting by clusters in windows, in the emulator and in files; and measuring text."""

import io
import random
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image, ImageFont
from support.display import drawn

import colorlib
from colorlib import Screenshot, curses
from colorlib.curses.textpad import Textbox

SAMPLES = Path(__file__).parent.parent / "samples"
WARNING = "\u26a0\ufe0f"
FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
FLAG = "\U0001f1eb\U0001f1f7"
CLUSTERS = [WARNING, FAMILY, FLAG, "1\ufe0f\u20e3", "\U0001f44d\U0001f3fd", "न्दी"]
JOINING = {"term": "xterm-ghostty", "adapt": True}


def result(main, **options):
    with colorlib.launch(main, **options) as app:
        return app.return_value


@pytest.mark.parametrize("cluster", CLUSTERS, ids=ascii)
@pytest.mark.parametrize("way", ["whole", "addch", "addstr", "bytes", "one addch"])
def test_a_cluster_is_one_cell_however_it_is_drawn(cluster, way):
    def draw(window):
        parts = {"whole": [cluster], "bytes": cluster.encode(), "one addch": [cluster]}.get(way, cluster)
        window.move(0, 3)
        for part in parts:
            (window.addstr if way in ("whole", "addstr") else window.addch)(part)
        window.addstr("|")
        assert window.instr(0, 3).decode().rstrip() == cluster + "|"

    shot = drawn(draw, **JOINING)
    assert (shot[0, 3].char, shot[0, 3].width, shot.find("|")) == (cluster, 2, (0, 5))


@pytest.mark.parametrize("term", ["xterm-ghostty", "xterm-kitty", "foot", "wezterm"])
def test_a_cluster_wraps_and_is_inserted_whole(term):
    def draw(window):
        window.addstr(0, 7, WARNING + "a")
        window.addstr(2, 0, "b")
        window.insstr(2, 0, FAMILY)

    shot = drawn(draw, term=term, adapt=True, size=(4, 8))
    assert (shot.lines[:3], shot.find("b")) == (["", WARNING + "a", FAMILY + "b"], (2, 2))


def test_a_textbox_edits_by_clusters():
    with colorlib.launch(lambda window: Textbox(window.derwin(1, 20, 0, 0), True).edit(), **JOINING) as app:
        app.type("ab")
        app.press("left")
        app.type(FAMILY + WARNING + FLAG)
        assert app.screenshot().lines[0] == f"a{FAMILY}{WARNING}{FLAG}b"
        app.press("left", "backspace", "enter")
        assert app.return_value == f"a{FAMILY}{FLAG}b "


def stored_window(window):
    pad = curses.newpad(1, 12)
    pad.addstr(FAMILY + WARNING, colorlib.style("#ff8800", None, strike=True))
    pad.addstr("|")
    return pad


@pytest.mark.parametrize("is_sample", [True, False])
def test_a_stored_window_keeps_its_clusters_and_its_styles(is_sample):
    def write(window):
        stored_window(window).putwin(file := io.BytesIO())
        return file.getvalue()

    stored = (SAMPLES / "version-3.window").read_bytes() if is_sample else result(write, **JOINING)

    def read(window):
        curses.getwin(io.BytesIO(stored)).refresh(0, 0, 0, 0, 0, 11)
        curses.newpad(1, 1).getch()

    shot = drawn(read, **JOINING)
    assert (shot.lines[0], shot.find("|"), shot[0, 0].fg) == (FAMILY + WARNING + "|", (0, 4), (255, 136, 0))


def test_a_screen_dump_keeps_them_too():
    def read(window):
        window.refresh()
        curses.scr_restore(SAMPLES / "version-2.dump")
        curses.doupdate()

    shot = drawn(read, size=(2, 12), **JOINING)
    assert (shot.find("|"), shot[0, 2].char, shot[0, 2].strike) == ((0, 4), WARNING, True)


@pytest.mark.parametrize("extension", ["screen", "json"])
def test_the_samples_of_version_4_load_whole(extension):
    def draw(window):
        window.addstr(f"{FAMILY}{WARNING}\u231a\ufe0ee\u0301|")

    sample = SAMPLES / f"version-4.{extension}"
    shot = drawn(draw, size=(2, 16), **JOINING)
    assert (Screenshot.load(sample), Screenshot.load(sample).export(extension)) == (shot, shot.export(extension))
    assert Screenshot.load(sample)[0, 2].width == 2


@pytest.mark.posix
@pytest.mark.parametrize(
    ("term", "prefix", "column"),
    [
        ("xterm-ghostty", "", 2),
        ("xterm-ghostty", "\x1b[?2027l", 6),
        ("xterm-kitty", "\x1b[?2027l", 2),
        ("xterm", "\x1b[?2027h", 6),
    ],
)
def test_the_emulator_counts_as_its_type_does(launch, term, prefix, column):
    assert launch(command=["printf", prefix + FAMILY + "|"], term=term).wait_for("|").find("|") == (0, column)


def test_on_xterm_an_emoji_stays_in_the_last_column():
    shot = drawn(lambda window: window.addstr(0, 7, FLAG + WARNING), size=(2, 10))
    assert shot.lines[0] == " " * 7 + FLAG + WARNING


@pytest.mark.parametrize("options", [{}, JOINING], ids=["by code points", "by clusters"])
def test_width_is_what_addstr_takes_and_truncate_fits(options):
    def main(window):
        rng = random.Random(0)
        for _ in range(300):
            text = "".join(rng.choices([*CLUSTERS, *"a 日\t\x01\u0301\u200b\x85"], k=rng.randrange(8)))
            window.erase()
            window.addstr(text)
            assert colorlib.width(text) == window.getyx()[1], ascii(text)
            cols = rng.randrange(12)
            cut = colorlib.truncate(text, cols)
            assert colorlib.width(cut) <= cols
            assert cut == text or (colorlib.width(text) > cols and text.startswith(cut.removesuffix("…")))
        return colorlib.truncate("a" + FAMILY * 2, 4, "")

    assert result(main, **options) == "a" + (FAMILY if options else FAMILY[:2])


def test_text_without_clusters_does_not_import_wcwidth():
    source = """
import io, sys, colorlib
from colorlib.cells.counting import by_clusters
window = colorlib.Screen("xterm-256color", io.BytesIO(), (2, 30)).stdscr
window.addstr("日本語 \\u26a0\\ufe0f")
window.refresh()
by_clusters("日本語 \\U0001f600 é")
assert "wcwidth" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", source], check=True)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("one\r\r\ntwo\r\r\n", ["one", "two"]),
        ("one\r\x1b[0m\ntwo", ["one", "two"]),
        ("downloading 50%\r\x1b[Kdone", ["done", ""]),
        ("downloading\x1b[2K\x1b[Gok\n10%\b\b\b99%", ["ok", "99%"]),
        ("日本\rx\na\x1b[3Cb\tc", ["x 本", "a   b   c"]),
    ],
)
def test_add_ansi_shows_what_a_terminal_would(text, lines):
    assert drawn(lambda window: colorlib.add_ansi(window, 0, 0, text)).lines[:2] == lines


def test_add_ansi_with_cols_stays_inside_a_box():
    def draw(window):
        window.box()
        colorlib.add_ansi(window, 1, 1, "\x1b[31m\x1b[Klong line\nabcd日\n50%\r\x1b[Kok\n", cols=5)

    shot = drawn(draw, size=(5, 7))
    assert (shot.lines[1:], shot[2, 1].fg) == (["│long │", "│abcd │", "│ok   │", "└─────┘"], 1)


def ink_columns(shot, path):
    shot.save(path)
    return Image.open(path).convert("L").getbbox()[2] / 18


@pytest.mark.posix
@pytest.mark.parametrize("options", [{}, JOINING], ids=["by code points", "by clusters"])
def test_pictures_draw_a_cluster_whole(options, tmp_path):
    shot = drawn(lambda window: window.addstr(FAMILY), size=(1, 10), **options)
    assert FAMILY in shot.export("svg")
    assert FAMILY in shot.export("html")
    assert 1 < ink_columns(shot, tmp_path / "family.png") <= 2


def test_a_machine_that_cannot_shape_says_what_to_install():
    from colorlib.screenshot.formats import fonts

    font = ImageFont.load_default(10)
    font.layout_engine = ImageFont.Layout.BASIC
    with pytest.raises(ValueError, match="libfribidi0"):
        fonts.shapable(FLAG, font)
