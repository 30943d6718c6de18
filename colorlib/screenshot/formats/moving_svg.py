"""A recording as an SVG that plays by CSS alone. Its frames lie on a strip, which moves behind the screen."""

from __future__ import annotations

from itertools import accumulate
from zlib import crc32

from colorlib.emulator.frame import PLAIN, Frame
from colorlib.screenshot.formats import svg
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.formats.shapes import HEIGHT, WIDTH
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme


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


def _style(name: str, scenes: list[Scene], height: int) -> str:
    """Whatever does not animate, or is asked not to, shows the last frame."""
    *starts, total = accumulate((scene.length for scene in scenes), initial=0)
    places = [f"transform:translateY({-number * height}px)" for number in range(len(scenes))]
    keyframes = "".join(f"{100 * start / total:.6g}%{{{place}}}" for start, place in zip(starts, places, strict=True))
    return (
        f"<style>@keyframes {name}{{{keyframes}to{{{places[-1]}}}}}"
        f".{name}{{animation:{name} {total / 100:g}s step-end infinite}}"
        f"@media (prefers-reduced-motion:reduce){{.{name}{{animation:none}}}}</style>"
    )


def render(scenes: list[Scene], dress: Dress) -> str:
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
        _style(name, scenes, height),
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
