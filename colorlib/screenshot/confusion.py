"""Find colours that tell things apart for most readers, and not for colour-blind ones."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations
from typing import NamedTuple

from colorlib.base.escapes import printable
from colorlib.cells.drawing import BLOCK, kind_of
from colorlib.color.attributes import A_DIM, A_INVIS, A_REVERSE, A_UNDERLINE, STRIKE
from colorlib.color.perception import luminance
from colorlib.color.rgb import RGB, difference
from colorlib.emulator.frame import Frame
from colorlib.screenshot.contrast import on_other_themes
from colorlib.screenshot.vision import VISIONS, seen_with
from colorlib.themes.theme import Theme

#: In CIEDE2000: colours that are further apart than the first are meant to differ, and below the second they don't.
_DISTINCT = 12
_ALIKE = 7
#: Colours whose L* is further apart than this are never alike, since CIEDE2000 divides that by 1.75 at most.
_LIGHTNESS_APART = 1.75 * _ALIKE
#: Past this many looks of one kind, near ones are grouped, and only one of each group is compared.
_MAX_LOOKS = 160
_MAX_LINES = 10
_MAX_TEXT = 16
#: The modes that only change colours.
_COLOR_MODES = A_DIM | A_REVERSE | A_INVIS
#: The kind of look that blanks and blocks have: a patch of one colour.
_PATCH = -1


@dataclass(frozen=True)
class Confusion:
    """Two colours that are alike with one kind of vision, on one theme."""

    vision: str
    theme: str
    colors: tuple[RGB, RGB]
    #: Where each is first used, as (y, x), and the text there.
    places: tuple[tuple[int, int], tuple[int, int]]
    texts: tuple[str, str]
    #: In CIEDE2000, for such a reader.
    difference: float
    _are_backgrounds: bool = field(default=False, repr=False)

    def __str__(self) -> str:
        word = "on" if self._are_backgrounds else "in"
        first, second = (
            f"{f'{text!r} {word}' if text else 'the background'} {color.hex} (row {y}, column {x})"
            for text, color, (y, x) in zip(self.texts, self.colors, self.places, strict=True)
        )
        left = int(self.difference * 10) / 10
        return f"{first} and {second} differ by {left} with {self.vision} on the {self.theme} theme"


class Confusions(list[Confusion]):
    """It prints one line for each pair, however many themes and kinds of vision confuse it."""

    def __str__(self) -> str:
        groups: dict[object, list[Confusion]] = {}
        for found in self:
            groups.setdefault(found.places, []).append(found)
        lines = [_summary(group) for group in list(groups.values())[:_MAX_LINES]]
        if len(groups) > _MAX_LINES:
            lines.append(f"and {len(groups) - _MAX_LINES} more pairs; if they are a picture's, ignore its region")
        return "\n".join(lines) or "[]"

    __repr__ = __str__


def _summary(group: list[Confusion]) -> str:
    worst = group[0]
    others = [f"with {vision}" for vision in sorted({each.vision for each in group} - {worst.vision})]
    if themes := on_other_themes(worst.theme, [each.theme for each in group]):
        others.append(f"on {themes}")
    return f"{worst}; also {' and '.join(others)}" if others else str(worst)


class _Look(NamedTuple):
    """What a reader sees of a cell, but for its character. A patch has the same colour twice."""

    #: Its other attributes, or `_PATCH`.
    kind: int
    fg: RGB
    bg: RGB


class _Use(NamedTuple):
    """Where a look is first seen."""

    place: tuple[int, int]
    text: str


def _looks(frame: Frame, theme: Theme) -> Iterator[tuple[_Look, _Use]]:
    for y, x, cells, rendition in frame.runs():
        fg, bg = frame.seen_colors(rendition, theme)
        shown = [] if rendition.modes & A_INVIS else [(at, cell) for at, cell in enumerate(cells) if cell.strip(" ")]
        blocks = [(at, cell) for at, cell in shown if kind_of(cell) == BLOCK and cell not in "░▒▓"]
        if blocks:
            yield _Look(_PATCH, fg, fg), _Use((y, x + blocks[0][0]), blocks[0][1])
        if len(shown) > len(blocks) or rendition.modes & (A_UNDERLINE | STRIKE):
            start = shown[0][0] if shown else 0
            text = "".join(cells[start : start + _MAX_TEXT]).rstrip()
            yield _Look(rendition.modes & ~_COLOR_MODES, fg, bg), _Use((y, x + start), text)
        elif set(cells) != {"█"}:
            yield _Look(_PATCH, bg, bg), _Use((y, x), "")


def _kinds(frame: Frame, theme: Theme) -> Iterator[dict[_Look, _Use]]:
    """The looks that differ in colour alone, in reading order."""
    uses: dict[_Look, _Use] = {}
    counts = Counter[_Look]()
    for look, use in _looks(frame, theme):
        uses.setdefault(look, use)
        counts[look] += 1
    for kind in sorted({look.kind for look in uses}):
        looks = _thinned([look for look, _ in counts.most_common() if look.kind == kind])
        yield {look: uses[look] for look in sorted(looks, key=uses.__getitem__)}


def _thinned(looks: list[_Look]) -> list[_Look]:
    """The first of each group of near looks, in groups as fine as the limit allows."""
    kept = looks
    for step in (4, 8, 16, 32, 43, 52, 64, 86, 128):
        if len(kept) <= _MAX_LOOKS:
            break
        groups: dict[object, _Look] = {}
        for look in looks:
            groups.setdefault(tuple([level // step for level in look.fg + look.bg]), look)
        kept = list(groups.values())
    return kept


def _lightness(color: RGB) -> float:
    light = luminance(color)
    return float(116 * light ** (1 / 3) - 16 if light > 0.008856 else 903.3 * light)


def _confusions(uses: dict[_Look, _Use], vision: str, theme: str) -> Iterator[Confusion]:
    lightness = cache(_lightness)
    apart = cache(difference)
    seen = {look: (seen_with(vision, look.fg), seen_with(vision, look.bg)) for look in uses}
    for first, second in combinations(uses, 2):
        layers = list(zip(seen[first], seen[second], strict=True))
        if any(abs(lightness(one) - lightness(other)) > _LIGHTNESS_APART for one, other in layers):
            continue
        if (left := max(apart(one, other) for one, other in layers)) >= _ALIKE:
            continue
        foregrounds, backgrounds = (first.fg, second.fg), (first.bg, second.bg)
        colors = max(foregrounds, backgrounds, key=lambda pair: apart(*pair))
        if apart(*colors) > _DISTINCT:
            places = uses[first].place, uses[second].place
            texts = uses[first].text, uses[second].text
            yield Confusion(vision, theme, colors, places, texts, left, colors is backgrounds)


def confusable(shown: list[tuple[Frame, Theme]]) -> Confusions:
    """`shown` has each theme with the screen that is seen on it."""
    found: list[Confusion] = []
    for frame, theme in shown:
        for uses in _kinds(frame, frame.defaults.applied_to(theme)):
            for vision in VISIONS:
                found += _confusions(uses, vision, printable(theme.name) or "unnamed")
    return Confusions(sorted(found, key=lambda each: each.difference))
