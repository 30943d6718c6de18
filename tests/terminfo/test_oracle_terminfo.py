"""Every entry of the database gives the stdlib's capabilities, expansions, keys and colour results."""

import re

import pytest
from support.oracle import assert_same, database, job, replay
from support.sequences import color_calls

from colorlib import terminfo
from colorlib.terminfo.entry import FLAGS, NUMBERS, STRINGS

PARAMETERS = [(), (1, 2, 3, 4, 5, 6, 7, 8, 9), (0, 1, 0, 1, 0, 1, 0, 1, 1), (200, 79, 1000, 500), (70000, -1)]
every_entry = pytest.mark.parametrize("step", [23, pytest.param(1, marks=pytest.mark.sweep)])


def usable(name):
    try:
        return terminfo.load(name)
    except terminfo.TerminfoError:
        return None


def capability_calls(name):
    entry = usable(name)
    if entry is None:
        return ["c.setupterm()"]
    every = sorted({*FLAGS, *NUMBERS, *STRINGS, *entry.flags, *entry.numbers, *entry.strings})
    calls = [
        "c.setupterm()",
        f"[(c.tigetflag(n), c.tigetnum(n), c.tigetstr(n)) for n in {[*every, 'nosuch']}]",
    ]
    for capability, string in entry.strings.items():
        # The stdlib can pass only numbers, which ncurses would follow as pointers to strings.
        if string and b"%" in string and not re.search(rb"%[-:.#\d ]*[sl]", string):
            calls.append(f"[c.tparm(c.tigetstr({capability!r}), *p) for p in {PARAMETERS}]")
    return calls


@every_entry
def test_capabilities(step):
    assert_same([job(capability_calls(name), name) for name in database()[::step]], pictures=False)


def test_parameter_language():
    strings = [
        b"%p1%5d|%p1%:-5d|%p1%05d|%p1%.3d|%p1%#x|%p1%#o|%p1%X|%p1% d|%p1%5.2x|%p1%.0d",
        b"%d;%d;%d",
        b"%i%d;%d",
    ]
    strings += [
        b"%p1%p2%/%d %p1%p2%m%d %p1%p1%*%d %p1%~%d %p1%!%d",
        b"%p1%c.",
        b"%'a'%p1%+%c",
        b"%i%i%p1%d",
        b"100%%%",
    ]
    strings += [
        b"%?%p1%t%?%p2%tA%eB%;%e%p2%tC%eD%;E",
        b"%p1%Pa%p2%PZ%ga%gZ%^%d",
        b"%gZ%d%ga%d",
        b"%+%d%z%p0%{12",
    ]
    strings += [b"%p1%p2%A%d%p1%p2%O%d%p1%p2%<%d", b"%p1%999999999d", b"%p1%tA%eB", b"%;%e%t", b"$<5>%p1%d"]
    values = [(0, 0), (1, 0), (0, 1), (7, 2), (-7, 2), (256, 3), (100000, 1)]
    assert_same([job(["c.setupterm()", *(f"c.tparm({string}, *{each})" for string in strings for each in values)])])


def test_putp_drops_padding():
    calls = [
        "c.setupterm()",
        "c.putp(b'a$<5>b$<1.5*/>c$<x>d$<3$')",
        "import ctypes",
        "ctypes.CDLL(None).fflush(None)",
    ]
    (_, ours), (_, theirs) = (replay([job(calls, "vt100")], name)[0] for name in ("colorlib", "stdlib"))
    assert ours == theirs.replace(b"\0", b"") == b"abc$<x>d$<3$"


@every_entry
def test_keys(step):
    jobs = []
    for entry in filter(None, map(usable, database()[::step])):
        keys = {text for name, text in entry.strings.items() if name[0] == "k" and text and name != "kmous"}
        calls = [
            "s = c.initscr()",
            "c.raw()",
            "c.noecho()",
            "c.set_escdelay(1)",
            "s.keypad(1)",
            "s.nodelay(1)",
        ]
        calls += [f"send({key}), [c.keyname(k) for k in iter(s.getch, -1)]" for key in sorted(keys)]
        jobs.append(job([*calls, "[k for k in range(257, 512) if c.has_key(k)]"], entry.name))
    assert_same(jobs, pictures=False)


@pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.sweep)])
def test_color_calls(step):
    entries = [entry for entry in map(usable, database()) if entry]
    chosen = [entry.name for entry in entries if entry.number("colors") > 0]
    assert len(chosen) >= 449
    chosen += [entry.name for entry in entries if entry.number("colors") <= 0][::20]
    jobs = [job(color_calls(seed), name) for seed, name in enumerate(chosen[::step] * (3 if step == 1 else 1))]
    assert_same(jobs, pictures=False)


@pytest.mark.parametrize("term", ["hls-colors", "hls-pairs", "rgb-number", "rgb-string"])
def test_color_calls_on_compiled_entries(term, custom_terminfo):
    table = [
        "c.initscr() and 0",
        "c.start_color()",
        "[c.color_content(n) for n in range(min(c.COLORS, 2000))]",
    ]
    table += ["[(c.init_color(1, r, 300, b), c.color_content(1)) for r in range(0, 1001, 100) for b in (0, 300, 950)]"]
    sequences = [table, *map(color_calls, range(8))]
    assert_same([job(calls, term, TERMINFO=custom_terminfo) for calls in sequences], pictures=False)


@pytest.mark.parametrize("setting", ["2,4", "3", "-1,-1", "1,999", "x", "5;1"])
def test_assumed_colors(setting):
    calls = [
        "s = c.initscr()",
        "c.start_color()",
        "c.pair_content(0)",
        "s.addstr('a')",
        "s.refresh()",
        "mark()",
    ]
    assert_same([job([*calls, "c.init_pair(1, -1, 2)"], NCURSES_ASSUMED_COLORS=setting)])


def test_palette_and_pair_changes_reach_the_screen():
    calls = [
        "s = c.initscr()",
        "c.start_color()",
        "c.init_pair(1, 1, 3)",
        "s.addstr('a', 256)",
        "s.addstr('b', 512)",
    ]
    show = ["s.refresh()", "mark()"]
    for change in (
        "init_color(1, 100, 200, 300)",
        "init_pair(1, 3, 1)",
        "use_default_colors()",
        "init_pair(0, 2, 4)",
    ):
        calls += [*show, f"c.{change}"]
    calls += [*show, "c.endwin()", *show]
    assert_same([job(calls, term) for term in ("xterm-256color", "linux", "tmux-256color")])


def color_sequences(output, entry):
    """Each colour capability in the output, as it would be for the colours and pairs drawn below."""
    text = output.replace(b"\0", b"").decode("ascii", "surrogateescape")
    selections = {entry.text(name, n) for name in ("setf", "setb", "scp") for n in range(1, 7)} - {""}
    definitions = [
        found
        for name in ("initp", "initc")
        if (sample := entry.text(name, *[1] * 7))
        for found in re.findall(re.escape(sample[:4]) + "[^\x1b@~]*", text)
    ]
    return {selection for selection in selections if selection in text}, set(definitions)


@pytest.mark.parametrize("term", ["wy370", "wy350", "d430c-unix", "hp2397a", "hpterm-color", "hls-pairs"])
def test_color_sequences_of_terminals_that_pyte_cannot_show(term, custom_terminfo, monkeypatch):
    monkeypatch.setenv("TERMINFO", custom_terminfo)
    calls = [
        "s = c.initscr()",
        "c.start_color()",
        "s.refresh()",
        "c.init_pair(1, 1, 3)",
        "c.init_pair(2, 4, 6)",
    ]
    calls += ["c.init_color(2, 100, 500, 900)", "s.addstr('@', 256)", "s.addstr('~', 512)", "s.refresh()"]
    ours, theirs = (
        color_sequences(replay([job(calls, term, TERMINFO=custom_terminfo)], name)[0][1], terminfo.load(term))
        for name in ("colorlib", "stdlib")
    )
    assert ours == theirs != (set(), set())
