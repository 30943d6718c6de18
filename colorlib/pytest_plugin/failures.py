"""Add to a failed test's report what its programs showed, the steps that they took, and what they printed."""

from __future__ import annotations  # pytest 6 lacks some of the types.

import linecache
import re
import sys
import traceback
from collections.abc import Callable
from itertools import groupby
from types import FrameType
from typing import Any

import pytest

from colorlib.base.escapes import printable
from colorlib.cells.widths import width
from colorlib.driving.driver import ProgramError
from colorlib.driving.history import FAILED_STEP, History
from colorlib.driving.steps import SCREEN_FOLLOWS, Steps
from colorlib.emulator.frame import Frame
from colorlib.pytest_plugin.report import Failure, message_of, trace
from colorlib.screenshot.formats import ansi
from colorlib.screenshot.recording import Step
from colorlib.screenshot.screenshot import Screenshot

_MAX_STEPS = 30
_MAX_PRINTED = 40
_MAX_LINES = 4
_MAX_TEXT = 20_000
#: The packages whose lines are no part of a test.
_MACHINERY = ("colorlib", "_pytest", "pluggy", "contextlib", "asyncio", "syrupy")
#: In a traceback, what follows this module is a callable's.
_THREAD_DRIVER = "colorlib.driving.inprocess.thread_driver"


def drop_screen_from(error: BaseException) -> None:
    """`annotate` shows the screen in colour, so the error's own copy would be a second one."""
    if isinstance(error, (TimeoutError, ProgramError)) and len(error.args) == 1 and isinstance(error.args[0], str):
        error.args = (error.args[0].partition(SCREEN_FOLLOWS)[0],)


def _users_lines(frames: list[Any], item: pytest.Item, phase: str) -> tuple[list[tuple[str, int]], ...]:
    """The files and lines of a traceback: the test's, and then the program's."""
    modules = [str(frame.f_globals.get("__name__")) for frame, _ in frames]
    program_start = modules.index(_THREAD_DRIVER) if _THREAD_DRIVER in modules else len(frames)
    in_test = [(frame.f_code.co_filename, line) for frame, line in frames[:program_start] if _is_users(frame)]
    in_program = [(frame.f_code.co_filename, line) for frame, line in frames[program_start:] if _is_users(frame)]
    path, first_line, _ = item.reportinfo()
    if phase != "call" and first_line is not None:
        in_test.insert(0, (str(path), first_line + 1))
    del in_test[1 : 1 - _MAX_LINES]
    return in_test, in_program


def annotate(
    report: Any,
    item: pytest.Item,
    error: BaseException | None,
    runs: list[History],
    mismatches: list[tuple[Frame, Frame]],
    asserted: list[Screenshot],
) -> None:
    shot = asserted[-1] if asserted and isinstance(error, AssertionError) else None
    frames = list(traceback.walk_tb(error.__traceback__ if error else None))
    culprit = runs[0] if len(runs) == 1 else _culprit(runs, frames, shot)
    runs = sorted(runs, key=lambda run: (run is not culprit, -runs.index(run)))
    endings = {run: run.steps() for run in runs}

    def scrub(text: str) -> str:
        for run in runs:
            text = run.masks.scrub(text)
        return text

    report.longrepr = _scrubbed(report.longrepr, scrub)
    report.sections = _scrubbed(report.sections, scrub)
    for run, steps in endings.items():
        text = "\n".join([*_framed(steps[-1].frame, _has_color(item.config)), _steps(run, steps), *_printed(run)])
        title, text = (_encodable(part, item.config) for part in (f"colorlib: {printable(run.program)}", text))
        # As a part of the traceback it is not hidden by --show-capture, and JUnit files get it too.
        if hasattr(report.longrepr, "addsection"):
            report.longrepr.addsection(title, text)
        else:
            report.sections.append((title, text))
    message = message_of(report)
    in_test, in_program = _users_lines(frames, item, report.when)
    step = getattr(error, FAILED_STEP, None)
    failure = Failure(message, step, in_test, in_program, shot._frame if shot else None, culprit is not None, scrub)
    # On the report, so that pytest-xdist carries it to the process that writes the files.
    report.colorlib_trace = trace(failure, endings, mismatches)
    last = shot._frame if shot else endings[runs[0]][-1].frame if runs else None
    text = "\n".join([message, "", *(last.without_concealed().lines() if last else ())])
    report.colorlib_text = text.rstrip()[:_MAX_TEXT].encode(errors="replace").decode()


