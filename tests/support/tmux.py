"""tmux as an emulator that is not ours."""

import re
import shlex
import subprocess
import time

from colorlib.color.sgr import Rendition, apply_sgr
from colorlib.emulator.frame import Frame, cells_of
from support.oracle import cell_difference, clean_env, visible

LINE_DRAWING = str.maketrans("lqkxmj", "┌─┐│└┘")


def eventually(problem, seconds=20):
    """Wait until `problem()` gives nothing, and fail with what it gave if it never does."""
    deadline = time.monotonic() + seconds
    while (found := problem()) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not found, found


class Tmux:
    def __init__(self, folder, command, size=(24, 80), env=None, cwd=None):
        self.socket, self.size = str(folder / "tmux"), size
        settings = [f"{name}={value}" for name, value in {"TERM": "tmux-256color", **(env or {})}.items()]
        line = shlex.join(["env", "-u", "TMUX", "-u", "TMUX_PANE", *settings, *map(str, command)])
        self("new-session", "-d", "-x", size[1], "-y", size[0], "-c", cwd or folder, line)

    def __call__(self, *words):
        command = ["tmux", "-u", "-S", self.socket, "-f", "/dev/null", *map(str, words)]
        return subprocess.run(command, env=clean_env(), check=True, capture_output=True, encoding="utf-8").stdout

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        subprocess.run(["tmux", "-S", self.socket, "kill-server"], capture_output=True, check=False)

    def text(self):
        return self("capture-pane", "-p")

    def wait_for(self, text):
        eventually(lambda: text not in self.text() and f"{text!r} is not in:\n{self.text()}")

    def frame(self):
        chars, pens, pen, draws_lines = [], [], Rendition(), False
        cols = self.size[1]
        for line in self("capture-pane", "-p", "-e", "-N").split("\n")[: self.size[0]]:
            row, row_pens = [], []
            for sgr, shift, text in re.findall(r"\x1b\[([\d;:]*m)|([\x0e\x0f])|([^\x1b\x0e\x0f]+)", line):
                pen = apply_sgr(pen, sgr[:-1]) if sgr else pen
                draws_lines = shift == "\x0e" if shift else draws_lines
                cells = cells_of((text.translate(LINE_DRAWING) if draws_lines else text) + "$", 2 * cols)
                cells = cells[: "".join(cell[:1] or " " for cell in cells).rindex("$")]
                row, row_pens = row + cells, row_pens + [pen] * len(cells)
            chars.append((row + [" "] * cols)[:cols])
            pens.append((row_pens + [Rendition()] * cols)[:cols])
        return Frame.of(chars, pens, None, {})

    def assert_shows(self, frame):
        def problem():
            found = cell_difference(visible(frame), visible(self.frame()))
            return found and "\n".join([found, *frame.lines(), "and in tmux:", self.text()])

        eventually(problem, 8)
