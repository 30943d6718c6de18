"""The constants that windows-curses has and ncurses lacks. They are offered on Windows alone."""

from string import ascii_uppercase, digits

from colorlib import terminfo
from colorlib.base import keycodes
from colorlib.input.key_table import key_table
from colorlib.input.modified_keys import code_of
from colorlib.terminfo.key_sequences import ALT, CTRL, as_xterm

_MOVES = {
    **{name.upper(): name for name in ("left", "right", "up", "down", "home", "end")},
    **{"PGUP": "pageup", "PGDN": "pagedown", "INS": "insert", "DEL": "delete"},
}
_EDITING = {"TAB": "\t", "ENTER": "\r", "BKSP": "\x7f"}
_WITH_ALT = {
    **{char: char.lower() for char in ascii_uppercase + digits},
    **{"MINUS": "-", "EQUAL": "=", "BQUOTE": "`", "LBRACKET": "[", "RBRACKET": "]", "SEMICOLON": ";"},
    **{"FQUOTE": "'", "COMMA": ",", "STOP": ".", "FSLASH": "/", "BSLASH": "\\", "ESC": "\x1b"},
    **_EDITING,
}
_PAD = ("ENTER", "SLASH", "STAR", "PLUS", "MINUS")
#: Their keys arrive as others, or not at all.
_WITHOUT_CODES = (
    *(f"{held}PAD{key}" for held in ("", "CTL_", "ALT_", "SHF_") for key in _PAD),
    *(f"{held}PAD{key}" for held in ("CTL_", "ALT_") for key in (*digits, "STOP")),
    *(f"KEY_{key}_{side}" for key in ("SHIFT", "CONTROL", "ALT") for side in "LR"),
    *("PAD0", "PADSTOP", "CTL_PADCENTER", "KEY_A2", "KEY_B1", "KEY_B3", "KEY_C2", "KEY_ABORT", "KEY_LHELP"),
)
#: Between the extended keys of any entry and the codes of events.
_FIRST_UNUSED = 3000


def _constants() -> dict[str, int]:
    codes = key_table(terminfo.load("xterm-256color"), (), False).codes
    found = {name: code for code, name in enumerate(_WITHOUT_CODES, _FIRST_UNUSED)}
    for prefix, modifier, characters in (("CTL_", CTRL, _EDITING), ("ALT_", ALT, _WITH_ALT)):
        found |= {prefix + name: codes[as_xterm(key, modifier)] for name, key in _MOVES.items()}
        found |= {prefix + name: code_of((modifier, char)) for name, char in characters.items()}
    found |= {"KEY_SUP": keycodes.KEY_SR, "SHF_UP": keycodes.KEY_SR, "SHF_DOWN": keycodes.KEY_SF}
    return found | {"SHF_IC": keycodes.KEY_SIC, "SHF_DC": keycodes.KEY_SDC}


CONSTANTS = _constants()