def _scrubbed(value: Any, scrub: Callable[[str], str]) -> Any:
    """A part of pytest's own report, which shows the test's lines, its arguments and what was captured."""
    if isinstance(value, str):
        return scrub(value)
    if type(value) in (list, tuple):
        return type(value)(_scrubbed(each, scrub) for each in value)
    if type(value).__module__ == "_pytest._code.code":
        # Its "style" is a word of pytest's own.
        vars(value).update({name: _scrubbed(each, scrub) for name, each in vars(value).items() if name != "style"})
    return value


def _is_users(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] not in _MACHINERY


def _culprit(runs: list[History], frames: list[tuple[FrameType, int]], shot: Screenshot | None) -> History | None:
    """The run whose method raised, or whose screen was asserted on, or the only one that the failing line names."""
    raising = [frame.f_locals.get("self") for frame, _ in frames]
    named: list[object] = []
    for frame, line in [each for each in frames if _is_users(each[0])][-1:]:
        names = re.findall(r"\w+", linecache.getline(frame.f_code.co_filename, line))
        named += map(frame.f_locals.get, names)
    for clues in (raising, [shot], named):
        origins: list[object] = [each._masks for each in clues if isinstance(each, Steps)]
        origins += [each._origin for each in clues if isinstance(each, Screenshot)]
        found = [run for run in runs if run.masks in origins]
        if len(found) == 1:
            return found[0]
    return None


def _has_color(config: pytest.Config) -> bool:
    if hasattr(config, "workerinput"):
        return bool(config.workerinput.get("colorlib_color"))
    return config.pluginmanager.has_plugin("terminalreporter") and bool(config.get_terminal_writer().hasmarkup)


def _encodable(text: str, config: pytest.Config) -> str:
    """pytest would show text that its code page lacks as one line of escapes."""
    controllers = getattr(config, "workerinput", {}).get("colorlib_encoding")
    encoding = controllers or getattr(sys.__stdout__, "encoding", "utf-8")

    def shown(char: str) -> str:
        if char.encode(encoding, "ignore"):
            return char
        return {"─": "-", "│": "|"}.get(char, "+" if "─" <= char < "▀" else "?" * width(char))

    return "".join(map(shown, text))


def _framed(frame: Frame, has_color: bool) -> list[str]:
    frame = frame.without_concealed()
    rows, cols = frame.size
    lines = [ansi.row(frame, y) if has_color else "".join(frame.chars[y]) for y in range(rows)]
    return [f"┌{'─' * cols}┐", *(f"│{line}│" for line in lines), f"└{'─' * cols}┘"]


def _steps(run: History, steps: list[Step]) -> str:
    names = []
    for name, group in groupby(step.name for step in steps if not step.is_partial and step.name != "later"):
        count = len(list(group))
        names.append(f"{printable(name)} ({count} times)" if count > 1 else printable(name))
    if run.dropped or len(names) > _MAX_STEPS:
        names = [names[0], "(some left out)", *names[1:][-_MAX_STEPS:]]
    status = run.ending()[0]
    text = "steps: " + ", ".join(names)
    return text if status is None else f"{text}\nit ended with status {status}"


def _printed(run: History) -> list[str]:
    lines = run.ending()[1].splitlines()
    title = "it printed:" if len(lines) <= _MAX_PRINTED else f"it printed, last of {len(lines)} lines:"
    return [title, *("  " + printable(line[:500], "\t") for line in lines[-_MAX_PRINTED:])] if lines else []
