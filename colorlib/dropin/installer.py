"""`install`: make `import curses` give colorlib's."""

from __future__ import annotations

import sys
from collections.abc import Callable
from types import ModuleType

from colorlib import curses
from colorlib.base.memo import Memo
from colorlib.curses import ascii, panel, textpad
from colorlib.curses._session import here
from colorlib.dropin.monkeypatches import ABSENT, Monkeypatches, is_stock_callable, put
from colorlib.dropin.spawn_hook import SpawnHook
from colorlib.engine.screen import checked_legibility
from colorlib.render.traits import Legibility

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from colorlib.dropin.from_imports import FromImports

_MODULES: dict[str, ModuleType] = {
    "curses": curses,
    "_curses": curses,
    "curses.panel": panel,
    "_curses_panel": panel,
    "curses.ascii": ascii,
    "curses.textpad": textpad,
    # The stdlib has this submodule, and old programs write `from curses.has_key import has_key`.
    "curses.has_key": curses,
}


class Replacement:
    """The changes that put colorlib in the stdlib's place, shared by all who need them at the time."""

    def __init__(self) -> None:
        self._users = 0
        self._undo: list[Callable[[], object]] = []
        self._patches = Memo[tuple[ModuleType, ...], Monkeypatches](lambda modules: Monkeypatches(*modules))
        self._from_imports = Memo(_find_from_imports, limit=1)

    def acquire(self) -> None:
        self._users += 1
        if self._users > 1:
            return
        originals = {}
        for name, ours in _MODULES.items():
            if isinstance(module := sys.modules.get(name), ModuleType) and module is not ours:
                originals[name] = module
        if originals:
            homes, from_imports = self._from_imports[tuple(originals.items())]
            for names, key in from_imports.find():
                our_module, our_name = homes[id(names[key])]
                self._set(names, key, getattr(our_module, our_name))
        for name, module in originals.items():
            patches = self._patches[module, _MODULES[name], _source_of_constants(name, originals)]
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


def _source_of_constants(name: str, originals: dict[str, ModuleType]) -> ModuleType:
    """A module that has the unpatched values of one of the stdlib's: its C extension, where it has one."""
    if name == "curses.ascii":
        return _MODULES[name]
    extension = "_" + name.replace(".", "_")
    return originals.get(extension, originals[name])


def _find_from_imports(
    originals: tuple[tuple[str, ModuleType], ...],
) -> tuple[dict[int, tuple[ModuleType, str]], FromImports]:
    """Where we have each of the stdlib's functions and classes, by its id, and who took them with `from curses`."""
    from colorlib.dropin.from_imports import FromImports

    homes = {}
    values = []
    for module_name, module in originals:
        for name, value in vars(module).items():
            if is_stock_callable(name, value) and hasattr(_MODULES[module_name], name):
                homes[id(value)] = _MODULES[module_name], name
                values.append(value)
    return homes, FromImports(values)


replacement = Replacement()


class Installation:
    """What `install` returns. Call `uninstall`, or use it in a `with` statement."""

    def __init__(self, adapt: bool, legibility: Legibility) -> None:
        self._session = session = here.session
        self._before = session.adapt, session.legibility
        session.adapt = adapt
        session.legibility = legibility
        self._is_active = True
        replacement.acquire()
        self._spawn_hook = SpawnHook(Installation, adapt, legibility)

    def uninstall(self) -> None:
        """Put the stdlib's `curses` back."""
        if self._is_active:
            self._is_active = False
            self._spawn_hook.end()
            replacement.release()
            self._session.adapt, self._session.legibility = self._before

    def __enter__(self) -> Installation:
        return self

    def __exit__(self, *exception: object) -> None:
        self.uninstall()


def install(*, adapt: bool = False, min_contrast: float | None = None, keep_background: bool = False) -> Installation:
    """Make `curses` and `_curses` colorlib's, also for modules that have imported them already.

    With `adapt`, a screen started from now on offers 256 changeable colours on any terminal, and mends
    keys, prints and flicker. `min_contrast` then keeps its text at that WCAG ratio or above, and
    `keep_background` draws a black background as the terminal's own.
    """
    return Installation(adapt, checked_legibility(adapt, min_contrast, keep_background))
