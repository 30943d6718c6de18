"""`launch`: check its arguments, and choose how to run the program."""

from __future__ import annotations

import os
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from importlib.util import find_spec
from signal import SIGINT
from typing import TYPE_CHECKING, Any

from colorlib.base.deferral import HandlersDeferred
from colorlib.color.depth import choose_depth, color_count
from colorlib.color.palette import direct_bits
from colorlib.driving.app import App
from colorlib.driving.driver import Driver
from colorlib.driving.environment import ProgramSettings
from colorlib.driving.home import Home
from colorlib.driving.masks import Masks
from colorlib.driving.steps import check_seconds
from colorlib.driving.watched import WatchedEmulator, emulator_for, showable_entry
from colorlib.dropin.interpreters import find_script
from colorlib.dropin.runner import locate
from colorlib.engine.screen import check_size, checked_legibility
from colorlib.screenshot.masking import Mask
from colorlib.themes.theme import UNKNOWN, Theme, ThemeLike

if TYPE_CHECKING:
    from datetime import datetime

__tracebackhide__ = True

#: `subprocess.PIPE`.
_PIPE = -1
Word = str | os.PathLike[str]


class _Default(str):
    """An argument that was not given, told apart from the same word when it was."""


_NO_THEME = _Default("dark")


def launch(
    program: Callable[..., Any] | Word | None = None,
    args: Sequence[Any] = (),
    *,
    module: str | None = None,
    term: str = "xterm-256color",
    size: tuple[int, int] = (24, 80),
    adapt: bool = False,
    env: Mapping[str, str | None] | None = None,
    timeout: float = 10.0,
    settle: float = 0.0,
    command: Sequence[Word] | None = None,
    cwd: Word | None = None,
    stdin: str | bytes | None = None,
    argv: Sequence[Word] | None = None,
    wrapper: bool | None = None,
    start_time: datetime | None = None,
    theme: ThemeLike = _NO_THEME,
    min_contrast: float | None = None,
    masks: Sequence[Mask] = (),
    stdout: int | None = None,
    stderr: int | None = None,
    check: bool = True,
    keep_background: bool = False,
) -> App:
    """Start a program with no terminal.

    A callable runs in this process, through `curses.wrapper` if it takes a window or `wrapper` says so.
    A script, a `module` or any `command` runs in a child process. `size` is (rows, columns). `env` adds
    to the environment, and None in it removes a variable. `stdin` is piped text, and `argv` what follows
    the program's name in `sys.argv`. With `start_time`, a callable lives on the virtual clock.
    `timeout` limits each step, and `settle` is how long the screen must be still after each, in seconds.
    `masks` are text, patterns and regions, (y, x, rows, cols), that are covered in every screenshot.
    `stdout` and `stderr` may be `subprocess.PIPE`, and the text is then in `App.stdout` and `App.stderr`.
    A status other than 0 that the test has not read raises `ProgramError`, unless `check` is false.
    The program gets an empty home, unless `env` or the test names one.
    """
    if [program, module, command].count(None) != 2:
        raise TypeError("launch() needs either a callable or a script, or else module=NAME or command=[...]")
    for name, words in (("args", args), ("argv", argv), ("command", command)):
        if isinstance(words, (str, bytes, os.PathLike)):
            raise TypeError(f"{name} must be a list, such as {_as_list(words)!r}")
    if not callable(program) and (wrapper is not None or start_time is not None):
        raise TypeError("wrapper= and start_time= are for a callable; a child process runs as it is, in real time")
    if command is not None and adapt:
        raise ValueError("adaptive mode is for a Python program on colorlib, and a command runs as it is")
    timeout = check_seconds(timeout, "timeout")
    settle = check_seconds(settle, "settle")
    shown_on = UNKNOWN if theme is _NO_THEME else Theme.load(theme)
    legibility = checked_legibility(adapt, min_contrast, keep_background, shown_on.bold_is_bright)
    entry = showable_entry(term)
    emulator = emulator_for(entry, check_size(size), shown_on)
    covers = Masks(masks, (emulator.lines, emulator.columns))
    variables = _variables(env or {})
    if direct_bits(entry):
        # Most programs that are not built on curses learn of 24-bit colour only from this.
        variables.setdefault("COLORTERM", "truecolor")
    given = {name: value for name, value in variables.items() if value is not None}
    emulator.depth = color_count(entry, choose_depth(entry, given), given)
    settings = ProgramSettings(term, variables, _folder(cwd), _piped(stdin), adapt, legibility, _pipes(stdout, stderr))

    def start(settings: ProgramSettings) -> tuple[Driver, str]:
        if callable(program):
            from colorlib.driving.inprocess.thread_driver import ThreadDriver, call_of

            name = getattr(program, "__qualname__", type(program).__name__)
            own_argv = [name, *map(str, argv or ())]
            call = call_of(program, args, wrapper)
            return ThreadDriver(emulator, settings, call, own_argv, _start(start_time), covers.text), name
        arguments = [str(word) for word in (*(command or ()), *args, *(argv or ()))]
        if command is not None:
            return _command(emulator, settings, arguments), shlex.join(arguments)
        name = os.fspath(program) if program is not None else module or ""
        is_module = program is None or (isinstance(program, str) and _is_module_name(program, settings.cwd))
        return _script(emulator, settings, name, is_module, arguments), name

    with ExitStack() as on_failure:
        with HandlersDeferred(SIGINT):
            resources = on_failure.enter_context(ExitStack())
            home = resources.enter_context((Home.shared or Home()).in_use())
            driver, name = start(settings._replace(env=home.variables(variables)))
            resources.callback(driver.close)
            app = App(driver, entry, timeout, settle, covers, name, bool(check), resources)
            on_failure.callback(app._stop)
        app._start()
        on_failure.pop_all()
    return app


