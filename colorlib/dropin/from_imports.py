"""Find the names under which modules hold certain objects, as `from curses import color_pair` makes one.

Replacing a function in its own module does not reach those who imported it by name earlier. Python keeps no record
of such imports, so the namespaces of all loaded modules are searched.
"""

import sys
from collections.abc import Iterable
from operator import is_
from types import ModuleType

from colorlib.base.hints import Any

Namespace = dict[str, Any]


class FromImports:
    """A module outside the stdlib is searched again only when it has gained or lost names."""

    def __init__(self, objects: Iterable[object]) -> None:
        self._objects = {id(each): each for each in objects}
        self._modules: list[object] = []
        self._namespaces: list[Namespace] = []
        self._sizes: list[int] = []
        #: The id of a namespace -> itself, its size when it was searched, and the names found.
        self._searched: dict[int, tuple[Namespace, int, list[str]]] = {}
        self._found: list[tuple[Namespace, str]] = []

    def find(self) -> list[tuple[Namespace, str]]:
        """Each namespace and name that holds one of the objects now."""
        loaded = list(sys.modules.values())
        if len(loaded) != len(self._modules) or not all(map(is_, loaded, self._modules)):
            modules = sys.modules.copy()
            self._modules = list(modules.values())
            self._namespaces = _third_party_namespaces(modules)
            self._sizes = []
        sizes = list(map(len, self._namespaces))
        if sizes != self._sizes:
            self._sizes = sizes
            self._searched = {id(names): self._search(names) for names in self._namespaces}
            self._found = [(names, key) for names, _, keys in self._searched.values() for key in keys]
        return [(names, key) for names, key in self._found if id(names.get(key)) in self._objects]

    def _search(self, names: Namespace) -> tuple[Namespace, int, list[str]]:
        _, size_before, keys_before = self._searched.get(id(names), (names, -1, []))
        if size_before == len(names):
            return names, size_before, keys_before
        keys = {key for key, value in list(names.items()) if id(value) in self._objects}
        # A name that is patched now may hold one of the objects again later.
        keys.update(keys_before)
        return names, len(names), list(keys)


def _third_party_namespaces(modules: dict[str, ModuleType]) -> list[Namespace]:
    left_out = {"colorlib", *sys.stdlib_module_names}
    others = [module for name, module in modules.items() if name.partition(".")[0] not in left_out]
    return [vars(module) for module in others if type(module) is ModuleType]
