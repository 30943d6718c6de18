"""The colour calls that the stdlib lacks, and the deliberate differences from those that it has."""

import io
import tracemalloc

import pytest
from support.display import Display, drawn
from support.live import Live

import colorlib
from colorlib import COLOR_PAIR, PAIR_NUMBER, curses


def started(term="xterm-256color", **options):
    display = Display(term, **options)
    display.colors.start_color()
    return display


def colors_at(shot, y=0, x=0):
    return shot[y, x].fg, shot[y, x].bg


@pytest.mark.parametrize("pair", [255, 256, 257, 32768, 65535])
def test_every_pair_works_through_color_pair(pair):
    def draw(window):
        curses.init_extended_pair(pair, 200, 17)
        window.addstr("λ", curses.color_pair(pair) | curses.A_ITALIC)
        assert curses.pair_number(window.inch(0, 0)) == pair
        assert window.inch(0, 0) & curses.A_COLOR == curses.color_pair(pair) == COLOR_PAIR(pair)
        assert curses.extended_pair_content(pair) == (200, 17)

    shot = drawn(draw)
    assert (*colors_at(shot), shot[0, 0].italic) == (200, 17, True)


def test_alloc_pair_shares_the_table_and_evicts_the_oldest():
    colors = started("xterm").colors
    colors.use_default_colors()
    colors.init_pair(2, 7, 7)
    assert colors.alloc_pair(7, 7) == colors.find_pair(7, 7) == 2
    others = [(fg, bg) for fg in range(-1, 8) for bg in range(7)]
    assert [colors.alloc_pair(*pair) for pair in others[:62]] == [1, *range(3, 64)]
    assert [colors.alloc_pair(*pair) for pair in (others[62], (0, 7), (1, 7))] == [2, 1, 3]
    assert colors.find_pair(7, 7) == colors.find_pair(*others[0]) == -1


def test_find_pair_follows_redefinition_and_duplicates():
    colors = started().colors
    for pair in (5, 6, 7):
        colors.init_pair(pair, 1, 2)
    found = [colors.find_pair(1, 2)]
    for change in (
        lambda: colors.init_pair(5, 3, 4),
        lambda: colors.free_pair(6),
        lambda: colors.free_pair(7),
    ):
        change()
        found.append(colors.find_pair(1, 2))
    assert found == [5, 6, 7, -1]
    assert colors.alloc_pair(9, 9) in (6, 7)


@pytest.mark.parametrize(
    ("pair", "problem"), [(3, curses.error), (0, curses.error), (-1, ValueError), (64, ValueError)]
)
def test_free_pair_of_a_pair_not_in_use(pair, problem):
    with pytest.raises(problem):
        started("xterm").colors.free_pair(pair)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda colors: colors.init_pair(1, 3, 4), (3, 4)),
        (lambda colors: colors.free_pair(1), (7, 0)),
        (lambda colors: [colors.alloc_pair(fg, bg) for fg in range(8) for bg in range(8)], (7, 7)),
        (lambda colors: colors.reset_color_pairs(), (0, 0)),
    ],
    ids=["redefined", "freed", "evicted", "reset"],
)
def test_a_changed_pair_repaints_its_cells(change, expected):
    display = started("xterm")
    display.window.addstr("a", COLOR_PAIR(display.colors.alloc_pair(1, 2)))
    assert colors_at(display.shot()) == (1, 2)
    change(display.colors)
    assert colors_at(display.shot()) == expected


def test_a_pair_defined_late_repaints_and_one_past_the_limit_is_pair_zero():
    display = started("xterm")
    display.window.addstr("a", COLOR_PAIR(1))
    display.window.addstr("b", COLOR_PAIR(200))
    assert [colors_at(display.shot(), 0, x) for x in (0, 1)] == [(0, 0), (7, 0)]
    display.colors.init_pair(1, 2, 3)
    assert colors_at(display.shot()) == (2, 3)


def test_assume_default_colors_paints_pair_zero_and_minus_one():
    display = started()
    display.colors.assume_default_colors(3, 4)
    display.colors.init_pair(1, -1, 2)
    display.window.addstr("a", COLOR_PAIR(1))
    assert [colors_at(display.shot(), 0, x) for x in (0, 5)] == [(3, 2), (3, 4)]
    assert display.colors.pair_content(0) == (3, 4)


def test_endwin_gives_the_palette_back_and_refresh_sets_it_again():
    display = started()
    display.colors.init_color(1, 1000, 0, 200)
    assert display.emulator.palette == {1: (255, 0, 51)}
    display.screen.endwin()
    assert display.emulator.palette == {}
    display.shot()
    assert display.emulator.palette == {1: (255, 0, 51)}


def test_attr_methods():
    display = started()
    window = display.window
    window.attr_set(curses.A_BOLD, 300)
    window.attr_on(curses.A_DIM)
    window.attr_off(curses.A_BOLD)
    assert window.attr_get() == (curses.A_DIM, 300)
    window.color_set(4)
    window.addstr("a")
    assert (PAIR_NUMBER(window.inch(0, 0)), window.attr_get()) == (4, (curses.A_DIM, 4))


def test_messages_name_the_cause():
    colors = Display("xterm").colors
    with pytest.raises(ValueError, match=r"call start_color\(\) first"):
        colors.init_pair(1, 1, 1)
    colors.start_color()
    with pytest.raises(ValueError, match="xterm has 8 colours"):
        colors.init_pair(1, 253, 0)
    with pytest.raises(curses.error, match=r"call use_default_colors\(\) first"):
        colors.alloc_pair(-1, 0)
    with pytest.raises(curses.error, match="xterm cannot change its colours"):
        colors.init_color(1, 0, 0, 0)


def test_sixteen_million_colors_cost_nothing():
    display = Display("xterm-direct")
    tracemalloc.start()
    display.colors.start_color()
    display.colors.init_pair(65535, 0xFF8800, 0)
    assert tracemalloc.get_traced_memory()[1] < 100_000
    tracemalloc.stop()
    assert display.colors.color_content(0xFF8800) == (1000, 533, 0)


def test_screens_keep_their_own_state():
    first, second = started("xterm"), started("linux")
    first.colors.init_pair(1, 1, 2)
    assert (first.colors.pair_content(1), second.colors.pair_content(1)) == ((1, 2), (0, 0))


def test_newterm_and_set_term(script):
    source = """
    import curses, os
    first = curses.newterm()
    curses.start_color()
    master, slave = os.openpty()
    second = curses.newterm("xterm", slave, slave)
    curses.start_color(); seen = [curses.COLORS]
    second.stdscr.addstr("far"); os.write(master, b"k"); seen.append(second.stdscr.getkey())
    seen += [curses.set_term(first) is second, curses.COLORS]
    shown = b""
    while b"far" not in shown:  # a pty hands its output over in pieces
        shown += os.read(master, 9999)
    curses.endwin(); print(seen)
    """
    with Live(script(source)) as live:
        live.wait_for("[8, 'k', True, 256]")


def test_a_screen_writes_to_text_and_binary_streams():
    text, binary = io.StringIO(), io.BytesIO()
    for stream in (text, binary):
        with colorlib.Screen(term="linux", output=stream, size=(3, 9)) as screen:
            screen.newwin(1, 5, 1, 1).addstr("é")
            screen.stdscr.addstr("é")
            screen.stdscr.refresh()
    assert "é" in text.getvalue() == binary.getvalue().decode()
