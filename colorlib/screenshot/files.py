"""Save and load frames, choosing the format by the file's extension."""

import re
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from colorlib.base.files import replace_file
from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import loading
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.recording import Scene
from colorlib.screenshot.vision import as_seen
from colorlib.themes.theme import Theme

Exporter = Callable[[Frame, Theme, Dress], str | bytes]
Recorder = Callable[[list[Scene], Dress], str | bytes]

#: Extension -> its module in `formats`. They are imported when needed, since most tests save nothing.
_STILLS = {
    "txt": "",
    "ansi": "ansi",
    "svg": "svg",
    "html": "html_page",
    "json": "json_file",
    "screen": "snapshot",
    "png": "png",
}
RECORDINGS = {"cast": "ansi", "gif": "png", "html": "player", "svg": "svg"}


def _format(extension: str, modules: dict[str, str]) -> Any:
    name = extension.lower().removeprefix(".")
    if name not in modules:
        accepted = ", ".join("." + name for name in modules)
        raise ValueError(f"unknown output extension {extension!r}; use one of {accepted}")
    try:
        return modules[name] and import_module(f"colorlib.screenshot.formats.{modules[name]}")
    except ImportError:
        advice = "install colorlib's png extra, as in `pip install 'curses-colorlib[png]'`, or `pip install Pillow`"
        raise ValueError(f"{name.upper()} needs Pillow: {advice}") from None


def exporter(extension: str) -> Exporter:
    module = _format(extension, _STILLS)
    if not module:
        return lambda frame, theme, dress: "\n".join(frame.lines()) + "\n"
    if extension.lower().endswith(("svg", "html", "png")):
        return lambda frame, theme, dress: module.render(frame.without_concealed(), theme, dress)
    if extension.lower().endswith("ansi"):
        return lambda frame, theme, dress: module.render(frame)
    return lambda frame, theme, dress: loading.loadable(frame, module.render(frame.canonical()))


def save_recording(path: Path, scenes: list[Scene], theme: Theme | None, dress: Dress) -> None:
    """Without a theme, each frame has the one that it was shown on."""
    render: Recorder = _format(path.suffix, RECORDINGS).record
    scenes = [scene._replace(frame=scene.frame.without_concealed()) for scene in scenes]
    if theme:
        scenes = [scene._replace(frame=replace(scene.frame, theme=theme)) for scene in scenes]
    if dress.vision:
        scenes = [scene._replace(frame=as_seen(scene.frame, scene.frame.theme, dress.vision)) for scene in scenes]
    replace_file(path, render(scenes, dress))


def check_extension(extension: str) -> None:
    """For a still or a recording."""
    _format(extension, RECORDINGS | _STILLS)


def is_stored_screen(text: str) -> bool:
    """Whether it says that it is a snapshot or a JSON screenshot."""
    if re.match(r"\s*\{", text):
        return re.search(r'"format"\s*:\s*"colorlib screenshot"', text) is not None
    return re.match(r"\s*colorlib snapshot \d+\s+size:", text) is not None


def parse(data: bytes, name: object) -> Frame:
    from colorlib.screenshot.formats import json_file, snapshot

    try:
        text = loading.decode(data)
        return json_file.parse(text) if text.lstrip().startswith("{") else snapshot.parse(text)
    except ValueError as problem:
        raise ValueError(f"{name} is not a colorlib screenshot or snapshot: {problem}") from None


def read(path: Path) -> bytes:
    if path.stat().st_size > loading.MAX_BYTES:
        raise ValueError(f"{path} is larger than {loading.MAX_BYTES} bytes, which no screenshot or snapshot is")
    with open(path, "rb") as file:
        # A pipe has no size.
        return file.read() if path.is_file() else file.read(loading.MAX_BYTES + 1)
