"""The snapshot format: plain text for a reviewer to read. docs/formats.md describes it."""

import json
import re

from colorlib.color.rgb import DEFAULT
from colorlib.emulator.frame import PLAIN, Frame, color_name, decorations, joined_cells, mode_names, place_name
from colorlib.screenshot.formats.loading import VERSION, FrameBuilder, check_version, exact_color

_HEADER = re.compile(r"\s*colorlib snapshot (\d{1,9})[ \t]*\n\s*(?:size: (\d{1,9})x(\d{1,9})\b)?")
_TEXT = re.compile(r"(\d{1,9})\|(.*)\|")
_STYLE = re.compile(r"row (\d{1,9}), columns? (\d{1,9})(?:-(\d{1,9}))?: (.+)")
_CLUSTER = re.compile(r"cluster at row (\d{1,9}), column (\d{1,9}): length (\d{1,9}), width (\d{1,9})")
_CURSOR = re.compile(r"cursor: row (\d{1,9}), column (\d{1,9})")
_DEFAULT = re.compile(r"default (fg|bg): (\S+)")
_REVERSED = "defaults: reversed"
_COLOR = re.compile(r"color (\d{1,9}): (\S+)")


def render(frame: Frame) -> str:
    rows, cols = frame.size
    cursor = place_name(*frame.cursor, frame.cursor[1] + 1) if frame.cursor else "hidden"
    lines = [f"colorlib snapshot {VERSION}", f"size: {cols}x{rows}", f"cursor: {cursor}"]
    for y, x, cell in joined_cells(frame):
        lines.append(f"cluster at {place_name(y, x, x + 1)}: length {len(cell)}, width {cell.columns}")
    lines.append("")
    # The closing bar keeps an editor from trimming spaces of any kind.
    lines += [f"{y:0{len(str(rows - 1))}}|{line}|" for y, line in enumerate(frame.lines())]
    styles = []
    for y, x, cells, rendition in frame.runs():
        if rendition != PLAIN:
            layers = (("fg", rendition.fg), ("bg", rendition.bg))
            parts = [f"{layer} {color_name(color)}" for layer, color in layers if color != DEFAULT]
            parts += mode_names(rendition.modes)
            parts += [
                f"{name} {json.dumps(value) if name == 'link' else value}"
                for name, value in decorations(rendition).items()
            ]
            styles.append(f"{place_name(y, x, x + len(cells))}: {', '.join(parts)}")
    colors = [f"color {index}: {value.hex}" for index, value in frame.palette]
    fg, bg, is_reversed = frame.defaults
    colors += [f"default {layer}: {color.hex}" for layer, color in (("fg", fg), ("bg", bg)) if color]
    if is_reversed:
        colors.append(_REVERSED)
    for section in (styles, colors):
        if section:
            lines += ["", *section]
    return "\n".join(lines) + "\n"


def parse(text: str) -> Frame:
    header = _HEADER.match(text)
    if not header:
        raise ValueError('it does not start with "colorlib snapshot" and a version')
    check_version(int(header[1]))
    if not header[2]:
        raise ValueError('its second line is not a size, such as "size: 80x24"')
    builder = FrameBuilder(int(header[3]), int(header[2]))
    for number, line in enumerate(text[header.end() :].split("\n"), header[0].count("\n") + 1):
        try:
            _parse_line(builder, line.strip())
        except ValueError as problem:
            raise ValueError(f"line {number}: {problem}") from None
    return builder.frame()


def _parse_line(builder: FrameBuilder, line: str) -> None:
    if match := _TEXT.fullmatch(line):
        if int(match[1]) != len(builder.chars):
            raise ValueError(f"expected the text of row {len(builder.chars)}, not of row {match[1]}")
        builder.add_line(match[2])
    elif match := _STYLE.fullmatch(line):
        y = int(match[1])
        first = int(match[2])
        last = int(match[3] or match[2])
        builder.add_style(y, first, last, *_parse_style(match[4]))
    elif match := _CLUSTER.fullmatch(line):
        builder.add_cluster(*map(int, match.groups()))
    elif match := _CURSOR.fullmatch(line):
        builder.set_cursor(int(match[1]), int(match[2]))
    elif match := _COLOR.fullmatch(line):
        builder.add_color(int(match[1]), match[2])
    elif (match := _DEFAULT.fullmatch(line)) and match[1] == "fg":
        builder.defaults = builder.defaults._replace(fg=exact_color(match[2]))
    elif match:
        builder.defaults = builder.defaults._replace(bg=exact_color(match[2]))
    elif line == _REVERSED:
        builder.defaults = builder.defaults._replace(is_reversed=True)
    elif line not in ("", "cursor: hidden"):
        raise ValueError(f"{line[:60]!r} is no row of text, style, cursor or colour")


def _parse_style(text: str) -> tuple[list[str], dict[str, object]]:
    names = []
    values: dict[str, object] = {"fg": "default", "bg": "default"}
    # A link comes last, since it may hold anything.
    before, opening, link = f", {text}".partition(', link "')
    if opening:
        values["link"] = json.loads(f'"{link}')
    for part in before.split(", ")[1:]:
        name, _, value = part.partition(" ")
        if name in ("fg", "bg", "underline_style", "underline_color"):
            values[name] = int(value) if value.isdecimal() and len(value) < 10 else value
        else:
            names.append(part)
    return names, values
