"""The modes of `enable`, and those that a program prints, on a pty with Ghostty's emulator at its end."""

import os
import re
import shlex
import signal
import sys

import pytest
from support.ghostty import LiveGhostty
from support.live import COLORLIB
from support.tmux import eventually

ENABLES = "colorlib.enable(paste=True, focus=True, modifiers=True, theme=True)"
PRINTS = r"print('\x1b[?2004h\x1b[?1004;2031h\x1b[>5u', end='', flush=True)"
PROGRAM = """
    import curses, os, select, sys, time
    import colorlib

    def main(window):
        {setup}
        window.addstr("ready ")
        while (key := window.getkey()) != "q":
            if key == "!":
                raise ValueError("crash")
            if key == "e":
                curses.endwin()
                print("ended", flush=True)
                sys.stdin.readline()
            if key in "bs":
                window.addstr("busy ")
                window.refresh()
                time.sleep(60 if key == "b" else 0.7)
                select.select([0], [], [])
            if key == "KEY_PASTE":
                key = f"{{len(colorlib.getpaste())}} characters"
            window.addstr(f"<{{key}}>")

    curses.wrapper(main)
"""
ALL_ON = {"2004", "1004", "2031", "kitty"}


def modes_on(live):
    """By Ghostty's own answers."""
    assert live.text is not None
    ghostty = live.ghostty
    ghostty.write(b"\x1b[?2004$p\x1b[?1004$p\x1b[?2031$p\x1b[?u")
    answers = b"".join(ghostty.replies).decode()
    ghostty.replies.clear()
    return set(re.findall(r"\?(\d+);1\$y", answers)) | ({"kitty"} if "?5u" in answers else set())


def wait_for_modes(live, wanted):
    eventually(lambda: (found := modes_on(live)) != wanted and f"{found} are on:\n{live.text}")


@pytest.fixture(params=[ENABLES, PRINTS], ids=["enable", "printed"])
def words(request, script):
    return [*(["--adapt"] if request.param == PRINTS else []), str(script(PROGRAM.format(setup=request.param)))]


@pytest.mark.parametrize("ending", ["q", "!", signal.SIGTERM])
def test_modes_are_given_back_and_taken_again(words, ending):
    with LiveGhostty(*words) as live:
        wait_for_modes(live, ALL_ON)
        live.send(b"e")
        live.wait_for("ended")
        assert modes_on(live) == set()
        live.send(b"\n")
        wait_for_modes(live, ALL_ON)
        if isinstance(ending, str):
            live.send(ending.encode())
        else:
            live.process.send_signal(ending)
        live.finish()
        assert modes_on(live) == set()
        live.ghostty.write(b"\x1b[?1049h")
        assert modes_on(live) == set()


@pytest.mark.parametrize("is_busy", [False, True])
def test_ctrl_z_stops_the_program_and_fg_takes_the_modes_again(script, is_busy):
    path = script(PROGRAM.format(setup=ENABLES))
    with LiveGhostty("-i", runner=["sh"], PS1="> ") as live:
        live.send(shlex.join([*COLORLIB, "run", str(path)]).encode() + b"\n")
        live.wait_for("ready")
        if is_busy:
            live.send(b"b")
            live.wait_for("busy")
        live.send(b"\x1b[122;5u")
        live.wait_for("Stopped")
        assert modes_on(live) == set()
        live.send(b"fg\n")
        wait_for_modes(live, ALL_ON)
        live.send(b"\x1b[99;5u")
        live.wait_for("KeyboardInterrupt")
        assert modes_on(live) == set()


def test_keys_typed_at_a_busy_program_still_wake_its_select(script):
    with LiveGhostty(str(script(PROGRAM.format(setup=ENABLES)))) as live:
        live.wait_for("ready")
        live.send(b"s")
        live.wait_for("busy")
        live.send(b"x\x1b[13;2u")
        live.wait_for("<s><x><shift+enter>")


def test_a_paste_of_megabytes_is_one_key(script):
    with LiveGhostty(str(script(PROGRAM.format(setup=ENABLES)))) as live:
        live.wait_for("ready")
        data = b"\x1b[200~" + b"quit\r" * 600_000 + b"\x1b[201~x"
        while data:
            data = data[os.write(live.master, data[:65536]) :]
        live.wait_for("ready <3000000 characters><x>")


def test_modes_printed_before_the_screen_are_off_after_a_crash(script):
    path = script(PROGRAM.format(setup="pass").replace("    curses.wrapper", f"    {PRINTS}\n    curses.wrapper"))
    with LiveGhostty("--adapt", str(path)) as live:
        live.wait_for("ready")
        live.send(b"!")
        live.finish()
        assert modes_on(live) <= {"kitty"}


@pytest.mark.parametrize("may_unread", [True, False], ids=["TIOCSTI", "no TIOCSTI"])
def test_a_program_that_reads_its_descriptor_gets_the_keys_typed_ahead(script, may_unread):
    path = script(f"""
        import curses, os, select, termios
        import colorlib

        if not {may_unread}:
            del termios.TIOCSTI

        def main(window):
            window.addstr(os.read(0, 100).decode() + " was typed")
            window.getch()

        select.select([0], [], [])
        with colorlib.install(adapt=True, min_contrast=4.5):
            from colorlib import curses
            curses.wrapper(main)
    """)
    with LiveGhostty(str(path), runner=[sys.executable]) as live:
        live.send(b"ahead\n")
        live.wait_for("ahead\n was typed")
