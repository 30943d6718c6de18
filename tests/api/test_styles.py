"""A style is a value, and no cache changes a result."""

import io
import subprocess
import tracemalloc

import pytest
from support.display import Display, drawn
from support.live import Live
from support.oracle import clean_env

import colorlib
from colorlib import curses

LINK = "https://example.com/" + "a" * 900


def looks(cell):
    return cell.fg, cell.bg, cell.bold, cell.strike


@pytest.mark.parametrize(
    "disturb",
    [
        lambda colors, title: [colors.init_pair(pair, 3, 2) for pair in range(1, 300)],
        lambda colors, title: colors.free_pair(colorlib.PAIR_NUMBER(title)),
        lambda colors, title: colors.reset_color_pairs(),
        lambda colors, title: [colorlib.style((1, level // 256, level % 256)) for level in range(9000)],
    ],
)
def test_a_style_keeps_its_look(disturb):
    title = colorlib.style("#ffffff", "#000080", bold=True)
    display = Display("xterm-direct")
    display.window.addstr("a", title)
    display.shot()
    disturb(display.colors, title)
    display.window.addstr("b", title)
    shot = display.shot()
    assert looks(shot[0, 0]) == looks(shot[0, 1]) == ((255, 255, 255), (0, 0, 128), True, False)


def test_each_screen_fits_a_constant_to_its_terminal():
    warning = colorlib.style("#ff8700")
    for term, fg in (("xterm-direct", (255, 135, 0)), ("xterm-256color", 208), ("vt100", -1)):
        display = Display(term)
        display.colors.start_color()
        display.window.addstr("a")
        display.window.addstr("b", warning)
        shot = display.shot()
        assert [(shot[0, x].fg, shot[0, x].bg) for x in (0, 1)] == [(-1, -1), (fg, -1)]


def test_a_style_goes_through_every_call_that_takes_a_pair():
    def draw(window):
        look = colorlib.style("#010203", 4, bold=True, strike=True, link=LINK)
        pair = curses.pair_number(look)
        modes = look & ~curses.A_COLOR
        assert curses.color_pair(pair) == look & curses.A_COLOR
        assert curses.pair_content(pair) == ((1, 2, 3), 4)
        window.addch(ord("a") | look)
        assert window.inch(0, 0) == ord("a") | look
        window.addch(0, 1, curses.complexchar("b", modes, pair))
        window.attr_set(modes, pair)
        window.addstr("c")
        window.attroff(curses.A_ATTRIBUTES)
        window.attron(look)
        window.addstr("d")
        window.attrset(~curses.A_COLOR & look)
        window.addstr("e")
        window.chgat(0, 4, 1, look)
        window.hline(0, 5, "f", 1, look)
        with pytest.raises(ValueError, match="style"):
            curses.init_pair(pair, 1, 2)

    shot = drawn(draw, term="xterm-kitty")
    assert {(*looks(shot[0, x]), shot[0, x].link) for x in range(6)} == {((1, 2, 3), 4, True, True, LINK)}


def test_the_masks_can_be_printed():
    assert int(str(curses.A_COLOR)) | int(str(curses.A_ATTRIBUTES)) == curses.A_ATTRIBUTES


@pytest.mark.sweep
def test_endless_styles_take_no_more_memory():
    screen = colorlib.Screen("xterm-kitty", type("Sink", (), {"write": lambda self, data: None})(), (2, 20))

    def peak_of(numbers):
        tracemalloc.reset_peak()
        for number in numbers:
            screen.stdscr.addstr(0, 0, "a", colorlib.style(number.to_bytes(3, "big"), link=f"file:///{number}"))
            if number % 4 == 0:
                screen.stdscr.refresh()
        return tracemalloc.get_traced_memory()[1]

    tracemalloc.start()
    try:
        assert peak_of(range(12_000)) * 1.3 > peak_of(range(12_000, 36_000))
    finally:
        tracemalloc.stop()


def test_a_stored_style_has_its_look_in_another_process(tmp_path):
    display = Display("xterm-direct")
    display.window.addstr("a", colorlib.style("#123456", 1, strike=True))
    with open(tmp_path / "window", "wb") as file:
        display.window.putwin(file)
    (tmp_path / "show.py").write_text(
        "import curses, sys\ncurses.wrapper(lambda _: curses.getwin(open(sys.argv[1], 'rb')).getch())"
    )
    with colorlib.launch(tmp_path / "show.py", [tmp_path / "window"], term="xterm-direct") as app:
        assert looks(app.screenshot()[0, 0]) == ((0x12, 0x34, 0x56), 1, False, True)


def test_a_terminal_that_holds_the_pairs_lends_those_that_the_program_leaves():
    output = io.BytesIO()
    screen = colorlib.Screen("hp2397a", output, (2, 20))
    entry = screen._terminal.entry
    screen.stdscr.addstr("a", colorlib.style(1, 4))
    screen.stdscr.refresh()
    last = screen.colors.COLOR_PAIRS - 1
    assert entry.text("initp", last, 680, 0, 0, 0, 0, 680).encode() in output.getvalue()
    assert entry.text("scp", last).encode() + b"a" in output.getvalue()
    screen.colors.init_pair(last, 2, 0)
    screen.stdscr.refresh()
    assert entry.text("scp", last - 1).encode() + b"a" in output.getvalue()
    for fg in range(8):
        for bg in range(8):
            screen.stdscr.addstr(0, 0, "b", colorlib.style(fg, bg))
            screen.stdscr.refresh()
    assert any(entry.text("initp", pair, *[680] * 6).encode() in output.getvalue() for pair in range(1, last))


def test_text_from_before_start_color_gets_later_default_colours():
    display = Display()
    display.window.addstr("a", curses.A_BOLD)
    display.shot()
    display.colors.start_color()
    display.colors.assume_default_colors(1, 4)
    assert looks(display.shot()[0, 0]) == (1, 4, True, False)


class AnyCase(str):
    def __hash__(self):
        return hash(self.lower())

    def __eq__(self, other):
        return self.lower() == str(other).lower()


@pytest.mark.parametrize("texts", [(AnyCase("Q"), "q"), ("z", AnyCase("Z"))])
@pytest.mark.parametrize("call", ["addstr", "addch", "insstr", "insch"])
def test_equal_text_is_not_the_same_text(call, texts):
    display = Display()
    for y, text in enumerate(texts):
        getattr(display.window, call)(y, 0, text)
    assert display.shot().lines[:2] == list(map(str, texts))


@pytest.mark.parametrize(
    "call",
    [
        lambda window, one: window.addstr(0, 0, "a", 256 * one),
        lambda window, one: window.addch(0, 0, 65 * one),
        lambda window, one: window.addch(0, 0, "a", 256 * one),
        lambda window, one: window.hline(0, 0, 45 * one, 3),
        lambda window, one: window.box(0 * one, 0),
        lambda window, one: window.bkgd(32 * one),
        lambda window, one: curses.color_pair(True) and curses.color_pair(one),
        lambda window, one: curses.pair_number(True) or curses.pair_number(one),
    ],
)
def test_a_float_is_refused_after_the_equal_int_was_taken(call):
    def draw(window):
        call(window, 1)
        with pytest.raises(TypeError):
            call(window, 1.0)

    drawn(draw)


def reversed_cells(draw):
    def main(window):
        curses.init_pair(1, curses.COLOR_WHITE, curses.COLOR_BLUE)
        curses.init_pair(2, curses.COLOR_BLACK, curses.COLOR_CYAN)
        draw(window)

    shot = drawn(main, env={"NO_COLOR": "1"}, size=(4, 6))
    return ["".join("#" if shot[y, x].reverse else "." for x in range(6)) for y in range(4)]


@pytest.mark.parametrize("highlight", [curses.A_REVERSE, curses.A_STANDOUT, colorlib.COLOR_PAIR(2)])
def test_without_colour_a_dialog_shows_its_chosen_row(highlight):
    def with_background(window):
        window.refresh()
        dialog = curses.newwin(2, 4, 1, 1)
        dialog.bkgd(" ", curses.color_pair(1))
        dialog.addstr(0, 0, "item", highlight)
        dialog.refresh()

    def painted(window):
        for y in range(3):
            window.addstr(y, 1, "item", highlight if y == 1 else curses.color_pair(1))

    assert reversed_cells(with_background) == ["......", "......", ".####.", "......"]
    assert reversed_cells(painted) == [".####.", "......", ".####.", "......"]


def test_without_colour_bars_that_only_touch_stay_reversed():
    def draw(window):
        window.addstr(0, 0, "title ", curses.color_pair(1))
        window.addstr(1, 0, "chosen", curses.color_pair(2))
        window.addstr(3, 0, "ab", curses.color_pair(1) | curses.A_REVERSE)

    assert reversed_cells(draw) == ["######", "######", "......", "##...."]


@pytest.mark.parametrize(
    "capabilities",
    [
        r"setf24=\E[38;2;%p1%{65536}%/%d;%p1%{256}%/%{255}%&%d;%p1%{255}%&%dm, setb24=\E[48;2;%p1%dm",
        r"setrgbf=\E[38:2::%p1%d:%p2%d:%p3%dm, setrgbb=\E[48:2::%p1%d:%p2%d:%p3%dm",
    ],
)
def test_an_entry_with_its_own_24_bit_capabilities_is_exact(tmp_path, monkeypatch, capabilities):
    (tmp_path / "source").write_text(f"home-made|made at home,\n {capabilities}, use=xterm-256color,\n")
    subprocess.run(["tic", "-x", "-o", tmp_path, tmp_path / "source"], check=True, env=clean_env())
    monkeypatch.setenv("TERMINFO", str(tmp_path))
    display = Display("home-made")
    display.window.addstr("a", colorlib.style("#ff8801", "#010203"))
    assert looks(display.shot()[0, 0])[:2] == ((255, 136, 1), (1, 2, 3))


def test_setal_colours_an_underline():
    display = Display("vte-256color")
    display.window.addstr("a", colorlib.style(underline=True, underline_color="red"))
    assert display.shot()[0, 0].underline_color == (255, 0, 0)


def test_only_the_colours_that_were_changed_are_reset(script):
    source = """
        import curses
        print("\\x1b]4;1;#bf616a\\x07", flush=True)
        curses.wrapper(lambda window: curses.init_color(200, 1000, 500, 0))
    """
    with Live(script(source)) as live:
        assert live.finish() == 0
        assert live.emulator.palette == {1: (0xBF, 0x61, 0x6A)}


def test_getwin_refuses_a_background_of_several_characters():
    def draw(window):
        file = io.BytesIO()
        window.putwin(file)
        damaged = file.getvalue().replace(b'"background":[" "', b'"background":["abc"')
        with pytest.raises(curses.error, match="more than one character"):
            curses.getwin(io.BytesIO(damaged))

    drawn(draw)
