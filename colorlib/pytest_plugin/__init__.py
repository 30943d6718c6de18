"""The pytest plugin: the `launch` fixture, the `terminals` marker, and readable failures.

It imports the rest of colorlib only when a test uses it.
"""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

import colorlib

if TYPE_CHECKING:
    from colorlib.emulator.frame import Frame

_DEFAULT_TERM = "xterm-256color"
_MAX_DIFFERENCES = 30
#: The failed comparisons of the running test, as (actual, expected).
_MISMATCHES: pytest.StashKey[list[tuple[Frame, Frame]]] = pytest.StashKey()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("colorlib").addoption(
        "--colorlib-report",
        default="colorlib-report.html",
        metavar="PATH",
        help="where to write the report of screens that differ (default: colorlib-report.html)",
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "terminals(*names): run once for each terminal type; by default, one of each colour depth"
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    marker = metafunc.definition.get_closest_marker("terminals")
    if marker and "colorlib_term" in metafunc.fixturenames:
        from colorlib.driving.terminals import DEPTHS

        metafunc.parametrize("colorlib_term", marker.args or DEPTHS)


@pytest.fixture
def colorlib_term() -> str:
    """The terminal type that `launch` uses. The `terminals` marker varies it."""
    return _DEFAULT_TERM


@pytest.fixture
def launch(colorlib_term: str) -> Iterator[Callable[..., colorlib.App]]:
    """`colorlib.launch`, with each program stopped when the test ends."""
    with contextlib.ExitStack() as cleanup:

        def start(*args: Any, **options: Any) -> colorlib.App:
            options.setdefault("term", colorlib_term)
            app = colorlib.launch(*args, **options)
            cleanup.callback(app.close)
            return app

        yield start


@pytest.hookimpl(hookwrapper=True)
def pytest_assertrepr_compare(
    config: pytest.Config, op: str, left: object, right: object
) -> Generator[None, Any, None]:
    # pytest shows the first explanation, and ours is to come before syrupy's diff of bytes.
    outcome = yield
    if explanation := _explain(config, op, left, right):
        outcome.force_result([explanation])


def _explain(config: pytest.Config, op: str, left: object, right: Any) -> list[str] | None:
    if op != "==" or "colorlib.screenshot.screenshot" not in sys.modules or not isinstance(left, colorlib.Screenshot):
        return None
    from colorlib.screenshot.compare import describe

    if isinstance(right, colorlib.Screenshot):
        title, expected = "the screens differ", right._frame
    elif type(right).__name__ == "SnapshotAssertion":
        from colorlib.screenshot.syrupy_extension import stored_frame

        result = right.executions[right.num_executions - 1]
        if result.recalled_data is None:
            return [
                "there is no snapshot yet; run pytest --snapshot-update to store this screen",
                *left.lines,
            ]
        try:
            title, expected = "the screen differs from its snapshot", stored_frame(result.recalled_data)
        except ValueError as problem:
            return ["the snapshot cannot be read", f"{result.snapshot_location}: {problem}"]
    else:
        return None
    config.stash.setdefault(_MISMATCHES, []).append((left._frame, expected))
    lines = describe(left._frame, expected)
    hidden = len(lines) - _MAX_DIFFERENCES
    return [title, *lines[:_MAX_DIFFERENCES], *[f"and {hidden} more"] * (hidden > 0)]


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report = (yield).get_result()
    mismatches = item.config.stash.get(_MISMATCHES, [])
    if mismatches and report.failed:
        from colorlib.pytest_plugin.report import section

        # On the report, so that pytest-xdist carries it to the process that writes the file.
        vars(report)["colorlib_sections"] = [section(item.nodeid, *pair) for pair in mismatches]
    mismatches.clear()


def pytest_terminal_summary(terminalreporter: Any, config: pytest.Config) -> None:
    failures = [report for outcome in ("failed", "error") for report in terminalreporter.stats.get(outcome, [])]
    sections = [section for report in failures for section in getattr(report, "colorlib_sections", [])]
    if sections:
        from colorlib.pytest_plugin.report import document
        from colorlib.screenshot.files import replace_file

        path = config.invocation_params.dir / config.getoption("--colorlib-report")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            replace_file(path, document(sorted(sections)))
        except OSError as problem:
            terminalreporter.write_line(f"colorlib: the report was not written: {problem}")
        else:
            terminalreporter.write_line(f"colorlib: see the screens that differ in {path}")
