"""The rows that the terminal shows, and how one of them is brought up to date."""

from __future__ import annotations

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import KIND_BYTE, SIZE, Cells, blanked, from_bytes, repeated, split, to_bytes
from colorlib.cells.counting import Counting
from colorlib.cells.grid import FrozenGrid
from colorlib.render.diff import changed_stretch
from colorlib.render.painter import Painter
from colorlib.render.spans import EncodedSpan
from colorlib.render.wide_chars import NUMBERED, TAIL, displayable, kinds_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.render.zones import Zones

#: A row's first changed column, the one after its last, and those cells encoded, unless they are irregular.
Stretch = tuple[int, int, EncodedSpan | None]

#: A shown cell that is not known. It equals no real one, so it is sent again.
UNKNOWN = 0
#: How the bytes of a space start.
_SPACE_CODE = b" \0\0\0"


class ShownRows(FrozenGrid):
    """A copy of the cells that the terminal shows, against which each new row is compared."""

    def __init__(self, painter: Painter, counting: Counting) -> None:
        super().__init__()
        painter.tables.watch(self)
        self._painter = painter
        self._counting = counting if painter.is_modern else Counting(None, True, True)
        self._zones: Zones | None = None
        #: (a blank row, a row) -> its stretch in the last repaint. Many programs call `clear` for every frame.
        self._repainted: dict[tuple[bytes, bytes], Stretch] = {}
        #: Rows that may not show cell for cell what was staged, so that a change can shift any of it.
        self.irregular: set[int] = set()

    def forget_encodings(self) -> None:
        """The same cells may now be drawn in another way."""
        self._painter.encoder.forget()
        self._repainted = {}
        self._zones = None

    def blank(self, top: int, end: int, cell: int) -> None:
        self.rows[top:end] = [cell.to_bytes(SIZE, "little") * self._painter.cols] * (end - top)

    def scroll(self, top: int, bottom: int, count: int, cell: int) -> None:
        """Move rows up by `count`, or down if it is negative. Those that come in are filled with `cell`."""
        rows = self.rows[top : bottom + 1]
        self.rows[top : bottom + 1] = rows[count:] + rows[:count]
        self.irregular |= {y - count for y in self.irregular if top <= y - count <= bottom}
        if count > 0:
            self.blank(bottom + 1 - count, bottom + 1, cell)
        else:
            self.blank(top, top - count, cell)

    def forget_span(self, y: int, start: int, end: int) -> None:
        line = from_bytes(self.rows[y])
        if y in self.irregular:
            start = 0
            end = len(line)
        line[start:end] = repeated(UNKNOWN, end - start)
        self.rows[y] = to_bytes(line)

    def forget(self, y: int, tags: set[str]) -> bool:
        """Take the row's cells of these tags as unknown. False if it has none."""
        _, rest = split(self.rows[y])
        cols = len(rest)
        if tags.isdisjoint(rest):
            return False
        if y in self.irregular:
            self.forget_span(y, 0, cols)
            return True
        line = from_bytes(self.rows[y])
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
        self.rows[y] = to_bytes(line)
        return True

    def repaint(self, lines: list[Cells], blank: int) -> None:
        """Show every row on a terminal that has just been filled with `blank`."""
        self.irregular.clear()
        self.rows = []
        self.blank(0, len(lines), blank)
        empty = self.rows[0]
        known = self._repainted
        self._repainted = {}
        for y, row in enumerate(map(to_bytes, lines)):
            if row != empty:
                change = empty, row
                stretch = self._repainted[change] = known.get(change) or self._stretch(empty, row)
                self.update(y, row, stretch)

    def update(self, y: int, new: bytes, stretch: Stretch | None = None) -> None:
        """Show a row. Its changed stretch is worked out, unless it is given."""
        if y in self.irregular:
            return self._update_irregular(y, new)
        if not stretch and new == self.rows[y]:
            return None
        first, _, span = stretch = stretch or self._stretch(self.rows[y], new)
        if span is None:
            return self._update_irregular(y, new)
        if self._painter.scrolls_at_corner:
            self._paint(y, new, stretch)
        else:
            self._painter.put(y, first, span)
        self.rows[y] = new
        return None

    def _stretch(self, old: bytes, new: bytes) -> Stretch:
        """All from a row's first change to its last."""
        first, last = changed_stretch(old, new)
        start = first * SIZE
        end = last * SIZE
        # It must cut no wide character, of the old row or of the new.
        if first and (old[start + KIND_BYTE] == TAIL or new[start + KIND_BYTE] == TAIL):
            first -= 1
            start -= SIZE
        if end < len(new) and new[end + KIND_BYTE] == TAIL:
            last += 1
            end += SIZE
        data = new[start:end]
        blanks_follow = new.startswith(_SPACE_CODE, end - SIZE) and new.startswith(new[end:], end - SIZE)
        encoder = self._painter.encoder
        return first, last, encoder.known[blanks_follow].get(data) or encoder.encode_cells(data, blanks_follow)

    def _paint(self, y: int, new: bytes, stretch: Stretch) -> None:
        """Send a stretch that may be unencoded, or reach a corner after which the terminal would scroll."""
        painter = self._painter
        first, last, span = stretch
        if span is None or (painter.scrolls_at_corner and y == painter.rows - 1 and first + span[3] == painter.cols):
            painter.paint(y, 0, (first, last), *split(new))
        else:
            painter.put(y, first, span)

    def _update_irregular(self, y: int, row: bytes) -> None:
        """Show a row with doubtful cells, or with halves of wide characters. Its zones are blanked, and then drawn."""
        staged = from_bytes(row)
        cells = displayable(self._painter.tables, staged)
        new = to_bytes(cells)
        old = self.rows[y]
        kinds = kinds_of(new)
        codes, tags = split(new)
        if cells == staged and NUMBERED not in kinds:
            self.irregular.discard(y)
        else:
            self.irregular.add(y)
        if new == old:
            return
        spans = [changed_stretch(old, new)]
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
        shown = from_bytes(old)
        for zone in old_zones:
            if start <= zone.start < end:
                shown[zone.start : zone.end] = repeated(UNKNOWN, zone.end - zone.start)
        if flat != shown:
            flat_row = to_bytes(flat)
            self._paint(y, flat_row, self._stretch(to_bytes(shown), flat_row))
        for zone in zones:
            self._zone_finder().draw(y, zone, tags, len(cells))
        self.rows[y] = new

    def _zone_finder(self) -> Zones:
        if self._zones is None:
            load("colorlib.render.zones")
            from colorlib.render.zones import Zones

            self._zones = Zones(self._painter, self._counting)
        return self._zones

    def put_cursor(self, y: int, x: int) -> bool:
        """False if a move will do."""
        data = self.rows[y]
        return NUMBERED in kinds_of(data) and self._zone_finder().put_cursor(y, x, *split(data))
