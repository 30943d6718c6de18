"""The mended emulator, checked against tmux."""

import random

import pytest
from support.display import shot_of
from support.tmux import Tmux
from support.xterm import differences

from colorlib.emulator.decoder import Decoder
from colorlib.emulator.screen import Emulator

SIZE = (8, 20)


def random_output(seed):
    rng = random.Random(seed)
    pieces = []
    for _ in range(70):
        y, x, count = rng.randint(1, 8), rng.randint(1, 14), rng.randint(1, 4)
        pieces += [
            f"\x1b[{y};{x}H",
            rng.choice([f"\x1b[{count}{final}" for final in "ABCDGdEFJKXPST@Z`"] + ["\x1bM", "\n", "\r", "\t", "\b"]),
            rng.choice(["", f"\x1b[{count}L\r", f"\x1b[{count}M\r", "\x1b[1K", "\x1b7\x1b[H\x1b8"]),
            rng.choice(["\x1b[m", "\x1b[1;31m", "\x1b[44m", "\x1b[38;5;196;2m", "\x1b[48:2::1:2:3m", "\x1b[91;4;8m"]),
            rng.choice(
                [
                    "word",
                    "é",
                    "\rx\x1b[3b",
                    "\x1b(0lqk\x1b(B",
                    "\x1b[>4m",
                    "\x1b]0;title\x07",
                    "\x1b[ma long line that wraps",
                ]
            ),
        ]
    # tmux reports a row only up to its last printed cell, so each row gets one at its end.
    return "".join(pieces) + "\x1b[m" + "".join(f"\x1b[{y};20H|" for y in range(1, 9))


@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 150), marks=pytest.mark.sweep)], ids=str)
def test_agrees_with_tmux(seeds, tmp_path):
    for seed in seeds:
        (folder := tmp_path / str(seed)).mkdir()
        (folder / "output").write_text(random_output(seed), encoding="utf-8")
        with Tmux(folder, ["sh", "-c", "stty -onlcr; cat output; read end"], SIZE) as tmux:
            tmux.assert_shows(shot_of(random_output(seed), SIZE)._frame)


@pytest.mark.parametrize("erase", ["2J", "K", "9X", "L", "M", "20P", "9@", "9S", "9T"])
def test_erasing_uses_the_background_color(erase):
    cell = shot_of(f"abc\r\x1b[44;7m\x1b[{erase}", (1, 20))[0, 2]
    assert (cell.char, cell.bg, cell.reverse) == (" ", 4, False)


def test_scrolling_region():
    assert shot_of("a\r\nb\r\nc\r\nd\x1b[2;3r\x1b[3H\nx\x1b[r\x1b[4H\ny").lines == ["c", "x", "d", "y"]


def test_indexes_are_kept_and_resolved_through_the_palette():
    shot = shot_of("\x1b[91ma\x1b[38;5;196mb\x1b[31mc\x1b[32md\x1b]4;1;rgb:12/34/5656\x1b\\\x1b]P2abcdef")
    assert [(shot[0, x].fg, shot[0, x].fg_rgb.hex) for x in range(4)] == [
        (9, "#ff0000"),
        (196, "#ff0000"),
        (1, "#123456"),
        (2, "#abcdef"),
    ]


@pytest.mark.parametrize("reset", ["\x1b]104\x07", "\x1b]104;1\x1b\\", "\x1b]R"])
def test_palette_reset(reset):
    shot = shot_of(f"\x1b]4;1;#123456\x07\x1b[31ma{reset}b")
    assert (shot[0, 0].fg_rgb.hex, shot.lines[0]) == ("#cd0000", "ab")


def test_alternate_screen():
    assert shot_of("main\x1b[?1049h\x1b[Hother").lines[0] == "other"
    assert shot_of("main\x1b[?1049h\x1b[Hother\x1b[?1049l!").lines[0] == "main!"


def test_wide_and_joined_characters():
    assert shot_of("👩\u200d💻 e\u0301 end").lines[0] == "👩\u200d💻 e\u0301 end"
    assert shot_of("日本語\x1b[2Gx\x1b[5Gy").lines[0] == " x本y"
    assert shot_of("ab日", (2, 3)).lines == ["ab", "日"]
    assert shot_of("\x1b[?7lab日", (2, 3)).lines == ["ab", ""]


def test_output_may_be_split_anywhere():
    data = (random_output(1) + "日\x1b]P1123456\x1b]4;2;#abcdef\x1b\\\x1b[31ma\x1b[32mb").encode()
    emulator = Emulator(*SIZE)
    decoder = Decoder(emulator)
    for byte in data:
        decoder.feed(bytes([byte]))
    assert emulator.frame() == shot_of(data, SIZE)._frame


