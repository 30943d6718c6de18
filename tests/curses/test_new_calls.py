"""The calls that are new in Python 3.16, against the C library and on their own."""

import copy
import os
import pickle
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest
from support.live import Live
from support.oracle import assert_same, job
from support.sequences import key_definition_calls, soft_label_calls

import colorlib
from colorlib import curses

SAMPLES = Path(__file__).parent.parent / "samples"
START = ["s = c.initscr()", "c.start_color()"]


def run(function, **options):
    """What a function of the window returns, and the screen that it leaves."""

    def main(window):
        result = function(window)
        window.getch()
        return result

    with colorlib.launch(main, **options) as app:
        shot = app.screenshot()
        app.press("q")
        return app.return_value, shot


def test_soft_labels_match_the_c_library():
    terms = ["xterm-256color", "linux", "tmux-256color"]
    assert_same([job(soft_label_calls(seed), terms[seed % 3], (12, 80 + seed)) for seed in range(36)])


def test_key_definitions_match_the_c_library():
    toggles = ["n.keyok(259, 0)", "n.keyok(259, 0)", "send(b'\\x1bOA'), list(iter(s.getch, -1))", "n.keyok(259, 1)"]
    toggles += ["n.keyok(259, 1)", "send(b'\\x1bOA'), s.getch()", "n.define_key(None, 259)", "n.define_key(None, 259)"]
    toggles += ["n.define_key('\\x1bOB', 0)", "n.define_key('\\x1bOB', 0)", "c.has_key(258), c.has_key(259)"]
    jobs = [job(key_definition_calls(seed)) for seed in range(6)]
    assert_same([*jobs, job([*key_definition_calls(0, 0), *toggles])], pictures=False)


@pytest.mark.parametrize("term", ["xterm-256color", "vt100", "adm3a"])
@pytest.mark.parametrize("locale", ["C.UTF-8", "C"])
def test_symbols_and_queries_match_the_c_library(term, locale):
    calls = [f"n.WACS_{name}" for name in ("HLINE", "ULCORNER", "D_PLUS", "T_VLINE", "BDDD", "TTTB", "PI", "BLOCK")]
    calls += ["n.has_mouse()", "c.mousemask(-1)[0] > 0, n.has_mouse()", "n.erasewchar(), n.killwchar()"]
    calls += ["n.term_attrs()", *(f"n.wunctrl({char!r})" for char in "a\x01\x7f\n")]
    calls += ["s.idlok(1), s.idcok(1), new(s).is_idlok(), new(s).is_idcok()"]
    assert_same([job([*START, *calls], term, LC_ALL=locale)], pictures=False)


def test_wide_cells_and_typed_text_match_the_c_library():
    calls = ["s.addstr(0, 0, 'a日本e\u0301')", "[new(s).in_wch(0, x) for x in range(7)]"]
    calls += [f"new(s).in_wchstr(0, {x}, {count})" for x in (0, 1) for count in range(7)]
    calls += [f"new(s).in_wstr(0, 0, {count})" for count in range(7)]
    calls += [f"new(s).addstr({y}, {x}, new(s).in_wchstr(0, 0, 6))" for y, x in ((1, 0), (1, 2), (2, 26), (3, 25))]
    calls += [
        "new(s).insch(0, 0, n.complexchar('語'))",
        "s.move(4, 0)",
        "new(s).echochar(n.complexchar('λ', 0, 1))",
        "mark()",
    ]
    calls += ["s.move(5, 0), send('é日x\x7fλ\\n'.encode()), new(s).get_wstr(9), s.getyx(), mark()"]
    calls += ["send('éééé\\n'.encode()), new(s).get_wstr(2), mark()"]
    assert_same([job([*START, *calls])])


def test_a_complexchar_is_a_value():
    char = curses.complexchar("e\u0301", curses.WA_BOLD, 70000)
    assert (str(char), char.attr, char.pair) == ("e\u0301", curses.A_BOLD, 70000)
    assert {char, eval(repr(char)), copy.deepcopy(char), pickle.loads(pickle.dumps(char))} == {char}
    assert char != curses.complexchar("e\u0301", curses.WA_BOLD) != "e\u0301"
    assert repr(curses.complexchar("A")) == "curses.complexchar('A')"
    assert str(curses.complexchar("\0")) == "\0"
    for name in ("attr", "pair", "other"):
        with pytest.raises(AttributeError):
            setattr(char, name, 1)


