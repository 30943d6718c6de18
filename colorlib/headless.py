"""The first release's homes of `emulator`, `screenshot` and `driving`, for programs that import from them."""

import sys
from importlib import import_module
from types import ModuleType

_HOMES = {
    "app": ["driving.app", "driving.launching"],
    "emulator": ["emulator.screen"],
    **{name: [f"emulator.{name}"] for name in ("decoder", "frame")},
    **{name: [f"screenshot.{name}"] for name in ("cell", "compare", "contrast", "files", "screenshot")},
    **{name: [f"driving.{name}"] for name in ("driver", "keys", "terminals")},
}
__path__: list[str] = []

for _name, _homes in _HOMES.items():
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = _alias = ModuleType(f"{__name__}.{_name}")
    for _home in _homes:
        vars(_alias).update(item for item in vars(import_module(f"colorlib.{_home}")).items() if item[0][0] != "_")
