"""The pytest plugin: the `launch` fixture, the `terminals` marker, and failures that explain themselves.

Every test run loads it, under any pytest from 6 on, so it imports the rest of colorlib only when a test uses it.
"""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Generator, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import pytest

import colorlib
from colorlib.base import DEVELOPERS_ENVIRON
from colorlib.driving.home import one_home
from colorlib.pytest_plugin import updates

_DEFAULT_TERM = "xterm-256color"
_DEFAULT_REPORT = "colorlib-report.html"
#: Near the start of every report.
_REPORT_TITLE = b"<title>colorlib report</title>"
#: The failed comparisons of the running test, as (actual, expected).
_mismatches: list[Any] = []
#: The screens that its failed assertions were about.
_asserted: list[Any] = []


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("colorlib").addoption(
        "--colorlib-report",
        default=_DEFAULT_REPORT,
        metavar="PATH",
        help="where to write the traces of failed tests (default: colorlib-report.html)",
    )
    parser.getgroup("colorlib").addoption(
        "--colorlib-summary", metavar="PATH", help="add the failed tests to this file, as Markdown"
    )
    parser.addini("colorlib_timeout", "the default of launch's timeout, in seconds")
    parser.addini("colorlib_check", "the default of launch's check", type="bool", default=True)


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    """Where Python has no curses, as on Windows, `import curses` gives ours from the start."""
    try:
        import_module("_curses")
    except ImportError:
        early_config.add_cleanup(colorlib.install().uninstall)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "terminals(*names): run once for each terminal type; by default, one of each colour depth"
    )
    if syrupy := sys.modules.get("syrupy.assertion"):
        _let_screens_compare(config, syrupy.SnapshotAssertion)
        updates.keep_files_of_unfinished_tests(config)
    if hasattr(config, "workerinput"):
        # A worker of pytest-xdist inherits what a conftest.py has set.
        DEVELOPERS_ENVIRON.clear()
        DEVELOPERS_ENVIRON.update(config.workerinput["colorlib_environ"])
    if not config.getini("colorlib_check"):
        config.add_cleanup(_set_default("check", False))
    if timeout := _timeout_setting(config):
        config.add_cleanup(_set_default("timeout", _seconds(timeout)))
    if not hasattr(config, "workerinput"):
        _refuse_other_files(config)


def _refuse_other_files(config: pytest.Config) -> None:
    """Without an `=`, either option takes the path of a test for its own."""
    folder = config.invocation_params.dir
    report = config.getoption("--colorlib-report")
    if report != _DEFAULT_REPORT and _has_content(folder / report) and not _is_report(folder / report):
        raise pytest.UsageError(f"--colorlib-report would replace {report!r}, which is no report; name another file")
    summary = config.getoption("--colorlib-summary")
    if summary and _has_content(folder / summary) and Path(summary).suffix.lower() not in ("", ".md", ".txt"):
        raise pytest.UsageError(f"--colorlib-summary would add to {summary!r}, which is no Markdown; name another file")


