"""Run a script or a module as `python` would."""

import builtins
import gc
import os
import sys
from _frozen_importlib_external import SourceFileLoader
from types import ModuleType, TracebackType

from colorlib.base.errors import error
from colorlib.device.signals import give_back_all

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
#: A zip file, perhaps after a #! line, has this record within its last 65,557 bytes.
_ZIP_END = b"PK\x05\x06"
_ZIP_END_REACH = 65557


class ProgramNotFound(ValueError):
    """There is no such script or module."""


def check_script(path: str) -> None:
    if not os.path.exists(path):
        raise ProgramNotFound(f"can't open {path!r}: no such file; give a Python script, or a module with -m")
    if not os.access(path, os.R_OK):
        raise ProgramNotFound(f"can't open {path!r}: permission denied")


def locate(target: str) -> tuple[str, str]:
    """A script's path and the Python to run it with. A name that is no file here is looked for on PATH."""
    if not os.path.isfile(target) and not os.path.isfile(os.path.join(target, "__main__.py")):
        from colorlib.dropin.interpreters import find_script

        try:
            if found := find_script(target):
                return found
        except (ValueError, OSError) as problem:
            raise ProgramNotFound(str(problem)) from None
    check_script(target)
    return target, sys.executable


def run(target: str, is_module: bool, arguments: list[str]) -> None:
    """Run the program as `__main__`. Whatever it raises passes through."""
    main = ModuleType("__main__")
    vars(main).update(__builtins__=builtins, __annotations__={})
    sys.modules["__main__"] = main
    sys.argv = ["-m" if is_module else target, *arguments]
    if is_module:
        _set_first_path(os.getcwd())
        _run_module(target, True)
        return
    check_script(target)
    path = os.path.join(os.getcwd(), target)
    source = b""
    if not os.path.isdir(path):
        with open(path, "rb") as file:
            source = file.read()
    if os.path.isdir(path) or _is_archive(source):
        if _has_safe_path():
            sys.path.insert(0, path)
        else:
            sys.path[0] = path
        _run_module("__main__", False)
        return
    _set_first_path(os.path.dirname(os.path.realpath(path)))
    vars(main).update(__file__=path, __cached__=None, __loader__=SourceFileLoader("__main__", path))
    exec(compile(source, path, "exec", dont_inherit=True), vars(main))


def _is_archive(source: bytes) -> bool:
    return _ZIP_END in source[-_ZIP_END_REACH:] and b"\0" in source


def _has_safe_path() -> bool:
    """Whether Python was told not to put the program's folder first in `sys.path`."""
    return bool(getattr(sys.flags, "safe_path", False))


def _set_first_path(folder: str) -> None:
    if not _has_safe_path():
        sys.path[0] = folder


def _run_module(name: str, sets_argv: bool) -> None:
    import runpy

    try:
        # The function that `python -m` itself calls.
        runpy._run_module_as_main(name, sets_argv)  # type: ignore[attr-defined]
    except SystemExit as stop:
        if isinstance(stop.__context__, runpy._Error):  # type: ignore[attr-defined]
            raise ProgramNotFound(str(stop.__context__)) from None
        raise


def _is_ours(traceback: TracebackType) -> bool:
    return traceback.tb_frame.f_code.co_filename.startswith(_PACKAGE)


def own_traceback(exception: BaseException) -> TracebackType | None:
    """The traceback without the frames that ran the program, nor those that would be C in the stdlib."""
    frames = []
    traceback = exception.__traceback__
    while traceback is not None:
        frames.append(traceback)
        traceback = traceback.tb_next
    names = [frame.tb_frame.f_code.co_filename for frame in frames]
    if __file__ in names:
        del frames[: names.index(__file__)]
    while frames and _is_ours(frames[0]):
        del frames[0]
    if isinstance(exception, (error, TypeError, ValueError, OverflowError, KeyboardInterrupt)):
        while frames and _is_ours(frames[-1]):
            del frames[-1]
    for frame in reversed(frames):
        # A signal can arrive at an instruction that has no line.
        line = frame.tb_lineno or frame.tb_frame.f_code.co_firstlineno
        traceback = TracebackType(traceback, frame.tb_frame, frame.tb_lasti, line)
    return traceback


def prepare_exit(exception: BaseException) -> None:
    """Have Python report an exception that ends the program as its own, on a restored terminal."""
    if isinstance(exception, SystemExit):
        if not isinstance(exception.code, (int, type(None))):
            give_back_all()
        return
    hook = sys.excepthook
    traceback = own_traceback(exception)

    def report(kind: type[BaseException], value: BaseException, _: TracebackType | None) -> None:
        give_back_all()
        hook(kind, value.with_traceback(traceback), traceback)

    sys.excepthook = report


def freeze_modules() -> None:
    """Tell the collector to skip all that has been imported so far. PyPy has no such call."""
    if hasattr(gc, "freeze"):
        gc.freeze()
