"""`colorlib run` and `install`: like `python`, and the terminal always comes back."""

import os
import re
import signal
import subprocess
import sys
import zipapp

import pytest
from support.live import COLORLIB, Live, command
from support.oracle import clean_env
from support.tmux import Tmux, eventually

TAKE_EVERYTHING = """
import curses, os, signal, sys, threading
def work():
    s = curses.initscr()
    curses.start_color(); curses.raw(); curses.cbreak(); curses.noecho(); curses.curs_set(0); s.keypad(True)
    curses.mousemask(-1); curses.init_color(1, 0, 500, 0); curses.init_pair(1, 1, 2)
    s.addstr("ready", curses.color_pair(1) | curses.A_BOLD)
    while (key := s.getch()) == -1:
        pass
    if key == ord("e"):
        curses.endwin()
        curses.cbreak()
    if key == ord("x"):
        raise KeyError("lost")
    if key == ord("m"):
        sys.exit("the message")
"""


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "rxvt-unicode-256color"])
@pytest.mark.parametrize(
    ("ending", "status", "shown"),
    [
        (b"e", 0, ""),
        (b"q", 0, ""),
        (b"x", 1, "KeyError: 'lost'"),
        (b"m", 1, "the message"),
        (b"\x03", -signal.SIGINT, "KeyboardInterrupt"),
        (signal.SIGTERM, -signal.SIGTERM, ""),
        (signal.SIGHUP, -signal.SIGHUP, ""),
    ],
)
def test_terminal_is_given_back(script, term, ending, status, shown):
    with Live(script(TAKE_EVERYTHING + "work()"), term=term) as live:
        live.wait_for("ready")
        assert live.emulator.palette
        assert live.modes() != live.modes_before
        (live.send if isinstance(ending, bytes) else live.process.send_signal)(ending)
        assert live.finish() == status
        live.assert_given_back()
        assert shown in live.text


def test_terminal_is_given_back_from_another_thread(script):
    with Live(script(TAKE_EVERYTHING + "threading.Thread(target=work).start()")) as live:
        live.wait_for("ready")
        live.process.terminate()
        assert live.finish() == -signal.SIGTERM
        live.assert_given_back()


def test_traceback_is_seen_without_the_command(script):
    program = script(TAKE_EVERYTHING.replace("import curses,", "from colorlib import curses; import") + "work()")
    with Live(program, runner=[sys.executable]) as live:
        live.wait_for("ready")
        live.send(b"x")
        assert live.finish() == 1
        live.assert_given_back()
        assert "KeyError" in live.text


def test_a_programs_own_handlers_stay(script):
    source = "import signal\nsignal.signal(signal.SIGTERM, lambda *_: curses.ungetch('x'))" + TAKE_EVERYTHING + "work()"
    with Live(script(source)) as live:
        live.wait_for("ready")
        live.process.terminate()
        assert live.finish() == 1
        assert "KeyError" in live.text


def test_a_forked_child_leaves_the_terminal_alone(script):
    source = """
    import curses, multiprocessing, time
    def main(s):
        child = multiprocessing.get_context("fork").Process(target=time.sleep, args=(60,))
        child.start(); time.sleep(0.2); child.terminate(); child.join()
        s.addstr("done"); s.getch()
    curses.wrapper(main)
    """
    with Live(script(source)) as live:
        live.wait_for("done")
        assert live.emulator.is_alternate


@pytest.mark.parametrize(
    "start", ["curses.wrapper(main)", "threading.Thread(target=curses.wrapper, args=[main]).start()"]
)
def test_a_storm_of_resizes(script, start):
    source = """
    import curses, threading
    def main(s):
        while True:
            s.erase(); s.box(); s.addstr(1, 1, "size %d %d" % s.getmaxyx()); s.getch()
    """
    with Live(script(f"{source}{start}")) as live:
        live.wait_for("size 24 80")
        for number in range(300):
            live.resize(10 + number % 17, 30 + number % 41)
            assert live.text is not None
        live.resize(5, 14)
        live.wait_for("┌────────────┐\n│size 5 14   │\n│            │\n│            │\n└────────────┘")


