"""curses in pure Python, with exact colour and headless tests.

Each name is imported when first used, so that a program pays only for what it needs.
"""

__version__ = "0.1.0"

__all__ = [
    "COLOR_PAIR",
    "KEY_FOCUS_IN",
    "KEY_FOCUS_OUT",
    "KEY_PASTE",
    "KEY_THEME",
    "PAIR_NUMBER",
    "RGB",
    "THEMES",
    "App",
    "Cell",
    "ProgramError",
    "RemoteTerminal",
    "Screen",
    "Screenshot",
    "TerminalColors",
    "Theme",
    "add_ansi",
    "curses",
    "enable",
    "getpaste",
    "install",
    "launch",
    "rgb",
    "style",
    "terminal_colors",
    "truncate",
    "width",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib import curses
    from colorlib.ansi_text import add_ansi
    from colorlib.color.attributes import COLOR_PAIR, PAIR_NUMBER
    from colorlib.color.rgb import RGB, rgb
    from colorlib.driving.app import App
    from colorlib.driving.driver import ProgramError
    from colorlib.driving.launching import launch
    from colorlib.dropin.installer import install
    from colorlib.emulator.theme import THEMES, Theme
    from colorlib.event_codes import KEY_FOCUS_IN, KEY_FOCUS_OUT, KEY_PASTE, KEY_THEME
    from colorlib.events import enable, getpaste
    from colorlib.measuring import truncate, width
    from colorlib.remote import RemoteTerminal
    from colorlib.screen import Screen
    from colorlib.screenshot.cell import Cell
    from colorlib.screenshot.screenshot import Screenshot
    from colorlib.styling import style
    from colorlib.themes import TerminalColors, terminal_colors
else:
    _HOMES = {
        "App": "driving.app",
        "COLOR_PAIR": "color.attributes",
        "Cell": "screenshot.cell",
        "KEY_FOCUS_IN": "event_codes",
        "KEY_FOCUS_OUT": "event_codes",
        "KEY_PASTE": "event_codes",
        "KEY_THEME": "event_codes",
        "PAIR_NUMBER": "color.attributes",
        "ProgramError": "driving.driver",
        "RGB": "color.rgb",
        "RemoteTerminal": "remote",
        "Screen": "screen",
        "Screenshot": "screenshot.screenshot",
        "THEMES": "emulator.theme",
        "TerminalColors": "themes",
        "Theme": "emulator.theme",
        "add_ansi": "ansi_text",
        "curses": "curses",
        "enable": "events",
        "getpaste": "events",
        "install": "dropin.installer",
        "launch": "driving.launching",
        "rgb": "color.rgb",
        "style": "styling",
        "terminal_colors": "themes",
        "truncate": "measuring",
        "width": "measuring",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'colorlib' has no attribute {name!r}")
        module = __import__(f"colorlib.{_HOMES[name]}", fromlist=["__name__"])
        value = globals()[name] = module if name == "curses" else getattr(module, name)
        return value

    def __dir__():
        return [*__all__, "__version__"]
