"""The snapshots in which a git working tree differs from a revision, as git would check them out."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from colorlib.screenshot import files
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
    known = {
        entry[2:].rstrip("/"): entry[0]
        for entry in _fields(top, "ls-files", "-z", "-t", "-c", "-o", "--exclude-standard")
    }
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
