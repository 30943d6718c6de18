"""Cells that show two pixels, one above the other. They carry their colours, and so need no tag, sweep or ink.

Their kind byte says whether those are exact or xterm's numbers. Only a program that draws a picture loads this.
"""

from collections.abc import Iterator

from colorlib.cells.cell import EXACT_PIXELS, KIND_BYTE, NUMBERED_PIXELS, SIZE, UPPER_HALF

#: A kind -> which bytes of a cell hold its upper pixel, and then its lower one.
PLACES = {EXACT_PIXELS: (0, 1, 3, 4, 5, 6), NUMBERED_PIXELS: (0, 4)}
_KINDS = bytes(kind if kind in PLACES else 0 for kind in range(256))
#: In place of each, for those who read only codes and tags.
STAND_IN = ord(UPPER_HALF).to_bytes(SIZE, "little")


def packed(kind: int, channels: list[bytes]) -> bytes:
    """Cells, from one byte of each for every one of their `PLACES`."""
    data = bytearray(SIZE * len(channels[0]))
    data[KIND_BYTE::SIZE] = bytes([kind]) * len(channels[0])
    for place, channel in zip(PLACES[kind], channels, strict=True):
        data[place::SIZE] = channel
    return bytes(data)


def channels_of(kind: int, data: bytes) -> list[bytes]:
    return [data[place::SIZE] for place in PLACES[kind]]


def stretches(data: bytes) -> Iterator[tuple[int, int, int, bytes]]:
    """Cut a row where the kind changes: each part's first column, the one after its last, its kind and its cells.

    The kind of text is 0.
    """
    rest = kinds = data[KIND_BYTE::SIZE].translate(_KINDS)
    while rest:
        start = len(kinds) - len(rest)
        rest = rest.lstrip(rest[:1])
        end = len(kinds) - len(rest)
        yield start, end, kinds[start], data[start * SIZE : end * SIZE]


def replaced(data: bytes, cell: bytes = STAND_IN) -> bytes:
    """With this cell in place of each that holds pixels."""
    return b"".join([cell * (end - start) if kind else part for start, end, kind, part in stretches(data)])
