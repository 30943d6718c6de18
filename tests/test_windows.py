"""Windows' CPython, under Wine.

Wine's console hands keys only to a blocking read and shows no sequences. So the programs here put records in its
queue themselves, and what the device wrote is read by our emulator.
"""

import json
import shutil
import subprocess
import textwrap
from pathlib import Path

import pytest
from support.display import shot_of
from support.live import COLORLIB, Live, command
from support.oracle import clean_env

pytestmark = pytest.mark.wine

ROOT = Path(__file__).parent.parent
PYTHON = [shutil.which("wine"), ROOT / ".venv-wine/python/python.exe"]
SETTINGS = {"WINEPREFIX": str(ROOT / ".venv-wine/prefix"), "WINEDLLOVERRIDES": "mscoree=;mshtml=", "WINEDEBUG": "-all"}
#: Under Wine on a busy machine, a child takes several seconds to start.
SHOT = ["shot", "--timeout", "60"]
PRELUDE = """
import atexit, ctypes, curses, json, os, signal, sys, threading, time
from ctypes import wintypes
from colorlib.device.windows import input_records
from colorlib.device.windows import kernel32
os.environ.pop("TERM", None)
dll, keys, screen = ctypes.WinDLL("kernel32"), kernel32.handle_of(0), kernel32.handle_of(1)
def state():
    return [kernel32.mode_of(keys), kernel32.mode_of(screen), dll.GetConsoleCP(), dll.GetConsoleOutputCP()]
def note(*values):
    with open("notes", "a") as file:
        print(json.dumps(values), file=file)
def put(record):
    assert dll.WriteConsoleInputW(wintypes.HANDLE(keys), record, 1, ctypes.byref(wintypes.DWORD()))
def key(code, char="\\0", state=0):
    for is_down in (1, 0):
        put(input_records.KEY.pack(1, is_down, 1, code, 0, ord(char), state))
def write(handle, text, original=kernel32.write):
    with open("written", "ab") as file:
        file.write(text.encode())
    original(handle, text)
kernel32.write = write
"""


def windows(*words, cwd=ROOT, data=b""):
    """With no console."""
    env = {name: value for name, value in clean_env(**SETTINGS).items() if not name.startswith(("TERM", "PYTEST"))}
    return subprocess.run([*PYTHON, *map(str, words)], cwd=cwd, env=env, input=data, capture_output=True, timeout=900)


@pytest.fixture
def live(tmp_path):
    """Run a program on a console, from a shell that notes the console's state before and after."""

    def run(source):
        (tmp_path / "app.py").write_text(PRELUDE + textwrap.dedent(source), encoding="utf-8")
        shell = "signal.signal(signal.SIGBREAK, lambda *_: None); signal.signal(signal.SIGINT, lambda *_: None)\n"
        shell += "import subprocess; before = state()\n"
        shell += "status = subprocess.call([sys.executable, '-m', 'colorlib', 'run', 'app.py'])\n"
        (tmp_path / "shell.py").write_text(PRELUDE + shell + "note(status, state() == before)")
        with Live("-m", "colorlib", "run", "shell.py", runner=PYTHON, cwd=tmp_path, **SETTINGS) as console:
            assert console.finish(120) == 0, console.text
        *notes, (status, is_given_back) = map(json.loads, (tmp_path / "notes").read_text().splitlines())
        assert is_given_back
        written = (tmp_path / "written").read_bytes() if (tmp_path / "written").exists() else b""
        assert written.count(b"\x1b[?1049h") == written.count(b"\x1b[?1049l")
        return notes, status, shot_of(written.partition(b"\x1b[?1049l")[0], (24, 80))

    return run


@pytest.mark.parametrize(
    "path",
    [
        "examples/todo",
        *(f"tests/driving/test_{name}.py" for name in ("launch", "verbs")),
        "tests/driving/inprocess/test_clock.py",
        *(f"tests/pytest_plugin/test_{name}.py" for name in ("plugin", "failures")),
        "tests/screenshot/test_screenshot.py",
        "tests/api/test_remote.py",
    ],
)
def test_the_tests_that_apply(path, tmp_path):
    options = ["-p", "no:cacheprovider", "--basetemp", tmp_path / "temp", "--colorlib-report", tmp_path / "report.html"]
    done = windows("-m", "pytest", "-m", "not posix and not sweep", *options, path)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-6000:]


