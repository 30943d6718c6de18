"""`colorlib diff`: what has changed between two sets of snapshots, with each different change said once."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from pathlib import Path

from colorlib.base import text_files
from colorlib.base.atomic_file import replace_file
from colorlib.base.escapes import printable
from colorlib.cli import UsageError, read_options, revisions
from colorlib.cli.output import print_text
from colorlib.emulator.frame import Frame
from colorlib.screenshot import compare, files
from colorlib.screenshot.formats import review

#: A file's name, and its old and its new screen. None if it is absent.
Pair = tuple[str, Frame | None, Frame | None]

_MAX_PLACES = 3


def _screen(data: bytes | None, name: str) -> Frame | None:
    """A folder may hold other JSON too, in any encoding."""
    if data is None or not (
        name.endswith(".screen") or files.is_stored_screen(text_files.decode(data, json.detect_encoding(data)))
    ):
        return None
    return files.parse(data, name)


def _names_in(folder: Path) -> set[str]:
    paths = (Path(place, name) for place, _, names in os.walk(folder, followlinks=True) for name in names)
    return {path.relative_to(folder).as_posix() for path in paths if path.name.endswith(revisions.EXTENSIONS)}


def _of_paths(old: Path, new: Path) -> Iterator[Pair]:
    if old.is_dir() and new.is_dir():
        for name in sorted(_names_in(old) | _names_in(new)):
            before, after = (files.read(path) if path.is_file() else None for path in (old / name, new / name))
            if before != after:
                yield name, _screen(before, name), _screen(after, name)
    elif (old.is_dir() and new.exists()) or (new.is_dir() and old.exists()):
        raise UsageError("give two snapshots or two folders, not one of each")
    else:
        yield str(new), files.parse(files.read(old), old), files.parse(files.read(new), new)


def _of_revision(revision: str, scope: str | None) -> Iterator[Pair]:
    for path, old, new in revisions.changed_since(revision, scope):
        name = Path(os.path.relpath(path)).as_posix()
        yield name, _screen(old, name), _screen(new, name)


def _where(name: str, places: list[str]) -> str:
    shown = [place for place in places[:_MAX_PLACES] if place]
    if len(places) > _MAX_PLACES:
        shown.append(f"and {len(places) - _MAX_PLACES} more")
    return f"{name}: {'; '.join(shown)}" if shown else name


def _lines(pairs: list[Pair]) -> list[str]:
    #: A change's words -> the files that have it -> its places there.
    changes: dict[str, dict[str, list[str]]] = {}
    for name, old, new in pairs:
        for change in compare.changes(new, old) if old and new else ():
            changes.setdefault(change.was_and_now, {}).setdefault(name, []).append(change.place)
    lines = []
    for words, places in sorted(changes.items(), key=lambda item: -len(item[1])):
        lines += [words, *(f"  {_where(*each)}" for each in places.items())]
    lines += [f"added: {name}" for name, old, _ in pairs if not old]
    return lines + [f"removed: {name}" for name, _, new in pairs if not new]


def _entry(name: str, old: Frame | None, new: Frame | None) -> review.Entry:
    if old and new:
        changes = list(dict.fromkeys(change.was_and_now for change in compare.gist(new, old)))
        markup = review.comparison(new, old, are_versions=True)
        return review.Entry(printable(name), changes[0], markup, "\n".join(sorted(changes)))
    fate = "added" if new else "removed"
    return review.Entry(
        printable(name), fate, review.note(f"It was {fate}.") + "".join(map(review.figure, filter(None, (old, new))))
    )


def command(given: list[str]) -> int:
    options, words = read_options(given, "git= o=")
    settings = dict(options)
    if len(words) not in ((0, 1) if "--git" in settings else (2,)):
        raise UsageError("give OLD NEW, or --git REVISION [PATH]")
    page = settings.get("-o")
    if page is not None and not page.lower().endswith(".html"):
        raise UsageError(f"-o writes a page, so give it a .html file, not {page!r}")
    try:
        if "--git" in settings:
            found = _of_revision(settings["--git"], words[0] if words else None)
        else:
            found = _of_paths(Path(words[0]), Path(words[1]))
        pairs = [(name, old, new) for name, old, new in found if old != new]
        if page:
            heading = f"{len(pairs) or 'No'} file{'s' * (len(pairs) != 1)} changed"
            replace_file(Path(page), review.document("colorlib diff", heading, [_entry(*pair) for pair in pairs]))
    except OSError as problem:
        raise UsageError(f"cannot use {problem.filename!r}: {problem.strerror}") from None
    except ValueError as problem:
        raise UsageError(str(problem)) from None
    print_text("".join(printable(line) + "\n" for line in _lines(pairs)))
    return int(bool(pairs))
