"""Give each program its own `sys.argv` and standard streams, and leave the test's as they are.

Swapping them for the whole process would tangle with `monkeypatch` and with pytest's capture, which save and restore
them in an order of their own. So `sys` gets a subclass of the module type that answers by thread. C code, such as
`print`, reads the module's dictionary directly, so that holds proxies for the three streams meanwhile.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, MutableMapping
from functools import partial
from types import ModuleType
from typing import Any

from colorlib.driving.inprocess.sandbox import current_sandbox
from colorlib.driving.inprocess.stand_ins import undo
from colorlib.driving.inprocess.threads import is_being_debugged

_STREAMS = ("stdin", "stdout", "stderr")
_NAMES = frozenset(("argv", *_STREAMS, "__stdin__", "__stdout__", "__stderr__"))
_real_names = vars(sys)
#: The test's values while the view is installed.
_test_names: dict[str, Any] = {}


class StreamProxy:
    """Stands for whichever stream a function returns at the time."""

    def __init__(self, find_stream: Callable[[], Any]) -> None:
        self._find_stream = find_stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._find_stream(), name)

    def write(self, text: str) -> Any:
        stream = self._find_stream()
        return stream and stream.write(text)

    def __iter__(self) -> Any:
        return iter(self._find_stream())

    def __next__(self) -> Any:
        return next(self._find_stream())

    def __enter__(self) -> StreamProxy:
        return self

    def __exit__(self, *exception: object) -> None:
        pass


def test_value(name: str) -> Any:
    return (_test_names or _real_names)[name]


def _names_of_this_thread() -> dict[str, Any]:
    sandbox = current_sandbox()
    # A debugger must reach the developer.
    if sandbox and sandbox.sys_names and not is_being_debugged():
        return sandbox.sys_names
    return _test_names or _real_names


def _value(name: str) -> Any:
    return _names_of_this_thread()[name]


class _Namespace(dict[str, Any]):
    """`vars(sys)` as this thread sees it. What is written to it is written to `sys`."""

    def __setitem__(self, name: str, value: Any) -> None:
        super().__setitem__(name, value)
        setattr(sys, name, value)

    def __delitem__(self, name: str) -> None:
        super().__delitem__(name)
        delattr(sys, name)

    update = MutableMapping.update
    setdefault = MutableMapping.setdefault

    def pop(self, name: str, *default: Any) -> Any:
        if name in self:
            delattr(sys, name)
        return super().pop(name, *default)


class _LikeModuleType(type):
    """`type(sys)` is a common way to name the module type, in importlib too. It must go on meaning that."""

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        return ModuleType(*args, **kwargs) if cls is _SysView else super().__call__(*args, **kwargs)

    def __instancecheck__(cls, instance: object) -> bool:
        return isinstance(instance, ModuleType) if cls is _SysView else super().__instancecheck__(instance)


class _SysView(ModuleType, metaclass=_LikeModuleType):
    """The class of `sys` while a callable runs: its streams and arguments depend on the thread."""

    def __getattribute__(self, name: str) -> Any:
        if name in _NAMES and self is sys:
            return _value(name)
        if name == "__dict__" and self is sys:
            # `mock.patch` takes the original from here.
            return _Namespace(_real_names | _names_of_this_thread())
        return ModuleType.__getattribute__(self, name)

    def __setattr__(self, name: str, value: object) -> None:
        if name in _NAMES and self is sys:
            _names_of_this_thread()[name] = value
        else:
            ModuleType.__setattr__(self, name, value)


def install() -> None:
    module_type = type(sys)
    _test_names.update({name: _real_names.get(name) for name in _NAMES})
    _real_names.update(_PROXIES)
    sys.__class__ = _SysView

    def uninstall() -> None:
        _real_names.update(_test_names)
        sys.__class__ = module_type
        _test_names.clear()

    undo.append(uninstall)


# `print` only borrows its stream, so these must never be freed.
_PROXIES = {name: StreamProxy(partial(_value, name)) for name in _STREAMS}
