"""Keep what programs and tests set on the stdlib's curses modules in force while ours stand in, and no longer."""

from types import BuiltinFunctionType, FunctionType, ModuleType

from colorlib.base.hints import Any
from colorlib.curses._session import LATE_NAMES, here

ABSENT = object()
_STDLIB = ("curses", "_curses", "_curses_panel", "curses.ascii", "curses.textpad", "curses.has_key")


def is_stock_callable(name: str, value: object) -> bool:
    """Whether this is the function or class that the stdlib has under this name."""
    if not isinstance(value, (type, FunctionType, BuiltinFunctionType)) or value.__name__ != name:
        return False
    home = value.__globals__.get("__name__") if isinstance(value, FunctionType) else value.__module__
    return home in _STDLIB


def _names_in(module: ModuleType) -> dict[str, Any]:
    """A module's own namespace, even while it forwards."""
    return ModuleType.__getattribute__(module, "__dict__")  # type: ignore[no-any-return]


def _is_patchable(name: str, value: object) -> bool:
    return name[0] != "_" and name not in LATE_NAMES and not isinstance(value, ModuleType)


class Monkeypatches:
    """What programs and tests set on one of the stdlib's modules.

    That module is the record of them, and ours copies it while it stands in. So a patch ends when it
    is undone, whether that is before the program ends or after.
    """

    def __init__(self, module: ModuleType, ours: ModuleType, source: ModuleType) -> None:
        """`source` is where the module has its constants from."""
        self._module = module
        self._ours = ours
        self._constants = dict(_names_in(source))
        #: Name -> our value and theirs before it was patched. Whoever undoes the patch hands back either.
        self._ours_before: dict[str, object] = {}
        self._theirs_before: dict[str, object] = {}
        self._copied: dict[str, object] = {}
        #: Its names when it was last found to have no patch.
        self._unpatched: dict[str, object] = {}
        self._is_active = False
        patches = self

        class Watched(ModuleType):
            """A module of the stdlib's that tells us when a program sets or deletes one of its names."""

            def __setattr__(self, name: str, value: object) -> None:
                patches._set(name, value)

            def __delattr__(self, name: str) -> None:
                patches._set(name, ABSENT)

        class Forwarding(Watched):
            """The same, and its names are read from our module."""

            def __getattribute__(self, name: str) -> Any:
                return getattr(ours, name)

        self._watched = Watched
        self._forwarding = Forwarding

    def start(self) -> None:
        """Those who imported the stdlib's module earlier hold that object, so it passes everything on."""
        self._is_active = True
        ours = vars(self._ours)
        for name, value in self._copied.items():
            # Someone who patched ours over a copy has put the copy back.
            if ours.get(name, ABSENT) is value:
                put(ours, name, self._ours_before[name])
        self._copied = {}
        if (names := _names_in(self._module)) != self._unpatched:
            for name, value in list(names.items()):
                if _is_patchable(name, value) and not self._is_stock(name, value):
                    self._copy(name, value)
            if not self._copied:
                self._unpatched = dict(names)
        ModuleType.__setattr__(self._module, "__class__", self._forwarding)

    def end(self) -> None:
        self._is_active = False
        for name in self._copied:
            put(vars(self._ours), name, self._ours_before[name])
        ModuleType.__setattr__(self._module, "__class__", self._watched if self._theirs_before else ModuleType)

    def _is_stock(self, name: str, value: object) -> bool:
        if callable(value):
            return is_stock_callable(name, value)
        original = self._constants.get(name, self)
        return type(value) is type(original) and value == original

    def _copy(self, name: str, value: object) -> None:
        if name not in self._copied:
            self._ours_before[name] = vars(self._ours).get(name, ABSENT)
        self._copied[name] = value
        put(vars(self._ours), name, value)

    def _set(self, name: str, value: object) -> None:
        theirs = _names_in(self._module)
        if name in LATE_NAMES and self._is_active:
            return put(here.session.home_of(name), name, value)
        if not _is_patchable(name, value):
            return put(vars(self._ours) if self._is_active else theirs, name, value)
        if name in self._theirs_before and value is self._ours_before[name]:
            value = self._theirs_before[name]
        is_undoing = value is self._theirs_before.get(name, self) or self._is_stock(name, value)
        if is_undoing:
            self._theirs_before.pop(name, None)
            if self._is_active and self._copied.pop(name, self) is not self:
                put(vars(self._ours), name, self._ours_before[name])
        elif self._is_active:
            if name not in self._copied:
                self._theirs_before[name] = theirs.get(name, ABSENT)
            self._copy(name, value)
        return put(theirs, name, value)


def put(names: dict[str, Any], name: str, value: object) -> None:
    if value is ABSENT:
        names.pop(name, None)
    else:
        names[name] = value
