"""What adaptive mode mends, on a live terminal: keys, the mouse, flicker, pipes, prints and resizes."""

import tracemalloc

import pytest
from support.display import Display
from support.live import COLORLIB, Live
from support.programs import LOGGER
from support.tmux import eventually

import colorlib
from colorlib import curses
from colorlib.device.held_output import HeldOutput, OutputSplitter

ADAPT = (*COLORLIB, "run", "--adapt")
SPELLINGS = {
    "\x1b[1;5C": "kRIT5",
    "\x1bOc": "kRIT5",
    "\x1b[1;2A": "KEY_SR",
    "\x1b[d": "KEY_SLEFT",
    "\x1b[A": "KEY_UP",
    "\x1bOA": "KEY_UP",
    "\x1b[H": "KEY_HOME",
    "\x1b[7~": "KEY_HOME",
    "\x1b[3;3~": "kDC3",
    "\x1b[3^": "kDC5",
    "\x1b[1;8D": "kLFT8",
    "\x1b[[A": "KEY_F(1)",
    "\x1b[12~": "KEY_F(2)",
    "\x1b[15;5~": "KEY_F(29)",
}


@pytest.mark.parametrize("term", ["xterm-256color", "screen-256color", "linux", "vt100", "rxvt-unicode-256color"])
def test_every_common_spelling_is_a_key(launch, term):
    def main(window):
        return [curses.keyname(key).decode() for key in iter(window.getch, ord("q"))]

    app = launch(main, term=term, adapt=True)
    app.type("".join(SPELLINGS) + "q")
    assert app.return_value == list(SPELLINGS.values())


def test_codes_are_xterms_and_the_entrys_own_meaning_comes_first(launch):
    def code(sequence, term, adapt=True):
        app = launch(lambda window: window.getch(), term=term, adapt=adapt)
        app.type(sequence)
        return app.return_value

    assert code("\x1b[1;5C", "screen-256color") == code("\x1b[1;5C", "xterm-256color", adapt=False)
    assert (code("\x1b[1~", "rxvt"), code("\x1b[1~", "xterm")) == (curses.KEY_FIND, curses.KEY_HOME)
    assert code("\x1b[1;5C", "screen-256color", adapt=False) == 27


def test_the_mouse_reaches_past_column_222_and_old_reports_still_work(start):
    app = start(LOGGER, term="screen-256color", size=(5, 250), adapt=True)
    app.click(1, 240)
    app.type("\x1b[M !!\x1b[M#!!")
    assert app.screenshot().lines[0] == "(240, 1, 0, 4) (0, 0, 0, 4)"


@pytest.mark.parametrize("adapt", [True, False])
def test_cleared_and_large_frames_are_synchronised(adapt):
    display = Display(size=(24, 80), adapt=adapt)
    wrapped = []
    for draw in (lambda s: s.addstr("a"), lambda s: s.addstr("b"), lambda s: s.addstr("c" * 1800), lambda s: s.clear()):
        draw(display.window)
        display.shot()
        wrapped.append(display.writes[-1].startswith(b"\x1b[?2026h") and display.writes[-1].endswith(b"\x1b[?2026l"))
    assert wrapped == [adapt, False, adapt, adapt]


def test_keys_come_from_the_terminal_and_piped_data_stays(launch, script):
    source = "import curses, sys\nprint(curses.wrapper(lambda s: s.getkey() + sys.stdin.readline()), sys.stdin.read())"
    app = launch(script(source), stdin="one\ntwo", adapt=True)
    app.press("up")
    assert (app.wait_for_exit(), app.output) == (0, "KEY_UPone\n two\n")


PRINTER = """
import curses, logging, sys, warnings
logging.getLogger("app").addHandler(handler := logging.StreamHandler())
def main(s):
    s.addstr("ready"); s.refresh()
    print("\\x1b[1mprinted\\x1b[m"); logging.getLogger("app").error("logged"); warnings.warn("warned")
    print("\\x1b]2;Title\\x07"); sys.stdout.buffer.write(b"bytes\\n"); sys.stdout.flush()
    s.getch()
curses.wrapper(main)
logging.getLogger("app").removeHandler(handler)
print("after")
"""


def test_prints_wait_for_the_end_of_the_screen(start):
    # In process, logging and warnings are pytest's.
    app = start(
        PRINTER.replace(
            'logging.getLogger("app").error("logged"); warnings.warn("warned")', 'print("logged", file=sys.stderr)'
        ),
        adapt=True,
    )
    assert (app.screenshot().text.strip(), app.title) == ("ready", "Title")
    app.press("q")
    assert (app.wait_for_exit(), app.output) == (0, "printed\nlogged\nbytes\nafter\n")


