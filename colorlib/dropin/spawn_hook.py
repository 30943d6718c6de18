"""Have the processes that `multiprocessing` starts afresh install colorlib too.

Such a child first unpickles what `get_preparation_data` gave, so one more item there can make a call.
"""

from __future__ import annotations

import sys
from collections.abc import Callable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from types import ModuleType
    from typing import Any

_SPAWN = "multiprocessing.spawn"


class SpawnHook:
    """Until `end`, each such child calls `function(*arguments)` before it imports the program."""

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._call = function, arguments
        self._is_active = True
        if _SPAWN in sys.modules:
            self._extend(sys.modules[_SPAWN])
        else:
            # Importing multiprocessing now would slow every start.
            sys.meta_path.insert(0, self)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name != _SPAWN:
            return None
        from importlib.util import find_spec

        sys.meta_path = [finder for finder in sys.meta_path if finder is not self]
        spec = find_spec(name)
        if spec is not None:
            self._loader: Any = spec.loader
            spec.loader = self  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        self._extend(module)

    def _extend(self, spawn: ModuleType) -> None:
        original = spawn.get_preparation_data

        def get_preparation_data(name: str) -> dict[str, object]:
            data: dict[str, object] = original(name)
            if self._is_active:
                data["colorlib"] = self
            return data

        vars(spawn)["get_preparation_data"] = get_preparation_data

    def end(self) -> None:
        self._is_active = False
        sys.meta_path = [finder for finder in sys.meta_path if finder is not self]
