"""From an attribute word to the sequences that draw with it: pair -> colours -> capability."""

from __future__ import annotations

from colorlib.base.lazy_imports import load
from colorlib.base.memo import Memo
from colorlib.cells.tables import CellTables
from colorlib.color import attributes as attrs
from colorlib.color.attributes import A_ALTCHARSET, ATTRIBUTES, FLAGS, PAIR, REVERSING, pair_of
from colorlib.color.fit import Fitter
from colorlib.color.pairs import Colors
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, xterm_palette
from colorlib.color.state import ColorState
from colorlib.color.styles import DECORATION, UNDERLINE_COLOR, color_at, link_of
from colorlib.render.traits import Legibility
from colorlib.terminfo import Entry, known

#: In the order of `sgr`'s parameters and of `ncv`'s bits.
_SGR_CAPABILITIES = ("smso", "smul", "rev", "blink", "dim", "bold", "invis", "prot", "smacs")
_MODE_OF = {each.capability: each.mode for each in ATTRIBUTES}
_SGR_MODES = [_MODE_OF[name] for name in _SGR_CAPABILITIES]
_SGR_MASK = sum(_SGR_MODES) & ~A_ALTCHARSET
#: The modes of the ink of an unknown terminal state.
_UNKNOWN = -1
#: Among an ink's modes: those that `sgr` leaves out are set by their own capabilities. ncurses loses them.
_BEYOND_SGR = 1
_SPECIAL = A_ALTCHARSET | DECORATION
#: Without colour, what differs from the page by this much in some channel is lit. A block shows from the second on.
_LIT = 128
_SHOWS = 24
END_LINK = "\x1b]8;;\x1b\\"
#: `setf` and `setb` number the colours with red and blue swapped.
_SWAPPED = (0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15)


def sgr_parameters(sequence: str) -> str | None:
    """The parameters, if the sequence is one ECMA-48 SGR and nothing else."""
    if sequence[:2] == "\x1b[" and sequence[-1] == "m" and not sequence[2:-1].strip("0123456789;:"):
        return sequence[2:-1] or "0"
    return None


def merge(first: str, second: str) -> str:
    """Both sequences, as one where both are SGR."""
    if first and second and (head := sgr_parameters(first)) and (tail := sgr_parameters(second)):
        return f"\x1b[{head};{tail}m"
    return first + second


class Ink:
    """The escape sequences that make the terminal draw in one attribute.

    `fg` and `bg` set its colours, and are "" for a default one. The others switch to this ink from another.
    Where the modes are the same, `to_fg` is enough if the backgrounds agree, `to_bg` if the foregrounds do, and
    `to_both` always. `from_plain` resets the modes first, and is made when first needed.

    An ink with a link or a coloured underline has those fields above its modes. So its modes differ from
    every other ink's, and the pen only ever reaches or leaves it by a reset.
    """

    __slots__ = (
        *("modes", "fg", "bg", "marks", "link", "erases", "outside", "drawing", "is_solid"),
        *("to_fg", "to_bg", "to_both", "from_plain"),
    )

    def __init__(self, modes: int, fg: str, bg: str, to_fg: str, to_bg: str, to_both: str) -> None:
        self.modes = modes
        self.fg = fg
        self.bg = bg
        self.to_fg = to_fg
        self.to_bg = to_bg
        self.to_both = to_both
        #: `marks` colours the underline, and `link` starts the link.
        self.from_plain = self.marks = self.link = ""
        #: Whether erasing leaves the same cells as spaces do.
        self.erases = False
        #: For line drawing, the ink of the characters that the alternate set lacks.
        self.outside: Ink | None = None
        #: The inks of lines and of blocks, if either differs from that of text.
        self.drawing: tuple[Ink, ...] = ()
        #: Whether its blocks are sent as spaces, since both of their colours look the same.
        self.is_solid = False

    def copy(self) -> Ink:
        ink = Ink(self.modes, self.fg, self.bg, self.to_fg, self.to_bg, self.to_both)
        ink.erases = self.erases
        ink.is_solid = self.is_solid
        ink.drawing = tuple(map(Ink.copy, self.drawing))
        return ink

    def signature(self) -> tuple[object, ...]:
        return self.to_both, self.modes, self.marks, self.link, self.is_solid, *map(Ink.signature, self.drawing)


