"""The words for how two screens differ."""

import random

import pytest

from colorlib import Screenshot
from colorlib.screenshot.compare import changes


def screen(text):
    return Screenshot.from_ansi(text + "\x1b[?25l", size=(5, 30))._frame


def said(old, new):
    return [change.was_and_now for change in changes(screen(new), screen(old))]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("To do", "To-do", ["text was 'To do', now 'To-do'"]),
        ("Balance:  500", "Balance: -500", ["text was '500', now '-500'"]),
        ("Save \x1b[31mnotes\x1b[m now", "Store \x1b[31mnotes\x1b[m now", ["text was 'Save', now 'Store'"]),
        ("|Save   |", "|Store  |", ["text was 'Save', now 'Store'"]),
        ("a\nb\nc", "a\nnew row\nb\nc", ["row was none, now 'new row'"]),
        ("a\nb\nc", "b\nc", ["row was 'a', now none"]),
        ("a b", "a   b", ["the column of 'b' was 2, now 4"]),
        ("\x1b[34mOpen it", "\x1b[96mOpen it", ["foreground was 4 (blue), now 14 (bright cyan)"]),
        ("a", "a\x1b[44m  ", ["background was default, now 4 (blue)"]),
        ("\x1b[8m1234", "\x1b[8m5678", ["a blank or concealed cell was as before, now changed"]),
    ],
)
def test_a_change_has_its_words(old, new, words):
    assert said(old, new) == words


def test_screens_differ_exactly_if_something_is_said():
    rng = random.Random(1)
    pieces = ["a", "b", "ab", " ", " ", "-", "日", "\n", "\x1b[m", "\x1b[1m", "\x1b[44m", "\x1b[7m", "\x1b[K"]
    for _ in range(1000):
        old = rng.choices(pieces, k=12)
        new = old[:]
        at = rng.randrange(12)
        new[at : at + rng.randrange(2)] = rng.choices(pieces, k=rng.randrange(3))
        before, after = screen("".join(old)), screen("".join(new))
        assert bool(changes(after, before)) == (after != before)
