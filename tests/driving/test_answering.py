"""A screen counts once the program has answered, and a crash fails its test."""

import re
import signal

import pytest
from support.live import command

import colorlib
from colorlib import Screenshot

posix = pytest.mark.posix
#: One thread reads the keys, and another works on each for some CPU time.
WORKER = """
    import os, queue, select, sys, threading, time, tty
    tty.setraw(0)
    keys = queue.Queue()
    def read():
        while select.select([0], [], []):
            keys.put(os.read(0, 1))
    threading.Thread(target=read, daemon=True).start()
    os.write(1, b"Inbox")
    keys.get()
    end = time.thread_time() + {seconds}
    while time.thread_time() < end:
        pass
    {then}
    keys.get()
"""


def screen(text):
    return Screenshot.from_ansi(text, size=(2, 20))


def shell(launch, source, **options):
    return launch(command=["sh", "-c", source], size=(2, 20), **options)


@pytest.fixture
def sees_threads(request):
    """Only /proc tells which threads run."""
    if "like_macos" in request.fixturenames:
        pytest.skip("macOS is being imitated")


@posix
@pytest.mark.parametrize("start", ["in process", "child"], indirect=True)
def test_a_verb_waits_for_the_thread_that_works_on_the_key(start, sees_threads):
    """Only Windows has a child on pipes, and it does not show which threads run."""
    app = start(WORKER.format(seconds=0.1, then="os.write(1, b' Done')"))
    app.press("x")
    assert "Done" in app.screenshot()


@posix
def test_a_comparison_outwaits_long_work(start, sees_threads):
    app = start(WORKER.format(seconds=1.7, then="sys.exit(3)"), size=(2, 20))
    app.press("x")
    with pytest.raises(colorlib.ProgramError, match="status 3"), app:
        assert app == screen("Inbox")


@posix
def test_a_program_that_hangs_on_a_key_does_not_match_its_old_screen(launch, script, sees_threads):
    app = launch(script(WORKER.format(seconds=1000, then="")), size=(2, 20))
    app.press("x", wait=False)
    app._timeout = 1
    with pytest.raises(TimeoutError, match="still at work"):
        assert app == screen("Inbox")


@posix
def test_what_comes_a_moment_later_breaks_a_comparison(launch):
    app = shell(launch, "printf Hi; read x; (sleep 0.2; printf Oops) & cat", timeout=1.5)
    app.press("enter")
    assert app != screen("Hi\r\n")


@pytest.mark.parametrize("lit", [0, 1])
@pytest.mark.parametrize("interval", [200, 500])
def test_a_blinking_cursor_matches_in_either_state(start, interval, lit):
    source = f"""
        import curses, itertools
        def main(window):
            curses.use_default_colors()
            window.timeout({interval})
            for attribute in itertools.cycle([0, curses.A_REVERSE]):
                window.addstr(0, 0, "_", attribute)
                window.getch()
        curses.wrapper(main)
    """
    app = start(source, size=(2, 20))
    # A callable's clock moves only as far as in an update, which stores what it then shows.
    if app.pid or interval < 500:
        assert app == screen("\x1b[7m_" if lit else "_")


def test_a_program_that_waits_for_a_key_alone_is_compared_at_once(start, monkeypatch):
    app = start("import curses; curses.wrapper(lambda window: window.getch())")
    shot = app.screenshot()
    with monkeypatch.context() as patch:
        patch.setattr(type(app._driver), "run_briefly", lambda *_, **__: pytest.fail("it was given time"))
        assert app == shot


@posix
def test_text_has_not_gone_before_a_slow_program_could_show_it(launch):
    app = shell(launch, "echo Hi; sleep 1.5; printf Loading; read x")
    with pytest.raises(TimeoutError, match="did not go away"):
        app.wait_until_gone("Loading", timeout=2.5)


def test_a_failing_status_fails_unless_it_is_read_or_allowed():
    def fail():
        raise SystemExit(2)

    with pytest.raises(colorlib.ProgramError, match="status 2"):
        colorlib.launch(fail).close()
    with colorlib.launch(fail) as app:
        assert app.exit_status == 2
    colorlib.launch(fail, check=False).close()


@posix
def test_the_signal_that_the_test_sent_is_no_failure(launch):
    app = launch(command=["cat"])
    app.send_signal(signal.SIGTERM)
    app.close()


@posix
@pytest.mark.parametrize(
    ("source", "problem"), [("echo a; sleep 1.5; exit 4", "status 4"), ("echo a; sleep 60", "--wait-for")]
)
def test_shot_writes_nothing_of_a_program_that_fails_or_is_not_done(tmp_path, source, problem):
    done = command("shot", "--timeout", "3", "-o", tmp_path / "a.txt", "--exec", "sh", "-c", source)
    assert (done.returncode, problem in done.stderr, list(tmp_path.iterdir())) == (1, True, [])


@posix
def test_shot_takes_a_busy_program_after_a_wait():
    assert command("shot", "--wait-for", "up", "--exec", "sh", "-c", "echo up; sleep 60").stdout.split() == ["up"]


@posix
def test_shot_runs_a_program_once_unless_it_asks_for_colours(tmp_path):
    source = f"echo run >> {tmp_path}/runs; printf '\\033[97mpale'"
    done = command("shot", "--check-contrast=all", "--exec", "sh", "-c", source)
    assert (done.returncode, (tmp_path / "runs").read_text()) == (1, "run\n")


@posix
@pytest.mark.parametrize(
    "act",
    [
        lambda app: (app.type(": needle /usr/"), app.press("tab", "tab")),
        lambda app: app.type(": needle /usr/\t\t"),
        lambda app: (app.type(": needle"), app.press("ctrl+l")),
        lambda app: app.type(":\n: nee-\x7fdle\n"),
    ],
)
def test_a_line_that_a_shell_draws_again_is_no_output(launch, act):
    app = launch(command=["bash", "--norc"], env={"PS1": "sh "})
    act(app)
    with pytest.raises(TimeoutError):
        app.wait_for_output("needle", timeout=0.2)


@posix
@pytest.mark.parametrize("line", ["a\tneedle", "needle\t", "neex\x7fdle", "x\x15needle", "needle x\b"])
def test_the_echo_of_an_edited_line_is_no_output_but_its_copy_is(launch, line):
    app = shell(launch, "cat > /dev/null")
    app.type(f"first\n{line}\n")
    with pytest.raises(TimeoutError):
        app.wait_for_output("needle", timeout=0.05)
    app = launch(command=["cat"])
    app.type(f"first\n{line}\n")
    app.wait_for_output(re.compile("needle"))


def test_output_that_was_dropped_cannot_be_said_to_lack_something(launch, monkeypatch):
    monkeypatch.setattr("colorlib.emulator.scrollback._MAX_TEXT", 1000)
    app = launch(lambda: print("ERROR", *range(2000), sep="\n"))
    assert "1999" in app.output
    with pytest.raises(ValueError, match="not kept"):
        assert "ERROR" not in app.output
