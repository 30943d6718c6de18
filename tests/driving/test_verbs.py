"""The verbs and the checks that wait, in process and in a child."""

import asyncio
import os
import re
import signal
import sys

import pytest
from support.programs import LOGGER

import colorlib
from colorlib import curses

LOADER = """
import curses, threading
def main(s):
    curses.mousemask(-1); s.timeout(20); done = threading.Event(); threading.Timer(0.2, done.set).start()
    s.addstr(2, 1, "Loading")
    while (key := s.getch()) != curses.KEY_MOUSE:
        s.erase(); s.addstr(2, 1, "日本 OK" if done.is_set() else "Loading", curses.A_BOLD * done.is_set())
    threading.Event().wait(0.1)
    raise SystemExit(curses.getmouse()[1])
curses.wrapper(main)
"""


def impatient(app):
    """A short `timeout=` would also limit the start, which is slow on a busy machine."""
    app._timeout = 2
    return app


@pytest.mark.parametrize(
    ("term", "keys", "names"),
    [
        ("xterm-256color", "alt+U ctrl+shift+up shift+f1 ctrl+f2 alt+left", r"\x1b U kUP6 KEY_F(13) KEY_F(26) kLFT3"),
        ("rxvt-unicode-256color", "ctrl+right shift+home shift+f3 alt+up", r"kRIT5 KEY_SHOME KEY_F(13) \x1b KEY_UP"),
        ("linux", "shift+f1", "KEY_F(13)"),
    ],
)
def test_modified_keys_are_the_entrys(start, term, keys, names):
    app = start(LOGGER, term=term)
    app.press(*keys.split())
    assert app.screenshot().lines[0] == names


def test_waiting_for_a_function_for_text_to_go_and_for_the_end(start):
    app = start(LOADER)
    assert "OK" in app.wait_until_gone(re.compile("Load"))
    assert app.wait_for(lambda shot: shot[2, 1].bold)[2, 1].char == "日"
    for wait, message in [
        (lambda: app.wait_until_gone("OK", timeout=0.05), "'OK' did not go away"),
        (lambda: app.wait_for(lambda shot: False, timeout=0.05), "did not become true"),
        (lambda: app.wait_for_exit(timeout=0.05), "did not end"),
        (lambda: app.click_on("Cancel", timeout=0.05), "'Cancel' did not appear"),
    ]:
        with pytest.raises(TimeoutError, match=f"(?s){message}.*日本 OK"):
            wait()


def test_click_on_waits_and_counts_cells(start):
    app = start(LOADER)
    app.click_on("OK")
    assert app.wait_for_exit() == 6


def test_an_app_waits_to_equal_a_screenshot(start):
    expected = start(LOADER).wait_for("OK")
    app = start(LOADER)
    assert app == expected
    assert impatient(app).__eq__(expected.mask_text("OK")) is False


@pytest.mark.parametrize(("modes", "way"), [("", []), ("\\x1b[?1002h", ["(2, 1, 0, 268435456)"])])
def test_drag(start, modes, way):
    app = start(LOGGER.replace("s.scrollok(True)", f"print('{modes}', end='', flush=True)"))
    app.drag((1, 1), (1, 2))
    assert app.screenshot().lines[0] == " ".join(["(1, 1, 0, 2)", *way, "(2, 1, 0, 1)"])


def test_paste_is_bracketed_on_request(start):
    plain, asking = (
        start(LOGGER),
        start(LOGGER.replace("s.scrollok(True)", "print('\\x1b[?2004h', end='', flush=True)").replace("~", "%")),
    )
    for app in (plain, asking):
        app.paste("a\nb")
    assert plain.screenshot().lines[0] == r"a \n b"
    assert asking.screenshot().lines[0] == r"\x1b [ 2 0 0 ~ a \n b \x1b [ 2 0 1 ~"


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "vt100"])
def test_output_title_and_bells(start, term):
    source = """
    import curses, sys
    print("before", end=" ", flush=True)
    def main(s):
        s.addstr("on the screen\\n\\nalso"); curses.beep(); curses.beep()
        print("\\x1b]2;Picker\\x07", end="", flush=True)
        return s.getkey()
    print(f"\\x1b[1m{curses.wrapper(main)}\\x1b[m")
    print("50%\\r100%", file=sys.stderr)
    sys.exit("bye")
    """
    app = start(source, term=term)
    assert (app.screenshot().lines[2], app.title, app.bells) == ("also", "Picker", 2)
    app.press("x")
    assert (app.wait_for_exit(), app.output, app.screenshot().lines[0]) == (1, "before x\n100%\nbye\n", "on the screen")


def test_folder_arguments_variables_and_piped_text(start, tmp_path, monkeypatch):
    monkeypatch.setenv("SECRET", "1")
    (folder := tmp_path / "folder").mkdir()
    source = "import os, sys\nprint(os.path.basename(os.getcwd()), sys.argv[1:], os.getenv('SECRET'), sys.stdin.isatty(), len(sys.stdin.read()))"
    before = os.getcwd(), sys.argv[:]
    app = start(source, cwd=folder, argv=["-n", "3"], env={"SECRET": None}, stdin="é" * 100_000)
    assert (app.wait_for_exit(), app.output) == (0, "folder ['-n', '3'] None False 100000\n")
    assert (os.getcwd(), sys.argv, os.environ["SECRET"]) == (*before, "1")


def test_input_is_edited_and_echoed(start):
    app = start("print(input('name? ').upper())\ntry:\n input()\nexcept EOFError:\n print('end')")
    app.type("Kx\x7fim")
    assert app.screenshot().lines[0] == "name? Kim"
    app.press("enter", "ctrl+d")
    assert (app.wait_for_exit(), app.output) == (0, "name? Kim\nKIM\nend\n")


