"""A screen as SVG, and a recording as one that plays by CSS alone. Each character has a position, so the grid holds."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate, groupby
from zlib import crc32

from colorlib.color.attributes import A_BOLD, A_ITALIC
from colorlib.color.rgb import RGB
from colorlib.emulator.frame import PLAIN, Frame, Run, safe_link
from colorlib.screenshot.formats import dress as chrome
from colorlib.screenshot.formats import svg
from colorlib.screenshot.formats.dress import BARE, Dress
from colorlib.screenshot.formats.fills import fills, glyph_width, with_whole_clusters
from colorlib.screenshot.formats.shapes import (
    BASELINE,
    FONT_SIZE,
    HEIGHT,
    WIDTH,
    Rectangle,
    is_shape,
    may_overflow,
    polygons,
)
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

#: In pixels.
_THICKEST_LINE = 3
_MARK_GAP = 2


def fitted(cell: str) -> str:
    """The attributes that keep a character inside its cells, whichever font draws it."""
    return f' textLength="{WIDTH * glyph_width(cell)}" lengthAdjust="spacingAndGlyphs"'


def outline_path(cell: str, left: int = 0, top: int = 0) -> str:
    return "".join("M" + " ".join(f"{left + x:g} {top + y:g}" for x, y in outline) + "z" for outline in polygons(cell))


def linked(markup: str, link: str) -> str:
    link = safe_link(link)
    return f'<a href="{escape(link)}">{markup}</a>' if link else markup


def _spans(frame: Frame, run: Run, theme: Theme) -> Iterator[str]:
    modes = run.rendition.modes
    font = ""
    if modes & A_BOLD:
        font += ' font-weight="bold"'
    if modes & A_ITALIC:
        font += ' font-style="italic"'
    color = frame.seen_colors(run.rendition, theme)[0].hex
    placed = [(x, cell) for x, cell in enumerate(run.cells, run.x) if cell]

    def kind(item: tuple[int, str]) -> tuple[bool, int]:
        # Renderers disagree on how a list of positions counts marks and astral characters: each goes alone.
        x, cell = item
        return is_shape(cell), x if may_overflow(cell) and not (is_shape(cell) and cell < "\uffff") else -1

    for (is_drawn, alone), group in groupby(placed, kind):
        columns, cells = zip(*group, strict=True)
        positions = " ".join(str(x * WIDTH) for x in columns)
        # A shape is drawn by us, and keeps its character, unseen, for search and copying.
        paint = f'fill="{"none" if is_drawn else color}"{font}'
        if alone >= 0:
            paint += fitted(cells[0])
        yield f'<tspan x="{positions}" {paint}>{escape("".join(cells), False)}</tspan>'


def _window(dress: Dress, theme: Theme, width: int, height: int) -> list[str]:
    """It ends by opening the group in which the screen is drawn."""
    outer_width, outer_height = dress.outer_size(width, height)
    margin = chrome.MARGIN
    middle = margin + chrome.TITLE_BAR // 2
    return [
        f'<rect x="{margin}" y="{margin}" width="{outer_width - 2 * margin}" height="{outer_height - 2 * margin}" '
        f'rx="{chrome.CORNER}" fill="{theme.background.hex}" stroke="{chrome.edge_color(theme).hex}"/>',
        *(
            f'<circle cx="{margin + x}" cy="{middle}" r="{chrome.BUTTON_RADIUS}" fill="{color}"/>'
            for x, color in chrome.BUTTONS.items()
        ),
        f'<text x="{margin + dress.title_left(width):g}" y="{middle + 5}" font-size="{chrome.TITLE_SIZE}" '
        f'fill="{chrome.title_color(theme).hex}">{escape(dress.fitting_title(width), False)}</text>',
        f'<g transform="translate({chrome.LEFT} {chrome.TOP})">',
    ]


def document(size: tuple[int, int], theme: Theme, dress: Dress, screen: list[str]) -> str:
    """The picture of a screen of this size, with its window."""
    width = size[1] * WIDTH
    height = size[0] * HEIGHT
    outer_width, outer_height = dress.outer_size(width, height)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{outer_width * dress.zoom:.10g}" '
        f'height="{outer_height * dress.zoom:.10g}" viewBox="0 0 {outer_width} {outer_height}" '
        f'font-family="{dress.families()}" font-size="{FONT_SIZE}">',
        *([f"<style>{dress.font_face()}</style>"] if dress.font_file else []),
        *([] if dress.title is None else _window(dress, theme, width, height)),
        f'<rect width="{width}" height="{height}" fill="{theme.background.hex}"/>',
    ]
    return "\n".join([*parts, *screen, *(() if dress.title is None else ("</g>",)), "</svg>\n"])


def render(frame: Frame, theme: Theme, dress: Dress = BARE) -> str:
    theme = frame.defaults.applied_to(theme)
    return document(frame.size, theme, dress, drawing(frame, theme))


def drawing(frame: Frame, theme: Theme) -> list[str]:
    """All but the default background. `theme` has had the frame's `defaults` applied."""
    frame = with_whole_clusters(frame)
    parts = []

    def paint(fill: tuple[RGB, Rectangle]) -> str:
        # Areas must meet with no seam. A line with crisp edges would drop out of a picture that is shrunk.
        color, (_, _, across, down) = fill
        return f'fill="{color.hex}"' + (' shape-rendering="crispEdges"' if min(across, down) > _THICKEST_LINE else "")

    for attributes, group in groupby(fills(frame, theme), paint):
        outline = "".join(f"M{x} {y}h{across}v{down}h-{across}z" for _, (x, y, across, down) in group)
        parts.append(f'<path {attributes} d="{outline}"/>')
    for y, start, cells, rendition in frame.runs():
        if outline := "".join(outline_path(cell, x * WIDTH, y * HEIGHT) for x, cell in enumerate(cells, start)):
            parts.append(f'<path fill="{frame.seen_colors(rendition, theme)[0].hex}" d="{outline}"/>')
    for y, chars in enumerate(frame.chars):
        end = max((x + 1 for x, cell in enumerate(chars) if cell != " "), default=0)
        runs = [run._replace(cells=run.cells[: end - run.x]) for run in frame.runs(y) if run.x < end]
        if spans := "".join(linked("".join(_spans(frame, run, theme)), run.rendition.link) for run in runs):
            parts.append(
                f'<text y="{y * HEIGHT + BASELINE}" xml:space="preserve" '
                f'style="white-space:pre;unicode-bidi:bidi-override;font-variant-ligatures:none">{spans}</text>'
            )
    return parts


