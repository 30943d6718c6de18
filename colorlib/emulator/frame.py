"""The contents of a screen at one moment, as plain values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, islice
from typing import NamedTuple

from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.counting import checked_cluster
from colorlib.cells.widths import Cluster, is_wide, width, with_marks
from colorlib.color import attributes
from colorlib.color.attributes import MODE_NAMES
from colorlib.color.contrast import DIM, blend, brightened
from colorlib.color.rgb import DEFAULT, RGB, Color, xterm_palette
from colorlib.color.sgr import Rendition, underline_name
from colorlib.device.sizes import MAX_SIDE
from colorlib.themes.theme import UNKNOWN, Theme

PLAIN = Rendition()
#: The depth of a terminal with 24-bit colour.
EXACT = 1 << 24
#: The modes under which a blank shows its foreground.
_INKED = attributes.A_REVERSE | attributes.A_UNDERLINE | attributes.STRIKE


class Defaults(NamedTuple):
    """What a program has done to the terminal's default colours."""

    fg: RGB | None = None
    bg: RGB | None = None
    #: Mode 5, which exchanges the two.
    is_reversed: bool = False

    def applied_to(self, theme: Theme) -> Theme:
        if self == UNCHANGED:
            return theme
        fg = self.fg or theme.foreground
        bg = self.bg or theme.background
        if self.is_reversed:
            fg, bg = bg, fg
        return replace(theme, foreground=fg, background=bg)


UNCHANGED = Defaults()


class Run(NamedTuple):
    """Neighbouring cells of one rendition."""

    y: int
    x: int
    cells: tuple[str, ...]
    rendition: Rendition