def _has_content(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _is_report(path: Path) -> bool:
    with contextlib.suppress(OSError), path.open("rb") as file:
        return _REPORT_TITLE in file.read(512)
    return False


def _timeout_setting(config: Any) -> str:
    try:
        return str(config.getini("colorlib_timeout"))
    except (TypeError, pytest.UsageError):
        # In pytest's own TOML a setting has one type, and this one may be a number or a string.
        return str(config._inicfg["colorlib_timeout"].value)


def _seconds(setting: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(setting) < 1e9:
            return float(setting)
    raise pytest.UsageError(f"colorlib_timeout is a number of seconds, such as 2.5, not {setting!r}")


def _set_default(name: str, value: object) -> Callable[[], None]:
    """Change a default of `colorlib.launch`, however a test has imported that. Returns what puts it back."""
    defaults = colorlib.launch.__kwdefaults__
    assert defaults
    previous = defaults[name]
    defaults[name] = value
    return lambda: defaults.update({name: previous})


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    """A worker of pytest-xdist has no terminal of its own to ask."""
    reporter = node.config.pluginmanager.has_plugin("terminalreporter")
    node.workerinput["colorlib_color"] = reporter and node.config.get_terminal_writer().hasmarkup
    node.workerinput["colorlib_encoding"] = getattr(sys.__stdout__, "encoding", "utf-8")
    node.workerinput["colorlib_environ"] = {
        name: value for name, value in DEVELOPERS_ENVIRON.items() if (name + value).isprintable()
    }


def _is_screen(value: object) -> bool:
    return type(value).__module__.startswith("colorlib.") and type(value).__name__ in ("Screenshot", "App")


def _let_screens_compare(config: pytest.Config, assertion: Any) -> None:
    """Have `snapshot == shot` mean `shot == snapshot`. Python asks the left side first."""
    original = assertion.__eq__

    def equals(self: Any, other: Any) -> Any:
        if _is_screen(other):
            from colorlib.screenshot.snapshots import is_syrupys_own

            if type(other).__name__ == "App" or not is_syrupys_own(self):
                return other == self
        return original(self, other)

    assertion.__eq__ = equals
    config.add_cleanup(lambda: setattr(assertion, "__eq__", original))


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    marker = metafunc.definition.get_closest_marker("terminals")
    if marker:
        from colorlib.driving.watched import DEPTHS

        if "colorlib_term" not in metafunc.fixturenames:
            metafunc.fixturenames.append("colorlib_term")
        metafunc.parametrize("colorlib_term", marker.args or DEPTHS)


@pytest.fixture
def colorlib_term() -> str:
    """The terminal type that `launch` uses. The `terminals` marker varies it."""
    return _DEFAULT_TERM


@pytest.fixture(autouse=True)
def _colorlib_terminal(request: pytest.FixtureRequest) -> None:
    """The `terminals` marker holds for `colorlib.launch` too."""
    if request.node.get_closest_marker("terminals"):
        request.addfinalizer(_set_default("term", request.getfixturevalue("colorlib_term")))


@pytest.fixture
def launch(colorlib_term: str) -> Iterator[Callable[..., colorlib.App]]:
    """`colorlib.launch`, with each program stopped when the test ends."""
    with contextlib.ExitStack() as cleanup:

        def start(*args: Any, **options: Any) -> colorlib.App:
            __tracebackhide__ = True
            options.setdefault("term", colorlib_term)
            app = colorlib.launch(*args, **options)
            cleanup.callback(app.close)
            return app

        yield start


@pytest.hookimpl(hookwrapper=True)
def pytest_assertrepr_compare(op: str, left: object, right: object) -> Generator[None, Any, None]:
    # pytest shows the first explanation, and ours is to come before syrupy's diff of bytes.
    outcome = yield
    if _is_screen(left) or _is_screen(right):
        from colorlib.pytest_plugin.assertions import explain

        if explanation := explain(op, left, right, _mismatches, _asserted):
            outcome.force_result([explanation])


def _recent_runs() -> Any:
    return getattr(sys.modules.get("colorlib.driving.history"), "recent", [])


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol() -> Iterator[None]:
    with one_home():
        yield


@pytest.hookimpl(hookwrapper=True)
def pytest_fixture_setup(fixturedef: Any) -> Iterator[None]:
    """A fixture that outlives the test keeps its programs apart from that test's."""
    with contextlib.nullcontext() if fixturedef.scope == "function" else one_home():
        yield


def pytest_runtest_logstart() -> None:
    _recent_runs().clear()
    _mismatches.clear()
    _asserted.clear()


def pytest_runtest_logfinish() -> None:
    if stand_ins := sys.modules.get("colorlib.driving.inprocess.stand_ins"):
        stand_ins.finish_undoing()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item, call: Any) -> Generator[None, Any, None]:
    error = call.excinfo.value if call.excinfo else None
    if error and _recent_runs():
        from colorlib.pytest_plugin import failures

        failures.drop_screen_from(error)
    report = (yield).get_result()
    if report.failed or (call.when == "teardown" and any(run.has_failed_unseen() for run in _recent_runs())):
        updates.store_nothing_for(item)
    if report.failed and (_recent_runs() or _mismatches):
        from colorlib.pytest_plugin import failures

        failures.annotate(report, item, error, list(_recent_runs()), _mismatches, _asserted)
    _mismatches.clear()
    _asserted.clear()


def _write_report(path: Path, failures: list[Any]) -> str:
    """Returns what to tell the user."""
    from colorlib.base.files import replace_file
    from colorlib.pytest_plugin.report import document, name_of
    from colorlib.screenshot.formats.review import Entry

    if _has_content(path) and not _is_report(path):
        return f"the report was not written, since {path} is another file"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, document(sorted(Entry(name_of(each), *each.colorlib_trace) for each in failures)))
    except OSError as problem:
        return f"the report was not written: {problem}"
    return f"step through the failed tests in {path}"


def pytest_terminal_summary(terminalreporter: Any, config: pytest.Config) -> None:
    if hasattr(config, "workerinput") or config.getoption("collectonly"):
        return
    failures = [report for outcome in ("failed", "error") for report in terminalreporter.stats.get(outcome, [])]
    if summary_path := config.getoption("--colorlib-summary"):
        from colorlib.pytest_plugin.report import append_summary

        try:
            append_summary(config.invocation_params.dir / summary_path, failures)
        except OSError as problem:
            terminalreporter.write_line(f"colorlib: the summary was not written: {problem}")
    path = config.invocation_params.dir / config.getoption("--colorlib-report")
    if traced := [report for report in failures if hasattr(report, "colorlib_trace")]:
        terminalreporter.write_line(f"colorlib: {_write_report(path, traced)}")
    elif _has_content(path) and _is_report(path):
        with contextlib.suppress(OSError):
            path.unlink()
