"""Run the stdlib's plain-Python curses modules on top of colorlib."""

from __future__ import annotations

import builtins
import os
import sys
from _frozen_importlib_external import PathFinder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FOLDER = os.path.join(os.path.dirname(os.__file__), "curses")


def _import(name: str, *arguments: Any) -> Any:
    if name.partition(".")[0] != "curses":
        return __import__(name, *arguments)
    __import__("colorlib." + name)
    return sys.modules["colorlib.curses"]


def adopt(name: str, namespace: dict[str, Any]) -> None:
    """Run `curses/<name>.py` in a namespace, with its `import curses` giving colorlib's."""
    spec: Any = PathFinder.find_spec(name, [FOLDER])
    if spec is None:
        raise ImportError(f"this Python has no curses/{name}.py for colorlib to run")
    namespace["__builtins__"] = vars(builtins) | {"__import__": _import}
    exec(spec.loader.get_code(name), namespace)
