"""A screen as an HTML page. Each piece of text is a box of a fixed width, so the grid holds in any font."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby

from colorlib.color.attributes import A_BOLD, A_ITALIC, A_UNDERLINE
from colorlib.color.sgr import STRIKE
from colorlib.emulator.frame import Frame, Run, Theme, blend
from colorlib.screenshot.formats.shapes import FONT_SIZE, FONTS, HEIGHT, SHADES, WIDTH, rectangles

_STYLE = f"""\
pre{{display:inline-block;margin:0;font:{FONT_SIZE}px/{HEIGHT}px {FONTS};font-variant-ligatures:none}}
span{{display:inline-block;height:{HEIGHT}px;vertical-align:top;letter-spacing:calc({WIDTH}px - 1ch)}}
.shape{{-webkit-text-fill-color:transparent;background-repeat:no-repeat}}
"""


def _shape_rule(cell: str) -> str:
    shape = rectangles(cell)
    images = ",".join(["linear-gradient(currentColor,currentColor)"] * len(shape))
    places = ",".join(f"{x}px {y}px" for x, y, _, _ in shape)
    sizes = ",".join(f"{width}px {height}px" for _, _, width, height in shape)
    return f".u{ord(cell):x}{{background-image:{images};background-position:{places};background-size:{sizes}}}\n"


def _spans(frame: Frame, run: Run, theme: Theme) -> Iterator[str]:
    fg, bg = frame.look(run.rendition, theme)
    modes = run.rendition.modes
    lines = " ".join(name for mode, name in ((A_UNDERLINE, "underline"), (STRIKE, "line-through")) if modes & mode)
    style = f";background-color:{bg.hex}" * (bg != theme.bg) + f";text-decoration:{lines}" * bool(lines)
    style += ";font-weight:bold" * bool(modes & A_BOLD) + ";font-style:italic" * bool(modes & A_ITALIC)
    row = frame.chars[run.y]
    # Only ASCII is sure to be one cell wide in the font; any other character gets a box of its own.
    columns = [x for x in range(run.x, run.x + len(run.cells)) if row[x]]
    for _, group in groupby(columns, key=lambda x: -1 if row[x].isascii() else x):
        xs = list(group)
        text = "".join(row[x] for x in xs)
        width = len(xs) + (row[xs[-1] + 1 : xs[-1] + 2] == ("",))
        shape = f' class="shape u{ord(text):x}"' if rectangles(text) else ""
        color = blend(fg, bg, SHADES[text]) if text in SHADES else fg
        look = f"width:{width * WIDTH}px;color:{color.hex}{style}"
        yield f'<span{shape} style="{look}">{escape(text, False)}</span>'


def document(title: str, style: str, body: str) -> str:
    return f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{title}</title>\n<style>\n{style}</style>\n{body}\n'


def render(frame: Frame, theme: Theme) -> str:
    rules = "".join(_shape_rule(cell) for cell in sorted(set().union(*frame.chars)) if rectangles(cell))
    rows = ("".join(span for run in frame.runs(y) for span in _spans(frame, run, theme)) for y in range(frame.size[0]))
    return document(
        "Screenshot", _STYLE + rules, f'<pre style="background:{theme.bg.hex}">' + "\n".join(rows) + "</pre>"
    )
