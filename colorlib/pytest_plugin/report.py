"""The HTML report of screens that were not as expected."""

from __future__ import annotations

from html import escape

from colorlib.emulator.frame import THEMES, Frame
from colorlib.screenshot import compare
from colorlib.screenshot.formats import page, svg

_STYLE = """\
body{font:15px system-ui,sans-serif;margin:2em}
.screens{display:grid;grid-template-columns:repeat(3,minmax(0,1fr));gap:1em}
figure{margin:0}
figcaption{font-weight:bold;margin-bottom:.3em}
svg{max-width:100%;height:auto}
"""


def section(name: str, actual: Frame, expected: Frame) -> str:
    theme = THEMES["dark"]
    pictures = {
        "Expected": svg.render(expected, theme),
        "Actual": svg.render(actual, theme),
        "Difference": svg.render(actual, theme, frozenset(compare.differing_cells(actual, expected))),
    }
    figures = "".join(
        f"<figure><figcaption>{title}</figcaption>{picture}</figure>" for title, picture in pictures.items()
    )
    differences = escape("\n".join(compare.describe(actual, expected)))
    return f'<h2>{escape(name)}</h2>\n<div class="screens">{figures}</div>\n<pre>{differences}</pre>'


def document(sections: list[str]) -> str:
    return page.document("Screens that differ", _STYLE, "\n".join(["<h1>Screens that differ</h1>", *sections]))
