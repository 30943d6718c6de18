"""`colorlib run`."""

from __future__ import annotations

import gc
import os
import sys

import colorlib
from colorlib.cli.options import UsageError, read_options, read_program


def command(given: list[str]) -> int:
    options, words = read_options(given, switches=("--adapt",))
    target, is_module, arguments = read_program(words)
    # Modules are no garbage, and searching them for some takes a tenth of a short run.
    gc.disable()
    from colorlib import program

    try:
        if not is_module:
            target, python = program.locate(target)
            if python != sys.executable:
                # The script has an environment of its own, as pipx gives it.
                from colorlib.scripts import boot

                os.execv(python, [python, "-c", boot("colorlib.cli"), "run", *given[: -len(words)], target, *arguments])
        colorlib.install(adapt=bool(options))
        gc.freeze()
        gc.enable()
        program.run(target, is_module, arguments)
    except program.ProgramNotFound as problem:
        raise UsageError(str(problem)) from None
    except BaseException as exception:
        program.prepare_exit(exception)
        raise
    return 0
