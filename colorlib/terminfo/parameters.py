"""The stack language of parameterised strings, from terminfo(5).

A string is compiled once to a list of instructions. It never becomes Python source, it only
jumps forwards, and its field widths are capped, so a hostile entry can do no harm.
"""

import operator
from collections.abc import Callable, Sequence
from functools import lru_cache

from colorlib.base.hints import Any


def strip_padding(string: bytes) -> bytes:
    if b"$<" not in string:
        return string
    return b"".join(piece for piece, _ in split_padding(string))


Instruction = tuple[str, Any]
#: The variables a to z last for one expansion, and A to Z from one to the next.
_FIRST_DYNAMIC = ord("a")
_STACK_SIZE = 20
_MAX_WIDTH = 10000
_MAX_OUTPUT = 1 << 20
_MAX_PROGRAMS = 512


def _divide(left: int, right: int) -> int:
    return int(left / right) if right else 0


_BINARY: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "m": lambda left, right: left - right * _divide(left, right) if right else 0,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "A": lambda left, right: bool(left and right),
    "O": lambda left, right: bool(left or right),
}


def _wrap(number: int) -> int:
    return (number + 0x80000000 & 0xFFFFFFFF) - 0x80000000


def _read_format(source: str, at: int) -> tuple[str, int]:
    """The printf flags, width and precision that start at `at`, and where they end."""
    spec = ""
    minus_is_flag = False
    while at < len(source):
        char = source[at]
        if char == ":":
            minus_is_flag = True
        elif char in "0123456789.# " or (char == "-" and minus_is_flag):
            spec += char
        else:
            break
        at += 1
    return spec if not spec or _is_sound(spec) else "", at


def _is_sound(spec: str) -> bool:
    sizes = spec.lstrip("-# 0").split(".")
    are_small = all(size.isdigit() and len(size) < 9 and int(size) <= _MAX_WIDTH for size in sizes if size)
    return len(sizes) <= 2 and are_small


def _scan(source: str) -> list[Instruction]:
    code: list[Instruction] = []
    at = 0
    while (percent := source.find("%", at)) >= 0:
        if percent > at:
            code.append(("text", source[at:percent]))
        spec, at = _read_format(source, percent + 1)
        letter = source[at : at + 1]
        operand = source[at + 1 : at + 2]
        at += 1
        if letter == "%":
            code.append(("text", "%"))
        elif letter in ("d", "o", "x", "X", "s"):
            code.append(("print", f"%{spec}{letter}"))
        elif letter == "p":
            at += 1
            if operand and operand in "123456789":
                code.append(("parameter", int(operand) - 1))
        elif letter in ("P", "g"):
            at += 1
            if operand.isascii() and operand.isalpha():
                code.append((letter, ord(operand)))
        elif letter == "'":
            code.append(("constant", ord(operand or "\0")))
            at += 2
        elif letter == "{":
            number = 0
            while at < len(source) and source[at] in "0123456789":
                number = _wrap(number * 10 + int(source[at]))
                at += 1
            code.append(("constant", number))
            at += 1
        elif letter in _BINARY:
            code.append(("binary", _BINARY[letter]))
        elif letter and letter in "cl!~i?te;":
            code.append((letter, None))
    if at < len(source):
        code.append(("text", source[at:]))
    return code


def _link(code: list[Instruction]) -> None:
    """Give each %t and %e the place that it jumps to."""
    open_jumps: list[list[int]] = [[]]
    for place, (operation, _) in enumerate(code):
        if operation == "?":
            open_jumps.append([])
        elif operation == "t":
            open_jumps[-1].append(place)
            code[place] = (operation, len(code))
        elif operation == "e":
            jumps = open_jumps[-1]
            while jumps and code[jumps[-1]][0] == "t":
                code[jumps.pop()] = ("t", place + 1)
            jumps.append(place)
            code[place] = (operation, len(code))
        elif operation == ";":
            for jump in open_jumps.pop():
                code[jump] = (code[jump][0], place + 1)
            open_jumps = open_jumps or [[]]


def _print(spec: str, number: int) -> str:
    """C's printf, where Python's differs."""
    conversion = spec[-1]
    if number > 0 and conversion in "dxX" and spec[1] not in "-# 0":
        return spec % number
    if conversion == "s":
        return spec % ""
    if conversion != "d":
        number &= 0xFFFFFFFF
        spec = spec.replace(" ", "")
        if not number:
            spec = spec.replace("#", "")
    if "." in spec:
        width = spec[1:].lstrip("-# 0")
        spec = spec[: len(spec) - len(width)].replace("0", "") + width
        if not number and not width.partition(".")[2][:-1].strip("0"):
            return (spec[:-1] + "s") % ""
    return (spec % number).replace("0o", "0")


