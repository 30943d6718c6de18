"""A screen as an HTML page. Each piece of text is a box of a fixed width, so the grid holds in any font."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from itertools import groupby

from colorlib.color.attributes import A_BOLD, A_INVIS, A_ITALIC, STRIKE
from colorlib.color.contrast import blend
from colorlib.color.sgr import underline_name
from colorlib.emulator.frame import Frame, Run, Theme, cell_width, underline_look
from colorlib.screenshot.formats import shapes
from colorlib.screenshot.formats.glyphs import with_whole_clusters
from colorlib.screenshot.formats.shapes import BASELINE, FONT_SIZE, FONTS, HEIGHT, SHADES, WIDTH
from colorlib.screenshot.formats.svg import fitted, linked, outline_path

STYLE = f"""\
.screen{{display:inline-block;margin:0;font:{FONT_SIZE}px/{HEIGHT}px {FONTS};font-variant-ligatures:none}}
.screen span{{display:inline-block;position:relative;height:{HEIGHT}px;vertical-align:top;\
letter-spacing:calc({WIDTH}px - 1ch);direction:ltr;unicode-bidi:isolate-override}}
.screen svg{{position:absolute;inset:0;width:100%;height:100%;fill:currentColor;letter-spacing:0}}
.screen .shape{{-webkit-text-fill-color:transparent;background-repeat:no-repeat;overflow:clip}}
.screen .under::after{{content:attr(data-blank);position:absolute;left:0;white-space:pre;\
text-decoration:underline var(--under);text-decoration-thickness:1px}}
"""
_CSS_UNDERLINES = {"single": "solid", "curly": "wavy"}


def shape_rules(cells: Iterable[str]) -> list[str]:
    rules = []
    for cell in sorted(cells):
        if shape := shapes.rectangles(cell):
            images = ",".join(["linear-gradient(currentColor,currentColor)"] * len(shape))
            places = ",".join(f"{x}px {y}px" for x, y, _, _ in shape)
            sizes = ",".join(f"{width}px {height}px" for _, _, width, height in shape)
            rules.append(
                f".u{ord(cell):x}{{background-image:{images};background-position:{places};background-size:{sizes}}}\n"
            )
    return rules


def _content(text: str, is_alone: bool) -> str:
    if path := outline_path(text):
        return f'{text}<svg><path d="{path}"/></svg>'
    if is_alone and shapes.may_overflow(text) and not shapes.is_shape(text):
        # CSS cannot squeeze a glyph into a box, and SVG can.
        return f'<svg><text y="{BASELINE}"{fitted(text)}>{escape(text, False)}</text></svg>'
    return escape(text, False)


def _run_style(frame: Frame, run: Run, theme: Theme) -> str:
    """The CSS that all of a run's spans share, each rule after a semicolon."""
    fg, bg = frame.look(run.rendition, theme)
    modes = run.rendition.modes
    style = ""
    if bg != theme.bg:
        style += f";background-color:{bg.hex}"
    if modes & STRIKE:
        style += ";text-decoration:line-through"
    if modes & A_BOLD:
        style += ";font-weight:bold"
    if modes & A_ITALIC:
        style += ";font-style:italic"
    if underline := underline_name(modes):
        style += f";--under:{_CSS_UNDERLINES.get(underline, underline)} {underline_look(frame, run.rendition, fg).hex}"
    return style


def _spans(frame: Frame, run: Run, theme: Theme) -> Iterator[str]:
    fg, bg = frame.look(run.rendition, theme)
    modes = run.rendition.modes
    style = _run_style(frame, run, theme)
    row = frame.chars[run.y]
    columns = [x for x in range(run.x, run.x + len(run.cells)) if row[x]]
    # Only ASCII is sure to be one cell wide in the font; any other character gets a box of its own.
    for alone, group in groupby(columns, key=lambda x: -1 if row[x].isascii() else x):
        cells = [row[x] for x in group]
        text = "".join(cells)
        width = sum(map(cell_width, cells))
        if text in SHADES:
            color = blend(fg, bg, SHADES[text]).hex
        else:
            color = "transparent" if modes & A_INVIS else fg.hex
        kind = _class_attributes(text, width, is_underlined=bool(underline_name(modes)))
        yield f'<span{kind} style="width:{width * WIDTH}px;color:{color}{style}">{_content(text, alone >= 0)}</span>'


def _class_attributes(text: str, width: int, is_underlined: bool) -> str:
    classes = ["shape", f"u{ord(text):x}"] if shapes.is_shape(text) else []
    blank = ""
    if is_underlined:
        classes.append("under")
        blank = f' data-blank="{" " * width}"'
    return f' class="{" ".join(classes)}"{blank}' if classes else ""


def row(frame: Frame, y: int, theme: Theme) -> str:
    frame = with_whole_clusters(replace(frame, chars=(frame.chars[y],), renditions=(frame.renditions[y],)))
    return "".join(linked("".join(_spans(frame, run, theme)), run) for run in frame.runs(0))


def document(title: str, style: str, body: str) -> str:
    return f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{title}</title>\n<style>\n{style}</style>\n{body}\n'


def render(frame: Frame, theme: Theme) -> str:
    theme = frame.defaults.applied_to(theme)
    rules = "".join(shape_rules(set().union(*frame.chars)))
    rows = "\n".join(row(frame, y, theme) for y in range(frame.size[0]))
    return document("Screenshot", STYLE + rules, f'<pre class="screen" style="background:{theme.bg.hex}">{rows}</pre>')