@pytest.mark.parametrize("resize", ["curses.resizeterm(*size)", "curses.endwin(); s.refresh()"])
def test_a_handler_that_resizes_and_draws_in_the_middle_of_any_call(script, resize):
    source = f"""
    import contextlib, curses, os, signal
    def main(s):
        def draw():
            s.erase(); s.box()
            with contextlib.suppress(curses.error):
                s.addstr(1, 1, "size %d %d" % s.getmaxyx()); s.inch(0, 0)
            s.refresh()
        def on_resize(*_):
            if not busy:
                busy.append(1); size = os.get_terminal_size()[::-1]; {resize}; draw(); busy.clear()
        busy = []
        signal.signal(signal.SIGWINCH, on_resize)
        s.nodelay(True)
        while True:
            draw()
            if s.getch() == ord("r"):
                on_resize()
    curses.wrapper(main)
    """
    with Live(script(source)) as live:
        live.wait_for("size 24 80")
        for number in range(1000):
            live.resize(10 + number % 17, 30 + number % 41)
            assert "Traceback" not in live.text
        live.resize(4, 14)
        live.send(b"r")
        live.wait_for("┌────────────┐\n│size 4 14   │\n│            │\n└────────────┘")


def test_suspend_resume_and_shelling_out(script, tmp_path):
    source = """
    import curses, os
    def main(s):
        s.addstr("inside")
        while (key := s.getch()) != ord("q"):
            if key == ord("!"):
                curses.def_prog_mode(); curses.endwin()
                os.system("echo out''side; read line")
                curses.reset_prog_mode()
            s.addstr(f" {key}")
    curses.wrapper(main)
    """
    with Tmux(tmp_path, ["bash", "--norc"]) as tmux:
        tmux("send-keys", " ".join([*COLORLIB, "run", script(source)]), "Enter")
        for shown, keys in [
            ("inside", ["C-z"]),
            ("Stopped", ["fg", "Enter"]),
            ("inside", ["Up"]),
            ("inside 259", ["!"]),
            ("outside", ["Enter"]),
            ("inside 259 33", ["Down"]),
        ]:
            tmux.wait_for(shown)
            tmux("send-keys", *keys)
        tmux.wait_for("inside 259 33 258")


def test_keys_are_not_read_ahead_and_dev_tty_can_be_adopted(script):
    source = """
    import curses, os, select, sys
    piped = sys.stdin.read().strip()
    tty = os.open("/dev/tty", os.O_RDWR); os.dup2(tty, 0); os.dup2(tty, 1)
    def main(s):
        s.addstr(piped); s.refresh()
        while select.select([0], [], []):
            s.addstr(chr(s.getch())); s.refresh()
    curses.wrapper(main)
    """
    with Live("-c", 'echo piped | "$@" | cat', "sh", *COLORLIB, "run", script(source), runner=["sh"]) as live:
        live.wait_for("piped")
        live.send(b"abc")
        live.wait_for("pipedabc")


def test_terminal_type_is_read_late_and_setupterm_can_change(script):
    source = """
    import _curses, curses, os
    curses.setupterm("vt100"); first = curses.tigetnum("colors")
    curses.setupterm("xterm"); second = curses.tigetnum("colors")
    os.environ.update(TERM="linux", ESCDELAY="33")
    same = curses.initscr() is curses.initscr()
    curses.endwin()
    print(first, second, curses.termname(), curses.get_escdelay(), same, _curses.error is curses.error)
    """
    with Live(script(source)) as live:
        assert live.finish() == 0
        assert "-1 8 b'linux' 33 True True" in live.text


REPORT = "import sys, __main__\nprint(sys.argv, sys.path[0], __name__, __file__, __package__, __main__.x)\n"


@pytest.mark.parametrize(
    "source",
    [
        f"x = 1\n{REPORT}".encode(),
        b"\xef\xbb\xbfprint('\xc3\xa9')\r\nraise SystemExit(7)\r\n",
        b"# coding: latin-1\nprint('\xe9')",
        b"def f():\n    1 / 0\ntry:\n    f()\nexcept Exception as e:\n    raise KeyError(1) from e",
        b"import curses\ncurses.beep()",
        b"x = (",
        b"raise SystemExit('text')",
        b"raise KeyboardInterrupt",
        b"import sys\nsys.excepthook = lambda *a: print(a[2].tb_lineno)\n1 / 0",
    ],
)
@pytest.mark.parametrize("words", [["sub/app.py", "-x", "--help"], ["-m", "sub.app", "a b"], ["sub"]], ids=str)
def test_behaves_like_python(tmp_path, source, words):
    (tmp_path / "sub").mkdir()
    for name in ("app.py", "__main__.py"):
        (tmp_path / "sub" / name).write_bytes(source)
    ours = command("run", *words, cwd=tmp_path)
    theirs = subprocess.run([sys.executable, *words], cwd=tmp_path, capture_output=True, text=True, env=clean_env())
    assert (ours.returncode, ours.stdout, ours.stderr) == (theirs.returncode, theirs.stdout, theirs.stderr)


