"""Where entries are found, and the built-in ones."""

import shutil
from base64 import b64encode
from pathlib import Path

import pytest
from support.display import Display
from support.oracle import assert_same, database, job

import colorlib
from colorlib import curses, terminfo
from colorlib.cells.widths import width
from colorlib.terminfo import builtin, lookup
from colorlib.terminfo.builtin import compiled_entries


def test_search_order(tmp_path, monkeypatch):
    places = ["first/x", "home/.terminfo/78", "listed/x"]
    for place in places:
        (tmp_path / place).mkdir(parents=True)
        shutil.copy("/lib/terminfo/v/vt100", tmp_path / place / "xterm")
    monkeypatch.setenv("TERMINFO", str(tmp_path / "first"))
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("TERMINFO_DIRS", f"/nowhere:{tmp_path / 'listed'}")
    for place in places:
        assert terminfo.load("xterm").source == str(tmp_path / place / "xterm")
        (tmp_path / place / "xterm").write_bytes(b"damaged")
    assert terminfo.load("xterm").source.endswith("lib/terminfo/x/xterm")


@pytest.mark.parametrize(
    "name", ["../x/xterm", "/lib/terminfo/x/xterm", "x/../xterm", "..", "", "a\0", "x" * 5000, "_aliases"]
)
def test_a_name_is_never_a_path(name):
    with pytest.raises(curses.error, match="could not find terminal"):
        colorlib.Screen(name, Display())


@pytest.mark.parametrize("name", ["nosuch", "unknown"])
def test_an_unknown_terminal_gets_the_stdlibs_message(name):
    with pytest.raises(curses.error, match=name) as caught:
        curses.setupterm(name)
    assert str(caught.value) == "setupterm: could not find terminal"


@pytest.mark.parametrize(
    "name",
    [
        "xterm-256color",
        "xterm-kitty",
        "xterm-ghostty",
        "tmux-256color",
        "linux",
        "xterm-direct",
        "xterm-mono",
    ],
)
def test_built_in_entries_draw_without_a_database(name, monkeypatch):
    monkeypatch.setattr(lookup, "SYSTEM_FOLDERS", ())
    assert terminfo.load(name).source == "built in"
    display = Display(name, (3, 5))
    display.window.box()
    display.window.addstr(1, 1, "red", colorlib.style(1, screen=display.screen))
    shot = display.shot()
    assert (shot.lines, shot[1, 1].fg) == (["┌───┐", "│red│", "└───┘"], -1 if "mono" in name else 1)


def test_padding_is_never_shown():
    display = Display("vt100")
    display.window.addstr(2, 3, "a", curses.A_BOLD)
    assert display.shot().text.strip() == "a"


def test_a_string_cannot_take_unbounded_memory_or_run_code():
    assert terminfo.expand(b"%p1%999999999d", [7], {}) == b"7"
    assert len(terminfo.expand(b"%p1%9999d" * 3000, [7], {})) < 2 << 20
    assert terminfo.expand(b"'+str(1/0)+'{0}%p1%d", [7], {}) == b"'+str(1/0)+'{0}7"


def test_widths_are_the_c_librarys():
    codes = [
        *range(0xA0, 0x800, 7),
        *range(0x1100, 0x1200, 5),
        *range(0x3000, 0x3100),
        *range(0x1F600, 0x1F640),
    ]
    chars = [chr(code) for code in codes if chr(code).isprintable() and width(chr(code)) >= 0]
    calls = [f"s.addstr(0, 1, {char!r}), s.getyx()" for char in chars]
    assert_same([job(["s = c.initscr()", *calls])])


@pytest.mark.parametrize("encode", [lambda data: "hex:" + data.hex(), lambda data: "b64:" + b64encode(data).decode()])
def test_the_variable_can_hold_the_entry(monkeypatch, encode):
    monkeypatch.setenv("TERMINFO", encode(Path("/lib/terminfo/v/vt100").read_bytes()))
    assert (terminfo.load("vt100").source, terminfo.load("xterm").source[0]) == ("$TERMINFO", "/")
    monkeypatch.setenv("TERMINFO", encode(b"damaged"))
    with pytest.raises(terminfo.TerminfoError, match=r"\$TERMINFO"):
        terminfo.load("nosuch")


@pytest.mark.parametrize("holder", ["sys.prefix", "PREFIX"])
def test_a_prefix_has_a_database_of_its_own(tmp_path, monkeypatch, holder):
    (tmp_path / "share/terminfo/o").mkdir(parents=True)
    shutil.copy("/lib/terminfo/v/vt100", tmp_path / "share/terminfo/o/own")
    (monkeypatch.setenv if holder == "PREFIX" else monkeypatch.setattr)(holder, str(tmp_path))
    assert terminfo.load("own").source == str(tmp_path / "share/terminfo/o/own")


def test_the_common_entries_are_the_databases():
    for name in compiled_entries():
        ours, theirs = builtin.find(name), lookup.installed(name, [])
        for kind, is_present in (("flags", bool), ("numbers", lambda value: value >= 0), ("strings", bool)):
            tables = [{k: v for k, v in getattr(entry, kind).items() if is_present(v)} for entry in (ours, theirs)]
            assert tables[0] == tables[1], name


def test_every_built_in_entry_leaves_line_drawing_where_the_databases_does():
    both = [(ours, lookup.installed(name, [])) for name in database() if (ours := builtin.find(name))]
    assert len(both) > 40
    for ours, theirs in both:
        # An entry without the set draws lines in ASCII.
        if ours.has("smacs") and theirs.has("rmacs") and theirs.text("rmacs") in theirs.text("sgr0"):
            assert ours.has("rmacs") and ours.text("rmacs") in ours.text("sgr0"), theirs.names
