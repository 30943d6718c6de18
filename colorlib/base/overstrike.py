"""Bold and underlined text as a typewriter makes it, and as manual pages still do."""

from __future__ import annotations

import re

#: A wide character may be struck over after one backspace or two.
_STRUCK = re.compile(r"(?:(_)_?\x08\x08?)?([^\s\x08])(\x08\x08?\2)*")
_STRUCK_WORD = re.compile(r"(?:__?\x08\x08?([^\s\x08])(?:\x08\x08?\1)*|([^\s\x08])(?:\x08\x08?\2)+)+")


def as_sgr(text: str) -> str:
    """Text whose backspaces mostly do something else, as a spinner's or an editor's do, stays as it is."""
    if "\b" not in text:
        return text
    converted = _STRUCK_WORD.sub(_styled, text)
    return converted if 2 * converted.count("\b") < text.count("\b") else text


def _styled(word: re.Match[str]) -> str:
    letters = _STRUCK.findall(word[0])
    # An underscore over an underscore could be either, so it follows its word.
    is_bold_word = all(again for _, letter, again in letters if letter != "_")
    pieces = []
    for under, letter, again in letters:
        if letter == "_" and is_bold_word and not again:
            under, again = "", "_"
        start, end = ("1;4", "22;24") if under and again else ("4", "24") if under else ("1", "22")
        pieces.append(f"\x1b[{start}m{letter}\x1b[{end}m")
    return "".join(pieces)
