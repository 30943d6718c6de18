"""Run a Python program in a child of a test, and report how it failed."""

import marshal
import os
import sys
from collections.abc import Callable

from colorlib.driving.child import protocol
from colorlib.dropin import installer, runner
from colorlib.render.traits import Legibility


def words_for(target: str, is_module: bool, args: list[str], adapt: bool, legibility: Legibility) -> list[str]:
    """The child's arguments, which `run` reads."""
    settings = bool(adapt), is_module, legibility.min_contrast, legibility.keep_background, legibility.may_brighten
    return [marshal.dumps(settings).hex(), target, *args]


def run(words: list[str], report: Callable[[bytes], object]) -> None:
    settings, target, *arguments = words
    # `json` would take a tenth of the child's start to import.
    adapt, is_module, *legibility = marshal.loads(bytes.fromhex(settings))
    installer.Installation(adapt, Legibility(*legibility))
    runner.freeze_modules()
    try:
        runner.run(target, is_module, arguments)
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
