"""One terminal's capabilities."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache

from colorlib.terminfo import names
from colorlib.terminfo.padding import strip_padding
from colorlib.terminfo.parameters import expand, has_state, template_of

#: An entry's string capabilities, in a form that can be a cache's key.
Strings = tuple[tuple[str, bytes | None], ...]

_STANDARD_STRINGS = frozenset(names.STRINGS)
_MAX_TEXTS = 2048
_MAX_TEXT_LENGTH = 256
#: Expansions, which screens of the same terminal type share.


class TerminfoError(ValueError):
    """An entry is missing or unusable, or a capability string is malformed."""


def _text(string: bytes, parameters: tuple[int, ...], variables: dict[int, int]) -> str:
    expanded = expand(string, parameters, variables) if parameters else string
    return strip_padding(expanded).decode("ascii", "surrogateescape")


@lru_cache(_MAX_TEXTS)
def _remembered_text(string: bytes, parameters: tuple[int, ...]) -> str | None:
    """None for what must be worked out each time."""
    text = None if has_state(string) else _text(string, parameters, {})
    return text if text is None or len(text) < _MAX_TEXT_LENGTH else None


class Entry:
    """A terminal description. The tables hold what it has, extended capabilities in stored order."""

    def __init__(
        self,
        description: str,
        flags: dict[str, bool],
        numbers: dict[str, int],
        strings: dict[str, bytes | None],
        source: str,
    ) -> None:
        self.names = description.split("|")
        self.name = self.names[0]
        self.long_name = description.rpartition("|")[2]
        self.flags = flags
        self.numbers = numbers
        self.strings = strings
        self.source = source
        #: The variables A to Z, which keep their values from one expansion to the next.
        self.variables: dict[int, int] = {}

    @classmethod
    def of_strings(cls, strings: Strings) -> Entry:
        return cls("", {}, {}, dict(strings), "")

    def flag(self, name: str) -> bool:
        return self.flags.get(name, False)

    def number(self, name: str) -> int:
        return self.numbers.get(name, -1)

    def has(self, *capabilities: str) -> bool:
        return None not in map(self.strings.get, capabilities)

    def text(self, name: str, *parameters: int) -> str:
        """A capability ready to send, or "". Bytes past ASCII are held as surrogate escapes."""
        string = self.strings.get(name)
        if not string:
            return ""
        text = _remembered_text(string, parameters)
        return _text(string, parameters, self.variables) if text is None else text

    def counted(self, name: str) -> Callable[[int], str]:
        """`text` for a capability that takes one number, as a function that is quick to make and to call."""
        template, count, offset = template_of(strip_padding(self.strings.get(name) or b""))
        if count != 1:
            return lambda number: self.text(name, number)
        form = template.decode("ascii", "surrogateescape")
        return lambda number: form % (number + offset)

    @cached_property
    def is_ecma(self) -> bool:
        """Whether it speaks ECMA-48, and so ignores sequences that it does not know."""
        return self.text("cup", 1, 2) == "\x1b[2;3H"

    @cached_property
    def can_edit_characters(self) -> bool:
        has = self.has
        return (has("ich1") or has("ich") or has("smir", "rmir")) and (has("dch1") or has("dch"))

    @cached_property
    def can_edit_lines(self) -> bool:
        has = self.has
        return (has("il1") or has("il")) and (has("dl1") or has("dl"))

    @cached_property
    def can_move_lines(self) -> bool:
        return self.can_edit_lines or self.has("csr")

    def tigetflag(self, name: str) -> int:
        return int(self.flags.get(name, 0 if name in names.FLAGS else -1))

    def tigetnum(self, name: str) -> int:
        return self.numbers.get(name, -1 if name in names.NUMBERS else -2)

    def extended_strings(self) -> list[str]:
        return [name for name in self.strings if name not in _STANDARD_STRINGS]
