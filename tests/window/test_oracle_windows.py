"""Windows give the stdlib's results, errors, cursor and picture."""

import pytest
from support.oracle import assert_same, job
from support.sequences import NewWindowCalls, WindowCalls, scrolling_calls, sprite_calls, wide_calls

TERMS = [
    "xterm",
    "xterm-16color",
    "xterm-256color",
    "xterm-direct",
    "tmux-256color",
    "screen-256color",
    "linux",
]
START = ["s = c.initscr()", "c.start_color()", "c.init_pair(1, 1, 2)", "c.init_pair(2, 3, 4)"]
#: Seeds where ncurses' contents differ too. 110: `erase` follows a lone right half into other cells.
#: 396: a NUL arrives in the middle of a multibyte character.
SPOILT_BY_A_CUT_CHARACTER = {110, 396}
SHOW = ["s.refresh()", "mark()"]


def across_terminals(make_calls, seeds):
    return [job(make_calls(seed), TERMS[seed % len(TERMS)]) for seed in seeds]


def batches(quick, total, size=250):
    sweep = [pytest.param(range(start, start + size), marks=pytest.mark.sweep) for start in range(quick, total, size)]
    return pytest.mark.parametrize("seeds", [range(quick), *sweep], ids=str)


@batches(49, 4000)
def test_random_calls(seeds):
    assert_same(across_terminals(lambda seed: WindowCalls(seed).calls(), seeds))


@batches(28, 1000)
def test_random_calls_of_python_3_16(seeds):
    assert_same(across_terminals(lambda seed: NewWindowCalls(seed).calls(), seeds))


@batches(28, 1000)
def test_random_calls_with_windows_that_come_and_go(seeds):
    assert_same(across_terminals(lambda seed: WindowCalls(seed, drops=True).calls(), seeds))


@batches(35, 1000)
def test_random_calls_with_wide_text(seeds):
    # These cut wide characters in half, after which ncurses' picture depends on its optimiser.
    seeds = [seed for seed in seeds if seed not in SPOILT_BY_A_CUT_CHARACTER]
    assert_same(across_terminals(lambda seed: WindowCalls(seed, wide=True).calls(), seeds), pictures=False)


@batches(21, 250)
def test_wide_text_in_overlapping_windows(seeds):
    assert_same(across_terminals(wide_calls, seeds))


@batches(21, 250)
def test_moving_lines(seeds):
    assert_same(across_terminals(scrolling_calls, seeds))


@batches(14, 250)
def test_sprites(seeds):
    assert_same(across_terminals(sprite_calls, seeds))


@pytest.mark.parametrize("term", [*TERMS, "vt100", "vt220", "rxvt-unicode-256color", "putty-256color", "nsterm"])
def test_every_cell_attribute_and_line_character(term):
    calls = [
        "s = c.initscr()",
        "c.start_color()",
        "names = sorted(n for n in dir(c) if n.startswith('ACS_'))",
        "[(n, getattr(c, n)) for n in names]",
        "[s.addch(getattr(c, n)) for n in names]",
        "[s.addstr('ab', 1 << bit) for bit in range(16, 32) if bit != 22]",
        "s.addstr(11, 27, 'end', c.A_BOLD)",
        *SHOW,
        "c.termattrs(), c.has_ic(), c.has_il(), c.termname(), c.longname(), c.baudrate()",
    ]
    assert_same([job(calls, term), job(calls, term, NCURSES_NO_UTF8_ACS="1"), job(calls, term, LC_ALL="C")])


def test_bytes_and_control_characters():
    samples = [
        b"a\xffb",
        b"\xe2\x94",
        b"\xe2x",
        b"\x80\x9b",
        b"\xc3\xa9\xc3",
        "\x80\x9b!",
        "\xad\xa0",
        "a\u200db",
    ]
    samples += ["\u0301a", "a" + "\u0301" * 4, "\u2028x"]
    tail = ["s.addstr('.')", "s.getyx()", "s.instr(0, 0)", "[peek(s, 0, x) for x in range(2)]", *SHOW]
    jobs = [job([*START, f"s.addstr({text!r})", *tail]) for text in samples]
    jobs += [job([*START, f"s.addch({char!r}, 256)", *tail]) for char in (0, 1, 127, 128, 233, "é", "\t")]
    jobs += [job([*START, "[s.addch(byte) for byte in 'é─'.encode()]", *tail])]
    assert_same(jobs)


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "vt100", "tmux-256color"])
@pytest.mark.parametrize(("name", "letter"), [("C", "é"), ("en_US.ISO-8859-1", "é"), ("ru_RU.KOI8-R", "ж")])
def test_locales_of_one_byte(locales, name, letter, term):
    calls = [*START, "s.encoding", "s.timeout(20)", "s.box()", "s.move(1, 1)", "s.addstr(b'\\xe9\\x80')"]
    for draw in ("addstr", "addch", "echochar"):
        for what in (letter, "λ", "日", "─", b"\xd6", b"\x9a", b"\xff"):
            calls += [f"s.{draw}({what!r})", "s.getyx()"]
        calls += ["s.move(s.getyx()[0] + 1, 1)"]
    calls += ["s.addch(8, 9, 233)", "peek(s, 8, 9)", "[s.instr(y, 0) for y in range(12)]"]
    # ncurses shows these, but cannot always read them back: see test_differences.
    calls += [f"s.{draw}(6, 1, {what!r})" for draw in ("insstr", "insch") for what in (letter, b"\xd6", b"\xff")]
    calls += [f"s.hline(8, 1, {letter!r}, 3)", "s.vline(8, 5, 0xD6, 2)", "[c.unctrl(n) for n in range(256)]", *SHOW]
    calls += ["c.noecho()", "send(b'\\xd6')", "s.get_wch()", "send(b'\\xd6')", "s.getkey()", "c.unget_wch('€')"]
    calls += [f"c.unget_wch({letter!r})", "s.get_wch()", f"c.ungetch({letter!r})", "s.getch()", "c.keyname(233)"]
    assert_same([job(calls, term, LOCPATH=locales, LC_ALL=name)])