@pytest.mark.parametrize("extension", ["screen", "json", "txt", "ansi", "svg", "html", "cast"])
def test_stored_files_are_the_same_bytes(script, tmp_path, extension):
    program = script(
        "import curses\ncurses.wrapper(lambda s: (s.box(), s.addstr(1, 1, 'é日😀\\n', 256), s.getch(), s.getch()))"
    )
    for run, name in ((command, "linux"), (lambda *words, cwd: windows("-m", "colorlib", *words, cwd=cwd), "windows")):
        assert run(*SHOT, "--press", "a", "-o", f"{name}.{extension}", Path(program).name, cwd=tmp_path).returncode == 0
    assert (tmp_path / f"windows.{extension}").read_bytes() == (tmp_path / f"linux.{extension}").read_bytes()


def test_what_the_code_page_lacks_is_no_crash_and_a_command_is_refused(script, tmp_path):
    script("raise SystemExit('日本')")
    assert "緑茶" in windows("-m", "colorlib", *SHOT, "examples/todo/todo.py").stdout.decode()
    failed = windows("-m", "colorlib", *SHOT, "app.py", cwd=tmp_path)
    assert (failed.returncode, b"ended with status 1" in failed.stderr, b"Traceback" in failed.stderr) == (
        1,
        True,
        False,
    )
    refused = windows("-m", "colorlib", *SHOT, "--exec", "cmd")
    assert (refused.returncode, b"need a pty" in refused.stderr) == (2, True)


def test_stopping_a_child_ends_its_children(script, tmp_path):
    script(
        "import subprocess, sys\nchild = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(99)'])\ninput(child.pid)"
    )
    source = """
    import _winapi, colorlib
    with colorlib.launch("app.py", timeout=60) as app:
        grandchild = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, int(app.output))
    print(_winapi.WaitForSingleObject(grandchild, 20000))
    """
    assert windows(Path(script(source, "test.py")).name, cwd=tmp_path).stdout.strip() == b"0"


def test_the_picture_keys_and_mouse(live):
    notes, status, shot = live("""
    import colorlib
    def main(s):
        curses.mousemask(-1); s.box(); s.addstr(1, 1, "é日😀", colorlib.style("#123456")); s.refresh()
        note(hex(state()[0] & 0x2DF), state()[1], s.getmaxyx())
        key(0x26); key(0x27, state=8); key(0x74); key(8, "\\b"); key(13, "\\r"); key(0x1B, "\\x1b"); key(0x51, "@", 9)
        key(0, "\\ud83d"); key(0, "\\ude00")
        for buttons in (1, 0):
            put(input_records.MOUSE.pack(2, 5, 3, buttons, 0, 0, 0))
        note(*(curses.keyname(each).decode() if isinstance(each := s.get_wch(), int) else each for _ in range(9)))
        note(curses.getmouse()[1:])
        curses.raw(); note(state()[0] & 1); key(0x43, "\\x03", 8); note(s.getch())
    curses.wrapper(main)
    """)
    assert (status, notes[0]) == (0, ["0x99", 15, [24, 80]])
    assert notes[1] == ["KEY_UP", "kRIT5", "KEY_F(5)", "KEY_BACKSPACE", "\n", "\x1b", "@", "😀", "KEY_MOUSE"]
    assert notes[2:] == [[[5, 3, 0, 4]], [0], [3]]
    assert (shot.lines[1][:4], shot[1, 1].fg) == ("│é日😀", (0x12, 0x34, 0x56))