@pytest.mark.parametrize(
    "wait",
    [
        "select.select([sys.stdin], [], [])",
        "select.select([0], [], [], 30)",
        "each = selectors.DefaultSelector(); each.register(sys.stdin, selectors.EVENT_READ); each.select()",
        *["each = select.poll(); each.register(0, select.POLLIN); each.poll()"] * (os.name == "posix"),
    ],
)
def test_select_sees_the_terminal(start, wait):
    source = f"""
    import curses, select, selectors, sys
    def main(s):
        s.nodelay(True)
        while True:
            s.refresh(); {wait}
            s.addstr(chr(s.getch()))
    curses.wrapper(main)
    """
    app = start(source)
    app.press("a", "b")
    assert app.screenshot().lines[0] == "ab"


def test_signals(start):
    app = start("import signal\nsignal.signal(signal.SIGINT, lambda *_: print('heard'))\ninput()")
    app.send_signal(signal.SIGINT)
    app.wait_for("heard")
    app.send_signal(signal.SIGTERM)
    assert app.wait_for_exit() == -signal.SIGTERM
    with pytest.raises(ValueError, match="no signal"):
        app.send_signal(999)


def test_a_screen_that_never_settles_says_so(start):
    source = "import curses, itertools\ns = curses.initscr(); curses.cbreak(); s.getch(); s.timeout(10)\nfor n in itertools.count(): s.addstr(0, 0, str(n)); s.getch()"
    app = impatient(start(source, settle=1))
    with pytest.raises(TimeoutError, match="did not settle"):
        app.press("a")


@pytest.mark.posix
def test_an_async_main_reads_keys_in_its_loop(launch):
    async def main(window):
        keys = asyncio.Queue()
        asyncio.get_running_loop().add_reader(sys.stdin, lambda: keys.put_nowait(window.getkey()))
        return [await keys.get(), await asyncio.to_thread(str, 1), await keys.get()]

    app = launch(main)
    app.press("a", "down")
    assert (app.wait_for_exit(), app.return_value) == (0, ["a", "1", "KEY_DOWN"])


def test_wrapper_overrides_the_guess(launch):
    assert launch(lambda window=None: window.getmaxyx(), wrapper=True).return_value == (24, 80)
    assert launch(lambda stdscr=None: stdscr, wrapper=False).return_value is None


def test_prints_still_reach_capsys_and_leave_the_screen_alone(launch, capsys):
    app = launch(lambda window: (window.refresh(), print("debug"), window.getch()))
    assert (capsys.readouterr().out, app.output, app.screenshot().text.strip()) == ("debug\n", "debug\n", "")


@pytest.mark.posix
def test_ioctl_gives_the_terminals_size_and_leaves_other_ptys_alone(start):
    source = """
import array, fcntl, os, struct, sys, termios
sizes = array.array("H", [9] * 4)
print(fcntl.ioctl(sys.stdout, termios.TIOCGWINSZ, sizes), *sizes)
print(*struct.unpack("hh4x", fcntl.ioctl(sys.stderr.fileno(), termios.TIOCGWINSZ, "x" * 8)))
master, slave = os.openpty()
print(*struct.unpack("hh4x", fcntl.ioctl(slave, termios.TIOCGWINSZ, b"x" * 8)))
os.close(master), os.close(slave)
"""
    app = start(source, size=(7, 33))
    assert (app.wait_for_exit(), app.output) == (0, "0 7 33 297 126\n7 33\n0 0\n")


def test_a_tests_own_stdin_and_input_stay(launch, monkeypatch):
    import io

    monkeypatch.setattr(sys, "stdin", io.StringIO("typed\n"))
    assert launch(lambda: input()).return_value == "typed"
    monkeypatch.setattr("builtins.input", lambda: "patched")
    assert launch(lambda: input()).return_value == "patched"


@pytest.mark.parametrize("steps", ["pLUC", "pLCU", "LpUC", "LpCU", "pLqCVU", "LpqCVU", "pLqVCU", "LpCLUC"])
@pytest.mark.parametrize("way", ["object", "name"])
def test_a_patch_ends_when_it_is_undone(steps, way):
    """p and q patch, and U and V undo them; L launches and C closes."""
    import curses as stdlib

    theirs, ours = stdlib.has_colors, curses.has_colors
    patches = {"p": pytest.MonkeyPatch(), "q": pytest.MonkeyPatch()}
    for step in steps:
        if step in patches:
            target = [stdlib, "has_colors"] if way == "object" else ["curses.has_colors"]
            patches[step].setattr(*target, lambda step=step: step)
            assert stdlib.has_colors() == step
        elif step == "L":
            app = colorlib.launch(lambda window: window.getch())
        else:
            (app.close if step == "C" else patches["pq"["UV".index(step)]].undo)()
    with colorlib.launch(lambda window: sys.modules["curses"].has_colors()) as later:
        assert later.return_value is True
    assert (stdlib.has_colors, curses.has_colors) == (theirs, ours)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"command": "vim a.txt"}, "must be a list"),
        ({"command": []}, "empty"),
        ({"module": "a", "cwd": "nowhere"}, "'nowhere'"),
        ({"module": "a", "env": {"A": 1}}, "must be a str"),
        ({"module": "a", "stdin": 3}, "text to pipe"),
        ({"module": "a", "wrapper": True}, "for a callable"),
        ({"program": print, "start_time": 5}, "datetime"),
        ({"program": print, "theme": "blue"}, "the themes are dark, light"),
    ],
)
def test_launch_names_what_is_wrong(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        colorlib.launch(**options)
