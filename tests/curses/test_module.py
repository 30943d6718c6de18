"""The module as people use it: mocked, frozen, inherited by children, and found on PATH."""

import curses.ascii
import os
import random
import subprocess
import sys

import pytest
from support.live import Live, command
from support.oracle import assert_same, clean_env, job

import colorlib

MOCKS = """
import curses, curses.panel, curses.textpad
from unittest import mock
names = "initscr noecho cbreak start_color echo nocbreak endwin".split()
calls = mock.Mock()
with mock.patch.multiple("curses", **{name: getattr(calls, name) for name in names}):
    curses.wrapper(lambda window: window.addstr("x"))
print(calls.mock_calls)
with mock.patch("curses.color_pair", return_value=7), mock.patch("curses.LINES", 3, create=True):
    print(curses.color_pair(1), curses.LINES)
print(hasattr(curses, "LINES"))
module, window = mock.create_autospec(curses), mock.create_autospec(curses.window, instance=True)
module.init_pair(1, 2, 3); module.newwin(1, 2); window.addstr(1, 2, "a", 0); window.addch("a"); window.getch()
print(module.mock_calls, window.mock_calls, hasattr(window, "nosuch"), hasattr(module, "nosuch"))
with mock.patch("curses.textpad.Textbox") as box, mock.patch("curses.panel.new_panel") as new:
    print(curses.textpad.Textbox is box, curses.panel.new_panel is new)
"""


COLOR_PAIR_ON_TWO_SCREENS = """
import curses, pytest
curses.initscr()
curses.start_color()
assert curses.color_pair(1) == curses.color_pair(1) == 256
curses.newterm("xterm")
pytest.raises(curses.error, curses.color_pair, 1)
"""


def test_color_pair_needs_colour_on_the_current_screen(script):
    with Live(script(COLOR_PAIR_ON_TWO_SCREENS)) as live:
        assert live.finish() == 0, live.text


def test_mocks_behave_as_on_the_stdlib(script):
    theirs = subprocess.run([sys.executable, script(MOCKS)], capture_output=True, text=True, check=True)
    ours = command("run", script(MOCKS))
    assert (ours.stderr, ours.stdout) == ("", theirs.stdout)


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_children_of_multiprocessing_have_colorlib(script, method):
    source = f"""
    import curses, multiprocessing
    def name():
        return curses.__name__
    if __name__ == "__main__":
        with multiprocessing.get_context({method!r}).Pool(1) as pool:
            print(pool.apply(name))
    """
    assert command("run", script(source)).stdout == "colorlib.curses\n"


def test_a_console_script_is_found_on_path(script, tmp_path):
    source = (
        f"#!{sys.executable}\nimport curses\nwindow = curses.initscr(); window.addstr(curses.__name__); window.getch()"
    )
    for path in (script(source, "a-tool"), script("#!/bin/sh\n", "a-shell-script")):
        os.chmod(path, 0o755)
    assert "colorlib.curses" in command("shot", "a-tool", env=clean_env(PATH=str(tmp_path))).stdout
    with Live("a-tool", PATH=str(tmp_path)) as live:
        live.wait_for("colorlib.curses")
    refused = command("run", "a-shell-script", env=clean_env(PATH=str(tmp_path)))
    assert (refused.returncode, "is not a Python script" in refused.stderr) == (2, True)


def test_a_console_script_keeps_its_own_environment(script, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "own"], check=True)
    source = f"#!{tmp_path}/own/bin/python\nimport curses, sys\nprint(curses.__name__, sys.prefix)"
    os.chmod(script(source, "a-tool"), 0o755)
    assert command("run", "a-tool", env=clean_env(PATH=str(tmp_path))).stdout == f"colorlib.curses {tmp_path}/own\n"


