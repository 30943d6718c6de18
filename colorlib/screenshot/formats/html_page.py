"""A screen as an HTML page. Each piece of text is a box of a fixed width, so the grid holds in any font."""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import accumulate, groupby
from operator import itemgetter

from colorlib.base.memo import Memo
from colorlib.color.attributes import A_BOLD, A_ITALIC, A_UNDERLINE, STRIKE
from colorlib.color.contrast import blend
from colorlib.color.sgr import Rendition, underline_name
from colorlib.emulator.frame import Frame, cell_width, seen_underline
from colorlib.screenshot.formats import dress as chrome
from colorlib.screenshot.formats import shapes
from colorlib.screenshot.formats.dress import BARE, Dress
from colorlib.screenshot.formats.fills import joined
from colorlib.screenshot.formats.shapes import BASELINE, FONT_SIZE, FONTS, HEIGHT, SHADES, WIDTH
from colorlib.screenshot.formats.svg import fitted, linked, outline_path
from colorlib.themes.theme import Theme

STYLE = f"""\
.screen{{display:inline-block;margin:0;font:{FONT_SIZE}px/{HEIGHT}px {FONTS};font-variant-ligatures:none}}
.screen span{{display:inline-block;position:relative;height:{HEIGHT}px;vertical-align:top;\
letter-spacing:calc({WIDTH}px - 1ch);direction:ltr;unicode-bidi:isolate-override}}
.screen svg{{position:absolute;inset:0;width:100%;height:100%;fill:currentColor;letter-spacing:0}}
.screen .shape{{-webkit-text-fill-color:transparent;background-repeat:no-repeat;overflow:clip}}
.screen .under::after{{content:attr(data-blank);position:absolute;left:0;white-space:pre;\
text-decoration:underline var(--under);text-decoration-thickness:1px}}
"""
_WINDOW_STYLE = f"""\
.window{{display:inline-block;position:relative;margin:{chrome.MARGIN}px;border:1px solid;\
border-radius:{chrome.CORNER}px;padding:{chrome.TOP - chrome.MARGIN}px {chrome.PADDING}px {chrome.PADDING}px;\
line-height:0}}
.window>i{{position:absolute;top:12px;width:12px;height:12px;border-radius:50%}}
.title{{position:absolute;inset:0 {chrome.TITLE_INSET}px auto;text-align:center;overflow:hidden;white-space:pre;\
text-overflow:ellipsis;-webkit-user-select:none;user-select:none;\
font:{chrome.TITLE_SIZE}px/{chrome.TITLE_BAR}px {FONTS}}}
"""
#: A row's renditions, its runs, what cuts ASCII text into those, and the markup with `%s` for each.
_Layout = tuple[tuple[Rendition, ...], list[slice], Callable[[str], tuple[str, ...]], str]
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


def _content(text: str) -> str:
    if path := outline_path(text):
        return f'{text}<svg><path d="{path}"/></svg>'
    if shapes.may_overflow(text) and not shapes.is_shape(text):
        # CSS cannot squeeze a glyph into a box, and SVG can.
        return f'<svg><text y="{BASELINE}"{fitted(text)}>{escape(text, False)}</text></svg>'
    return escape(text, False)


