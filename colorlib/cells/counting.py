"""The two ways to count text: by code points, as ncurses and xterm do, and by grapheme clusters."""

from __future__ import annotations

from collections.abc import Callable

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.widths import Cluster, cluster_of, is_joining, width, with_marks

Splitter = Callable[[str], list[str]]

EMOJI_STYLE = "\ufe0f"


def by_code_points(text: str) -> list[str]:
    """Each character with the marks that follow it. Marks after a control character stand alone."""
    found: list[str] = []
    for char in text:
        if width(char) or not found or width(found[-1][0]) <= 0:
            found.append(char)
        elif len(found[-1]) < MAX_CLUSTER:
            found[-1] += char
    return found


def may_join(text: str) -> bool:
    """False if both ways count it alike."""
    return not text.isascii() and any(not width(char) or is_joining(char) for char in set(text))


def may_continue(char: str) -> bool:
    """False for the characters that start a cluster whatever is before them: Latin, box lines, and most of CJK."""
    is_starter = char < "\u0300" or "\u2500" <= char < "\u2600" or "\u3041" <= char < "\u3099"
    return not (is_starter or "\u309b" <= char < "\ua000")


def by_clusters(text: str) -> list[str]:
    """The text of each cell, on a terminal that joins grapheme clusters."""
    if not may_join(text):
        return list(text)
    # Importing it takes longer than a program's whole start.
    wcwidth = load("wcwidth")
    found: list[str] = []
    for grapheme in wcwidth.iter_graphemes(text):
        if width(grapheme[0]) > 0:
            columns = wcwidth.wcswidth(grapheme) if may_join(grapheme) else width(grapheme[0])
            if columns <= 2 and len(grapheme) <= MAX_CLUSTER:
                found.append(cluster_of(grapheme, max(columns, 1)))
                continue
        for part in by_code_points(grapheme):
            if width(part[0]) or not found or width(found[-1][0]) <= 0:
                found.append(part)
            elif len(found[-1]) < MAX_CLUSTER:
                found[-1] = with_marks(found[-1], part)
    return found


def by_emoji(text: str) -> list[str]:
    """The same on a terminal that joins emoji, and counts scripts by code points."""
    return [part for cell in by_clusters(text) for part in ([cell] if is_emoji(cell) else by_code_points(cell))]


def checked_cluster(text: object, columns: object) -> str:
    """A cell's text and width, from a file."""
    if not (isinstance(text, str) and 0 < len(text) <= MAX_CLUSTER and width(text[0]) and min(map(width, text)) >= 0):
        raise ValueError(f"{text!r:.60} cannot stand in a cell")
    if type(columns) is not int or columns not in (1, 2):
        raise ValueError(f"a cluster is 1 or 2 columns wide, not {columns!r:.20}")
    return cluster_of(text, columns)


def is_flag_letter(char: str) -> bool:
    return "\U0001f1e6" <= char <= "\U0001f1ff"


def is_emoji(cluster: str) -> bool:
    return "\u2190" <= cluster < "\u2c00" or "\U0001f000" <= cluster < "\U00020000" or EMOJI_STYLE in cluster


class Counting:
    """How a screen counts, and whether its terminal is known to agree on emoji, and on the syllables of scripts."""

    def __init__(self, joins: Splitter | None = None, knows_emoji: bool = False, knows_scripts: bool = False) -> None:
        self.joins = joins
        self.split = joins or by_code_points
        self._knows_emoji = knows_emoji
        self._knows_scripts = knows_scripts

    @classmethod
    def from_probes(cls, widths: list[int]) -> Counting:
        """From how wide a terminal drew a family, a heart, a flag, a skin tone, and a syllable of four letters."""
        if len(widths) != 5:
            return cls()
        *emoji, syllable = widths
        if emoji == [2, 2, 2, 2]:
            return cls(by_emoji if syllable == 4 else by_clusters, True, syllable <= 2 or syllable == 4)
        return cls(None, emoji == [6, 1, 2, 4], syllable == 4)

    def excess(self, cell: str) -> int:
        """How many columns more than its cells the terminal may take to draw it."""
        is_known = self._knows_emoji if is_emoji(cell) else self._knows_scripts
        is_joined = self.joins is by_clusters or (self.joins is by_emoji and is_emoji(cell))
        if is_known and isinstance(cell, Cluster) == is_joined:
            return 0
        widest = 0
        for part in by_code_points(cell):
            widest += 2 if EMOJI_STYLE in part or is_flag_letter(part[0]) else width(part[0])
        return max(widest - (cell.columns if isinstance(cell, Cluster) else width(cell[0])), 0)