@pytest.mark.sweep
@pytest.mark.parametrize("start", ["from colorlib import curses", "import colorlib; colorlib.install(); import curses"])
def test_a_frozen_program_runs(script, tmp_path, start):
    source = f"""
    {start}
    import colorlib
    def main(window):
        curses.textpad.rectangle(window, 0, 0, 2, 9)
        window.addstr(1, 1, "frozen", colorlib.style("orange"))
        panel = curses.panel.new_panel(window); curses.panel.update_panels(); curses.doupdate(); window.getch()
    curses.wrapper(main)
    """
    subprocess.run([sys.executable, "-m", "PyInstaller", script(source)], cwd=tmp_path, check=True, capture_output=True)
    for term in ("xterm-256color", "xterm-ghostty"):
        with Live(runner=[tmp_path / "dist/app/app"], term=term) as live:
            live.wait_for("│frozen  │")


def test_ascii_is_the_stdlibs():
    ours = colorlib.curses.ascii
    for name, theirs in vars(curses.ascii).items():
        if name[0] != "_" and callable(theirs):
            for value in [*range(-2, 300), *map(chr, range(300))]:
                assert getattr(ours, name)(value) == theirs(value), (name, value)
        elif name[0] != "_":
            assert getattr(ours, name) == theirs


def test_random_editing_in_a_textbox():
    keys = [*range(1, 7), 8, 10, 11, 12, 14, 15, 16, *range(258, 262), 263, *b"abc  de" * 3]
    jobs = []
    for seed in range(30):
        chance = random.Random(seed)
        calls = ["s = c.initscr()", f"w = c.newwin({seed % 3 + 1}, 7)", f"box = c.textpad.Textbox(w, {seed % 2})"]
        calls.append(f"box.stripspaces = {seed % 5 > 0}")
        calls += [f"box.do_command({chance.choice(keys)}), w.getyx()" for _ in range(60)]
        jobs.append(job([*calls, "box.gather()", "w.refresh()", "mark()"]))
    assert_same(jobs)


@pytest.mark.parametrize("term", ["xterm-256color", "vt100"])
def test_a_textbox_takes_accents_and_the_terminals_backspace(launch, term):
    app = launch(lambda window: colorlib.curses.textpad.Textbox(window.derwin(1, 9, 0, 0)).edit(), term=term)
    app.type("caféx")
    app.press("backspace")
    app.type("y\x7f\n")
    assert app.return_value.strip() == "café"


def test_the_calls_that_the_stdlib_lacks_match_the_c_library():
    """On the stdlib, `Native` reaches ncurses through ctypes."""
    native = """if not hasattr(s, "attr_get"):
        import ctypes
        class Native:
            lib = ctypes.CDLL("libncursesw.so.6")
            window = ctypes.c_void_p.in_dll(ctypes.CDLL("libtinfo.so.6"), "stdscr")
            def __getattr__(self, name):
                def call(*arguments):
                    if getattr(self.lib, "w" + name)(self.window, *arguments, None):
                        raise ValueError
                return call
            def attr_get(self):
                attr, pair = ctypes.c_uint(), ctypes.c_short()
                self.lib.wattr_get(self.window, ctypes.byref(attr), ctypes.byref(pair), None)
                return attr.value, pair.value
        w = Native()
else:
        w = s"""
    jobs = []
    for seed in range(20):
        chance, calls = random.Random(seed), ["s = c.initscr()", "c.start_color()", native]
        for _ in range(30):
            pair = chance.choice([0, 1, 2, 255])
            attr = chance.choice([0, curses.A_BOLD, curses.A_DIM | curses.A_REVERSE]) | chance.choice([0, 0, 3]) << 8
            changes = [f"w.attr_on({attr})", f"w.attr_off({attr})", f"w.attr_set({attr}, {pair})"]
            changes += [f"w.color_set({pair or 4})", f"s.attrset({attr})", f"s.attron({attr})", f"s.attroff({attr})"]
            calls += [chance.choice(changes), "w.attr_get()", "s.addch(0, 0, 97), s.inch(0, 0)"]
        jobs.append(job(calls))
    assert_same(jobs)
