"""The HTML report: a trace of each failed test, in one file of bounded size."""

from __future__ import annotations

import linecache
import os
from dataclasses import replace
from html import escape
from itertools import groupby
from typing import NamedTuple

from colorlib.driving.history import History
from colorlib.emulator.frame import Frame
from colorlib.screenshot import compare
from colorlib.screenshot.formats import player, svg
from colorlib.screenshot.recording import Step

#: In characters: the whole report, a program's steps, a comparison's pictures, and any piece of text.
_MAX_REPORT = 16_000_000
_MAX_RUN = 1_000_000
_MAX_PICTURES = 1_000_000
_MAX_TEXT = 10_000
_MAX_STEPS = 200
_MAX_FRAMES_IN_A_STEP = 30
_MAX_MISMATCHES = 3
_MAX_NAMES = 200

#: A file and a line in it.
Source = tuple[str, int]


class Failure(NamedTuple):
    """Why a test failed, and where."""

    message: str
    #: The `id` of the step that raised it, if one did.
    step: int | None
    #: The last line of its traceback in the test's file, and its lines in a callable.
    in_test: Source | None
    in_program: list[Source]
    #: What a failed assertion looked at, if that is known.
    screen: Frame | None


def _note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def _text(text: str, keeps_end: bool = False, kind: str = "text") -> str:
    kept = text[-_MAX_TEXT:] if keeps_end else text[:_MAX_TEXT]
    note = _note(f"{len(text) - len(kept)} characters of this text are left out.") if kept != text else ""
    return f'<pre class="{kind}">{escape(kept)}</pre>{note}'


def _with_failing_step(steps: list[Step], failure: Failure) -> tuple[list[Step], int]:
    """The steps, and which of them failed. A failure outside them, such as an `assert`, is added as one more."""
    for at, step in enumerate(steps):
        if id(step) == failure.step:
            return steps, at
    name = "the assertion" if failure.message.startswith(("assert", "AssertionError")) else "the failure"
    return [*steps, Step(name, failure.screen or steps[-1].frame, source=failure.in_test)], len(steps)


