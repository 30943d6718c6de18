"""Recordings that are fit for a README."""

import json
import re
import subprocess
import sys
import time

import pytest
from PIL import Image, ImageSequence

from colorlib import Screenshot


def echo(window):
    while True:
        window.addstr(window.getkey()[:5])


def lengths(app, path):
    app.save_recording(path)
    return [frame.info["duration"] for frame in ImageSequence.Iterator(Image.open(path))]


def test_what_is_drawn_inside_a_verb_is_recorded(launch, tmp_path):
    def progress(window):
        window.getch()
        for _ in range(8):
            window.addstr("#")
            window.refresh()
            time.sleep(0.05)
        window.getch()

    app = launch(progress, size=(1, 20))
    app.press("enter")
    assert len(lengths(app, tmp_path / "a.gif")) >= 6


def test_each_character_lasts_its_pace(launch, tmp_path):
    app = launch(echo, size=(1, 20))
    app.type("abc\x1bOAd", pace=0.08)
    assert app.screenshot().lines == ["abcKEY_Ud"]
    assert lengths(app, tmp_path / "a.gif")[:-1] == [80] * 4


def test_nothing_unrecorded_is_shown_and_keys_stand_under_the_screen(launch, tmp_path):
    app = launch(lambda window: [window.getch() for _ in range(99)], size=(1, 40))
    with app.unrecorded():
        app.type("secret")
    app.press("Down", "ctrl+a", " ")
    app.type("y\n")
    app.save_recording(path := tmp_path / "a.cast", show_keys=True)
    assert Screenshot.from_ansi(path.read_text()).lines[2].split() == ["down", "ctrl+a", "space", "<hidden>", "enter"]


def test_an_svg_stores_a_row_once(launch, tmp_path):
    app = launch(lambda window: (window.addstr("Title\n"), echo(window)), size=(2, 20))
    app.press(*"abc")
    app.save_recording(path := tmp_path / "a.svg")
    assert (path.read_text().count("Title"), path.read_text().count("<use")) == (1, 8)


def colorlib_command(capfd, *words):
    status = subprocess.run([sys.executable, "-m", "colorlib", *map(str, words)]).returncode
    return status, *capfd.readouterr()


@pytest.mark.posix
def test_a_picture_of_a_whole_command_that_fails(capfd, tmp_path):
    outputs = "-o", tmp_path / "a.txt", "-o", tmp_path / "a.svg"
    options = "--status", 1, "--size", "20xauto", "--mask", r"\d+ ms", *outputs
    done = colorlib_command(capfd, "shot", *options, "--exec", "sh", "-c", "seq 40; sleep 0.3; echo 12 ms; exit 1")
    assert done == (0, "", "") and (tmp_path / "a.svg").exists()
    assert (tmp_path / "a.txt").read_text().splitlines() == [*map(str, range(1, 41)), "░░░░░"]
    assert colorlib_command(capfd, "shot", "--status", 1, "--exec", "true")[0] == 1


@pytest.mark.posix
def test_render_plays_a_cast_with_its_keys(capfd, tmp_path):
    events = [{"version": 2, "width": 30, "height": 1}, [1, "i", "\x1b[1;5A\x1b[?1;2c\x03"], [2, "o", "done"]]
    (cast := tmp_path / "a.cast").write_text("\n".join(map(json.dumps, events)))
    assert colorlib_command(capfd, "render", cast, "--animate", "--show-keys", "-o", tmp_path / "a.svg")[0] == 0
    assert re.findall(r"ctrl\+\w+", (tmp_path / "a.svg").read_text()) == ["ctrl+up", "ctrl+c"]
    assert colorlib_command(capfd, "render", cast, "--show-keys", "-o", tmp_path / "a.svg")[0] == 2
