"""What a window needs from the terminal that it belongs to. For type checking only."""

from __future__ import annotations

from _thread import RLock
from collections import deque
from contextlib import AbstractContextManager
from typing import Any, Protocol
from weakref import ref

from colorlib.cells.counting import Counting
from colorlib.color.state import ColorState
from colorlib.window.layout.stage import Stage


class Keys(Protocol):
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
    stage: Stage
    colors: ColorState
    counting: Counting
    #: The `PanelStack` and the windows, whose types are built on this one.
    panels: Any
    windows: set[ref[Any]]
    #: The locale's encoding, in which bytes are drawn and keys arrive.
    encoding: str
    tabsize: int
    #: Held by `window.use` and `screen.use`.
    use_lock: RLock

    @property
    def keyboard(self) -> Keys: ...
    def update(self) -> None: ...
    def beep(self) -> None: ...
    @property
    def can_edit_characters(self) -> bool: ...

    @property
    def can_move_lines(self) -> bool: ...
