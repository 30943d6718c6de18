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
    flags = {"adapt": adapt, "keep": legibility.keep_background, "bright": legibility.may_brighten, "module": is_module}
    return [
        ",".join(name for name, is_set in flags.items() if is_set),
        str(legibility.min_contrast or ""),
        target,
        *args,
    ]


def run(words: list[str], report: Callable[[bytes], object]) -> None:
    flags, min_contrast, target, *arguments = words
    ratio = float(min_contrast) if min_contrast else None
    installer.Installation("adapt" in flags, Legibility(ratio, "keep" in flags, "bright" in flags))
    runner.freeze_modules()
    try:
        runner.run(target, "module" in flags, arguments)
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