def _frames_within(partial: list[Step], last: Frame) -> list[Frame]:
    frames = [frame for frame, _ in groupby(step.frame for step in partial)]
    if frames[-1:] == [last]:
        frames.pop()
    count = min(len(frames), _MAX_FRAMES_IN_A_STEP)
    return [frames[number * len(frames) // count] for number in range(count)]


def _details(step: Step, is_failing: bool) -> dict[str, object]:
    details: dict[str, object] = {"seconds": round(step.seconds, 4), "pointer": step.pointer, "failed": is_failing}
    if step.source:
        path, line = step.source
        details["where"] = f"{os.path.basename(path)}:{line}"
        details["code"] = linecache.getline(path, line).strip()[:300]
    return details


def _run(run: History, failure: Failure | None) -> str:
    """The steps are added from the last, since those matter most. `failure` is None for a run that did not fail."""
    steps, failing = _with_failing_step(run.steps(), failure) if failure else (run.steps(), -1)
    ends = [at for at, step in enumerate(steps) if not step.is_partial]
    data = player.PlayerData(with_details=True)
    kept = 0
    for before, at in reversed(list(zip([-1, *ends], ends, strict=False))[-_MAX_STEPS:]):
        step = steps[at]
        previous = steps[before].frame if before >= 0 else None
        frames = _frames_within(steps[before + 1 : at], step.frame)
        data.add(step.name, step.frame, previous, step=_details(step, at == failing))
        for number in reversed(range(len(frames))):
            data.add(step.name, frames[number], frames[number - 1] if number else previous)
        kept += 1
        if data.size > _MAX_RUN:
            break
    data.frames.reverse()
    parts = [f"<h3>Steps of <code>{escape(run.program[:500])}</code></h3>"]
    if failure and steps[failing].name == "the assertion" and not failure.screen and len(steps) > 2:
        parts.append(_note("The last step shows the latest screen. The assertion may be about an earlier one."))
    if data.size > 4 * _MAX_RUN:
        parts.append(_note("The screens are too large, and are left out."))
    else:
        if missing := len(ends) + run.dropped - kept:
            parts.append(_note(f"The first {missing} steps are left out, to keep this report small."))
        parts.append(player.player(player.as_script_data(data.data())))
    if output := run.ending()[1]:
        parts += ["<h3>It printed</h3>", _text(output, keeps_end=True)]
    return "\n".join(parts)


def _mismatch(actual: Frame, expected: Frame) -> str:
    theme = actual.theme
    expected = replace(expected, theme=theme)
    pictures = {
        "Difference": svg.render(actual, theme, marked=frozenset(compare.differing_cells(actual, expected))),
        "Expected": svg.render(expected, theme),
        "Actual": svg.render(actual, theme),
    }
    figures = "".join(f"<figure><figcaption>{title}</figcaption>{each}</figure>" for title, each in pictures.items())
    cells = {
        name: [player.row_details(frame, y) for y in range(frame.size[0])]
        for name, frame in (("expected", expected), ("actual", actual))
    }
    figures += f'<script type="application/json">{player.as_script_data(cells)}</script>'
    if len(figures) > _MAX_PICTURES:
        figures = _note("The pictures are too large, and are left out.")
    differences = _text("\n".join(compare.describe(actual, expected)))
    return f'<h3>The screens differ</h3>\n<div class="screens">{figures}</div>\n{differences}'


def trace(name: str, failure: Failure, runs: list[History], mismatches: list[tuple[Frame, Frame]]) -> list[str]:
    """The test's name, the first line of its message, and its part of the page."""
    name = name[:500]
    summary = failure.message.partition("\n")[0][:300]
    # The difference says all that the rest of such a message does.
    parts = [f"<h2>{escape(name)}</h2>", _text(summary if mismatches else failure.message, kind="text error")]
    if failure.in_program:
        lines = [f"{path}:{line}  {linecache.getline(path, line).strip()}" for path, line in failure.in_program]
        parts += ["<h3>The program raised it at</h3>", _text("\n".join(lines), keeps_end=True)]
    parts += [_mismatch(*pair) for pair in mismatches[-_MAX_MISMATCHES:]]
    if len(mismatches) > _MAX_MISMATCHES:
        parts.append(_note(f"{len(mismatches) - _MAX_MISMATCHES} earlier comparisons are left out."))
    parts += [_run(run, None if number else failure) for number, run in enumerate(runs)]
    section = "<section>" + "\n".join(parts) + "</section>"
    # pytest-xdist cannot carry a lone surrogate.
    return [text.encode(errors="replace").decode() for text in (name, summary, section)]


def _index_entry(number: int, name: str, summary: str) -> str:
    file, _, test = name.rpartition("::") if "[" not in name else name.partition("::")
    labels = f"<b>{escape(test)}</b><small>{escape(file)}</small><span>{escape(summary)}</span>"
    return f'<li><a href="#test-{number}">{labels}</a></li>'


def document(traces: list[list[str]]) -> str:
    entries: list[str] = []
    sections = []
    missing = []
    size = 0
    for name, summary, section in sorted(traces):
        if size + len(section.encode()) > _MAX_REPORT:
            missing.append(name)
        else:
            entries.append(_index_entry(len(entries) + 1, name, summary))
            sections.append(section)
            size += len(section.encode())
    title = "1 failed test" if len(traces) == 1 else f"{len(traces)} failed tests"
    index = f"<h1>{title}</h1>\n<ol>{''.join(entries)}</ol>"
    if missing:
        index += _note(f"The traces of {len(missing)} tests are left out, to keep this report small. Run them alone.")
        index += _text("\n".join(missing[:_MAX_NAMES]))
    body = "\n".join(sections)
    return player.document("colorlib report", f'<div class="report"><nav>{index}</nav>\n<main>{body}</main></div>')
