"""`install`: make `import curses` give colorlib's."""

from __future__ import annotations

import sys
from types import ModuleType

from colorlib import curses
from colorlib.children import Inheritance
from colorlib.curses import ascii, panel, textpad
from colorlib.curses._session import here
from colorlib.memo import Memo
from colorlib.patches import ABSENT, Patches, is_stock_callable, put
from colorlib.rebinding import Holders
from colorlib.screen import check_contrast

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_MODULES: dict[str, ModuleType] = {
    "curses": curses,
    "_curses": curses,
    "curses.panel": panel,
    "_curses_panel": panel,
    "curses.ascii": ascii,
    "curses.textpad": textpad,
    # Old programs import the function of this name from it.
    "curses.has_key": curses,
}


class Replacement:
    """The changes that put colorlib in the stdlib's place, shared by all who need them at the time."""

    def __init__(self) -> None:
        self._users = 0
        self._undo: list[Callable[[], object]] = []
        self._patches = Memo[tuple[ModuleType, ...], Patches](lambda modules: Patches(*modules))
        self._holders = Memo(_holders_of, limit=1)

    def acquire(self) -> None:
        self._users += 1
        if self._users > 1:
            return
        originals = {}
        for name, ours in _MODULES.items():
            if isinstance(module := sys.modules.get(name), ModuleType) and module is not ours:
                originals[name] = module
        if originals:
            homes, holders = self._holders[tuple(originals.items())]
            for names, key in holders.find():
                self._set(names, key, getattr(*homes[id(names[key])]))
        for name, module in originals.items():
            source = _MODULES[name] if name == "curses.ascii" else originals.get("_" + name.replace(".", "_"), module)
            patches = self._patches[module, _MODULES[name], source]
            patches.start()
            self._undo.append(patches.end)
        for name, module in _MODULES.items():
            self._set(sys.modules, name, module)

    def release(self) -> None:
        self._users -= 1
        while self._undo and not self._users:
            self._undo.pop()()

    def _set(self, table: dict[str, Any], name: str, value: object) -> None:
        previous = table.get(name, ABSENT)
        table[name] = value
        self._undo.append(lambda: put(table, name, previous))


def _holders_of(originals: tuple[tuple[str, ModuleType], ...]) -> tuple[dict[int, tuple[ModuleType, str]], Holders]:
    """Where we have each of the stdlib's functions and classes, by its id, and who took them with `from curses`."""
    homes, values = {}, []
    for module_name, module in originals:
        for name, value in vars(module).items():
            if is_stock_callable(name, value) and hasattr(_MODULES[module_name], name):
                homes[id(value)] = _MODULES[module_name], name
                values.append(value)
    return homes, Holders(values)


replacement = Replacement()


class Installation:
    """What `install` returns. Call `uninstall`, or use it in a `with` statement."""

    def __init__(self, adapt: bool, min_contrast: float | None) -> None:
        self._session = session = here.session
        self._before = session.adapt, session.min_contrast
        session.adapt, session.min_contrast = adapt, min_contrast
        self._is_active = True
        replacement.acquire()
        self._inheritance = Inheritance(Installation, adapt, min_contrast)

    def uninstall(self) -> None:
        """Put the stdlib's `curses` back."""
        if self._is_active:
            self._is_active = False
            self._inheritance.end()
            replacement.release()
            self._session.adapt, self._session.min_contrast = self._before

    def __enter__(self) -> Installation:
        return self

    def __exit__(self, *exception: object) -> None:
        self.uninstall()


def install(*, adapt: bool = False, min_contrast: float | None = None) -> Installation:
    """Make `curses` and `_curses` colorlib's, also for modules that have imported them already.

    With `adapt`, a screen started from now on offers 256 changeable colours on any terminal, and mends
    keys, prints and flicker. `min_contrast` then keeps its text at that WCAG ratio or above.
    """
    check_contrast(adapt, min_contrast)
    return Installation(adapt, min_contrast)