def _as_list(words: str | bytes | os.PathLike[str]) -> list[str]:
    """What the user probably meant. Whatever needs a shell is given to one."""
    text = os.fsdecode(words)
    if isinstance(words, os.PathLike) or os.path.exists(text):
        return [text]
    try:
        return ["sh", "-c", text] if set(text) & set("|&;<>$`*") else shlex.split(text)
    except ValueError:
        return [text]


def _variables(env: Mapping[str, str | None]) -> dict[str, str | None]:
    for name, value in env.items():
        if not isinstance(value, (str, os.PathLike, type(None))):
            raise TypeError(f"env[{name!r}] must be a str, or None to remove it, not {value!r}")
    return {name: None if value is None else os.fspath(value) for name, value in env.items()}


def _folder(cwd: Word | None) -> str | None:
    if cwd is not None and not os.path.isdir(cwd):
        raise ValueError(f"cwd must be a folder, and {os.fspath(cwd)!r} is none")
    return None if cwd is None else os.path.abspath(cwd)


def _piped(stdin: str | bytes | None) -> bytes | None:
    if not isinstance(stdin, (str, bytes, type(None))):
        raise TypeError(f"stdin must be the text to pipe in, not {type(stdin).__name__}")
    return stdin.encode(errors="surrogateescape") if isinstance(stdin, str) else stdin


def _pipes(stdout: int | None, stderr: int | None) -> tuple[int, ...]:
    for name, value in (("stdout", stdout), ("stderr", stderr)):
        if value is not None and value != _PIPE:
            raise ValueError(f"{name} must be subprocess.PIPE, or None for the terminal, not {value!r}")
    return tuple(fd for fd, value in ((1, stdout), (2, stderr)) if value is not None)


def _start(start_time: datetime | None) -> int | None:
    if start_time is not None and not hasattr(start_time, "timestamp"):
        raise TypeError(f"start_time must be a datetime, such as datetime(2030, 1, 1), not {start_time!r}")
    return None if start_time is None else round(start_time.timestamp() * 1_000_000)


def _is_module_name(text: str, folder: str | None) -> bool:
    """A module in the program's folder comes before a script on PATH, and that before an installed module."""
    if not all(part.isidentifier() for part in text.split(".")) or text.endswith(".py") or os.path.isfile(text):
        return False
    path = os.path.join(folder or "", text)
    try:
        is_local = os.path.isfile(path + ".py") or os.path.isfile(os.path.join(path, "__main__.py"))
        return is_local or not find_script(text)
    except (ValueError, OSError):
        return True


def _command(emulator: WatchedEmulator, settings: ProgramSettings, words: list[str]) -> Driver:
    if not words:
        raise ValueError("command is empty; give the executable and its arguments")
    if sys.platform == "win32":
        raise ValueError("command= and --exec need a pty, which Windows lacks; a Python script or module runs without")
    else:
        from colorlib.driving.child.parent_pty import CommandDriver

        return CommandDriver(emulator, settings, words)


def _script(
    emulator: WatchedEmulator, settings: ProgramSettings, target: str, is_module: bool, args: list[str]
) -> Driver:
    from colorlib.driving.child.child_runner import words_for

    python = sys.executable
    folder = settings.cwd
    if not is_module and not (folder and os.path.exists(os.path.join(folder, target))):
        target, python = locate(target)
        target = os.path.abspath(target) if folder else target
    words = words_for(target, is_module, args, settings.adapt, settings.legibility)
    if sys.platform != "win32" and _has_pty():
        from colorlib.driving.child.parent_pty import PtyScriptDriver

        return PtyScriptDriver(emulator, settings, python, words)
    from colorlib.driving.child.parent_pipes import PipeScriptDriver

    return PipeScriptDriver(emulator, settings, python, words)


def _has_pty() -> bool:
    return find_spec("termios") is not None
