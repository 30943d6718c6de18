"""Find text that is hard to read, by WCAG 2's contrast ratio."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from colorlib.color.attributes import A_DIM, A_INVIS, A_REVERSE
from colorlib.color.rgb import RGB
from colorlib.color.wcag import contrast_ratio
from colorlib.emulator.frame import Frame, place_name
from colorlib.themes.theme import Theme

_MAX_TEXT = 30


@dataclass(frozen=True)
class LowContrast:
    """A run of text, and the colours in which it is seen on one theme."""

    y: int
    x: int
    width: int
    text: str
    theme: str
    ratio: float
    fg: RGB
    bg: RGB

    def __str__(self) -> str:
        return (
            f"{place_name(self.y, self.x, self.x + self.width)}: {self.text!r} has contrast "
            f"{int(self.ratio * 100) / 100:.2f} on the {self.theme} theme ({self.fg.hex} on {self.bg.hex})"
        )


class Findings(list[LowContrast]):
    """It prints one line for each pair of colours, however many places and themes that fails on."""

    def __init__(self, findings: Iterable[LowContrast] = ()) -> None:
        super().__init__(findings)
        #: Where a run starts -> its pair.
        self.pairs: dict[tuple[int, int], object] = {}

    def __str__(self) -> str:
        groups: dict[object, list[LowContrast]] = {}
        for found in self:
            groups.setdefault(self.pairs.get((found.y, found.x), found), []).append(found)
        return "\n".join(map(_summary, groups.values())) or "[]"

    __repr__ = __str__


def _summary(group: list[LowContrast]) -> str:
    worst = min(group, key=lambda found: found.ratio)
    line = str(worst if len(worst.text) <= _MAX_TEXT else replace(worst, text=worst.text[:_MAX_TEXT] + "…"))
    if others := list(dict.fromkeys(found.theme for found in group if found.theme != worst.theme)):
        line += ", and is low on " + (" and ".join(others) if len(others) <= 2 else f"{len(others)} more themes")
    if places := len({(found.y, found.x) for found in group}) - 1:
        line += f"; {places} more like it"
    return line


def _is_text(cell: str) -> bool:
    """Box lines and blocks are drawing, where two close colours may be the intent."""
    return cell != " " and not "\u2500" <= cell < "\u25a0"


def low_contrast(frame: Frame, minimum: float, themes: list[Theme]) -> Findings:
    findings = Findings()
    shown = [frame.defaults.applied_to(theme) for theme in themes]
    for y, x, cells, rendition in frame.runs():
        places = [at for at, cell in enumerate(cells) if _is_text(cell)]
        if not places or rendition.modes & A_INVIS:
            continue
        text = cells[places[0] : places[-1] + 1]
        for theme in shown:
            fg, bg = frame.seen_colors(rendition, theme)
            if (ratio := contrast_ratio(fg, bg)) < minimum:
                name = theme.name or "unnamed"
                findings.append(LowContrast(y, x + places[0], len(text), "".join(text), name, ratio, fg, bg))
                findings.pairs[y, x + places[0]] = rendition.fg, rendition.bg, rendition.modes & (A_REVERSE | A_DIM)
    return findings
