"""Every check, in a case where it must fail; and how soon it does."""

import re
import time
from datetime import datetime

import pytest

import colorlib
from colorlib import ProgramError, Screenshot

posix = pytest.mark.posix


def sh(script):
    return ["sh", "-c", script]


def red_error(window):
    window.addstr("Error", colorlib.style(1))
    window.getch()


MUST_TIME_OUT = {
    "other text": lambda app: app.wait_for("Fine"),
    "another colour": lambda app: app.wait_for("Error", fg="green"),
    "a colour that only a part has": lambda app: app.wait_for("Error ", fg=1),
    "an empty match in a style": lambda app: app.wait_for(re.compile("x*"), bold=True),
    "a false function": lambda app: app.wait_for(lambda shot: "Fine" in shot),
    "text that stays": lambda app: app.wait_until_gone("Error"),
    "a colour that stays, by its name": lambda app: app.wait_until_gone("Error", fg="red"),
    "a default that stays": lambda app: app.wait_until_gone("Error", bg="default"),
    "a full screen as output": lambda app: app.wait_for_output("Error"),
    "another cursor": lambda app: app.wait_for_cursor(0, 4),
    "an exit": lambda app: app.wait_for_exit(),
    "a second match": lambda app: app.click_on("Error", nth=1),
}


@pytest.mark.parametrize("case", MUST_TIME_OUT)
def test_a_check_times_out(launch, case):
    app = launch(red_error)
    app._timeout = 0.05
    with pytest.raises(TimeoutError):
        MUST_TIME_OUT[case](app)
    assert app.wait_for_cursor(0, 5).find("Error", fg="red") == (0, 0)


@pytest.mark.parametrize(
    "style",
    [
        {"fg": (255, 0)},
        {"fg": 256},
        {"fg": None},
        {"fg": True},
        {"bg_rgb": 1},
        {"bold": "no"},
        {"underline_style": "wavy"},
        {"width": 3},
        {"char": "ab"},
        {"link": ""},
    ],
    ids=str,
)
def test_a_value_that_no_cell_can_have_is_refused(launch, style):
    with pytest.raises((ValueError, TypeError)):
        launch(red_error).wait_until_gone("Error", **style)


def test_a_function_that_is_always_true_is_refused(launch):
    async def is_done(shot):
        return False

    with pytest.raises(TypeError, match="always true"):
        launch(red_error).wait_for(is_done)


def editor(window, message):
    window.addstr(0, 0, "Inbox")
    window.getch()
    window.addstr(1, 0, message)
    window.timeout(3000)
    window.getch()
    window.move(1, 0)
    window.clrtoeol()
    window.timeout(-1)
    window.getch()


def test_a_message_that_clears_itself_differs_until_time_is_advanced(launch):
    good, bad = (launch(editor, [message], size=(2, 20)) for message in ("", "Error: disk full"))
    for app in (good, bad):
        app.press("s")
    assert bad != good.screenshot()
    bad.advance(3)
    assert bad == good.screenshot()


def test_a_slow_clock_differs(launch):
    def clock(window):
        while True:
            window.addstr(0, 0, f"{datetime.now():%H:%M}")
            window.refresh()
            time.sleep(60)

    slow, right = (launch(clock, start_time=datetime(2030, 1, 1, hour)) for hour in (9, 10))
    assert slow != right.screenshot() and "09:00" in slow.screenshot()


def test_a_mismatch_that_cannot_mend_does_not_wait(start):
    app = start("import curses; curses.wrapper(lambda window: window.getch())", timeout=600)
    assert app != Screenshot.from_ansi("Outbox", size=(24, 80))


@posix
def test_a_mismatch_waits_for_a_timer(start):
    source = """
        import signal
        signal.signal(signal.SIGALRM, lambda *_: print("late", end="", flush=True))
        signal.setitimer(signal.ITIMER_REAL, 0.7)
        input()
    """
    assert start(source, size=(2, 9)) == Screenshot.from_ansi("late", size=(2, 9))


@posix
def test_check_raises_for_a_status_that_was_not_read():
    panic = sh("read x; echo Saved; exit 101")
    with pytest.raises(ProgramError, match="101"), colorlib.launch(command=panic, check=True) as app:
        app.press("enter")
        app.wait_for("Saved")
    with colorlib.launch(command=panic, check=True) as app:
        app.press("enter")
        app.wait_for("Saved")
        assert app.wait_for_exit() == 101


@posix
def test_text_is_not_gone_because_the_program_is_crashing(launch):
    app = launch(
        command=sh(r"printf '\033[?1049hLoading'; read x; printf '\033[?1049lpanic\n'; sleep 0.1; exit 1"), check=True
    )
    app.wait_for("Loading")
    app.press("enter", wait=False)
    with pytest.raises(ProgramError, match="status 1"):
        app.wait_until_gone("Loading")


@posix
def test_a_script_by_its_name_on_path(launch, script, tmp_path, monkeypatch):
    script("#!/usr/bin/env python3\nprint('hello')\n", "mytool")
    (tmp_path / "mytool").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    launch("mytool").wait_for("hello")


def test_a_masked_duration_may_change_its_length(launch):
    masks = [(re.compile(r"\d+ ms"), "<time>")]
    fast, slow = (
        launch(lambda text: input(text), [f"│took {count} ms in all".ljust(25) + "│ > "], masks=masks)
        for count in (9, 120)
    )
    assert fast == slow.screenshot() and fast.screenshot().lines[0] == "│took <time> in all      │ >"


@pytest.mark.parametrize(
    ("text", "depth"),
    [
        ("a", 0),
        ("\x1b[31ma", 8),
        ("\x1b[101m ", 16),
        ("\x1b[38;5;208ma", 256),
        ("a\x1b[38;5;208m ", 0),
        ("\x1b[38;2;1;2;3ma", 1 << 24),
    ],
)
def test_the_depth_of_a_screenshot(text, depth):
    assert Screenshot.from_ansi(text).depth == depth
