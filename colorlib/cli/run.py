"""`colorlib run`."""

import gc
import os
import sys

from colorlib.cli import ADAPTATION, UsageError, read_adaptation, read_options, read_program


def _become(words: list[str]) -> int:
    if sys.platform == "win32":
        import signal
        import subprocess

        # There `execv` would end this process at once, and the shell would take the console back.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        return subprocess.call(words)
    os.execv(words[0], words)


def command(given: list[str]) -> int:
    options, words = read_options(given, ADAPTATION, runs_program=True)
    target, is_module, arguments = read_program(words)
    # Imports make no garbage, and collecting during them would take a tenth of a short run.
    gc.disable()
    from colorlib.dropin import installer, runner

    adaptation = read_adaptation(dict(options))
    try:
        if not is_module:
            target, python = runner.locate(target)
            if python != sys.executable:
                # The script has an environment of its own, as pipx gives it.
                from colorlib.dropin.interpreters import boot

                return _become([python, "-c", boot("colorlib.cli"), "run", *given[: -len(words)], target, *arguments])
        installer.install(**adaptation)
        runner.freeze_modules()
        gc.enable()
        runner.run(target, is_module, arguments)
    except runner.ProgramNotFound as problem:
        raise UsageError(str(problem)) from None
    except BaseException as exception:
        runner.prepare_exit(exception)
        raise
    return 0
