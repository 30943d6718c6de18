"""Windows' input records become what xterm sends. test_windows.py puts them through a console."""

import pytest

from colorlib.device.windows import input_records
from colorlib.device.windows.input_records import LEFT_ALT, LEFT_CTRL, RIGHT_ALT, SHIFT_PRESSED


def key(code, char="\0", state=0, is_down=True, count=1):
    return input_records.KEY.pack(input_records.KEY_EVENT, is_down, count, code, 0, ord(char), state)


def mouse(x, y, buttons=0, turn=0, state=0, flags=0):
    return input_records.MOUSE.pack(input_records.MOUSE_EVENT, x, y, buttons, turn, state, flags)


@pytest.mark.parametrize(
    ("modes", "events", "sent"),
    [
        ((), [key(0x41, "a", count=3), key(0x41, "a", is_down=False), key(0x10, state=SHIFT_PRESSED)], "aaa"),
        (
            (),
            [key(0x26), key(0x27, state=LEFT_CTRL | SHIFT_PRESSED), key(0x70), key(0x7D)],
            "\x1b[A\x1b[1;6C\x1bOP\x1b[1;2Q",
        ),
        ((1,), [key(0x26), key(0x2E, state=LEFT_ALT), key(9, "\t", SHIFT_PRESSED)], "\x1bOA\x1b[3;3~\x1b[Z"),
        (
            (),
            [key(8, "\b"), key(8, "\x7f", LEFT_CTRL), key(0x20, " ", LEFT_CTRL), key(0x43, "\x03", LEFT_CTRL)],
            "\x7f\b\0\x03",
        ),
        ((), [key(0x58, "X", LEFT_ALT | SHIFT_PRESSED), key(0x58, state=LEFT_ALT | LEFT_CTRL)], "\x1bX\x1b\x18"),
        (
            (),
            [
                key(0x51, "@", RIGHT_ALT | LEFT_CTRL),
                key(0x41, state=RIGHT_ALT | LEFT_CTRL),
                key(0x45, "€", LEFT_ALT | LEFT_CTRL),
            ],
            "@€",
        ),
        (
            (),
            [key(0, "\ud83d"), key(0, "\ud83d", is_down=False), key(0, "\ude00"), key(0, "\ude00"), key(0, "é")],
            "😀é",
        ),
        ((), [key(0x61, state=LEFT_ALT), key(0x12, "☺", is_down=False)], "☺"),
        ((), [mouse(1, 1, 1)], ""),
        (
            (1000,),
            [mouse(3, 12, 2, state=LEFT_CTRL), mouse(4, 12, 2, flags=1), mouse(4, 12)],
            "\x1b[<18;4;3M\x1b[<2;5;3m",
        ),
        ((1000, 1002), [mouse(0, 10, flags=1), mouse(0, 10, 1), mouse(1, 10, 1, flags=1)], "\x1b[<0;1;1M\x1b[<32;2;1M"),
        (
            (1000,),
            [mouse(0, 10, turn=60, flags=4)] * 2 + [mouse(0, 10, turn=-120, flags=4)],
            "\x1b[<64;1;1M\x1b[<65;1;1M",
        ),
    ],
)
def test_translation(modes, events, sent):
    translator = input_records.RecordTranslator()
    translator.modes.update(modes)
    assert all(len(event) == input_records.SIZE for event in events)
    assert b"".join(translator.translate(event, (10, 0)) for event in events).decode() == sent


def test_mode_9_reports_presses_alone():
    translator = input_records.RecordTranslator()
    translator.modes.add(9)
    records = [
        input_records.MOUSE.pack(input_records.MOUSE_EVENT, 0, 0, buttons, 0, LEFT_CTRL, 0) for buttons in (1, 0)
    ]
    assert [translator.translate(record, (0, 0)) for record in records] == [b"\x1b[<0;1;1M", b""]


def test_each_notch_from_conpty_is_one_event():
    translator = input_records.RecordTranslator()
    translator.modes.add(1000)
    notches = [input_records.MOUSE.pack(2, 0, 0, 0, turn, 0, 4) for turn in (128, 128, -128, *[128] * 20)]
    assert [translator.translate(notch, (0, 0)).count(b"M") for notch in notches] == [1] * 23


def test_a_character_typed_by_its_number_without_numlock_sends_no_other_keys():
    alt, enhanced = input_records.LEFT_ALT, input_records.ENHANCED_KEY
    presses = [
        (1, 0x23, 0, alt),
        (1, 0x22, 0, alt),
        (1, 0x2D, 0, alt),
        (0, 0x12, 0xE9, 0),
        (1, 0x23, 0, alt | enhanced),
    ]
    records = [input_records.KEY.pack(1, is_down, 1, key, 0, unit, state) for is_down, key, unit, state in presses]
    translator = input_records.RecordTranslator()
    assert b"".join(translator.translate(record, (0, 0)) for record in records) == "é\x1b[1;3F".encode()


def test_focus_and_modifiers_are_sent_once_asked_for():
    focus = input_records.KEY.pack(input_records.FOCUS_EVENT, True, 0, 0, 0, 0, 0)
    records = [focus, key(0x0D, "\r", SHIFT_PRESSED), key(0x41, "A", SHIFT_PRESSED), key(0x31, state=LEFT_CTRL)]
    translator = input_records.RecordTranslator()
    assert [translator.translate(record, (0, 0)) for record in records] == [b"", b"\r", b"A", b""]
    translator.modes.add(input_records.FOCUS_REPORTS)
    translator.has_other_keys = True
    assert [translator.translate(record, (0, 0)) for record in records] == [
        b"\x1b[I",
        b"\x1b[13;2u",
        b"A",
        b"\x1b[49;5u",
    ]
