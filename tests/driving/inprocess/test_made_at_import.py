"""What a callable prints is on its screen as on a terminal, or the test is refused."""

import contextlib
import logging
import multiprocessing
import os
import subprocess
import sys
import threading

import pytest

import colorlib

PRINT = [sys.executable, "-c", "print('ERROR')"]


def test_text_shows_once_it_is_flushed(start):
    app = start("""
        import os, sys
        print("one")
        sys.stdout.write("two")
        os.read(0, 9)
        sys.stdout.flush()
        os.read(0, 9)
    """)
    assert app.screenshot().text.split() == ["one"]
    app.press("enter")
    app.wait_for("two")


def test_a_callable_has_only_the_arguments_that_it_is_given(launch):
    assert launch(lambda: sys.argv[1:]).return_value == []
    assert launch(lambda: sys.argv[1:], argv=["-v"]).return_value == ["-v"]


def forked():
    child = multiprocessing.get_context("fork").Process(target=print, args=["ERROR"])
    child.start()
    child.join()


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
@pytest.mark.parametrize(
    "run",
    [
        lambda: subprocess.run(PRINT),
        lambda: subprocess.run(PRINT, stdout=sys.stderr),
        lambda: os.system("echo ERROR"),
        pytest.param(forked, marks=pytest.mark.posix),
    ],
)
def test_a_subprocess_that_prints_is_refused(run):
    def main():
        with contextlib.suppress(Exception):
            run()
        input()

    with pytest.raises(OSError, match="script"):
        colorlib.launch(main)


def test_a_subprocess_that_is_captured_or_silent_runs(launch):
    app = launch(lambda: (subprocess.check_output(PRINT).strip(), os.system("exit 0")))
    assert (app.wait_for_exit(), app.return_value) == (0, (b"ERROR", 0))


@pytest.mark.posix
def test_a_console_that_was_made_too_early_is_refused(launch):
    from rich.console import Console

    console = Console()
    with pytest.raises(OSError, match=r"rich Console.*script"):
        launch(lambda: console.print("[red]hot"))
    launch(lambda: Console().print("[red]hot")).wait_for("hot", fg="red")
    launch(lambda: Console(color_system=None).print("[red]hot")).wait_for("hot", fg=-1)


def test_a_stream_that_was_kept_leads_to_the_screen(launch):
    kept = sys.stdout
    app = launch(lambda: print("ERROR", kept.isatty(), file=kept))
    assert app.output == "ERROR True\n"
    assert "write" not in vars(kept)


@pytest.mark.parametrize(
    ("log", "shown"),
    [
        (lambda: logging.error("full"), "ERROR:root:full\n"),
        (lambda: logging.getLogger("app").warning("full"), "full\n"),
        (lambda: (logging.basicConfig(format="[%(message)s]"), logging.error("full")), "[full]\n"),
        (lambda: (logging.basicConfig(filename=os.devnull), logging.error("full")), ""),
    ],
)
def test_logging_shows_as_on_a_terminal_and_still_reaches_caplog(launch, caplog, log, shown):
    handlers = logging.root.handlers[:]
    assert launch(log).output == shown
    assert (caplog.messages, logging.root.handlers) == (["full"], handlers)


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_the_traceback_of_a_thread_is_shown(launch):
    app = launch(lambda: threading.Thread(target=lambda: 1 / 0).start())
    app.wait_for_exit()
    assert app.output.count("ZeroDivisionError") == 1
