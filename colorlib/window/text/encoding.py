"""How a single byte reads in an encoding."""

import codecs


def decode_byte(byte: int, encoding: str) -> str | None:
    """The character that this byte is on its own, if it is one."""
    try:
        return bytes((byte,)).decode(encoding)
    except UnicodeDecodeError:
        return None


def decode_start(data: bytes, encoding: str) -> str:
    """The character that these bytes make, or "" if more must follow. Raises UnicodeDecodeError if none can."""
    if is_utf8(encoding):
        return codecs.utf_8_decode(data)[0]
    return codecs.getincrementaldecoder(encoding)().decode(data)


def is_c_locale(encoding: str) -> bool:
    return encoding in ("ANSI_X3.4-1968", "US-ASCII", "ascii")


def is_utf8(encoding: str) -> bool:
    return encoding in ("UTF-8", "utf-8")


def printable_form(byte: int, encoding: str) -> str:
    """The printable form of a byte: ^A, ~A, M-A, or the character itself."""
    if byte < 32 or byte == 127:
        return "^" + chr(byte ^ 64)
    if 128 <= byte < 160:
        return "~" + chr(byte - 64)
    char = decode_byte(byte, encoding)
    if char is not None or is_c_locale(encoding):
        return char or chr(byte)
    return "~?" if byte == 255 else "M-" + chr(byte - 128)


def in_locale(text: str, encoding: str) -> str:
    """As in the C library, a character that the locale lacks takes one cell, whatever its width elsewhere."""
    if text.isascii() or is_utf8(encoding):
        return text
    return "".join(char if char < "\u0300" or char.encode(encoding, "ignore") else "\ufffd" for char in text)
