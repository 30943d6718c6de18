"""`colorlib diff`: what has changed between two sets of snapshots, with each different change said once."""

from __future__ import annotations

import os
import subprocess
from html import escape
from pathlib import Path

from colorlib.base.atomic_file import replace_file
from colorlib.cli.options import UsageError, read_options_anywhere
from colorlib.cli.output import print_text
from colorlib.emulator.frame import Frame
from colorlib.screenshot import compare, files
from colorlib.screenshot.formats import review, svg

#: A file's name -> its content.
Snapshots = dict[str, bytes]
#: A change's words -> the files that have it -> its places there.
Changes = dict[str, dict[str, list[str]]]

_EXTENSIONS = (".screen", ".json")
_MAX_PLACES = 3


def _screens(contents: Snapshots) -> Snapshots:
    """A folder may hold other JSON too."""
    return {name: data for name, data in contents.items() if name.endswith(".screen") or files.is_stored_screen(data)}


def _in_folder(folder: Path) -> Snapshots:
    paths = [path for path in folder.rglob("*") if path.suffix in _EXTENSIONS and path.is_file()]
    return _screens({path.relative_to(folder).as_posix(): path.read_bytes() for path in paths})


def _of_paths(old: Path, new: Path) -> tuple[Snapshots, Snapshots]:
    if old.is_dir() and new.is_dir():
        return _in_folder(old), _in_folder(new)
    if (old.is_dir() and new.exists()) or (new.is_dir() and old.exists()):
        raise UsageError("give two snapshots or two folders, not one of each")
    return {str(new): old.read_bytes()}, {str(new): new.read_bytes()}


def _git(*words: str) -> bytes:
    done = subprocess.run(["git", *words], capture_output=True, check=False)
    if done.returncode:
        raise UsageError("git says: " + done.stderr.decode(errors="replace").strip().partition("\n")[0])
    return done.stdout


def _names(*words: str) -> list[str]:
    return [name for name in _git(*words).decode(errors="surrogateescape").split("\0") if name.endswith(_EXTENSIONS)]


def _of_revision(revision: str, path: str) -> tuple[Snapshots, Snapshots]:
    """Only the files that differ, and those that git does not know yet."""
    tree = _git("rev-parse", "--verify", "--end-of-options", revision + "^{tree}").decode().strip()
    stored = set(_names("ls-tree", "-r", "-z", "--name-only", tree, "--", path))
    if not stored and not Path(path).exists():
        raise UsageError(f"there is no {path!r}, here or in {revision}")
    top = Path(_git("rev-parse", "--show-toplevel").decode().strip())
    changed = [
        top / name for name in _names("diff", "-z", "--name-only", "--no-renames", "--no-relative", tree, "--", path)
    ]
    names = [Path(os.path.relpath(each)).as_posix() for each in changed]
    names += _names("ls-files", "-z", "--others", "--exclude-standard", "--", path)
    old = {name: _git("show", f"{tree}:./{name}") for name in names if name in stored}
    return _screens(old), _screens({name: Path(name).read_bytes() for name in names if Path(name).is_file()})


def _where(name: str, places: list[str]) -> str:
    shown = [place for place in places[:_MAX_PLACES] if place]
    if len(places) > _MAX_PLACES:
        shown.append(f"and {len(places) - _MAX_PLACES} more")
    return f"{name}: {'; '.join(shown)}" if shown else name


def _page(changes: Changes, pairs: dict[str, tuple[Frame, Frame]], lone: dict[str, dict[str, Frame]]) -> str:
    """Changes that the same files have are shown together, on the first of those."""
    by_files: dict[tuple[str, ...], list[str]] = {}
    for words, places in changes.items():
        by_files.setdefault(tuple(places), []).append(words)
    entries = []
    for names, phrases in by_files.items():
        count = names[0] if len(names) == 1 else f"{len(names)} files"
        markup = f"<h2>{escape(names[0])}</h2>{review.comparison(*pairs[names[0]])}"
        markup += "<h3>These changes</h3>" + review.text("\n".join(phrases))
        entries.append(review.Entry(count, phrases[0], markup + "<h3>are in</h3>" + review.text("\n".join(names))))
    for fate, frames in lone.items():
        for name, frame in frames.items():
            markup = f"<h2>{fate}: {escape(name)}</h2><figure>{svg.render(frame, frame.theme)}</figure>"
            entries.append(review.Entry(name, fate, markup))
    return review.document("colorlib diff", f"{len(entries) or 'Nothing'} to look at", entries)


def _compare(old: Snapshots, new: Snapshots, page: str | None) -> bool:
    """Whether they differ."""
    pairs = {
        name: (files.parse(new[name], name), files.parse(old[name], name))
        for name in sorted(old.keys() & new.keys())
        if old[name] != new[name] or len(old) == 1
    }
    changes: Changes = {}
    for name, pair in pairs.items():
        for place, words in compare.changes(*pair):
            changes.setdefault(words, {}).setdefault(name, []).append(place)
    changes = dict(sorted(changes.items(), key=lambda item: -len(item[1])))
    lone = {
        "added": {name: files.parse(new[name], name) for name in sorted(new.keys() - old.keys())},
        "removed": {name: files.parse(old[name], name) for name in sorted(old.keys() - new.keys())},
    }
    lines = []
    for words, places in changes.items():
        lines += [words, *(f"  {_where(*each)}" for each in places.items())]
    lines += [f"{fate}: {name}" for fate, frames in lone.items() for name in frames]
    if page:
        replace_file(Path(page), _page(changes, pairs, lone).encode(errors="replace"))
    print_text("".join(line + "\n" for line in lines))
    return bool(lines)


def command(given: list[str]) -> int:
    options, words = read_options_anywhere(given, (), ("--git", "-o"))
    settings = dict(options)
    if len(words) not in ((0, 1) if "--git" in settings else (2,)):
        raise UsageError("give OLD NEW, or --git REVISION [PATH]")
    if not settings.get("-o", ".html").lower().endswith(".html"):
        raise UsageError(f"-o writes a page, so give it a .html file, not {settings['-o']!r}")
    try:
        if "--git" in settings:
            old, new = _of_revision(settings["--git"], words[0] if words else ".")
        else:
            old, new = _of_paths(Path(words[0]), Path(words[1]))
        return int(_compare(old, new, settings.get("-o")))
    except OSError as problem:
        raise UsageError(f"cannot use {problem.filename!r}: {problem.strerror}") from None
    except ValueError as problem:
        raise UsageError(str(problem)) from None
