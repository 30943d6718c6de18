"""The failed tests in one file of bounded size: as an HTML report with a trace of each, or as Markdown."""

import linecache
import os
import re
from collections.abc import Callable
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from colorlib.base.escapes import SGR, printable
from colorlib.driving.history import History
from colorlib.emulator.frame import Frame
from colorlib.pytest_plugin.assertions import CLOCK_ADVICE
from colorlib.screenshot import compare
from colorlib.screenshot.formats import player, review
from colorlib.screenshot.formats.review import Entry, grouped, note, split_name, text
from colorlib.screenshot.recording import Step

#: In characters: a program's steps.
_MAX_RUN = 1_000_000
_MAX_STEPS = 200
_MAX_FRAMES_IN_A_STEP = 30
_MAX_MISMATCHES = 3

#: A file and a line in it.
Source = tuple[str, int]


class Failure(NamedTuple):
    """Why a test failed, and where."""

    message: str
    #: The number of the step that raised it, if one did.
    step: int | None
    #: The lines of its traceback in the test, its fixtures and helpers, and those in a callable.
    in_test: list[Source]
    in_program: list[Source]
    #: What a failed assertion looked at, if that is known.
    screen: Frame | None
    #: Whether the first run is known to be the one that failed.
    has_culprit: bool
    #: Takes the runs' secrets out of a text.
    scrub: Callable[[str], str]

    def code(self, path: str, line: int) -> str:
        return self.scrub(linecache.getline(path, line)).strip()[:300]


def _with_failing_step(steps: list[Step], failure: Failure) -> tuple[list[Step], int]:
    """The steps, and which of them failed. A failure outside them, such as an `assert`, is added as one more."""
    for at, step in enumerate(steps):
        if step.number == failure.step:
            return steps, at
    source = failure.in_test[-1] if failure.in_test else None
    return [*steps, Step(_name_of(failure), failure.screen or steps[-1].frame, source=source)], len(steps)


def _name_of(failure: Failure) -> str:
    return "the assertion" if failure.message.startswith(("assert", "AssertionError")) else "the failure"


