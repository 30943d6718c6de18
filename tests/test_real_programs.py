"""Programs from PyPI show the same cells headless on colorlib, live on colorlib, and on ncurses in tmux."""

import sys
from pathlib import Path

import pytest
from support.tmux import Tmux

import colorlib

pytestmark = pytest.mark.sweep

BIN = Path(sys.executable).parent
TMUX_NAMES = {"pagedown": "NPage", "backspace": "BSpace", "ctrl+": "C-", "shift+": "S-"}
TABLE = "name,city,score\n" + "".join(
    f"person {n},{['Zürich', '東京', 'Lima'][n % 3]},{n * 37 % 101}\n" for n in range(60)
)
SOURCE = "".join(f"def function_{n}(value):  # né {n}\n    return 'text' * {n}\n" for n in range(40))

#: Name -> (a script's source or an installed command, its arguments, text on its first screen, keys).
PROGRAMS = {
    "pick": (
        "from pick import pick\npick([f'option {n}' for n in range(40)], 'Choose', multiselect=True)",
        [],
        "Choose",
        ["down", "space", "down", "up", "up", "up", "space"],
    ),
    "babi": (
        BIN / "babi",
        ["source.py"],
        "function_1",
        ["down", "end", "x", "enter", "pagedown", "shift+down", "shift+right", "ctrl+k", "ctrl+w", "v"],
    ),
    "visidata": (
        BIN / "vd",
        [
            "--motd-url=",
            "--disp-status-fmt=",
            "--disp-rstatus-fmt=",
            "--disp-help-flags=",
            "--quitguard",
            "table.csv",
        ],
        "person 9",
        ["down", "right", "s", "pagedown", "!"],
    ),
    "tabview": (
        BIN / "tabview",
        ["table.csv"],
        "person 9",
        ["down", "right", "pagedown", "s", "enter", "q", "?"],
    ),
    "ranger": (
        BIN / "ranger",
        [
            "--clean",
            "--cmd=set display_free_space_in_status_bar false",
            "--cmd=set draw_borders both",
            "tree",
        ],
        "folder",
        ["down", "up", "right", "space", "left", ":"],
    ),
    "npyscreen": (
        "import npyscreen as n\n"
        "class App(n.NPSApp):\n"
        "    def main(self):\n"
        "        form = n.ActionForm(name='Form')\n"
        "        form.add(n.TitleText, name='Name')\n"
        "        form.add(n.TitleSlider, name='Level', out_of=12)\n"
        "        form.add(n.TitleSelectOne, name='Pick', values=list('abc'), max_height=4, scroll_exit=True)\n"
        "        form.add(n.TitleCombo, name='Combo', values=['one', 'two'])\n"
        "        form.edit()\n"
        "App().run()",
        [],
        "Level",
        ["a", "é", "tab", "right", "right", "tab", "down", "space", "tab", "enter", "down"],
    ),
    "py_cui": (
        "import py_cui\n"
        "root = py_cui.PyCUI(3, 2)\n"
        "root.toggle_unicode_borders()\n"
        "root.add_scroll_menu('Menu', 0, 0, row_span=3).add_item_list(['one', 'two', 'three'])\n"
        "root.add_text_box('Text', 0, 1)\n"
        "root.add_button('Popup', 1, 1, command=lambda: root.show_error_popup('Oh', 'An error'))\n"
        "root.start()",
        [],
        "three",
        ["enter", "down", "escape", "right", "enter", "h", "escape", "down", "enter"],
    ),
    "curses-menu": (
        "from cursesmenu import CursesMenu\nCursesMenu.make_selection_menu(list('abc'), 'Title', 'Below').show()",
        [],
        "Below",
        ["down", "down", "up", "3"],
    ),
    "asciimatics": (
        "from asciimatics.screen import Screen\n"
        "def main(screen):\n"
        "    for row in range(20):\n"
        "        screen.print_at(f'row {row} 日本', row, row, colour=row * 9, bg=row, attr=row % 4)\n"
        "        screen.refresh()\n"
        "        while not screen.get_key():\n"
        "            screen.wait_for_input(5)\n"
        "Screen.wrapper(main)",
        [],
        "row 0",
        ["a", "down", "b"],
    ),
    "urwid": (
        "import urwid, urwid.display.curses\n"
        "rows = [urwid.Edit('Name: ')] + [urwid.AttrMap(urwid.CheckBox(f'box {n}'), None, 'on') for n in range(40)]\n"
        "view = urwid.LineBox(urwid.ListBox(rows))\n"
        "urwid.MainLoop(view, [('on', 'yellow', 'dark blue')], urwid.display.curses.Screen()).run()",
        [],
        "box 9",
        ["h", "down", "space", "pagedown", "down"],
    ),
}


def tmux_name(key):
    for ours, theirs in TMUX_NAMES.items():
        key = key.replace(ours, theirs)
    return key


@pytest.fixture
def prepared(name, tmp_path, script, monkeypatch):
    program, arguments, first_text, keys = PROGRAMS[name]
    program = program if isinstance(program, Path) else script(program)
    script(TABLE, "table.csv")
    script(SOURCE, "source.py")
    # VisiData's threads race to make its folder, and the loser says so on the screen.
    for folder in ("tree/folder", ".local/share/visidata"):
        (tmp_path / folder).mkdir(parents=True)
    for path in ("tree/folder/inner.txt", "tree/notes.txt"):
        script("some notes\n", path)
    monkeypatch.chdir(tmp_path)
    env = {"HOME": str(tmp_path), "ESCDELAY": "25"}
    return program, arguments, first_text, keys, env


@pytest.mark.parametrize("runner", [[sys.executable], [BIN / "colorlib", "run"]], ids=["ncurses", "colorlib run"])
@pytest.mark.parametrize("name", PROGRAMS)
def test_same_cells(name, runner, tmp_path, prepared, launch):
    program, arguments, first_text, keys, env = prepared
    with Tmux(tmp_path, [*runner, program, *arguments], env=env) as tmux:
        # One after the other, since some set up their folders when they first start.
        tmux.wait_for(first_text)
        app = launch(program, arguments, term="tmux-256color", env=env, settle=0.3, timeout=20)
        shots = [app.wait_for(first_text)]
        tmux.assert_shows(shots[0]._frame)
        for key in keys:
            tmux("send-keys", tmux_name(key))
            app.press(key)
            shots.append(app.screenshot())
            tmux.assert_shows(shots[-1]._frame)
    assert len(set(shots)) > 2


@pytest.mark.parametrize("name", PROGRAMS)
def test_adaptive_mode_is_readable_on_every_theme(name, prepared, launch):
    program, arguments, first_text, _, env = prepared
    for theme in colorlib.THEMES:
        with launch(program, arguments, theme=theme, adapt=True, min_contrast=4.5, env=env, timeout=20) as app:
            assert app.wait_for(first_text).low_contrast(themes=[theme]) == []
