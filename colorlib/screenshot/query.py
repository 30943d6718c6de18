"""Text to look for, with the style that its cells must have, and the words for why it was not found."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import fields
from difflib import SequenceMatcher, get_close_matches
from itertools import takewhile
from typing import Any

from colorlib.cells.counting import by_clusters
from colorlib.color.attributes import UNDERLINES
from colorlib.color.rgb import DEFAULT, SIXTEEN_NAMES, rgb
from colorlib.color.sgr import escape_link
from colorlib.emulator.frame import Frame
from colorlib.screenshot.cell import Cell, cell_at
from colorlib.screenshot.search import Match, Text, composed, find_matches

_FIELDS = [field.name for field in fields(Cell)]
_COLOR_FIELDS = ("fg", "bg", "fg_rgb", "bg_rgb", "underline_color")
_SEEN_IN_A_GAP = ("char", "width", "bg", "bg_rgb", "reverse", "underline", "underline_style", "strike", "link")
_CHOICES: dict[str, tuple[object, ...]] = {"width": (1, 2), "underline_style": (*UNDERLINES, None)}
#: Text that agrees with what was looked for in less than this share is not worth showing.
_LEAST_LIKENESS = 0.5
_MAX_PLACES = 3


class Query:
    """What a search or a wait is for: text, and values that its cells must have."""

    def __init__(self, function: str, text: Text, style: Mapping[str, object]) -> None:
        """`function` is the one that the user called, for errors. `style` has fields of `Cell`."""
        if not isinstance(text, (str, re.Pattern)):
            raise TypeError(f"{function}() takes a str or a compiled pattern, not {type(text).__name__}")
        self.text = text
        self._style = dict(style)
        self._accepted: dict[str, tuple[Any, ...]] = {}
        for name, value in style.items():
            if name not in _FIELDS:
                close = get_close_matches(name, _FIELDS, 1)
                advice = f"did you mean {close[0]!r}?" if close else f"a cell has {', '.join(_FIELDS)}"
                raise TypeError(f"{function}() got an unknown keyword {name!r}; {advice}")
            self._accepted[name] = _accepted_values(function, name, value)

    def __str__(self) -> str:
        return f"{self.text!r} with {_as_keywords(self._style)}" if self._style else repr(self.text)

    def matches(self, frame: Frame) -> list[Match]:
        found = find_matches(frame, self.text)
        if not self._style:
            return found
        # An empty match has no cell that could be in the style.
        return [match for match in found if any(_cells(frame, match)) and not self._differences(frame, match)]

    def _differences(self, frame: Frame, match: Match) -> dict[str, object]:
        """The values of the first cell that is not in the style."""
        cells = list(_cells(frame, match))
        letters = [at for at, cell in enumerate(cells) if cell.char != " "]
        for at, cell in enumerate(cells):
            # A program may send the blanks between words, and on a bar, in any style that looks the same.
            is_beside_text = letters and (letters[0] < at < letters[-1] or cell.bg != DEFAULT)
            is_gap = is_beside_text and cell.char == " " and not (cell.reverse or cell.underline or cell.strike)
            names = [name for name in self._style if name in _SEEN_IN_A_GAP or not is_gap]
            if wrong := {name: getattr(cell, name) for name in names if not self._has(frame, cell, name)}:
                return wrong
        return {}

    def _has(self, frame: Frame, cell: Cell, name: str) -> bool:
        accepted = self._accepted[name]
        value = getattr(cell, name)
        if (composed(value) if name == "char" else value) in accepted:
            return True
        # Without colour a name matches the default, but a number does not. So a test can see that colour is off.
        is_index = isinstance(self._style[name], int) and not frame.depth
        if name not in _COLOR_FIELDS or is_index:
            return False
        from colorlib.screenshot.fitted import drawn_as

        layer = name.removesuffix("_rgb")
        text, paper = ("bg", "fg") if cell.reverse else ("fg", "bg")
        under = getattr(cell, paper) if layer == text else None
        return getattr(cell, layer) in drawn_as(accepted[-1], under, frame.depth, frame.theme)

    def hint(self, frame: Frame) -> str:
        """What comes nearest to a match on a screen that has none, or ""."""
        places = [
            f"at row {match[0].y}, column {match[0].start} it has {_as_keywords(differences)}"
            for match in find_matches(frame, self.text)
            if (differences := self._differences(frame, match))
        ]
        if places:
            return "; ".join(places[:_MAX_PLACES])
        return closest_text(frame, self.text) if isinstance(self.text, str) else ""


def _accepted_values(function: str, name: str, value: Any) -> tuple[object, ...]:
    """A value that no cell can have is refused, since a wait for it to go would pass at once."""
    if name in _COLOR_FIELDS:
        return _accepted_colors(value, has_index=not name.endswith("_rgb"))
    if name == "char":
        is_possible = isinstance(value, str) and len(by_clusters(value)) == 1
        wanted = "one character"
    elif name == "link":
        is_possible = value is None or (isinstance(value, str) and value != "")
        wanted = "an address or None"
    else:
        choices = _CHOICES.get(name, (True, False))
        is_possible = value in choices
        wanted = " or ".join(map(repr, choices))
    if not is_possible:
        raise ValueError(f"{function}(): a cell's {name} is {wanted}, never {value!r}")
    if name == "char":
        return (composed(value),)
    return (escape_link(value),) if name == "link" and value else (value,)


def _accepted_colors(value: Any, has_index: bool) -> tuple[object, ...]:
    """One of the sixteen names is the terminal's colour of that name, or X11's."""
    if isinstance(value, int):
        if has_index and not isinstance(value, bool) and DEFAULT <= value <= 255:
            return (value,)
        raise ValueError(f"no cell has the colour {value!r}: give {'-1 to 255, ' * has_index}a name, hex or a triple")
    name = re.sub("[ _]", "", value.lower()) if isinstance(value, str) and has_index else ""
    if name == "default":
        return (DEFAULT,)
    if name in SIXTEEN_NAMES:
        return (SIXTEEN_NAMES[name],) if name.startswith("bright") else (SIXTEEN_NAMES[name], rgb(name))
    return (rgb(value),)


def _cells(frame: Frame, match: Match) -> Iterator[Cell]:
    for y, start, end in match:
        yield from (cell_at(frame, y, x) for x in range(start, end) if frame.chars[y][x])


def _as_keywords(values: Mapping[str, object]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in values.items())


def closest_text(frame: Frame, text: str) -> str:
    """A phrase that names it and its row, or "" if nothing is close."""
    likeness, found, negated_y = max((*_closest_in(line, text), -y) for y, line in enumerate(frame.lines()))
    return f"the closest text is {found!r}, in row {-negated_y}" if likeness >= _LEAST_LIKENESS else ""


def _closest_in(line: str, text: str) -> tuple[float, str]:
    """Of the stretches of about the text's length that start and end with a word, the most alike."""
    wanted = text.lower()[:200]
    words = [match.span() for match in re.finditer(r"\w+|\S", line)]
    matcher = SequenceMatcher(None, "", wanted, autojunk=False)
    best = (0.0, "")
    for first, (start, _) in enumerate(words):
        for _, end in takewhile(lambda word: word[1] - start <= 2 * len(wanted), words[first:]):  # noqa: B023
            matcher.set_seq1(line[start:end].lower())
            to_beat = max(best[0], _LEAST_LIKENESS)
            # The quick ratios are upper bounds.
            if matcher.real_quick_ratio() > to_beat and matcher.quick_ratio() > to_beat:
                best = max(best, (matcher.ratio(), line[start:end]))
    return best
