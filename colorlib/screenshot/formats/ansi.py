"""A screen as rows of text with SGR and links alone, and a recording as asciicast, version 2."""

import json
from collections.abc import Iterator

from colorlib.base.memo import Memo
from colorlib.color.attributes import ATTRIBUTES, UNDERLINE_SHAPE, underline_number
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN, Frame, safe_link
from colorlib.screenshot.formats import ansi
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

_FOREGROUND = 30
_BACKGROUND = 40
_UNDERLINE = 50
#: What is added to those for a colour by index or by value, and for the bright eight.
_EXTENDED = 8
_BRIGHT = 60
_CODES = {each.mode: each.sgr[0] for each in ATTRIBUTES if each.sgr}


def _color(color: Color, base: int) -> str:
    """The parameters for a colour, after a semicolon. `base` is the parameter of black in that layer."""
    if isinstance(color, RGB):
        return ";{};2;{};{};{}".format(base + _EXTENDED, *color)
    if color == DEFAULT:
        return ""
    if color >= 16 or base == _UNDERLINE:
        return f";{base + _EXTENDED};5;{color}"
    return f";{base + color}" if color < 8 else f";{base + _BRIGHT + color - 8}"


def _change(old: Rendition, new: Rendition) -> str:
    sequence = ""
    if old._replace(link="") != new._replace(link=""):
        codes = sorted(_CODES[mode] for mode in _CODES if new.modes & mode)
        shape = underline_number(new.modes)
        modes = "".join(f";4:{shape}" if code == 4 and shape > 1 else f";{code}" for code in codes)
        colors = _color(new.fg, _FOREGROUND) + _color(new.bg, _BACKGROUND) + _color(new.underline_color, _UNDERLINE)
        sequence = f"\x1b[0{modes}{colors}m"
    if safe_link(old.link) != safe_link(new.link):
        sequence += f"\x1b]8;;{safe_link(new.link)}\x1b\\"
    return sequence


def row(frame: Frame, y: int) -> str:
    """At its full width. It starts and ends plain."""
    line = ""
    current = PLAIN
    for run in frame.runs(y):
        line += _change(current, run.rendition) + "".join(run.cells)
        current = run.rendition
    return line + _change(current, PLAIN)


def render(frame: Frame) -> str:
    return "".join(row(frame, y).rstrip(" ") + "\n" for y in range(frame.size[0]))


# A recording. Each frame repaints the rows that have changed.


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


def record(scenes: list[Scene], dress: Dress) -> str:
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
