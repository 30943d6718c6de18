"""`colorlib demo`."""

from __future__ import annotations

import sys

import colorlib
from colorlib import curses
from colorlib.cli import UsageError, demo_program, expect_no_more, read_options
from colorlib.cli.output import print_screen


def command(words: list[str]) -> int:
    expect_no_more(read_options(words, "")[1])
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        with colorlib.launch(demo_program.main) as app:
            print_screen(app.screenshot(), in_color=True)
        return 0
    try:
        curses.wrapper(demo_program.main)
    except curses.error as problem:
        raise UsageError(
            f"{'; '.join(vars(problem).get('__notes__', problem.args))}; set TERM, for example to xterm-256color"
        ) from None
    except KeyboardInterrupt:
        pass
    return 0
