"""`colorlib run`."""

from __future__ import annotations

import colorlib
from colorlib import program
from colorlib.cli.options import UsageError, read_options, read_program


def command(words: list[str]) -> int:
    options, words = read_options(words, switches=("--adapt",))
    target, is_module, arguments = read_program(words)
    colorlib.install(adapt=bool(options))
    try:
        program.run(target, is_module, arguments)
    except program.ProgramNotFound as problem:
        raise UsageError(str(problem)) from None
    except BaseException as exception:
        program.prepare_exit(exception)
        raise
    return 0
