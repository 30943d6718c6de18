"""Styles combine, inherit from their window, and can be laid over what is drawn."""

import io
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.display import Display, drawn

import colorlib
from colorlib import curses, fade, restyle, style

ORANGE = (255, 136, 0)
NAVY = (0, 51, 102)
PAGE = (32, 32, 64)
LINK = "https://example.com/"
SAMPLES = Path(__file__).parent.with_name("samples")

EXACT = st.tuples(*[st.integers(0, 255)] * 3)
COLORS = st.none() | st.integers(-1, 255) | EXACT
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "fg": COLORS,
        "bg": COLORS,
        "underline": st.sampled_from([True, "single", "double", "curly", "dotted", "dashed"]),
        "underline_color": st.integers(0, 255) | EXACT,
        "link": st.sampled_from([LINK, "file:///a"]),
        **dict.fromkeys(("bold", "dim", "italic", "blink", "reverse", "strike"), st.just(True)),
    },
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(first=OPTIONS, second=OPTIONS, third=OPTIONS)
def test_or_merges_the_options(first, second, third):
    merged = style(**first) | style(**second) | style(**third)
    assert merged == style(**first | second | third)
    assert eval(repr(merged)) == pickle.loads(pickle.dumps(merged)) == merged


def cell_in(attribute):
    return drawn(lambda window: window.addstr("x", attribute()), term="xterm-direct")[0, 0]


@pytest.mark.parametrize(
    "attribute",
    [
        lambda: curses.A_BOLD | style(ORANGE) | style(bg=NAVY),
        lambda: style(ORANGE, bold=True) + style(bg=NAVY),
        lambda: (style(ORANGE, bold=True, dim=True) & ~curses.A_DIM) | int(style(bg=NAVY)),
        lambda: int(style(ORANGE, "red")) | style(bg=NAVY, bold=True),
    ],
)
def test_a_style_stays_one_through_integers(attribute):
    cell = cell_in(attribute)
    assert (cell.fg, cell.bg, cell.bold, cell.dim) == (ORANGE, NAVY, True, False)


def test_a_style_is_an_int():
    warm = style(ORANGE, underline="curly")
    assert (int(str(warm)), f"{warm:x}", {int(warm): 1}[warm]) == (warm, hex(warm)[2:], 1)
    assert warm | curses.A_UNDERLINE == warm
    assert (warm.fg, warm.bg, style(None).fg, style(3).fg) == (ORANGE, "inherit", -1, 3)
    with pytest.raises(TypeError):
        warm | 1.0


def test_a_pair_stands_for_its_present_colours():
    def draw(window):
        for background in (3, 5):
            curses.init_pair(1, 2, background)
            window.addch(ord("x") | curses.color_pair(1) | style(ORANGE))
        window.addch(0, 2, window.inch(0, 0) | style(bg=NAVY))

    shot = drawn(draw, term="xterm-direct")
    assert [(shot[0, x].char, shot[0, x].bg) for x in range(3)] == [("x", 3), ("x", 5), ("x", NAVY)]
    assert shot[0, 1].fg == ORANGE
    with pytest.raises(curses.error, match="current screen"):
        colorlib.COLOR_PAIR(1) | style(ORANGE)


DRAWING_CALLS = {
    "addstr": lambda window, attr: window.addstr(0, 0, "x", attr),
    "addch": lambda window, attr: window.addch(0, 0, "x", attr),
    "insstr": lambda window, attr: window.insstr(0, 0, "x", attr),
    "insch": lambda window, attr: window.insch(0, 0, "x", attr),
    "hline": lambda window, attr: window.hline(0, 0, "x", 2, attr),
    "chgat": lambda window, attr: window.chgat(0, 0, 1, attr),
    "attron": lambda window, attr: (window.attron(attr), window.addstr("x")),
    "attrset": lambda window, attr: (window.attrset(attr), window.addstr("x")),
    "restyle": lambda window, attr: restyle(window, 0, 0, 1, 1, lambda old: attr),
}