def cursor(frame: Frame) -> str:
    """It inverts what is behind it."""
    if not frame.cursor:
        return ""
    place = f'x="{frame.cursor[1] * WIDTH}" y="{frame.cursor[0] * HEIGHT}" width="{WIDTH}" height="{HEIGHT}"'
    return f'<rect {place} fill="#fff" style="mix-blend-mode:difference"/>'


def marks(spans: Sequence[tuple[int, int, int]]) -> str:
    """Outlines around stretches of cells: the row, column and width of each. Two colours show on any background."""
    outline = ""
    for y, x, count in spans:
        width = count * WIDTH + 2 * _MARK_GAP
        outline += f"M{x * WIDTH - _MARK_GAP} {y * HEIGHT - 1}h{width}v{HEIGHT + 2}h-{width}z"
    path = f'<path class="mark" fill="none" vector-effect="non-scaling-stroke" d="{outline}"'
    return f'{path} stroke="#000" stroke-width="2.5"/>{path} stroke="#ffe600" stroke-width="1.2"/>'


# A recording. Its frames lie on a strip, which moves behind the screen.


class _Rows:
    """Each row is drawn once, however many frames show it."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._names: dict[object, str] = {}
        self.definitions: list[str] = []

    def use(self, frame: Frame, y: int, theme: Theme) -> str:
        chars, renditions = frame.chars[y], frame.renditions[y]
        if set(chars) == {" "} and set(renditions) == {PLAIN}:
            return ""
        key = chars, renditions, frame.palette, theme, theme.bold_is_bright
        if key not in self._names:
            name = self._names[key] = f"{self._prefix}{len(self._names):x}"
            drawing = svg.drawing(frame.with_cells([chars], [renditions], None, {}), theme)
            self.definitions.append(f'<g id="{name}">{"".join(drawing)}</g>')
        return f'<use href="#{self._names[key]}" y="{y * HEIGHT}"/>'


def _animation(name: str, scenes: list[Scene], height: int) -> str:
    """Whatever does not animate, or is asked not to, shows the last frame."""
    *starts, total = accumulate((scene.length for scene in scenes), initial=0)
    places = [f"transform:translateY({-number * height}px)" for number in range(len(scenes))]
    keyframes = "".join(f"{100 * start / total:.6g}%{{{place}}}" for start, place in zip(starts, places, strict=True))
    return (
        f"<style>@keyframes {name}{{{keyframes}to{{{places[-1]}}}}}"
        f".{name}{{animation:{name} {total / 100:g}s step-end infinite}}"
        f"@media (prefers-reduced-motion:reduce){{.{name}{{animation:none}}}}</style>"
    )


def record(scenes: list[Scene], dress: Dress) -> str:
    rows, cols = map(max, zip(*(scene.frame.size for scene in scenes), strict=True))
    width = cols * WIDTH
    height = rows * HEIGHT
    # Two recordings in one page must not share names.
    content = [(scene.frame.lines(), scene.length, scene.frame.theme.background) for scene in scenes]
    name = f"r{crc32(ascii(content).encode()) % 0xFFFFF:05x}"
    drawn = _Rows(name)
    frames = []
    for number, (_, frame, _) in enumerate(scenes):
        theme = frame.defaults.applied_to(frame.theme)
        parts = [f'<rect width="{width}" height="{height}" fill="{theme.background.hex}"/>']
        parts += [drawn.use(frame, y, theme) for y in range(frame.size[0])]
        parts.append(svg.cursor(frame))
        frames.append(f'<g transform="translate(0 {number * height})">{"".join(parts)}</g>')
    screen = [
        _animation(name, scenes, height),
        "<defs>",
        *drawn.definitions,
        "</defs>",
        f'<svg width="{width}" height="{height}">',
        f'<g class="{name}" transform="translate(0 {-(len(scenes) - 1) * height})">',
        *frames,
        "</g></svg>",
    ]
    first = scenes[0].frame
    return svg.document((rows, cols), first.defaults.applied_to(first.theme), dress, screen)
