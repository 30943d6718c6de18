"""The deliberate differences in docs/compatibility.md that show in a call's result, on both implementations.

Those that show in the picture or the process are in test_color, test_render, test_rgb and test_run.
"""

import sys

import pytest
from support.oracle import job, replay

START = ["s = c.initscr()", "c.start_color()", "s.timeout(20)"]
RELEASE = "s.keypad(1); c.mousemask(c.BUTTON1_PRESSED); send(b'\\x1b[<2;1;1M')"
#: Calls, the last one's result on ncurses, and on colorlib.
CASES = [
    (["c.pair_number(c.color_pair(257))"], "1", "257"),
    (["c.A_COLOR >> 32 > 0"], "False", "True"),
    (["s.addch(65 | 1 << 32)"], "OverflowError", "None"),
    (["c.pair_number(c.A_ITALIC | 256)"], "OverflowError", "1"),
    (["s.addstr('λ')", "c.pair_number(s.inch(0, 0))"], "3" if sys.version_info < (3, 14) else "0", "0"),
    (["s.addstr('日\u0301')", "len(s.instr(0, 0).decode().strip())"], "1", "2"),
    (["s.addstr('a' + '\u0301' * 40)", "len(s.instr(0, 0).decode().strip())"], "5", "32"),
    (["s.addstr(11, 29, 'e\u0301')", "len(s.instr(11, 29))"], "1", "3"),
    (["c.setupterm('vt100')", "c.tigetnum('colors')"], "256", "-1"),
    (["s.setscrreg(0, 4)", "s.addstr(11, 0, '\\n')", "s.getyx()"], "(12, 0)", "(11, 0)"),
    (["send(b'\\xffa')", "s.get_wch()", "s.get_wch()"], "error", "'a'"),
    (["import threading", "threading.Timer(0.5, send, [b'x']).start()", RELEASE, "s.getch()"], "409", "-1"),
    (["callable(signal.getsignal(signal.SIGTERM))"], "False", "True"),
    (
        ["import tempfile; f = tempfile.TemporaryFile(); s.putwin(f); f.seek(0)", "f.read(8) == b'colorlib'"],
        "False",
        "True",
    ),
]


@pytest.mark.parametrize(
    ("calls", "theirs", "ours"), CASES, ids=lambda value: value[-1] if isinstance(value, list) else ""
)
def test_difference(calls, theirs, ours):
    results = [replay([job([*START, *calls])], name)[0][0][-1] for name in ("stdlib", "colorlib")]
    assert [result.partition(":")[0] for result in results] == [theirs, ours]


@pytest.mark.parametrize(
    ("locale", "call", "theirs", "ours"),
    [
        ("en_US.ISO-8859-1", "s.insstr('λ')", b"\xbba", b"a "),
        ("ru_RU.KOI8-R", "s.hline('ж', 1)", b"  ", b"\xd6 "),
    ],
)
def test_difference_in_a_locale_of_one_byte(locales, locale, call, theirs, ours):
    jobs = [job([*START, "s.addstr('a'); s.move(0, 0)", call, "s.instr(0, 0, 2)"], LOCPATH=locales, LC_ALL=locale)]
    assert [replay(jobs, name)[0][0][-1] for name in ("stdlib", "colorlib")] == [repr(theirs), repr(ours)]
