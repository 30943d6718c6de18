"""What it costs to combine styles, and to fade a 200x50 screen of source."""

import io
import timeit
from pathlib import Path

from harness import scaled
from pygments import highlight
from pygments.formatters import TerminalTrueColorFormatter
from pygments.lexers import PythonLexer

import colorlib
from colorlib import style


def seconds(statement, number, **names):
    return min(timeit.repeat(statement, number=number, repeat=15, globals=names)) / number


def main():
    window = colorlib.Screen("xterm-direct", io.BytesIO(), (50, 200)).stdscr
    names = {"window": window, "a": style("#ff8800", bold=True), "b": style(bg="#003366")}
    plain = seconds("window.addstr(1, 1, 'some text', 256)", scaled(50_000), **names)
    drawing = seconds("window.addstr(1, 1, 'some text', a)", scaled(50_000), **names)
    laying = seconds("a | b", scaled(50_000), **names)
    print(f"addstr with a constant style: {drawing * 1e9:.0f} ns, {drawing / plain:.2f} of one with a pair")
    print(f"a repeated a | b: {laying / drawing:.2f} of that")

    source = "".join(Path(timeit.__file__).read_text().splitlines(keepends=True)[80:130])
    colored = highlight(source, PythonLexer(), TerminalTrueColorFormatter(style="dracula"))

    def draw():
        window.bkgd(" ", style("#f8f8f2", "#282a36"))
        window.erase()
        colorlib.add_ansi(window, 0, 0, colored, cols=200)

    def loop():
        for y in range(50):
            for x in range(200):
                window.chgat(y, x, 1, window.inch(y, x))

    fading = min(timeit.repeat(lambda: colorlib.fade(window), draw, number=1, repeat=15))
    looping = min(timeit.repeat(loop, draw, number=1, repeat=3))
    print(f"fading a screen of source: {fading * 1e3:.1f} ms, {fading / looping:.2f} of inch and chgat on each cell")


if __name__ == "__main__":
    main()
