"""Read the binary format that `tic` writes, described in term(5)."""

import sys
from array import array

from colorlib.terminfo.entry import FLAGS, NUMBERS, STRINGS, Entry, TerminfoError

#: ncurses' own limit for an entry.
MAX_BYTES = 32768
_NUMBER_FORMATS = {0o432: "h", 0o1036: "i"}


class _Reader:
    """Takes the parts of a compiled entry in turn, and refuses to pass its end."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0

    def take(self, count: int) -> bytes:
        if count < 0 or self.position + count > len(self.data):
            raise TerminfoError("the entry is cut short")
        self.position += count
        return self.data[self.position - count : self.position]

    def numbers(self, count: int, code: str = "h") -> list[int]:
        self.position += self.position % 2
        numbers = array(code)
        numbers.frombytes(self.take(count * numbers.itemsize))
        if sys.byteorder == "big":
            numbers.byteswap()
        return numbers.tolist()


def _string_at(table: bytes, offset: int) -> bytes | None:
    end = table.find(b"\0", offset) if offset >= 0 else -1
    return table[offset:end] if end >= 0 else None


def parse(data: bytes, source: str) -> Entry:
    if len(data) > MAX_BYTES:
        raise TerminfoError(f"the entry is larger than {MAX_BYTES} bytes")
    reader = _Reader(data)
    magic, name_size, flag_count, number_count, string_count, table_size = reader.numbers(6)
    if magic not in _NUMBER_FORMATS:
        raise TerminfoError("not a compiled terminfo entry")
    description = reader.take(name_size).partition(b"\0")[0].decode("latin-1")
    flags = reader.take(flag_count)
    numbers = reader.numbers(number_count, _NUMBER_FORMATS[magic])
    offsets = reader.numbers(string_count)
    table = reader.take(table_size)
    entry = Entry(
        description,
        {name: True for name, value in zip(FLAGS, flags, strict=False) if value == 1},
        {name: value for name, value in zip(NUMBERS, numbers, strict=False) if value >= 0},
        {name: _string_at(table, at) for name, at in zip(STRINGS, offsets, strict=False) if at >= 0},
        source,
    )
    if len(data) - reader.position > 10:
        _parse_extended(reader, _NUMBER_FORMATS[magic], entry)
    return entry


def _parse_extended(reader: _Reader, number_format: str, entry: Entry) -> None:
    flag_count, number_count, string_count, _, table_size = reader.numbers(5)
    flags = reader.take(flag_count)
    numbers = reader.numbers(number_count, number_format)
    offsets = reader.numbers(string_count)
    name_offsets = reader.numbers(flag_count + number_count + string_count)
    table = reader.take(table_size)
    strings = [_string_at(table, offset) for offset in offsets]
    name_table = table[sum(len(string) + 1 for string in strings if string is not None) :]
    labels = ((_string_at(name_table, offset) or b"").decode("latin-1") for offset in name_offsets)
    entry.flags.update((next(labels), value == 1) for value in flags)
    entry.numbers.update((next(labels), max(value, -1)) for value in numbers)
    entry.strings.update((next(labels), string) for string in strings)
