"""Record the curses calls of programs from PyPI as keys are pressed, and replay them on both libraries.

Arguments choose programs. Each replay is a new process, so no cache has seen the text before.
"""

import marshal
import random
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from statistics import geometric_mean, median

from harness import COLORLIB, HERE, STDLIB, cost_of_key, drained, on_pty, read_until_quiet, scaled

BIN = Path(sys.executable).parent
ROUNDS = scaled(7)
DOWN, UP, RIGHT, LEFT, END, NEXT, PREVIOUS = "\x1bOB", "\x1bOA", "\x1bOC", "\x1bOD", "\x1bOF", "\x1b[6~", "\x1b[5~"
BROWSE = [DOWN] * 12 + [RIGHT] * 4 + [NEXT] * 4 + [DOWN] * 8 + [UP] * 6 + [LEFT] * 2 + [PREVIOUS] * 2 + [NEXT] * 2
#: For a program that draws by itself as time passes.
NO_KEY = ""
SENTENCE = "the quick brown fox jumps over the lazy dog"
LINES = "lines = open('lines.txt', encoding='utf-8').read().splitlines()\n"
BOOK = (
    '<FictionBook xmlns="http://www.gribuser.ru/xml/fictionbook/2.0">'
    "<body><section><title><p>Title</p></title>{}</section></body></FictionBook>"
)
EPUB = {
    "META-INF/container.xml": '<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container">'
    '<rootfiles><rootfile full-path="book.opf"/></rootfiles></container>',
    "book.opf": '<package xmlns="http://www.idpf.org/2007/opf" version="2.0"><metadata/><manifest>'
    '<item id="ncx" href="toc.ncx" media-type="application/x-dtbncx+xml"/>'
    '<item id="one" href="one.html" media-type="application/xhtml+xml"/>'
    '</manifest><spine><itemref idref="one"/></spine></package>',
    "toc.ncx": '<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/"><navMap/></ncx>',
    "one.html": "<html><body>{}</body></html>",
}

#: Name -> (a script's source or an installed command, its arguments, keys).
PROGRAMS = {
    "asciimatics": (
        LINES + "import time\nfrom asciimatics.screen import Screen\n"
        "def main(screen):\n"
        "    for top in range(999):\n"
        "        for y in range(screen.height - 1):\n"
        "            screen.print_at(lines[top + y].ljust(190), 0, y, colour=1 + (top + y) % 7)\n"
        "        screen.print_at(str(time.time()), 0, screen.height - 1, bg=4)\n"
        "        screen.refresh()\n"
        "        while not screen.get_key():\n"
        "            screen.wait_for_input(5)\n"
        "Screen.wrapper(main)",
        [],
        [DOWN] * 40,
    ),
    "babi": (BIN / "babi", ["source.py"], [*BROWSE[:28], *"typed", END, "\r", *"more", NEXT]),
    "curses-menu": (
        LINES + "from cursesmenu import CursesMenu\nCursesMenu.make_selection_menu(lines[:42], 'Title').show()",
        [],
        [DOWN] * 30 + [UP] * 10,
    ),
    "npyscreen": (
        LINES + "import npyscreen as n\n"
        "class App(n.NPSApp):\n"
        "    def main(self):\n"
        "        form = n.ActionForm(name='Form')\n"
        "        form.add(n.TitleText, name='Name')\n"
        "        form.add(n.TitleSlider, name='Level', out_of=12)\n"
        "        form.add(n.TitleMultiSelect, name='Pick', values=lines)\n"
        "        form.edit()\n"
        "App().run()",
        [],
        [*"some name\t", *[RIGHT] * 4, "\t", *[DOWN, DOWN, " "] * 6, *[NEXT] * 3, *[UP] * 4],
    ),
    "pick": (
        LINES + "from pick import pick\npick(lines, 'Choose', multiselect=True)",
        [],
        [UP] * 20 + [" ", DOWN] * 10,
    ),
    "py_cui": (
        LINES + "import py_cui\n"
        "root = py_cui.PyCUI(3, 2)\n"
        "root.toggle_unicode_borders()\n"
        "root.add_scroll_menu('Menu', 0, 0, row_span=3).add_item_list(lines)\n"
        "root.add_text_block('Text', 0, 1, row_span=3, initial_text='\\n'.join(lines[100:200]))\n"
        "root.start()",
        [],
        ["\n", *BROWSE],
    ),
    "ranger": (
        BIN / "ranger",
        ["--clean", "--cmd=set draw_borders both", "tree"],
        BROWSE[:12] + BROWSE[16:] + [UP] * 4,
    ),
    "tabview": (BIN / "tabview", ["table.csv"], BROWSE),
    "urwid": (
        LINES + "import urwid, urwid.display.curses\n"
        "rows = [urwid.AttrMap(urwid.CheckBox(line), None, 'on') for line in lines]\n"
        "view = urwid.LineBox(urwid.ListBox(rows))\n"
        "urwid.MainLoop(view, [('on', 'yellow', 'dark blue')], urwid.display.curses.Screen()).run()",
        [],
        [" " if key in (LEFT, RIGHT) else key for key in BROWSE],
    ),
    "visidata": (BIN / "vd", ["--motd-url=", "table.csv"], BROWSE),
    "2048": (BIN / "2048", [], ["\n", *[LEFT, UP, RIGHT, DOWN] * 10]),
    "calcure": (BIN / "calcure", [], ["x", *[RIGHT] * 12, *[LEFT] * 12, *"vnnnnnpppv", *" ? ?  "]),
    "epy": (BIN / "epy", ["book.fb2"], [DOWN] * 20 + [NEXT] * 10 + [UP] * 10),
    "glances": (BIN / "glances", ["--disable-check-update", "--time", "60"], [*"mcpa1122ddnnff", *[DOWN] * 12, *"hh"]),
    "mitype": (BIN / "mitype", ["--file", "passage.txt"], [*SENTENCE]),
    "pymatrix": (BIN / "pymatrix-rain", [], [NO_KEY] * 8),
    "suplemon": (BIN / "suplemon", ["source.py"], [*BROWSE[:28], *"typed", END, "\r", *"more", NEXT]),
    "termdown": (BIN / "termdown", ["60"], [NO_KEY] * 20),
    "tetris": (BIN / "tetris", [], ["\n", "\n", *[LEFT, UP, " ", RIGHT] * 8]),
    "treepick": (BIN / "treepick", ["tree"], [RIGHT, *[DOWN] * 30, *[NEXT] * 3]),
    "wpm": (BIN / "wpm", [], [*SENTENCE]),
}

