"""Recordings: their frames, their pace, and their three formats."""

import itertools
import json
import sys

import pytest
from PIL import Image
from support.display import shot_of
from support.live import Live, command

from colorlib import curses


def counter(window):
    curses.init_pair(1, 3, 4)
    window.timeout(1000)
    keys = ""
    for ticks in itertools.count():
        window.addstr(0, 0, f"{keys[-9:]} {ticks - len(keys)} 日本", curses.color_pair(1))
        while (key := window.getch()) == ord("-"):
            pass
        keys += chr(key) if 0 < key < 256 else ""


@pytest.fixture
def record(launch):
    def record(path):
        app = launch(counter, size=(3, 20))
        app.press("a", "-", "b")
        app.advance(3)
        app.save_recording(path)
        return app.screenshot()

    return record


def test_a_cast_follows_the_specification_and_plays(record, tmp_path):
    last = record(path := tmp_path / "run.cast")
    header, *events = map(json.loads, path.read_text().splitlines())
    assert (header["version"], header["width"], header["height"], len(header["theme"]["palette"].split(":"))) == (
        2,
        20,
        3,
        16,
    )
    assert [(time, code) for time, code, _ in events] == [
        (time, "o") for time in (0, 1.2, 1.45, 2.45, 3.45, 4.45, 6.45)
    ]
    shots = [shot_of(data, (3, 20)) for data in itertools.accumulate(data for *_, data in events)]
    assert [shot.lines[0][:-3] for shot in shots[:-1]] == [" 0", "a 0", "ab 0", "ab 1", "ab 2", "ab 3"]
    assert shots[-1] == last
    with Live("play", "--speed", "100", path, runner=["asciinema"], HOME=str(tmp_path)) as live:
        assert (live.finish(), live.text.strip()) == (0, "ab 3 日本")


def test_a_gif_has_the_frames_in_their_colours(record, tmp_path):
    record(tmp_path / "run.gif")
    with Image.open(tmp_path / "run.gif") as gif:
        frames = [
            (gif.seek(n), gif.convert("RGB").getpixel((1, 1)), gif.info["duration"])[1:] for n in range(gif.n_frames)
        ]
        assert (gif.size, gif.info["loop"]) == ((180, 54), 0)
    assert frames == [((0, 0, 238), length) for length in (1200, 250, 1000, 1000, 1000, 2000)]


@pytest.mark.parametrize("extension", ["cast", "gif", "html"])
def test_the_same_test_writes_the_same_bytes(record, tmp_path, extension):
    paths = [tmp_path / f"{name}.{extension}" for name in "ab"]
    for path in paths:
        record(path)
    assert paths[0].read_bytes() == paths[1].read_bytes()


def test_a_resize_and_an_hour(launch, tmp_path):
    app = launch(counter, size=(3, 20))
    app.resize(4, 30)
    app.advance(3600)
    for name in ("run.cast", "run.gif"):
        app.save_recording(tmp_path / name)
    events = list(map(json.loads, (tmp_path / "run.cast").read_text().splitlines()[1:]))
    assert [1.2, "r", "30x4"] in events and 150 < len(events) < 210 and events[-1][0] < 16


@pytest.mark.parametrize("count", [6000, pytest.param(100_000, marks=pytest.mark.sweep)])
def test_many_keys_take_bounded_memory(launch, tmp_path, count):
    def main(window):
        for number in itertools.count():
            window.addstr(0, 0, str(number))
            window.getch()

    app = launch(main, size=(2, 9))
    app.press(*["a"] * count)
    assert len(app._history.steps()) == 5000
    with pytest.raises(ValueError, match=f"first {count - 4999} steps"):
        app.save_recording(tmp_path / "run.cast")


def test_what_cannot_be_written_leaves_the_old_file(launch, tmp_path, monkeypatch):
    (path := tmp_path / "run.gif").write_text("before")
    app = launch(counter)
    with pytest.raises(ValueError, match=r"\.cast, \.gif, \.html"):
        app.save_recording(tmp_path / "run.mp4")
    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"run\.gif"):
        patch.setattr("os.replace", lambda *_: open(tmp_path))  # noqa: SIM115
        app.save_recording(path)
    monkeypatch.setitem(sys.modules, "PIL", None)
    monkeypatch.delitem(sys.modules, "colorlib.screenshot.formats.png")
    with pytest.raises(ValueError, match=r"GIF needs Pillow.*png extra"):
        app.save_recording(path)
    assert ([each.name for each in tmp_path.iterdir()], path.read_text()) == (["run.gif"], "before")


def test_the_command_records_any_program(tmp_path):
    for name in ("a.cast", "a.gif", "a.html"):
        done = command("shot", "--type", "hi", "--press", "enter", "-o", tmp_path / name, "--exec", "cat", "-n")
        assert (done.returncode, done.stderr) == (0, "")
    assert len((tmp_path / "a.cast").read_text().splitlines()) == 4
    assert "<script" not in (tmp_path / "a.html").read_text()
