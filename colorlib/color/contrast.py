"""`min_contrast`: the least change of a text's colour that reaches a contrast ratio."""

from __future__ import annotations

from bisect import bisect_left
from colorsys import hls_to_rgb, rgb_to_hls

from colorlib.base.memo import Memo
from colorlib.color import attributes
from colorlib.color.fit import Fitter
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, xterm_palette
from colorlib.color.wcag import contrast_ratio

#: The share of the foreground in dim text.
DIM = 0.6
_STEPS = 256


def blend(fg: RGB, bg: RGB, share: float) -> RGB:
    red, green, blue = (round(front * share + back * (1 - share)) for front, back in zip(fg, bg, strict=True))
    return RGB((red, green, blue))


class MinimumContrast:
    """Moves the colour of text that is too faint on one terminal."""

    def __init__(self, minimum: float, fitter: Fitter) -> None:
        """Colours of which the terminal has said nothing are taken to be xterm's."""
        self._minimum = minimum
        self._fitter = fitter
        self._values = {**dict(enumerate(xterm_palette(88 if fitter.size == 88 else 256))), **fitter.own_values}
        self._moved = Memo[tuple[RGB, RGB], Color](lambda colors: self._move(*colors))

    def _value(self, color: Color, default: int) -> RGB | None:
        return color if isinstance(color, RGB) else self._values.get(default if color == DEFAULT else color)

    def adjust(self, modes: int, fg: Color, bg: Color) -> tuple[int, Color, Color]:
        """The modes and colours in which to draw text, given those that the terminal would show."""
        text = self._value(fg, FOREGROUND)
        paper = self._value(bg, BACKGROUND)
        is_reversed = modes & attributes.REVERSING
        if is_reversed:
            text, paper = paper, text
        if text is None or paper is None or modes & attributes.A_INVIS:
            return modes, fg, bg
        seen = blend(text, paper, DIM) if modes & attributes.A_DIM else text
        if contrast_ratio(seen, paper) >= self._minimum:
            return modes, fg, bg
        moved = self._moved[seen, paper]
        modes &= ~attributes.A_DIM
        return (modes, fg, moved) if is_reversed else (modes, moved, bg)

    def _move(self, text: RGB, paper: RGB) -> Color:
        """Lighter or darker, whichever is the shorter way. If neither gets there, as far as either does."""
        hue, lightness, saturation = rgb_to_hls(*(level / 255 for level in text))

        def shade(step: int, end: int) -> RGB:
            levels = hls_to_rgb(hue, lightness + (end - lightness) * step / _STEPS, saturation)
            red, green, blue = (round(255 * level) for level in levels)
            return RGB((red, green, blue))

        def lack(color: Color) -> float:
            return max(self._minimum - contrast_ratio(self._value(color, FOREGROUND) or paper, paper), 0)

        ways = []
        for end in (0, 1):
            first = bisect_left(range(_STEPS), True, key=lambda step: not lack(shade(step, end)))
            # The terminal's nearest colour may fall short, and then the way goes on.
            for step in range(first, _STEPS + 1):
                if not lack(color := self._fitter.alone(shade(step, end))):
                    break
            ways.append((lack(color), abs(end - lightness) * step, end, color))
        return min(ways)[-1]
