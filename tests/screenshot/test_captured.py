"""`Screenshot.from_ansi` and `colorlib render`."""

import json
import subprocess
import sys

import pytest
from PIL import Image

from colorlib import Screenshot

FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"


@pytest.mark.parametrize(
    ("data", "lines", "cols"),
    [
        ("", [""], 1),
        ("a\nlonger\n\n", ["a", "longer", ""], 6),
        ("0%\rdownloading 50%\r\x1b[Kdone\r\n", ["done"], 4),
        ("a 1\nb 1\n\x1b[2Aa 2\n\x1b[2Kb 2\n", ["a 2", "b 2"], 3),
        (FAMILY + "|\x1b[6n\x1b]11;?\a", [FAMILY + "|"], 3),
        ("a\tb\x1b[12Gc", ["a       b  c"], 12),
        ("\x1b[?1049h\x1b[2;3Hfull\x1b[?1049l", ["", "  full"], 6),
        ('{"version": 2, "level": "info"}\n', ['{"version": 2, "level": "info"}'], 31),
    ],
    ids=range(8),
)
def test_a_log_is_as_large_as_its_text(data, lines, cols):
    shot = Screenshot.from_ansi(data)
    assert (shot.lines, shot.size) == (lines, (len(lines), cols))


def test_with_a_size_it_wraps_and_scrolls():
    assert Screenshot.from_ansi("one\ntwo\nthree", size=(2, 4)).lines == ["thre", "e"]


@pytest.mark.parametrize("extension", ["json", "screen"])
def test_a_long_log_keeps_every_line_through_a_file(tmp_path, extension):
    shot = Screenshot.from_ansi("".join(f"\x1b[32mok\x1b[m {number}\n" for number in range(10_100)))
    shot.save(path := tmp_path / f"log.{extension}")
    assert (Screenshot.load(path), shot.lines[-1], shot[5000, 0].fg) == (shot, "ok 10099", 2)


@pytest.mark.parametrize("data", ["\n" * 250_001, ("x" * 9000 + "\n") * 4000], ids=range(2))
def test_what_is_past_a_limit_is_refused(data):
    with pytest.raises(ValueError, match="not possible"):
        Screenshot.from_ansi(data)


def cast(version):
    header = {"version": 2, "width": 9, "height": 2} if version == 2 else {"version": 3, "term": {"cols": 9, "rows": 2}}
    times = [0.5, 1.0, 1.5, 2.0] if version == 2 else [0.5] * 4
    events = zip(times, "oiro", ["one", "x", "12x3", "\r\n\x1b[31mtwo"], strict=True)
    return "\n".join(map(json.dumps, [header, *events]))


def render(*words, **options):
    return subprocess.run([sys.executable, "-m", "colorlib", "render", *words], capture_output=True, **options)


@pytest.mark.parametrize("version", [2, 3])
def test_a_cast_gives_its_last_screen_or_plays(tmp_path, version):
    shot = Screenshot.from_ansi(cast(version))
    assert (shot.lines, shot.size) == (["one", "two", ""], (3, 12))
    (tmp_path / "a.cast").write_text(cast(version))
    assert render("a.cast", "-o", "a.gif", cwd=tmp_path).returncode == 0
    assert Image.open(tmp_path / "a.gif").n_frames == 2
    with pytest.raises(ValueError, match="line 6 of the asciicast"):
        Screenshot.from_ansi(cast(version) + "\n[1]")


def test_the_command_checks_contrast_on_any_theme():
    done = render("--theme", "gruvbox-dark", "--check-contrast", input=b"\x1b[37;44mMenu\n")
    assert (done.returncode, done.stdout.strip(), done.stderr.count(b"gruvbox-dark")) == (1, b"Menu", 1)
    assert render("--check-contrast=dark", input=b"\x1b[37;44mMenu\n").returncode == 0
    assert render("missing.log").returncode == 2
