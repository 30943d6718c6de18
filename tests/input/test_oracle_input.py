"""Keys, line editing, the mouse and the tty's modes behave as on the stdlib."""

import pytest
from support.oracle import assert_same, job

from colorlib import curses

START = ["s = c.initscr()", "c.set_escdelay(20)", "s.timeout(30)"]
DRAIN = "list(iter(s.getch, -1))"
SHOW = ["s.getyx()", "s.refresh()", "mark()"]
TYPED = [
    b"ab\r\n",
    b"\x1bOA\x1b[3~x",
    b"\x1b",
    b"\x1b[",
    b"\x1bx\x1b\x1bOB",
    b"\x1b[1;5C",
    "é日".encode(),
    b"\x7f\x08\0",
]


@pytest.mark.parametrize("mode", ["c.noecho()", "c.echo()", "c.nonl()", "c.raw()", "c.meta(0)", "c.halfdelay(1)"])
def test_getch(mode):
    calls = [call for data in TYPED for call in (f"send({data})", DRAIN)]
    assert_same([job([*START, mode, f"s.keypad({keypad})", *calls, *SHOW]) for keypad in (0, 1)])


def test_get_wch_getkey_and_pushed_keys():
    calls = [*START, "c.noecho()", "s.keypad(1)"]
    for data in (*TYPED, b"\xe2\x94"):
        calls += [f"send({data})", *["s.get_wch()"] * 3, "c.flushinp()", f"send({data})", *["s.getkey()"] * 3]
        calls += ["c.flushinp()"]
    calls += [
        "c.echo()",
        "[c.ungetch(k) for k in (13, 'a', 300, 27, 1025)]",
        DRAIN,
        "c.unget_wch('日')",
        DRAIN,
    ]
    calls += ["s.getch(99, 0)", "s.getkey(99, 0)", "s.get_wch(1, 1)", "[c.ungetch(1) for _ in range(200)]"]
    assert_same([job([*calls, "[c.keyname(k) for k in range(600)]", "[c.unctrl(k) for k in range(256)]", *SHOW])])


@pytest.mark.parametrize(
    "setup", ["c.echo()", "c.noecho()", "s.keypad(1)", "s.scrollok(1); s.move(11, 25)", "s.move(11, 26)"]
)
def test_getstr(setup):
    lines = [
        b"abc\r",
        b"ab\x7f\x7f\x7fc\n",
        b"one\x15two\r",
        b"a\x1bODb\x1bOPc\r",
        b"0123456789\x7f\r",
        b"a\tb\x01\x7f\r",
    ]
    lines += ["né\r".encode(), b"unfinished"]
    calls = [call for line in lines for call in (f"send({line})", "s.getstr(9)", *SHOW)]
    assert_same([job([*START, setup, *calls])])


def test_line_mode():
    calls = ["s = c.initscr()", "c.nocbreak()", "send(b'hi\\n')", "[s.getch() for _ in 'hi.']", *SHOW]
    assert_same([job([*calls, "s.nodelay(1)", "s.getch()", "s.getch()", *SHOW])])


def reports(term, *events):
    if term == "xterm-256color":
        return b"".join(b"\x1b[<%d;%d;3%c" % (code, x, b"Mm"[released]) for code, x, released in events)
    return b"".join(b"\x1b[M" + bytes((32 + (3 if released else code), 32 + x, 35)) for code, x, released in events)


@pytest.mark.parametrize("term", ["xterm-256color", "screen-256color"])
@pytest.mark.parametrize(
    "mask",
    [-1, 0xFFFFFFFF, curses.BUTTON1_CLICKED, curses.BUTTON1_PRESSED, 3, curses.BUTTON1_DOUBLE_CLICKED | 4],
)
def test_mouse(term, mask):
    click = [(0, 5, 0), (0, 5, 1)]
    gestures = [
        click,
        click * 2,
        click * 3,
        click[:1],
        click[1:],
        [(2, 9, 0), (2, 9, 1)],
        [(64, 1, 0)],
        [(65, 1, 0)],
    ]
    gestures += [
        [(16, 2, 0), (16, 2, 1)],
        [(0, 2, 0), (32, 3, 0), (0, 3, 1)],
        [(35, 7, 0)],
        [(0, 2, 0), (0, 8, 1)],
    ]
    calls = [*START, "c.noecho()", "s.keypad(1)", f"c.mousemask({mask})", "c.mouseinterval(10)"]
    for gesture in gestures:
        # A key follows, since ncurses waits without limit after an event that the mask rejects.
        calls += [f"send({reports(term, *gesture)})", "t = threading.Timer(0.04, send, [b'x']); t.start()"]
        calls += ["s.timeout(-1)", "[event() for k in iter(s.getch, 120)]", "t.join()"]
    helper = "def event():\n try: return c.getmouse()\n except c.error: return None"
    jobs = [job(["import threading", helper, *calls, "c.mousemask(0)"], term)]
    assert_same(jobs)


