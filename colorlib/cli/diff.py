"""`colorlib diff`: what has changed between two sets of snapshots, with each different change said once."""

import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from colorlib.base.escapes import printable
from colorlib.base.files import decode_text, replace_file
from colorlib.cli import UsageError, read_options
from colorlib.cli.output import print_text
from colorlib.emulator.frame import Frame
from colorlib.screenshot import compare, files
from colorlib.screenshot.formats import review
from colorlib.screenshot.formats.loading import MAX_BYTES

EXTENSIONS = (".screen", ".json")
#: A file, and its old and its new content. None if it is absent.
Versions = tuple[Path, bytes | None, bytes | None]


def _git(folder: Path, *words: str) -> bytes:
    command = ["git", "--literal-pathspecs", "-C", str(folder), *words]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as git:
        assert git.stdout and git.stderr
        output = b""
        while len(output) <= MAX_BYTES and (more := git.stdout.read(1 << 24)):
            output += more
        if len(output) > MAX_BYTES:
            git.kill()
            raise ValueError(f"{words[-1]} is larger than {MAX_BYTES} bytes, which no screenshot or snapshot is")
        complaint = git.stderr.read().decode(errors="replace").strip()
    if git.returncode:
        raise ValueError("git says: " + complaint.partition("\n")[0])
    return output


def _fields(folder: Path, *words: str) -> list[str]:
    return os.fsdecode(_git(folder, *words)).split("\0")[:-1]


def _line(folder: Path, *words: str) -> str:
    return os.fsdecode(_git(folder, *words)).removesuffix("\n")


def changed_since(revision: str, path: str | None) -> Iterator[Versions]:
    """Without a path, in the whole working tree."""
    scope = Path(path or ".").resolve()
    try:
        top = Path(_line(Path(), "rev-parse", "--show-toplevel")).resolve()
    except ValueError:
        top = None
    if top is None or not scope.is_relative_to(top):
        folder = next(each for each in (scope, *scope.parents) if each.is_dir())
        top = Path(_line(folder, "rev-parse", "--show-toplevel")).resolve()
    tree = _line(top, "rev-parse", "--verify", "--end-of-options", revision + "^{tree}")
    found = list(_changed_in(top, tree, scope if path else top))
    if not found and not scope.exists() and not _git(top, "ls-tree", tree, "--", str(scope)):
        raise ValueError(f"there is no {path!r}, here or in {revision}")
    yield from found


def _changed_in(top: Path, tree: str, scope: Path) -> Iterator[Versions]:
    entries = (entry.partition("\t") for entry in _fields(top, "ls-tree", "-r", "-z", tree))
    stored = {name: about.split()[2] for about, _, name in entries}
    # Each has a tag and a blank before it. A repository within this one is listed too.
    listed = _fields(top, "ls-files", "-z", "-t", "-c", "-o", "--exclude-standard")
    known = {entry[2:].rstrip("/"): entry[0] for entry in listed}
    inner = [name for name in known if (top / name / ".git").exists() and not (top / name).is_symlink()]
    for name in inner:
        folder = top / name
        if folder.is_relative_to(scope) or scope.is_relative_to(folder):
            inner_tree = stored.get(name) or _line(folder, "hash-object", "-t", "tree", "--stdin")
            yield from _changed_in(folder, inner_tree, max(scope, folder))

    names = set(_fields(top, "diff", "-z", "--name-only", "--no-renames", tree, "--"))
    names |= known.keys() - stored.keys()
    if scope.is_file() and not any(scope.is_relative_to(top / name) for name in inner):
        # It was asked for by name, so it counts even if git ignores it.
        names.add(scope.relative_to(top).as_posix())
    for name in sorted(names):
        path = top / name
        if name.endswith(EXTENSIONS) and path.is_relative_to(scope):
            old = _git(top, "cat-file", "--filters", f"{tree}:{name}") if name in stored else None
            if path.is_file():
                yield path, old, files.read(path)
            else:
                # A sparse checkout has left it out of the working tree.
                yield path, old, _git(top, "cat-file", "--filters", f":0:{name}") if known.get(name) == "S" else None


#: A file's name, and its old and its new screen. None if it is absent.
Pair = tuple[str, Frame | None, Frame | None]

_MAX_PLACES = 3


def _screen(data: bytes | None, name: str) -> Frame | None:
    """A folder may hold other JSON too, in any encoding."""
    if data is None or not (
        name.endswith(".screen") or files.is_stored_screen(decode_text(data, json.detect_encoding(data)))
    ):
        return None
    return files.parse(data, name)


def _names_in(folder: Path) -> set[str]:
    paths = (Path(place, name) for place, _, names in os.walk(folder, followlinks=True) for name in names)
    return {path.relative_to(folder).as_posix() for path in paths if path.name.endswith(EXTENSIONS)}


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
    for path, old, new in changed_since(revision, scope):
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
    figures = "".join(map(review.figure, filter(None, (old, new))))
    return review.Entry(printable(name), fate, review.note(f"It was {fate}.") + figures)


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
