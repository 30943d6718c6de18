"""Draw a row so that it is right however wide the terminal makes its emoji and its Indic syllables.

A row is cut into pieces at its blanks, and after each run of doubtful cells. A piece is sent whole, so the cursor
never enters a cluster. It starts in its own column, or further right if the piece before has already passed that.
A zone is a stretch of pieces that may push one another. It is blanked and drawn as one.
"""

import re

from colorlib.base.memo import Memo
from colorlib.cells.cell import HEAD, NUMBERED, TAIL
from colorlib.cells.counting import EMOJI_STYLE, Counting
from colorlib.cells.widths import is_joining, width
from colorlib.render.painter import Painter

#: Over the classes of `_class_of`: doubtful cells with what may belong to them, or a word of others.
_PIECE = re.compile(r"((?:l*|[a ]t?(?=j))[dj][djlt]*)|(?:at?(?![jt]))+|l+")


class Piece:
    """Cells that are sent in one go, which the terminal may draw up to `excess` columns wider."""

    def __init__(self, start: int, end: int, excess: int, is_doubtful: bool) -> None:
        self.start = start
        self.end = end
        self.excess = excess
        self.is_doubtful = is_doubtful
        #: Where it is drawn, unless it is pushed.
        self.column = start
        #: The furthest that the cursor may have got before it, and after it.
        self.pushed_to = 0
        self.reach = 0


class Zone:
    """Pieces that may push one another to the right."""

    def __init__(self, pieces: list[Piece], codes: str) -> None:
        self.pieces = pieces
        self.codes = codes
        self.start = pieces[0].column
        self.end = min(max(pieces[-1].reach, pieces[-1].end), len(codes))

    def key(self) -> tuple[object, ...]:
        return self.start, self.end, self.codes[self.start : self.end], *(piece.column for piece in self.pieces)


class Zones:
    """Finds the zones of a row, and draws them."""

    def __init__(self, painter: Painter, counting: Counting) -> None:
        self._painter = painter
        self._classes = Memo(self._class_of)
        self._tables = painter.tables
        self._counting = counting

    def _class_of(self, code: int) -> str:
        """`d` is doubtful, and `j` may also join the cell before. `t` is a right half. Only `l` goes on a word."""
        if code >= NUMBERED:
            return "j" if is_joining(self._tables.cluster_in(code)[0]) else "d"
        if code >= TAIL:
            return "t"
        if code == ord(" "):
            return " "
        return "a" if code < 0x300 or 0x2500 <= code < 0x2600 or code >= HEAD else "l"

    def _excess(self, code: str) -> int:
        return self._counting.excess(self._tables.cluster_in(ord(code)))

    def find(self, codes: str) -> list[Zone]:
        classes = codes.translate(self._classes)
        if "d" not in classes and "j" not in classes:
            return []
        pieces = []
        for match in _PIECE.finditer(classes):
            start, end = match.span()
            doubtful = [code for code in codes[start:end] if ord(code) >= NUMBERED] if match[1] else []
            pieces.append(Piece(start, end, sum(map(self._excess, doubtful)), bool(doubtful)))
        codes = self._fit(pieces, codes)
        groups: list[list[Piece]] = []
        reach = 0
        own_end = 0
        for piece in pieces:
            piece.pushed_to = reach
            if max(reach, own_end) > piece.column:
                groups[-1].append(piece)
            elif piece.is_doubtful or piece.column != piece.start:
                groups.append([piece])
            piece.reach = reach = max(reach, piece.column) + piece.end - piece.start + piece.excess
            own_end = piece.end
        return [Zone(group, codes) for group in groups]

    def _fit(self, pieces: list[Piece], codes: str) -> str:
        """Keep the widest drawing inside the row. It takes blanks from the left, and failing those drops U+FE0F."""
        lacking = sum(piece.end - piece.start + piece.excess for piece in pieces) - len(codes)
        for piece in reversed(pieces):
            for x in range(piece.end - 1, piece.start - 1, -1) if lacking > 0 and piece.excess else ():
                cluster = self._tables.cluster_in(ord(codes[x]))
                if lacking > 0 and EMOJI_STYLE in cluster and self._excess(codes[x]):
                    plain = chr(self._tables.code_of(cluster.replace(EMOJI_STYLE, "")))
                    saved = self._excess(codes[x]) - self._excess(plain)
                    if saved > 0 and width(cluster[0]) == 1 and codes[x + 1 : x + 2] != chr(TAIL):
                        codes = codes[:x] + plain + codes[x + 1 :]
                        piece.excess -= saved
                        lacking -= saved
        # What is still lacking is lost at the edge, on the widest terminals alone.
        limit = len(codes) + max(lacking, 0)
        for piece in reversed(pieces):
            limit -= piece.end - piece.start + piece.excess
            piece.column = min(piece.start, limit)
        return codes

    def draw(self, y: int, zone: Zone, tags: str, until: int) -> None:
        """Draw its cells before column `until`."""
        painter = self._painter
        may_overflow = zone.pieces[-1].reach > painter.cols
        if may_overflow:
            painter.output.append("\x1b[?7l")
        for piece in zone.pieces:
            if piece.start > until:
                break
            if piece.pushed_to > piece.column:
                # The left margin stops the first move, so the two leave the cursor at least in that column.
                painter.output.append(f"\x1b[{piece.column}D\x1b[{piece.column}C" if piece.column else "")
                painter.y = y
                painter.x = piece.column
            if piece.start < until:
                span = piece.start, min(piece.end, until)
                painter.paint(y, piece.column - piece.start, span, zone.codes, tags)
            painter.y = -1
        if may_overflow:
            painter.output.append("\x1b[?7h")

    def put_cursor(self, y: int, x: int, codes: str, tags: str) -> bool:
        """Where column `x` may be the right half of an emoji, reach it by drawing what is before it again."""
        for zone in self.find(codes):
            for piece in zone.pieces:
                if piece.start < x <= piece.end and piece.reach > piece.end and self._ends_cluster(codes, x, piece):
                    self.draw(y, zone, tags, x)
                    return True
        return False

    def _ends_cluster(self, codes: str, x: int, piece: Piece) -> bool:
        before = self._tables.cluster_in(ord(codes[x - 1]))
        is_between = x < piece.end and self._classes[ord(codes[x])] not in "jt"
        return x == piece.end or (is_between and (len(before) == 1 or before.endswith(EMOJI_STYLE)))
