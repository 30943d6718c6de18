"""`min_contrast` and `keep_background`: the least change of a text's colour that reaches a contrast ratio."""

from bisect import bisect_left
from colorsys import hls_to_rgb, rgb_to_hls

from colorlib.base.memo import Memo
from colorlib.color import attributes
from colorlib.color.fit import Fitter
from colorlib.color.perception import contrast_ratio
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, xterm_palette

#: The share of the foreground in dim text.
DIM = 0.6
_STEPS = 256
#: Without `min_contrast`, the contrast of text on a background that was kept.
_ON_KEPT_BACKGROUND = 3
_BLACKS = (0, 16, (0, 0, 0))
_WHITES = (7, 15, 231, (255, 255, 255))


def blend(fg: RGB, bg: RGB, share: float) -> RGB:
    red, green, blue = (round(front * share + back * (1 - share)) for front, back in zip(fg, bg, strict=True))
    return RGB((red, green, blue))


def brightened(color: Color) -> Color:
    """The colour of bold text on a terminal that draws it bright."""
    return color + 8 if isinstance(color, int) and 0 <= color < 8 else color


class MinimumContrast:
    """Moves the colour of text that is too faint on one terminal.

    Where the terminal may draw bold bright, bold text must reach the ratio either way.
    """

    def __init__(self, minimum: float | None, may_brighten: bool, fitter: Fitter) -> None:
        """Without a minimum, only text on the default background is moved.

        Colours of which the terminal has said nothing are taken to be xterm's.
        """
        self._minimum = minimum or _ON_KEPT_BACKGROUND
        self._is_for_all_text = bool(minimum)
        self._may_brighten = may_brighten
        self._fitter = fitter
        self._values = {**dict(enumerate(xterm_palette(88 if fitter.size == 88 else 256))), **fitter.own_values}
        self._moved = Memo[tuple[RGB, tuple[RGB, ...], bool], Color](lambda key: self._move(*key))

    def without_black(self, modes: int, fg: Color, bg: Color) -> tuple[int, Color, Color]:
        """A black background as the terminal's own, and white text on it too."""

        def is_among(color: Color, colors: tuple[object, ...]) -> bool:
            return (self._fitter.redefined.get(color, color) if isinstance(color, int) else color) in colors

        if modes & attributes.REVERSING and is_among(fg, _BLACKS) and bg != DEFAULT:
            modes, fg, bg = modes & ~attributes.REVERSING, bg, fg
        if not is_among(bg, _BLACKS):
            return modes, fg, bg
        return modes, DEFAULT if is_among(fg, _WHITES) else fg, DEFAULT

    def _value(self, color: Color, default: int) -> RGB | None:
        return color if isinstance(color, RGB) else self._values.get(default if color == DEFAULT else color)

    def _foregrounds(self, color: Color, is_bold: bool) -> tuple[RGB, ...]:
        """Each value in which the terminal may draw a foreground."""
        colors = (color, brightened(color)) if is_bold else (color,)
        return tuple(value for each in colors if (value := self._value(each, FOREGROUND)))

    def adjust(self, modes: int, fg: Color, bg: Color) -> tuple[int, Color, Color]:
        """The modes and colours in which to draw text, given those that the terminal would show."""
        is_bold = self._may_brighten and bool(modes & attributes.A_BOLD)
        fronts = self._foregrounds(fg, is_bold)
        back = self._value(bg, BACKGROUND)
        is_exempt = not self._is_for_all_text and bg != DEFAULT
        if not fronts or back is None or modes & attributes.A_INVIS or is_exempt:
            return modes, fg, bg
        seen = [blend(front, back, DIM) for front in fronts] if modes & attributes.A_DIM else fronts
        if all(contrast_ratio(front, back) >= self._minimum for front in seen):
            return modes, fg, bg
        if not modes & attributes.REVERSING:
            moved = self._moved[seen[0], (back,), is_bold]
            if is_bold and any(contrast_ratio(each, back) < self._minimum for each in self._foregrounds(moved, True)):
                # Of sixteen colours, only black may do, and bold would make that grey.
                return self.adjust(modes & ~attributes.A_BOLD, fg, bg)
            return modes & ~attributes.A_DIM, moved, bg
        if modes & attributes.A_DIM:
            return self.adjust(modes & ~attributes.A_DIM, fg, bg)
        return modes, fg, self._moved[back, fronts, False]

    def _move(self, text: RGB, papers: tuple[RGB, ...], is_bold: bool) -> Color:
        """Lighter or darker, whichever is the shorter way. If neither gets there, as far as either does."""
        hue, lightness, saturation = rgb_to_hls(*(level / 255 for level in text))

        def shade(step: int, end: int) -> RGB:
            levels = hls_to_rgb(hue, lightness + (end - lightness) * step / _STEPS, saturation)
            red, green, blue = (round(255 * level) for level in levels)
            return RGB((red, green, blue))

        def lack(color: Color) -> float:
            ratios = [contrast_ratio(front, paper) for front in self._foregrounds(color, is_bold) for paper in papers]
            return max(self._minimum - min(ratios, default=1), 0)

        ways = []
        for end in (0, 1):
            first = bisect_left(range(_STEPS), True, key=lambda step: not lack(shade(step, end))) if lack(text) else 0
            # The terminal's nearest colour may fall short, and then the way goes on.
            for step in range(first, _STEPS + 1):
                if not lack(color := self._fitter.alone(shade(step, end))):
                    break
            ways.append((lack(color), abs(end - lightness) * step, end, color))
        return min(ways)[-1]
