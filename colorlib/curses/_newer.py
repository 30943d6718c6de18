"""The calls and names that are new in Python 3.16, but for the window's. They load when one is first used."""

import os

from colorlib.base.arguments import MISSING, c_int, c_string
from colorlib.base.errors import error, failed
from colorlib.cells.canvas import Canvas
from colorlib.color.attributes import A_ATTRIBUTES, MODES, PAIR, attribute_word, pair_bits
from colorlib.color.styles import laid, without
from colorlib.curses._session import here, terminal
from colorlib.window.layout.soft_labels import SoftLabels
from colorlib.window.queries import reported
from colorlib.window.text.characters import parse_wide
from colorlib.window.text.complex_text import complexchar
from colorlib.window.text.encoding import decode_byte, printable_form


def is_cbreak() -> bool:
    """Whether keys are read one at a time."""
    return terminal().keyboard.is_cbreak


def is_raw() -> bool:
    """Whether `raw` is in force."""
    return terminal().keyboard.is_raw


def is_echo() -> bool:
    """Whether `echo` is in force."""
    return terminal().keyboard.echo


def is_nl() -> bool:
    """Whether `nl` is in force."""
    return terminal().keyboard.newline


def has_mouse() -> bool:
    """Whether `mousemask` has turned on a mouse."""
    return terminal().keyboard.mouse.was_started


def _editing_key(function: str, byte: int) -> str:
    if byte < 0:
        raise failed(function, "the terminal has no such key")
    return decode_byte(byte, terminal().encoding) or chr(byte)


def erasewchar() -> str:
    """The user's erase character."""
    return _editing_key("erasewchar", terminal().device.editing_keys()[0])


def killwchar() -> str:
    """The user's line-kill character."""
    return _editing_key("killwchar", terminal().device.editing_keys()[1])


def wunctrl(ch: str | bytes | int | complexchar, /) -> str:
    """The printable form of a character, such as ^C."""
    current = terminal()
    if isinstance(ch, str):
        ch = complexchar(ch)
    char, _ = parse_wide(current.stdscr, ch, MISSING)
    if isinstance(char, str):
        encoded = char.encode(current.encoding, "ignore")
        if len(char) > 1 or len(encoded) != 1:
            return str(ch)
        char = encoded[0]
    return printable_form(char, current.encoding)


def _sequence(function: str, definition: str) -> bytes:
    return os.fsencode(c_string(definition, function))


def define_key(definition: str | None, keycode: int, /) -> None:
    """Have a sequence read as a key. None takes away the key's sequences, and a code of 0 takes away this one."""
    sequence = None if definition is None else _sequence("define_key", definition)
    key = c_int(keycode)
    keyboard = terminal().keyboard
    if sequence is None:
        sequences = keyboard.table.sequences_of(key)
        if not sequences:
            raise failed("define_key", f"no sequence is read as key {key}")
        keyboard.bind(sequences, 0)
    elif sequence in keyboard.table.codes:
        keyboard.bind([sequence], max(key, 0))
    elif key <= 0:
        raise failed("define_key", f"{definition!r} is not read as a key")
    elif not sequence or keyboard.table.code_for(sequence):
        raise failed("define_key", f"{definition!r} cannot be told from another key's sequence")
    else:
        keyboard.bind([sequence], key)


def key_defined(definition: str, /) -> int:
    """The key that a sequence is read as, 0 for none, or -1 if it is the start of a longer one."""
    sequence = _sequence("key_defined", definition)
    return terminal().keyboard.table.code_for(sequence)


def keyok(keycode: int, enable: bool, /) -> None:
    """Turn the reading of one key's sequences off, or on again."""
    key = c_int(keycode)
    keyboard = terminal().keyboard
    sequences = keyboard.disabled_keys.pop(key, []) if enable else keyboard.table.sequences_of(key)
    if not sequences:
        raise failed("keyok", f"key {key} has no sequence to turn {'on' if enable else 'off'}")
    if not enable:
        keyboard.disabled_keys.setdefault(key, []).extend(sequences)
    keyboard.bind(sequences, key if enable else 0)


Filename = str | bytes | os.PathLike[str] | os.PathLike[bytes]


def scr_dump(filename: Filename, /) -> None:
    """Write what the next update would show to a file."""
    # `from curses import *` loads this module, and should not pay for pathlib and json.
    from pathlib import Path

    from colorlib.base.files import replace_file
    from colorlib.window import putwin

    path = Path(os.fsdecode(filename))
    try:
        replace_file(path, putwin.dump_screen(terminal().stage))
    except OSError as problem:
        raise failed("scr_dump", str(problem)) from None


