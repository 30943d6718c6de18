"""Where the stdlib raises `curses.error`, ours has its text. What we know of the cause is in a note."""

import pytest
from support.display import Display
from support.oracle import assert_same, job

from colorlib import curses

BEFORE_A_SCREEN = """
    c.tigetstr("el"); c.tparm(b""); c.beep(); c.start_color(); c.color_pair(1); c.pair_number(1); c.init_pair(0, -1, -1)
    c.use_default_colors(); c.pair_content(0); c.panel.update_panels(); c.setupterm("no-such-terminal"); c.newwin(1, 1)
    w = c.initscr(); c.color_pair(1); c.pair_number(1); c.init_pair(0, -1, -1); c.use_default_colors(); c.pair_content(0)
"""
#: Each is tried outside the window, and at its last cell.
DRAWING = """
    addstr("ab"); addstr(b"ab"); addstr("ab", 0); addstr(""); addstr(b""); addnstr("ab", 2); addnstr(b"ab", 2)
    addch("a"); addch(97); addch("日"); addch(97, 0); insstr("ab"); insstr(b"ab"); insnstr("ab", 2); insnstr(b"ab", 2)
    insstr(b"\\xff"); insnstr(b"\\xff", 1); insch(97); insch(255); hline(45, 2); vline(45, 2); chgat(0); chgat(1, 0)
    delch(); inch(); instr(); getkey(); get_wch(); getch(); move()
"""
WINDOWS = """
    w.move(3, 9); w.echochar(97); w.scroll(); w.scroll(2); w.setscrreg(3, 1); w.mvwin(99, 0); w.mvderwin(0, 0)
    w.resize(0, 0); w.touchline(99, 1); w.touchline(99, 1, 0); w.redrawln(99, 1); w.redrawln(0, -1)
    w.is_linetouched(99); w.derwin(99, 0); w.subwin(99, 0); w.subpad(99, 0); w.derwin(1, 1, 0, 0).resize(99, 1)
    w.overlay(w, 0, 0, 0, 0, 99, 99); w.overwrite(w, 0, 0, 0, 0, 99, 99)
    far = c.newwin(1, 1, 50, 50); w.overlay(far); w.overwrite(far); far.redrawwin(); far.redrawln(0, 1)
    c.newwin(1, 1, -1, 0); c.newwin(-1, 1); c.newpad(0, 0); c.getwin(open(os.devnull, "rb"))
    pad = c.newpad(2, 2); pad.refresh(); pad.noutrefresh(); pad.mvwin(0, 0); pad.subpad(9, 9); pad.subwin(9, 9)
    pad = c.newpad(2, 2); pad.derwin(9, 9); pad.refresh(0, 0, 50, 0, 60, 1); pad.noutrefresh(0, 0, 50, 0, 60, 1)
    p = c.panel.new_panel(w); p.move(99, 0); p.userptr()
"""
MODULE = """
    c.curs_set(9); c.curs_set(0); c.halfdelay(0); c.getmouse(); c.resize_term(0, 0); c.resizeterm(0, 0)
    c.unget_wch(0xD800); [c.ungetch(97) for _ in range(200)]; c.unget_wch("a"); c.ungetmouse(0, 0, 0, 0, 0)
    c.start_color(); c.init_pair(0, 1, 2); c.init_pair(1, -1, 2); c.init_color(1, 0, 0, 0); c.use_default_colors()
    c.beep(); c.flash()
"""
WITHOUT_A_TTY = """
    [os.dup2(os.open(os.devnull, os.O_RDWR), fd) and 0 for fd in (0, 1, 2)]; w = c.initscr(); c.cbreak(); c.nocbreak()
    c.raw(); c.noraw(); c.cbreak(False); c.raw(False); c.intrflush(True); c.def_prog_mode(); c.def_shell_mode()
    c.reset_prog_mode(); c.reset_shell_mode(); c.savetty(); c.resetty(); c.endwin()
"""
START = ["c.initscr() and 0", "w = c.newwin(4, 10)", "w.nodelay(True)"]


def calls(text):
    return [call.strip() for call in text.strip().replace("\n", ";").split(";")]


def at_places(call):
    name, arguments = call.split("(", 1)
    return [f"w.{name}(99, 0, {arguments}", f"w.{name}(3, 9, {arguments}", "w.move(3, 9)", f"w.{call}"]


JOBS = [
    job(calls(BEFORE_A_SCREEN)),
    job(START + [each for call in calls(DRAWING) for each in at_places(call)]),
    *(job(START + calls(line)) for line in WINDOWS.strip().splitlines()),
    job(calls(WITHOUT_A_TTY)),
    *(job(START + calls(MODULE), term) for term in ("xterm", "hp2397a", "dumb", "tty33")),
]


@pytest.mark.posix
def test_every_message_is_the_stdlibs():
    assert_same(JOBS, pictures=False)


def test_the_cause_is_in_a_note():
    with pytest.raises(curses.error) as caught:
        Display().window.move(99, 0)
    assert caught.value.__notes__ == ["(99, 0) is outside the window's 6 rows and 20 columns"]