class Pen:
    """Works out the ink of each tag from the colour state, and knows which ink the terminal is drawing in."""

    def __init__(
        self,
        entry: Entry,
        tables: CellTables,
        colors: ColorState,
        fitter: Fitter,
        no_color: bool,
        legibility: Legibility,
    ) -> None:
        self.tables = tables
        self._entry = entry
        self._colors = colors
        self.fitter = fitter
        self.is_colorless = no_color or (colors.is_adaptive and not fitter.size)
        #: The page's background, and how other backgrounds are kept apart from it: see `papers.py`.
        self.backdrop: Color = DEFAULT
        self.looks: dict[Color, int] = {}
        self._keeps_background = legibility.keep_background
        self._contrast = None
        if legibility.follows_theme:
            load("colorlib.color.contrast")
            from colorlib.color.contrast import MinimumContrast

            self._contrast = MinimumContrast(legibility.min_contrast, legibility.may_brighten, fitter)
        self._uses_scp = entry.has("scp") and not colors.is_adaptive
        #: Where the terminal holds the pairs, styles borrow those that the program has left: colours -> pair.
        self._loans: dict[Colors, int] = {}
        #: The loans that the terminal has yet to be told of, which the owner takes.
        self.new_loans: list[tuple[int, Colors]] = []
        #: Set if inks that were made earlier no longer hold, so that the frame must be painted by a new pen.
        self.is_spent = False
        self.lacks_pairs = False
        self._op, self._smacs, self._rmacs = map(entry.text, ("op", "smacs", "rmacs"))
        self._erases_in_color = entry.flag("bce")
        self._is_ecma = all(sgr_parameters(entry.text(name, 1)) for name in ("setaf", "setab"))
        self._has_39_49 = self._is_ecma and (entry.flag("AX") or self._op == "\x1b[39;49m")
        ncv = max(entry.number("ncv"), 0)
        self._lost_with_color = sum(mode for bit, mode in enumerate(_SGR_MODES) if ncv >> bit & 1)
        self._underlines = known.underline_capabilities(entry)
        # terminfo has no capability for OSC 8, and Hls is tmux's own.
        self.has_links = entry.has("Hls") or known.LINKS in known.features(entry)
        self._drawn_modes = sum(mode for name, mode in _MODE_OF.items() if name in _SGR_CAPABILITIES or entry.has(name))
        if self._underlines.has("Smulx"):
            self._drawn_modes |= attrs.UNDERLINE_SHAPE
        if entry.number("xmc") > 0:
            # Such a terminal spends a cell on each change of attribute, which would shift the text.
            self._drawn_modes = 0
        self._mode_sequences = Memo[tuple[int, bool], str](lambda key: self._mode_sequence(*key))
        self._left_out = Memo[int, list[str]](self._left_out_of_sgr)
        self._foregrounds = Memo[int, str](lambda index: self._color_sequence(index, "setaf", "setf"))
        self._backgrounds = Memo[int, str](lambda index: self._color_sequence(index, "setab", "setb"))
        self._rgb_forms = Memo[str, str](self._rgb_form)
        #: Tag -> its ink, for every tag on the screen. `keep` bounds it.
        self.inks = Memo[str, Ink](self._ink_of, 1 << 30)
        #: The program's pairs -> the colours that their inks were made from, and the tags of those inks.
        self._pairs: dict[int, tuple[Colors, str]] = {}
        #: Attributes that the terminal shows alike share an ink.
        self._fitted = Memo[tuple[int, tuple[Colors, Colors]], Ink](self._fitted_ink, 512)
        #: The terminal's own ink, with no attributes and no colours.
        self.plain = Ink(0, "", "", self._op, self._op, self._op)
        self.unknown = Ink(_UNKNOWN, "?", "?", "", "", "")
        #: Pixels leave no modes on, and any colours.
        self.after_pixels = Ink(0, "?", "?", "", "", "")
        self.current = self.unknown

    def _ink_of(self, tag: str) -> Ink:
        attr = self.tables.attributes.meanings[ord(tag)]
        if attr & PAIR:
            pair = pair_of(attr & PAIR)
            made_from, tags = self._pairs.get(pair) or (self._colors.drawn_pair(pair), "")
            self._pairs[pair] = made_from, tags + tag
        return self._special_ink(attr) if attr & _SPECIAL else self._make_ink(attr)

    def _special_ink(self, attr: int) -> Ink:
        """One for line drawing, or with a decoration. It is a copy, since other tags may share the usual one."""
        ink = self._make_ink(attr).copy()
        if attr & A_ALTCHARSET:
            ink.outside = self._special_ink(attr & ~A_ALTCHARSET)
            for kind, each in enumerate(ink.drawing):
                each.outside = ink.outside.drawing[kind]
        for each in (ink, *ink.drawing):
            self._decorate(each, attr)
        return ink

    def _decorate(self, ink: Ink, attr: int) -> None:
        color = color_at(attr, UNDERLINE_COLOR)
        link = link_of(attr)
        if color is not None and color != DEFAULT and not self.is_colorless and self._underlines.has("Setulc"):
            exact = color if isinstance(color, RGB) else xterm_palette()[color]
            ink.marks = self._underlines.text("Setulc", int.from_bytes(bytes(exact), "big"))
        if link and self.has_links:
            # The terminal's state may become unknown while it is open.
            ink.link = self.unknown.link = f"\x1b]8;;{link}\x1b\\"
        if ink.marks or ink.link:
            ink.modes |= attr & DECORATION
            ink.erases = False

    def _make_ink(self, attr: int) -> Ink:
        modes = attr & self._drawn_modes
        fg, bg = colors = self._colors.drawn(attr)
        if modes & _SGR_MASK and (attr & FLAGS or self._colors.is_adaptive) and self._left_out[modes & _SGR_MASK]:
            modes |= _BEYOND_SGR
        if self.is_colorless:
            return self._colorless_ink(attr, modes & ~REVERSING, colors)
        if self._keeps_background and self._contrast:
            modes, fg, bg = self._contrast.without_black(modes, fg, bg)
        if self.looks and (moved := self.looks.get(self.paper_of(attr))) is not None:
            return self._moved_ink(modes & ~self._lost_by(attr), colors[attr & REVERSING != 0], moved)
        if modes & self._lost_with_color and (attr & attrs.A_COLOR or DEFAULT not in colors):
            if modes & self._lost_with_color & attrs.A_REVERSE:
                fg, bg = bg, fg
            modes &= ~self._lost_by(attr)
        if self._uses_scp and (own := self._terminals_pair(attr, colors)):
            return self._pairs_ink(modes, own)
        if type(bg) is int and type(fg) is int and not self._colors.is_adaptive:
            return self._mix(modes, fg, bg)
        return self._fitted[modes, self.fitter.fit(fg, bg, modes & REVERSING != 0)]

    def _moved_ink(self, modes: int, text: Color, paper: int) -> Ink:
        readable = self.fitter.readable_on(text, paper)
        shown = (paper, readable) if modes & REVERSING else (readable, paper)
        return self._fitted[modes, (shown, shown)]

    def _pairs_ink(self, modes: int, pair: int) -> Ink:
        sequence = self._entry.text("scp", pair)
        ink = Ink(modes, sequence, sequence, sequence, sequence, sequence)
        ink.erases = not modes and self._erases_in_color
        return ink

    def paper_of(self, attr: int) -> Color:
        """The colour behind its text. Under reverse, the default one is `FOREGROUND`."""
        fg, bg = self._colors.drawn(attr)
        modes = attr
        if self._keeps_background and self._contrast:
            modes, fg, bg = self._contrast.without_black(attr, fg, bg)
        return (FOREGROUND if fg == DEFAULT else fg) if modes & REVERSING else bg

    def value_of(self, paper: Color) -> RGB:
        return self.fitter.value(paper, BACKGROUND)

    def _spread(self, first: Color, second: Color) -> int:
        return max(abs(one - other) for one, other in zip(self.value_of(first), self.value_of(second), strict=True))

    def is_lit(self, paper: Color) -> bool:
        """Whether it is plainly not the page's colour, even to one who sees only light and dark."""
        return self._spread(paper, self.backdrop) >= _LIT

    def _colorless_ink(self, attr: int, modes: int, colors: Colors) -> Ink:
        """A highlight has its look. Of the rest, what is far from the page's colour is lit."""
        paper = self.paper_of(attr)
        if paper in self.looks:
            return self._mix(modes | self.looks[paper] & self._drawn_modes, DEFAULT, DEFAULT)
        reverse = attrs.A_REVERSE if self.is_lit(paper) else 0
        ink = self._mix(modes | reverse, DEFAULT, DEFAULT)
        front = self.paper_of(attr & ~REVERSING if attr & REVERSING else attr | attrs.A_REVERSE)
        if self.is_lit(front) == bool(reverse):
            is_faint = not reverse and self._spread(front, paper) >= _SHOWS
            block = self._mix(modes | (attrs.A_DIM if is_faint else reverse), DEFAULT, DEFAULT)
            block.is_solid = not is_faint
            ink.drawing = ink.copy(), block
        return ink

    def _lost_by(self, attr: int) -> int:
        """The modes that the entry cannot draw together with colour."""
        return self._lost_with_color & ~attrs.A_DIM if attr & attrs.FADED else self._lost_with_color

    def _fitted_ink(self, key: tuple[int, tuple[Colors, Colors]]) -> Ink:
        modes, (text_colors, picture_colors) = key
        text = modes, *text_colors
        if self._contrast:
            text = self._contrast.adjust(*text)
        ink = self._mix(*text)
        if not text == (modes, *text_colors) == (modes, *picture_colors):
            # Lines must still be seen, but need no contrast for reading.
            ink.drawing = self._mix(modes, *text_colors), self._mix(modes, *picture_colors)
        return ink

    def _terminals_pair(self, attr: int, colors: Colors) -> int:
        """What `scp` is to select, or 0."""
        state = self._colors
        if not (attr & FLAGS and state.COLORS):
            return pair_of(attr) if pair_of(attr) < state.pair_limit else 0
        colors = self.fitter.fit(*colors, False)[0]
        if colors not in self._loans:
            taken = {*self._loans.values(), *state.pairs.allocated}
            free = next((pair for pair in range(state.COLOR_PAIRS - 1, 0, -1) if pair not in taken), 0)
            if not free:
                self.lacks_pairs = True
                return 0
            self._loans[colors] = free
            self.new_loans.append((free, colors))
        return self._loans[colors]

    def _mix(self, modes: int, fg_color: Color, bg_color: Color) -> Ink:
        fg = self._foregrounds[fg_color] if type(fg_color) is int else self._rgb_forms["setaf"] % fg_color
        bg = self._backgrounds[bg_color] if type(bg_color) is int else self._rgb_forms["setab"] % bg_color
        if self._has_39_49:
            to_fg = fg or "\x1b[39m"
            to_bg = bg or "\x1b[49m"
            ink = Ink(modes, fg, bg, to_fg, to_bg, f"{to_fg[:-1]};{to_bg[2:]}")
        else:
            both = merge(fg, bg) if fg and bg else merge(self._op, fg + bg)
            if self._is_ecma:
                ink = Ink(modes, fg, bg, fg or both, bg or both, both)
            else:
                # On other terminals, setting one colour may disturb the other.
                ink = Ink(modes, fg, bg, both, both, both)
        ink.erases = not modes and (self._erases_in_color or not (fg or bg))
        return ink

    def colors_sequence(self, fg: Color, bg: Color) -> str:
        return self._mix(0, fg, bg).to_both

    def _color_sequence(self, color: int, ansi: str, legacy: str) -> str:
        if color == DEFAULT:
            return ""
        if self._entry.has(ansi):
            return self._entry.text(ansi, color)
        return self._entry.text(legacy, _SWAPPED[color] if color < 16 else color)

    def _rgb_form(self, capability: str) -> str:
        """A format for 24-bit colour. A direct entry's own string reads the darkest blues as indexes."""
        layer = ("setaf", "setab").index(capability)
        packed, separate = (names[layer] for names in known.EXACT_CAPABILITIES)
        number = 101 << 16 | 102 << 8 | 103
        text = self._entry.text
        for sample in (text(capability, number), text(separate, 101, 102, 103), text(packed, number)):
            if all(sample.count(channel) == 1 for channel in ("101", "102", "103")):
                return sample.replace("%", "%%").replace("101", "%d").replace("102", "%d").replace("103", "%d")
        return "\x1b[38;2;%d;%d;%dm" if capability == "setaf" else "\x1b[48;2;%d;%d;%dm"

    def _sgr(self, modes: int) -> str:
        return self._entry.text("sgr", *(int(bool(modes & mode)) for mode in _SGR_MODES))

    def _left_out_of_sgr(self, modes: int) -> list[str]:
        """The sequences of those modes that the entry has, and its `sgr` ignores."""
        names = [name for name in _SGR_CAPABILITIES if modes & _MODE_OF[name] and self._entry.has(name)]
        return [self._entry.text(name) for name in names if self._sgr(_MODE_OF[name]) == self._sgr(0)]

    def _mode_sequence(self, modes: int, was_plain: bool) -> str:
        """Reset, then set these modes. `was_plain` says that the alternate set is known to be off."""
        entry = self._entry
        is_alternate = modes & A_ALTCHARSET
        if entry.has("sgr") and (modes or not entry.has("sgr0")):
            sequence = self._sgr(modes)
            singles = [self._smacs] if is_alternate and self._smacs not in sequence else []
            singles += self._left_out[modes & _SGR_MASK] if modes & _BEYOND_SGR else ()
        else:
            sequence = entry.text("sgr0") or entry.text("rmso") + entry.text("rmul")
            singles = [entry.text(name) for name in _SGR_CAPABILITIES if modes & _MODE_OF[name]]
        if not is_alternate:
            sequence = self._outside_alternate_set(sequence, was_plain)
        singles += [entry.text(name) for name, mode in _MODE_OF.items() if modes & mode and mode not in _SGR_MODES]
        if (shape := attrs.underline_number(modes)) > 1:
            singles.append(self._underlines.text("Smulx", shape))
        for single in singles:
            sequence = merge(sequence, single)
        return sequence

    def _outside_alternate_set(self, sequence: str, was_plain: bool) -> str:
        if not was_plain:
            return sequence if self._rmacs in sequence else self._rmacs + sequence
        shorter = sequence.replace(self._rmacs, "")
        return shorter if shorter and sgr_parameters(shorter) else sequence

    def change(self, old: Ink, new: Ink) -> str:
        """The sequence that takes the terminal from one ink to another."""
        if old.modes == new.modes:
            if old.bg == new.bg:
                return "" if old.fg == new.fg else new.to_fg
            return new.to_bg if old.fg == new.fg else new.to_both
        if old.modes ^ new.modes == A_ALTCHARSET and self._smacs and self._rmacs:
            switch = self._smacs if new.modes & A_ALTCHARSET else self._rmacs
            return switch if (old.fg, old.bg) == (new.fg, new.bg) else switch + new.to_both
        if old.link or old.modes & A_ALTCHARSET:
            reset = self._reset_to(new, not old.modes & A_ALTCHARSET)
            return END_LINK + reset if old.link else reset
        if not new.from_plain:
            new.from_plain = self._reset_to(new, True)
        return new.from_plain

    def _reset_to(self, ink: Ink, was_plain: bool) -> str:
        modes = self._mode_sequences[ink.modes & (attrs.MODES | _BEYOND_SGR), was_plain] + ink.marks + ink.link
        if self._is_ecma and not self._uses_scp:
            return merge(modes, merge(ink.fg, ink.bg))
        return modes + ink.to_both if self._colors.COLORS and not self.is_colorless else modes

    def take(self, ink: Ink) -> str:
        """Make an ink the current one."""
        old = self.current
        self.current = ink
        return "" if old is ink else self.change(old, ink)

    def recolor(self, is_everything: bool) -> set[str]:
        """Make the inks of redefined pairs anew, or all inks. Returns the tags that are now drawn otherwise."""
        inks = self.inks
        state = self._colors
        self.is_spent |= any(pair in state.pairs.allocated for pair in self._loans.values())
        if is_everything:
            self._pairs = {}
            stale = "".join(inks)
        else:
            changed = [pair for pair, (colors, _) in self._pairs.items() if colors != state.drawn_pair(pair)]
            stale = "".join([self._pairs.pop(pair)[1] for pair in changed])
        recolored = set()
        for tag in set(stale):
            old = inks.pop(tag, None)
            if old and old.signature() != inks[tag].signature():
                recolored.add(tag)
        return recolored

    def keep(self, tags: set[str]) -> None:
        """Forget the inks of all other tags."""
        for tag in self.inks.keys() - tags:
            del self.inks[tag]
        self._pairs = {
            pair: (colors, kept)
            for pair, (colors, had) in self._pairs.items()
            if (kept := "".join(tags.intersection(had)))
        }