@pytest.mark.parametrize("ending", [b"q", b"\x03", None])
@pytest.mark.parametrize("buffering", ["", "1"])
def test_no_print_is_lost_however_it_ends(script, ending, buffering):
    with Live(script(PRINTER), runner=ADAPT, PYTHONUNBUFFERED=buffering) as live:
        live.wait_for("ready")
        eventually(lambda: live.text and live.emulator.title != "Title")
        assert live.text.strip() == "ready"
        live.send(ending) if ending else live.process.terminate()
        live.finish()
        live.assert_given_back()
        assert live.text.startswith("printed\nlogged\n")
        assert "UserWarning:warned" in "".join(live.text.split())


def test_held_prints_take_bounded_memory(monkeypatch, tmp_path):
    with open(tmp_path / "terminal", "w") as stream, open(tmp_path / "shown", "wb") as shown:
        stream.isatty = lambda: True
        monkeypatch.setattr("sys.stderr", stream)
        prints = HeldOutput(shown.write, lambda: None, (2,))
        tracemalloc.start()
        for number in range(20_000):
            print(f"{number:999}", file=stream, flush=True)
        prints.release()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < 5 << 20
    assert list(map(int, (tmp_path / "shown").read_text().split())) == list(range(20_000))


def test_what_is_for_the_terminal():
    sort = OutputSplitter().split
    assert sort(b"a\x1b[31mb\x1b[K\x07c\x1b[?1003h\n") == (b"\x07\x1b[?1003h", b"a\x1b[31mb\x1b[Kc\n")
    assert sort(b"\x1b[5;5Hdrawn") == (b"\x1b[5;5Hdrawn", b"")
    assert sort(b"\x1b[1m and more") == (b"\x1b[1m and more", b"")
    assert sort(b"a log line\n") == (b"", b"a log line\n")
    assert [sort(part) for part in (b"x\x1b]52;c;", b"YQ==", b"\x07")] == [
        (b"", b"x"),
        (b"", b""),
        (b"\x1b]52;c;YQ==\x07", b""),
    ]


DRAWS_BY_PRINTING = """
import curses, sys

def main(window):
    window.refresh()
    move = curses.tigetstr("cup")
    for piece in ("first", curses.tparm(move, 2, 3).decode(), "second", "a log line\\n"):
        sys.stdout.write(piece)
        sys.stdout.flush()
    window.getch()

curses.wrapper(main)
"""


def test_a_program_that_draws_by_printing_is_seen_however_it_flushes(script, launch):
    app = launch(script(DRAWS_BY_PRINTING), adapt=True)
    assert app.wait_for("second").lines[:3] == ["first", "", "   second"]


@pytest.mark.parametrize("stop", ["breakpoint()", "import pdb; pdb.set_trace()"])
def test_a_debugger_gets_a_prompt_and_the_screen_comes_back(script, stop):
    source = f"""
    import curses
    def main(s):
        s.addstr("the screen"); s.refresh(); secret = 6 * 7
        {stop}
        s.addstr(" " + s.getkey()); s.getch()
    curses.wrapper(main)
    """
    with Live(script(source), runner=ADAPT, PYTHON_BASIC_REPL="1") as live:
        for shown, keys in [("(Pdb)", b"p secret\r"), ("(Pdb) p secret\n42", b"c\r"), ("the screen", b"\x1bOA")]:
            live.wait_for(shown)
            live.send(keys)
        live.wait_for("the screen KEY_UP")


def test_an_ascii_locale_shows_question_marks(script):
    source = """
    import curses
    def main(s):
        s.addstr("é日a"); s.addch("λ"); s.insch("é"); s.hline(1, 0, "─", 2); s.bkgdset("·"); s.addstr(2, 0, "b c"); s.getch()
    curses.wrapper(main)
    """
    with Live(script(source), runner=ADAPT, LC_ALL="C") as live:
        live.wait_for("??a??\n??\nb?c")


@pytest.mark.parametrize("way", ["in process", "child"])
def test_an_asyncio_reader_learns_of_a_resize(launch, script, way):
    source = """
import asyncio, curses, sys
async def main(s):
    asyncio.get_running_loop().add_reader(sys.stdin, lambda: (s.addstr(s.getkey()), s.refresh()))
    await asyncio.Event().wait()
curses.wrapper(lambda s: asyncio.run(main(s)))
"""
    app = launch(script(source) if way == "child" else lambda: exec(source, {}), adapt=True)
    app.resize(10, 30)
    app.wait_for("KEY_RESIZE")
    app.press("a")
    assert app.wait_for("a").lines[0] == "KEY_RESIZEa"


def test_a_minimum_contrast_needs_adaptive_mode():
    for options, message in [({"min_contrast": 4.5}, "adapt"), ({"adapt": True, "min_contrast": 22}, "1 to 21")]:
        for begin in (colorlib.install, colorlib.Screen, lambda **options: colorlib.launch(print, **options)):
            with pytest.raises(ValueError, match=message):
                begin(**options)
