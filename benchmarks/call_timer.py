"""`call_timer.py [NAME...]`: time each call alone, on a window of 12 by 40, and print the nanoseconds as JSON."""

import curses
import curses.panel
import io
import itertools
import json
import locale
import os
import sys
import time
import timeit

#: A call's name, and what follows it. Several forms, each after a semicolon, are made in turn, so that each has work.
WINDOW = """
addch(1, 1, 'x') | addnstr(1, 1, 'some text', 6) | addstr(1, 1, 'some text', 256) | attroff(256) | attron(256)
attrset(256) | bkgd(' ', 256);(' ', 512) | bkgdset(' ', 256);(' ', 512) | border() | box() | chgat(1, 1, 9, 256)
clear() | clearok(0) | clrtobot() | clrtoeol() | cursyncup() | delch(1, 1) | deleteln() | derwin(3, 9, 1, 1)
echochar('\\r') | enclose(1, 1) | erase() | get_wch() | getbegyx() | getbkgd() | getch() | getkey() | getmaxyx()
getparyx() | getyx() | hline(1, 1, '-', 30) | idcok(1) | idlok(1) | immedok(0) | inch(1, 1) | insch(1, 1, 'x')
insdelln(2) | insertln() | insnstr(1, 1, 'some text', 6) | insstr(1, 1, 'some text') | instr(1, 1, 20)
is_linetouched(1) | is_wintouched() | keypad(1) | leaveok(0) | move(1, 1) | mvderwin(1, 1);(2, 2) | mvwin(1, 1);(0, 0)
nodelay(1) | notimeout(0) | noutrefresh() | overlay(other) | overwrite(other) | putwin(io.BytesIO()) | redrawln(1, 2)
redrawwin() | refresh() | resize(13, 41);(12, 40) | scroll(1) | scrollok(1) | setscrreg(0, 11) | standend()
standout() | subpad(3, 9, 1, 1) | subwin(3, 9, 1, 1) | syncdown() | syncok(0) | syncup() | timeout(0)
touchline(1, 2) | touchwin() | untouchwin() | vline(1, 1, '|', 10)
"""
MODULE = """
baudrate() | can_change_color() | cbreak() | color_content(1) | color_pair(1) | curs_set(0);(1) | def_prog_mode()
def_shell_mode() | doupdate() | echo() | erasechar() | flushinp() | get_escdelay() | get_tabsize() | getsyx()
getwin(io.BytesIO(saved)) | halfdelay(1) | has_colors() | has_extended_color_support() | has_ic() | has_il()
has_key(259) | init_color(9, 1, 2, 3);(9, 3, 2, 1) | init_pair(3, 1, 2);(3, 2, 1) | intrflush(0)
is_term_resized(24, 80) | isendwin() | keyname(259) | killchar() | longname() | meta(1) | mouseinterval(100)
mousemask(4) | newpad(12, 40) | newwin(12, 40) | nl() | nocbreak() | noecho() | nonl() | noqiflush() | noraw()
pair_content(1) | pair_number(256) | putp(b'\\x1b[m') | qiflush() | raw() | reset_prog_mode() | reset_shell_mode()
resetty() | resize_term(25, 81);(24, 80) | savetty() | set_escdelay(25) | set_tabsize(8) | setsyx(1, 1)
start_color() | termattrs() | termname() | tigetflag('am') | tigetnum('colors') | tigetstr('cup')
tparm(b'%p1%d;%p2%d', 1, 2) | typeahead(0) | unctrl(1) | update_lines_cols() | use_default_colors()
"""
#: These fill a queue, so each is timed with the call that empties it.
PAIRS = {
    "ungetch": ["curses.ungetch(97)", "w.getch()"],
    "unget_wch": ["curses.unget_wch('é')", "w.get_wch()"],
    "getmouse": ["curses.ungetmouse(0, 1, 1, 0, 4)", "w.getch()", "curses.getmouse()"],
    "getstr": ["curses.ungetch(10)", "w.getstr(1, 1)"],
    "resizeterm": ["curses.resizeterm(25, 81)", "curses.resizeterm(24, 80)", "curses.flushinp()"],
}
#: Other ordinary ways to make a call. Those "in a parent" are made on a window that has a subwindow.
VARIANTS = {
    "insertln in a parent": ["w.insertln()"],
    "deleteln in a parent": ["w.deleteln()"],
    "scroll in a parent": ["w.scroll(1)"],
    "bkgd unchanged": ["w.bkgd(' ', 256)"],
    "bkgdset unchanged": ["w.bkgdset(' ', 256)"],
    "curs_set unchanged": ["curses.curs_set(0)"],
    "addch of a wide character": ["w.addch(1, 1, '日')"],
    "addstr of nothing": ["w.addstr(1, 1, '')"],
    "addstr of bytes": ["w.addstr(1, 1, b'some text')"],
    "addstr with a tab": ["w.addstr(1, 1, 'some\\ttext')"],
    "addstr with a newline": ["w.addstr(1, 1, 'some text\\n')"],
    "addstr of new blocks": ["w.addstr(1, 1, f'▕███▌░░░░▏ {next(numbers)}')"],
}
#: What waits, or starts or ends a screen.
UNTIMED = {"beep", "delay_output", "endwin", "filter", "flash", "initscr", "napms", "setupterm", "use_env", "wrapper"}