def test_a_complexstr_is_a_sequence():
    text = curses.complexstr("ae\u0301日", curses.A_BOLD, 2)
    assert (len(text), str(text), text[-1]) == (3, "ae\u0301日", curses.complexchar("日", curses.A_BOLD, 2))
    assert {text, text[:1] + text[1:], curses.complexstr(list(text)), eval(repr(text))} == {text}
    assert curses.complexstr(["a", curses.complexchar("b")]) == curses.complexstr("ab") != text
    assert not curses.complexstr("")


@pytest.mark.parametrize(
    ("source", "kind"),
    [
        *((f"complexchar({text})", TypeError) for text in ("65", "''", "'A', 'bold'", "'e' + '\u0301' * 10")),
        *((f"complexchar({text})", ValueError) for text in ("'ab'", "'a\\n'", "'\\n\u0301'", "'a\\0'", "'A', 0, -1")),
        *((f"complexchar('A', {attr})", OverflowError) for attr in ("-1", "1 << 64")),
        *((f"complexstr({text})", TypeError) for text in ("5", "[65]", "['a'], 0", "['a'], pair=0")),
        *((f"complexstr({text})", ValueError) for text in ("'\u0301a'", "'\\n\u0301'", "'a\\0'", "['ab']", "['\\0']")),
        ("complexstr('e' + '\u0301' * 10)", ValueError),
        ("complexstr('a') + 'b'", TypeError),
        ("complexstr('a')[1]", IndexError),
        ("screen()", TypeError),
        ("screen.__new__(curses.screen)", TypeError),
        ("slk_init(4)", ValueError),
        ("slk_set(1, 'x', 3)", ValueError),
    ],
)
def test_bad_arguments_that_need_no_screen(source, kind):
    with pytest.raises(kind):
        eval("curses." + source)


def test_bad_arguments_on_a_screen():
    char, text = curses.complexchar("A"), curses.complexstr("A")

    def main(window):
        cases = [
            (TypeError, getattr(window, name), char, 0) for name in ("addch", "insch", "echochar", "bkgd", "bkgdset")
        ]
        cases += [(TypeError, window.hline, char, 1, 0), (TypeError, window.vline, char, 1, 0)]
        cases += [(TypeError, window.addstr, text, 0), (TypeError, window.insnstr, text, 1, 0)]
        cases += [(TypeError, window.addstr, [char]), (TypeError, window.box, char, 65)]
        cases += [(OverflowError, window.box, "€", 65), (OverflowError, window.in_wstr, 2**1000)]
        cases += [(ValueError, window.in_wchstr, -(2**1000)), (curses.error, window.in_wch, 99, 0)]
        cases += [(TypeError, curses.wunctrl, bad) for bad in ("", b"", b"AB")] + [(ValueError, curses.wunctrl, "AB")]
        cases += [(curses.error, curses.slk_refresh), (curses.error, curses.set_term, curses.new_prescr())]
        for kind, function, *arguments in cases:
            with pytest.raises(kind):
                function(*arguments)
        return window.in_wstr(0, 0, 2**31).strip()

    assert run(main)[0] == ""


def test_a_run_that_is_read_and_written_back_keeps_marks_pairs_and_exact_colours():
    def main(window):
        curses.init_pair(300, 1, 2)
        window.addstr("e\u0301", curses.color_pair(300))
        window.addstr("日", colorlib.style("#123456", bold=True))
        window.addstr(1, 0, window.in_wchstr(0, 0, 3))
        window.addnstr(2, 0, curses.complexstr("abc", colorlib.style("#654321")), 2)
        return window.in_wchstr(0, 0) == window.in_wchstr(1, 0)

    is_same, shot = run(main, term="xterm-direct")
    assert is_same
    assert shot.lines[:3] == ["e\u0301日", "e\u0301日", "ab"]
    assert (shot[1, 0].fg, shot[1, 1].fg, shot[1, 1].bold) == (1, colorlib.rgb("#123456"), True)
    assert shot[2, 0].fg == colorlib.rgb("#654321")


def test_calls_that_used_to_refuse_more_than_a_byte():
    def main(window):
        window.bkgd("░")
        window.box("┃", 0)
        window.addch(1, 1, "e\u0301")
        window.insch(2, 1, "€")
        window.hline(1, 2, "━", 2)
        curses.ungetch("日")
        return window.get_wch(), str(window.getbkgrnd()), curses.wunctrl(b"\1"), curses.wunctrl(65)

    result, shot = run(main, size=(4, 6))
    assert result == ("日", "░", "^A", "A")
    assert shot.lines == ["┌────┐", "┃e\u0301━━░┃", "┃€░░░░", "└────┘"]