def test_argument_forms_and_errors():
    methods = "addstr addch addnstr insstr insch insnstr hline vline chgat inch instr delch move bkgd box"
    methods += " attron attrset scroll subwin derwin touchline refresh overlay setscrreg mvwin resize scrollok"
    arguments = [
        "",
        "1",
        "'a'",
        "b'a'",
        "'ab', 1",
        "1, 1",
        "1, 1, 'a'",
        "1, 1, 1",
        "1, 1, 'a', 1",
        "1.0, 1, 'a'",
    ]
    arguments += ["None", "'a', 1.5", "'a', None", "2**62, 0", "E.one, True, 'a', E.one", "'é'", "-1", "''"]
    arguments += ["1, 1, 'a', 1, 1, 1, 1", "bytearray(b'a')", "[], 1", "'a', 2**64", "0, 0, 'a', -256"]
    setup = [*START, "import enum", "E = enum.IntEnum('E', 'one')"]
    # These are errors only before Python 3.16.
    newly_accepted = {"insch('é')", "bkgd('é')"}
    jobs = []
    for name in methods.split():
        calls = [call for each in arguments if (call := f"{name}({each})") not in newly_accepted]
        jobs.append(job(setup + [f"w = c.newwin(5, 9); r = type(w.{call}).__name__" for call in calls]))
    assert_same(jobs)


def test_resizing_the_screen():
    windows = ["a = c.newwin(12, 5, 0, 3)", "b = s.derwin(3, 30, 8, 0)", "d = c.newwin(2, 2, 12, 0)"]
    report = "c.LINES, c.COLS, c.tigetnum('cols'), [(w.getmaxyx(), w.getbegyx()) for w in (s, a, b, d)]"
    calls = [*START, *windows, "s.nodelay(1)", "s.bkgd('.', 256)", "s.box()", *SHOW]
    for call in (
        "resizeterm(9, 20)",
        "resize_term(12, 30)",
        "resizeterm(12, 30)",
        "resizeterm(9, 9), c.resizeterm(12, 30)",
        "resizeterm(0, 3)",
    ):
        calls += [f"c.{call}", report, "s.getch()", "s.getch()", "s.touchwin()", "s.redrawwin()", *SHOW]
    for size in ((8, 25), (14, 40), (14, 40)):
        calls += [f"resize{size}", "s.getch()", "s.getch()", report, "c.update_lines_cols()", report]
    assert_same([job(calls), job(calls, LINES="10")])


def test_a_window_that_overhangs_the_screen():
    calls = [*START, "s.refresh()", "w = c.newwin(5, 12, 9, 24)", "w.bkgd('.', 256)", "w.addstr(1, 0, 'over the edge')"]
    assert_same([job([*calls, "w.move(1, 8)", "w.refresh()", "mark()", "w.is_wintouched()", "w.mvwin(9, 24)"])])


def test_saved_window_comes_back():
    calls = [*START, "w = c.newwin(4, 9, 2, 3)", "w.bkgd('.', 512)", "w.scrollok(1)", "w.attron(c.A_BOLD)"]
    calls += ["w.addstr(1, 1, 'é日x', 256)", "v = saved(w)", "v.getyx(), v.getbegyx(), v.getmaxyx()"]
    assert_same([job([*calls, "v.addstr('more\\n\\n')", "v.refresh()", "mark()"])])


def test_textbox():
    calls = [
        *START,
        "c.noecho()",
        "w = c.newwin(3, 9, 1, 1)",
        "c.textpad.rectangle(s, 0, 0, 4, 10)",
        "s.refresh()",
    ]
    calls += [
        "send(b'hello world\\x01X\\x1bOB\\x0b\\x7f!\\x07')",
        "c.textpad.Textbox(w, True).edit()",
        "mark()",
    ]
    assert_same([job(calls)])
