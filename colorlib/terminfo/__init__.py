"""Find and read terminal descriptions, and expand their parameterised strings."""

from colorlib.terminfo.entry import Entry, Strings, TerminfoError
from colorlib.terminfo.lookup import load, load_nearest
from colorlib.terminfo.parameters import expand, split_padding, strip_padding

__all__ = ["Entry", "Strings", "TerminfoError", "expand", "load", "load_nearest", "split_padding", "strip_padding"]
