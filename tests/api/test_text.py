"""`Text`, `add_text`, and the one reader of other programs' output."""

import pickle
import random
import re
import tracemalloc

import pytest
from support.display import Display, drawn, shot_of

import colorlib
from colorlib import Text, add_ansi, add_text, curses, restyle, rgb, style, truncate, width

WARM = style("#ff8800")
LINKED = style(4, link="https://example.com/")
SELECTED = style(bg="#44475a")
FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"
WORDS = ["a", "word", "lengthier", "日本語", "e\u0301te\u0301", "x" * 30, " ", "  ", " ", "\n", "\t", "\x01"]


def random_text(rng):
    return Text(*((rng.choice(WORDS), rng.choice([0, WARM, LINKED])) for _ in range(rng.randrange(25))))


def test_it_is_a_value():
    text = Text("disk ", ("full", WARM)) + "!"
    assert (str(text), len(text), "full" in text) == ("disk full!", 10, True)
    assert text == "d" + Text(("isk ", 0), ("", LINKED), ("fu", int(WARM)), (Text("ll"), WARM), "!")
    assert text != Text("disk full!")
    assert {text: 1}[pickle.loads(pickle.dumps(text))] == 1
    assert eval(repr(text)) == text
    with pytest.raises(TypeError, match="a part"):
        Text(["a", WARM])


@pytest.mark.parametrize("seed", range(20))
def test_it_slices_as_a_str_does(seed):
    rng = random.Random(seed)
    text = random_text(rng)
    place = slice(rng.randint(-40, 40), rng.randint(-40, 40), rng.choice([None, None, 2, -1]))
    assert str(text[place]) == str(text)[place]
    assert text[place] == Text(*list(text)[place])


@pytest.mark.parametrize(
    ("chars", "cols", "rows"),
    [
        ("one two three", 7, ["one two", "three"]),
        ("  one two\n\n  three\r\n", 6, ["  one", "two", "", "  three"[2:], ""]),
        ("a bbbbbbbbb", 4, ["a bb", "bbbb", "bbb"]),
        ("one      two  ", 5, ["one", "two  "]),
        ("one      ", 4, ["one"]),
        ("日本語", 3, ["日", "本", "語"]),
        ("日本", 1, ["日", "本"]),
        ("abe\u0301f", 3, ["abe\u0301", "f"]),
        ("abc \u0301", 3, ["abc", " \u0301"]),
        ("a\tb\tc", 10, ["a\tb", "c"]),
        ("", 5, [""]),
    ],
)
def test_wrapping(chars, cols, rows):
    assert list(map(str, Text(chars).wrap(cols))) == rows


@pytest.mark.parametrize("seed", range(100))
def test_wrapping_loses_only_spaces(seed):
    rng = random.Random(seed)
    text = random_text(rng)
    cols = rng.randint(2, 20)
    rows = text.wrap(cols)
    assert max(map(width, rows)) <= cols
    assert [each for row in rows for each in row if str(each).strip(" \t")] == [
        each for each in text if str(each).strip(" \t\n")
    ]
    words = [word for row in rows for word in re.split("[ \t]", str(row))]
    assert all(word in words for word in re.split("[ \t\n]", str(text)) if 0 < width(word) <= cols)


def test_it_counts_as_the_current_screen_does(launch):
    def main(window):
        return [str(row) for row in Text(FAMILY * 3).wrap(4)], width(Text(FAMILY))

    assert launch(main, term="xterm-ghostty", adapt=True).return_value == ([FAMILY * 2, FAMILY], 2)


def test_a_highlight_is_laid_over_each_match():
    text = Text("a.", ("b a", WARM), ".b")
    assert text.highlight("a.b", SELECTED) == Text(
        ("a.", SELECTED), ("b", WARM | SELECTED), (" ", WARM), ("a", WARM | SELECTED), (".b", SELECTED)
    )
    assert text.highlight(re.compile("x*"), SELECTED) == text.highlight("", SELECTED) == text


def test_the_ellipsis_has_the_style_of_what_it_replaces():
    assert truncate(Text("ab", ("cdef", WARM)), 3) == Text("ab", ("…", WARM))
    assert truncate(Text("日本語"), 4, "...") == Text("...")