@dataclass(slots=True, eq=False)
class Frame:
    """Never changed once made. Frames that look the same are equal."""

    #: The right half of a wide character is "".
    chars: tuple[tuple[str, ...], ...]
    renditions: tuple[tuple[Rendition, ...], ...]
    #: None if the cursor is hidden.
    cursor: tuple[int, int] | None
    #: The colours on the screen that do not have xterm's values, in order of index.
    palette: tuple[tuple[int, RGB], ...]
    #: Each row whose text goes on in the next -> how many of its columns that text fills. It cannot be seen, so it
    #: is not compared or stored.
    wraps: Mapping[int, int] = field(default_factory=dict)
    defaults: Defaults = UNCHANGED
    #: The terminal's theme, and how many colours it shows. They are not compared or stored either.
    theme: Theme = UNKNOWN
    depth: int = EXACT
    #: The start of the top row's line, if that has scrolled off. A mask must see all of a match.
    above: str = ""

    @classmethod
    def of(
        cls,
        chars: Iterable[Sequence[str]],
        renditions: Iterable[Sequence[Rendition]],
        cursor: tuple[int, int] | None,
        palette: Mapping[int, RGB],
        wraps: Mapping[int, int] | None = None,
        defaults: Defaults = UNCHANGED,
        theme: Theme = UNKNOWN,
        depth: int = EXACT,
    ) -> Frame:
        """A frame with those colours of the palette that it uses."""
        rows = tuple(map(tuple, renditions))
        changed = []
        if palette:
            used = {color for each in set().union(*rows) for color in (each.fg, each.bg, each.underline_color)}
            changed = [
                (index, rgb) for index, rgb in palette.items() if index in used and rgb != xterm_palette()[index]
            ]
        return cls(tuple(map(tuple, chars)), rows, cursor, tuple(sorted(changed)), wraps or {}, defaults, theme, depth)

    def with_cells(
        self,
        chars: Iterable[Sequence[str]],
        renditions: Iterable[Sequence[Rendition]],
        cursor: tuple[int, int] | None,
        wraps: Mapping[int, int],
    ) -> Frame:
        """Other cells on a terminal of the same colours."""
        return Frame.of(chars, renditions, cursor, dict(self.palette), wraps, self.defaults, self.theme, self.depth)

    @property
    def size(self) -> tuple[int, int]:
        return len(self.chars), len(self.chars[0])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Frame):
            return NotImplemented
        if (self.cursor, self.defaults, self.chars) != (other.cursor, other.defaults, other.chars):
            return False
        for chars, own, others in zip(self.chars, self.renditions, other.renditions, strict=True):
            if own != others and list(map(visible_part, chars, own)) != list(map(visible_part, chars, others)):
                return False
        return self.palette == other.palette or self.canonical().palette == other.canonical().palette

    def __hash__(self) -> int:
        return hash((self.chars, self.cursor))

    def canonical(self) -> Frame:
        """The one form of all equal frames, so that they give equal files."""
        return self.with_cells(self.chars, map(_canonical_row, self.chars, self.renditions), self.cursor, self.wraps)

    def is_identical_to(self, other: Frame) -> bool:
        """Also in its theme, and in what cannot be seen of its blanks."""
        has_same_theme = self.theme == other.theme and self.theme.bold_is_bright == other.theme.bold_is_bright
        return self.renditions == other.renditions and self == other and has_same_theme

    def is_blank(self) -> bool:
        return not any(self.lines()) and len({visible_part(" ", each) for each in set().union(*self.renditions)}) == 1

    def without_concealed(self) -> Frame:
        """With blanks for invisible text, so that no picture has it in its source."""
        # The rows of a log share their renditions.
        shapes = {id(row): row for row in self.renditions}
        if not any(each.modes & attributes.A_INVIS for each in set().union(*shapes.values())):
            return self
        chars = [
            tuple(" " if each.modes & attributes.A_INVIS else char for char, each in zip(*row, strict=True))
            for row in zip(self.chars, self.renditions, strict=True)
        ]
        return replace(self, chars=tuple(chars))

    def lines(self) -> list[str]:
        return ["".join(row).rstrip(" ") for row in self.chars]

    def runs(self, y: int | None = None) -> Iterator[Run]:
        """The runs of one row, or of all."""
        rows = range(len(self.chars)) if y is None else (y,)
        for row in rows:
            x = 0
            for rendition, group in groupby(self.renditions[row]):
                end = x + len(list(group))
                yield Run(row, x, self.chars[row][x:end], rendition)
                x = end

    def visible_colors(self) -> Iterator[Color]:
        """Every background, and the other colours wherever there is something to draw in them."""
        for _, _, cells, rendition in self.runs():
            yield rendition.bg
            if rendition.modes & _INKED or "".join(cells).strip(" "):
                yield rendition.fg
            if rendition.modes & attributes.A_UNDERLINE:
                yield rendition.underline_color

    def resolve(self, color: Color, default: RGB, theme: Theme = UNKNOWN) -> RGB:
        if isinstance(color, RGB):
            return color
        if color == DEFAULT:
            return default
        return dict(self.palette).get(color) or (theme.palette if color < 16 else xterm_palette())[color]

    def seen_colors(self, rendition: Rendition, theme: Theme) -> tuple[RGB, RGB]:
        """The colours of the text and of its background as seen, after bold, dim, reverse and invisible.

        `theme` has had the frame's `defaults` applied.
        """
        is_bright = theme.bold_is_bright and rendition.modes & attributes.A_BOLD
        fg = self.resolve(brightened(rendition.fg) if is_bright else rendition.fg, theme.foreground, theme)
        bg = self.resolve(rendition.bg, theme.background, theme)
        # Most terminals dim before they reverse, so the bar fades and its letters do not.
        if rendition.modes & attributes.A_DIM:
            fg = blend(fg, bg, DIM)
        if rendition.modes & attributes.A_REVERSE:
            fg, bg = bg, fg
        return bg if rendition.modes & attributes.A_INVIS else fg, bg


def is_empty(char: str, rendition: Rendition) -> bool:
    """Whether a cell shows nothing but its background."""
    return char == " " and not rendition.modes & _INKED


def visible_part(char: str, rendition: Rendition) -> Rendition:
    """Programs send a blank as a space in the text's style, or by erasing, and may choose by their timing."""
    return Rendition(bg=rendition.bg, link=rendition.link) if is_empty(char, rendition) else rendition


