"""How many colours a terminal shows, and how we know."""

from collections.abc import Mapping

from colorlib.color.palette import direct_bits, entry_has_colors, palette_size
from colorlib.terminfo import Entry, known


class Depth:
    """Whether a terminal is sent 24-bit colour, and why."""

    def __init__(self, is_exact: bool, reason: str, is_certain: bool = True) -> None:
        #: Whether colours are sent in 24 bits.
        self.is_exact = is_exact
        self.reason = reason
        #: False if the terminal might say otherwise, were it asked.
        self.is_certain = is_certain


ANSWERED = Depth(True, "the terminal says so when asked")


def is_gnu_screen(entry: Entry, settings: Mapping[str, str]) -> bool:
    """tmux often calls itself screen too, but sets no STY. A terminal that was started from screen inherits it."""
    if entry.name.startswith("screen."):
        return "TMUX" not in settings
    return "STY" in settings and not entry.name.startswith("tmux") and not known.features(entry)


def is_multiplexed(entry: Entry, settings: Mapping[str, str]) -> bool:
    """A terminal that was started from one inherits its variables, but has a type of its own."""
    has_variables = any(name in settings for name in ("TMUX", "STY", "ZELLIJ"))
    return entry.name.startswith(("tmux", "screen")) or (has_variables and not known.features(entry))


def is_relayed(entry: Entry, settings: Mapping[str, str]) -> bool:
    """Whether GNU screen may stand between us and the terminal's answers. Over ssh, only its name tells."""
    return is_gnu_screen(entry, settings) or (entry.name.startswith("screen") and "TMUX" not in settings)


def choose_depth(entry: Entry, settings: Mapping[str, str], is_truecolor: bool = False) -> Depth:
    """`settings` holds the environment variables that apply. The first rule that fits decides."""
    colorterm = "truecolor" if is_truecolor else settings.get("COLORTERM", "")
    if not entry_has_colors(entry):
        return Depth(False, "its entry has no colours")
    if direct_bits(entry) is not None or entry.flag("Tc"):
        return Depth(True, "its entry has direct colour")
    if any(entry.has(*names) for names in known.EXACT_CAPABILITIES):
        return Depth(True, "its entry has capabilities for 24-bit colour")
    if is_gnu_screen(entry, settings):
        return Depth(False, "GNU screen garbles 24-bit colour, whatever COLORTERM it has inherited")
    if colorterm:
        return Depth(colorterm.lower() in ("truecolor", "24bit"), f"COLORTERM is {colorterm}")
    if known.EXACT_COLOR in known.features(entry) and entry.number("colors") >= 256:
        return Depth(True, f"{entry.name} is known to have 24-bit colour")
    return Depth(False, "its entry says so, and COLORTERM is not set", is_certain=not can_be_asked(entry, settings))


def color_count(entry: Entry, depth: Depth, settings: Mapping[str, str]) -> int:
    """How many colours are really shown."""
    size = palette_size(entry)
    if not size or settings.get("NO_COLOR"):
        return 0
    return 1 << 24 if depth.is_exact else max(size, 8)


def can_be_asked(entry: Entry, settings: Mapping[str, str]) -> bool:
    """These print the question as text. Under the name screen, GNU screen may pass it on to be printed outside."""
    if entry.name.startswith(("linux", "putty", "nsterm", "screen")):
        return False
    return settings.get("TERM_PROGRAM") != "Apple_Terminal" and "ConEmuANSI" not in settings
