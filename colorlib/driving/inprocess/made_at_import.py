"""What a callable's modules made when the test imported them: streams, logging, rich's consoles and paths.

Those saw the test's terminal and the developer's home. Each is either led to the program's own, or refused.
"""

import io
import logging
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache, partial, wraps
from typing import Any

from colorlib.driving.home import developers_home
from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import StandIn, Table, replace, undo
from colorlib.driving.inprocess.sys_view import test_value

#: How the names start of the places in a home where programs keep their own files.
_SETTINGS = (".", "Library" + os.sep, "AppData" + os.sep)
#: The audit events that may change a file -> how many of their first arguments are paths.
_PATH_COUNTS = {
    "open": 1,
    "os.mkdir": 1,
    "os.remove": 1,
    "os.rename": 2,
    "os.rmdir": 1,
    "os.truncate": 1,
    "shutil.rmtree": 1,
    "sqlite3.connect": 1,
}
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT


def _guard_home(sandbox: Sandbox, file: object) -> None:
    """Called before a program changes a file."""
    if not (sandbox.sys_names and isinstance(file, (str, bytes, os.PathLike))):
        return
    path = os.path.abspath(os.fsdecode(file))
    settings = tuple(os.path.join(developers_home(), start) for start in _SETTINGS)
    own_home = os.path.expanduser("~")
    if not path.startswith(settings) or own_home == developers_home() or "__pycache__" in path:
        return
    # A project, its environment and temporary files may all be kept in such a place.
    places = os.getcwd(), sys.prefix, sys.pycache_prefix or "", tempfile.gettempdir(), own_home
    allowed = [each for each in places if each.startswith(settings)]
    if not path.startswith(tuple(allowed)):
        sandbox.refuse(f"the program was about to change {path} in your own home, as if it had found that at import")


def _on_audit(event: str, arguments: tuple[Any, ...]) -> None:
    """Unlike a stand-in, an audit hook also sees a function that was stored at import, as pathlib's are on 3.10."""
    if event in _PATH_COUNTS and (sandbox := current_sandbox()):
        if event == "open" and not arguments[2] & _WRITING:
            return
        for file in arguments[: _PATH_COUNTS[event]]:
            _guard_home(sandbox, file)


@cache
def _watch_files() -> None:
    """A hook cannot be removed, so there is one for the process."""
    sys.addaudithook(_on_audit)


def _lead_to_program(stream: Any, name: str) -> None:
    """Have the program's threads reach their own stream through the test's."""

    def call(sandbox: Sandbox, original: Callable[..., Any], *args: Any) -> Any:
        own = sandbox.sys_names[name]
        return getattr(own, original.__name__)(*args)

    for method in ("write", "flush", "isatty") if isinstance(stream, io.TextIOWrapper) else ():
        if method not in vars(stream):
            vars(stream)[method] = StandIn(getattr(stream, method), call)
            undo.append(partial(vars(stream).pop, method, None))


def _is_pytests(handler: logging.Handler) -> bool:
    return type(handler).__module__ == "_pytest.logging"


def _configure_logging(sandbox: Sandbox, original: Callable[..., None], **options: Any) -> None:
    """`basicConfig` does nothing if there are handlers, and pytest has added its own."""
    root = logging.root
    before = root.handlers[:]
    pytests = list(filter(_is_pytests, before))
    undo.append(partial(root.setLevel, root.level))
    root.handlers = [each for each in before if each not in pytests]
    try:
        original(**options)
    finally:
        for added in set(root.handlers) - set(before):
            undo.extend((added.close, partial(root.removeHandler, added)))
        root.handlers = root.handlers + pytests


def _showing_unhandled(call_handlers: Callable[..., None]) -> Callable[..., None]:
    """Python prints the warnings that no handler takes. pytest's handlers still get them, and do not count."""

    @wraps(call_handlers)
    def call(logger: logging.Logger, record: logging.LogRecord) -> None:
        call_handlers(logger, record)
        handlers: list[logging.Handler] = []
        link: logging.Logger | None = logger
        while link:
            handlers += link.handlers
            link = link.parent if link.propagate else None
        if current_sandbox() and record.levelno >= logging.WARNING and handlers and all(map(_is_pytests, handlers)):
            # `logging.error` and its kin would have called `basicConfig`.
            form = logging.Formatter(logging.BASIC_FORMAT if logger is logging.root else None)
            print(form.format(record), file=sys.stderr)

    return call


def _refuse_colorless_consoles(console_class: Any) -> None:
    """rich decides on colour when a console is made, and at import the test's output is no terminal."""
    create = console_class.__init__
    render = console_class.render

    @wraps(create)
    def create_and_mark(console: Any, *args: Any, **kwargs: Any) -> None:
        create(console, *args, **kwargs)
        console._is_a_programs = bool(current_sandbox())

    @wraps(render)
    def render_or_refuse(console: Any, *args: Any, **kwargs: Any) -> Any:
        sandbox = current_sandbox()
        is_older = sandbox and not getattr(console, "_is_a_programs", False)
        if sandbox and is_older and console.color_system is None and console._detect_color_system() is not None:
            sandbox.refuse("a rich Console that was made before the program started would draw no colour")
        return render(console, *args, **kwargs)

    replace(console_class, "__init__", create_and_mark)
    replace(console_class, "render", render_or_refuse)


def install() -> None:
    _watch_files()
    for name in ("stdout", "stderr"):
        _lead_to_program(test_value(name), f"__{name}__")
        _lead_to_program(test_value(f"__{name}__"), f"__{name}__")
    replace(logging.Logger, "callHandlers", _showing_unhandled(logging.Logger.callHandlers))
    if rich := sys.modules.get("rich.console"):
        _refuse_colorless_consoles(rich.Console)


STAND_INS: Table = {(logging, "basicConfig"): _configure_logging}
