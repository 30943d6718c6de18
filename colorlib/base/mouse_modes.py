"""The DEC private modes by which a program asks for the mouse."""

#: Presses alone, as in X10; presses and releases; those and drags; those and every move.
PRESSES = 9
CLICKS = 1000
DRAGS = 1002
MOVES = 1003
TRACKING = frozenset((PRESSES, CLICKS, DRAGS, MOVES))
#: Reports in the SGR form, which has no limit on the position.
SGR = 1006


def switch_mode(modes: set[int], number: int, is_on: bool) -> None:
    """As in xterm, one kind of tracking replaces another, and resetting any of them turns the mouse off."""
    if number in TRACKING:
        modes -= TRACKING
    if is_on:
        modes.add(number)
    else:
        modes.discard(number)


#: The milliseconds within which a press and a release make a click, until `mouseinterval` is called.
CLICK_INTERVAL = 166
