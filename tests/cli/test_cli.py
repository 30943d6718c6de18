"""The `colorlib` command, with no terminal unless it says so."""

import pytest
from support.live import COLORLIB, Live, command

import colorlib

APP = """
import curses, sys
def main(s):
    curses.init_pair(1, 4, 0)
    s.addstr(f"{sys.argv[1:]} {s.getmaxyx()} {curses.COLORS} ")
    while (key := s.getkey()) != "q":
        s.addstr(key, curses.color_pair(key == "b"))
        if key == "!":
            raise KeyError("boom")
        if key == "#":
            sys.exit("no such city")
curses.wrapper(main)
"""


def test_shot_runs_steps_in_order_with_no_term(script):
    steps = ["--type", "x", "--press", "Down", "--wait-for", "DOWN", "--type=y", "--press", "q"]
    done = command("shot", "--size", "60x2", "--term", "xterm", "--adapt", *steps, script(APP), "-o", "z", env={})
    assert (done.returncode, done.stdout, done.stderr) == (0, "['-o', 'z'] (2, 60) 256 xKEY_DOWNy\n\n", "")


def test_shot_writes_a_file(script, tmp_path):
    assert command("shot", "--press", "b", "-o", tmp_path / "a.json", script(APP)).stdout == ""
    shot = colorlib.Screenshot.load(tmp_path / "a.json")
    assert shot[shot.find("b")].fg == 4


def test_check_contrast(script):
    assert command("shot", "--check-contrast", script(APP)).returncode == 0
    done = command("shot", "--check-contrast", "--press", "b", script(APP))
    assert done.returncode == 1
    assert "row 0, column 16: 'b' has contrast 2.23 on the dark theme" in done.stderr


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        (["--press", "!"], "KeyError: 'boom'"),
        (["--press", "#"], "status 1\nno such city"),
        (["--press", "q", "--wait-for", "never"], "before 'never' appeared"),
    ],
)
def test_a_failed_shot_leaves_the_output_as_it_was(script, tmp_path, steps, message):
    (output := tmp_path / "out.svg").write_text("before")
    done = command("shot", *steps, "-o", output, script(APP))
    assert (done.returncode, output.read_text()) == (1, "before")
    assert message in done.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["app.py", "out.svg"]


@pytest.mark.parametrize(
    ("words", "parts"),
    [
        ("", ["run, shot, render, diff, info, demo"]),
        ("draw", ["'draw'", "run, shot"]),
        ("run", ["SCRIPT"]),
        ("run missing.py", ["missing.py", "-m"]),
        ("run -m missing", ["No module named missing"]),
        ("run --fast app.py", ["--fast", "--adapt"]),
        ("shot missing.py", ["missing.py", "-m"]),
        ("shot -m missing", ["No module named missing"]),
        ("shot --press dwon app.py", ["'dwon'", "pagedown"]),
        ("shot --term nope app.py", ["'nope'", "xterm-256color"]),
        ("shot --term hp2397a app.py", ["'hp2397a'", "xterm-256color"]),
        ("shot --size 80 app.py", ["'80'", "COLSxROWS"]),
        ("shot --size 99999x99999 app.py", ["99999", "10000"]),
        ("shot --settle soon app.py", ["'soon'", "seconds"]),
        ("shot --timeout nan app.py", ["nan", "seconds"]),
        ("shot --theme blue app.py", ["'blue'", "dark, light"]),
        ("shot -o a.bmp app.py", [".bmp", ".gif", ".svg"]),
        ("shot --exec no-such-tool", ["'no-such-tool'", "PATH"]),
        ("shot --exec", ["needs a command"]),
        ("shot -o nowhere/a.svg app.py", ["nowhere", "writable folder"]),
        ("shot -o /proc/a.svg app.py", ["cannot write '/proc/a.svg'"]),
        ("shot --size", ["--size", "requires"]),
        ("info --term nope", ["'nope'", "xterm-256color"]),
        ("demo extra", ["'extra'"]),
    ],
)
def test_mistakes_get_one_line(script, tmp_path, words, parts):
    script(APP)
    done = command(*words.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert [part for part in parts if part not in done.stderr] == []


@pytest.mark.parametrize(
    ("term", "parts"),
    [
        ("xterm-direct", ["16777216", "exact", "/terminfo/x/xterm-direct"]),
        ("xterm-ghostty", ["exact, in 24 bits", "built in"]),
        ("vt100", ["monochrome"]),
    ],
)
def test_info(term, parts):
    assert [part for part in parts if part not in command("info", "--term", term).stdout] == []


def test_demo_prints_its_screen_without_a_tty():
    assert "\x1b[0;48;5;196m" in command("demo", env={}).stdout


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "vt100"])
def test_demo_on_a_terminal(term):
    with Live("demo", runner=COLORLIB, term=term) as live:
        live.wait_for("Sixteen colours")
        live.send(b" ")
        live.wait_for("turquoise")
        live.resize(5, 12)
        live.send(b" q")
        assert live.finish() == 0
        live.assert_given_back()