#: Chosen after the rest was tuned. A figure for unseen programs needs new ones, whose profiles nobody has read.
OTHERS = {
    "asciiracer": (BIN / "asciiracer", [], [*"adad"]),
    "curses-fzf": (
        LINES + "from curses_fzf import FuzzyFinder\nFuzzyFinder(multi=True).find(lines)",
        [],
        [*[DOWN] * 20, *"ab", *[DOWN, "\t"] * 8, "\x7f", NEXT],
    ),
    "durdraw": (BIN / "durdraw", [], [" ", *SENTENCE[:20], *[DOWN, RIGHT] * 10]),
    "epr": (BIN / "epr", ["book.epub"], [DOWN] * 20 + [NEXT] * 10 + [UP] * 10),
    "git-crecord": (BIN / "git-crecord", [], [RIGHT, *[DOWN] * 30, *[" ", UP] * 5]),
    "listpick": (BIN / "listpick", ["-i", "table.csv", "-t", "csv"], BROWSE),
    "menuconfig": (BIN / "menuconfig", [], [*BROWSE[:12], *" " * 4, *BROWSE[16:34], *[NEXT] * 4]),
    "percol": (BIN / "percol", ["lines.txt"], [*[DOWN] * 20, *"ab", *[DOWN] * 16, "\x7f", NEXT]),
    "pysnake": (BIN / "pysnake", [], [DOWN, RIGHT, UP, LEFT] * 5),
    "typing-test": (BIN / "tt", [], [*SENTENCE]),
}
#: These have not been profiled, so they show what another program may expect. Move one up if you profile it.
UNPROFILED = {
    "asciiquarium": (BIN / "asciiquarium", [], [NO_KEY] * 8),
    "cursesplus": (
        LINES + "import curses, cursesplus\ncurses.wrapper(cursesplus.coloured_option_menu, lines[:200], 'Choose')",
        [],
        [DOWN] * 30 + [UP] * 10,
    ),
    "pickpack": (
        LINES + "from anytree import Node, RenderTree\n"
        "from pickpack import pickpack\n"
        "root = Node('root', children=[Node(line, children=[Node('leaf')]) for line in lines[:100]])\n"
        "pickpack(RenderTree(root), 'Choose', multiselect=True)",
        [],
        [DOWN] * 20 + [" ", DOWN] * 10,
    ),
}
#: These draw only in answer to a key, so their whole CPU time can be put down to keys.
WHOLE_PROGRAMS = ["babi", "npyscreen", "pick", "ranger", "tabview", "urwid", "visidata", "epr", "menuconfig"]


