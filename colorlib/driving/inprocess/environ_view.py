"""Give each program its own environment and folder, and leave the test's as they are.

`os.environ` gets a subclass that picks its dictionary by thread, so that `monkeypatch` only ever saves and restores
the test's values. The C library has one environment and one folder for the whole process, which subprocesses inherit.
Those belong to the program that was driven last, and go back to the test when no program is left.
"""

import os
import time
from collections.abc import Mapping
from functools import partial
from typing import Any

from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import Table, replace, undo

_ENVIRON: Any = os.environ
_chdir = os.chdir
_getcwd = os.getcwd
_putenv = os.putenv
_unsetenv = os.unsetenv

#: The running programs. The last has the C library's environment and folder.
_programs: list[Sandbox] = []
#: The variables in which some program differs from the test.
_differing: set[Any] = set()
#: The test's folder, while the process is in a program's.
_test_folder: str | None = None


class _EnvironView(os._Environ[Any]):
    """The class of `os.environ` while a callable runs: each program has its own variables."""

    @property
    def _data(self) -> dict[Any, Any]:
        sandbox = current_sandbox()
        return sandbox.environ if sandbox else _test_variables()

    def __setitem__(self, name: Any, value: Any) -> None:
        super().__setitem__(name, value)
        _note_change(self.encodekey(name))

    def __delitem__(self, name: Any) -> None:
        super().__delitem__(name)
        _note_change(self.encodekey(name))


def _test_variables() -> dict[Any, Any]:
    variables: dict[Any, Any] = vars(_ENVIRON)["_data"]
    return variables


def _note_change(key: Any) -> None:
    """A change by the test also reaches its programs, unless they have a value of their own."""
    if sandbox := current_sandbox():
        sandbox.own_variables.add(key)
        _differing.add(key)
    else:
        for program in _programs:
            if key not in program.own_variables:
                _put(program.environ, key, _test_variables().get(key))
    if key in _differing:
        _export_variables()


def _put(variables: Any, key: Any, value: Any) -> None:
    if value is None:
        variables.pop(key, None)
    else:
        variables[key] = value


def _export_variables() -> None:
    variables = _programs[-1].environ if _programs else _test_variables()
    for key in list(_differing):
        if key in variables:
            _putenv(key, variables[key])
        else:
            _unsetenv(key)


def add(sandbox: Sandbox, changes: Mapping[str, str | None]) -> None:
    sandbox.environ = dict(_test_variables())
    for name, value in changes.items():
        key = _ENVIRON.encodekey(name)
        sandbox.own_variables.add(key)
        _put(sandbox.environ, key, None if value is None else _ENVIRON.encodevalue(value))
    _differing.update(sandbox.own_variables)
    if os.environ is not _ENVIRON:
        # The test has put a dictionary of its own in its place.
        for name, value in changes.items():
            undo.append(partial(_put, os.environ, name, os.environ.get(name)))
            _put(os.environ, name, value)
    _programs.insert(0, sandbox)
    _move_to_front(sandbox)


def activate(sandbox: Sandbox) -> None:
    if _programs[-1] is sandbox:
        _enter_folder()
    else:
        _move_to_front(sandbox)


def _move_to_front(sandbox: Sandbox) -> None:
    _programs.remove(sandbox)
    _programs.append(sandbox)
    _export_variables()
    _enter_folder()


def remove(sandbox: Sandbox) -> None:
    _programs.remove(sandbox)
    _export_variables()
    _enter_folder()
    if _ENVIRON.encodekey("TZ") in _differing and hasattr(time, "tzset"):
        time.tzset()
    if not _programs:
        _differing.clear()


def keep_in_forked_child(sandbox: Sandbox) -> None:
    _test_variables().clear()
    _test_variables().update(sandbox.environ)


def _enter_folder() -> None:
    global _test_folder
    folder = _programs[-1].folder if _programs else None
    try:
        if folder:
            _test_folder = _test_folder or _getcwd()
            _chdir(folder)
        elif _test_folder:
            folder = _test_folder
            _test_folder = None
            _chdir(folder)
    except FileNotFoundError:
        # It has been deleted meanwhile.
        pass


def _change_folder(path: Any) -> None:
    """`os.chdir`. The process follows whoever calls it, until a program is next driven."""
    global _test_folder
    if sandbox := current_sandbox():
        _test_folder = _test_folder or _getcwd()
        _chdir(path)
        sandbox.folder = _getcwd()
        return
    if _test_folder and not isinstance(path, int):
        path = os.path.join(_test_folder, os.fsdecode(path))
    _chdir(path)
    _test_folder = None


def _get_folder() -> str:
    """`os.getcwd`. `monkeypatch.chdir` must be told the test's folder, since it goes back there."""
    return _test_folder if _test_folder and not current_sandbox() else _getcwd()


def install() -> None:
    for environ in (_ENVIRON, getattr(os, "environb", _ENVIRON)):
        if type(environ) is os._Environ:
            environ.__class__ = _EnvironView
            undo.append(partial(setattr, environ, "__class__", os._Environ))
    # These two act for the test's threads as well.
    if getattr(os.chdir, "__wrapped__", None) is _chdir:
        replace(os, "chdir", _change_folder)
    if os.getcwd is _getcwd:
        replace(os, "getcwd", _get_folder)


def _put_variable(sandbox: Sandbox, original: Any, name: Any, *value: Any) -> None:
    """`os.putenv` and `os.unsetenv`, whose changes must be undone too."""
    _differing.add(_ENVIRON.encodekey(os.fsdecode(name)))
    original(name, *value)


def _change_folder_by_name(sandbox: Sandbox, original: object, path: Any) -> None:
    _change_folder(path)


STAND_INS: Table = {
    (os, "putenv"): _put_variable,
    (os, "unsetenv"): _put_variable,
    (os, "chdir"): _change_folder_by_name,
    (os, "fchdir"): _change_folder_by_name,
}
