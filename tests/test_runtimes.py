"""Green threads, no threads, Pyodide and PyPy."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support.display import shot_of
from support.live import Live
from support.oracle import clean_env

ROOT = Path(__file__).parent.parent
PYPY = ROOT / ".venv-pythons/usr/bin/pypy3"
INSTALL = "import colorlib; colorlib.install(adapt=ADAPT)\n"
SLEEPER = """
import curses, time
def main(window):
    window.addstr("started"); window.refresh()
    time.sleep(0.01)
    window.addstr(1, 0, "awake"); window.getch()
    window.addstr(2, 0, f"{window.getmaxyx()}"); window.getch()
"""
PATCHES = {
    "gevent": "import gevent.monkey; gevent.monkey.patch_all(); from gevent import spawn\n",
    "eventlet": "import eventlet; eventlet.monkey_patch(); from eventlet import spawn\n",
}


@pytest.mark.sweep
@pytest.mark.parametrize("library", PATCHES)
@pytest.mark.parametrize("patches_first", [True, False])
@pytest.mark.parametrize("adapt", [False, True])
def test_green_threads(script, library, patches_first, adapt):
    steps = [PATCHES[library], INSTALL.replace("ADAPT", str(adapt))]
    source = "".join(steps if patches_first else steps[::-1]) + SLEEPER
    source += "task = spawn(curses.wrapper, main); (getattr(task, 'get', None) or task.wait)()"
    with Live(script(source), runner=[sys.executable, "-W", "ignore"]) as live:
        live.wait_for("awake")
        live.resize(10, 40)
        live.wait_for("(10, 40)")
        live.process.send_signal(signal.SIGTERM)
        assert live.finish() == -signal.SIGTERM
        assert b"\x1b[?1049l" in live.output


def test_no_thread_can_start(script):
    source = """
import colorlib.base.unpatched
def refuse(*arguments):
    raise RuntimeError("can't start new thread")
colorlib.base.unpatched.thread.start_new_thread = refuse
"""
    with Live(script(source + SLEEPER + "curses.wrapper(main)")) as live:
        live.wait_for("awake")
        live.process.send_signal(signal.SIGTERM)
        assert live.finish() == -signal.SIGTERM
        assert b"\x1b[?1049l" in live.output


PYODIDE = """
const { loadPyodide } = require("pyodide");
loadPyodide({ env: { TERM: "xterm-256color" } }).then((pyodide) => {
  pyodide.mountNodeFS("/project", process.argv[2]);
  pyodide.runPython(require("fs").readFileSync(process.argv[3], "utf8"));
});
"""


@pytest.mark.sweep
def test_pyodide(script):
    source = """
import sys
sys.dont_write_bytecode = True
sys.path.insert(0, "/project")
import colorlib; colorlib.install()
import curses
def main(window):
    curses.init_pair(1, 3, 4)
    window.addstr(1, 2, f"é {sys.platform}", curses.color_pair(1))
    return window.getkey()
print("key", curses.wrapper(main))
"""
    words = [script(PYODIDE, "run.js"), str(ROOT), script(source)]
    with Live(*words, runner=["node"], NODE_PATH=os.path.join(sys.prefix, "node_modules")) as live:
        live.wait_for("é emscripten")
        shot = shot_of(live.output, (24, 80))
        live.send(b"k\n")
        assert live.finish() == 0
        assert (shot[1, 2].fg, shot[1, 2].bg, "key k" in live.text) == (3, 4, True)


ON_PYPY = """
import datetime, sys
import colorlib
def main(window):
    window.addstr(f"{datetime.datetime.now():%Y} {datetime.date.today():%Y} {datetime.datetime.utcnow():%Y}")
    window.getch()
with colorlib.launch(main, start_time=datetime.datetime(1999, 6, 1)) as app:
    print(app.screenshot().lines[0])
with colorlib.launch(sys.argv[1], timeout=60) as app:
    app.press("down")
    print(app.wait_for("258").lines[0])
"""


@pytest.mark.pypy
def test_pypy(script):
    source = (
        "import curses, sys\ncurses.wrapper(lambda s: (s.addstr(f'{sys.implementation.name} {s.getch()}'), s.getch()))"
    )
    program = script(source)
    env = clean_env(PYTHONPATH=os.pathsep.join([str(ROOT), str(ROOT / ".venv-pypy")]))
    done = subprocess.run([PYPY, script(ON_PYPY, "drive.py"), program], env=env, capture_output=True, text=True)
    assert (done.stderr, done.stdout) == ("", "1999 1999 1999\npypy 258\n")
    with Live(program, runner=[PYPY, "-m", "colorlib", "run"], PYTHONPATH=env["PYTHONPATH"]) as live:
        live.send(b"a")
        live.wait_for("pypy 97")
        live.process.send_signal(signal.SIGTERM)
        assert live.finish() == -signal.SIGTERM
        assert b"\x1b[?1049l" in live.output
