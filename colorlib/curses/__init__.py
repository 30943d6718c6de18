"""The stdlib's `curses`, over the current screen."""

from colorlib.base.errors import error as error
from colorlib.base.keycodes import *  # noqa: F403
from colorlib.curses._constants import *  # noqa: F403
from colorlib.curses._lifecycle import screen as screen
from colorlib.window.window import window as window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.curses import ascii as ascii
    from colorlib.curses import panel as panel
    from colorlib.curses import textpad as textpad
    from colorlib.curses._capabilities import *  # noqa: F403
    from colorlib.curses._colors import *  # noqa: F403
    from colorlib.curses._input import *  # noqa: F403
    from colorlib.curses._lifecycle import *  # noqa: F403
    from colorlib.curses._newer import *  # noqa: F403  # noqa: F403  # noqa: F403
    from colorlib.curses._wide_symbols import *  # noqa: F403
    from colorlib.window.text.complex_text import complexchar as complexchar
    from colorlib.window.text.complex_text import complexstr as complexstr
else:
    from colorlib.base.lazy_imports import load as _load

    del TYPE_CHECKING

    def _calls_of(module):
        """The public names that it defines, without those that it imports."""
        public = {name: value for name, value in vars(module).items() if name[0] != "_"}
        return {name: value for name, value in public.items() if getattr(value, "__module__", "") == module.__name__}

    for _part in ("capabilities", "colors", "input", "lifecycle"):
        globals().update(_calls_of(__import__(f"colorlib.curses._{_part}", fromlist=["*"])))

    if __import__("sys").platform == "win32":
        globals().update(_load("colorlib.curses._pdcurses").CONSTANTS)

    #: These load when first used, so that start-up does not pay for them.
    _NEWER = """define_key erasewchar has_mouse is_cbreak is_echo is_nl is_raw key_defined keyok killwchar wunctrl
        scr_dump scr_init scr_restore scr_set slk_attr slk_attr_off slk_attr_on slk_attr_set slk_attroff slk_attron
        slk_attrset slk_clear slk_color slk_init slk_label slk_noutrefresh slk_refresh slk_restore slk_set slk_touch"""
    _HOMES = dict.fromkeys(_NEWER.split(), "colorlib.curses._newer")
    _HOMES |= dict.fromkeys(("complexchar", "complexstr"), "colorlib.window.text.complex_text")

    def __getattr__(name):
        # As in the stdlib, a star import gains LINES, COLS and the ACS_* and WACS_* names once they exist.
        if name == "__all__":
            return [name for name in dir(__import__("sys").modules[__name__]) if name[0] != "_"]
        if name in ("ascii", "panel", "textpad"):
            return _load(f"colorlib.curses.{name}")
        if name in _HOMES:
            value = globals()[name] = getattr(_load(_HOMES[name]), name)
            return value
        if name.startswith("WACS_"):
            from colorlib.curses._wide_symbols import wide_symbol

            if symbol := wide_symbol(name):
                return symbol
        raise AttributeError(f"module 'curses' has no attribute {name!r}")

    def __dir__():
        names = {*globals(), *_HOMES}
        if "ACS_HLINE" in names:
            from colorlib.curses._wide_symbols import NAMES, wide_symbol

            names.update(name for name in NAMES if wide_symbol(name))
        return sorted(names)


__version__ = b"2.2"
#: CPython's tests read this from `_curses`.
_wide_character_support = True