def template_of(string: bytes) -> tuple[bytes, int, int]:
    """Most strings only print their first one or two parameters, in order, which Python's `%` can do.

    Returns the format for that or b"", how many numbers it takes, and what to add to each.
    """
    offset = int(b"%i" in string.partition(b"%p")[0])
    rest = string.replace(b"%i", b"", offset)
    before, first, after = rest.partition(b"%p1%d")
    count = 1 + (b"%p2%d" in after)
    if first and rest.count(b"%") == 2 * count and b"\0" not in rest:
        return before + b"%d" + after.replace(b"%p2%d", b"%d"), count, offset
    return b"", 0, 0


class _Machine:
    """The parameters, the stack, the variables and the output of one expansion."""

    def __init__(self, arguments: Sequence[int], implicit: int, static: dict[int, int]) -> None:
        self._parameters = [*arguments, *[0] * (9 - len(arguments))]
        self._implicit = implicit
        self._stack = self._parameters[:implicit][::-1]
        self._variables: tuple[dict[int, int], ...] = static, {}
        self._has_incremented = False
        self.output = ""

    def _push(self, number: int) -> None:
        if len(self._stack) < _STACK_SIZE:
            self._stack.append(number)

    def pop(self) -> int:
        return self._stack.pop() if self._stack else 0

    def execute(self, operation: str, operand: Any) -> None:
        if operation == "parameter" or operation == "constant":
            self._push(operand if operation == "constant" else self._parameters[operand])
        elif operation == "text":
            self.output += operand
        elif operation == "binary":
            top = self.pop()
            self._push(_wrap(operand(self.pop(), top)))
        elif operation == "print":
            self.output += _print(operand, self.pop())
        elif operation == "c":
            # A NUL would end the C string, so terminfo sends 0x80 for it.
            self.output += chr((self.pop() or 0x80) & 0xFF)
        elif operation == "g":
            self._push(self._variables[operand >= _FIRST_DYNAMIC].get(operand, 0))
        elif operation == "P":
            self._variables[operand >= _FIRST_DYNAMIC][operand] = self.pop()
        elif operation != "i":
            top = self.pop()
            self._push({"!": int(not top), "~": ~top, "l": 0}[operation])
        elif not self._has_incremented:
            self._has_incremented = True
            self._parameters[:2] = [_wrap(number + 1) for number in self._parameters[:2]]
            if self._implicit:
                self._stack[:2] = self._parameters[: min(2, len(self._stack))]


class Program:
    """A compiled capability string."""

    def __init__(self, string: bytes) -> None:
        self.code = _scan(string.decode("latin-1"))
        operations = [operation for operation, _ in self.code]
        #: A string in termcap's style names no parameter, and finds them on the stack instead.
        self.implicit = 0 if "parameter" in operations else self._count_implicit()
        _link(self.code)
        self._template, self._count, self._offset = template_of(string)

    def _count_implicit(self) -> int:
        count = 0
        depth = -1
        for operation, _ in self.code:
            if operation in ("constant", "g"):
                depth += 1
            elif operation in ("print", "c", "binary", "l", "!", "~"):
                if depth < 0:
                    count += 1
                if operation in ("print", "c", "binary"):
                    depth -= 1
        return min(count, 2)

    def run(self, arguments: Sequence[int], static: dict[int, int]) -> bytes:
        if self._template and len(arguments) >= self._count and max(arguments) < 0x7FFFFFFF:
            return self._template % tuple(map(self._offset.__add__, arguments[: self._count]))
        machine = _Machine(arguments, self.implicit, static)
        place = 0
        while place < len(self.code) and len(machine.output) < _MAX_OUTPUT:
            operation, operand = self.code[place]
            place += 1
            if operation == "e" or (operation == "t" and not machine.pop()):
                place = operand
            elif operation not in ("t", "?", ";"):
                machine.execute(operation, operand)
        return machine.output.partition("\0")[0].encode("latin-1")


_compiled = lru_cache(_MAX_PROGRAMS)(Program)


def expand(string: bytes, arguments: Sequence[int], static: dict[int, int]) -> bytes:
    """`tparm`. `static` holds the variables A to Z between calls."""
    return _compiled(string).run(arguments, static)


def has_state(string: bytes) -> bool:
    """What uses variables may come out otherwise next time."""
    return b"%P" in string or b"%g" in string


# Delays, such as `$<5>` and `$<100/>`


def split_padding(string: bytes) -> list[tuple[bytes, int]]:
    """The string's pieces, each with the milliseconds to wait after it."""
    pieces = []
    start = search = 0
    while (opening := string.find(b"$<", search)) >= 0:
        closing = string.find(b">", opening)
        if closing < 0:
            break
        search = opening + 2
        if string[search] in b"0123456789.":
            whole = string[search:closing].rstrip(b"*/").partition(b".")[0]
            pieces.append((string[start:opening], int(whole[:5]) if whole.isdigit() else 0))
            start = search = closing + 1
    pieces.append((string[start:], 0))
    return pieces
