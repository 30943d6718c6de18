"""Each parser gives a result or its own error, whatever it is fed. FUZZ_EXAMPLES makes the runs longer and random."""

import contextlib
import io
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.display import Display, shot_of

import colorlib
from colorlib import curses, terminfo
from colorlib.device.base import Device
from colorlib.engine.terminal import Terminal
from colorlib.screenshot.formats import json_file, loading, snapshot
from colorlib.terminfo import compiled
from colorlib.window import putwin

SAMPLES = Path(__file__).with_name("samples")
fuzz = settings(
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", "150")),
    derandomize="FUZZ_EXAMPLES" not in os.environ,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
NUMBERS = ["0", "1", "2", "5", "38", "48", "255", "256", "1049", "99999999999", "9" * 5000]
ESCAPES = [
    "\x1b",
    "\x1b[",
    "\x1b[?",
    "\x1b]",
    "\x1b]4;",
    "\x1b]P",
    "\x1b\\",
    "\x1b(0",
    "\x9b",
    "rgb:",
    "日",
    "\u0301",
]


def joined(*pieces):
    return st.lists(st.sampled_from(pieces) | st.characters(), max_size=60).map("".join)


@st.composite
def damaged(draw, data):
    """A sound file with a few places overwritten, removed, or given another value."""
    values = st.sampled_from([b"-1", b"1e9", b"99999999999", b"null", b"[]", b"{}", b'""', b'"ab"', b"true", b"0"])
    for _ in range(draw(st.integers(1, 4))):
        tokens = [match.span() for match in re.finditer(rb'-?\d+|"[^"]*"|\[[^][]*\]', data)]
        if tokens and draw(st.booleans()):
            (start, end), new = draw(st.sampled_from(tokens)), draw(values)
        else:
            start, new = draw(st.integers(0, 40) | st.integers(0, len(data))), draw(st.binary(max_size=2))
            end = start + draw(st.sampled_from([len(new), len(new), 0, 7]))
        data = data[:start] + new + data[end:]
    return data


@fuzz
@given(damaged(Path("/lib/terminfo/x/xterm-256color").read_bytes()))
def test_compiled_entries(data):
    try:
        entry = compiled.parse(data, "test")
    except terminfo.TerminfoError:
        return
    terminal = Terminal(entry, Device(), {}, (3, 9))
    terminal.colors.start_color()
    terminal.stdscr.box()
    terminal.stdscr.addstr(1, 1, "a", curses.A_BOLD | 256)
    terminal.stdscr.keypad(True)
    terminal.keyboard.set_mouse_mask(-1)
    assert (terminal.stdscr.getch(), terminal.handover.end()) == (-1, True)


@fuzz
@given(
    joined(*"%%%%?te;dxXoscl{}'+-*/m&|^=<>AO!~i:.# ", "%p1", "%p9", "%Pa", "%gZ", "$<", *NUMBERS),
    st.lists(st.integers(-(2**31), 2**31 - 1), max_size=9),
)
def test_parameter_strings(text, numbers):
    result = terminfo.strip_padding(terminfo.expand(text.encode(errors="replace"), numbers, {}))
    assert b"\0" not in result
    assert len(result) < 2 << 20


class Typed(Device):
    def __init__(self, data):
        self.data = list(data)

    def read(self, timeout, within_key=False):
        return self.data.pop(0) if self.data else None


@fuzz
@given(
    joined("\x1b", "\x1b[", "\x1b[<", "\x1b[M", "\x1bO", "\x1b[<0;1;1", *";Mm~A\x7f\n", *NUMBERS[:-1]),
    st.binary(max_size=9),
    st.sampled_from(["xterm", "linux"]),
    st.sampled_from(["getch", "get_wch", "getkey", "getstr"]),
)
def test_keys_and_mouse(text, tail, term, method):
    device = Typed(text.encode(errors="replace") + tail)
    terminal = Terminal(terminfo.load(term), device, {}, (3, 9))
    terminal.stdscr.keypad(True)
    terminal.keyboard.set_mouse_mask(-1)
    for _ in range(len(device.data) + 1):
        with contextlib.suppress(curses.error):
            getattr(terminal.stdscr, method)()
    assert device.data == []


@fuzz
@given(joined(*ESCAPES, *";:m\x07\n\0", *NUMBERS))
def test_add_ansi(text):
    display = Display()
    with contextlib.suppress(curses.error):
        colorlib.add_ansi(display.window, 0, 0, text)
    display.shot()
    own = r"\x1b\[[\d;?]*[A-Za-z]|\x1b\(B|\x1bM|[\r\n\b]"
    assert not re.search(r"[\x00-\x1f\x7f-\x9f]", re.sub(own, "", b"".join(display.writes).decode()))


@fuzz
@given(
    joined(
        *ESCAPES,
        *";:@ABCDEFGHJKLMPSTXZ`bcdghlmnrsu78\x07\n\b\t",
        "\x1b[?6h",
        "\x1b[4h",
        "\x1b[2;3r",
        *NUMBERS,
    )
)
def test_emulator(text):
    shot = shot_of(text.encode(errors="replace"), (3, 5))
    assert {len(row) for row in (*shot._frame.chars, *shot._frame.renditions)} == {5}
    assert snapshot.parse(shot.export("screen")) == json_file.parse(shot.export("json")) == shot._frame


@pytest.mark.parametrize(("name", "parse"), [("version-1.screen", snapshot.parse), ("version-1.json", json_file.parse)])
@fuzz
@given(data=st.data())
def test_stored_screens(name, parse, data):
    try:
        frame = parse(loading.decode(data.draw(damaged((SAMPLES / name).read_bytes()))))
    except ValueError:
        return
    assert parse(colorlib.Screenshot(frame).export(name.partition(".")[2])) == frame


@fuzz
@given(damaged((SAMPLES / "version-1.window").read_bytes()))
def test_stored_windows(data):
    display = Display()
    with contextlib.suppress(curses.error):
        window = putwin.read_window(curses.window, display.window._terminal, io.BytesIO(data))
        window.refresh()
        window.inch(0, 0)
        window.addstr("text\n")
    assert display.shot().size == (6, 20)


@pytest.mark.parametrize(
    ("call", "outcome"),
    [
        ("screen.newpad(32767, 32767)", "error"),
        ("screen.newwin(10**9, 1)", "error"),
        ("screen.stdscr.resize(30000, 30000)", "error"),
        ("curses.resizeterm(30000, 30000)", "error"),
        ("colorlib.Screen('xterm', io.BytesIO(), (9999, 9999))", "ValueError"),
        ("colorlib.Screenshot.load('/dev/zero')", "ValueError"),
        ("curses.getwin(open('/dev/zero', 'rb'))", "error"),
        (
            "curses.set_tabsize(2**31 - 1); screen.stdscr.insstr('\\t'); screen.stdscr.addstr(23, 0, '\\t')",
            "error",
        ),
        ("screen.stdscr.hline(0, 2**31 - 1); screen.stdscr.insdelln(2**31 - 1)", "done"),
        ("shot_of(''.join(f'a\\x1b[{10**30}{final}' for final in '@LMPSTXZb') + '\\x1b7' * 10**5)", "done"),
    ],
)
def test_limits_hold_under_a_cap_on_memory_and_time(call, outcome):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    source = "import colorlib, io\nfrom colorlib import curses\nfrom support.display import shot_of\n"
    source += "screen = colorlib.Screen('xterm', io.BytesIO()); curses.set_term(screen)\n"
    source += f"try: {call}; print('done')\nexcept Exception as problem: print(type(problem).__name__)"
    done = subprocess.run(
        [sys.executable, "-c", source], cwd=SAMPLES.parent, preexec_fn=cap, capture_output=True, text=True
    )
    assert done.stdout == outcome + "\n"
