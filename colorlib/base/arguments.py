"""Conversions that reject what the stdlib's C argument parsing rejects, with the same exception types."""

from operator import index

from colorlib.base.hints import Any
from colorlib.base.versions import PYTHON

#: Marks an optional positional argument that was left out.
MISSING: Any = object()


class _Omitted(int):
    """Tells an argument's default from the same number when it was given."""


OMITTED = _Omitted(0)
OMITTED_ONE = _Omitted(1)
_TAKES_ANY_FLAG = PYTHON >= (3, 12)


def c_int(value: Any) -> int:
    # Python compares numbers below 2**30 fastest.
    if value.__class__ is int and value < 0x3FFFFFFF and value > -0x3FFFFFFF:
        return value
    number = index(value)
    if not -0x80000000 <= number <= 0x7FFFFFFF:
        raise OverflowError(f"{number} does not fit a C int")
    return number


def c_bool(value: Any) -> bool:
    """A flag of the kind that the stdlib takes as an integer up to Python 3.11, and as any object after."""
    if value is True or value is False:
        return value
    return bool(value) if _TAKES_ANY_FLAG else c_int(value) != 0


def c_long(value: Any) -> int:
    number = index(value)
    if not -(1 << 63) <= number < 1 << 63:
        raise OverflowError(f"{number} does not fit a C long")
    return number


def c_string(value: object, function: str) -> str:
    if type(value) is str and "\0" not in value:
        return value
    if not isinstance(value, str):
        raise TypeError(f"{function}() argument must be str, not {type(value).__name__}")
    if "\0" in value:
        raise ValueError("embedded null character")
    return str.__str__(value)


def c_bytes(value: object, function: str) -> bytes:
    if not isinstance(value, bytes):
        raise TypeError(f"{function}() argument must be bytes, not {type(value).__name__}")
    if b"\0" in value:
        raise ValueError("embedded null byte")
    return b"".join((value,))


def check_count(function: str, arguments: tuple[Any, ...], *counts: int) -> None:
    if len(arguments) not in counts:
        accepted = " or ".join(map(str, counts))
        raise TypeError(f"{function}() takes {accepted} arguments ({len(arguments)} given)")


def c_text(text: object) -> str | bytes:
    """A plain str or bytes. A subclass may compare and hash in its own way, and so must be no cache's key."""
    plain: str | bytes
    if isinstance(text, str):
        plain = str.__str__(text)
        has_null = "\0" in plain
    elif isinstance(text, bytes):
        plain = b"".join((text,))
        has_null = 0 in plain
    else:
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    if has_null:
        raise ValueError("embedded null character")
    return plain


def split_position(function: str, arguments: tuple[Any, ...], required: int, optional: int = 1) -> tuple[Any, ...]:
    """Arguments of the form `[y, x,] required... [, optional]` at fixed places, MISSING where left out."""
    extra = len(arguments) - required
    if extra == optional + 2:
        return arguments
    if extra == 2:
        return arguments + (MISSING,)  # noqa: RUF005
    if extra == optional:
        return (MISSING, MISSING, *arguments)
    if extra == 0:
        return (MISSING, MISSING, *arguments, MISSING)
    raise TypeError(f"{function}() cannot take {len(arguments)} arguments; y and x come first, both or neither")
