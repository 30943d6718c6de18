"""What people have captured is drawn right, or refused with its cause."""

import gzip
import json
import struct
import tracemalloc

import pytest

import colorlib
from colorlib import Screenshot
from colorlib.screenshot import captured

from_ansi = Screenshot.from_ansi
CAST = '{"version": 2, "width": 20, "height": 2, "theme": {"fg": "#101010", "bg": "#fafafa"}}\n[0.5, "o", "one"]\n'


def ttyrec(*pieces):
    return b"".join(struct.pack("<III", 1893488400 + at, 0, len(piece)) + piece for at, piece in enumerate(pieces))


def test_a_logs_width_comes_from_playing_it():
    log = "".join(f"\x1b[2K\x1b[1Gpackage {number}" for number in range(5000)) + "\n\x1b[Cabcdefg\tx\n"
    assert from_ansi(log).lines == ["package 4999", " abcdefg        x"]
    assert from_ansi("\x1b[700Ga\n\x1b[999C\x1b[Db").find_all("a") + from_ansi("\x1b[999Cb").find_all("b") == [
        (0, 699),
        (0, 79),
    ]


@pytest.mark.parametrize("wipe", ["\r\x1b[K", "\x1b[2K\x1b[1G", "\x1b[G\x1b[2K"])
@pytest.mark.parametrize("wiped", ["10%", "\x1b[44m日\r", "x" * 30, "\x1b[Aup"])
def test_progress_lines_that_are_passed_over_leave_what_they_would_if_played(wipe, wiped):
    """A NUL changes nothing on the screen, but has the line played."""
    log = f"one\n{wiped}{wipe}done\n"
    assert from_ansi("\n" * 9 + log, size=(6, 20)) == from_ansi(
        "\n" * 9 + log.replace("done", "do\0ne").replace(wipe, "\0" + wipe), size=(6, 20)
    )


def test_a_row_costs_what_it_holds():
    log = "".join(f"-\r\x1b[K|\r\x1b[2K\x1b[38;5;{number % 256}mé {number}\n" for number in range(2000))
    tracemalloc.start()
    size = from_ansi(log).size
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size == (2000, 6) and peak < 10_000_000


def test_a_few_long_lines_are_wrapped():
    shot = from_ansi("short\n" * 20 + "a" + "日" * 8000 + "end\nlast")
    assert (shot.size[1], shot.text.count("日"), shot.lines[-1]) == (80, 8000, "last")
    assert "a" + "日" * 8000 + "end" in shot


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32", "utf-8-sig"])
@pytest.mark.parametrize("text", ["ok café", "日本語日本語日本語日本語", "ab"])
def test_unicode_is_told_by_its_bytes(encoding, text):
    assert from_ansi(f"{text}\r\n".encode(encoding)).lines == [text]
    assert from_ansi(CAST.encode(encoding)).lines == ["one", ""]


def test_another_encoding_is_named_or_refused():
    data = "café 5 €".encode("cp1252")
    assert from_ansi(data, encoding="cp1252").lines == ["café 5 €"]
    assert from_ansi(data, encoding="utf-8").lines == ["caf\ufffd 5 \ufffd"]
    with pytest.raises(ValueError, match=r"byte 3 is not UTF-8.*--encoding"):
        from_ansi(data)
    with pytest.raises(ValueError, match="unknown encoding"):
        from_ansi(data, encoding="hex")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"art\x1a" + b"SAUCE00".ljust(128), "ANSI art"),
        (
            struct.pack("<QQII", 0, 1893488400, 5, ord("s")) + struct.pack("<QQII", 2, 0, 0, ord("o")) + b"hi",
            "script -r",
        ),
        (ttyrec(b"a", b"b"), "--size"),
    ],
)
def test_what_would_be_drawn_wrong_is_refused(data, cause):
    with pytest.raises(ValueError, match=cause):
        from_ansi(data)


@pytest.mark.parametrize(
    ("header", "trailer"),
    [
        (
            'Script started on 2030 [COMMAND="x" <not executed on terminal>]',
            'Script done on 2030 [COMMAND_EXIT_CODE="0"]',
        ),
        ('Skript gestartet 2030 [TTY="/dev/pts/1" COLUMNS="-1" LINES="-1"]', 'Skript beendet [COMMAND_EXIT_CODE="1"]'),
        ("Script started on Tue Jan  1 2030\nCommand: x", "Command exit status: 0\nScript done on Tue Jan  1 2030"),
    ],
)
def test_a_typescript_with_no_size_is_a_log(header, trailer):
    assert from_ansi(f"{header}\nhi\r\n\n{trailer}\n").lines == ["hi"]