def _canonical_row(chars: Sequence[str], renditions: Sequence[Rendition]) -> Sequence[Rendition]:
    """Blanks take the style of the text beside them on a bar, and between two words, so that runs stay whole."""
    if renditions.count(PLAIN) == len(renditions):
        return renditions
    row: list[Rendition] = []
    blanks = [
        visible_part(char, each) if is_empty(char, each) else None for char, each in zip(chars, renditions, strict=True)
    ]
    for blank, cells in groupby(blanks):
        end = len(row) + len(list(cells))
        stretch = renditions[len(row) : end]
        if blank:
            sides = [x for x in (len(row) - 1, end) if 0 <= x < len(chars) and not blanks[x]]
            styles = [renditions[x] for x in sides if visible_part(" ", renditions[x]) == blank]
            is_joined = styles and (blank.bg != DEFAULT or styles[1:] == styles[:1])
            stretch = [styles[0] if is_joined else blank] * len(stretch)
        row += stretch
    return row


def seen_underline(frame: Frame, rendition: Rendition, fg: RGB, theme: Theme) -> RGB:
    """The colour in which an underline is seen, given that of the text."""
    return fg if rendition.modes & attributes.A_INVIS else frame.resolve(rendition.underline_color, fg, theme)


def cell_width(cell: str) -> int:
    """2 for a wide character, 0 for its right half, and 1 for any other."""
    if not cell:
        return 0
    if isinstance(cell, Cluster):
        return cell.columns
    return 2 if is_wide(cell) else 1


def mode_names(modes: int) -> list[str]:
    return [name for name, mode in MODE_NAMES.items() if modes & mode]


def safe_link(link: str) -> str:
    """The link, or "" if following it from a page could run code."""
    scheme, colon, _ = link.partition(":")
    return link if colon and scheme.lower() in ("http", "https", "mailto", "ftp", "file") else ""


def color_name(color: Color) -> str:
    if isinstance(color, RGB):
        return color.hex
    return "default" if color == DEFAULT else str(color)


def decorations(rendition: Rendition) -> dict[str, str]:
    """What a rendition has beyond two colours and the attributes, by the names of a `Cell`."""
    found = {}
    shape = underline_name(rendition.modes)
    if shape and shape != "single":
        found["underline_style"] = shape
    if rendition.underline_color != DEFAULT:
        found["underline_color"] = color_name(rendition.underline_color)
    if rendition.link:
        found["link"] = rendition.link
    return found


def place_name(y: int, start: int, end: int) -> str:
    return f"row {y}, column {start}" if end == start + 1 else f"row {y}, columns {start}-{end - 1}"


def joined_cells(frame: Frame) -> list[tuple[int, int, Cluster]]:
    """The cells that only counting by clusters gives, with the row and column of each."""
    rows = ((y, row) for y, row in enumerate(frame.chars) if Cluster in map(type, row))
    return [(y, x, cell) for y, row in rows for x, cell in enumerate(row) if isinstance(cell, Cluster)]


def cells_of(line: str, cols: int, clusters: Mapping[int, tuple[int, int]] | None = None) -> list[str]:
    """A row of text as `cols` cells. `clusters` has the columns at which one starts -> its length and its width."""
    if line.isascii() and line.isprintable() and len(line) <= cols and not clusters:
        return list(line.ljust(cols))
    cells = as_cells(line, clusters, cols)
    return cells + [" "] * (cols - len(cells))


def as_cells(line: str, clusters: Mapping[int, tuple[int, int]] | None = None, cols: int = MAX_SIDE) -> list[str]:
    """As many as it takes, up to `cols`."""
    cells: list[str] = []
    chars = iter(line)
    for char in chars:
        columns = width(char)
        if columns > 0 and clusters and len(cells) in clusters:
            length, columns = clusters[len(cells)]
            char = checked_cluster(char + "".join(islice(chars, length - 1)), columns)
        if columns > 0:
            cells += [char] if columns == 1 else [char, ""]
        elif columns == 0 and cells:
            at = -1 if cells[-1] else -2
            cells[at] = with_marks(cells[at], char[: MAX_CLUSTER - len(cells[at])])
        else:
            raise ValueError(f"{char!r} cannot stand in a cell")
        if len(cells) > cols:
            raise ValueError(f"the text is wider than {cols} columns")
    return cells