@pytest.mark.parametrize("term", ["xterm-256color", "screen-256color"])
@pytest.mark.parametrize("setup", ["None", "c.mousemask(0)", "c.mouseinterval(0)"])
def test_a_report_before_mousemask(term, setup):
    assert_same([job([*START, "c.noecho()", "s.keypad(1)", setup, f"send({reports(term, (0, 5, 0))})", DRAIN], term)])


def test_tty_modes():
    modes = "termios.tcgetattr(0)"
    changes = "cbreak nocbreak raw noraw echo noecho nonl nl noqiflush qiflush def_prog_mode savetty raw resetty"
    changes += " reset_shell_mode reset_prog_mode endwin doupdate cbreak def_shell_mode noraw endwin"
    calls = [call for name in changes.split() for call in (f"c.{name}()", modes, "c.isendwin()")]
    assert_same([job(["s = c.initscr()", modes, *calls, "c.erasechar(), c.killchar()"])])


def test_a_handled_signal_ends_the_wait():
    calls = ["s = c.initscr()", "_ = signal.signal(signal.SIGWINCH, lambda *_: c.ungetch(77))"]
    calls += ["import threading", "threading.Timer(0.1, resize, (9, 9)).start()", "s.getch()", "s.getch()"]
    assert_same([job([*calls, "s.getmaxyx()"])])


def test_module_functions_before_and_after_initscr():
    functions = "baudrate beep cbreak doupdate echo endwin erasechar flash flushinp get_escdelay get_tabsize getmouse"
    functions += " getsyx has_ic isendwin longname termattrs termname noraw has_extended_color_support"
    calls = [f"c.{name}()" for name in functions.split()]
    calls += [f"c.curs_set({n})" for n in (0, 0, 2, 1, 3)] + [f"c.halfdelay({n})" for n in (0, 1, 256, -1)]
    calls += [
        "c.delay_output(1)",
        "c.keyname(1)",
        "c.tigetstr('cup')",
        "c.tparm(b'x')",
        "c.set_tabsize(0)",
        "c.mousemask(1)",
    ]
    calls += [
        "c.newwin(0, 0, 99, 0)",
        "c.newwin(-1, 1)",
        "c.newpad(0, 1)",
        "c.newpad(40000, 1)",
        "c.newwin(1)",
    ]
    calls += [
        "hasattr(c, 'LINES'), hasattr(c, 'ACS_HLINE')",
        "c.setsyx(-1, -1)",
        "c.getsyx()",
        "c.panel.top_panel()",
    ]
    calls += ["c.ungetmouse(0, 1, 2, 0, 1)", "c.getmouse()", "c.is_term_resized(0, 5)", "c.set_escdelay(0)"]
    terms = ["xterm-256color", "vt100", "dumb"]
    jobs = [job([*calls, "c.initscr() and 0", *calls], term, ESCDELAY="7") for term in terms]
    assert_same(jobs, pictures=False)


def test_constants_and_names_cover_the_stdlib():
    wider = ("A_COLOR", "A_ATTRIBUTES")
    constants = f"sorted((n, v) for n, v in vars(c).items() if n.isupper() and not n.startswith(('_', 'WA_')) and n not in {wider})"
    assert_same([job(["c.initscr() and 0", "c.start_color()", constants, "c.version, c.panel.version"])])
    import curses as stdlib
    import curses.panel as stdlib_panel

    for theirs, ours in ((stdlib, curses), (stdlib.window, curses.window), (stdlib_panel, curses.panel)):
        assert {name for name in dir(theirs) if name[0] != "_" and not hasattr(ours, name)} == set()


@pytest.mark.parametrize("term", ["xterm-256color", "screen"])
def test_every_mouse_code(term):
    calls = [*START, "c.noecho()", "s.keypad(1)", "c.mousemask(-1)", "c.mouseinterval(0)"]
    for code in range(256 if term != "screen" else 224):
        if term != "screen" and code & 0b1000011 == 66:
            # The sideways wheel follows ncurses 6.6, and has a test of its own.
            continue
        old = b"\x1b[M%c!!" % (code + 32 & 255), b"\x1b[M#!!"
        for report in old if term == "screen" else (b"\x1b[<%d;1;1M" % code, b"\x1b[<%d;1;1m" % code):
            calls += [f"send({report!r})", "s.getch()", "c.getmouse()"]
    assert_same([job(calls, term)], pictures=False)