@pytest.mark.parametrize("call", DRAWING_CALLS)
@pytest.mark.parametrize(("options", "background"), [({}, PAGE), ({"bg": None}, -1), ({"bg": -1}, -1)])
def test_a_colour_that_is_left_out_is_the_backgrounds(call, options, background):
    display = Display("xterm-direct")
    display.window.bkgd(" ", style("#eeeeee", PAGE))
    DRAWING_CALLS[call](display.window, style(ORANGE, **options))
    assert (display.shot()[0, 0].fg, display.shot()[0, 0].bg) == (ORANGE, background)


def test_the_windows_attribute_counts_where_a_call_adds_to_it():
    display = Display("xterm-direct")
    display.window.bkgd(" ", style("#eeeeee", PAGE))
    display.window.attrset(style(bg=NAVY))
    display.window.addch("a", style(ORANGE))
    display.window.addstr("b", style(ORANGE))
    assert [display.shot()[0, x].bg for x in (0, 1)] == [NAVY, PAGE]


def test_what_was_inherited_follows_the_background_and_its_pair():
    display = Display("xterm-direct")
    window = display.window
    window.bkgd(" ", style("#eeeeee", PAGE))
    window.addstr("a", style(ORANGE))
    window.addstr("b", style(ORANGE, PAGE))
    assert window.inch(0, 0) == ord("a") | style(ORANGE, PAGE)
    display.colors.init_pair(1, 7, 4)
    window.bkgd(" ", colorlib.COLOR_PAIR(1))
    assert [display.shot()[0, x].bg for x in (0, 1)] == [4, PAGE]
    display.colors.init_pair(1, 7, 2)
    assert [display.shot()[0, x].bg for x in (0, 1)] == [2, PAGE]


def stored_window(window):
    small = curses.newwin(1, 4)
    small.bkgd(" ", style("#eeeeee", PAGE))
    small.addstr("a", style(ORANGE))
    small.attrset(style(3))
    small.refresh()
    small.putwin(file := io.BytesIO())
    return file.getvalue()


def test_the_newest_sample_is_what_putwin_writes(launch):
    assert launch(stored_window).return_value == (SAMPLES / "version-5.window").read_bytes()


@pytest.mark.parametrize(("window_version", "dump_version"), [(4, 3), (5, 4)])
def test_the_samples_with_inherited_colours_load_whole(window_version, dump_version):
    def from_window(window):
        window.refresh()
        small = curses.getwin(io.BytesIO((SAMPLES / f"version-{window_version}.window").read_bytes()))
        small.addstr("b")
        small.bkgd(" ", style("#eeeeee", NAVY))
        small.refresh()

    def from_dump(window):
        window.refresh()
        curses.scr_restore(SAMPLES / f"version-{dump_version}.dump")
        curses.doupdate()

    shot = drawn(from_window, term="xterm-direct")
    assert [(shot[0, x].fg, shot[0, x].bg) for x in (0, 1)] == [(ORANGE, NAVY), (3, NAVY)]
    assert shot[0, 3].bg == NAVY
    shot = drawn(from_dump, term="xterm-direct")
    assert (shot[0, 0].char, shot[0, 0].fg, shot[0, 0].bg) == ("a", ORANGE, PAGE)


def test_restyle_keeps_what_is_under_it():
    display = Display("xterm-kitty")
    window = display.window
    window.addstr("a日b", style(ORANGE, link=LINK))
    window.addch(curses.A_ALTCHARSET | ord("q"))
    restyle(window, 0, 2, 1, 99, style(bg=NAVY, bold=True))
    shot = display.shot()
    assert [shot[0, x].bg for x in range(5)] == [-1, NAVY, NAVY, NAVY, NAVY]
    assert (shot[0, 3].fg, shot[0, 3].link, shot[0, 3].bold, shot.cursor) == (ORANGE, LINK, True, (0, 5))
    seen = []
    restyle(window, 0, 0, 6, 20, lambda old: seen.append(old) or style(2))
    assert len(seen) == len(set(seen)) == 5
    assert display.shot().lines[0] == "a日b─"


