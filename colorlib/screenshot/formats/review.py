"""A page of bounded size on which to review changed screens or failed tests: an index, and a section for each."""

import re
from dataclasses import replace
from html import escape
from typing import NamedTuple

from colorlib.emulator.frame import Frame
from colorlib.screenshot import compare
from colorlib.screenshot.formats import player, svg
from colorlib.screenshot.formats.dress import BARE

#: In characters: the whole page, a comparison's pictures, and any piece of text.
_MAX_PAGE = 16_000_000
_MAX_PICTURES = 1_000_000
_MAX_TEXT = 10_000
_MAX_NAMES = 200


class Entry(NamedTuple):
    """One thing to look at."""

    name: str
    summary: str
    markup: str
    #: How its screen differs, a change to a line. Entries with the same changes stand together in the index.
    changes: str = ""


def note(words: str) -> str:
    return f'<p class="note">{escape(words)}</p>'


def text(content: str, keeps_end: bool = False, kind: str = "text") -> str:
    kept = content[-_MAX_TEXT:] if keeps_end else content[:_MAX_TEXT]
    rest = note(f"{len(content) - len(kept)} characters of this text are left out.") if kept != content else ""
    return f'<pre class="{kind}">{escape(kept)}</pre>{rest}'


def _picture(frame: Frame, marks: str = "") -> str:
    theme = frame.defaults.applied_to(frame.theme)
    return svg.document(frame.size, theme, BARE, [*svg.drawing(frame, theme), svg.cursor(frame), marks])


def figure(frame: Frame) -> str:
    return f"<figure>{_picture(frame.without_concealed())}</figure>"


def comparison(actual: Frame, expected: Frame, are_versions: bool = False) -> str:
    """With `are_versions`, neither is the right one: the first is now, and the second was."""
    found = compare.changes(actual, expected)
    spans = compare.changed_spans(actual, expected)
    if actual.cursor and actual.cursor != expected.cursor:
        spans.append((*actual.cursor, 1))
    actual = actual.without_concealed()
    expected = replace(expected.without_concealed(), theme=actual.theme)
    titles = ("Was", "Now") if are_versions else ("Expected", "Actual")
    pictures = dict(zip(titles, (_picture(expected), _picture(actual, svg.marks(spans))), strict=True))
    figures = "".join(f"<figure><figcaption>{title}</figcaption>{each}</figure>" for title, each in pictures.items())
    cells = {
        name.lower(): [player.row_details(frame, y) for y in range(frame.size[0])]
        for name, frame in zip(titles, (expected, actual), strict=True)
    }
    figures += f'<script type="application/json">{player.as_script_data(cells)}</script>'
    if len(figures) > _MAX_PICTURES:
        figures = note("The pictures are too large, and are left out.")
    lines = [change.at_place(change.was_and_now if are_versions else change.words) for change in found]
    differences = text("\n".join(lines), kind="text changes")
    return f'<h3>The screens differ</h3>\n{differences}\n<div class="screens">{figures}</div>'


def grouped(entries: list[Entry]) -> list[list[Entry]]:
    groups: dict[object, list[Entry]] = {}
    for number, entry in enumerate(entries):
        groups.setdefault(entry.changes or number, []).append(entry)
    return list(groups.values())


def split_name(name: str) -> tuple[str, str]:
    """A test's file and class, and its own name. Its parameters may hold anything."""
    place = re.match(r"[^\[(]*::|.*?\.py::|", name)
    assert place
    return place[0].removesuffix("::"), name[place.end() :]


def _link(number: int, name: str, summary: str) -> str:
    file, test = split_name(name)
    labels = f"<b>{escape(test)}</b><small>{escape(file)}</small><span>{escape(summary)}</span>"
    return f'<a href="#test-{number}">{labels}</a>'


def document(title: str, heading: str, entries: list[Entry]) -> str:
    groups = grouped(entries)
    # The first of every group has room before any of the others.
    size = 0
    missing = []
    for entry in [group[0] for group in groups] + [entry for group in groups for entry in group[1:]]:
        length = len(entry.markup.encode())
        if size + length > _MAX_PAGE:
            missing.append(entry)
        else:
            size += length
    items = []
    sections = []
    for group in groups:
        links = []
        for entry in [each for each in group if each not in missing]:
            sections.append(f"<section><h2>{escape(entry.name)}</h2>{entry.markup}</section>")
            summary = entry.changes.partition("\n")[0] if len(group) > 1 else entry.summary
            links.append(_link(len(sections), entry.name, summary))
        more = f"<details><summary>{len(links) - 1} more with the same change</summary>{''.join(links[1:])}</details>"
        if links:
            items.append(f"<li>{links[0]}{more if links[1:] else ''}</li>")
    index = f"<h1>{escape(heading)}</h1>\n<ol>{''.join(items)}</ol>"
    if missing:
        index += note(f"{len(missing)} more are left out, to keep this page small. Look at them alone.")
        index += text("\n".join(entry.name for entry in missing[:_MAX_NAMES]))
    body = "\n".join(sections)
    return player.document(title, f'<div class="report"><nav>{index}</nav>\n<main>{body}</main></div>')
