"""A callable cannot hurt its test."""

import asyncio
import getpass
import io
import itertools
import os
import signal
import subprocess
import sys
import threading
import time
from datetime import datetime
from unittest import mock

import pytest
from support.tracing import at_line

import colorlib
from colorlib.driving.inprocess import stand_ins


def process_state():
    streams = [getattr(sys, name) for name in ("stdin", "stdout", "stderr", "__stdout__")]
    inherited = subprocess.check_output(["env"]).splitlines()
    return os.path.realpath("."), dict(os.environ), sorted(inherited), sys.argv[:], streams, type(sys), time.sleep


@pytest.mark.parametrize(
    "call",
    [
        lambda: os.execlp("true", "true"),
        lambda: open("/dev/tty"),  # noqa: SIM115
        lambda: os.open(os.ttyname(0), os.O_RDWR),
        lambda: os.dup2(2, 1),
        lambda: os.close(0),
        lambda: os.setsid(),
        lambda: signal.setitimer(signal.ITIMER_PROF, 1),
    ],
)
def test_what_would_reach_the_test_is_refused_with_advice(call):
    with pytest.raises(OSError, match="launch the program as a script"):
        colorlib.launch(call)


@pytest.mark.parametrize(
    ("end", "status"),
    [
        (lambda: os._exit(3), 3),
        (lambda: threading.Thread(target=os._exit, args=(4,)).start(), 4),
        (lambda: os.abort(), -signal.SIGABRT),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), -signal.SIGKILL),
        (lambda: os.killpg(0, signal.SIGTERM), -signal.SIGTERM),
        (lambda: signal.raise_signal(signal.SIGTERM), -signal.SIGTERM),
        (lambda: signal.setitimer(signal.ITIMER_REAL, 0.01), -signal.SIGALRM),
    ],
)
def test_the_program_alone_ends(launch, end, status):
    def main(window):
        window.addstr("last words")
        window.refresh()
        end()
        while True:
            window.getch()

    app = launch(main)
    assert (app.wait_for_exit(), app.screenshot().lines[0]) == (status, "last words")


def test_a_forked_child_exits_and_execs_for_real(launch):
    app = launch(lambda: os.spawnlp(os.P_WAIT, "sh", "sh", "-c", "exit $N"), env={"N": "7"})
    assert (app.wait_for_exit(), app.return_value) == (0, 7)


def test_timers_run_on_the_virtual_clock_and_can_be_cancelled(launch):
    def main():
        signal.signal(signal.SIGALRM, lambda *_: print(f"{datetime.now():%M:%S}"))
        signal.alarm(5)
        print(signal.alarm(0))
        signal.setitimer(signal.ITIMER_REAL, 60, 600)
        while True:
            signal.pause()

    app = launch(main, start_time=datetime(2030, 1, 1))
    app.advance(1300)
    assert app.output == "5\n01:00\n11:00\n21:00\n"


def test_an_alarm_interrupts_a_sleep(launch):
    def main():
        signal.signal(signal.SIGALRM, lambda *_: sys.exit(9))
        signal.setitimer(signal.ITIMER_REAL, 0.01)
        time.sleep(999)

    assert launch(main).wait_for_exit() == 9


def test_asyncio_gets_its_signals(launch):
    async def main():
        stop = asyncio.Event()
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
        print("serving")
        await stop.wait()
        return "stopped"

    app = launch(main)
    app.send_signal(signal.SIGTERM)
    assert (app.wait_for_exit(), app.return_value) == (0, "stopped")


def test_getpass_reads_the_programs_terminal_unseen(launch):
    app = launch(lambda: (getpass.getpass(), input("again: ")))
    app.type("secret\n")
    app.type("shown\n")
    assert (app.wait_for_exit(), app.return_value, app.output) == (0, ("secret", "shown"), "Password: \nagain: shown\n")


def test_every_way_to_write_reaches_a_terminal(launch):
    def main():
        print("a", end="", file=sys.__stderr__, flush=True)
        os.write(1, b"b")
        with open(sys.stdout.fileno(), "w") as reopened:
            reopened.write("c")
        sys.stdout = io.TextIOWrapper(sys.stdout.buffer, "utf-8")
        print("d")
        return [stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)], os.isatty(2)

    app = launch(main)
    assert (app.wait_for_exit(), app.output, app.return_value) == (0, "abcd\n", ([True] * 3, True))