def test_modes_can_be_asked_for():
    def main(window):
        seen = []
        for change in (curses.nocbreak, curses.raw, curses.noraw, curses.echo, curses.nonl, curses.cbreak):
            change()
            seen.append((curses.is_cbreak(), curses.is_raw(), curses.is_echo(), curses.is_nl()))
        child = window.derwin(1, 1)
        return seen, child.getparent() is window, window.use(lambda *given, **named: (given[1:], named), 1, func=2)

    seen = [(0, 0, 0, 1), (1, 1, 0, 1), (0, 0, 0, 1), (0, 0, 1, 1), (0, 0, 1, 0), (1, 0, 1, 0)]
    assert run(main)[0] == (seen, True, ((1,), {"func": 2}))


SCREENS = """
import curses, curses.panel, os, pytest
def start(term, rows):
    os.environ.update(LINES=str(rows), COLUMNS="80")
    pty = os.openpty()[1]
    screen = curses.newterm(term, pty, pty)
    curses.start_color()
    curses.init_pair(1, rows % 8, 0)
    return screen
def state(screen=None):
    return curses.LINES, curses.COLORS, curses.pair_content(1)
prescreen = curses.new_prescr()
assert prescreen is curses.new_prescr() and prescreen.stdscr is None
curses.filter(); curses.nofilter()
first, second = start("xterm", 25), start("xterm-256color", 30)
assert type(first) is curses.screen and first.colors.COLORS == 8
assert (first.use(state), state()) == ((25, 8, (1, 0)), (30, 256, (6, 0)))
assert first.use(lambda screen: curses.initscr()) is first.stdscr
pytest.raises(ZeroDivisionError, first.use, lambda screen: 1 / 0)
for call in (curses.doupdate, lambda: second.stdscr.refresh(), lambda: second.stdscr.getch()):
    pytest.raises(curses.error, curses.new_prescr().use, lambda screen: call())
assert curses.set_term(first) is second and state() == (25, 8, (1, 0))
stdscr, panel = first.stdscr, curses.panel.new_panel(curses.newwin(3, 3))
first.close(); first.close()
assert first.stdscr is None
pytest.raises(curses.error, stdscr.addstr, "x")
pytest.raises(curses.panel.error, panel.replace, stdscr)
panel.move(1, 1); curses.panel.update_panels(); second.stdscr.refresh()
"""


def test_screens_as_objects(script):
    with Live(script(SCREENS)) as live:
        assert live.finish() == 0, live.text


def test_soft_labels_follow_a_resize(launch, script):
    source = """
    import curses
    curses.slk_init(1)
    window = curses.initscr()
    curses.slk_set(8, "Quit", 2); curses.slk_refresh()
    while True:
        curses.update_lines_cols()
        window.erase(); window.addstr(f"{curses.LINES} {window.getmaxyx()}"); window.getch()
    """
    app = launch(script(source), size=(10, 80))
    for rows, cols in ((14, 100), (6, 90)):
        app.resize(rows, cols)
        shot = app.wait_for(f"{rows - 1} ({rows - 1}, {cols})")
        assert shot.find_all("Quit", reverse=True) == [(rows - 1, cols - 4)]


def test_a_dumped_screen_comes_back(tmp_path):
    def main(window):
        window.addstr(1, 2, "e\u0301日", curses.A_BOLD)
        window.refresh()
        curses.scr_dump(tmp_path / "dump")
        window.erase()
        window.refresh()
        curses.scr_restore(os.fsencode(tmp_path / "dump"))
        curses.doupdate()

    shot = run(main)[1]
    assert (shot.lines[1], shot[1, 3].bold) == ("  e\u0301日", True)


@pytest.mark.parametrize(("call", "shown"), [("scr_init", ""), ("scr_set", "by hand")])
def test_a_screen_that_is_shown_already_is_not_sent_again(tmp_path, call, shown):
    def main(window):
        window.addstr("by file")
        window.refresh()
        curses.scr_dump(tmp_path / "dump")
        window.erase()
        window.refresh()
        curses.putp(b"by hand")
        getattr(curses, call)(tmp_path / "dump")
        curses.doupdate()

    assert run(main)[1].lines[0] == shown