def make_content(folder):
    rng = random.Random(1)

    def words(count):
        return ["".join(rng.choices("abcdefghilmnoprstuéa", k=rng.randint(2, 10))) for _ in range(count)]

    def lines(count):
        return "".join(" ".join(words(rng.randint(6, 16))) + "\n" for _ in range(count))

    def record():
        return ",".join([*words(8), rng.choice(["Zürich", "東京"]), *(str(rng.randrange(10**8)) for _ in range(9))])

    function = "def {}({}, {}):  # {} {} {}\n    return {}.{}('{} {} {}', 12) or {}\n"
    files = {f"tree/{name}-{number}.txt": lines(60) for number, name in enumerate(words(200))} | {
        "lines.txt": lines(600),
        "passage.txt": f"{SENTENCE} " * 12,
        "table.csv": "".join(record() + "\n" for _ in range(600)),
        "source.py": "".join(function.format(*words(12)) for _ in range(300)),
    }
    paragraphs = "".join(f"<p>{line} {line}</p>" for line in files["lines.txt"].splitlines())
    files["book.fb2"] = BOOK.format(paragraphs)
    files["Kconfig"] = "".join(f'config OPTION_{number}\n    bool "{" ".join(words(5))}"\n' for number in range(300))
    for name in ("tree", ".config", ".local/share/visidata"):
        (folder / name).mkdir(parents=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    with zipfile.ZipFile(folder / "book.epub", "w") as book:
        for name, text in EPUB.items():
            book.writestr(name, text.format(paragraphs))
    make_repository(folder, lines(200), lines(200))


def make_repository(folder, committed, changed):
    git = ["git", "-C", folder, "-c", "user.name=colorlib", "-c", "user.email=colorlib@example.com"]
    (folder / "notes.txt").write_text(committed, encoding="utf-8")
    for words in ("init --quiet", "add notes.txt", "commit --quiet --message notes"):
        subprocess.run([*git, *words.split()], check=True)
    (folder / "notes.txt").write_text(changed, encoding="utf-8")


def press_keys(name, folder, runner):
    """Run a program, and return the CPU seconds that each of its keys took."""
    program, arguments, keys = (PROGRAMS | OTHERS | UNPROFILED)[name]
    if not isinstance(program, Path):
        (folder / "program.py").write_text(program)
        program = folder / "program.py"
    # With `setsid`, the pty is the program's /dev/tty.
    home = ["setsid", "--ctty", "env", "-C", folder, f"HOME={folder}", "KCONFIG_CONFIG=kconfig"]
    with on_pty([*home, *runner, program, *arguments]) as (master, process):
        read_until_quiet(master, first_wait=20, quiet=1.5, longest=5)
        return [cost_of_key(master, process, key)[0] for key in keys]


def record(name, folder):
    """The path of the program's calls, compiled."""
    trace = folder / f"{name}.trace"
    press_keys(name, folder, [*STDLIB, HERE / "recorder.py", trace])
    code = trace.with_suffix(".code")
    code.write_bytes(marshal.dumps(compile(trace.read_text(encoding="utf-8"), name, "exec")))
    return code


def report_keys(folder):
    print(f"{'a key in':12} {'CPU':>6}   {'ncurses ms':>10} {'colorlib ms':>11}")
    ratios = []
    for name in WHOLE_PROGRAMS[: scaled(len(WHOLE_PROGRAMS))]:
        theirs, ours = (1000 * median(press_keys(name, folder, runner)) for runner in (STDLIB, COLORLIB))
        ratios.append(ours / theirs)
        print(f"{name:12} {ratios[-1]:6.2f}   {theirs:10.2f} {ours:11.2f}")
    print(f"geometric mean: {geometric_mean(ratios):.2f}; the worst: {max(ratios):.2f}")


def replay(runner, code):
    """Milliseconds and bytes."""
    sent, nanoseconds, _ = drained([*runner, HERE / "replay.py", code]).rsplit(b"\0", 2)
    return int(nanoseconds) / 1e6, len(sent)


def report(codes):
    print(f"{'program':12} {'CPU':>6} {'bytes':>6}   {'ncurses ms':>10} {'colorlib ms':>11}")
    ratios = []
    shares = []
    for code in codes:
        rounds = [(*replay(STDLIB, code), *replay(COLORLIB, code)) for _ in range(ROUNDS)]
        their_time, their_bytes, our_time, our_bytes = map(median, zip(*rounds, strict=True))
        ratios.append(median(ours / theirs for theirs, _, ours, _ in rounds))
        shares.append(our_bytes / their_bytes)
        print(f"{code.stem:12} {ratios[-1]:6.2f} {shares[-1]:6.2f}   {their_time:10.1f} {our_time:11.1f}")
    print(f"geometric mean: {geometric_mean(ratios):.2f}; the worst: {max(ratios):.2f}")
    print(f"geometric mean of the bytes: {geometric_mean(shares):.2f}")


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        make_content(Path(folder))
        for group in [names] if names else [PROGRAMS | OTHERS, UNPROFILED]:
            report([record(name, Path(folder)) for name in list(group)[: scaled(len(group))]])
        if not names:
            report_keys(Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