def test_stdout_outlives_a_wrapper_of_its_buffer(launch):
    def main():
        wrapper = io.TextIOWrapper(sys.stdout.buffer, "utf-8")
        del wrapper
        print("still open")

    app = launch(main)
    assert (app.wait_for_exit(), app.output) == (0, "still open\n")


def test_text_left_in_a_replaced_stdout_is_written_at_exit(launch):
    def main():
        print("left", end="")
        sys.stdout = io.StringIO()

    app = launch(main)
    assert (app.wait_for_exit(), app.output) == (0, "left")


def test_drawing_stays_off_the_developers_terminal(launch, monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stdout", terminal)
    launch(lambda: (print("\x1b[?1049h\x1b[?1003h", end=""), print("plain")))
    assert terminal.getvalue() == "plain\n"


@pytest.mark.parametrize("order", [each for each in itertools.permutations("LpCU") if each.index("L") < each.index("C") and each.index("p") < each.index("U")], ids="".join)  # fmt: skip
def test_nothing_outlives_the_program_in_any_order_of_teardown(order, tmp_path):
    """L launches and C closes; p patches and U undoes that."""

    def meddle():
        os.chdir(tmp_path / "program")
        os.environ["LEAK"] = "1"
        os.environ.pop("PATH")
        os.putenv("DIRECT", "1")
        sys.argv.append("--leak")
        sys.stdout = sys.stderr = io.StringIO()
        sys.stdin.readline()

    for name in ("program", "test"):
        (tmp_path / name).mkdir()
    before = process_state()
    patch = pytest.MonkeyPatch()
    stderr = mock.patch("sys.stderr", io.StringIO())
    for step in order:
        if step == "L":
            app = colorlib.launch(meddle, cwd=tmp_path, env={"OWN": "1"})
        elif step == "p":
            patch.chdir(tmp_path / "test")
            for name in ("TERM", "LEAK", "OWN"):
                patch.setenv(name, "patched")
            patch.setattr(sys, "argv", ["patched"])
            patch.setattr(sys, "stdout", io.StringIO())
            patch.setattr(time, "sleep", print)
            stderr.start()
        elif step == "U":
            patch.undo()
            stderr.stop()
        else:
            app.close()
    stand_ins.finish_undoing()
    assert process_state() == before


def test_two_programs_each_see_their_own(launch, tmp_path, monkeypatch):
    def main():
        while input():
            inherited = subprocess.check_output("echo $WHO", shell=True, text=True).strip()
            print(os.environ["WHO"], inherited, sys.argv[1], os.path.basename(os.getcwd()), os.getenv("LATER"))

    apps = {}
    for name in "ab":
        (tmp_path / name).mkdir()
        apps[name] = launch(main, env={"WHO": name}, argv=[name], cwd=tmp_path / name)
    monkeypatch.setenv("LATER", "set")
    for name in "aba":
        apps[name].type("go\n")
        assert apps[name].output.endswith(f"{name} {name} {name} {name} set\n")
    assert "WHO" not in os.environ


@pytest.mark.posix
@pytest.mark.parametrize("step", [37, pytest.param(3, marks=pytest.mark.sweep)])
def test_the_developers_ctrl_c_while_a_program_starts_or_stops_leaves_nothing_behind(step):
    def main(window):
        window.addstr("up")
        window.getch()

    def start_and_stop():
        with colorlib.launch(main) as app:
            texts.append(app.screenshot().text.strip())

    def ctrl_c():
        signal.raise_signal(signal.SIGINT)

    texts = []
    before = (sys.stdout, time.sleep)
    threads = set(threading.enumerate())
    traced = tuple(f"colorlib.driving.inprocess.{name}" for name in ("takeover", "stand_ins", "threads", "environ"))
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        for line_number in itertools.count(0, step):
            place = at_line(line_number, ctrl_c, start_and_stop, traced)
            assert (sys.stdout, time.sleep) == before, place
            assert threads.issuperset(threading.enumerate()), place
            if not place:
                break
    finally:
        signal.signal(signal.SIGINT, handler)
    assert line_number > 500
    assert texts[-1] == "up"
