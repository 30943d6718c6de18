"""Find text that is hard to read, by WCAG 2's contrast ratio."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from colorlib.base.escapes import printable
from colorlib.cells.drawing import TEXT, kind_of
from colorlib.color.attributes import A_DIM, A_INVIS, A_REVERSE
from colorlib.color.perception import contrast_ratio
from colorlib.color.rgb import DEFAULT, RGB
from colorlib.color.sgr import Rendition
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


def on_other_themes(named: str, themes: list[str]) -> str:
    others = list(dict.fromkeys(theme for theme in themes if theme != named))
    return " and ".join(others) if len(others) <= 2 else f"{len(others)} more themes"


def _summary(group: list[LowContrast]) -> str:
    worst = min(group, key=lambda found: found.ratio)
    line = str(worst if len(worst.text) <= _MAX_TEXT else replace(worst, text=worst.text[:_MAX_TEXT] + "…"))
    if others := on_other_themes(worst.theme, [found.theme for found in group]):
        line += ", and is low on " + others
    if places := len({(found.y, found.x) for found in group}) - 1:
        line += f"; {places} more like it"
    return line


def _is_the_themes_affair(frame: Frame, rendition: Rendition) -> bool:
    """Whether the program chose nothing of its colours."""
    is_changed = frame.defaults.fg or frame.defaults.bg or rendition.modes & A_DIM
    return rendition.fg == rendition.bg == DEFAULT and not is_changed


def low_contrast(shown: list[tuple[Frame, Theme]], minimum: float) -> Findings:
    """`shown` has each theme with the screen that is seen on it."""
    findings = Findings()
    for frame, given in shown:
        theme = frame.defaults.applied_to(given)
        for y, x, cells, rendition in frame.runs():
            places = [at for at, cell in enumerate(cells) if cell != " " and kind_of(cell) == TEXT]
            if not places or rendition.modes & A_INVIS or _is_the_themes_affair(frame, rendition):
                continue
            fg, bg = frame.seen_colors(rendition, theme)
            if (ratio := contrast_ratio(fg, bg)) < minimum:
                text = cells[places[0] : places[-1] + 1]
                name = printable(theme.name) or "unnamed"
                findings.append(LowContrast(y, x + places[0], len(text), "".join(text), name, ratio, fg, bg))
                findings.pairs[y, x + places[0]] = rendition.fg, rendition.bg, rendition.modes & (A_REVERSE | A_DIM)
    findings.sort(key=lambda found: (found.y, found.x))
    return findings
