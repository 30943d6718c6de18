"""curses in pure Python, with exact colour and headless tests.

Each name is imported when first used, so that a program pays only for what it needs.
"""

# Importing `base` copies the environment, which must happen before a test changes it.
from colorlib import base  # noqa: F401

__version__ = "0.2.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib import curses as curses
    from colorlib.api.ansi_text import add_ansi as add_ansi
    from colorlib.api.events import enable as enable
    from colorlib.api.events import getpaste as getpaste
    from colorlib.api.images import add_image as add_image
    from colorlib.api.measuring import truncate as truncate
    from colorlib.api.measuring import width as width
    from colorlib.api.remote import RemoteTerminal as RemoteTerminal
    from colorlib.api.restyling import fade as fade
    from colorlib.api.restyling import restyle as restyle
    from colorlib.api.style import Color as Color
    from colorlib.api.style import style as style
    from colorlib.api.style_words import parse_style as parse_style
    from colorlib.api.terminal_colors import TerminalColors as TerminalColors
    from colorlib.api.terminal_colors import depth as depth
    from colorlib.api.terminal_colors import terminal_colors as terminal_colors
    from colorlib.api.text import Text as Text
    from colorlib.api.text_drawing import add_text as add_text
    from colorlib.base.event_codes import KEY_FOCUS_IN as KEY_FOCUS_IN
    from colorlib.base.event_codes import KEY_FOCUS_OUT as KEY_FOCUS_OUT
    from colorlib.base.event_codes import KEY_PASTE as KEY_PASTE
    from colorlib.base.event_codes import KEY_THEME as KEY_THEME
    from colorlib.color.attributes import COLOR_PAIR as COLOR_PAIR
    from colorlib.color.attributes import PAIR_NUMBER as PAIR_NUMBER
    from colorlib.color.rgb import RGB as RGB
    from colorlib.color.rgb import gradient as gradient
    from colorlib.color.rgb import rgb as rgb
    from colorlib.color.style_value import Style as Style
    from colorlib.driving.app import App as App
    from colorlib.driving.driver import ProgramError as ProgramError
    from colorlib.driving.launching import launch as launch
    from colorlib.dropin.installer import install as install
    from colorlib.engine.screen import Screen as Screen
    from colorlib.screenshot.cell import Cell as Cell
    from colorlib.screenshot.screenshot import Screenshot as Screenshot
    from colorlib.themes.theme import THEMES as THEMES
    from colorlib.themes.theme import Theme as Theme
else:
    _HOMES = {
        "App": "driving.app",
        "COLOR_PAIR": "color.attributes",
        "Cell": "screenshot.cell",
        "Color": "api.style",
        "KEY_FOCUS_IN": "base.event_codes",
        "KEY_FOCUS_OUT": "base.event_codes",
        "KEY_PASTE": "base.event_codes",
        "KEY_THEME": "base.event_codes",
        "PAIR_NUMBER": "color.attributes",
        "ProgramError": "driving.driver",
        "RGB": "color.rgb",
        "RemoteTerminal": "api.remote",
        "Screen": "engine.screen",
        "Screenshot": "screenshot.screenshot",
        "Style": "color.style_value",
        "THEMES": "themes.theme",
        "TerminalColors": "api.terminal_colors",
        "Text": "api.text",
        "Theme": "themes.theme",
        "add_ansi": "api.ansi_text",
        "add_image": "api.images",
        "add_text": "api.text_drawing",
        "curses": "curses",
        "depth": "api.terminal_colors",
        "enable": "api.events",
        "fade": "api.restyling",
        "getpaste": "api.events",
        "gradient": "color.rgb",
        "install": "dropin.installer",
        "launch": "driving.launching",
        "parse_style": "api.style_words",
        "restyle": "api.restyling",
        "rgb": "color.rgb",
        "style": "api.style",
        "terminal_colors": "api.terminal_colors",
        "truncate": "api.measuring",
        "width": "api.measuring",
    }
    __all__ = list(_HOMES)

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'colorlib' has no attribute {name!r}")
        from colorlib.base.lazy_imports import load

        module = load(f"colorlib.{_HOMES[name]}")
        value = globals()[name] = module if name == "curses" else getattr(module, name)
        return value

    def __dir__():
        return [*__all__, "__version__"]