def test_runs_a_zip_application(tmp_path, script):
    script("print('zipped')", "__main__.py")
    zipapp.create_archive(tmp_path, tmp_path.with_suffix(".pyz"), interpreter="python")
    assert command("run", tmp_path.with_suffix(".pyz")).stdout == "zipped\n"


def test_install_reaches_earlier_imports_and_is_undone(script):
    source = """
    import curses, curses.panel, _curses, colorlib
    from curses import color_pair, error
    theirs = color_pair
    with colorlib.install():
        import curses as again
        from curses.has_key import has_key
        assert again is colorlib.curses and curses.initscr is again.initscr and _curses.error is again.error
        assert (color_pair, error) == (again.color_pair, again.error) and curses.panel is again.panel
        curses.marker = 1
        assert again.marker == 1
    import curses as last
    assert last is curses and curses.color_pair is color_pair is _curses.color_pair is not again.color_pair
    """
    assert subprocess.run([sys.executable, script(source)], capture_output=True, text=True).stderr == ""


ORDINARY_PROGRAM = """
import curses, sys
import colorlib

def main(window):
    curses.init_color(20, 1000, 500, 0)
    curses.init_pair(1, 20, 3)
    window.addstr("é", curses.color_pair(1))
    window.addstr("name", colorlib.style("orange", "#102030"))
    window.box()
    window.refresh()

curses.wrapper(main)
print("loaded", {"asyncio", "blessed", "jinxed", "pyte", "wcwidth"} & set(sys.modules), curses.__name__)
"""


@pytest.mark.parametrize("options", [[], ["--adapt", "--min-contrast", "4.5"]], ids=["plain", "adaptive"])
@pytest.mark.parametrize("term", ["xterm-256color", "xterm-ghostty"])
def test_an_ordinary_program_imports_nothing_heavy(script, options, term):
    with Live(script(ORDINARY_PROGRAM), runner=[*COLORLIB, "run", *options], TERM=term) as live:
        live.finish()
        assert "loaded set() colorlib.curses" in live.text


def test_cpythons_own_suite(tmp_path):
    counts = []
    for runner in ([sys.executable], [*COLORLIB, "run"]):
        with Live(
            "-m", "test", "-u", "curses", "-v", "test_curses", runner=runner, cwd=tmp_path, PYTHON_COLORS="0"
        ) as live:
            assert live.finish() == 0, live.output.decode(errors="replace")[-3000:]
            counts.append(re.search(rb"Ran (\d+) tests.*\s+(OK.*)", live.output).groups())
    assert counts[0] == counts[1]
    assert int(counts[0][0]) >= 70


def test_a_closed_terminal_ends_reads_without_spinning(script, tmp_path):
    source = f"""
    import curses, os, signal, time
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    s = curses.initscr(); s.addstr("ready"); s.getch()
    reads, end = 0, time.monotonic() + 0.3
    while time.monotonic() < end:
        s.addstr(0, 0, str(reads)); reads += s.getch() == -1
    open({str(tmp_path / "reads")!r}, "w").write(str(reads))
    """
    with Live(script(source)) as live:
        live.wait_for("ready")
        master, live.master = live.master, -1
        os.close(master)
        eventually(lambda: live.process.poll() is None)
    assert 0 < int((tmp_path / "reads").read_text()) < 30


def test_signals_in_the_middle_of_a_refresh_on_a_non_blocking_terminal(script):
    source = """
    import curses, os, signal
    def main(s):
        os.set_blocking(1, False)
        def interrupt(*_):
            curses.endwin(); s.refresh(); signal.setitimer(signal.ITIMER_REAL, 0.0007)
        signal.signal(signal.SIGALRM, interrupt); signal.setitimer(signal.ITIMER_REAL, 0.001)
        for n in range(60):
            if n == 59:
                signal.signal(signal.SIGALRM, signal.SIG_IGN)
            for y in range(24):
                s.addstr(y, 0, f"{n}-{y} " * 12, curses.A_BOLD * (y % 2))
                s.clrtoeol()
            s.refresh()
        s.getch()
    curses.wrapper(main)
    """
    with Live(script(source)) as live:
        live.wait_for("\n".join((f"59-{y} " * 12).strip() for y in range(24)))


LOOP_WITH_A_JUMP_ON_NO_LINE = """
import signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.01)
for item in iter(int, 1):
    if item:
        item = None
"""


def test_ctrl_c_at_an_instruction_with_no_line(script):
    done = command("run", script(LOOP_WITH_A_JUMP_ON_NO_LINE))
    assert done.returncode == -signal.SIGINT, done.stderr
    assert done.stderr.endswith("KeyboardInterrupt\n")
