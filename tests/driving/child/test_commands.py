"""Any program on the pty. No test here sleeps."""

import os
import re
import signal
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from support.tmux import eventually
from support.xterm import differences

import colorlib
from colorlib.driving import driver
from colorlib.driving.child.activity import can_watch

BIN = Path(sys.executable).parent
BASH = {"command": ["bash", "--norc", "--noprofile"], "env": {"PS1": "ready$ ", "HISTFILE": None}}
TEXTUAL = """
from textual.app import App
from textual.widgets import Button, Input, Label
class Greeter(App):
    def compose(self):
        yield from (Input(placeholder="Name"), Button("Greet 日本"), Label("nobody yet"))
    def on_button_pressed(self):
        self.query_one(Label).update(f"Hello, {self.query_one(Input).value}")
Greeter().run()
"""
URWID = """
import urwid
def leave(key):
    if key == "esc":
        raise urwid.ExitMainLoop
rows = [urwid.Edit("Name: "), *(urwid.CheckBox(f"box {n}") for n in range(40))]
urwid.MainLoop(urwid.LineBox(urwid.ListBox(rows)), unhandled_input=leave).run()
print(rows[0].edit_text, [box.label for box in rows[1:] if box.state])
"""


@pytest.fixture(params=["watched", "by a quiet screen"])
def system(request, monkeypatch):
    """The second is how it goes where there is no /proc, as on macOS."""
    if request.param != "watched":
        monkeypatch.setattr("colorlib.driving.child.activity.PROC", "/no/proc")


