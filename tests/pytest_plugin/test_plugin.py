"""The pytest plugin, as a project that has only installed colorlib meets it."""

import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
from support.display import shot_of
from support.suites import run

TEST = """
import curses, pytest

def main(s):
    curses.init_pair(1, 0, {background})
    s.addstr(3, 2, "selected", curses.color_pair(1))
    s.getch()

def test_screen(launch, snapshot):
    assert launch(main, size=(5, 12)).screenshot() == snapshot
"""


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
        ["*row 3, columns 2-9, 'selected': background 4 (blue), expected 6 (cyan)", "*colorlib-report*"]
    )
    assert (pytester.path / "colorlib-report.html").read_text().count("<svg") == 2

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


@pytest.mark.posix
def test_other_tests_are_not_affected(pytester):
    pytester.makepyfile(
        """
        import sys
        def test_plain(snapshot):
            assert sys.modules.keys().isdisjoint(["colorlib.curses", "colorlib.color", "pyte", "blessed"])
            assert {"a": 1} == snapshot
        """
    )
    run(pytester, "--snapshot-update").assert_outcomes(passed=1)
    assert len(list(pytester.path.glob("__snapshots__/*.ambr"))) == 1


def test_two_screenshots_are_compared_in_words():
    with pytest.raises(
        AssertionError, match=r"columns 0-2: text 'abc', expected 'axy'\n.*column 0, 'a': bold, expected not"
    ):
        assert shot_of("\x1b[1ma\x1b[mbc") == shot_of("axy")


KEYS = """
import pytest

@pytest.mark.parametrize("key", {keys})
def test_key(launch, snapshot, key):
    app = launch(lambda window: (window.addstr(window.getkey()), window.getch()), size=(2, 9))
    app.press(key)
    assert {comparison}
"""


def stored_names(pytester):
    return sorted(path.name for path in pytester.path.glob("__snapshots__/**/*.*") if path.suffix != ".lock")


def store_each_key(pytester):
    pytester.makepyfile(test_app=KEYS.format(keys=list("/?gG"), comparison="app.screenshot() == snapshot"))
    assert run(pytester, "--snapshot-update", "-Werror").ret == run(pytester).ret == 0
    return stored_names(pytester)


def test_each_parameter_has_a_file_of_its_own(pytester):
    names = store_each_key(pytester)
    assert len({name.lower() for name in names}) == 4 and "test_key[g].screen" in names


@pytest.mark.posix
def test_files_under_the_first_releases_names_are_found(pytester):
    names = store_each_key(pytester)
    folder = pytester.path / "__snapshots__/test_app"
    for path in folder.iterdir():
        key = path.read_text().partition("0|")[2][0]
        path.unlink() if key == "?" else path.rename(folder / f"test_key[{key.strip('/')}].screen")
    run(pytester).assert_outcomes(passed=3, failed=1)
    assert run(pytester, "--snapshot-update").ret == run(pytester).ret == 0
    assert set(stored_names(pytester)) - set(names) == {"test_key[].screen"} and len(stored_names(pytester)) == 4


@pytest.mark.parametrize("comparison", ["snapshot == app.screenshot()", "snapshot == app"])
def test_the_snapshot_may_stand_on_the_left(pytester, comparison):
    source = KEYS.format(keys=["a"], comparison=comparison).replace("size=", "timeout=1, size=")
    pytester.makepyfile(test_app=source)
    assert run(pytester, "--snapshot-update").ret == run(pytester).ret == 0
    assert stored_names(pytester) == ["test_key[a].screen"]
    pytester.makepyfile(test_app=source.replace("press(key)", "press('b')"))
    run(pytester).stdout.fnmatch_lines(["*row 0, column 0: text 'b', expected 'a'"])


