"""A screen as versioned JSON. docs/formats.md describes it."""

import json
from typing import Any

from colorlib.color.rgb import Color
from colorlib.emulator.frame import PLAIN, UNCHANGED, Defaults, Frame, color_name, decorations, joined_cells, mode_names
from colorlib.screenshot.formats.loading import VERSION, FrameBuilder, check_version, exact_color

_FORMAT = "colorlib screenshot"


def _color(color: Color) -> int | str:
    return color if isinstance(color, int) and color >= 0 else color_name(color)


def render(frame: Frame) -> str:
    styles = [
        {
            "y": y,
            "x": x,
            "width": len(cells),
            "fg": _color(pen.fg),
            "bg": _color(pen.bg),
            "attributes": mode_names(pen.modes),
            **{
                name: _color(pen.underline_color) if name == "underline_color" else value
                for name, value in decorations(pen).items()
            },
        }
        for y, x, cells, pen in frame.runs()
        if pen != PLAIN
    ]
    record = {
        "format": _FORMAT,
        "version": VERSION,
        "rows": frame.size[0],
        "columns": frame.size[1],
        "cursor": frame.cursor,
        "lines": frame.lines(),
        "styles": styles,
        "palette": {index: value.hex for index, value in frame.palette},
    }
    if joined := joined_cells(frame):
        record["clusters"] = [{"y": y, "x": x, "length": len(cell), "width": cell.columns} for y, x, cell in joined]
    if frame.defaults != UNCHANGED:
        fg, bg, is_reversed = frame.defaults
        record["defaults"] = {"fg": fg and fg.hex, "bg": bg and bg.hex, "reversed": is_reversed}
    return json.dumps(record, ensure_ascii=False, indent=1) + "\n"


def parse(text: str) -> Frame:
    try:
        return _build(json.loads(text))
    except KeyError as missing:
        raise ValueError(f"the field {missing} is missing") from None
    except (TypeError, AttributeError, RecursionError) as problem:
        raise ValueError(f"a field has the wrong type ({problem})") from None


def _build(record: Any) -> Frame:
    if record.get("format") != _FORMAT:
        raise ValueError(f'its "format" is not "{_FORMAT}"')
    check_version(record["version"])
    builder = FrameBuilder(record["rows"], record["columns"])
    for cluster in record.get("clusters", ()):
        builder.add_cluster(cluster["y"], cluster["x"], cluster["length"], cluster["width"])
    for line in record["lines"]:
        builder.add_line(str.__str__(line))
    for style in record["styles"]:
        last = style["x"] + style["width"] - 1
        builder.add_style(style["y"], style["x"], last, style["attributes"], style)
    for index, value in record["palette"].items():
        builder.add_color(int(index), value)
    if record["cursor"] is not None:
        builder.set_cursor(*record["cursor"])
    if defaults := record.get("defaults"):
        fg, bg = (None if defaults[layer] is None else exact_color(defaults[layer]) for layer in ("fg", "bg"))
        builder.defaults = Defaults(fg, bg, bool(defaults["reversed"]))
    return builder.frame()
