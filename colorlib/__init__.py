"""curses in pure Python, with exact colour and headless tests.

Each name is imported when first used, so that a program pays only for what it needs.
"""

# It notes the environment before a test can change that.
from colorlib import base  # noqa: F401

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
    "Color",
    "ProgramError",
    "RemoteTerminal",
    "Screen",
    "Screenshot",
    "Style",
    "TerminalColors",
    "Text",
    "Theme",
    "add_ansi",
    "add_image",
    "add_text",
    "curses",
    "depth",
    "enable",
    "fade",
    "getpaste",
    "gradient",
    "install",
    "launch",
    "parse_style",
    "restyle",
    "rgb",
    "style",
    "terminal_colors",
    "truncate",
    "width",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib import curses
    from colorlib.api.ansi_text import add_ansi
    from colorlib.api.events import enable, getpaste
    from colorlib.api.images import add_image
    from colorlib.api.measuring import truncate, width
    from colorlib.api.remote import RemoteTerminal
    from colorlib.api.restyling import fade, restyle
    from colorlib.api.style import Color, style
    from colorlib.api.style_words import parse_style
    from colorlib.api.terminal_colors import TerminalColors, depth, terminal_colors
    from colorlib.api.text import Text
    from colorlib.api.text_drawing import add_text
    from colorlib.base.event_codes import KEY_FOCUS_IN, KEY_FOCUS_OUT, KEY_PASTE, KEY_THEME
    from colorlib.color.attributes import COLOR_PAIR, PAIR_NUMBER
    from colorlib.color.rgb import RGB, gradient, rgb
    from colorlib.color.style_value import Style
    from colorlib.driving.app import App
    from colorlib.driving.driver import ProgramError
    from colorlib.driving.launching import launch
    from colorlib.dropin.installer import install
    from colorlib.engine.screen import Screen
    from colorlib.screenshot.cell import Cell
    from colorlib.screenshot.screenshot import Screenshot
    from colorlib.themes.theme import THEMES, Theme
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

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'colorlib' has no attribute {name!r}")
        from colorlib.base.lazy_imports import load

        module = load(f"colorlib.{_HOMES[name]}")
        value = globals()[name] = module if name == "curses" else getattr(module, name)
        return value

    def __dir__():
        return [*__all__, "__version__"]
