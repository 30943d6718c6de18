"""The bytes that a terminal sends for a key with its modifiers, to a program that has asked for no protocol."""

from colorlib.terminfo import Entry

SHIFT = 1
ALT = 2
CTRL = 4
_FUNCTIONS = ("OP", "OQ", "OR", "OS", "[15~", "[17~", "[18~", "[19~", "[20~", "[21~", "[23~", "[24~")
#: Name -> its capability, the capability with Shift, and what xterm sends.
SPECIAL = {
    "up": ("kcuu1", "kUP", "OA"),
    "down": ("kcud1", "kDN", "OB"),
    "right": ("kcuf1", "kRIT", "OC"),
    "left": ("kcub1", "kLFT", "OD"),
    "home": ("khome", "kHOM", "OH"),
    "end": ("kend", "kEND", "OF"),
    "insert": ("kich1", "kIC", "[2~"),
    "delete": ("kdch1", "kDC", "[3~"),
    "pageup": ("kpp", "kPRV", "[5~"),
    "pagedown": ("knp", "kNXT", "[6~"),
} | {f"f{number}": (f"kf{number}", "", sequence) for number, sequence in enumerate(_FUNCTIONS, 1)}
#: Modifiers -> what they add to a function key's number.
_FUNCTION_STEPS = {SHIFT: 12, CTRL: 24, CTRL | SHIFT: 36, ALT: 48, ALT | SHIFT: 60}
_RXVT_ENDINGS = {0: "~", SHIFT: "$", CTRL: "^", CTRL | SHIFT: "@"}
#: By this, an entry is known to be of rxvt's family.
_RXVT_SHIFT_RIGHT = b"\x1b[c"
_OLDER_NAMES = {"kUP": "kri", "kDN": "kind"}
#: The numbers in the sequences of F1 to F20, on a VT220 and on rxvt.
VT_FUNCTIONS = (11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34)
#: The keys that are characters, and have names.
CHARACTER_NAMES = {"\r": "enter", "\t": "tab", "\x1b": "escape", " ": "space", "\x7f": "backspace"}
_MODIFIER_NAMES = {CTRL: "ctrl+", ALT: "alt+", SHIFT: "shift+"}
#: The keys of the number pad, in the order of kitty's numbers. One that types has its character, and the last letter of
#: its sequence. The digits have none, since Num Lock is on for them.
NUMBER_PAD = {
    **{str(digit): (str(digit), "") for digit in range(10)},
    **{"decimal": (".", ""), "divide": ("/", "o"), "multiply": ("*", "j"), "subtract": ("-", "m"), "add": ("+", "k")},
    **{"enter": ("\r", "M"), "equal": ("=", "X"), "separator": (",", "l")},
    **dict.fromkeys(("left", "right", "up", "down", "pageup", "pagedown", "home", "end", "insert", "delete"), ("", "")),
}
FIRST_ON_THE_PAD = 57399
#: On a US keyboard.
SHIFTED = dict(zip("`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?', strict=True))
#: What xterm sends for a character with Ctrl. Any other comes as it is.
WITH_CTRL = {
    **{chr(code): chr(code & 0x1F) for code in range(ord("@"), ord("~") + 1)},
    **{" ": "\0", "2": "\0", "3": "\x1b", "4": "\x1c", "5": "\x1d", "6": "\x1e", "7": "\x1f", "8": "\x7f"},
    **{"/": "\x1f", "?": "\x7f"},
}


def key_name(modifiers: int, key: str) -> str:
    """As `App.press` takes it."""
    return "".join(word for bit, word in _MODIFIER_NAMES.items() if modifiers & bit) + CHARACTER_NAMES.get(key, key)


def shifted(char: str, modifiers: int) -> str:
    if modifiers & SHIFT and char in SHIFTED:
        return SHIFTED[char]
    return char.upper() if modifiers & SHIFT and len(char.upper()) == 1 else char


def plain_bytes(char: str, modifiers: int, entry: Entry, encoding: str = "utf-8") -> bytes:
    """For a key that is a character. DEL stands for Backspace."""
    escape = b"\x1b" if modifiers & ALT else b""
    if char == "\t" and modifiers & SHIFT:
        return escape + (entry.strings.get("kcbt") or b"\x1b[Z")
    if char == "\x7f":
        char = entry.text("kbs") or char
        if modifiers & CTRL:
            char = "\b" if char == "\x7f" else "\x7f"
    elif modifiers & CTRL:
        char = WITH_CTRL.get(char, char)
    return escape + shifted(char, modifiers).encode(encoding, "ignore")


def as_xterm(name: str, modifiers: int) -> bytes:
    usual = SPECIAL[name][2]
    if not modifiers:
        return b"\x1b" + usual.encode()
    number, final = (usual[1:-1], "~") if usual[0] == "[" else ("1", usual[1])
    return f"\x1b[{number};{modifiers + 1}{final}".encode()


def as_rxvt(name: str, modifiers: int) -> bytes:
    if modifiers & ALT:
        return b"\x1b" + as_rxvt(name, modifiers & ~ALT)
    usual = {"home": "[7~", "end": "[8~"}.get(name, SPECIAL[name][2])
    if name[0] == "f":
        number = int(name[1:])
        if modifiers & SHIFT and number <= 10:
            # Shift makes F1 to F10 into F11 to F20.
            number += 10
            modifiers &= ~SHIFT
        usual = f"[{VT_FUNCTIONS[number - 1]}~"
    if usual[0] == "[":
        return f"\x1b{usual[:-1]}{_RXVT_ENDINGS[modifiers]}".encode()
    introducer = "O" if modifiers & CTRL else "["
    letter = usual[1].lower() if modifiers else usual[1]
    return f"\x1b{introducer}{letter}".encode()


def capability_of(name: str, modifiers: int) -> str:
    """As user_caps(5) names it, or "" if it has no name."""
    plain, with_shift, _ = SPECIAL[name]
    if not modifiers:
        return plain
    if with_shift:
        return with_shift if modifiers == SHIFT else f"{with_shift}{modifiers + 1}"
    return f"kf{int(name[1:]) + _FUNCTION_STEPS[modifiers]}" if modifiers in _FUNCTION_STEPS else ""


def sequence_for(name: str, modifiers: int, entry: Entry) -> bytes:
    """What the entry says for keypad mode. Where it is silent, what xterm sends, or rxvt for its family."""
    is_rxvt = entry.strings.get("kRIT") == _RXVT_SHIFT_RIGHT
    if is_rxvt and modifiers and name[0] == "f":
        # Its entries number these otherwise than xterm's, if they have them.
        return as_rxvt(name, modifiers)
    capability = capability_of(name, modifiers)
    older = _OLDER_NAMES.get(capability, "")
    if sequence := entry.strings.get(capability) or entry.strings.get(older):
        return sequence
    return as_rxvt(name, modifiers) if is_rxvt else as_xterm(name, modifiers)


def outside_keypad_mode(sequence: bytes) -> bytes:
    """An entry lists what is sent in keypad mode. Outside it, the arrows, Home and End start otherwise."""
    is_cursor_key = len(sequence) == 3 and sequence.startswith(b"\x1bO") and sequence[2] in b"ABCDEFH"
    return b"\x1b[" + sequence[2:] if is_cursor_key else sequence


def common_sequences() -> list[tuple[bytes, str]]:
    """What xterm, rxvt and the Linux console send, and its capability. Of two meanings, the first is the likelier."""
    sequences = [(b"\x1b[Z", "kcbt"), (b"\x1bOM", "kent"), (b"\x1b[E", "kbeg"), (b"\x1bOE", "kbeg")]
    sequences += [(b"\x1b[1~", "khome"), (b"\x1b[4~", "kend")]
    sequences += [(b"\x1b[%d~" % code, f"kf{number}") for number, code in enumerate(VT_FUNCTIONS, 1)]
    sequences += [(b"\x1b[[%c" % letter, f"kf{number}") for number, letter in enumerate(b"ABCDE", 1)]
    for modifiers in range(8):
        for name in SPECIAL:
            capability = capability_of(name, modifiers)
            capability = _OLDER_NAMES.get(capability, capability)
            # terminfo's function keys end at 63.
            if capability and not (capability[:2] == "kf" and int(capability[2:]) > 63):
                sequence = as_xterm(name, modifiers)
                forms = [sequence]
                if not modifiers & ALT:
                    forms.append(as_rxvt(name, modifiers))
                if name[0] != "f":
                    forms.append(sequence.replace(b"O", b"["))
                elif modifiers and int(name[1:]) <= 4:
                    forms += [b"\x1bO" + sequence[-2:], b"\x1b[1%s;%d~" % (name[1:].encode(), modifiers + 1)]
                sequences += [(form, capability) for form in forms]
    return sequences