def test_what_programs_for_windows_curses_need(live, tmp_path):
    notes, status, _ = live("""
    import colorlib
    def main(s):
        colorlib.enable(modifiers=True)
        key(0x58, "x", 2); key(0x25, state=0x108); key(13, "\\r")
        note(s.getch() == curses.ALT_X, s.getch() == curses.CTL_LEFT, s.getch() in (10, curses.PADENTER))
        for size in (10, 40), (400, 1000):
            curses.resize_term(*size)
            note(s.getmaxyx(), kernel32.window_of(screen)[2:])
    curses.wrapper(main)
    note(kernel32.window_of(screen)[2:])
    """)
    keys, small, large, after = notes
    assert (status, keys, small, after) == (0, [True] * 3, [[10, 40]] * 2, [[24, 80]])
    assert large[0] == large[1] and 24 <= large[0][0] < 400
    assert b"\x1b[>5u" not in (tmp_path / "written").read_bytes()


def test_time_outs_wait_without_spinning_and_a_resize_ends_a_wait(live):
    notes, status, _ = live("""
    def main(s):
        looks, read = [], kernel32.read_record
        kernel32.read_record = lambda handle: looks.append(1) or read(handle)
        s.nodelay(True); note(s.getch())
        s.timeout(500); note(s.getch(), len(looks) < 15)
        s.timeout(-1); threading.Timer(0.3, key, [0x41, "a"]).start(); note(s.getch())
        # Wine on a pty has the pty's size, whatever is asked for.
        threading.Timer(0.3, setattr, [kernel32, "window_of", lambda handle: (0, 0, 10, 30)]).start()
        note(s.getch() == curses.KEY_RESIZE, s.getmaxyx())
        curses.resize_term(0, 0); note(curses.LINES, curses.COLS)
    curses.wrapper(main)
    """)
    assert (status, notes) == (0, [[-1], [-1, True], [97], [True, [10, 30]], [10, 30]])


@pytest.mark.parametrize(
    "ending",
    [
        "curses.endwin()",
        "pass",
        "1 / 0",
        "curses.reset_shell_mode(); curses.endwin()",
        "threading.Timer(0.3, dll.GenerateConsoleCtrlEvent, [0, 0]).start(); s.getch(); note('went on')",
        "threading.Timer(0.3, dll.CtrlRoutine, [1]).start(); s.getch(); note('went on')",
    ],
    ids=["endwin", "exit", "exception", "shell mode", "Ctrl-C", "Ctrl-Break"],
)
def test_the_console_is_given_back(live, ending):
    start = "before = state(); s = curses.initscr(); curses.mousemask(-1); note(state() != before)"
    assert live(f"{start}\n{ending}")[0] == [[True]]


def test_a_printed_request_for_motion_is_seen_and_colours_are_put_back(live, tmp_path):
    notes, status, _ = live("""
    def main(s):
        curses.mousemask(-1); print("\\033[?1003h")
        put(input_records.MOUSE.pack(2, 5, 3, 0, 0, 0, 1))
        s.timeout(5000); note(s.getch() == curses.KEY_MOUSE, len(kernel32.colors_of(screen)))
        curses.init_color(1, 0, 1000, 0)
    curses.wrapper(main)
    """)
    assert (status, notes) == (0, [[True, 16]])
    # Wine's colour table is all black.
    assert b"\x1b]4;1;rgb:00/00/00\x1b\\\x1b]104" in (tmp_path / "written").read_bytes()


def test_a_console_without_sequences_is_refused(live):
    notes, _, _ = live("""
    set_mode = kernel32.set_mode
    kernel32.set_mode = lambda handle, mode: not (handle == screen and mode & 4) and set_mode(handle, mode)
    try:
        curses.initscr()
    except curses.error as problem:
        note(str(problem))
    """)
    assert "legacy console" in notes[0][0]


def test_redirected_output_and_input_work_as_on_posix(script, tmp_path):
    script(
        "import curses\ns = curses.initscr(); s.addstr('é\\n'); s.getch(); s.getch(); s.addstr(str(s.getch())); s.refresh()"
    )
    ours = windows("-m", "colorlib", "run", "app.py", cwd=tmp_path, data=b"ab")
    theirs = subprocess.run(
        [*COLORLIB, "run", "app.py"], cwd=tmp_path, input=b"ab", capture_output=True, env=clean_env()
    )
    assert (ours.returncode, ours.stdout) == (0, theirs.stdout)
