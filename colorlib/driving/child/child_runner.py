"""Run a Python program in a child of a test, and report how it failed."""

from __future__ import annotations

import os
import sys

from colorlib.driving.child import protocol
from colorlib.dropin import installer, runner
from colorlib.render.traits import Legibility

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def words_for(target: str, is_module: bool, args: list[str], adapt: bool, legibility: Legibility) -> list[str]:
    """The child's arguments, which `run` reads."""
    mode = "adapt" if adapt else ""
    kind = "module" if is_module else "script"
    background = "keep" if legibility.keep_background else ""
    return [mode, str(legibility.min_contrast or ""), background, kind, target, *args]


def run(words: list[str], report: Callable[[bytes], object]) -> None:
    adapt, min_contrast, background, kind, target, *arguments = words
    ratio = float(min_contrast) if min_contrast else None
    installer.install(adapt=bool(adapt), min_contrast=ratio, keep_background=bool(background))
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
