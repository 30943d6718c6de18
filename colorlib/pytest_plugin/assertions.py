"""Explain a failed `==`, `in` or `not in` that has a screen on one side."""

from typing import Any

from colorlib.driving import history
from colorlib.driving.app import App
from colorlib.emulator.frame import Frame
from colorlib.screenshot.compare import describe
from colorlib.screenshot.query import closest_text
from colorlib.screenshot.screenshot import Screenshot

_MAX_DIFFERENCES = 30
CLOCK_ADVICE = "the program waits on its clock"


def explain(
    op: str, left: Any, right: Any, mismatches: list[tuple[Frame, Frame]], asserted: list[Screenshot]
) -> list[str] | None:
    """The lines for pytest to show. Screens that differ are added to `mismatches`, as (actual, expected).

    The screen that the assertion is about is added to `asserted`.
    """
    shots = [each._compared if isinstance(each, App) else each for each in (left, right)]
    asserted += [each for each in shots if isinstance(each, Screenshot)][:1]
    if op in ("in", "not in") and isinstance(right, Screenshot) and isinstance(left, str):
        return _search(left, right, op == "in")
    return _comparison(left, right, mismatches) if op == "==" else None


def _comparison(left: Any, right: Any, mismatches: list[tuple[Frame, Frame]]) -> list[str] | None:
    if isinstance(right, App) or not isinstance(left, (App, Screenshot)):
        left, right = right, left
    shot = left._compared if isinstance(left, App) else left
    if not isinstance(shot, Screenshot):
        return None
    if isinstance(right, Screenshot):
        title = "the screens differ"
        expected = right._frame
    elif type(right).__name__ == "SnapshotAssertion":
        from colorlib.screenshot.snapshots import stored_frame

        result = right.executions[right.num_executions - 1]
        if not result.snapshot_location.endswith((".screen", ".ambr")):
            return None
        if result.recalled_data is None:
            return ["there is no snapshot yet; run pytest --snapshot-update to store this screen", *_numbered(shot)]
        try:
            title = "the screen differs from its snapshot"
            expected = stored_frame(result.recalled_data)
        except ValueError as problem:
            return ["the snapshot cannot be read", f"{result.snapshot_location}: {problem}"]
    else:
        return None
    if isinstance(left, App) and isinstance(right, Screenshot):
        expected = left._masks.cover(expected)._frame
    mismatches.append((shot._frame, expected))
    lines = describe(shot._frame, expected)
    if len(lines) > _MAX_DIFFERENCES:
        lines[_MAX_DIFFERENCES:] = [f"and {len(lines) - _MAX_DIFFERENCES} more"]
    if isinstance(left, App) and left._was_on_clock:
        lines.append(f"{CLOCK_ADVICE}, which == does not run on: if it matches later, call app.advance(seconds) first")
    return [title, *lines]


def _numbered(shot: Screenshot) -> list[str]:
    """Its rows that have text, unless it is a program's last screen, which the report shows anyway."""
    if any(run.steps()[-1].frame.chars == shot._frame.chars for run in history.recent):
        return []
    lines = shot._frame.without_concealed().lines()
    return [f"{y:2}|{line}" for y, line in enumerate(lines) if line] or ["(the screen is empty)"]


def _search(text: str, shot: Screenshot, is_wanted: bool) -> list[str]:
    if place := shot.find(text):
        hint = f"it is at row {place[0]}, column {place[1]}"
    else:
        hint = closest_text(shot._frame, text) or "nothing is close to it"
    return [f"{text!r} {'in' if is_wanted else 'not in'} the screen", hint, *_numbered(shot)]
