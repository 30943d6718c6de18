"""Entries for machines without a database: the common ones from ncurses' own, and newer ones from jinxed."""

import io
import os
import zlib
from functools import cache

from colorlib.base.lazy_imports import load
from colorlib.terminfo.compiled import parse
from colorlib.terminfo.entry import Entry
from colorlib.terminfo.known import UNDERLINE_COLOR

_ALIASES = {"xterm-kitty": "kitty", "xterm-ghostty": "ghostty", "foot-extra": "foot"}

#: What an unmodified pyte 0.8 implements. In UTF-8 it has no line-drawing set, and it has no dim, no invisible and no
#: second screen. Rows that it scrolls in or clears lose their background, and its `dl` leaves old rows behind.
_PYTE = {
    **{"bel": "\a", "cr": "\r", "cub1": "\b", "cud1": "\n", "ht": "\t", "ind": "\n", "ri": "\x1bM"},
    **{"cuf1": "\x1b[C", "cuu1": "\x1b[A", "home": "\x1b[H", "clear": "\x1b[H\x1b[2J", "ed": "\x1b[J"},
    **{"cup": "\x1b[%i%p1%d;%p2%dH", "csr": "\x1b[%i%p1%d;%p2%dr", "hpa": "\x1b[%i%p1%dG", "vpa": "\x1b[%i%p1%dd"},
    **{"cuu": "\x1b[%p1%dA", "cud": "\x1b[%p1%dB", "cuf": "\x1b[%p1%dC", "cub": "\x1b[%p1%dD"},
    **{"el": "\x1b[K", "el1": "\x1b[1K", "ech": "\x1b[%p1%dX", "ich": "\x1b[%p1%d@", "dch": "\x1b[%p1%dP"},
    **{"civis": "\x1b[?25l", "cnorm": "\x1b[?25h", "cvvis": "\x1b[?25h", "smam": "\x1b[?7h", "rmam": "\x1b[?7l"},
    **{"sgr0": "\x1b[m", "bold": "\x1b[1m", "sitm": "\x1b[3m", "ritm": "\x1b[23m", "blink": "\x1b[5m"},
    **{"smul": "\x1b[4m", "rmul": "\x1b[24m", "rev": "\x1b[7m", "smso": "\x1b[7m", "rmso": "\x1b[27m"},
    **{"smxx": "\x1b[9m", "rmxx": "\x1b[29m", "op": "\x1b[39;49m"},
    "setaf": "\x1b[%?%p1%{8}%<%t3%p1%d%e38;5;%p1%d%;m",
    "setab": "\x1b[%?%p1%{8}%<%t4%p1%d%e48;5;%p1%d%;m",
}


def _pyte() -> Entry:
    strings: dict[str, bytes | None] = {name: text.encode() for name, text in sorted(_PYTE.items())}
    flags = dict.fromkeys(("am", "xenl", "msgr", "AX", "Tc"), True)
    numbers = {"cols": 80, "lines": 24, "it": 8, "colors": 256, "pairs": 65536}
    return Entry("pyte|the Screen of pyte 0.8", flags, numbers, strings, "built in")


def find(name: str) -> Entry | None:
    if name == "pyte":
        return _pyte()
    if name in compiled_entries():
        return _common(name)
    entry = _from_jinxed(name.removesuffix("-direct"))
    if entry is not None and name.endswith("-direct"):
        direct = _common("xterm-direct")
        entry.flags.update(RGB=True, ccc=False)
        entry.numbers.update({capability: direct.numbers[capability] for capability in ("colors", "pairs")})
        entry.strings.update({capability: direct.strings[capability] for capability in ("setaf", "setab")})
        entry.strings.pop("initc", None)
    return entry


@cache
def compiled_entries() -> dict[str, bytes]:
    """Those of ncurses 6.4, as `make entries` has stored them: each after a line with its name and its size."""
    path = os.path.join(os.path.dirname(__file__), "entries.zlib")
    stream = io.BytesIO(zlib.decompress(__spec__.loader.get_data(path)))  # type: ignore[union-attr]
    return {name.decode(): stream.read(int(size)) for name, size in map(bytes.split, stream)}


@cache
def _parsed(name: str) -> Entry:
    return parse(compiled_entries()[name], "built in")


def _common(name: str) -> Entry:
    """A copy, since a screen changes its entry."""
    entry = _parsed(name)
    tables = entry.flags.copy(), entry.numbers.copy(), entry.strings.copy()
    return Entry(f"{name}|{entry.long_name}", *tables, entry.source)


def _from_jinxed(name: str) -> Entry | None:
    module_name = _ALIASES.get(name, name).replace("-", "_").replace(".", "_")
    if not module_name.isidentifier() or "_" in name or not name.isascii():
        return None
    try:
        module = load(f"jinxed.terminfo.{module_name}")
    except ImportError:
        return None
    strings = {capability: string for capability, string in module.STR_CAPS.items() if string}
    if module.STR_CAPS.get("smacs") == b"" and strings.get("cup", b"").startswith(b"\x1b["):
        # jinxed leaves the line-drawing set out of every capability.
        strings.update(smacs=b"\x1b(0", rmacs=b"\x1b(B", sgr0=b"\x1b(B" + strings.get("sgr0", b""))
        if "sgr" in strings:
            strings["sgr"] = b"%?%p9%t\x1b(0%e\x1b(B%;" + strings["sgr"]
    if "Smulx" in strings:
        # Each of these terminals that has the styles of underline also has its colour.
        strings.setdefault("Setulc", UNDERLINE_COLOR)
    if name.startswith("xterm"):
        strings["kbs"] = b"\x7f"
    flags = dict.fromkeys(module.BOOL_CAPS, True)
    return Entry(f"{name}|{name} (built in)", flags, dict(module.NUM_CAPS), dict(sorted(strings.items())), "built in")
