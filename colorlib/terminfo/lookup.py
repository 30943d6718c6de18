"""Find an entry by name."""

import os
import sys
from collections.abc import Mapping

from colorlib.terminfo import compiled
from colorlib.terminfo.entry import Entry, TerminfoError

_USUAL = "xterm-256color"
SYSTEM_FOLDERS = (
    "/etc/terminfo",
    "/lib/terminfo",
    "/usr/share/terminfo",
    "/usr/lib/terminfo",
    "/usr/share/lib/terminfo",
    "/usr/local/share/terminfo",
)


def load(name: str, *, prefer_builtin: bool = False, settings: Mapping[str, str] | None = None) -> Entry:
    """The system's entry, else the built-in one. Headless runs reverse that, to be alike on every machine.

    `settings` stands in for the environment, whose variables name more folders.
    """
    is_plain = name and len(name) <= 255 and name[0] != "." and not set(name) & set("/\\:\0")
    damaged: list[str] = []
    entry = None
    if is_plain and prefer_builtin:
        entry = _builtin(name) or installed(name, damaged, settings)
    elif is_plain:
        entry = installed(name, damaged, settings) or _builtin(name)
    if entry is None:
        raise TerminfoError(f"could not find terminal {name!r}" + "".join(damaged))
    if entry.flag("gn"):
        raise TerminfoError(f"could not find terminal {name!r}: that is a generic type, with no screen")
    if entry.flag("hc"):
        raise TerminfoError(f"{name!r} is a hard-copy terminal, with no screen")
    entry.name = name
    return entry


def load_nearest(name: str, *, prefer_builtin: bool = False, settings: Mapping[str, str] | None = None) -> Entry:
    """The entry of this name, or else of the nearest that is known: foo-bar-256color, foo-256color, then xterm's."""
    words = name.split("-")
    depth = [word for word in words[1:] if word.endswith("color") or word == "direct"][-1:]
    candidates = [name]
    for count in range(len(words) - 1, 0, -1):
        candidates += ["-".join(words[:count] + depth), "-".join(words[:count])]
    candidates += ["-".join(["xterm", *depth])] if depth else []
    if name.startswith("xterm-") and not depth:
        # Such a name is a new terminal's, and none has had fewer than 256 colours for years.
        candidates[-1] = candidates[-2] = _USUAL
    for candidate in candidates:
        try:
            entry = load(candidate, prefer_builtin=prefer_builtin, settings=settings)
            break
        except TerminfoError:
            continue
    else:
        entry = load(_USUAL, prefer_builtin=prefer_builtin, settings=settings)
    entry.name = name
    return entry


def _builtin(name: str) -> Entry | None:
    from colorlib.terminfo import builtin

    return builtin.find(name)


def _folders(settings: Mapping[str, str]) -> list[str]:
    folders = [settings.get("TERMINFO", "")]
    if home := settings.get("HOME"):
        folders.append(os.path.join(home, ".terminfo"))
    if listed := settings.get("TERMINFO_DIRS"):
        folders += [folder or SYSTEM_FOLDERS[0] for folder in listed.split(os.pathsep)]
    # conda and Termux keep a database of their own.
    prefixes = (sys.prefix, sys.base_prefix, settings.get("PREFIX"))
    folders += [os.path.join(prefix, "share", "terminfo") for prefix in prefixes if prefix and prefix != "/usr"]
    return [folder for folder in (*folders, *SYSTEM_FOLDERS) if folder]


def _held_in(setting: str, name: str) -> Entry | None:
    """The entry that a variable holds in place of a folder's name, if it is for this terminal."""
    import binascii

    kind, _, text = setting.partition(":")
    url_safe = str.maketrans("-_", "+/")
    data = bytes.fromhex(text) if kind == "hex" else binascii.a2b_base64(text.translate(url_safe) + "==")
    entry = compiled.parse(data, "$TERMINFO")
    return entry if name in entry.names else None


def installed(name: str, damaged: list[str], settings: Mapping[str, str] | None = None) -> Entry | None:
    for folder in _folders(os.environ if settings is None else settings):
        if folder.startswith(("hex:", "b64:")):
            try:
                if entry := _held_in(folder, name):
                    return entry
            except ValueError as problem:
                damaged.append(f" ($TERMINFO: {problem})")
            continue
        # File systems that ignore case, as on macOS, use the letter's code instead of the letter.
        for subfolder in (name[0], f"{ord(name[0]):02x}"):
            path = os.path.join(folder, subfolder, name)
            if not os.path.isfile(path):
                continue
            try:
                with open(path, "rb") as file:
                    return compiled.parse(file.read(compiled.MAX_BYTES + 1), path)
            except (OSError, TerminfoError) as problem:
                damaged.append(f" ({path}: {problem})")
    return None
