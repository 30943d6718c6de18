"""The rows that the terminal shows, and how one of them is brought up to date."""

from __future__ import annotations

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import SIZE, Cells, blanked, letters, repeated, split, to_bytes
from colorlib.cells.counting import Counting
from colorlib.render.diff import changed_spans
from colorlib.render.painter import Painter
from colorlib.render.wide_chars import NUMBERED, TAIL, displayable, has_whole_characters, kinds_of, whole_characters

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.render.zones import Zones

#: A shown cell that is not known. It equals no real one, so it is sent again.
UNKNOWN = 0
#: Fewer blank cells than this are sent as spaces, and fewer changed cells without a search for unchanged ones.
_FEW = 4
#: The arguments of `Painter.paint` after the position: spans, codes and tags.
Painting = tuple[list[tuple[int, int]], str, str]


class ShownRows:
    """A copy of the cells that the terminal shows, against which each new row is compared."""

    def __init__(self, painter: Painter, counting: Counting) -> None:
        self.grid = painter.tables.new_grid(0, 0, UNKNOWN)
        self._painter = painter
        self._counting = counting if painter.is_modern else Counting(None, True, True)
        self._zones: Zones | None = None
        #: Rows that may not show cell for cell what was staged, so that a change can shift any of it.
        self.irregular: set[int] = set()
        #: (the blank cell, a row) -> how it was painted after the last clearing, if one call did that.
        self._paintings: dict[tuple[int, bytes], Painting | None] = {}

    def forget_paintings(self) -> None:
        self._zones = None
        self._paintings = {}

    def blank(self, top: int, end: int, cell: int) -> None:
        self.grid.lines[top:end] = map(Cells.__copy__, [repeated(cell, self._painter.cols)] * (end - top))

    def scroll(self, top: int, bottom: int, count: int, cell: int) -> None:
        """Move rows up by `count`, or down if it is negative. Those that come in are filled with `cell`."""
        lines = self.grid.lines[top : bottom + 1]
        self.grid.lines[top : bottom + 1] = lines[count:] + lines[:count]
        self.irregular |= {y - count for y in self.irregular if top <= y - count <= bottom}
        if count > 0:
            self.blank(bottom + 1 - count, bottom + 1, cell)
        else:
            self.blank(top, top - count, cell)

    def forget_span(self, y: int, start: int, end: int) -> None:
        line = self.grid.lines[y]
        if y in self.irregular:
            start = 0
            end = len(line)
        line[start:end] = repeated(UNKNOWN, end - start)

    def forget(self, y: int, tags: set[str]) -> bool:
        """Take the row's cells of these tags as unknown. False if it has none."""
        line = self.grid.lines[y]
        cols = len(line)
        _, rest = split(to_bytes(line))
        if tags.isdisjoint(rest):
            return False
        if y in self.irregular:
            self.forget_span(y, 0, cols)
            return True
        # Neighbouring runs of these tags are stored together. This is where the present stretch of them starts.
        start = None
        while rest:
            x = cols - len(rest)
            if rest[0] not in tags and start is not None:
                line[start:x] = repeated(UNKNOWN, x - start)
                start = None
            elif rest[0] in tags and start is None:
                start = x
            rest = rest.lstrip(rest[0])
        if start is not None:
            line[start:] = repeated(UNKNOWN, cols - start)
        return True

    def repaint(self, lines: list[Cells], blank: int) -> None:
        """Show every row on a terminal that has just been filled with `blank`.

        Many programs clear the screen for each frame, and then draw most of the same rows again.
        """
        known = self._paintings
        self._paintings = {}
        self.irregular.clear()
        self.grid.lines = []
        self.blank(0, len(lines), blank)
        blanks = repeated(blank, self._painter.cols)
        for y, line in enumerate(lines):
            if line == blanks:
                continue
            cells = line[:]
            key = (blank, to_bytes(cells))
            # The last row ends in a corner that needs care.
            painting = known.get(key) if y + 1 < len(lines) else None
            if painting:
                self._painter.paint(y, 0, *painting)
                self.grid.lines[y] = cells
            else:
                painting = self.update(y, 0, len(cells), cells)
            self._paintings[key] = painting

    def update(self, y: int, start: int, end: int, line: Cells, is_flat: bool = False) -> Painting | None:
        """Show a row, which differs from the one shown at most between two columns.

        Returns what was painted, if nothing else had to be done. `is_flat` is for `_update_irregular`.
        """
        if y in self.irregular and not is_flat:
            self._update_irregular(y, line)
            return None
        shown = self.grid.lines[y]
        painter = self._painter
        # A copy, since another thread may be staging meanwhile.
        cells = line[start:end]
        new = to_bytes(cells)
        old = to_bytes(shown[start:end])
        if new == old:
            return None
        codes, tags = split(new)
        is_plain = codes.isascii() or new[2::SIZE] == bytes(len(codes))
        kinds = b"" if is_plain else kinds_of(new)
        if kinds and not is_flat and not has_whole_characters(kinds):
            self._update_irregular(y, line)
            return None

        # How many of the cells are painted. The rest are blank up to the edge, and are erased.
        count = end - start
        if count >= _FEW and codes[-1] == " " and (end == painter.cols or line[end - 1 : -1] == line[end:]):
            # A quick guess at where the blank tail starts, which is then checked.
            used = tags.find(tags[-1], len(codes[:-1].rstrip()))
            if not new.endswith(new[used * SIZE : -SIZE]):
                used = max(len(codes.rstrip(" ")), len(tags.rstrip(tags[-1])))
            if count - used >= _FEW and painter.can_erase_line(tags[-1]):
                count = used

        if count >= _FEW:
            spans = changed_spans(old, new, count)
        else:
            spans = [(0, count)] if count else []
            if painter.y == y and 0 < start - painter.x < _FEW and count == end - start and not (kinds or is_flat):
                self._retype_up_to(start, tags[0])
        if kinds:
            spans = whole_characters(spans, kinds)
        painting = None
        if y == painter.rows - 1 and end == painter.cols:
            spans = [(start + left, start + right) for left, right in spans]
            painter.paint_with_care(y, 0, spans, *split(to_bytes(line)))
        else:
            text = letters(new) if kinds else codes
            painter.paint(y, start, spans, text, tags)
            painting = (spans, text, tags)
        if start + count < end and old[count * SIZE :] != new[count * SIZE :]:
            painter.erase_line(y, start + count, tags[-1])
            painting = None
        shown[start:end] = cells
        return painting

    def _update_irregular(self, y: int, line: Cells) -> None:
        """Show a row with doubtful cells, or with halves of wide characters. Its zones are blanked, and then drawn."""
        shown = self.grid.lines[y]
        staged = line[:]
        cells = displayable(self._painter.tables, staged)
        new = to_bytes(cells)
        old = to_bytes(shown)
        kinds = kinds_of(new)
        codes, tags = split(new)
        if cells == staged and NUMBERED not in kinds:
            self.irregular.discard(y)
        else:
            self.irregular.add(y)
        spans = changed_spans(old, new, len(cells))
        if not spans:
            return
        zones = self._zone_finder().find(codes) if NUMBERED in kinds else []
        old_zones = self._zone_finder().find(split(old)[0]) if NUMBERED in kinds_of(old) else []
        kept = {zone.key() for zone in zones} & {zone.key() for zone in old_zones}
        spans += [(zone.start, zone.end) for zone in zones + old_zones if zone.key() not in kept]
        start = min(spans)[0]
        end = max(last for _, last in spans)
        # Take in every zone and every wide character that the ends would cut.
        whole = [(zone.start, zone.end) for zone in zones + old_zones]
        whole += [(x - 1, x + 1) for x, kind in enumerate(kinds) if kind == TAIL] if TAIL in kinds else []
        for first, last in sorted(whole):
            end = last if first < end < last else end
        for first, last in sorted(whole, key=lambda span: -span[1]):
            start = first if first < start < last else start

        flat = cells[:]
        zones = [zone for zone in zones if start <= zone.start < end]
        for zone in zones:
            flat[zone.start : zone.end] = Cells(flat.typecode, map(blanked, cells[zone.start : zone.end]))
        for zone in old_zones:
            if start <= zone.start < end:
                shown[zone.start : zone.end] = repeated(UNKNOWN, zone.end - zone.start)
        self.update(y, start, end, flat, is_flat=True)
        for zone in zones:
            self._zone_finder().draw(y, zone, tags, len(cells))
        shown[start:end] = cells[start:end]

    def _zone_finder(self) -> Zones:
        if self._zones is None:
            load("colorlib.render.zones")
            from colorlib.render.zones import Zones

            self._zones = Zones(self._painter, self._counting)
        return self._zones

    def put_cursor(self, y: int, x: int) -> bool:
        """False if a move will do."""
        data = to_bytes(self.grid.lines[y])
        return NUMBERED in kinds_of(data) and self._zone_finder().put_cursor(y, x, *split(data))

    def _retype_up_to(self, x: int, tag: str) -> None:
        """Sending the few cells between the cursor and a change again costs less than a move."""
        painter = self._painter
        codes, tags = split(to_bytes(self.grid.lines[painter.y][painter.x : x]))
        if codes.isascii() and codes.isprintable() and not tags.strip(tag):
            painter.paint(painter.y, painter.x, [(0, len(codes))], codes, tags)
