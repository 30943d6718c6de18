"""What a window needs from the terminal that it belongs to. For type checking only."""

from __future__ import annotations

from _thread import RLock
from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Protocol
from weakref import ref

from colorlib.cells.counting import Counting
from colorlib.cells.tables import CellTables
from colorlib.color.state import ColorState
from colorlib.terminfo import Entry
from colorlib.window.layout.stage import Stage
from colorlib.window.text.background import Backgrounds


class Keys(Protocol):
    """The part of `Keyboard` that a window reads through."""

    echo: bool
    is_cooked: bool
    pushed: deque[int]
    newline: bool
    keeps_eighth_bit: bool

    @property
    def wants_line(self) -> bool: ...
    @property
    def editing_keys(self) -> tuple[int, int]: ...
    @property
    def pasted(self) -> str | None: ...
    def read(self, keypad: bool, delay: int, notimeout: bool) -> int: ...
    def push(self, key: int) -> None: ...
    def name(self, key: int) -> bytes: ...
    def set_keypad(self, enabled: bool) -> None: ...
    def editing_line(self) -> AbstractContextManager[None]: ...


class WindowOwner(Protocol):
    """The part of `Terminal` that its windows use."""

    stage: Stage
    colors: ColorState
    entry: Entry
    tables: CellTables
    backgrounds: Backgrounds
    #: The `PanelStack`, the `SoftLabels` and the windows, whose types are built on this one.
    panels: Any
    soft_labels: Any
    windows: set[ref[Any]]
    #: The locale's encoding, in which bytes are drawn and keys arrive.
    encoding: str
    tabsize: int
    #: Held by `window.use` and `screen.use`.
    use_lock: RLock

    @property
    def keyboard(self) -> Keys: ...
    @property
    def counting(self) -> Counting: ...
    @property
    def update(self) -> Callable[[], None]: ...
    def beep(self) -> None: ...
