"""The rows that the terminal shows, and how one of them is brought up to date."""

from __future__ import annotations

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import CODE, SIZE, SPACE, Cells, blanked, repeated, split, to_bytes
from colorlib.cells.cell import TAIL as TAIL_BIT
from colorlib.cells.counting import Counting
from colorlib.render.diff import changed_stretch
from colorlib.render.painter import Painter
from colorlib.render.wide_chars import NUMBERED, TAIL, displayable, kinds_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.render.zones import Zones

#: A shown cell that is not known. It equals no real one, so it is sent again.
UNKNOWN = 0


class ShownRows:
    """A copy of the cells that the terminal shows, against which each new row is compared."""

    def __init__(self, painter: Painter, counting: Counting) -> None:
        self.grid = painter.tables.new_grid(0, 0, UNKNOWN)
        self._painter = painter
        self._counting = counting if painter.is_modern else Counting(None, True, True)
        self._zones: Zones | None = None
        #: Rows that may not show cell for cell what was staged, so that a change can shift any of it.
        self.irregular: set[int] = set()

    def forget_zones(self) -> None:
        self._zones = None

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
        """Show every row on a terminal that has just been filled with `blank`."""
        self.irregular.clear()
        self.grid.lines = []
        self.blank(0, len(lines), blank)
        for y, line in enumerate(lines):
            if line != self.grid.lines[y]:
                self.update(y, 0, len(line), line)

    def update(self, y: int, start: int, end: int, line: Cells, is_flat: bool = False) -> None:
        """Show a row, which differs from the one shown at most between two columns.

        All from its first change to its last is sent as one stretch. `is_flat` is for `_update_irregular`.
        """
        if y in self.irregular and not is_flat:
            return self._update_irregular(y, line)
        shown = self.grid.lines[y]
        # A copy, since another thread may be staging meanwhile.
        cells = line[start:end]
        new = to_bytes(cells)
        old = to_bytes(shown[start:end])
        if new == old:
            return None
        first, last = changed_stretch(old, new)
        # It must cut no wide character, of the old row or of the new.
        if first and (cells[first] | shown[start + first]) & TAIL_BIT:
            first -= 1
        if start + last < end and cells[last] & TAIL_BIT:
            last += 1
        data = new[first * SIZE : last * SIZE]
        painter = self._painter
        stop = start + last
        blanks_follow = cells[last - 1] & CODE == SPACE and line[stop - 1 : -1] == line[stop:]
        span = painter.encoder.known[blanks_follow].get(data) or painter.encoder.encode_cells(data, blanks_follow)
        if span is None and not is_flat:
            return self._update_irregular(y, line)
        if span is None or (
            painter.scrolls_at_corner and y == painter.rows - 1 and start + first + span[3] == painter.cols
        ):
            painter.paint(y, 0, (start + first, stop), *split(to_bytes(line)))
        else:
            painter.put(y, start + first, span)
        shown[start:end] = cells
        return None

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
