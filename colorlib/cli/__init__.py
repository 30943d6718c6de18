"""The `colorlib` command."""

import sys

from colorlib import __version__
from colorlib.base.hints import Any

_COMMANDS = ("run", "shot", "render", "diff", "info", "demo")
ADAPTATION = "adapt keep-background min-contrast="
_OPTIONAL = ("--check-contrast", "--check-vision")
_HELP = """\
usage: colorlib run  [OPTION]... (SCRIPT | -m MODULE) [ARG...]
       colorlib shot [OPTION]... (SCRIPT | -m MODULE | --exec COMMAND) [ARG...]
       colorlib render [FILE] [OPTION]...
       colorlib diff (OLD NEW | --git REVISION [PATH]) [-o PAGE.html]
       colorlib info [--term NAME]
       colorlib demo

run     Run a curses program on this terminal, with colorlib as its curses.
shot    Run it with no terminal, and save or print its screen.
render  Save or print what a log, a pipe, a recording or a snapshot shows.
diff    Say how two snapshots, two folders of them, or a revision's and the present ones differ.
info    Show what a terminal can do, and where its entry came from.
demo    Show colorlib's colours.

Options stand before the program; what follows it is the program's.

  --adapt            offer 256 changeable colours on any terminal, and mend keys, prints and flicker
  --min-contrast RATIO
                     with --adapt, keep text at this contrast or above, such as 4.5
  --keep-background  with --adapt, draw a black background as the terminal's own

Options of shot:
  --exec             run any executable, in place of a Python program
  --term NAME        the terminal type (xterm-256color)
  --press KEY        press a key, such as down, enter, f5 or ctrl+c
  --type TEXT        type text
  --wait-for TEXT    wait until the screen shows this text
  --settle SECONDS   after each step, wait until the screen is still for this long
  --timeout SECONDS  give up on a step after this long (10)
  --wait-for-exit    after the steps, wait until the program ends
  --status N         wait for that, and expect this status (0)

Options of render:
  --encoding NAME    the encoding of the file, such as cp437 (UTF-8 or UTF-16)

Options of shot and render:
  --size COLSxROWS   the terminal's size (80x24; for render, that of the text);
                     80xauto is as tall as the output
  --theme THEME      a name, such as dracula, or a terminal's theme file (dark)
  --mask PATTERN     cover every match of a regular expression
  --frame TITLE      draw a window around the picture
  --font FONT        a family's name, or a font's file
  --font-size PIXELS the size of the font (15)
  --check-contrast[=THEME,...|all]
                     list text that is hard to read, and exit with 1 if there is any
  --check-vision[=THEME,...|all]
                     the same for colours that colour-blind readers confuse
  --vision KIND      draw it as seen with protanopia, deuteranopia or tritanopia
  -o FILE            write .txt, .ansi, .svg, .html, .png, .json or .screen instead of printing,
                     or record the steps as .cast or .gif; may be repeated
  --animate          record .svg and .html too
  --show-keys        put the keys under a recording's screen
"""


class UsageError(ValueError):
    """The command was given something that it cannot take."""


class HelpWanted(Exception):
    """The user has given `--help`."""


def read_options(words: list[str], names: str, runs_program: bool = False) -> tuple[list[tuple[str, str]], list[str]]:
    """The options in their order, and the other words. A name that ends in "=" takes a value.

    With `runs_program`, the options end at the first other word, or at `-m`.
    """
    if not any(word.startswith("-") for word in (words[:1] if runs_program else words)):
        return [], words
    # argparse would refuse a value that starts with a dash, as in `--wait-for --More--`.
    import getopt

    # NUL, which no real argument can hold, hides `-m` from getopt and marks an optional value as left out.
    marked = [f"{word}=\0" if word in _OPTIONAL else f"\0{word}" if word.startswith("-m") else word for word in words]
    short = "ho:" if "o=" in names.split() else "h"
    try:
        read = getopt.getopt if runs_program else getopt.gnu_getopt
        options, others = read(marked, short, ["help", *names.split()])
    except getopt.GetoptError as problem:
        accepted = ", ".join("-o" if name == "o=" else "--" + name.rstrip("=") for name in names.split())
        raise UsageError(f"{problem}; the options are: {accepted or 'none'}") from None
    if {"-h", "--help"} & dict(options).keys():
        raise HelpWanted
    values = [(name, _unmarked(value.removeprefix("=") if name == "-o" else value)) for name, value in options]
    return values, list(map(_unmarked, others))


def _unmarked(word: str) -> str:
    return word.removeprefix("\0").removesuffix("=\0")


def number_of(settings: dict[str, str], name: str, meaning: str) -> float | None:
    try:
        return float(settings[name]) if name in settings else None
    except ValueError:
        raise UsageError(f"{name} takes {meaning}, not {settings[name]!r}") from None


def read_program(words: list[str]) -> tuple[str, bool, list[str]]:
    """The script or module, whether it is a module, and its arguments."""
    if words in ([], ["-m"]):
        raise UsageError("give a program to run: SCRIPT, or -m MODULE")
    if words[0] == "-m":
        return words[1], True, words[2:]
    return words[0].removeprefix("-m"), words[0].startswith("-m"), words[1:]


def expect_no_more(words: list[str]) -> None:
    if words:
        raise UsageError(f"unexpected argument {words[0]!r}; see colorlib --help")


def read_adaptation(settings: dict[str, str]) -> dict[str, Any]:
    """--adapt and its options, as the keywords of `install` and `launch`."""
    from colorlib.engine.screen import checked_legibility

    keywords: dict[str, Any] = {
        "adapt": "--adapt" in settings,
        "min_contrast": number_of(settings, "--min-contrast", "a ratio, such as 4.5"),
        "keep_background": "--keep-background" in settings,
    }
    try:
        checked_legibility(**keywords)
    except ValueError as problem:
        raise UsageError(str(problem)) from None
    return keywords


def main(arguments: list[str] | None = None) -> int:
    name, *words = (sys.argv[1:] if arguments is None else arguments) or [""]
    try:
        if name in ("-h", "--help", "help"):
            raise HelpWanted
        if name == "--version":
            print(f"colorlib {__version__}")
            return 0
        if name not in _COMMANDS:
            problem = f"unknown command {name!r}" if name else "give a command"
            raise UsageError(f"{problem}; the commands are {', '.join(_COMMANDS)} (see --help)")
        status: int = __import__(f"colorlib.cli.{name}", fromlist=["command"]).command(words)
    except HelpWanted:
        print(_HELP, end="")
        return 0
    except UsageError as mistake:
        from colorlib.base.escapes import printable

        print(f"colorlib: {printable(str(mistake))}", file=sys.stderr)
        return 2
    return status
