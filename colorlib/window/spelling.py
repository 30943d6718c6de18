"""How a single byte reads in an encoding."""

from __future__ import annotations


def decode_byte(byte: int, encoding: str) -> str | None:
    """The character that this byte is on its own, if it is one."""
    try:
        return bytes((byte,)).decode(encoding)
    except UnicodeDecodeError:
        return None


def unctrl(byte: int, encoding: str) -> str:
    """The printable form of a byte: ^A, ~A, M-A, or the character itself."""
    if byte < 32 or byte == 127:
        return "^" + chr(byte ^ 64)
    if 128 <= byte < 160:
        return "~" + chr(byte - 64)
    char = decode_byte(byte, encoding)
    if char is not None:
        return char
    return "~?" if byte == 255 else "M-" + chr(byte - 128)
