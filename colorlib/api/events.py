"""`enable` and `getpaste`: more that a `getch` loop can ask to be told of."""

from colorlib.api.screens import refuse_stdlibs_screen
from colorlib.base.errors import error
from colorlib.curses._session import terminal
from colorlib.engine.screen import Screen, terminal_of


def enable(
    *,
    paste: bool | None = None,
    focus: bool | None = None,
    modifiers: bool | None = None,
    theme: bool | None = None,
    screen: Screen | None = None,
) -> None:
    """Ask for KEY_PASTE, the focus keys, keys with modifiers and KEY_THEME, or no longer. None changes nothing."""
    refuse_stdlibs_screen("enable")
    current = terminal() if screen is None else terminal_of(screen)
    for name, is_on in {"paste": paste, "focus": focus, "modifiers": modifiers, "theme": theme}.items():
        if is_on is not None:
            current.dialogue.enable(name, bool(is_on))


def getpaste(*, screen: Screen | None = None) -> str:
    """After KEY_PASTE: the text, with a newline for each line's end."""
    current = terminal() if screen is None else terminal_of(screen)
    text = current.keyboard.pasted
    if text is None:
        raise error("getpaste() returned ERR: no KEY_PASTE has been read")
    return text