@pytest.mark.parametrize("char", ["a", "日", "e\u0301"])
def test_cutting_a_long_text_takes_little_memory(char):
    long = char * 2_000_000
    text = Text((long, WARM))
    window = Display().window
    add_text(window, 0, 0, Text((char, WARM)))
    tracemalloc.start()
    try:
        assert width(truncate(long, 80)) in (79, 80) and width(truncate(text, 80)) in (79, 80)
        add_text(window, 0, 0, text)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("arguments", "options", "lines", "after"),
    [
        ((1, 2, "a long name"), {}, ["", "  a lon…"], 8),
        ((0, -2, "abcd"), {}, ["cd", ""], 2),
        ((0, -1, "日本"), {}, [" 本", ""], 3),
        ((0, 5, "日本", 9), {}, ["     日", ""], 9),
        ((-1, 1, "a\nb\r\nc\nlong"), {}, [" b", " c"], 5),
        ((0, 0, "ab", 7), {"align": "center"}, ["  ab", ""], 4),
        ((0, 0, "abcdef", 4), {"ellipsis": ""}, ["abcd", ""], 4),
        ((0, 0, "ab"), {"align": "right"}, ["      ab", ""], 8),
        ((0, 99, "ab"), {}, ["", ""], 99),
        ((0, 0, "ab", -3), {}, ["", ""], 0),
        ((0, 0, "\x1b\r\0\udc80\u202e"), {}, ["^[^M^@\ufffd\ufffd", ""], 8),
        ((0, -3, "ab\tc"), {}, ["     c", ""], 6),
    ],
)
def test_no_place_and_no_length_is_an_error(arguments, options, lines, after):
    display = Display(size=(2, 8))
    display.window.move(1, 1)
    assert add_text(display.window, *arguments, **options) == after
    assert (list(display.shot().lines), display.window.getyx()) == (lines, (1, 1))


def behind(cell):
    return cell.fg_rgb if cell.reverse else cell.bg_rgb


@pytest.mark.parametrize(
    "paint",
    [
        lambda window: restyle(window, 0, 0, 1, 3, SELECTED),
        lambda window: window.addstr("   ", curses.A_REVERSE),
        lambda window: window.addstr("   ", WARM | curses.A_REVERSE),
        lambda window: window.addstr("   ", curses.color_pair(1)),
        lambda window: window.addstr("███", WARM),
        lambda window: window.addstr("███"),
    ],
)
@pytest.mark.parametrize("label", ["ab日c", Text(("ab日c", style("#00ff00")))])
def test_a_label_makes_no_hole(paint, label):
    def draw(window):
        curses.use_default_colors()
        curses.init_pair(1, 7, 4)
        for y in (1, 0):
            paint(window.derwin(1, 9, y, 0))
        add_text(window, 0, 1, label)

    shot = drawn(draw, term="xterm-direct")
    bar = shot[1, 1].fg_rgb if shot[1, 1].char == "█" else behind(shot[1, 1])
    assert [behind(shot[0, x]) == bar for x in (1, 2, 3, 5)] == [True, True, False, False]
    if isinstance(label, Text):
        assert (shot[0, 1].bg if shot[0, 1].reverse else shot[0, 1].fg) == (0, 255, 0)


def test_what_was_left_out_follows_the_background():
    display = Display("xterm-kitty")
    display.window.bkgd(" ", style("white", "navy"))
    add_text(display.window, 0, 0, Text(("a", LINKED)))
    display.window.bkgd(" ", style("black", "gold"))
    assert (display.shot()[0, 0].bg, display.shot()[0, 0].link) == (rgb("gold"), "https://example.com/")


CONTROLS = "31m 44m 1;4m 38;2;1;2;3m m K 1K 2K 3b 2A B 3C 2D 4G 2X @ 2;3H s u"
PIECES = ["a", "word", "日", "e\u0301", " ", "\r", "\n", "\n", "\t", *("\x1b[" + each for each in CONTROLS.split())]


@pytest.mark.parametrize("seed", range(150))
def test_the_reader_shows_what_the_emulator_does(seed):
    rng = random.Random(seed)
    output = "".join(rng.choices(PIECES, k=20))

    def shown(draw, cols):
        display = Display("xterm-kitty", (30, cols))
        draw(display.window)
        return seen(display.shot())

    def seen(shot):
        cells = [shot[y, x] for y in range(30) for x in range(shot.size[1])]
        return [(cell.char, cell.bg, cell.underline, cell.char.strip() and cell.fg) for cell in cells if cell.char]

    def wanted(cols):
        return seen(shot_of(output.replace("\n", "\r\n"), (30, cols)))

    assert shown(lambda window: add_ansi(window, 0, 0, output), 9) == wanted(9)
    assert shown(lambda window: add_ansi(window, 0, 0, output, 90), 90) == wanted(90)
    # A text has no right edge to erase up to.
    if "K" not in output:
        assert shown(lambda window: add_text(window, 0, 0, Text.from_ansi(output)), 90) == wanted(90)


def test_a_very_long_line_stays_one():
    text = Text.from_ansi("\x1b[31m" + "x" * 25_000 + "\x1b[m\nend\n")
    assert text == Text(("x" * 25_000, style(1)), "\nend\n")
    assert colorlib.width("x" * 25_000, ansi=True) == 25_000