@pytest.fixture
def compared(monkeypatch):
    """Checks that xterm.js shows what our emulator does, at each pause in the output of the test's program."""
    pieces, show = [], driver.Driver.show
    monkeypatch.setattr(driver.Driver, "show", lambda self, data: pieces.append(data) or show(self, data))
    yield
    ends = sorted({len(pieces) * part // 8 for part in range(1, 9)})
    # A piece may end in the middle of a sequence.
    outputs = [b"".join(pieces[:end]).decode(errors="ignore").rpartition("\x1b")[0] for end in ends]
    assert len(outputs[-1]) > 20
    assert list(filter(None, differences(outputs, (24, 80), with_answers=False))) == []


def is_running(pid):
    status = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return status[:1] not in ("", "Z")


def test_vim(launch, tmp_path, compared):
    app = launch(command=["vim", "--clean", "a.txt"], cwd=tmp_path)
    app.wait_for("[New]")
    app.type("ihello 日本\n")
    app.paste("  pasted\n  twice")
    app.press("escape", "k", "V")
    app.wait_for("VISUAL LINE")
    app.press("escape")
    app.wait_until_gone("VISUAL")
    app.type(":wq\n")
    assert (app.wait_for_exit(), (tmp_path / "a.txt").read_text("utf-8")) == (0, "hello 日本\n  pasted\n  twice\n")


def test_less_reads_a_pipe_and_takes_keys_from_the_terminal(launch, compared):
    app = launch(command=["less"], stdin="".join(f"line {n}\n" for n in range(99999)), env={"LESS": None})
    app.wait_for("line 22")
    app.type("/line 5000\n")
    app.wait_for(lambda shot: shot.lines[0] == "line 5000" and shot[0, 0].reverse)
    app.press("up", "q")
    assert app.wait_for_exit() == 0


def test_htop(launch, tmp_path, compared):
    app = launch(command=["htop", "-p", os.getpid()], env={"HTOPRC": tmp_path / "htoprc"})
    app.wait_for(str(os.getpid()))
    app.press("f1")
    app.wait_for("CPU usage bar")
    app.press("space")
    app.click_on("Quit")
    assert app.wait_for_exit() == 0


def test_job_control_in_bash(launch, system, compared):
    app = launch(**BASH)
    app.wait_for("ready$")
    app.type("cat\n")
    app.type("echoed\n")
    app.wait_for("echoed\nechoed")
    app.press("ctrl+z")
    app.wait_for("Stopped")
    app.type("fg\n")
    app.press("ctrl+c")
    app.type("sleep 100\n")
    app.press("ctrl+c")
    app.type("exit $?\n")
    assert app.wait_for_exit() == 128 + signal.SIGINT


@pytest.mark.sweep
def test_textual(launch, script, compared):
    app = launch(command=[sys.executable, script(TEXTUAL)], timeout=60)
    app.click_on("Name")
    app.type("Kim")
    app.wait_for("Kim")
    app.click_on("Greet")
    app.wait_for("Hello, Kim")
    app.press("ctrl+q")
    assert app.wait_for_exit() == 0


@pytest.mark.sweep
@pytest.mark.parametrize("way", ["command", "script"])
def test_urwid_on_its_own_display(launch, script, way, compared):
    app = (
        launch(command=[sys.executable, script(URWID)], timeout=60)
        if way == "command"
        else launch(script(URWID), timeout=60)
    )
    app.wait_for("box 9")
    app.type("Zoë")
    app.click_on("box 3")
    app.wait_for("[X] box 3")
    app.press("pagedown", "escape")
    assert (app.wait_for_exit(), app.output.strip()) == (0, "Zoë ['box 3']")


@pytest.mark.sweep
def test_visidata(launch, tmp_path, compared):
    (tmp_path / ".local/share/visidata").mkdir(parents=True)
    table = "name,score\n" + "".join(f"person {n},{n * 37 % 101}\n" for n in range(60))
    app = launch(command=[BIN / "vd", "--motd-url=", "-f", "csv"], stdin=table, env={"HOME": tmp_path}, timeout=60)
    app.wait_for("60 rows")
    app.press("right", "#", "]")
    app.wait_for(lambda shot: re.search(r"person 30 .* 100", shot.lines[2]))
    app.press("g", "q")
    assert app.wait_for_exit() == 0


def test_closing_ends_all_that_it_started(launch, system):
    app = launch(**BASH)
    starts = ["sleep 100 &", "nohup sleep 100 >/dev/null 2>&1 &", "setsid -w sleep 100 &"]
    starts += ["(setsid sleep 100 & echo pid $!);"] * can_watch()
    for start in starts:
        app.type(f"{start} echo pid $!\n")
    pids = re.findall(r"pid (\d+)", app.wait_for(lambda shot: len(re.findall(r"pid \d", shot.text)) >= 3).text)
    assert is_running(app.pid) and is_running(pids[0])
    app.close()
    eventually(lambda: list(filter(is_running, [app.pid, *pids])), 5)


def test_a_script_that_blocks_where_it_cannot_report(launch, script, system):
    app = launch(script("import subprocess\nprint('go')\nsubprocess.run(['less', __file__])\nprint(input('next? '))"))
    app.wait_for("import subprocess")
    app.press("q")
    app.wait_for("next?")
    app.type("done\n")
    assert (app.wait_for_exit(), app.output) == (0, "go\nnext? done\ndone\n")


@pytest.mark.parametrize("flood", ["yes", "yes | tr -d '\\n'"])
def test_a_flood_times_out_in_bounded_memory(launch, flood):
    app = launch(command=["sh", "-c", flood], timeout=1.1)
    tracemalloc.start()
    try:
        app.press("a")
        with pytest.raises(TimeoutError):
            app.wait_for("never", timeout=0.5)
        assert tracemalloc.get_traced_memory()[1] < 20 << 20
    finally:
        tracemalloc.stop()
    app.press("ctrl+c")
    assert app.wait_for_exit(timeout=20) == -signal.SIGINT


def test_a_missing_or_unrunnable_command_is_named(tmp_path):
    for command, message in [
        ("no-such-tool", "'no-such-tool': there is no such command"),
        (tmp_path, "Permission denied"),
    ]:
        with pytest.raises(ValueError, match=message):
            colorlib.launch(command=[command])


@pytest.mark.parametrize("handler", ["signal.SIG_DFL", "signal.SIG_IGN"])
def test_a_stopped_child_keeps_its_coverage(launch, script, tmp_path, handler):
    import coverage

    program = script(
        f"import curses, signal\nsignal.signal(signal.SIGHUP, {handler})\nwhile curses.initscr().getch(): pass\nunreached = 1"
    )
    settings = script("[run]\nparallel = true\ninclude = app.py\n", "settings.ini")
    launch(program, cwd=tmp_path, env={"COVERAGE_PROCESS_START": settings}).close()
    (data := coverage.CoverageData(next(tmp_path.glob(".coverage.*")))).read()
    assert sorted(data.lines(program)) == [1, 2, 3]
