"""Verbs reach a program that is busy, and the program cannot hurt the run."""

import os
import pickle
import signal
import stat
import subprocess
import sys
import threading
import time

import pytest
from support.display import shot_of

import colorlib
from colorlib import terminfo
from colorlib.driving.keys import key_bytes


@pytest.mark.parametrize("work", ["time.sleep(0.05)", "pass"])
def test_ctrl_c_reaches_a_busy_program(start, work):
    app = start(f"""
        import time
        try:
            print("working", flush=True)
            while True:
                {work}
                time.time()
        except KeyboardInterrupt:
            print("cancelled")
    """)
    app.wait_for("working")
    app.press("ctrl+c")
    app.wait_for("cancelled")
    assert app.wait_for_exit() == 0


@pytest.mark.posix
def test_handlers_run_in_a_program_that_computes(start):
    app = start("""
        import signal, sys
        signal.signal(signal.SIGWINCH, lambda *_: print("resized", flush=True))
        signal.signal(signal.SIGQUIT, lambda *_: sys.exit(7))
        print("working", flush=True)
        while True:
            pass
    """)
    app.wait_for("working")
    app.resize(10, 40, wait=False)
    app.wait_for("resized")
    app.press("ctrl+\\")
    assert app.wait_for_exit() == 7


def test_ctrl_c_ends_a_callable_alone(launch):
    app = launch(lambda window: window.getch())
    app.press("ctrl+c")
    assert (app.wait_for_exit(), app.modes) == (-signal.SIGINT, set())


def test_a_test_can_answer_the_request_that_a_key_causes(launch):
    asked = threading.Event()
    answered = threading.Event()

    def main(window):
        window.getch()
        asked.set()
        answered.wait()
        window.addstr("done")
        window.getch()

    app = launch(main)
    app.press("r", wait=False)
    assert asked.wait(10)
    answered.set()
    app.wait_for("done")


READS_ALT = """
    import curses
    def main(window):
        while True:
            window.timeout(-1)
            key = window.getkey()
            if key == "\\x1b":
                window.timeout(400)
                key = "esc" if window.getch() < 0 else "alt"
            window.addstr(key + " ")
    curses.wrapper(main)
"""


@pytest.mark.parametrize("wait", [True, False])
def test_a_key_after_escape_is_not_alt(start, wait):
    app = start(READS_ALT)
    app.press("escape", "j", "k", wait=wait)
    assert app.wait_for("k").lines[0] == "esc j k"


@pytest.mark.posix
def test_nor_in_a_command(launch, script):
    app = launch(command=[sys.executable, script(READS_ALT)])
    app.press("a", "escape", "j", "k")
    assert app.wait_for("k").lines[0] == "a esc j k"


def test_a_pipe_is_no_terminal_and_stays_off_the_screen(start):
    source = """
        import os, sys
        print("result", sys.stdout.isatty(), os.isatty(1))
        print("note", sys.stderr.isatty(), file=sys.stderr)
        print("x" * 200_000)
    """
    app = start(source, stdout=subprocess.PIPE)
    app.wait_for_exit()
    assert (app.stdout.split(), app.stderr) == (["result", "False", "False", "x" * 200_000], None)
    assert app.output.strip() == "note True"


def test_a_callable_ends_when_its_threads_have(launch):
    go = threading.Event()
    app = launch(lambda: print("up") or threading.Thread(target=go.wait).start())
    assert app.exit_status is None
    go.set()
    assert app.wait_for_exit() == 0


def test_close_ends_a_callables_subprocess(launch):
    children = []

    def main():
        children.append(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]))
        input()

    launch(main).close()
    assert children[0].wait(10) != 0


def test_a_function_that_is_stood_in_for_can_be_pickled(launch):
    app = launch(lambda: pickle.dumps(time.sleep))
    app.wait_for_exit()
    pickled = app.return_value
    app.close()
    assert pickle.loads(pickled) is time.sleep


@pytest.mark.posix
@pytest.mark.parametrize("method", ["fork", "forkserver", "spawn"])
def test_workers_that_are_stuck_do_not_hold_up_the_exit(method):
    source = f"""
import colorlib, multiprocessing, os, threading, time
from concurrent.futures import ThreadPoolExecutor
def main():
    reader, writer = os.pipe()
    multiprocessing.get_context({method!r}).Process(target=time.sleep, args=[600]).start()
    threading.Thread(target=os.read, args=[reader, 1], daemon=False).start()
    ThreadPoolExecutor().submit(os.read, reader, 1)
    input()
colorlib.launch(main).close()
"""
    subprocess.run([sys.executable, "-c", source], check=True, timeout=30)


@pytest.mark.posix
def test_a_child_that_ignores_sighup_does_not_outlive_a_killed_test():
    source = """
import colorlib, os
app = colorlib.launch(command=["sh", "-c", "trap '' HUP; echo up; exec sleep 60"])
print(app.pid, flush=True)
os.kill(os.getpid(), 9)
"""
    pid = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True).stdout.strip()
    deadline = time.monotonic() + 20
    while subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True).stdout.strip()[:1] not in b"Z":
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_what_pytest_captures_of_a_callable_has_no_modes(launch, capsys):
    launch(lambda: print("\x1b[?1000h\x1b]52;c;eA==\a\x1b[31mred\x1b[m")).wait_for_exit()
    assert capsys.readouterr().out == "\x1b[31mred\x1b[m\n"


@pytest.mark.posix
def test_breakpoint_works_under_capture(launch, script, tmp_path):
    script("def main(window):\n    breakpoint()\ndef test(launch):\n    launch(main).wait_for_exit()", "test_inner.py")
    app = launch(command=[sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, timeout=60)
    app.wait_for("(Pdb)")
    app.type("c\n")
    assert app.wait_for_exit() == 0


@pytest.mark.posix
def test_save_writes_into_a_fifo(tmp_path):
    os.mkfifo(path := tmp_path / "pipe.txt")
    reader = os.open(path, os.O_RDWR)
    shot_of("hi", (1, 4)).save(path)
    assert (stat.S_ISFIFO(path.stat().st_mode), os.read(reader, 99)) == (True, b"hi\n")
    os.close(reader)


@pytest.mark.parametrize(
    ("key", "protocols", "sent"),
    [
        ("A", (2, 0), b"\x1b[27;2;65~"),
        ("shift+2", (2, 0), b"\x1b[27;2;64~"),
        ("!", (2, 0), b"!"),
        ("ctrl+!", (2, 0), b"\x1b[27;6;33~"),
        ("ctrl+a", (0, 2), b"\x01\x1b[97;5:3u"),
    ],
)
def test_shifted_characters_and_releases_alone(key, protocols, sent):
    assert key_bytes(key, terminfo.load("xterm-256color"), set(), *protocols) == sent


def test_only_a_pipe_can_stand_for_a_stream():
    with pytest.raises(ValueError, match=r"subprocess\.PIPE"):
        colorlib.launch(input, stdout=subprocess.DEVNULL)
