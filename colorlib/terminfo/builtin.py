"""Entries for machines without a database: blessed's (from jinxed), mended, and a few derived."""

from __future__ import annotations

import importlib

from colorlib.terminfo.entry import Entry

_ALIASES = {"xterm-kitty": "kitty", "xterm-ghostty": "ghostty"}
_COLOR_STRINGS = ("setaf", "setab", "setf", "setb", "initc", "oc", "op")
#: Name -> the entry that it differs from in colour alone.
_DERIVED = {"xterm-direct": "xterm", "xterm-88color": "xterm-256color", "xterm-mono": "xterm"}
#: These ignore the line-drawing set in UTF-8, which the U8 capability says and jinxed leaves out.
_UNICODE_LINES = ("linux", "putty", "screen", "tmux")


def find(name: str) -> Entry | None:
    entry = _from_jinxed(_DERIVED.get(name, name))
    if entry is None:
        return None
    if name == "xterm-88color":
        entry.numbers.update(colors=88, pairs=7744)
    elif name in _DERIVED:
        for capability in _COLOR_STRINGS:
            entry.strings.pop(capability, None)
        del entry.numbers["colors"], entry.numbers["pairs"]
    if name == "xterm-direct":
        _add_direct_color(entry)
    return entry


def _from_jinxed(name: str) -> Entry | None:
    module_name = _ALIASES.get(name, name).replace("-", "_").replace(".", "_")
    if not module_name.isidentifier() or "_" in name or not name.isascii():
        return None
    try:
        module = importlib.import_module(f"jinxed.terminfo.{module_name}")
    except ImportError:
        return None
    entry = Entry(
        f"{name}|{name} (built in)",
        dict.fromkeys(module.BOOL_CAPS, True),
        dict(module.NUM_CAPS),
        {capability: string for capability, string in sorted(module.STR_CAPS.items()) if string},
        "built in",
    )
    if module.STR_CAPS.get("smacs") == b"" and entry.text("cup", 0, 0) == "\x1b[1;1H":
        entry.strings.update(smacs=b"\x1b(0", rmacs=b"\x1b(B")
    if name.startswith(_UNICODE_LINES):
        entry.numbers["U8"] = 1
    if name.startswith(("xterm", "screen", "tmux")):
        # What these terminals send on Linux and macOS; the upstream entries say ^H.
        entry.strings["kbs"] = b"\x7f"
    return entry


def _add_direct_color(entry: Entry) -> None:
    entry.flags["RGB"] = True
    entry.numbers.update(colors=1 << 24, pairs=1 << 16)
    channels = b"%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%d"
    for capability, layer in (("setaf", b"3"), ("setab", b"4")):
        entry.strings[capability] = b"\x1b[%?%p1%{8}%<%t" + layer + b"%p1%d%e" + layer + b"8:2::" + channels + b"%;m"
    entry.strings["op"] = b"\x1b[39;49m"
