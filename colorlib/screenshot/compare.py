"""Say in words how two screens differ."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, zip_longest
from typing import NamedTuple

from colorlib.color.attributes import MODE_NAMES
from colorlib.color.rgb import DEFAULT, EIGHT_NAMES, RGB, Color
from colorlib.color.sgr import Rendition, underline_name
from colorlib.emulator.frame import Frame, color_name, decorations, mode_names, place_name, visible_part

#: Matching rows up takes time by the square of their number, so more are compared place by place.
_MOST_ROWS_MATCHED = 2000
_MAX_QUOTED = 40

#: A property of a cell, such as "foreground"; its value now; and the one that it had.
Difference = tuple[str, str, str]


class Change(NamedTuple):
    """One way in which a screen differs from an earlier one. Many screens may share all but its place."""

    place: str
    subject: str
    now: str
    was: str

    @property
    def words(self) -> str:
        return f"{self.subject} {self.now}, expected {self.was}".lstrip()

    @property
    def was_and_now(self) -> str:
        return f"{self.subject} was {self.was}, now {self.now}".lstrip()

    def at_place(self, words: str) -> str:
        return f"{self.place}: {words}" if self.place else words


class _Word(NamedTuple):
    """A word, or any other character but a blank, and its columns."""

    text: str
    start: int
    end: int


def _color(frame: Frame, color: Color) -> str:
    """Its number with its name, or with its value where it has no name or the program has redefined it."""
    if isinstance(color, RGB) or color == DEFAULT:
        return color_name(color)
    if color < 16 and color not in dict(frame.palette):
        return f"{color} ({'bright ' * (color > 7)}{EIGHT_NAMES[color % 8]})"
    return _color_with_value(frame, color)


def _color_with_value(frame: Frame, color: Color) -> str:
    if isinstance(color, RGB) or color == DEFAULT:
        return color_name(color)
    return f"{color} ({frame.resolve(color, frame.theme.foreground, frame.theme).hex})"


def _properties(frame: Frame, rendition: Rendition) -> dict[str, str]:
    return {
        "foreground": _color(frame, rendition.fg),
        "background": _color(frame, rendition.bg),
        "underline colour": _color(frame, rendition.underline_color),
        **{name: name if rendition.modes & mode else f"not {name}" for name, mode in MODE_NAMES.items()},
        "underline style": underline_name(rendition.modes) or "single",
        "link": repr(rendition.link or None),
    }


def _style_differences(new: Frame, old: Frame, place: tuple[int, int], old_place: tuple[int, int]) -> list[Difference]:
    now = new.renditions[place[0]][place[1]]
    was = old.renditions[old_place[0]][old_place[1]]
    if " " in (new.chars[place[0]][place[1]], old.chars[old_place[0]][old_place[1]]):
        now = visible_part(" ", now)
        was = visible_part(" ", was)
    if now == was and new.palette == old.palette:
        return []
    before = _properties(old, was)
    return [(name, value, before[name]) for name, value in _properties(new, now).items() if value != before[name]]


def _row(frame: Frame, y: int) -> tuple[object, ...]:
    return frame.chars[y], frame.renditions[y], frame.palette


def differing_cells(actual: Frame, expected: Frame) -> list[tuple[int, int]]:
    """The cells of the actual screen that are not as expected, in reading order."""
    rows, cols = expected.size

    def differs(y: int, x: int) -> bool:
        if y >= rows or x >= cols or actual.chars[y][x] != expected.chars[y][x]:
            return True
        return bool(_style_differences(actual, expected, (y, x), (y, x)))

    changed_rows = [y for y in range(actual.size[0]) if y >= rows or _row(actual, y) != _row(expected, y)]
    return [(y, x) for y in changed_rows for x in range(actual.size[1]) if differs(y, x)]


def changed_spans(frame: Frame, before: Frame) -> list[tuple[int, int, int]]:
    """The row, first column and width of each stretch of cells that differ."""
    spans: list[tuple[int, int, int]] = []
    for y, x in differing_cells(frame, before):
        if spans and spans[-1][0] == y and spans[-1][1] + spans[-1][2] == x:
            spans[-1] = y, spans[-1][1], spans[-1][2] + 1
        else:
            spans.append((y, x, 1))
    return spans


def describe_rendition(frame: Frame, rendition: Rendition) -> str:
    parts = [
        f"foreground {_color_with_value(frame, rendition.fg)}",
        f"background {_color_with_value(frame, rendition.bg)}",
        *mode_names(rendition.modes),
    ]
    for name, value in decorations(rendition).items():
        parts.append(f"{name.replace('_', ' ')} {value}")
    return ", ".join(parts)


def _words(row: tuple[str, ...]) -> list[_Word]:
    kinds = "".join("_" if not cell else "a" if cell[0].isalnum() else " " if cell == " " else "." for cell in row)
    spans = (match.span() for match in re.finditer(r"a[a_]*|\._*", kinds))
    return [_Word("".join(row[start:end]), start, end) for start, end in spans]


def _columns(words: list[_Word], first: int, stop: int) -> tuple[int, int]:
    """Those of some words. No words have no columns, after the word before."""
    if first < stop:
        return words[first].start, words[stop - 1].end
    end = words[first - 1].end if first else 0
    return end, end


def _gap_before(words: list[_Word], at: int) -> int:
    return words[at].start - (words[at - 1].end if at else 0)


def _is_attached(words: list[_Word], sign: int, other: int) -> bool:
    """Whether a sign touches a word. Without that word, "-" would tell a reader nothing."""
    if not (0 <= other < len(words) and 0 <= sign < len(words)) or _gap_before(words, max(sign, other)):
        return False
    return words[other].text[0].isalnum() and not words[sign].text[0].isalnum()


def _row_changes(new: Frame, old: Frame, y: int, old_y: int) -> Iterator[Change]:
    """Words are matched up first, so that what a longer word has pushed aside is no change."""
    row = new.chars[y]
    words = _words(row)
    old_words = _words(old.chars[old_y])
    #: For each column, the one that it had, or None for text that was added.
    origins: list[int | None] = list(range(len(row)))
    matcher = SequenceMatcher(None, [each.text for each in old_words], [each.text for each in words], autojunk=False)
    for kind, old_first, old_stop, first, stop in matcher.get_opcodes():
        if kind == "equal":
            for at, old_at in zip(range(first, stop), range(old_first, old_stop), strict=True):
                start, old_start = words[at].start, old_words[old_at].start
                origins[start:] = range(old_start, old_start + len(row) - start)
                follows_change = at == first and at + old_at > 0
                if (
                    start != old_start
                    and _gap_before(words, at) != _gap_before(old_words, old_at)
                    and not follows_change
                ):
                    yield Change(f"row {y}", f"the column of {words[at].text!r}", str(start), str(old_start))
            continue
        start, end = _columns(words, first, stop)
        old_start, old_end = _columns(old_words, old_first, old_stop)
        origins[start:end] = [
            min(old_start + x, old_end - 1) if kind == "replace" else None for x in range(end - start)
        ]
        origins[end:] = range(old_end, old_end + len(row) - end)

        sides = [each for each in ((words, first, stop), (old_words, old_first, old_stop)) if each[1] < each[2]]
        before = any(_is_attached(side, low, low - 1) for side, low, _ in sides)
        after = any(_is_attached(side, high - 1, high) for side, _, high in sides)
        now = _columns(words, first - before, stop + after)
        was = _columns(old_words, old_first - before, old_stop + after)
        texts = repr("".join(row[slice(*now)])), repr("".join(old.chars[old_y][slice(*was)]))
        yield Change(place_name(y, *(now if now[0] < now[1] else was)), "text", *texts)
    yield from _style_changes(new, old, y, old_y, origins)


def _style_changes(new: Frame, old: Frame, y: int, old_y: int, origins: list[int | None]) -> Iterator[Change]:
    row = new.chars[y]

    def differences(x: int) -> list[Difference] | None:
        """None for a blank that looks the same, which does not end a stretch of changed words."""
        # A blank may have moved with the text before it, or have stayed.
        origin = origins[x]
        places = [
            each for each in ((origin, x) if row[x] == " " else (origin,)) if each is not None and each < old.size[1]
        ]
        found = min((_style_differences(new, old, (y, x), (old_y, each)) for each in places), key=len, default=[])
        return found or (None if row[x] == " " else [])

    cells = [(x, found) for x in range(len(row)) if (found := differences(x)) is not None]
    for found, group in groupby(cells, lambda cell: cell[1]):
        columns = [x for x, _ in group]
        text = "".join(row[columns[0] : columns[-1] + 1]).strip()[:_MAX_QUOTED]
        place = place_name(y, columns[0], columns[-1] + 1) + (f", {text!r}" if text else "")
        yield from (Change(place, "" if name in MODE_NAMES else name, now, was) for name, now, was in found)


def _matched_rows(lines: list[str], old_lines: list[str]) -> list[tuple[int | None, int | None]]:
    """Each row with the one that it was. None stands for the partner of a row that was added or removed."""

    def cost(pairs: list[tuple[int | None, int | None]]) -> int:
        return sum(y is None or old_y is None or lines[y] != old_lines[old_y] for y, old_y in pairs)

    in_place = list(zip_longest(range(len(lines)), range(len(old_lines))))
    if len(in_place) > _MOST_ROWS_MATCHED or cost(in_place) < 2:
        return in_place
    opcodes = SequenceMatcher(None, old_lines, lines, autojunk=False).get_opcodes()
    matched = [
        pair for _, old_y, old_stop, y, stop in opcodes for pair in zip_longest(range(y, stop), range(old_y, old_stop))
    ]
    return min(in_place, matched, key=cost)


def _defaults(frame: Frame) -> str:
    fg, bg, is_reversed = frame.defaults
    parts = [f"{layer} {color.hex}" for layer, color in (("foreground", fg), ("background", bg)) if color]
    if is_reversed:
        parts.append("reversed")
    return ", ".join(parts) or "the terminal's own"


def changes(actual: Frame, expected: Frame) -> list[Change]:
    """Screens that are not equal have at least one. Concealed text is not given away."""
    new, old = actual.without_concealed(), expected.without_concealed()
    found = []
    if new.size != old.size:
        found.append(Change("", "size", "{1}x{0}".format(*new.size), "{1}x{0}".format(*old.size)))
    lines, old_lines = new.lines(), old.lines()
    for y, old_y in _matched_rows(lines, old_lines):
        if y is not None and old_y is not None:
            found += _row_changes(new, old, y, old_y) if _row(new, y) != _row(old, old_y) else ()
        elif y is not None and any(lines[y:]):
            found.append(Change(f"row {y}", "row", repr(lines[y]), "none"))
        elif old_y is not None and any(old_lines[old_y:]):
            found.append(Change(f"row {old_y}", "row", "none", repr(old_lines[old_y])))
    if new.defaults != old.defaults:
        found.append(Change("", "default colours", _defaults(new), _defaults(old)))
    if new.cursor != old.cursor:
        found.append(Change("", "cursor", str(new.cursor or "hidden"), str(old.cursor or "hidden")))
    if not found and actual != expected:
        y, x = differing_cells(actual, expected)[0]
        found.append(Change(place_name(y, x, x + 1), "a blank or concealed cell", "changed", "as before"))
    return found


def gist(actual: Frame, expected: Frame) -> list[Change]:
    """The changes by which screens are grouped. A cursor follows the text, and so counts only alone."""
    found = changes(actual, expected)
    return [change for change in found if change.subject != "cursor"] or found


def describe(actual: Frame, expected: Frame) -> list[str]:
    return [change.at_place(change.words) for change in changes(actual, expected)]
