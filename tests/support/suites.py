"""Running a user's test suite, which a test has written with `pytester`."""

import shutil


def run(pytester, *words):
    # Bytecode is taken for current after an edit that keeps a file's length, if that comes within the same second.
    shutil.rmtree(pytester.path / "__pycache__", ignore_errors=True)
    return pytester.runpytest_subprocess("-p", "no:hypothesispytest", *words)
