"""What `color_content` reports: components from 0 to 1000, or hue, lightness and saturation."""

from colorlib.color.rgb import RGB, Color, xterm_palette
from colorlib.terminfo import Entry

Triple = tuple[int, int, int]

_HLS_HUES = (0, 120, 240, 180, 330, 60, 300, 0)


def basic_color(color: int, uses_hls: bool) -> Triple:
    """What ncurses reports for a colour that was never redefined. Its table repeats every eight colours."""
    basic = color % 8
    is_bright = color >= 8
    if uses_hls:
        lightness = 50 if basic else 0
        saturation = 100 if basic else 0
        return _HLS_HUES[basic], 100 if is_bright else lightness, saturation
    # The CGA's weights. The colour's three bits are red, green and blue.
    weight = 1000 if is_bright else 680
    red, green, blue = (weight if basic & bit else 0 for bit in (1, 2, 4))
    return red, green, blue


def to_hls(red: int, green: int, blue: int) -> Triple:
    """Tektronix HLS, where blue is at 0 degrees, in C's truncating arithmetic."""
    low = min(red, green, blue)
    high = max(red, green, blue)
    lightness = (low + high) // 20
    spread = high - low
    if not spread:
        return 0, lightness, 0
    saturation = spread * 100 // (high + low if lightness < 50 else 2000 - high - low)
    if red == high:
        base = 120
        lean = green - blue
    elif green == high:
        base = 240
        lean = blue - red
    else:
        base = 360
        lean = red - green
    return (base + int(lean * 60 / spread)) % 360, lightness, saturation


def direct_bits(entry: Entry) -> Triple | None:
    """The bits of red, green and blue in a colour number, if the entry's RGB capability gives them."""
    colors = entry.number("colors")
    if colors < 8:
        return None
    width = (colors - 1).bit_length()
    share = (width + 2) // 3
    if entry.flag("RGB"):
        return share, share, width - 2 * share
    if (bits := entry.number("RGB")) > 0:
        return bits & 0xFF, bits & 0xFF, bits & 0xFF
    if not entry.has("RGB"):
        return None
    given = []
    for field in entry.text("RGB").split("/")[:3]:
        if not (field.isascii() and field.isdigit()):
            break
        given.append(int(field[:3]) & 0xFF)
    usual = [share, share, width - 2 * share]
    red, green, blue = given + usual[len(given) :]
    return red, green, blue


def entry_has_colors(entry: Entry) -> bool:
    can_set = entry.has("setaf", "setab") or entry.has("setf", "setb") or entry.has("scp")
    return can_set and entry.number("colors") >= 0 and entry.number("pairs") >= 0


def entry_has_default_colors(entry: Entry) -> bool:
    return (entry.has("op") or entry.has("oc")) and not entry.has("initp")


def palette_size(entry: Entry) -> int:
    """How many colour numbers, counted from 0, mean what they mean on xterm."""
    if not entry_has_colors(entry):
        return 0
    colors = entry.number("colors")
    if colors > 256 and direct_bits(entry):
        return min(max(entry.number("CO"), 8), 256)
    if colors >= 256:
        return 256
    return colors if colors in (16, 88) else min(colors, 8)


class Palette:
    """Stores only the colours that were redefined, so 16 million of them cost nothing."""

    def __init__(self, entry: Entry, adapt: bool) -> None:
        self.adapt = adapt
        self.uses_hls = entry.flag("hls") and not adapt
        self.direct_bits = None if adapt else direct_bits(entry)
        self.size = palette_size(entry)
        #: xterm's 88 colours agree with its 256 in the first sixteen alone.
        self._shared = 16 if self.size == 88 else self.size
        #: Red, green and blue as the program gave them.
        self.redefined: dict[int, Triple] = {}

    def standard(self, color: Color) -> Color:
        """One of xterm's 256 colours: as itself where the terminal has it, else by its value."""
        return color if isinstance(color, RGB) or color < self._shared else xterm_palette()[color]

    def from_style(self, color: Color) -> Color:
        """A style's colour, as the program would give it to `init_pair`."""
        return color if self.adapt else self.standard(color)

    def for_style(self, color: Color) -> Color:
        """The other way: a style knows xterm's numbers, and no terminal's own."""
        if isinstance(color, RGB) or color < self._shared or self.adapt:
            return color
        if self.direct_bits:
            return _in_8_bits(self.content(color))
        return xterm_palette(88)[color] if self.size == 88 else color & 0xFF

    def content(self, color: int) -> Triple:
        if self.direct_bits:
            components = []
            for bits in reversed(self.direct_bits):
                top = (1 << bits) - 1
                components.append(1000 * (color & top) // top if top else 0)
                color >>= bits
            return components[2], components[1], components[0]
        if color in self.redefined:
            return to_hls(*self.redefined[color]) if self.uses_hls else self.redefined[color]
        if self.adapt:
            red, green, blue = (round(level * 1000 / 255) for level in xterm_palette()[color])
            return red, green, blue
        return basic_color(color, self.uses_hls)

    def exact_values(self) -> dict[int, RGB]:
        return {color: _in_8_bits(levels) for color, levels in self.redefined.copy().items()}


def _in_8_bits(levels: Triple) -> RGB:
    """Rounding undoes both a rounded and a truncated scaling to 1000."""
    red, green, blue = ((level * 255 + 500) // 1000 for level in levels)
    return RGB((red, green, blue))
