"""People copy the examples, so each must survive any keys at any size."""

import random
import runpy
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"
KEYS = [
    *"aaat? xé日😀\u0301",
    "enter",
    "enter",
    "backspace",
    "up",
    "down",
    "down",
    "tab",
    "f5",
    "ctrl+@",
    "ctrl+u",
    "alt+x",
]
SIDES = [1, 2, 3, 4, 5, 9, 13, 24, 80]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 12))])
@pytest.mark.parametrize(
    "name", ["todo/todo.py", "viewer/viewer.py", "dashboard/dashboard.py", "chat/chat.py", "prompt/convert.py"]
)
def test_random_keys_and_sizes(launch, name, seed):
    choose = random.Random(seed).choice
    app = launch(EXAMPLES / name, size=(choose(SIDES), choose(SIDES)))
    for step in range(120):
        if step % 10 == 9:
            app.resize(choose(SIDES), choose(SIDES))
        elif step % 25 == 0:
            app.paste("one\n\t日本\0\x1b[31m")
        else:
            app.press(choose(KEYS))
    assert app.exit_status is None


@pytest.mark.parametrize("size", [(1, 1), (2, 80), (24, 3)])
def test_the_sunset_at_any_size(launch, size):
    assert launch(EXAMPLES / "sunset.py", size=size).exit_status is None


def test_the_to_do_list_scrolls_and_takes_back_an_accent(launch):
    app = launch(runpy.run_path(EXAMPLES / "todo/todo.py")["main"], size=(9, 40))
    app.type("ax\n" * 20 + "acafé\x7f\n")
    app.press("up")
    assert "[ ] caf " in app.screenshot()
