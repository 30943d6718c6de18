"""Which characters are text, and which are drawing, where two close colours may be the intent."""

TEXT, LINE, BLOCK = range(3)
#: Each kind of drawing, as the inside of a regular expression's brackets. Lines include Braille's dots. Blocks include
#: `ACS_BLOCK`, Powerline's separators, octants and sextants.
LINES = "\u2500-\u257f\u2800-\u28ff"
BLOCKS = "\u2580-\u259f\u25ae-\u25ae\ue0b0-\ue0bf\U0001cc00-\U0001cebf\U0001fb00-\U0001fbff"
_RANGES = [
    (ranges[at], ranges[at + 2], kind)
    for ranges, kind in ((BLOCKS, BLOCK), (LINES, LINE))
    for at in range(0, len(ranges), 3)
]
#: The letters of the alternate set that draw lines and blocks -> what they draw.
ALTERNATE = dict(zip("jklmnqtuvwxah0", "┘┐┌└┼─├┤┴┬│▒▒▮", strict=True))


def kind_of(cluster: str, is_alternate: bool = False) -> int:
    char = ALTERNATE.get(cluster, "") if is_alternate else cluster[:1]
    if char >= "\u2500":
        for first, last, kind in _RANGES:
            if first <= char <= last:
                return kind
    return TEXT
