"""The text and sequences that draw a span of cells, wherever it stands. They are cached, since most spans recur."""

from codecs import utf_16_le_encode
from itertools import groupby

from colorlib.base.lazy_imports import load
from colorlib.base.memo import Memo
from colorlib.cells.cell import has_pixels, split
from colorlib.cells.drawing import kind_of
from colorlib.cells.frozen import plain_text
from colorlib.cells.widths import is_wide
from colorlib.render.linedrawing import line_drawing
from colorlib.render.pen import Ink, Pen
from colorlib.terminfo import Entry

#: The ink that it starts in, what to send, the ink that it leaves, and how far it moves the cursor.
EncodedSpan = tuple[Ink, str, Ink, int]

#: Fewer spaces than these are cheaper to send than to erase and step over.
BLANKS = " " * 10
#: The same for erasing to the edge.
_FEW = 4
#: About how many bytes may be kept, and what an entry costs besides its text.
_BUDGET = 600_000
_ENTRY = 250


class SpanEncoder:
    """Turns the codes and tags of a span into what the terminal is sent, and remembers the result."""

    def __init__(self, entry: Entry, pen: Pen, encoding: str, no_utf8_acs: str | None, adapt: bool) -> None:
        #: The bytes of cells -> how they are drawn: where other text follows, and where only their last blank does.
        self.known: tuple[dict[bytes, EncodedSpan], ...] = ({}, {})
        self._spent = 0
        self._pen = pen
        self._encoding = encoding
        self._adapt = adapt
        self._lines = line_drawing(entry, encoding == "utf-8", no_utf8_acs)
        #: The selectors that the terminal's alternate set has, and a table of what is sent for each.
        self._selectors = "".join([char for char, (_, is_alternate) in self._lines.items() if is_alternate])
        self._alternate_set = {ord(char): self._lines[char][0] for char in self._selectors}
        self._erase = entry.counted("ech")
        self._erase_line = entry.text("el")
        self._step = entry.counted("cuf")
        self._can_erase = entry.has("ech", "cuf")
        self._encodable = Memo(self._encodable_form)

    def forget(self) -> None:
        self.known = ({}, {})
        self._spent = 0
        self._encodable.clear()

    def encode_cells(self, data: bytes, blanks_follow: bool) -> EncodedSpan | None:
        """None unless they are plain characters and whole wide ones."""
        codes, tags = split(data)
        if not codes.isascii():
            if (text := plain_text(data)) is None:
                return self._encode_with_pixels(data, blanks_follow) if has_pixels(data) else None
            codes = text
        used = max(len(codes.rstrip(" ")), len(tags.rstrip(tags[-1]))) if blanks_follow else len(codes)
        if len(codes) - used >= _FEW and self._erase_line and (eraser := self._pen.inks[tags[-1]]).erases:
            first, body, last, reach = self.encode(codes[:used], tags[:used]) if used else (eraser, "", eraser, 0)
            body += self._step(used - reach) if reach < used else ""
            encoded = first, body + self._pen.change(last, eraser) + self._erase_line, eraser, used
        else:
            encoded = self.encode(codes, tags)
        self._spent += _ENTRY + len(data) + len(encoded[1])
        if self._spent > _BUDGET:
            self.forget()
        self.known[blanks_follow][data] = encoded
        return encoded

    def _encode_with_pixels(self, data: bytes, blanks_follow: bool) -> EncodedSpan | None:
        pen = self._pen
        parts: list[str] = []
        first = current = pen.plain
        reach = 0
        stretches = list(load("colorlib.cells.pixels").stretches(data))
        for start, end, kind, cells in stretches:
            span: EncodedSpan | None
            if kind:
                span = pen.plain, load("colorlib.render.pixels").encode(pen, kind, cells), pen.after_pixels, end - start
            elif (span := self.encode_cells(cells, blanks_follow and end == stretches[-1][1])) is None:
                return None
            if start:
                parts += self._step(start - reach) if reach < start else "", pen.change(current, span[0])
            else:
                first = span[0]
            parts.append(span[1])
            current = span[2]
            reach = start + span[3]
        return first, "".join(parts), current, reach

    def encode(self, codes: str, tags: str) -> EncodedSpan:
        pen = self._pen
        reach = len(codes)
        inks = pen.inks
        parts: list[str] = []
        first: Ink | None = None
        current = first
        is_text = codes.isascii() or self._are_characters(codes)
        has_blanks = self._can_erase and BLANKS in codes
        start = 0
        size = reach
        while tags:
            tag = tags[0]
            tags = tags.lstrip(tag)
            end = size - len(tags)
            text = codes[start:end]
            ink = inks[tag]
            start = end
            if not is_text:
                text = text.translate(self._encodable)
            if ink.drawing or ink.outside:
                *earlier, (text, ink) = self._by_ink(text, ink)
                for piece, own in earlier:
                    parts += pen.change(current or own, own), piece
                    first = first or own
                    current = own
            if current is None:
                first = ink
            elif ink.modes != current.modes:
                parts.append(pen.change(current, ink))
            # The hottest loop of all, so the usual cases of `Pen.change` are written out.
            elif ink.bg != current.bg:
                parts.append(ink.to_bg if ink.fg == current.fg else ink.to_both)
            elif ink.fg != current.fg:
                parts.append(ink.to_fg)
            current = ink
            if has_blanks and ink.erases and BLANKS in text:
                text, unmoved = self._erase_blanks(text, not tags)
                reach -= unmoved
            parts.append(text)
        assert first and current
        return first, "".join(parts).replace("\0", ""), current, reach

    def _are_characters(self, codes: str) -> bool:
        """Whether each code can be sent as the character that it is."""
        return self._encoding == "utf-8" and len(utf_16_le_encode(codes)[0]) == 2 * len(codes)

    def _by_ink(self, text: str, ink: Ink) -> list[tuple[str, Ink]]:
        """Lines and blocks may have inks of their own, and so may what the alternate set lacks."""
        if not ink.outside and (len(text) == 1 or text.isascii()):
            ink = self._ink_for(text, ink)
            return [(" " if ink.is_solid else text, ink)]
        if not ink.drawing and not text.strip(self._selectors):
            return [(text.translate(self._alternate_set), ink)]
        lines = self._lines if ink.outside else {}
        pieces = []
        for own, group in groupby(text, lambda char: self._ink_for(char, ink)):
            pieces.append(("".join([" " if own.is_solid else lines.get(char, char)[0] for char in group]), own))
        return pieces

    def _ink_for(self, char: str, ink: Ink) -> Ink:
        if ink.drawing and (kind := kind_of(char, bool(ink.outside))):
            ink = ink.drawing[kind - 1]
        if ink.outside:
            _, is_in_alternate_set = self._lines.get(char, (char, False))
            if not is_in_alternate_set:
                return ink.outside
        return ink

    def _erase_blanks(self, text: str, is_last: bool) -> tuple[str, int]:
        """The text with long runs of spaces erased and stepped over, and the length of one left unstepped."""
        parts: list[str] = []
        while (at := text.find(BLANKS)) >= 0:
            rest = text[at:].lstrip(" ")
            count = len(text) - at - len(rest)
            parts += text[:at], self._erase(count)
            if is_last and not rest:
                return "".join(parts), count
            parts.append(self._step(count))
            text = rest
        return "".join(parts) + text, 0

    def _encodable_form(self, code: int) -> str:
        """A cell's text without the marks that the encoding lacks, or spaces if it lacks the character."""
        cluster = self._pen.tables.cluster_in(code)
        if cluster and not cluster[0].encode(self._encoding, "ignore"):
            if self._adapt:
                return "? " if is_wide(cluster) else "?"
            # As ncurses does, send U+00A0 to U+00FF as its one byte.
            if 0xA0 <= code <= 0xFF:
                return bytes((code,)).decode("ascii", "surrogateescape")
            return "  " if is_wide(cluster) else " "
        return cluster.encode(self._encoding, "ignore").decode(self._encoding)
