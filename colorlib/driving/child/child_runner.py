"""Run a Python program in a child of a test, and report how it failed."""

from __future__ import annotations

import os
import sys

from colorlib.driving.child import protocol
from colorlib.dropin import installer, runner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def words_for(target: str, is_module: bool, args: list[str], adapt: bool, min_contrast: float | None) -> list[str]:
    """The child's arguments, which `run` reads."""
    mode = "adapt" if adapt else ""
    kind = "module" if is_module else "script"
    return [mode, str(min_contrast or ""), kind, target, *args]


def run(words: list[str], report: Callable[[bytes], object]) -> None:
    adapt, min_contrast, kind, target, *arguments = words
    installer.install(adapt=bool(adapt), min_contrast=float(min_contrast) if min_contrast else None)
    runner.freeze_modules()
    try:
        runner.run(target, kind == "module", arguments)
    except runner.ProgramNotFound as problem:
        report(protocol.NOT_FOUND + os.fsencode(str(problem)))
        sys.exit(2)
    except BaseException as exception:
        if not isinstance(exception, SystemExit):
            import traceback

            lines = traceback.format_exception(type(exception), exception, runner.own_traceback(exception))
            report(protocol.RAISED + "".join(lines).encode(errors="replace"))
        runner.prepare_exit(exception)
        raise


def coverage_saver(tell: Callable[[str], None]) -> Callable[[], None] | None:
    """If `coverage` measures this process, what saves its data. It does so itself only at a normal exit."""
    module = sys.modules.get("coverage")
    measurement = module and module.Coverage.current()
    if not measurement:
        return None

    def save() -> None:
        measurement.save()
        tell(protocol.SAVED)

    tell(protocol.MEASURED)
    return save
