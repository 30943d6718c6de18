"""Read the command line. Options stand before the program, and what follows it is the program's.

`argparse` cannot stop at `-m MODULE`, and importing it would slow every `colorlib run`.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class UsageError(ValueError):
    """The command was given something that it cannot take."""


class HelpWanted(Exception):
    """The user has given `--help`."""


def read_options(
    words: list[str], switches: tuple[str, ...] = (), valued: tuple[str, ...] = ()
) -> tuple[list[tuple[str, str]], list[str]]:
    """The options in their order, and the words from the program on."""
    options = []
    words = list(words)
    while words and words[0].startswith("-") and words[0] != "-" and not words[0].startswith("-m"):
        name, equals, value = words.pop(0).partition("=")
        if name == "--":
            break
        if name in ("-h", "--help"):
            raise HelpWanted
        if name in valued:
            if not equals and not words:
                raise UsageError(f"{name} needs a value")
            options.append((name, value if equals else words.pop(0)))
        elif name in switches and (not equals or name.startswith("--check-")):
            options.append((name, value))
        else:
            accepted = ", ".join((*switches, *valued)) or "none"
            raise UsageError(f"unknown option {name + equals + value!r}; the options are: {accepted}")
    return options, words


def read_options_anywhere(
    words: list[str], switches: tuple[str, ...], valued: tuple[str, ...]
) -> tuple[list[tuple[str, str]], list[str]]:
    """For a command that runs no program: its options, and the words among them."""
    options, words = read_options(words, switches, valued)
    others = []
    while words:
        others.append(words[0])
        later, words = read_options(words[1:], switches, valued)
        options += later
    return options, others


def read_program(words: list[str]) -> tuple[str, bool, list[str]]:
    """The script or module, whether it is a module, and its arguments."""
    if words[:1] == ["-m"]:
        if len(words) == 1:
            raise UsageError("-m needs the name of a module")
        return words[1], True, words[2:]
    if not words:
        raise UsageError("give a program to run: SCRIPT, or -m MODULE")
    is_module = words[0].startswith("-m")
    return words[0][2:] if is_module else words[0], is_module, words[1:]


def expect_no_more(words: list[str]) -> None:
    if words:
        raise UsageError(f"unexpected argument {words[0]!r}; see colorlib --help")


def read_adaptation(options: list[tuple[str, str]]) -> dict[str, Any]:
    """--adapt and its options, as the keywords of `install` and `launch`."""
    from colorlib.engine.screen import checked_legibility

    settings = dict(options)
    try:
        ratio = float(settings["--min-contrast"]) if "--min-contrast" in settings else None
    except ValueError:
        raise UsageError(f"--min-contrast takes a ratio, such as 4.5, not {settings['--min-contrast']!r}") from None
    adapt = "--adapt" in settings
    keep_background = "--keep-background" in settings
    try:
        checked_legibility(adapt, ratio, keep_background)
    except ValueError as problem:
        raise UsageError(str(problem)) from None
    return {"adapt": adapt, "min_contrast": ratio, "keep_background": keep_background}
