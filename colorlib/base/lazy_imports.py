"""Imports that are put off until they are needed, so that a program starts sooner.

blessed and jinxed hold tables that we need, and their `__init__` imports asyncio and ssl, which takes several times as
long as a program's whole start. So such a module is imported under an empty package that has the same folder. Where
that fails, as it may in a frozen program, the library is imported whole.
"""

import os
import sys
from types import ModuleType

from colorlib.base.deferral import HandlersDeferred

_loaded: dict[str, ModuleType] = {}


def _folders_of(library: str) -> list[str]:
    for finder in sys.meta_path:
        if hasattr(finder, "find_spec") and (spec := finder.find_spec(library, None)):
            return list(spec.submodule_search_locations or ())
    return []


def _import(name: str) -> ModuleType:
    return __import__(name, fromlist=["__name__"])


def _import_alone(name: str) -> ModuleType:
    library, *packages, module = name.split(".")
    alias = "_".join(["_colorlib", library, *packages])
    if name not in sys.modules:
        if alias not in sys.modules:
            empty = ModuleType(alias)
            empty.__path__ = [os.path.join(folder, *packages) for folder in _folders_of(library)]
            sys.modules.setdefault(alias, empty)
        try:
            return _import(f"{alias}.{module}")
        except ImportError:
            # If the library's files are on disk, the module is really missing. Otherwise the program is frozen.
            if any(os.path.isfile(os.path.join(folder, "__init__.py")) for folder in sys.modules[alias].__path__):
                raise
    import warnings

    with warnings.catch_warnings():
        # blessed warns where termios is missing, which its tables don't need.
        warnings.simplefilter("ignore")
        return _import(name)


def load(name: str) -> ModuleType:
    """Import a module so that a signal handler that draws cannot find it half made.

    An import statement may follow, to give type checkers the names.
    """
    if name not in _loaded:
        with HandlersDeferred():
            _loaded[name] = _import_alone(name) if name.startswith(("blessed.", "jinxed.")) else _import(name)
    return _loaded[name]
