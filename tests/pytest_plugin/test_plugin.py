"""The pytest plugin, as a project that has only installed colorlib meets it."""

import pytest
from support.display import shot_of

TEST = """
import curses, pytest

def main(s):
    curses.init_pair(1, 0, {background})
    s.addstr(3, 2, "selected", curses.color_pair(1))
    s.getch()

def test_screen(launch, snapshot):
    assert launch(main, size=(5, 12)).screenshot() == snapshot
"""


def run(pytester, *words):
    return pytester.runpytest_subprocess("-p", "no:hypothesispytest", *words)


def test_snapshots_from_first_run_to_report(pytester):
    pytester.makepyfile(test_app=TEST.format(background=6))
    run(pytester).stdout.fnmatch_lines(["*no snapshot yet*--snapshot-update*"])
    assert run(pytester, "--snapshot-update").ret == 0
    stored = pytester.path / "__snapshots__/test_app/test_screen.screen"
    assert "3|  selected|\n" in stored.read_text()
    stored.write_bytes(stored.read_text().replace("\n", "\r\n").encode("utf-8-sig"))
    assert run(pytester).ret == 0
    assert not (pytester.path / "colorlib-report.html").exists()

    pytester.makepyfile(test_app=TEST.format(background=" 4"))
    run(pytester, "-n", "2").stdout.fnmatch_lines(
        ["*row 3, columns 2-9: background 4, expected 6", "*colorlib-report*"]
    )
    assert (pytester.path / "colorlib-report.html").read_text().count("<svg") == 3

    stored.write_text("damaged")
    run(pytester).stdout.fnmatch_lines(["*cannot be read*"])


def test_the_marker_runs_every_depth_and_the_fixture_cleans_up(pytester):
    pytester.makepyfile(
        """
        import curses, threading, pytest
        seen = []

        @pytest.mark.terminals
        def test_each(launch):
            launch(lambda s: (seen.append(curses.COLORS), s.getch()))

        @pytest.mark.terminals("linux")
        def test_named(launch, colorlib_term):
            assert launch(lambda s: curses.termname().decode()).return_value == colorlib_term == "linux"

        def test_after():
            assert (seen, threading.active_count()) == ([1 << 24, 256, 16, 8, 0], 1)
        """
    )
    run(pytester, "--strict-markers").assert_outcomes(passed=7)


def test_other_tests_are_not_affected(pytester):
    pytester.makepyfile(
        """
        import sys
        def test_plain(snapshot):
            assert {name for name in sys.modules if "colorlib" in name} == {"colorlib", "colorlib.pytest_plugin"}
            assert {"a": 1} == snapshot
        """
    )
    run(pytester, "--snapshot-update").assert_outcomes(passed=1)
    assert len(list(pytester.path.glob("__snapshots__/*.ambr"))) == 1


def test_two_screenshots_are_compared_in_words():
    with pytest.raises(AssertionError, match=r"columns 1-2: text 'bc', expected 'xy'\n.*column 0: bold, expected not"):
        assert shot_of("\x1b[1ma\x1b[mbc") == shot_of("axy")
