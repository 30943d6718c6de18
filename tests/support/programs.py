"""Programs that several tests drive."""

LOGGER = """
import curses
def main(s):
    curses.mousemask(-1); s.scrollok(True)
    while (key := s.get_wch()) != "q":
        if key == curses.KEY_MOUSE:
            s.addstr(str(curses.getmouse()[1:]))
        elif key == curses.KEY_RESIZE:
            s.addstr(str(s.getmaxyx()))
        else:
            s.addstr(curses.keyname(key).decode() if isinstance(key, int) else ascii(key)[1:-1])
        s.addstr(" ")
        if key == "!":
            raise KeyError("boom")
        if key == "#":
            raise SystemExit(3)
        while key == "~":
            s.refresh()
curses.wrapper(main)
"""