def _read(function: str, filename: Filename) -> tuple[Canvas, tuple[int, int]]:
    """The saved cells and cursor, cut or padded to the screen's size."""
    from colorlib.window import putwin

    path = os.fspath(filename)
    stage = terminal().stage
    try:
        with open(path, "rb") as file:
            saved, (y, x) = putwin.load_screen(terminal().tables, function, file)
    except OSError as problem:
        raise failed(function, str(problem)) from None
    saved.resize(stage.rows, stage.cols, (" ", 0))
    return saved.part(0, 0, stage.rows, stage.cols), (min(y, stage.rows - 1), min(x, stage.cols - 1))


def scr_restore(filename: Filename, /) -> None:
    """Have the next update show what `scr_dump` saved."""
    stage = terminal().stage
    canvas, stage.cursor = _read("scr_restore", filename)
    stage.take(canvas, 0, 0)


def scr_init(filename: Filename, /) -> None:
    """Take it that the terminal shows what `scr_dump` saved, so that the next update sends only what differs."""
    canvas, _ = _read("scr_init", filename)
    terminal().frames.assume_shown(canvas.duplicate())


def scr_set(filename: Filename, /) -> None:
    """`scr_restore` and `scr_init` together."""
    stage = terminal().stage
    canvas, stage.cursor = _read("scr_set", filename)
    stage.take(canvas, 0, 0)
    terminal().frames.assume_shown(canvas.duplicate())


def _labels() -> SoftLabels:
    labels = terminal().soft_labels
    if labels is None:
        raise error("this screen has no soft labels: call slk_init() before initscr()")
    return labels


def slk_init(fmt: int = 0, /) -> None:
    """Before `initscr`: keep the bottom row for labels, as 3-2-3 (0), 4-4 (1), 4-4-4 (2), or that with an index (3)."""
    layout = c_int(fmt)
    if not 0 <= layout <= 3:
        raise ValueError(f"the format must be 0 to 3, not {layout}")
    here.session.label_layout = layout


def slk_set(labnum: int, label: str, justify: int, /) -> None:
    """Set a label, counted from 1. Its text is placed at the left (0), the centre (1) or the right (2)."""
    number = c_int(labnum)
    text = c_string(label, "slk_set")
    justify = c_int(justify)
    if not 0 <= justify <= 2:
        raise ValueError(f"justify must be 0 to 2, not {justify}")
    _labels().set(number, text, justify)


def slk_label(labnum: int, /) -> str:
    """A label's text."""
    number = c_int(labnum)
    labels = terminal().soft_labels
    return "" if labels is None else labels.text(number)


def slk_noutrefresh() -> None:
    """Stage the labels, for `doupdate` to show."""
    _labels().stage()


def slk_refresh() -> None:
    """Show the labels."""
    _labels().stage()
    terminal().update()


def slk_clear() -> None:
    """Take the labels off the screen."""
    _labels().hide()


def slk_restore() -> None:
    """Show the labels again after `slk_clear`."""
    _labels().show()
    slk_refresh()


def slk_touch() -> None:
    """Have the next `slk_refresh` draw every label, and so give each the present attribute."""
    _labels().touch()


def slk_attr() -> int:
    """The labels' attribute."""
    return reported(_labels().attr)


def slk_attrset(attr: int, /) -> None:
    """Replace the labels' attribute."""
    _labels().attr = attribute_word(attr) & A_ATTRIBUTES


def slk_attron(attr: int, /) -> None:
    """Add to the labels' attribute; a pair replaces theirs."""
    slk_attrset(laid(_labels().attr, attribute_word(attr)))


def slk_attroff(attr: int, /) -> None:
    """Take from the labels' attribute; any pair turns theirs off."""
    attr = attribute_word(attr)
    slk_attrset(without(_labels().attr & MODES if attr & PAIR else _labels().attr, attr))


slk_attr_on = slk_attron
slk_attr_off = slk_attroff


def slk_attr_set(attr: int, pair: int = 0, /) -> None:
    """Replace the labels' attributes and their pair."""
    modes = attribute_word(attr) & MODES
    colors = terminal().colors
    if pair := colors.pair_argument(pair):
        try:
            colors.pair_content(pair)
        except ValueError as problem:
            raise error(f"the soft labels cannot have pair {pair}: {problem}") from None
    slk_attrset(modes | pair_bits(pair))


def slk_color(pair: int, /) -> None:
    """Replace the labels' pair."""
    slk_attr_set(slk_attr(), pair)