def statements():
    found = PAIRS | VARIANTS
    for owner, table in (("w", WINDOW), ("curses", MODULE)):
        for entry in table.strip().replace("\n", " | ").split(" | "):
            name = entry.partition("(")[0]
            found[name] = [f"{owner}.{name}({form}" for form in entry.partition("(")[2].split(";(")]
    # With no key, these two raise.
    for name in ("getkey", "get_wch"):
        found[name] = [f"try: w.{name}()\nexcept curses.error: pass"]
    return found


def prepared(name):
    """The names that a statement uses."""
    curses.cbreak()
    curses.noecho()
    curses.savetty()
    curses.flushinp()
    curses.mousemask(4)
    window = curses.newpad(12, 40) if name == "subpad" else curses.newwin(12, 40)
    other = curses.newwin(12, 40)
    for y in range(12):
        window.addstr(y, 0, f"line {y} of some text", curses.color_pair(y % 3))
    window.move(1, 1)
    window.nodelay(True)
    window.scrollok(True)
    saved = io.BytesIO()
    window.putwin(saved)
    if name in ("mvderwin", "syncup", "syncdown", "cursyncup"):
        window = window.derwin(6, 20, 1, 1)
    child = window.derwin(6, 20, 1, 1) if name.endswith("in a parent") else None
    names = {"curses": curses, "io": io, "numbers": itertools.count()}
    return names | {"w": window, "other": other, "child": child, "saved": saved.getvalue()}


def nanoseconds(name, forms):
    timer = timeit.Timer("\n".join(forms), timer=time.thread_time, globals=prepared(name))
    count = max(int(0.002 * 20 / timer.timeit(20)), 5)
    return min(timer.repeat(5, count)) / count / len(forms) * 1e9


def main(window):
    curses.init_pair(1, 1, 2)
    curses.init_pair(2, 3, 4)
    found = statements()
    times = {name: nanoseconds(name, found[name]) for name in sys.argv[1:] or found}
    names = [*dir(curses), *dir(window)]
    calls = {name for name in names if callable(getattr(curses, name, None) or getattr(window, name, None))}
    untimed = sorted(name for name in calls - {*found, *UNTIMED, "error", "window", "ungetmouse"} if name[0] != "_")
    os.write(1, b"\0" + json.dumps([times, untimed]).encode() + b"\0")


locale.setlocale(locale.LC_ALL, "")
curses.wrapper(main)
