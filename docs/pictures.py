"""Draw the manual's pictures: `make pictures`."""

from pathlib import Path

import colorlib
from colorlib.driving.terminals import DEPTHS

DOCS = Path(__file__).parent
ROWS, COLS = 11, 20
#: A screenshot's cell in pixels, and the space between screenshots.
CELL_WIDTH, CELL_HEIGHT, GAP = 9, 18, 9


def picture(**options):
    with colorlib.launch(**options) as app:
        return app.screenshot().export("svg")


def main():
    (DOCS / "demo.svg").write_text(picture(module="colorlib.demo"), encoding="utf-8")
    step = COLS * CELL_WIDTH + GAP
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{len(DEPTHS) * step}" height="{ROWS * CELL_HEIGHT}">']
    for place, term in enumerate(DEPTHS):
        svg = picture(program=DOCS.parent / "examples/sunset.py", term=term, size=(ROWS, COLS))
        parts.append(f'<g transform="translate({place * step})">{svg}</g>')
    (DOCS / "depths.svg").write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