def random_modes(seed):
    """Each seed takes one group of features, and leaves out what xterm.js does otherwise than xterm.

    It has margins for each screen, moves wrongly by steps in origin mode, restores that mode with no cursor, keeps a
    pending wrap through EL, ED and CBT, scrolls down in no colour, and colours the half of a cut character.
    It also clears the alternate screen whenever it leaves it.
    """
    rng = random.Random(seed)

    def some(*texts):
        return rng.choice(texts)

    def counted(finals):
        return f"\x1b[{rng.randint(0, 4)}{rng.choice(finals)}"

    def place():
        return f"\x1b[{rng.randint(1, 7)};{some(1, 2, 5, 9, 10, 11)}H"

    def margins():
        return f"\x1b[{rng.randint(1, 5)};{rng.randint(1, 7)}r"

    def switch(*modes):
        return f"\x1b[{some(*modes)}{some(*'hl')}"

    def usual():
        return some(counted("ABCDEFG@PXLMS`ade"), place() + counted("JKZ"), place() + "\x1b[6n", "\t", "\b")

    narrow = "word", "abcdefghij", "é", "x\x1b[2b", "\x1b(0lqk\x1b(B", "e\u0301"
    groups = [
        lambda: some(margins(), switch("?6"), "\x1b[?6$p", "\x1b[44m", "\x1b[m", counted("LMS@")),
        lambda: some(usual(), switch("4", "?7", "20"), "\x1b[4$p", "\x1b[1;31;42m", "\x1b[7;9m", "\x1b[m"),
        lambda: some(usual(), "\x1bH", "\x1b[g", "\x1b[3g", counted("I"), "\t", margins(), counted("T")),
        lambda: some(usual(), "\x1b7", "\x1b8", "\x1b[s", "\x1b[u", switch("?1048"), "\x1b[31;44m", "\x1b[m"),
        lambda: some(
            usual(), "\x1b[?1049h" + place() + "alt\x1b7\x1b[?1047l\x1b[?1049l", switch("?1047"), "\x1b[44m", "\x1b[m"
        ),
        lambda: some(usual(), "日本", "日本語です", switch("4")),
    ]
    group = groups[seed % len(groups)]
    return "".join(some(group(), group(), place(), some(*narrow), some(*"\n\r", "\x1bM", "\x1bE")) for _ in range(40))


@pytest.mark.parametrize("seeds", [range(600), pytest.param(range(600, 12000), marks=pytest.mark.sweep)], ids=str)
def test_agrees_with_xterm_js(seeds):
    found = differences([random_modes(seed) for seed in seeds], (6, 10))
    assert [(seed, problem) for seed, problem in zip(seeds, found, strict=True) if problem] == []


@pytest.mark.parametrize(
    ("asked", "answer"),
    [
        ("\x1b[c\x1b[>c", "\x1b[?62;22c\x1b[>1;276;0c"),
        ("\x1b[2;4r\x1b[?6h\x1b[2;99Hx\x1b[6n\x1b[5n", "\x1b[2;20R\x1b[0n"),
        ("\x1b[?2004h\x1b[?2004$p\x1b[?2026$p\x1b[?9999$p", "\x1b[?2004;1$y\x1b[?2026;2$y\x1b[?9999;0$y"),
        ("\x1b[18t\x1b[14t", "\x1b[8;8;20t\x1b[4;144;180t"),
        ("\x1b]10;?\x07\x1b]11;?\x1b\\", "\x1b]10;rgb:e5e5/e5e5/e5e5\x07\x1b]11;rgb:0000/0000/0000\x1b\\"),
        ("\x1b]4;1;#123456;1;?;2;?\x07", "\x1b]4;1;rgb:1212/3434/5656\x07\x1b]4;2;rgb:0000/cdcd/0000\x07"),
        ("\x1bP+q544e\x1b\\\x1b[21t\x1b[?u", "\x1bP0+r544e\x1b\\\x1b[?0u"),
        (
            "\x1b[>1u\x1b[>5u\x1b[=8;2u\x1b[?u\x1b[=1;3u\x1b[?u\x1b[<u\x1b[?u\x1b[<9u\x1b[?u",
            "\x1b[?13u\x1b[?12u\x1b[?1u\x1b[?0u",
        ),
        ("\x1b[>1u\x1b[?1049h\x1b[?u\x1b[>3u\x1b[?1049l\x1b[?u", "\x1b[?0u\x1b[?1u"),
        ("\x1b[>4;2m\x1b[?4m\x1b[>4m\x1b[?4m", "\x1b[>4;2m\x1b[>4;0m"),
        ("\x1b[?1000h\x1b[?1003h\x1b[?1000$p\x1b[?9l\x1b[?1003$p", "\x1b[?1000;2$y\x1b[?1003;2$y"),
        (
            "\x1b]11;#123456\x07\x1b]11;?\x07\x1b]111\x07\x1b]11;?\x07",
            "\x1b]11;rgb:1212/3434/5656\x07\x1b]11;rgb:0000/0000/0000\x07",
        ),
    ],
)
def test_answers(asked, answer):
    emulator = Emulator(*SIZE)
    Decoder(emulator).feed(asked.encode())
    assert emulator.replies.decode() == answer
