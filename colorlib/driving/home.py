"""A private home for the programs under test, so that they neither read nor change the developer's."""

from __future__ import annotations

import os
import re
import site
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from colorlib.base import DEVELOPERS_ENVIRON

#: Windows has no one folder for settings, so it gets the home under each name.
_HOME_NAMES = ("USERPROFILE", "HOME", "APPDATA", "LOCALAPPDATA") if sys.platform == "win32" else ("HOME",)
#: The variables that lead a program to its user's settings, history or data.
_PERSONAL_NAMES = """
HOME USERPROFILE HOMEDRIVE HOMEPATH HOMESHARE APPDATA LOCALAPPDATA XDG_.*_HOME
HIST(SIZE|FILESIZE|CONTROL|IGNORE|TIMEFORMAT) SAVEHIST .*HISTFILE .*_HISTORY
ZDOTDIR ENV BASH_ENV PROMPT_COMMAND INPUTRC PYTHONSTARTUP IPYTHONDIR VIMINIT EXINIT MYVIMRC
GIT_CONFIG_GLOBAL GNUPGHOME PASSWORD_STORE_DIR
"""
_PERSONAL = re.compile("|".join(_PERSONAL_NAMES.split()))
#: Any program may have one of these. It is personal if it leads to a hidden file in the home.
_MAYBE_PERSONAL = re.compile(r"CONFIG|HIST|RC(_|$)|_(CACHE|STATE)")
#: Where tools look for the software that a user has installed, unless these variables say otherwise.
_INSTALLED = {"RUSTUP_HOME": ".rustup", "CARGO_HOME": ".cargo", "ASDF_DATA_DIR": ".asdf"}


def developers_home() -> str:
    return DEVELOPERS_ENVIRON.get(_HOME_NAMES[0]) or os.path.expanduser("~")


def developers_variables() -> dict[str, str]:
    """The personal variables that still have the values with which this process started."""
    hidden = os.path.join(developers_home(), ".")

    def is_personal(name: str, value: str) -> bool:
        return bool(_PERSONAL.fullmatch(name) or (value.startswith(hidden) and _MAYBE_PERSONAL.search(name)))

    personal = {name: value for name, value in DEVELOPERS_ENVIRON.items() if is_personal(name, value)}
    return {name: value for name, value in personal.items() if os.environ.get(name) == value}


class Home:
    """An empty folder. It is made when a program first needs it, and removed when its last user has left."""

    #: The one that all programs get for now, as those of a test do.
    shared: Home | None = None

    def __init__(self) -> None:
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._users = 0

    @contextmanager
    def in_use(self) -> Iterator[Home]:
        self._users += 1
        try:
            yield self
        finally:
            self._users -= 1
            if self._folder and not self._users:
                self._folder.cleanup()

    def _path(self) -> str:
        if self._folder is None:
            self._folder = tempfile.TemporaryDirectory(prefix="colorlib-home-", ignore_cleanup_errors=True)
        return self._folder.name

    def variables(self, env: Mapping[str, str | None]) -> dict[str, str | None]:
        """`env`, and what else a program needs so as to live here, or in a home that its test has chosen."""
        developers = developers_variables()
        chosen = {name: os.environ.get(name) for name in _HOME_NAMES if name not in developers}
        chosen = {name: value for name, value in chosen.items() if value} | dict(env)
        folder = next(filter(None, map(chosen.get, _HOME_NAMES[:2])), None) or self._path()
        return {**dict.fromkeys(developers), **dict.fromkeys(_HOME_NAMES, folder), **_installed_software(), **chosen}


def _installed_software() -> dict[str, str]:
    folders = {name: os.path.join(developers_home(), folder) for name, folder in _INSTALLED.items()}
    folders["PYTHONUSERBASE"] = site.getuserbase()
    return {name: folder for name, folder in folders.items() if name not in os.environ and os.path.isdir(folder)}


@contextmanager
def one_home() -> Iterator[None]:
    """The programs that are launched in this block share a home."""
    outer = Home.shared
    with Home().in_use() as home:
        Home.shared = home
        try:
            yield
        finally:
            Home.shared = outer
