"""`install`: make `import curses` give colorlib's."""

from __future__ import annotations

import sys
from types import ModuleType

from colorlib import curses
from colorlib.children import Inheritance
from colorlib.curses import ascii, panel, textpad
from colorlib.curses._session import LATE_NAMES, here
from colorlib.memo import Memo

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
_ABSENT = object()


def _forwarding_type(target: ModuleType) -> type[ModuleType]:
    class Forwarding(ModuleType):
        def __getattribute__(self, name: str) -> Any:
            return getattr(target, name)

        def __setattr__(self, name: str, value: object) -> None:
            setattr(target, name, value)

        def __delattr__(self, name: str) -> None:
            delattr(target, name)

    return Forwarding


_FORWARDING_TYPES = Memo(_forwarding_type)


def _counterparts(originals: tuple[tuple[str, ModuleType], ...]) -> dict[int, object]:
    """The id of each of the stdlib's functions and classes -> ours."""
    return {
        id(value): getattr(_MODULES[module_name], name)
        for module_name, module in originals
        for name, value in vars(module).items()
        if callable(value) and getattr(value, "__module__", None) in _MODULES and hasattr(_MODULES[module_name], name)
    }


def _outside_stdlib(names: frozenset[str]) -> list[str]:
    own = {"colorlib", *sys.stdlib_module_names}
    return [name for name in names if name.partition(".")[0] not in own]


class Replacement:
    """The changes that put colorlib in the stdlib's place, shared by all who need them at the time."""

    def __init__(self) -> None:
        self._users = 0
        self._undo: list[Callable[[], object]] = []
        self._outside_stdlib = Memo(_outside_stdlib, limit=1)
        self._counterparts = Memo(_counterparts, limit=4)
        #: Module -> its namespace and that one's size, when it held nothing of the stdlib's curses.
        self._unaffected: dict[str, tuple[int, int]] = {}

    def acquire(self) -> None:
        self._users += 1
        if self._users > 1:
            return
        originals = {
            name: module
            for name, ours in _MODULES.items()
            if isinstance(module := sys.modules.get(name), ModuleType) and module is not ours
        }
        if originals:
            self._carry_patches(originals)
            self._rebind_names(originals)
        for name, module in originals.items():
            self._forward(module, _MODULES[name])
        for name, module in _MODULES.items():
            self._set(sys.modules, name, module)

    def release(self) -> None:
        self._users -= 1
        while self._undo and not self._users:
            self._undo.pop()()

    def _set(self, table: dict[str, Any], name: str, value: object) -> None:
        previous = table.get(name, _ABSENT)
        table[name] = value
        self._undo.append(lambda: table.pop(name, None) if previous is _ABSENT else table.update({name: previous}))

    def _forward(self, module: ModuleType, target: ModuleType) -> None:
        """Those who imported the stdlib's module earlier hold that object, so it passes everything on."""
        kind = type(module)
        module.__class__ = _FORWARDING_TYPES[target]
        self._undo.append(lambda: ModuleType.__setattr__(module, "__class__", kind))

    def _carry_patches(self, originals: dict[str, ModuleType]) -> None:
        """Keep what a program or a test has set on the stdlib's `curses`."""
        if "curses" not in originals or "_curses" not in originals:
            return
        names, built_in = vars(originals["curses"]), vars(originals["_curses"])
        for name, value in list(names.items()):
            is_stock = (
                value is built_in.get(name, _ABSENT)
                or name.startswith("_")
                or name in LATE_NAMES
                or isinstance(value, ModuleType)
                or getattr(value, "__globals__", None) is names
            )
            if not is_stock:
                self._set(vars(curses), name, value)

    def _rebind_names(self, originals: dict[str, ModuleType]) -> None:
        """Redirect the functions and classes that modules took with `from curses import ...`."""
        ours = self._counterparts[tuple(originals.items())]
        for name in self._outside_stdlib[frozenset(sys.modules)]:
            module = sys.modules.get(name)
            names = module.__dict__ if type(module) is ModuleType else {}
            if self._unaffected.get(name) == (id(names), len(names)) or not names:
                continue
            held = [key for key, value in list(names.items()) if id(value) in ours]
            for key in held:
                self._set(names, key, ours[id(names[key])])
            if not held:
                self._unaffected[name] = id(names), len(names)


replacement = Replacement()


class Installation:
    """What `install` returns. Call `uninstall`, or use it in a `with` statement."""

    def __init__(self, adapt: bool) -> None:
        self._session = here.session
        self._was_adaptive, self._session.adapt = self._session.adapt, adapt
        self._is_active = True
        replacement.acquire()
        self._inheritance = Inheritance(Installation, adapt)

    def uninstall(self) -> None:
        """Put the stdlib's `curses` back."""
        if self._is_active:
            self._is_active = False
            self._inheritance.end()
            replacement.release()
            self._session.adapt = self._was_adaptive

    def __enter__(self) -> Installation:
        return self

    def __exit__(self, *exception: object) -> None:
        self.uninstall()


def install(*, adapt: bool = False) -> Installation:
    """Make `curses` and `_curses` colorlib's, also for modules that have imported them already.

    With `adapt`, a screen started from now on offers 256 changeable colours on any terminal.
    """
    return Installation(adapt)
