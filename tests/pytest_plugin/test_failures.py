"""A failed test shows its screen, its steps and its output, in the log and in the report."""

import pytest
from support.display import shot_of
from support.suites import run

from colorlib.pytest_plugin import report
from colorlib.screenshot.formats import review

SUITE = """
import colorlib, curses, pytest

def main(s):
    print("starting up")
    while True:
        s.addstr(s.getkey(), curses.A_BOLD)

@pytest.fixture(scope="module")
def shared():
    with colorlib.launch(main, size=(2, 12)) as app:
        yield app

def test_passes(shared):
    shared.press("a")

def test_any_exception(shared):
    shared.press("f7", "b", "b")
    raise KeyError

def test_launch_fails(launch):
    launch(lambda s: (s.addstr("half"), s.refresh(), 1 / 0), size=(1, 6))

def test_no_program():
    assert False
"""


@pytest.mark.parametrize("workers", ["0", "2"])
@pytest.mark.posix
def test_every_failure_shows_screen_steps_and_output(pytester, workers):
    pytester.makepyfile(test_app=SUITE)
    result = run(pytester, "-n", workers, "--dist=loadfile", "-rA", "--show-capture=no", "--color=yes")
    result.stdout.fnmatch_lines(
        ["│\x1b[[]0;1;37;40maKEY_F(7)bb*│", "steps: start, press a, press f7, press b (2 times)", "*starting up"]
    )
    result.stdout.fnmatch_lines(["│*half*│", "it ended with status 1"])
    assert result.stdout.str().count("steps: ") == 2
    assert (pytester.path / "colorlib-report.html").read_text("utf-8").count("<section>") == 2


def test_a_stale_report_is_removed_and_another_file_is_not(pytester, monkeypatch):
    pytester.makepyfile(test_app=SUITE)
    path = pytester.path / "colorlib-report.html"
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    assert "+------------+\n|aKEY_F(7)bb |" in run(pytester).stdout.str()
    run(pytester, "--collect-only")
    assert path.exists()
    assert ("colorlib:" not in run(pytester, "-k", "passes").stdout.str(), path.exists()) == (True, False)
    path.write_text("mine")
    run(pytester, "-k", "passes")
    assert path.read_text() == "mine"


def test_in_and_not_in_show_lines_and_the_closest_text():
    shot = shot_of("File\r\n\r\n> Not saved.")
    with pytest.raises(AssertionError, match=r"closest text is 'saved', in row 2\n *0\|File\n *2\|> Not saved"):
        assert "Saved" in shot
    with pytest.raises(AssertionError, match="nothing is close"):
        assert "Quick" in shot
    with pytest.raises(AssertionError, match="it is at row 2, column 6"):
        assert "saved" not in shot


def test_the_report_is_bounded_and_says_what_it_left_out(launch):
    def main(window):
        while True:
            window.addstr(0, 0, window.getkey())

    app = launch(main)
    app.press(*"ab" * 150)
    failure = report.Failure("x" * 50_000, None, [], [], None, True, str)
    summary, section, changes = report.trace(failure, {app._history: app._history.steps()}, [])
    assert "The first 102 steps are left out" in section and "40000 characters" in section
    page = report.document([review.Entry(f"test{number}", summary, section, changes) for number in range(1000)])
    assert len(page) < 17_000_000 and "more are left out" in page


@pytest.mark.parametrize("check", ["app.wait_for('never', timeout=0.01)", "assert 'never' in app.screenshot()"])
def test_the_screen_is_printed_once(pytester, check):
    program = "lambda s: (s.addstr('uni' + 'que'), s.getch())"
    pytester.makepyfile(test_app=f"def test_it(launch):\n    app = launch({program})\n    {check}")
    assert run(pytester).stdout.str().count("unique") == 1
