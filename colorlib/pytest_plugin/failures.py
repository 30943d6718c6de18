"""Add to a failed test's report what its programs showed, the steps that they took, and what they printed."""

from __future__ import annotations

import sys
import traceback
from itertools import groupby
from typing import Any

import pytest

from colorlib.cells.widths import width
from colorlib.driving.driver import ProgramError
from colorlib.driving.history import FAILED_STEP, History
from colorlib.driving.steps import SCREEN_FOLLOWS, Steps
from colorlib.emulator.frame import Frame
from colorlib.pytest_plugin.report import Failure, trace
from colorlib.screenshot.formats import ansi

_MAX_STEPS = 30
_MAX_PRINTED = 40
#: In a traceback, what follows this module is a callable's.
_THREAD_DRIVER = "colorlib.driving.inprocess.thread_driver"


def drop_screen_from(error: BaseException) -> None:
    """`annotate` shows the screen in colour, so the error's own copy would be a second one."""
    if isinstance(error, (TimeoutError, ProgramError)) and len(error.args) == 1 and isinstance(error.args[0], str):
        error.args = (error.args[0].partition(SCREEN_FOLLOWS)[0],)


def annotate(
    report: Any,
    item: pytest.Item,
    error: BaseException | None,
    runs: list[History],
    mismatches: list[tuple[Frame, Frame]],
    asserted: list[Frame],
) -> None:
    screen = asserted[-1] if asserted and isinstance(error, AssertionError) else None
    runs = _failed_first(runs, error, screen)
    for run in runs:
        text = "\n".join([*_framed(run.steps()[-1].frame, _has_color(item.config)), _steps(run), *_printed(run)])
        title, text = (_encodable(part, item.config) for part in (f"colorlib: {_plain(run.program)}", text))
        # As a part of the traceback it is not hidden by --show-capture, and JUnit files get it too.
        if hasattr(report.longrepr, "addsection"):
            report.longrepr.addsection(title, text)
        else:
            report.sections.append((title, text))
    crash = getattr(report.longrepr, "reprcrash", None)
    message = crash.message if crash else str(report.longrepr)
    frames = list(traceback.walk_tb(error.__traceback__ if error else None))
    lines = [(frame.f_code.co_filename, line) for frame, line in frames]
    in_test = [line for line in lines if line[0] == str(item.reportinfo()[0])]
    modules = [str(frame.f_globals.get("__name__")) for frame, _ in frames]
    in_program: list[tuple[str, int]] = []
    if _THREAD_DRIVER in modules:
        start = modules.index(_THREAD_DRIVER)
        in_test = [line for line in lines[:start] if line in in_test]
        in_program = [lines[at] for at in range(start, len(lines)) if not modules[at].startswith("colorlib.")]
    failure = Failure(message, getattr(error, FAILED_STEP, None), in_test[-1] if in_test else None, in_program, screen)
    # On the report, so that pytest-xdist carries it to the process that writes the file.
    report.colorlib_trace = trace(item.nodeid, failure, runs, mismatches)


def _failed_first(runs: list[History], error: BaseException | None, screen: Frame | None) -> list[History]:
    """The one whose method raised, or else the one that showed the asserted screen, or else the one used last."""
    frames = traceback.walk_tb(error.__traceback__ if error else None)
    raising = [app._history for frame, _ in frames if isinstance(app := frame.f_locals.get("self"), Steps)]

    def blame(run: History) -> tuple[bool, bool, int]:
        has_shown = screen is not None and any(step.frame == screen for step in run.steps())
        return run in raising, has_shown, runs.index(run)

    return sorted(runs, key=blame, reverse=True)


def _has_color(config: pytest.Config) -> bool:
    if hasattr(config, "workerinput"):
        return bool(config.workerinput.get("colorlib_color"))
    return config.pluginmanager.has_plugin("terminalreporter") and bool(config.get_terminal_writer().hasmarkup)


def _encodable(text: str, config: pytest.Config) -> str:
    """pytest would show text that its code page lacks as one line of escapes."""
    encoding = getattr(config, "workerinput", {}).get("colorlib_encoding") or getattr(
        sys.__stdout__, "encoding", "utf-8"
    )

    def shown(char: str) -> str:
        if char.encode(encoding, "ignore"):
            return char
        return {"─": "-", "│": "|"}.get(char, "+" if "─" <= char < "▀" else "?" * width(char))

    return "".join(map(shown, text))


def _plain(text: str) -> str:
    return "".join(char if char.isprintable() or char == "\t" else repr(char)[1:-1] for char in text)


def _framed(frame: Frame, has_color: bool) -> list[str]:
    rows, cols = frame.size
    lines = [ansi.row(frame, y) if has_color else "".join(frame.chars[y]) for y in range(rows)]
    return [f"┌{'─' * cols}┐", *(f"│{line}│" for line in lines), f"└{'─' * cols}┘"]


def _steps(run: History) -> str:
    steps = run.steps()
    names = []
    for name, group in groupby(step.name for step in steps if not step.is_partial and step.name != "later"):
        count = len(list(group))
        names.append(f"{_plain(name)} ({count} times)" if count > 1 else _plain(name))
    if run.dropped or len(names) > _MAX_STEPS:
        names = [names[0], "(some left out)", *names[1:][-_MAX_STEPS:]]
    status = run.ending()[0]
    text = "steps: " + ", ".join(names)
    return text if status is None else f"{text}\nit ended with status {status}"


def _printed(run: History) -> list[str]:
    lines = run.ending()[1].splitlines()
    title = "it printed:" if len(lines) <= _MAX_PRINTED else f"it printed, last of {len(lines)} lines:"
    return [title, *("  " + _plain(line[:500]) for line in lines[-_MAX_PRINTED:])] if lines else []
