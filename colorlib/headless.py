"""The first release's homes of `emulator`, `screenshot` and `driving`, for programs that import from them."""

import sys
from importlib import import_module

_HOMES = {
    "emulator": "emulator.screen",
    **{name: f"emulator.{name}" for name in ("decoder", "frame")},
    **{name: f"screenshot.{name}" for name in ("cell", "compare", "contrast", "files", "screenshot")},
    **{name: f"driving.{name}" for name in ("app", "driver", "keys", "terminals")},
}
__path__: list[str] = []

for _name, _home in _HOMES.items():
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = import_module(f"colorlib.{_home}")
