"""`--colorlib-summary`: the failed tests as Markdown, for a page such as GitHub's summary of a job."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from colorlib.base.escapes import SGR, printable
from colorlib.screenshot.formats.review import Entry, grouped, split_name

#: GitHub drops a step's summary that is larger than this. Some of it is kept for the last line.
_MAX_BYTES = (1 << 20) - 200
_MAX_NAMES = 100
_MAX_MESSAGE = 20_000


def message_of(report: Any) -> str:
    """Without the colours that pytest has put in."""
    crash = getattr(report.longrepr, "reprcrash", None)
    return SGR.sub("", crash.message if crash else str(report.longrepr))[:_MAX_MESSAGE]


def name_of(report: Any) -> str:
    """A subtest's own words follow its test's name."""
    heading = report.head_line or ""
    return printable(report.nodeid + heading.removeprefix(report.location[2] if report.location else heading))[:500]


def _block(content: str) -> str:
    """Its fence is longer than any within, so nothing on a screen can end it and be taken for Markdown."""
    content = re.sub(r"[\x00-\x09\x0b-\x1f\x7f]", "?", content)
    fence = "`" * max([3, *(len(ticks) + 1 for ticks in re.findall("`+", content))])
    return f"{fence}text\n{content}\n{fence}\n\n"


def _section(group: list[Entry]) -> str:
    names = [entry.name for entry in group[:_MAX_NAMES]]
    title = re.sub(r"[^\w ]|_", lambda match: f"&#{ord(match[0])};", split_name(names[0])[1])
    more = f" and {len(group) - 1} more with the same change" if group[1:] else ""
    return f"### {title}{more}\n\n" + _block("\n".join(names)) + _block(group[0].markup)


def _entry(report: Any) -> Entry:
    """Its markup is plain text here."""
    if hasattr(report, "colorlib_trace"):
        return Entry(name_of(report), *report.colorlib_trace)._replace(markup=report.colorlib_text)
    return Entry(name_of(report), "", message_of(report).encode(errors="replace").decode())


def append(path: Path, failures: list[Any]) -> None:
    entries = sorted(map(_entry, failures))
    path.parent.mkdir(parents=True, exist_ok=True)
    size = path.stat().st_size if path.is_file() else 0
    parts = [f"\n## colorlib: {len(entries) or 'no'} failed test{'s' * (len(entries) != 1)}\n\n"]
    left_out = 0
    size += len(parts[0])
    for group in grouped(entries):
        section = _section(group)
        length = len(section.encode())
        if size + length > _MAX_BYTES:
            left_out += len(group)
        else:
            parts.append(section)
            size += length
    if left_out:
        parts.append(f"{left_out} more are left out, to keep within the size limit.\n")
    with path.open("a", encoding="utf-8", newline="\n") as file:
        file.write("".join(parts))
