"""Write the tables of colorlib/cells/widths.py. `make tables`; with --check, fail if they would change."""

import itertools
import re
import sys
import textwrap
from pathlib import Path

import unicodedata2 as unicode_15_1
import wcwidth
from wcwidth import table_grapheme

TARGET = Path(__file__).parent.parent / "colorlib/cells/widths.py"
POINTS = range(0x110000)
#: Where the GNU C library departs from the general rule: signs that span digits, the vowels and final consonants of
#: Hangul, and two blocks of symbols.
EXCEPTIONS = {
    1: "ad 600-605 6dd 70f 890-891 8e2 110bd 110cd",
    0: "1160-11ff d7b0-d7c6 d7cb-d7fb",
    2: "3248-324f 4dc0-4dff",
}
JOINING = ("EXTEND", "REGIONAL_INDICATOR", "PREPEND", "SPACINGMARK", "L")


def general_width(point):
    char = chr(point)
    category = unicode_15_1.category(char)
    if category in ("Cc", "Cs", "Zl", "Zp") or point & 0xFFFE == 0xFFFE:
        return -1
    if category == "Cn":
        return wcwidth.wcwidth(char)
    if category in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicode_15_1.east_asian_width(char) in "WF" else 1


def all_widths():
    widths = list(map(general_width, POINTS))
    for columns, ranges in EXCEPTIONS.items():
        for text in ranges.split():
            first, _, last = text.partition("-")
            for point in range(int(first, 16), int(last or first, 16) + 1):
                widths[point] = columns
    return widths


def as_table(values):
    runs = itertools.groupby(POINTS, values.__getitem__)
    return textwrap.fill(" ".join(f"{next(points):06x}{value}" for value, points in runs), 120)


def main():
    widths = all_widths()
    joining = ["n"] * len(POINTS)
    for name in JOINING:
        for first, last in getattr(table_grapheme, f"GRAPHEME_{name}"):
            for point in range(first, last + 1):
                joining[point] = "y" if widths[point] > 0 else "n"
    old = new = TARGET.read_text()
    for name, values in (("_RANGES", ["x" if each < 0 else each for each in widths]), ("_JOINING", joining)):
        new = re.sub(rf'(?<={name} = """\n).*?(?=\n""")', as_table(values), new, count=1, flags=re.DOTALL)
    if "--check" not in sys.argv:
        TARGET.write_text(new)
    elif new != old:
        sys.exit("the tables of widths are not what this generator makes")


if __name__ == "__main__":
    main()
