"""`replay.py CODE`: make a trace's calls once, and report their CPU time. Starting curses is left out."""

import curses
import curses.panel
import locale
import marshal
import os
import sys
import time

locale.setlocale(locale.LC_ALL, "")
with open(sys.argv[1], "rb") as file:
    code = marshal.load(file)
names = {"curses": curses}
curses.initscr()
start = time.process_time_ns()
exec(code, names)
os.write(1, b"\0%d\0" % (time.process_time_ns() - start))
curses.endwin()
