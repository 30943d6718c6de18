"""The rows that the terminal shows, which of them have moved, and how one is brought up to date."""

from __future__ import annotations

from colorlib.base.lazy_imports import load
from colorlib.cells.cell import PLAIN_TAG, TAIL, Cells, has_pixels, split, to_bytes
from colorlib.cells.counting import Counting
from colorlib.cells.frozen import (
    blanks,
    changed_columns,
    changed_stretch,
    displayable,
    distance,
    ends_as_it_starts,
    has_numbered,
    letter_count,
    with_blanks,
    with_unknown,
)
from colorlib.render.painter import Painter
from colorlib.render.spans import EncodedSpan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.render.zones import Zone, Zones

#: How many changed rows are looked for elsewhere on the screen, which keeps the search linear.
_PROBES = 5
#: About what a scroll costs in bytes.
_COST = 16


def _weight(row: bytes) -> int:
    """About how many bytes it costs to send a row."""
    return letter_count(row) if ends_as_it_starts(row) else max(letter_count(row), _COST)


def find_scroll(shown: list[bytes], wanted: list[bytes], changed: list[int]) -> tuple[int, int, int, range] | None:
    """A scroll that saves bytes: its top and bottom, how far up (or down, if negative), and the rows it puts right."""
    step = max(len(changed) // _PROBES, 1)
    for y in changed[step // 2 :: step]:
        row = wanted[y]
        if row not in shown or not _weight(row):
            continue
        shifts = (shift for reach in range(len(shown)) for shift in (reach, -reach))
        count = next((shift for shift in shifts if 0 <= y + shift < len(shown) and shown[y + shift] == row), 0)
        first = last = y
        highest = max(-count, 0)
        lowest = len(shown) - 1 - max(count, 0)
        while first > highest and wanted[first - 1] == shown[first - 1 + count]:
            first -= 1
        while last < lowest and wanted[last + 1] == shown[last + 1 + count]:
            last += 1
        top = min(first, first + count)
        bottom = max(last, last + count)
        exposed = range(last + 1, bottom + 1) if count > 0 else range(top, first)
        if _saves_bytes(shown, wanted, range(first, last + 1), exposed):
            # A region costs more than sending a few nearly blank rows again.
            outside = wanted[:top] + wanted[bottom + 1 :]
            if len(outside) < 3 and sum(_weight(row) + 2 for row in outside) < _COST:
                return 0, len(shown) - 1, count, range(first, last + 1)
            return top, bottom, count, range(first, last + 1)
    return None


def _saves_bytes(shown: list[bytes], wanted: list[bytes], moved: range, exposed: range) -> bool:
    balance = -_COST - sum(_weight(wanted[at]) for at in exposed if wanted[at] == shown[at])
    for at in moved:
        if wanted[at] != shown[at]:
            balance += min(_weight(wanted[at]), 3 * distance(wanted[at], shown[at]))
            if balance > 0:
                return True
    return False


#: A row's first changed column, the one after its last, and those cells encoded, unless they are irregular.
Stretch = tuple[int, int, EncodedSpan | None]


def _widened(spans: list[tuple[int, int]], zones: list[Zone], codes: str) -> tuple[int, int]:
    """One span over all of these, with every zone and every wide character that its ends would cut."""
    start = min(spans)[0]
    end = max(last for _, last in spans)
    whole = [(zone.start, zone.end) for zone in zones]
    whole += [(x - 1, x + 1) for x, code in enumerate(codes) if code == chr(TAIL)] if chr(TAIL) in codes else []
    for first, last in sorted(whole):
        end = last if first < end < last else end
    for first, last in sorted(whole, key=lambda span: -span[1]):
        start = first if first < start < last else start
    return start, end


class ShownRows:
    """A copy of the cells that the terminal shows, against which each new row is compared."""

    def __init__(self, painter: Painter, counting: Counting) -> None:
        #: A row is replaced, never changed.
        self.rows: list[bytes] = []
        painter.tables.watch(self)
        self._painter = painter
        self._counting = counting if painter.is_modern else Counting(None, True, True)
        self._zones: Zones | None = None
        #: (a blank row, a row) -> its stretch in the last repaint. Many programs call `clear` for every frame.
        self._repainted: dict[tuple[bytes, bytes], Stretch] = {}
        #: Rows that may not show cell for cell what was staged, so that a change can shift any of it.
        self.irregular: set[int] = set()

    def contents(self) -> list[bytes]:
        return self.rows[:]

    def forget_encodings(self) -> None:
        """The same cells may now be drawn in another way."""
        self._painter.encoder.forget()
        self._repainted = {}
        self._zones = None

    def blank(self, top: int, end: int, tag: str | None) -> None:
        self.rows[top:end] = [blanks(tag, self._painter.cols)] * (end - top)

    def scroll(self, top: int, bottom: int, count: int, tag: str | None) -> None:
        """Move rows up by `count`, or down if it is negative. Those that come in are blanks of this tag."""
        rows = self.rows[top : bottom + 1]
        self.rows[top : bottom + 1] = rows[count:] + rows[:count]
        self.irregular |= {y - count for y in self.irregular if top <= y - count <= bottom}
        if count > 0:
            self.blank(bottom + 1 - count, bottom + 1, tag)
        else:
            self.blank(top, top - count, tag)

    def forget_span(self, y: int, start: int, end: int) -> None:
        if y in self.irregular:
            start = 0
            end = self._painter.cols
        self.rows[y] = with_unknown(self.rows[y], start, end)

    def forget(self, y: int, tags: set[str]) -> bool:
        """Take the row as unknown from its first cell of these tags to its last. False if it has none."""
        _, shown = split(self.rows[y])
        stale = tags.intersection(shown)
        if stale:
            self.forget_span(y, min(map(shown.find, stale)), max(map(shown.rfind, stale)) + 1)
        return bool(stale)

    def repaint(self, lines: list[Cells], blank: str | None) -> None:
        """Show every row on a terminal that has just been filled with blanks of this tag."""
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
        first, last, data, blanks_follow = changed_stretch(old, new)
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
        if has_pixels(row):
            return self._update_around_pixels(y, row)
        new = displayable(self._painter.tables, row)
        old = self.rows[y]
        codes, tags = split(new)
        if new == row and not has_numbered(new):
            self.irregular.discard(y)
        else:
            self.irregular.add(y)
        if new == old:
            return None
        spans = [changed_columns(old, new)]
        zones = self._zone_finder().find(codes) if has_numbered(new) else []
        old_zones = self._zone_finder().find(split(old)[0]) if has_numbered(old) else []
        kept = {zone.key() for zone in zones} & {zone.key() for zone in old_zones}
        spans += [(zone.start, zone.end) for zone in zones + old_zones if zone.key() not in kept]
        start, end = _widened(spans, zones + old_zones, codes)
        flat = new
        zones = [zone for zone in zones if start <= zone.start < end]
        for zone in zones:
            flat = with_blanks(flat, zone.start, zone.end)
        for zone in old_zones:
            if start <= zone.start < end:
                old = with_unknown(old, zone.start, zone.end)
        if flat != old:
            self._paint(y, flat, self._stretch(old, flat))
        for zone in zones:
            self._zone_finder().draw(y, zone, tags, len(codes))
        self.rows[y] = new
        return None

    def _update_around_pixels(self, y: int, row: bytes) -> None:
        """Show its text with blanks between, and then its pixels over those."""
        pixels = load("colorlib.cells.pixels")
        self._update_irregular(y, pixels.replaced(row, blanks(PLAIN_TAG, 1)))
        self.irregular.add(y)
        for start, end, kind, cells in pixels.stretches(row):
            if kind and (span := self._painter.encoder.encode_cells(cells, False)):
                self._painter.put(y, start, span)
                self.rows[y] = with_unknown(self.rows[y], start, end)

    def _zone_finder(self) -> Zones:
        if self._zones is None:
            load("colorlib.render.zones")
            from colorlib.render.zones import Zones

            self._zones = Zones(self._painter, self._counting)
        return self._zones

    def put_cursor(self, y: int, x: int) -> bool:
        """False if a move will do."""
        data = self.rows[y]
        return has_numbered(data) and self._zone_finder().put_cursor(y, x, *split(data))