@pytest.mark.xfail(version("syrupy") == "4.8.0", reason="It cannot read back a repr that ends a line", strict=True)
def test_a_repr_that_syrupy_stored_still_matches(pytester):
    pytester.makepyfile(test_app=KEYS.format(keys=["a"], comparison="snapshot == app.screenshot()"))
    pytester.makeconftest("import pytest, colorlib\nlaunch = pytest.fixture(name='launch')(lambda: colorlib.launch)")
    assert run(pytester, "-p", "no:colorlib", "--snapshot-update").ret == 0
    assert (stored_names(pytester), run(pytester).ret) == (["test_app.ambr"], 0)
    (stored := pytester.path / "__snapshots__/test_app.ambr").write_text(stored.read_text().replace("0|a|", "0|b|"))
    run(pytester).stdout.fnmatch_lines(["*text 'a', expected 'b'"])


def test_an_app_waits_for_its_snapshot(pytester):
    source = """
        import threading
        def main(window):
            done = threading.Event(); threading.Timer({delay}, done.set).start(); window.timeout(10)
            while True:
                window.addstr(0, 0, "Finished" if done.is_set() else "Loading"); window.getch()
        def test_it(launch, snapshot):
            assert launch(main) == snapshot
    """
    pytester.makepyfile(test_app=source.format(delay=0.05))
    assert run(pytester, "--snapshot-update").ret == 0
    assert "Finished" in (pytester.path / "__snapshots__/test_app/test_it.screen").read_text()
    pytester.makepyfile(test_app=source.format(delay=1.0))
    assert run(pytester).ret == 0


@pytest.mark.sweep
def test_pytest_6_still_runs(tmp_path, script):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)
    subprocess.run([tmp_path / "env/bin/pip", "install", "-q", "pytest==6.2.5", Path(__file__).parents[2]], check=True)
    script(
        "def test_plain(): pass\ndef test_fails(launch): assert 'a' in launch(lambda s: s.getch()).screenshot()",
        "test_a.py",
    )
    done = subprocess.run([tmp_path / "env/bin/pytest"], cwd=tmp_path, capture_output=True, text=True)
    assert "1 failed, 1 passed" in done.stdout and "steps: start" in done.stdout


def test_the_settings_and_the_marker_hold_for_colorlib_launch(pytester):
    pytester.makeini("[pytest]\ncolorlib_timeout = 7.5\ncolorlib_check = true")
    pytester.makepyfile(
        """
        import sys, pytest
        from colorlib import ProgramError, curses, launch

        @pytest.mark.terminals("linux", "vt100")
        def test_it(request):
            with launch(lambda window: curses.termname().decode()) as app:
                assert (request.node.name, app._timeout) == (f"test_it[{app.return_value}]", 7.5)
            with pytest.raises(ProgramError, match="status 3"), launch(lambda: sys.exit(3)):
                pass
        """
    )
    run(pytester).assert_outcomes(passed=2)


SAME_CHANGE = """
import colorlib, pytest

@pytest.mark.parametrize("row", range(3))
def test_row(launch, snapshot, row):
    def main(window):
        window.addstr(row, 0, "```<b>", colorlib.style({color}))
        window.timeout(9000)
        window.getch()
    assert launch(main, size=(3, 9)) == snapshot
"""


def test_one_change_is_one_thing_in_the_report_and_the_summary(pytester):
    pytester.makepyfile(test_app=SAME_CHANGE.format(color=1))
    run(pytester, "--snapshot-update")
    pytester.makepyfile(test_app=SAME_CHANGE.format(color=20))
    (summary := pytester.path / "summary.md").write_text("earlier\n")
    run(pytester, "--colorlib-summary=summary.md").stdout.fnmatch_lines(["*call app.advance(seconds) first"])
    assert "2 more with the same change" in (pytester.path / "colorlib-report.html").read_text(encoding="utf-8")
    text = summary.read_text(encoding="utf-8")
    assert text.startswith("earlier\n") and text.count("foreground 20") == 1 and "\n```<b>\n````\n" in text
    summary.write_text("x" * ((1 << 20) - 400))
    run(pytester, "--colorlib-summary=summary.md")
    assert summary.stat().st_size <= 1 << 20 and "3 more are left out" in summary.read_text(encoding="utf-8")
