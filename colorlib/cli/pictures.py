"""What `shot` and `render` share: the size, the files, the dress of a picture, and the checks."""

import os
import re
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import colorlib
from colorlib.base.escapes import printable
from colorlib.cli import UsageError, number_of
from colorlib.cli.output import print_screen
from colorlib.engine.screen import check_size
from colorlib.screenshot import files
from colorlib.screenshot.confusion import confusable
from colorlib.screenshot.contrast import low_contrast
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.vision import as_seen
from colorlib.themes.theme import THEMES, Theme, variants

OPTIONS = "size= theme= mask= frame= font= font-size= check-contrast= check-vision= vision= o= animate show-keys"
#: The contrast that WCAG asks of it.
_BODY_TEXT = 4.5


def read_size(text: str) -> tuple[int | None, int]:
    """The rows, or None for as many as the output takes, and the columns."""
    match = re.fullmatch(r"(\d{1,9})[xX](\d{1,9}|auto)", text)
    if not match:
        raise UsageError(f"--size takes COLSxROWS, such as 80x24 or 80xauto, not {text!r}")
    rows = None if match[2] == "auto" else int(match[2])
    return rows, check_size((1 if rows is None else rows, int(match[1])))[1]


def refusals(work: Callable[[list[str]], int]) -> Callable[[list[str]], int]:
    """Give a command's problems their one line."""

    def command(words: list[str]) -> int:
        try:
            return work(words)
        except (colorlib.ProgramError, TimeoutError) as failure:
            say(failure)
            return 1
        except OSError as problem:
            raise UsageError(f"cannot write {problem.filename or 'the output'!r}: {problem.strerror}") from None
        except ValueError as problem:
            raise UsageError(str(problem)) from None
        except KeyboardInterrupt:
            return 128 + signal.SIGINT

    return command


def say(message: object) -> None:
    print("colorlib: " + printable(str(message), "\n\t"), file=sys.stderr)


def read_masks(options: list[tuple[str, str]]) -> list[re.Pattern[str]]:
    try:
        return [re.compile(value) for name, value in options if name == "--mask"]
    except re.error as problem:
        raise UsageError(f"--mask takes a regular expression, and {problem.pattern!r} is none: {problem}") from None


def _check_output(path: Path, inputs: list[str | int]) -> None:
    files.check_extension(path.suffix)
    for each in inputs:
        with suppress(OSError):
            if path.is_file() and os.path.samestat(path.stat(), os.stat(each)):
                raise UsageError(f"-o {str(path)!r} would replace what the command reads; name another file")
    if path.is_dir() or not path.parent.is_dir():
        problem = "it is a folder" if path.is_dir() else f"there is no folder {str(path.parent)!r}"
    elif not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        problem = "permission denied"
    else:
        return
    raise UsageError(f"cannot write {str(path)!r}: {problem}; give -o a file in a writable folder")


def _themes_to_check(asked: str | None, shown_on: list[str]) -> list[Theme]:
    if asked is None:
        return []
    if asked:
        names = list(THEMES) if asked == "all" else asked.split(",")
    else:
        names = ["dark", "light"] if set(shown_on) <= {"dark", "light"} else shown_on
    return [theme for name in names for theme in variants(name)]


class Picture:
    """Whatever can be refused is refused here, before any work is done."""

    def __init__(self, options: list[tuple[str, str]], inputs: list[str | int]) -> None:
        """`inputs` may name files that must not be replaced."""
        settings = dict(options)
        names = [value for name, value in options if name == "--theme"]
        self.theme = Theme.load(names[-1]) if names else None
        self.keywords: dict[str, Any] = {
            "frame": settings.get("--frame"),
            "font": settings.get("--font"),
            "font_size": number_of(settings, "--font-size", "a number of pixels"),
            "vision": settings.get("--vision"),
        }
        self.dress = Dress.of(**self.keywords)
        self._paths = [Path(value) for name, value in options if name == "-o"]
        checked_on = [each for name, value in options if name.startswith("--check-") for each in value.split(",")]
        for path in self._paths:
            _check_output(path, [*inputs, *names, *checked_on])
        self.show_keys = "--show-keys" in settings
        self._animates = "--animate" in settings
        if (self.show_keys or self._animates) and not any(map(self._plays, self._paths)):
            raise UsageError("a recording is a .gif or a .cast, or with --animate an .svg or an .html; give -o one")

        self._for_contrast = _themes_to_check(settings.get("--check-contrast"), names)
        self._for_vision = _themes_to_check(settings.get("--check-vision"), names)

    def _plays(self, path: Path, page_plays: bool = False) -> bool:
        extension = path.suffix.lower()
        is_asked = self._animates or (page_plays and extension == ".html")
        return extension in (".gif", ".cast") or (is_asked and extension in (".svg", ".html"))

    def put_out(self, shot: colorlib.Screenshot, record: Callable[[Path], None], page_plays: bool = False) -> None:
        """Write each file, or print the screen if there is none."""
        for path in self._paths:
            if self._plays(path, page_plays):
                record(path)
            else:
                shot.save(path, theme=self.theme, **self.keywords)
        if not self._paths:
            seen = shot._frame
            if self.dress.vision:
                seen = as_seen(seen, self.theme or seen.theme, self.dress.vision)
            print_screen(colorlib.Screenshot(seen), sys.stdout.isatty())

    def check(self, shot_on: Callable[[Theme], colorlib.Screenshot]) -> int:
        """Print what the checks find in the screen that each theme gets. Returns the exit status."""
        shot_on = cache(shot_on)
        low = low_contrast([(shot_on(theme)._frame, theme) for theme in self._for_contrast], _BODY_TEXT)
        alike = confusable([(shot_on(theme)._frame, theme) for theme in self._for_vision])
        for findings in filter(None, (low, alike)):
            print(findings, file=sys.stderr)
        return int(bool(low or alike))