def test_stored_samples_load_whole():
    def main(window):
        curses.init_pair(300, 1, 2)
        window.refresh()
        curses.scr_restore(SAMPLES / "version-1.dump")
        curses.doupdate()
        with (SAMPLES / "version-2.window").open("rb") as file:
            return curses.getwin(file).getbkgrnd()

    background, shot = run(main, size=(4, 9))
    assert (shot.lines[1], shot[1, 2].fg, background) == ("  é日", 1, curses.complexchar("░", 0, 300))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "No such file"),
        (b"", "not written by colorlib's scr_dump"),
        (b"colorlib screen dump 9\n{}", "needs a newer colorlib"),
        (b'colorlib screen dump 1\n{"size":[2,', "damaged"),
    ],
)
def test_a_bad_dump_is_a_clear_error(tmp_path, content, message):
    if content is not None:
        (tmp_path / "dump").write_bytes(content)

    def main(window):
        for function in (curses.scr_restore, curses.scr_init, curses.scr_set):
            with pytest.raises(curses.error, match=message):
                function(tmp_path / "dump")
        with pytest.raises(curses.error, match="No such file"):
            curses.scr_dump(tmp_path / "no" / "dump")
        return True

    assert run(main)[0]


def test_ascii_takes_cells():
    ascii, cell = curses.ascii, curses.complexchar
    assert (ascii.isupper(cell("A", curses.A_BOLD)), ascii.ismeta(cell("é")), ascii.isalpha(cell("e\u0301"))) == (
        1,
        1,
        0,
    )
    assert (ascii.ctrl(cell("J")), ascii.ctrl(cell("é")), ascii.unctrl(cell("\n"))) == ("\n", "é", "^J")


def test_mocks_see_the_new_names_and_start_up_does_not_load_them(script):
    mock.create_autospec(curses).slk_set(1, "a", 0)
    mock.create_autospec(curses.window, instance=True).in_wch()
    source = """
    import curses, sys
    curses.wrapper(lambda window: (window.box(), window.addstr("é"), window.addch("a"), window.refresh()))
    print("loaded", [name for name in sys.modules if name.endswith(("complex_text", "labels", "_keys", "_symbols"))])
    from curses import *
    print(WACS_D_HLINE, slk_init.__name__)
    """
    with Live(script(source)) as live:
        live.finish()
        assert "loaded []" in live.text
        assert "═ slk_init" in live.text


AS_3_16 = """
import colorlib.base.versions
colorlib.base.versions.PYTHON = (3, 16)
import colorlib, pytest
from unittest import mock
colorlib.install()
import _curses, curses, curses.ascii, curses.panel, curses.textpad
assert _curses._wide_character_support and curses.ncurses_version >= (6, 5)
assert {getattr(curses, name).__module__ for name in "window complexchar complexstr screen error".split()} == {"curses"}
assert curses.panel.panel.__module__ == curses.panel.error.__module__ == "curses.panel"
assert (curses.ascii.ctrl("é"), curses.ascii.ctrl(0xE9), curses.ascii.ctrl("J")) == ("é", 0xE9, "\\n")

def main(window):
    for text in ("ab", "a\\n", "\\n\\u0301", "a\\0", "\\0a", "👍🏽"):
        pytest.raises(ValueError, window.addch, text)
    pytest.raises(TypeError, window.addch, "e" + "\\u0301" * 10)
    for call in (window.attroff, window.attr_on, window.attr_set, window.chgat, curses.color_pair):
        pytest.raises(OverflowError, call, -1)
    most = curses.pair_number(curses.A_COLOR)
    pytest.raises(OverflowError, curses.color_pair, most + 1)
    assert curses.pair_number(curses.color_pair(most)) == most
    window.attrset(curses.termattrs())
    window.attrset(0)
    window.insch(0, 0, "\\0")
    assert window.in_wch(0, 0) == curses.complexchar("\\0")
    window.refresh()
    assert len(curses.newpad(1, 3000).instr()) == 3000
    pytest.raises(curses.error, window.inch, 99, 0)

    seen = []
    for key in reversed(["a", "é", "e", "\\u0301", "日", "\\a"]):
        curses.unget_wch(key)
    text = curses.textpad.Textbox(curses.newwin(1, 9)).edit(lambda key: seen.append(key) or key)
    assert (text, seen) == ("aée\\u0301日 ", [97, "é", 101, "\\u0301", "日", 7])
    stand_in = mock.MagicMock(spec=curses.window, encoding="utf-8")
    stand_in.getyx.return_value, stand_in.getmaxyx.return_value = (1, 1), (10, 20)
    curses.textpad.Textbox(stand_in).do_command(ord("a"))
    stand_in.addch.assert_called_with("a", 0)
    return "done"

with colorlib.launch(main) as app:
    print(app.wait_for_exit(), app.return_value)
"""


def test_what_python_3_16_changes(script):
    done = subprocess.run([sys.executable, script(AS_3_16)], capture_output=True, text=True)
    assert (done.stderr, done.stdout.split()[-1:]) == ("", ["done"])
