"""A recording as asciicast, version 2. Each frame repaints the rows that have changed."""

from __future__ import annotations

import json
from collections.abc import Iterator

from colorlib.base.memo import Memo
from colorlib.color.attributes import UNDERLINE_SHAPE
from colorlib.color.rgb import DEFAULT, Color
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import ansi
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme


def _for_a_player(frame: Frame, theme: Theme) -> Frame:
    """asciinema's player follows no change of the palette or of the default colours.

    It also drops an underline that has a shape, and reads the underline's colour as other attributes.
    """
    colors: dict[Color, Color] = dict(frame.palette)
    shown = frame.defaults.applied_to(theme)
    default_fg = DEFAULT if shown.foreground == theme.foreground else shown.foreground
    default_bg = DEFAULT if shown.background == theme.background else shown.background

    def simplified(rendition: Rendition) -> Rendition:
        fg = default_fg if rendition.fg == DEFAULT else colors.get(rendition.fg, rendition.fg)
        bg = default_bg if rendition.bg == DEFAULT else colors.get(rendition.bg, rendition.bg)
        return Rendition(fg, bg, rendition.modes & ~UNDERLINE_SHAPE, DEFAULT, rendition.link)

    convert = Memo(simplified).__getitem__
    return Frame.of(frame.chars, (list(map(convert, row)) for row in frame.renditions), frame.cursor, {})


def _events(scenes: list[Scene], theme: Theme) -> Iterator[tuple[float, str, str]]:
    time = 0
    size = scenes[0].frame.size
    shown: dict[int, str] = {}
    for scene in scenes:
        frame = _for_a_player(scene.frame, theme)
        if frame.size != size:
            size = frame.size
            shown = {}
            yield time / 100, "r", f"{size[1]}x{size[0]}"
        rows = {y: ansi.row(frame, y).rstrip(" ") for y in range(size[0])}
        changes = "".join(f"\x1b[{y + 1}H\x1b[2K{row}" for y, row in rows.items() if row != shown.get(y, ""))
        cursor = "\x1b[{};{}H\x1b[?25h".format(*(place + 1 for place in frame.cursor)) if frame.cursor else ""
        clear = "" if shown else "\x1b[m\x1b[2J"
        yield time / 100, "o", "\x1b[?25l" + clear + changes + cursor
        shown = rows
        time = time + scene.length
    # So that the last frame is shown for its time.
    yield time / 100, "o", "\x1b[m"


def render(scenes: list[Scene], dress: Dress) -> str:
    theme = scenes[0].frame.theme
    rows, cols = scenes[0].frame.size
    palette = ":".join(color.hex for color in theme.palette)
    header = {
        "version": 2,
        "width": cols,
        "height": rows,
        "env": {"TERM": "xterm-256color"},
        "theme": {"fg": theme.foreground.hex, "bg": theme.background.hex, "palette": palette},
    }
    return "".join(json.dumps(line) + "\n" for line in (header, *_events(scenes, theme)))
