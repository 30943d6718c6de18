"""`--snapshot-update` stores nothing wrong, and loses nothing right."""

import shutil
import subprocess

import pytest
from support.suites import run

from colorlib import Screenshot

pytestmark = pytest.mark.posix


@pytest.fixture(autouse=True)
def not_a_worker(monkeypatch):
    """syrupy would take the inner run for one of pytest-xdist's, and neither report nor delete."""
    for name in ("PYTEST_XDIST_WORKER", "PYTEST_XDIST_WORKER_COUNT"):
        monkeypatch.delenv(name, raising=False)


def stored(pytester):
    return {path.name: Screenshot.load(path).lines[0] for path in pytester.path.glob("__snapshots__/*/*.screen")}


def test_only_a_screen_that_is_ready_and_has_not_failed_is_stored(pytester):
    pytester.makepyfile("""
        import pytest
        @pytest.fixture
        def shell(launch):
            return lambda source, **options: launch(command=["sh", "-c", source], size=(2, 20), **options)

        def test_crash(shell, snapshot):
            assert shell("echo Traceback; exit 1") == snapshot
        def test_crash_in_a_screenshot(shell, snapshot):
            assert shell("echo Traceback; exit 1").screenshot() == snapshot
        def test_status_is_read(shell, snapshot):
            app = shell("echo Usage; exit 2")
            assert app == snapshot
            assert app.exit_status == 2
        def test_slow(shell, snapshot):
            assert shell("sleep 1.5; echo Ready; read x") == snapshot
        def test_early_screenshot(shell, snapshot):
            assert shell("echo Wait; sleep 60").screenshot().region(0, 0, 1, 9) == snapshot
        def test_never_ready(shell, snapshot):
            assert shell("echo Wait; sleep 60", timeout=1) == snapshot
        def test_after_a_wait(shell, snapshot):
            app = shell("echo Up; sleep 60")
            app.wait_for("Up")
            assert app == snapshot
    """)
    result = run(pytester, "--snapshot-update")
    result.stdout.fnmatch_lines(["*TimeoutError*call wait_for first*", "*3 snapshots generated*"])
    wanted = {"test_status_is_read.screen": "Usage", "test_slow.screen": "Ready", "test_after_a_wait.screen": "Up"}
    assert stored(pytester) == wanted


@pytest.mark.parametrize("options", [[], ["-x"]])
def test_a_test_that_fails_or_is_not_reached_keeps_its_files(pytester, options):
    source = """
        import pytest
        def test_first(launch, snapshot):
            assert launch(input) == snapshot
        @pytest.mark.parametrize("key", ["a", "G", "/"])
        def test_key(launch, snapshot, key):
            app = launch(lambda: input(key))
            assert {}
            assert app == snapshot
            assert app == snapshot
    """
    pytester.makepyfile(source.format(True))
    assert run(pytester, "--snapshot-update").ret == 0
    before = stored(pytester)
    some_file = next(pytester.path.glob("__snapshots__/*/*.screen"))
    shutil.copy(some_file, some_file.with_name("test_gone.screen"))
    pytester.makepyfile(source.format(False))
    assert run(pytester, "--snapshot-update", *options).ret == 1
    assert len(before) == 7 and stored(pytester) == before


def test_a_snapshot_that_would_pass_is_not_rewritten(pytester):
    source = """
        def test_it(launch, snapshot):
            app = launch(command=["sh", "-c", "printf 'Hi there'; (sleep 1.2; printf '\\\\rGo ahead') & cat"])
            {}
            assert app == snapshot
    """
    pytester.makepyfile(source.format("app.wait_for('Go')"))
    assert run(pytester, "--snapshot-update").ret == 0
    pytester.makepyfile(source.format(""))
    assert run(pytester, "--snapshot-update").ret == 0
    assert stored(pytester) == {"test_it.screen": "Go ahead"}


TEXTUAL = """
from textual.app import App
from textual.widgets import Footer, Input, Label

class Search(App):
    def compose(self):
        yield Input(placeholder="Search")
        yield Label("nothing yet")
        yield Footer()

    def on_input_submitted(self, event):
        sum(range(10_000_000))
        self.query_one(Label).update({answer})

Search().run()
"""
SUITE = """
def test_textual(launch, snapshot):
    app = launch("search.py", size=(8, 40))
    assert app == snapshot
    app.type("pears\\n")
    assert app == snapshot

def test_tig(launch, snapshot):
    app = launch(command=["tig"], size=(12, 60), env={"TZ": "UTC"})
    assert app == snapshot
    app.press("enter")
    assert app == snapshot
"""


@pytest.mark.sweep
def test_real_programs_hold_still_with_no_option(pytester, monkeypatch):
    for name in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{name}_DATE", "2030-01-01T09:00Z")
    subprocess.run(["git", "init"], check=True)
    subprocess.run(
        ["git", "-c", "user.name=A", "-c", "user.email=a@example.com", "commit", "--allow-empty", "-mOne"], check=True
    )
    (pytester.path / ".git/info/exclude").write_text("*")
    pytester.makepyfile(search=TEXTUAL.format(answer="event.value"), test_suite=SUITE)
    assert run(pytester, "--snapshot-update").ret == 0
    for _ in range(3):
        run(pytester).assert_outcomes(passed=2)
    before = stored(pytester)
    pytester.makepyfile(search=TEXTUAL.format(answer="1 / 0"))
    assert run(pytester, "--snapshot-update").ret == 1
    assert stored(pytester) == before
