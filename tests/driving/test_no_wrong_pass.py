"""A check fails when it should, and misses nothing that was shown."""

import asyncio
import random
import re
import signal
import sys
import time

import pytest
from support.display import shot_of

import colorlib
from colorlib import terminfo
from colorlib.driving.timeline import Appearance, Timeline
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.decoder import Decoder
from colorlib.screenshot.query import Query

MENU = """
    import curses
    def main(window):
        window.addstr("Main menu")
        window.getch()
    curses.wrapper(main)
"""
CRASH = ["sh", "-c", "ulimit -c 0; echo up; read x; kill -SEGV $$"]


def test_a_check_does_not_see_the_screen_that_was_left(start):
    app = start(MENU)
    app.press("enter")
    app.wait_for_exit()
    app.wait_until_gone("Main menu")
    for wanted in ("Main menu", lambda shot: "Main menu" in shot):
        with pytest.raises(colorlib.ProgramError):
            app.wait_for(wanted)
    assert "Main menu" in app.screenshot()
    assert app == app.screenshot()


def crashed(launch):
    app = launch(command=CRASH)
    app.wait_for("up")
    app.press("enter")
    while "running" in repr(app):
        assert app.output
    return app


@pytest.mark.posix
@pytest.mark.parametrize("step", [lambda app: app.wait_for("up"), lambda app: app.close()], ids=["check", "close"])
def test_a_crash_fails_the_test(launch, step):
    app = crashed(launch)
    with pytest.raises(colorlib.ProgramError, match="SIGSEGV"):
        step(app)


@pytest.mark.posix
def test_a_crash_that_the_test_knows_of_does_not(launch):
    assert crashed(launch).exit_status == crashed(launch).wait_for_exit() == -signal.SIGSEGV
    app = launch(command=CRASH)
    app.send_signal(signal.SIGABRT)
    app.close()


@pytest.mark.posix
def test_a_line_that_was_typed_ahead_is_no_output(launch):
    app = launch(command=["bash", "--norc"], env={"PS1": "$ ", "HISTFILE": "/dev/null"})
    app.wait_for("$")
    app.type("sleep 1.5\n")
    app.type("x=needle; echo $((6*7))\n")
    app.wait_for_output("42")
    with pytest.raises(TimeoutError):
        app.wait_for_output("needle", timeout=0.1)


def test_a_pattern_that_names_a_newline_spans_rows():
    shot = shot_of("one\r\ntwo\r\nName:\r\nnext")
    assert shot.find_all(re.compile(r"^o\w+\ntwo$")) == shot.find_all(re.compile("(?s)one.two")) == [(0, 0)]
    assert shot.find(re.compile(r"Name:\s+\w")) is None


def test_a_time_out_in_a_coroutine_says_that_it_blocked_the_loop(launch):
    async def wait():
        launch(input).wait_for("never", timeout=0)

    with pytest.raises(TimeoutError, match="event loop"):
        asyncio.run(wait())


#: Each takes the cursor back to the start of the word, in row 3, or makes the word go.
WAYS = [
    *("\r", "\b" * 5, "\x1b[5D", "\x1b[G", "\x1b[3H", "\x1b8", "\x1b[u", "\x1b[Z", "\n\r\x1bM", "\x1b[E\x1b[F"),
    *("\r\x1b[K", "\x1b[2K\r", "\x1b[1K\r", "\r\x1b[5X", "\r\x1b[5P", "\r\x1b[20@", "\x1b[2J\x1b[3H", "\r\x1b[J"),
    *("\r\x1b[M", "\r\x1b[9L", "\x1b[9T\r", "\x1b[9S\r", "\x1b[H\x1b[J\x1b[3H", "\x1b#8\x1b[3H"),
]


@pytest.mark.parametrize("screen", ["", "\x1b[?1049h"], ids=["main", "alternate"])
@pytest.mark.parametrize("seed", range(10))
def test_text_is_seen_however_it_is_overwritten(screen, seed):
    rng = random.Random(seed)
    words = [f"w{number:03}z" for number in range(30)]
    emulator = WatchedEmulator(5, 20)
    timeline = Timeline(emulator, time.monotonic)
    Decoder(emulator).feed((screen + "\x1b[3H\x1b7" + "".join(word + rng.choice(WAYS) for word in words)).encode())
    timeline.is_behind = True
    timeline.end_frame()
    for word in words:
        search = Appearance(timeline, Query("wait_for", word, {}))
        search.scan()
        assert search.found, word


def after(sequence, term="xterm-256color"):
    emulator = WatchedEmulator(4, 10, entry=terminfo.load(term, prefer_builtin=True))
    Decoder(emulator).feed(sequence.encode())
    return emulator


@pytest.mark.parametrize(
    ("name", "on", "off"),
    [
        ("cursor_shape", "\x1b[5 q", "\x1b[0 q"),
        ("cursor_shape", "\x1b[5 q", "\x1b[2 q"),
        ("no_wrap", "\x1b[?7l", "\x1b[?7h"),
        ("scroll_region", "\x1b[2;3r", "\x1b[1;4r"),
        ("line_drawing", "\x1b)0\x0e", "\x0f"),
        ("text_style", "\x1b[31m", "\x1b[39m"),
        ("mouse", "\x1b[?1000s\x1b[?1000h", "\x1b[?1000r"),
        ("keyboard_protocol", "\x1b[>4;2m", "\x1b[!p"),
        ("changed_colors", "\x1b]12;red\a", "\x1b]112\a"),
    ],
)
def test_modes_see_what_is_left_on(name, on, off):
    assert (after(on).changed_modes(), after(on + off).changed_modes()) == ({name}, set())


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("\x1b]4;1;#f00\a\x1b]4;1;?\a", "\x1b]4;1;rgb:f0f0/0000/0000\a"),
        ("\x1b]10;rgbi:1/0/.5\a\x1b]10;?\a", "\x1b]10;rgb:ffff/0000/8080\a"),
        ("\x1b]12;Dark Red\a\x1b]12;?\a", "\x1b]12;rgb:8b8b/0000/0000\a"),
        ("\x1b[1;3;4;91;48;5;20m\x1bP$qm\x1b\\", "\x1bP1$r0;1;4;3;91;48:5:20m\x1b\\"),
        ("\x1b[2;3r\x1bP$qr\x1b\\\x1bP$qx\x1b\\", "\x1bP1$r2;3r\x1b\\\x1bP0$r\x1b\\"),
        ("\x1b[?45h\x1b[2H\b\x1b[6n", "\x1b[1;10R"),
    ],
)
def test_the_emulator_answers_as_xterm_does(question, answer):
    assert after(question).replies.decode() == answer


def test_mode_47_keeps_the_alternate_screen():
    assert [after(f"\x1b[?47hx\x1b[?{mode}l\x1b[?47h").frame().lines()[0] for mode in (47, 1047)] == ["x", ""]


def test_what_the_test_writes_to_the_names_of_sys_is_kept(launch):
    launch(input)
    vars(sys)["colorlib_probe"] = 1
    assert vars(sys).pop("colorlib_probe") == 1
    assert not hasattr(sys, "colorlib_probe")
