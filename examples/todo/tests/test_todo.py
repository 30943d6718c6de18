import curses
import re

import pytest
import todo

CLOCK = re.compile(r"\d\d:\d\d")


def test_the_selection_moves(launch):
    app = launch(todo.main)
    app.press("down")
    shot = app.screenshot()
    assert shot[shot.find("Answer")].bg == curses.COLOR_CYAN
    assert shot.low_contrast() == []


def test_adding_and_finishing_a_task(launch):
    app = launch(todo.main)
    app.type("aSleep\n")
    app.press("up", "space", "q")
    assert app.return_value == ["Sleep"]


@pytest.mark.terminals
def test_the_screen_at_every_depth(launch, snapshot):
    app = launch(todo.main, size=(9, 40))
    app.press("space", "down")
    assert app.screenshot().mask_text(CLOCK) == snapshot


def test_as_a_script(launch):
    app = launch(todo.__file__)
    app.resize(9, 40)
    assert app.screenshot().lines[7].startswith("│  0 of 3 done")
    app.press("q")
    assert app.exit_status == 0
