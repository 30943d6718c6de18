"""`colorlib run`."""

from __future__ import annotations

import gc

import colorlib
from colorlib.cli.options import UsageError, read_options, read_program


def command(words: list[str]) -> int:
    options, words = read_options(words, switches=("--adapt",))
    target, is_module, arguments = read_program(words)
    # Modules are no garbage, and searching them for some takes a tenth of a short run.
    gc.disable()
    from colorlib import program

    colorlib.install(adapt=bool(options))
    gc.freeze()
    gc.enable()
    try:
        program.run(target, is_module, arguments)
    except program.ProgramNotFound as problem:
        raise UsageError(str(problem)) from None
    except BaseException as exception:
        program.prepare_exit(exception)
        raise
    return 0
