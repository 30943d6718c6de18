"""`complexchar` and `complexstr`: text that carries its own attributes and pair. They are new in Python 3.16."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import index

from colorlib.base.arguments import MISSING
from colorlib.cells.counting import by_code_points
from colorlib.color.attributes import A_ATTRIBUTES, MAX_PAIR, MODES, attribute_word, is_styles_pair, pair_bits, pair_of
from colorlib.window.text.characters import MAX_CODE_POINTS, check_cluster, is_cluster

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, SupportsIndex, overload


def _attribute(attr: int, pair: int) -> int:
    """Both as one number. A pair of 0 leaves the one in `attr`, so that a style keeps its colours."""
    attr = index(attr)
    pair = index(pair)
    if attr < 0:
        raise OverflowError(f"an attribute cannot be negative, as {attr} is")
    attr = attribute_word(attr)
    if not (0 <= pair <= MAX_PAIR or is_styles_pair(pair)):
        raise ValueError(f"a colour pair is 0 to {MAX_PAIR}, not {pair}")
    if pair:
        return attr & MODES | pair_bits(pair)
    return attr & A_ATTRIBUTES


class complexchar:
    """One cell: a character with its marks, its attributes and its colour pair."""

    __module__ = "curses"
    __slots__ = ("_attribute", "_text")
    _attribute: int
    _text: str

    def __new__(cls, text: str, /, attr: int = 0, pair: int = 0) -> complexchar:
        if not isinstance(text, str):
            raise TypeError(f"complexchar() needs a str, not {type(text).__name__}")
        check_cluster(text)
        return complex_char(str.__str__(text), _attribute(attr, pair))

    @property
    def attr(self) -> int:
        """The attributes, without the pair."""
        return self._attribute & MODES

    @property
    def pair(self) -> int:
        """The number of the colour pair."""
        return pair_of(self._attribute)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        arguments = repr(self._text)
        if self.attr:
            arguments += f", attr={self.attr}"
        if self.pair:
            arguments += f", pair={self.pair}"
        return f"curses.complexchar({arguments})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, complexchar):
            return NotImplemented
        return self._text == other._text and self._attribute == other._attribute

    def __hash__(self) -> int:
        return hash((self._text, self._attribute))

    def __reduce__(self) -> tuple[Any, ...]:
        return complex_char, (self._text, self._attribute)


def complex_char(text: str, attribute: int) -> complexchar:
    """A `complexchar` of what needs no checking. `attribute` includes the pair."""
    char = object.__new__(complexchar)
    char._text = text
    char._attribute = attribute
    return char


class complexstr:
    """A sequence of cells. `cells` is a str, to which `attr` and `pair` apply, or an iterable of cells."""

    __module__ = "curses"
    __slots__ = ("_chars",)
    _chars: tuple[complexchar, ...]

    def __new__(
        cls, cells: str | Iterable[complexchar | str], /, attr: int = MISSING, pair: int = MISSING
    ) -> complexstr:
        if isinstance(cells, str):
            attribute = _attribute(0 if attr is MISSING else attr, 0 if pair is MISSING else pair)
            chars = [complex_char(cluster, attribute) for cluster in _split(cells)]
        elif attr is MISSING and pair is MISSING:
            chars = [cell if isinstance(cell, complexchar) else complexchar(cell) for cell in cells]
        else:
            raise TypeError("complexstr() takes attr and pair only with a str: other cells have their own")
        if any(char._text == "\0" for char in chars):
            raise ValueError("embedded null character")
        return complex_str(chars)

    def __len__(self) -> int:
        return len(self._chars)

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def __getitem__(self, place: SupportsIndex) -> complexchar: ...
        @overload
        def __getitem__(self, place: slice) -> complexstr: ...

    else:

        def __getitem__(self, place):
            return complex_str(self._chars[place]) if isinstance(place, slice) else self._chars[place]

    def __iter__(self) -> Iterator[complexchar]:
        return iter(self._chars)

    def __add__(self, other: complexstr) -> complexstr:
        if not isinstance(other, complexstr):
            return NotImplemented
        return complex_str(self._chars + other._chars)

    def __str__(self) -> str:
        return "".join(char._text for char in self._chars)

    def __repr__(self) -> str:
        return f"curses.complexstr({list(self._chars)})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, complexstr):
            return NotImplemented
        return self._chars == other._chars

    def __hash__(self) -> int:
        return hash(self._chars)

    def __reduce__(self) -> tuple[Any, ...]:
        return complex_str, (self._chars,)


def complex_str(chars: Iterable[complexchar]) -> complexstr:
    """A `complexstr` of what needs no checking."""
    text = object.__new__(complexstr)
    text._chars = tuple(chars)
    return text


def _split(text: str) -> list[str]:
    found = by_code_points(text)
    for cluster in found:
        # A mark that stands alone has no character before it that can take one.
        if len(cluster) > MAX_CODE_POINTS or is_cluster("a" + cluster):
            raise ValueError(f"a cell holds one character and up to {MAX_CODE_POINTS - 1} marks, not {cluster!r}")
    return found
