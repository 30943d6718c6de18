"""Replace the process's functions for a program's threads, and leave them as they are for all others.

A callable shares its modules with the test, and Python has no way to give one thread its own. So each function is
replaced by an object that looks at which thread calls it. This needs nothing of the interpreter, but it cannot
reach a function that was kept as a default argument or on a class, or that C code calls.
"""

import sys
from collections.abc import Callable
from typing import Any

from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.threads import is_being_debugged
from colorlib.dropin.from_imports import FromImports

#: (module or class, name) -> what a program calls in its place, as `function(sandbox, original, ...)`.
Table = dict[tuple[object, str], Callable[..., Any]]

#: What puts the process back as it was, in the order of the changes.
undo: list[Callable[[], object]] = []
#: The same for replacements that a test had patched over by then. Its own undoing brings ours back.
_put_off: list[Callable[[], bool]] = []
_STDLIB = sys.stdlib_module_names | {"posix", "nt"}


def _is_debuggers_call() -> bool:
    """From Python 3.15, pdb's line editor reads descriptor 0 itself, and needs the developer's terminal."""
    return "_pyrepl.unix_console" in sys.modules and is_being_debugged()


class StandIn:
    """Like a built-in function, it binds to no instance."""

    def __init__(self, original: Callable[..., Any], replacement: Callable[..., Any]) -> None:
        self.__wrapped__ = original
        self._replacement = replacement

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if (sandbox := current_sandbox()) and not _is_debuggers_call():
            return self._replacement(sandbox, self.__wrapped__, *args, **kwargs)
        return self.__wrapped__(*args, **kwargs)

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "__wrapped__"), name)

    def __reduce__(self) -> tuple[Any, ...]:
        """By name, as a function is pickled, so that it can be a child process's target."""
        from pkgutil import resolve_name

        return resolve_name, (f"{self.__wrapped__.__module__}:{self.__wrapped__.__qualname__}",)


class StandIns:
    """They also reach the functions that modules have taken with `from ... import`."""

    def __init__(self, table: Table) -> None:
        self._table = {place: function for place, function in table.items() if hasattr(*place)}
        #: By the id of the original.
        self._made: dict[int, StandIn] = {}
        self._from_imports = FromImports(())

    def install(self) -> None:
        count = len(self._made)
        for (owner, name), replacement in self._table.items():
            original = getattr(owner, name)
            if id(original) not in self._made:
                # A test that has replaced a function itself wants its replacement called.
                if not _is_stock(original, name):
                    continue
                self._made[id(original)] = StandIn(original, replacement)
            replace(owner, name, self._made[id(original)])
        if len(self._made) != count:
            self._from_imports = FromImports(stand_in.__wrapped__ for stand_in in self._made.values())
        for names, name in self._from_imports.find():
            replace(names, name, self._made[id(names[name])])


class _Replacement:
    """One name of the process's that has been given another value, and can be put back."""

    def __init__(self, owner: Any, name: str, value: object) -> None:
        self._owner = owner
        self._names: Any = owner if isinstance(owner, dict) else vars(owner)
        self._name = name
        self._value = value
        self._original = self._names[name]
        self._store(value)

    def _store(self, value: object) -> None:
        if isinstance(self._owner, type):
            setattr(self._owner, self._name, value)
        else:
            self._names[self._name] = value

    def put_back(self) -> bool:
        if self._names.get(self._name) is self._value:
            self._store(self._original)
        return self._names.get(self._name) is self._original

    def put_back_now_or_later(self) -> None:
        if not self.put_back():
            _put_off.append(self.put_back)


def replace(owner: Any, name: str, value: object) -> None:
    """Set an item of a namespace, or an attribute of a class or module, until `undo_all`."""
    undo.append(_Replacement(owner, name, value).put_back_now_or_later)


def undo_all() -> None:
    while undo:
        undo.pop()()


def finish_undoing() -> None:
    """Remove the stand-ins that a test's `monkeypatch` has brought back, unless a program is running."""
    if not undo:
        _put_off[:] = [put_back for put_back in _put_off if not put_back()]


def _is_stock(function: object, name: str) -> bool:
    home = str(getattr(function, "__module__", None)).partition(".")[0]
    # `getpass` is really named `unix_getpass`, and `selectors` keeps `select` as `_select`.
    own_name = str(getattr(function, "__name__", ""))
    return type(function) is not StandIn and own_name.endswith(name.removeprefix("_")) and home in _STDLIB


def refusal(what: str) -> OSError:
    return OSError(f"{what} would reach the test's own process or terminal; launch the program as a script instead")


def refuse(what: str) -> Callable[..., Any]:
    def replacement(sandbox: Sandbox, original: object, *args: object, **kwargs: object) -> None:
        raise refusal(what)

    return replacement
