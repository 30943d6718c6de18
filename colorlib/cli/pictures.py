"""The options that `shot` and `render` share: the size, the dress of a picture, and the check of contrast."""

from __future__ import annotations

import os
import re
import sys
from pathlib import Path
from typing import Any

import colorlib
from colorlib.cli.options import UsageError
from colorlib.screenshot import files
from colorlib.screenshot.formats.dress import Dress
from colorlib.themes.theme import THEMES, Theme

VALUED = ("--size", "--theme", "--frame", "--font", "--font-size", "-o")


def read_size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[xX](\d{1,9})", text)
    if not match:
        raise UsageError(f"--size takes COLSxROWS, such as 80x24, not {text!r}")
    return int(match[2]), int(match[1])


def _check_output(path: Path) -> None:
    files.check_extension(path.suffix)
    if path.is_dir() or not path.parent.is_dir():
        problem = "it is a folder" if path.is_dir() else f"there is no folder {str(path.parent)!r}"
    elif not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        problem = "permission denied"
    else:
        return
    raise UsageError(f"cannot write {str(path)!r}: {problem}; give -o a file in a writable folder")


class Picture:
    """Whatever can be refused is refused here, before any work is done."""

    def __init__(self, options: list[tuple[str, str]]) -> None:
        settings = dict(options)
        names = [value for name, value in options if name == "--theme"]
        self.theme = Theme.load(names[-1]) if names else None
        try:
            size = float(settings["--font-size"]) if "--font-size" in settings else None
        except ValueError:
            raise UsageError(f"--font-size takes a number of pixels, not {settings['--font-size']!r}") from None
        self.keywords: dict[str, Any] = {
            "frame": settings.get("--frame"),
            "font": settings.get("--font"),
            "font_size": size,
        }
        self.dress = Dress.of(**self.keywords)
        self.path = Path(settings["-o"]) if "-o" in settings else None
        if self.path:
            _check_output(self.path)

        asked = settings.get("--check-contrast")
        if asked:
            names = list(THEMES) if asked == "all" else asked.split(",")
        elif set(names) <= {"dark", "light"}:
            names = ["dark", "light"]
        self._judged_on = [] if asked is None else list(map(Theme.load, names))

    def has_extension(self, *extensions: str) -> bool:
        return bool(self.path and self.path.suffix.lower() in extensions)

    def check_contrast(self, shot: colorlib.Screenshot) -> int:
        """The exit status."""
        findings = shot.low_contrast(themes=self._judged_on) if self._judged_on else []
        if findings:
            print(findings, file=sys.stderr)
        return int(bool(findings))
