"""Find colorlib's own modules without a search.

A program's start imports a hundred of them. Python asks each finder about each, and lists each folder, which is a
tenth of that time. Where colorlib is not in plain files, as in a zip or a frozen program, this does nothing.
"""

from __future__ import annotations

import os
import sys
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import SourceFileLoader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class QuickImports:
    """Within it, a module of colorlib's is looked for in one place."""

    def __enter__(self) -> None:
        if type(__spec__.loader) is SourceFileLoader:
            sys.meta_path.insert(0, self)

    def __exit__(self, *exception: object) -> None:
        if self in sys.meta_path:
            sys.meta_path.remove(self)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not (path and name.startswith("colorlib.")):
            return None
        stem = path[0] + os.sep + name.rpartition(".")[2]
        for file, folders in ((stem + ".py", None), (stem + os.sep + "__init__.py", [stem])):
            if os.access(file, os.F_OK):
                spec = ModuleSpec(name, SourceFileLoader(name, file), origin=file)
                spec.submodule_search_locations = folders
                spec.has_location = True
                return spec
        return None
