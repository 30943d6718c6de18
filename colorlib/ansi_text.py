"""`add_ansi`: draw text that another program has coloured."""

from __future__ import annotations

from colorlib import escapes
from colorlib.color.attributes import MODES, combine, pair_of
from colorlib.color.rgb import DEFAULT
from colorlib.color.sgr import Rendition, apply_sgr, link_in
from colorlib.color.styles import attribute_for, decoration_of, look_of
from colorlib.styling import admit
from colorlib.terminal import Terminal
from colorlib.window.view import attributes_of, terminal_of_window
from colorlib.window.window import window as Window


def add_ansi(window: Window, y: int, x: int, text: str | bytes) -> None:
    """Draw text that is coloured with SGR sequences and may have links, dropping every other sequence.

    Where the text sets no colour it takes the window's. It wraps and fails as `addstr` does.
    """
    if not isinstance(window, Window):
        raise TypeError(f"add_ansi() needs a colorlib window, not {type(window).__name__}")
    terminal = terminal_of_window(window)
    assert isinstance(terminal, Terminal)
    if isinstance(text, bytes):
        text = text.decode(terminal.encoding, "replace")
    if not isinstance(text, str):
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    window.move(y, x)
    rendition = Rendition()
    for number, piece in enumerate(escapes.split(escapes.in_seven_bits(text))):
        if number % 2 == 0 or piece[0] in "\r\n\t\b":
            window.addstr("\n" if piece.endswith("\n") else piece, _attribute(window, terminal, rendition))
        else:
            rendition = _after(rendition, piece)


def _after(rendition: Rendition, control: str) -> Rendition:
    function, parameters = escapes.control_sequence(control) or ("", "")
    if function == "m":
        return apply_sgr(rendition, parameters)
    opener, body, _ = escapes.control_string(control) or ("", "", "")
    return rendition._replace(link=link_in(body)) if opener == "]" and body.startswith("8;") else rendition


def _attribute(window: Window, terminal: Terminal, rendition: Rendition) -> int:
    fg, bg, modes, underline_color, link = rendition
    own, background = attributes_of(window)
    if fg == bg == underline_color == DEFAULT and not link:
        return own | modes
    own_fg, own_bg = terminal.colors.colors_for_style(pair_of(combine(own, background)))
    fg = own_fg if fg == DEFAULT else fg
    bg = own_bg if bg == DEFAULT else bg
    admit(terminal, fg, bg)
    return own & MODES | modes | attribute_for(look_of(fg, bg) | decoration_of(underline_color, link))
