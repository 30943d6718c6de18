"""`colorlib info`."""

import os
import sys

from colorlib import terminfo
from colorlib.api.terminal_colors import ask_without_screen, theme_of
from colorlib.cli import UsageError, expect_no_more, read_options
from colorlib.color.attributes import ATTRIBUTES
from colorlib.color.depth import ANSWERED, Depth, choose_depth
from colorlib.color.palette import entry_has_colors, entry_has_default_colors, palette_size
from colorlib.device import live
from colorlib.input.queries import Answers
from colorlib.terminfo import known

_ATTRIBUTES = {each.name: each.capability for each in ATTRIBUTES if each.sgr or each.name == "standout"}
_ATTRIBUTES |= {"underline styles": "Smulx", "underline colour": "Setulc"}


def _yes(condition: bool) -> str:
    return "yes" if condition else "no"


def _color_facts(entry: terminfo.Entry, depth: Depth) -> dict[str, str]:
    if not entry_has_colors(entry):
        return {"colours": "none (monochrome)"}
    if entry.has("scp"):
        method = "scp"
    elif entry.has("setaf"):
        method = "setaf and setab"
    else:
        method = "setf and setb"
    return {
        "colours": f"{entry.number('colors')}, set by {method}",
        "pairs": str(entry.number("pairs")),
        "rgb() colours": "exact, in 24 bits" if depth.is_exact else f"the nearest of {palette_size(entry)}",
        "because": depth.reason,
        "changeable palette": _yes(entry.has("initc")),
        "default colours": _yes(entry_has_default_colors(entry)),
        "erases in colour": _yes(entry.flag("bce")),
    }


def command(words: list[str]) -> int:
    options, words = read_options(words, "term=")
    expect_no_more(words)
    name = dict(options).get("--term", live.terminal_type())
    if name in ("", "unknown"):
        raise UsageError("TERM is not set; name a terminal, as in --term xterm-256color")
    try:
        entry = terminfo.load(name)
    except terminfo.TerminfoError as problem:
        raise UsageError(f"{problem}; name one in the terminfo database, or xterm-256color") from None
    # The environment describes this terminal, not one asked about by name.
    settings = {} if options else dict(os.environ)
    if not options and sys.platform == "win32" and sys.stdout.isatty():
        settings["COLORTERM"] = "truecolor"
    depth = choose_depth(entry, settings)
    answers = Answers() if options else ask_without_screen(entry, asks_depth=not depth.is_certain)
    if answers.has_exact_color:
        depth = Depth(True, f"{ANSWERED.reason}, which adaptive mode does; otherwise {palette_size(entry)} are used")
    underlines = known.underline_capabilities(entry)
    attributes = [label for label, name in _ATTRIBUTES.items() if entry.has(name) or underlines.has(name)]
    facts = {
        "terminal": f"{name} ({entry.long_name})",
        "entry": entry.source,
        **_color_facts(entry, depth),
        "attributes": ", ".join(attributes) or "none",
        "line drawing": _yes(entry.has("acsc")),
        "alternate screen": _yes(entry.has("smcup")),
        "mouse": _yes(entry.has("kmous")),
    }
    if not options:
        colors = theme_of(answers.colors)
        facts["theme"] = "unknown: the terminal does not say"
        if colors:
            kind = "dark" if colors.is_dark else "light"
            facts["theme"] = f"{kind}, {colors.foreground.hex} on {colors.background.hex}"
    if settings.get("NO_COLOR"):
        facts["NO_COLOR"] = "set, so no colour is sent"
    for label, value in facts.items():
        print(f"{label + ':':20}{value}")
    return 0
