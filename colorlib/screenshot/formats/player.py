"""Frames as data for `player.js`, which shows them in a page: a recording, or the trace of a failed test."""

import json
from importlib.resources import files
from typing import Any

from colorlib.emulator.frame import Frame
from colorlib.screenshot.compare import changed_spans, describe_rendition
from colorlib.screenshot.formats import html_page
from colorlib.screenshot.formats.dress import BARE, Dress
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

#: Nothing may be loaded, even if a screen's text were ever taken for markup.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; font-src data:"


class PlayerData:
    """Each row is kept once, however many frames show it."""

    def __init__(self, with_details: bool) -> None:
        self._with_details = with_details
        self._numbers: dict[object, int] = {}
        self._cells: set[str] = set()
        self.rows: list[Any] = []
        self.frames: list[dict[str, Any]] = []
        #: About how many characters the data takes.
        self.size = 0

    def add(
        self,
        name: str,
        frame: Frame,
        before: Frame | None = None,
        length: int = 0,
        step: dict[str, object] | None = None,
    ) -> None:
        """In a trace, `step` describes the step that this frame ends. Other frames lie within the next step."""
        theme = frame.defaults.applied_to(frame.theme)
        changed = changed_spans(frame, before) if before else []
        frame = frame.without_concealed()
        self.frames.append(
            {
                "name": name,
                "rows": [self._row(frame, y, theme) for y in range(frame.size[0])],
                "background": theme.background.hex,
                "cursor": frame.cursor,
                "changed": changed,
                "length": length,
                "step": step,
            }
        )
        self.size += len(json.dumps(self.frames[-1]))

    def _row(self, frame: Frame, y: int, theme: Theme) -> int:
        key = frame.chars[y], frame.renditions[y], frame.palette, theme, theme.bold_is_bright
        if key not in self._numbers:
            self._numbers[key] = len(self.rows)
            self._cells.update(frame.chars[y])
            details = row_details(frame, y) if self._with_details else []
            self.rows.append([html_page.RowWriter(frame, theme).row(frame.chars[y], frame.renditions[y]), details])
            self.size += len(as_script_data(self.rows[-1]))
        return self._numbers[key]

    def data(self) -> dict[str, Any]:
        rules = "".join(html_page.shape_rules(self._cells))
        return {"rows": self.rows, "frames": self.frames, "rules": rules}


def row_details(frame: Frame, y: int) -> list[tuple[tuple[str, ...], str]]:
    """Each run's cells, and its rendition in words."""
    return [(run.cells, describe_rendition(frame, run.rendition)) for run in frame.runs(y)]


def as_script_data(data: object) -> str:
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def player(data: str) -> str:
    return f'<div class="player" tabindex="0"><script type="application/json">{data}</script></div>'


def document(title: str, body: str, dress: Dress = BARE) -> str:
    style, script = (files(__package__).joinpath(f"player.{kind}").read_text("utf-8") for kind in ("css", "js"))
    head = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n<link rel="icon" href="data:,">'
    style = html_page.STYLE + style + html_page.dress_rules(dress)
    return html_page.document(title, style, f"{head}\n{body}\n<script>\n{script}</script>")


def record(scenes: list[Scene], dress: Dress) -> str:
    data = PlayerData(with_details=False)
    for name, frame, length in scenes:
        data.add(name, frame, length=length)
    window = html_page.in_window('<div class="slot"></div>', dress, scenes[0].frame.theme)
    return document("Recording", player(as_script_data({**data.data(), "window": window})), dress)