@pytest.mark.parametrize(
    ("arguments", "kind"),
    [
        ((9, 0, 1, 1, 0), curses.error),
        ((0, 0, -1, 1, 0), ValueError),
        ((0, 0, 1, 1, "red"), TypeError),
        ((0, 0, 1, 1, str), TypeError),
    ],
)
def test_restyle_refuses(arguments, kind):
    with pytest.raises(kind):
        restyle(Display().window, *arguments)


def faded(window):
    window.addstr("a", style(1))
    window.addstr("b")
    window.addstr("c", style(ORANGE, NAVY))
    fade(window)


def test_fade_goes_by_the_terminals_own_colours():
    theme = colorlib.THEMES["solarized-light"]
    shot = drawn(faded, term="xterm-direct", theme=theme)
    wanted = [theme.palette[1], theme.foreground, colorlib.rgb(ORANGE)]
    assert [shot[0, x].fg for x in range(3)] == [color.mix(theme.background) for color in wanted]
    assert [shot[0, x].bg for x in range(3)] == [-1, -1, colorlib.rgb(NAVY).mix(theme.background)]


def test_fade_dims_where_it_cannot_mix():
    silent = Display("xterm-direct")
    faded(silent.window)
    for shot in (silent.shot(), drawn(faded, term="xterm-16color"), drawn(faded, term="linux")):
        assert (shot[0, 0].fg, shot[0, 0].dim, shot[0, 1].dim) == (1, True, True)


def test_colours_mix_in_oklab():
    assert colorlib.rgb("#ff0000").mix("#0000ff") == pytest.approx((0x8C, 0x53, 0xA2), abs=1)
    assert colorlib.gradient(["black", "white", ORANGE], 5)[::2] == [(0, 0, 0), (255, 255, 255), ORANGE]
    assert all(colorlib.rgb(number).mix(number, 0.3) == colorlib.rgb(number) for number in range(256))
    for wrong in (lambda: colorlib.rgb(-1), lambda: colorlib.rgb(1).mix(2, 50), lambda: colorlib.gradient([], 2)):
        with pytest.raises(ValueError):
            wrong()


@pytest.mark.parametrize(
    ("options", "depth"),
    [
        ({"env": {"COLORTERM": "truecolor"}}, 1 << 24),
        ({}, 256),
        ({"term": "linux", "adapt": True}, 8),
        ({"term": "vt100", "adapt": True}, 0),
        ({"env": {"NO_COLOR": "1"}}, 0),
    ],
)
@pytest.mark.parametrize("wrapper", [True, False])
def test_the_depth(launch, options, depth, wrapper):
    assert launch(lambda *window: colorlib.depth(), wrapper=wrapper, **options).return_value == depth


def test_the_terminals_sixteen(launch):
    colors = launch(lambda window: colorlib.terminal_colors(), theme="nord", term="xterm").return_value
    nord = colorlib.THEMES["nord"]
    assert (*colors, colors.palette) == (nord.foreground, nord.background, nord.palette)


def test_the_width_of_what_add_ansi_draws():
    assert colorlib.width("\x1b[31m日b\x1b[m\nlonger\r\x1b[Kx", ansi=True) == 3


@pytest.mark.parametrize(
    "call", ["style('orange')", "enable(paste=True)", "add_ansi(window, 0, 0, 'x')", "fade(window)"]
)
def test_a_call_on_the_stdlibs_screen_names_install(launch, call):
    source = f"import curses, colorlib; curses.wrapper(lambda window: colorlib.{call})"
    app = launch(command=[sys.executable, "-c", source])
    assert app.wait_for_exit() == 1 and "colorlib.install()" in app.output


def test_a_screen_of_ours_beside_the_stdlibs_takes_styles(launch):
    source = "import curses, colorlib, io; own = colorlib.Screen('xterm', io.BytesIO(), (2, 9)); curses.wrapper(lambda _: colorlib.style(1))"
    assert launch(command=[sys.executable, "-c", source]).wait_for_exit() == 0


def test_a_style_can_be_sent_to_another_process():
    style("#123456")
    source = "import colorlib, pickle, sys; sys.stdout.buffer.write(pickle.dumps(colorlib.style('#0000fe')))"
    assert pickle.loads(subprocess.check_output([sys.executable, "-c", source])) == style("#0000fe")