class RowWriter:
    """Turns rows into markup, for frames of one palette."""

    def __init__(self, frame: Frame, theme: Theme) -> None:
        """`theme` has had the frame's `defaults` applied."""
        self._frame = frame
        self._theme = theme
        self._styles = Memo(self._style)
        #: By the identity of a row's renditions, which rows of one shape share.
        self._layouts: dict[int, _Layout] = {}

    def _style(self, rendition: Rendition) -> tuple[str, str]:
        """The text's colour, and the rest of the CSS, each rule after a semicolon."""
        fg, bg = self._frame.seen_colors(rendition, self._theme)
        modes = rendition.modes
        style = ""
        if bg != self._theme.background:
            style += f";background-color:{bg.hex}"
        if modes & STRIKE:
            style += ";text-decoration:line-through"
        if modes & A_BOLD:
            style += ";font-weight:bold"
        if modes & A_ITALIC:
            style += ";font-style:italic"
        if underline := underline_name(modes):
            color = seen_underline(self._frame, rendition, fg, self._theme)
            style += f";--under:{_CSS_UNDERLINES.get(underline, underline)} {color.hex}"
        return fg.hex, style

    def row(self, chars: tuple[str, ...], renditions: tuple[Rendition, ...]) -> str:
        text = "".join(chars)
        _, runs, pieces, template = self._layouts.get(id(renditions)) or self._layout(renditions)
        if text.isascii():
            # The boxes keep their widths without the spaces, which would be copied.
            text = text.rstrip(" ")
            needs_escaping = "<" in text or ">" in text or "&" in text
            return template % (
                tuple([escape(piece, False) for piece in pieces(text)]) if needs_escaping else pieces(text)
            )
        chars = joined(chars)
        end = len(chars) - (len(text) - len(text.rstrip(" ")))
        return "".join(
            linked("".join(self._spans(chars[run], renditions[run.start], run.stop > end)), renditions[run.start].link)
            for run in runs
        )

    def _layout(self, renditions: tuple[Rendition, ...]) -> _Layout:
        ends = list(accumulate(len(list(group)) for _, group in groupby(renditions)))
        runs = list(map(slice, [0, *ends], ends))
        spans = [
            linked(self._span("\0", "", run.stop - run.start, renditions[run.start]), renditions[run.start].link)
            for run in runs
        ]
        template = "".join(spans).replace("%", "%%").replace("\0", "%s") + "%s"
        # An empty piece is added, so that a row of one run gives a tuple too.
        layout = self._layouts[id(renditions)] = renditions, runs, itemgetter(*runs, slice(0)), template
        return layout

    def _spans(self, cells: tuple[str, ...], rendition: Rendition, ends_row: bool) -> Iterator[str]:
        """Only ASCII is sure to be one cell wide in the font; any other character gets a box of its own."""
        groups = [(is_ascii, list(group)) for is_ascii, group in groupby(filter(None, cells), str.isascii)]
        for is_ascii, group in groups:
            if is_ascii:
                text = "".join(group)
                kept = text.rstrip(" ") if ends_row and group is groups[-1][1] else text
                yield self._span(escape(kept, False), "", len(text), rendition)
            else:
                yield from (self._span(_content(cell), cell, cell_width(cell), rendition) for cell in group)

    def _span(self, content: str, cell: str, width: int, rendition: Rendition) -> str:
        color, style = self._styles[rendition]
        is_underlined = rendition.modes & A_UNDERLINE != 0
        if cell in SHADES:
            color = blend(*self._frame.seen_colors(rendition, self._theme), SHADES[cell]).hex
        kind = _class_attributes(cell, width, is_underlined) if cell or is_underlined else ""
        return f'<span{kind} style="width:{width * WIDTH}px;color:{color}{style}">{content}</span>'


def _class_attributes(text: str, width: int, is_underlined: bool) -> str:
    classes = ["shape", f"u{ord(text):x}"] if text and shapes.is_shape(text) else []
    blank = ""
    if is_underlined:
        classes.append("under")
        blank = f' data-blank="{" " * width}"'
    return f' class="{" ".join(classes)}"{blank}' if classes else ""


def document(title: str, style: str, body: str) -> str:
    head = f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>{title}</title>\n'
    head += '<meta name="viewport" content="width=device-width,initial-scale=1">'
    return f"{head}\n<style>\n{style}</style>\n{body}\n"


def dress_rules(dress: Dress) -> str:
    rules = dress.font_face()
    if dress.font:
        rules += f".screen,.title{{font-family:{dress.families()}!important}}"
    if dress.zoom != 1:
        rules += f".dressed{{zoom:{dress.zoom:g}}}"
    return rules + ("" if dress.title is None else _WINDOW_STYLE)


def in_window(markup: str, dress: Dress, theme: Theme) -> str:
    if dress.title is None:
        return markup if dress.zoom == 1 else f'<div class="dressed">{markup}</div>'
    buttons = "".join(
        f'<i style="left:{x - chrome.BUTTON_RADIUS}px;background:{color}"></i>' for x, color in chrome.BUTTONS.items()
    )
    title = f'<div class="title" style="color:{chrome.title_color(theme).hex}">{escape(dress.title, False)}</div>'
    colors = f"background:{theme.background.hex};border-color:{chrome.edge_color(theme).hex}"
    colors += f";min-width:{dress.inner_width(0) + chrome.TITLE_INSET - chrome.PADDING}px"
    return f'<div class="dressed window" style="{colors}">{buttons}{title}{markup}</div>'


def render(frame: Frame, theme: Theme, dress: Dress = BARE) -> str:
    theme = frame.defaults.applied_to(theme)
    rows = "\n".join(map(RowWriter(frame, theme).row, frame.chars, frame.renditions))
    cells = () if rows.isascii() else set(rows)
    screen = f'<pre class="screen" style="background:{theme.background.hex}">{rows}</pre>'
    style = STYLE + "".join(shape_rules(cells)) + dress_rules(dress)
    return document(escape(dress.title or "Screenshot", False), style, in_window(screen, dress, theme))