def test_sized_text_keeps_its_words_and_its_room():
    assert from_ansi("\x1b]66;s=2;Hi\x07|\x1b]66;w=3;a\x1b\\|").lines == ["Hi  |a  |"]


def test_a_typescript_has_its_headers_size_and_loses_no_line():
    def typescript(output):
        header = 'Script started on 2030-01-01 [TERM="xterm" TTY="/dev/pts/1" COLUMNS="10" LINES="3"]\n'
        return from_ansi(f'{header}{output}\nScript done on 2030-01-01 [COMMAND_EXIT_CODE="0"]\n')

    assert typescript("$ echo one two\x1b[A\r#").lines == ["# echo one", " two", ""]
    assert typescript("1\r\n2\r\n3\r\n4\r\n").lines == ["1", "2", "3", "4", ""]


@pytest.mark.parametrize("cut", [0, 25])
def test_an_asciicast_of_version_1(cut):
    text = json.dumps({"version": 1, "width": 9, "height": 1, "stdout": [[1, "one"], [1, "\r" * 20]]}, indent=2)
    assert from_ansi(text[: len(text) - cut]).lines == ["one"]


def test_a_cast_that_was_cut_and_has_no_palette():
    shot = from_ansi(CAST + '[0.7, "o", "tw')
    assert shot.lines == ["one", ""] and "#fafafa" in shot.export("svg")


def test_json_lines_are_a_log():
    assert from_ansi('{"version": 2, "width": 3, "height": 4}\n{"a": 1}\n').lines[1] == '{"a": 1}'


def test_a_ttyrec_is_played():
    data = ttyrec(b"caf\xc3", b"\xa9\x1b[30;100Hx", b"cut off")[:-4]
    assert from_ansi(data, size=(31, 100)).find("x") == (29, 99)
    scenes = captured.read(data, 30, 100, None).scenes(False, lambda frame: frame, str)
    assert [(scene.frame.lines()[0], scene.length) for scene in scenes[:2]] == [("caf", 100), ("café", 100)]
    with pytest.raises(ValueError, match="damaged at byte 26"):
        from_ansi(ttyrec(b"a", b"b") + b"x" * 20)


def test_gitlabs_lines():
    lines = [
        "00O section_start:1:build\r\x1b[0K",
        "00O+\x1b[32mBuild",
        "01E 10%\r99%\x1b[0;m",
        "00O section_end:2:build\r\x1b[0K",
    ]
    shot = from_ansi("".join(f"2030-01-01T09:00:0{second}.000001Z {line}\n" for second, line in enumerate(lines)))
    assert shot.lines == ["09:00:00 Build", "09:00:02 99%"]
    assert (shot[1, 0].fg, shot[1, 9].fg) == (-1, 2)


def test_overstrike(launch):
    page = "a\ba_\b_b\bb _\bf_\b_ _\bx\bx 日\b\b日"
    drawn = launch(lambda window: (colorlib.add_ansi(window, 0, 0, page), window.getch())).screenshot()
    for shot in (from_ansi(page), drawn):
        assert shot.find("a_b", bold=True, underline=False) == (0, 0)
        assert shot.find("f_", bold=False, underline=True) == (0, 4)
        assert shot.find("x", bold=True, underline=True) and shot.find("日", bold=True)
    assert not from_ansi("|\b/\b-\b-\b.")[0, 0].bold


def test_shift_out_is_tmuxs_line_drawing_unless_it_is_a_stray():
    assert from_ansi("\x0elq\x1b[31mk\x0f ok").lines == ["┌─┐ ok"]
    assert from_ansi("\x0ehello").lines == ["hello"]


@pytest.mark.parametrize("kind", ["screen", "json"])
def test_our_own_files_are_their_screens(kind):
    shot = from_ansi("\x1b[31mhello")
    assert from_ansi(shot.export(kind).encode("utf-16")) == shot


def test_a_compressed_file_is_refused():
    with pytest.raises(ValueError, match="gzip"):
        from_ansi(gzip.compress(b"log"))