def _frames_within(partial: list[Step], last: Frame) -> list[Frame]:
    frames = [frame for frame, _ in groupby(step.frame for step in partial)]
    if frames[-1:] == [last]:
        frames.pop()
    count = min(len(frames), _MAX_FRAMES_IN_A_STEP)
    return [frames[number * len(frames) // count] for number in range(count)]


def _details(step: Step, failure: Failure, is_failing: bool) -> dict[str, object]:
    details: dict[str, object] = {"seconds": round(step.seconds, 4), "pointer": step.pointer, "failed": is_failing}
    if step.source:
        path, line = step.source
        details["where"] = f"{os.path.basename(path)}:{line}"
        details["code"] = failure.code(path, line)
    return details


def _run(
    run: History, steps: list[Step], failure: Failure, has_failed: bool, mismatches: list[tuple[Frame, Frame]]
) -> str:
    """The steps are added from the last, since those matter most."""
    steps, failing = _with_failing_step(steps, failure) if has_failed else (steps, -1)
    ends = [at for at, step in enumerate(steps) if not step.is_partial]
    data = player.PlayerData(with_details=True)
    kept = 0
    for before, at in reversed(list(zip([-1, *ends], ends, strict=False))[-_MAX_STEPS:]):
        step = steps[at]
        previous = steps[before].frame if before >= 0 else None
        if at == failing and failure.screen:
            # The screen may be masked, or an earlier one. So mark where it differs from the expected one.
            previous = mismatches[-1][1] if mismatches else None
        frames = _frames_within(steps[before + 1 : at], step.frame)
        data.add(step.name, step.frame, previous, step=_details(step, failure, at == failing))
        for number in reversed(range(len(frames))):
            data.add(step.name, frames[number], frames[number - 1] if number else previous)
        kept += 1
        if data.size > _MAX_RUN:
            break
    data.frames.reverse()
    parts = [f"<h3>Steps of <code>{escape(run.program[:500])}</code></h3>"]
    if has_failed and steps[failing].name == "the assertion" and not failure.screen and len(steps) > 2:
        parts.append(note("The last step shows the latest screen. The assertion may be about an earlier one."))
    if data.size > 4 * _MAX_RUN:
        parts.append(note("The screens are too large, and are left out."))
    else:
        if missing := len(ends) + run.dropped - kept:
            parts.append(note(f"The first {missing} steps are left out, to keep this report small."))
        parts.append(player.player(player.as_script_data(data.data())))
    if output := run.ending()[1]:
        parts += ["<h3>It printed</h3>", text(output, keeps_end=True)]
    return "\n".join(parts)


def _heading(failure: Failure, runs: dict[History, list[Step]]) -> str:
    """The step that failed, and the lines that led to it."""
    names = [step.name for steps in runs.values() for step in steps if step.number == failure.step]
    lines = [f"{os.path.basename(path)}:{line}  {failure.code(path, line)}" for path, line in failure.in_test]
    step = f"<b>{escape(names[0] if names else _name_of(failure))}</b>"
    return f'<p class="where">{step}' + "".join(f"<code>{escape(line)}</code>" for line in lines) + "</p>"


def trace(failure: Failure, runs: dict[History, list[Step]], mismatches: list[tuple[Frame, Frame]]) -> list[str]:
    """The fields of a `review.Entry` after its name, as pytest-xdist can carry them."""
    summary = failure.message.partition("\n")[0][:300]
    # The difference says all that the rest of such a message does, but for its advice.
    advice = [line.strip() for line in failure.message.split("\n") if line.strip().startswith(CLOCK_ADVICE)]
    reason = "\n".join([summary, *advice]) if mismatches else failure.message
    parts = [text(reason, kind="text error"), _heading(failure, runs)]
    if failure.in_program:
        lines = [f"{path}:{line}  {failure.code(path, line)}" for path, line in failure.in_program]
        parts += ["<h3>The program raised it at</h3>", text("\n".join(lines), keeps_end=True)]
    parts += [review.comparison(*pair) for pair in mismatches[-_MAX_MISMATCHES:]]
    if len(mismatches) > _MAX_MISMATCHES:
        parts.append(note(f"{len(mismatches) - _MAX_MISMATCHES} earlier comparisons are left out."))
    if runs and not failure.has_culprit:
        parts.append(note("Several programs ran, and it is not known which one the failure is about."))
    for number, (run, steps) in enumerate(runs.items()):
        parts.append(_run(run, steps, failure, failure.has_culprit and not number, mismatches))
    changes = sorted({change.words for pair in mismatches[-1:] for change in compare.gist(*pair)})
    fields = summary, "\n".join(parts), "\n".join(changes)
    # pytest-xdist cannot carry a lone surrogate.
    return [field.encode(errors="replace").decode() for field in fields]


def document(entries: list[review.Entry]) -> str:
    title = "1 failed test" if len(entries) == 1 else f"{len(entries)} failed tests"
    return review.document("colorlib report", title, entries)


# The summary, for a page such as GitHub's of a job

#: GitHub drops a step's summary that is larger than this. Some of it is kept for the last line.
_MAX_BYTES = (1 << 20) - 200
_MAX_NAMES = 100
_MAX_MESSAGE = 20_000


def message_of(report: Any) -> str:
    """Without the colours that pytest has put in."""
    crash = getattr(report.longrepr, "reprcrash", None)
    return SGR.sub("", crash.message if crash else str(report.longrepr))[:_MAX_MESSAGE]


def name_of(report: Any) -> str:
    """A subtest's own words follow its test's name."""
    heading = report.head_line or ""
    return printable(report.nodeid + heading.removeprefix(report.location[2] if report.location else heading))[:500]


def _block(content: str) -> str:
    """Its fence is longer than any within, so nothing on a screen can end it and be taken for Markdown."""
    content = re.sub(r"[\x00-\x09\x0b-\x1f\x7f]", "?", content)
    fence = "`" * max([3, *(len(ticks) + 1 for ticks in re.findall("`+", content))])
    return f"{fence}text\n{content}\n{fence}\n\n"


def _section(group: list[Entry]) -> str:
    names = [entry.name for entry in group[:_MAX_NAMES]]
    title = re.sub(r"[^\w ]|_", lambda match: f"&#{ord(match[0])};", split_name(names[0])[1])
    more = f" and {len(group) - 1} more with the same change" if group[1:] else ""
    return f"### {title}{more}\n\n" + _block("\n".join(names)) + _block(group[0].markup)


def _summary_entry(report: Any) -> Entry:
    """Its markup is plain text here."""
    if hasattr(report, "colorlib_trace"):
        return Entry(name_of(report), *report.colorlib_trace)._replace(markup=report.colorlib_text)
    return Entry(name_of(report), "", message_of(report).encode(errors="replace").decode())


def append_summary(path: Path, failures: list[Any]) -> None:
    entries = sorted(map(_summary_entry, failures))
    path.parent.mkdir(parents=True, exist_ok=True)
    size = path.stat().st_size if path.is_file() else 0
    parts = [f"\n## colorlib: {len(entries) or 'no'} failed test{'s' * (len(entries) != 1)}\n\n"]
    left_out = 0
    size += len(parts[0])
    for group in grouped(entries):
        section = _section(group)
        length = len(section.encode())
        if size + length > _MAX_BYTES:
            left_out += len(group)
        else:
            parts.append(section)
            size += length
    if left_out:
        parts.append(f"{left_out} more are left out, to keep within the size limit.\n")
    with path.open("a", encoding="utf-8", newline="\n") as file:
        file.write("".join(parts))
