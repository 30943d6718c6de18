"""What a program is started with. A child imports this, so it must not bring in the emulator."""

import locale
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from colorlib.render.traits import Legibility

#: The variables that would make the same program draw differently on another machine, as patterns.
_SCRUBBED_NAMES = """
LANG LANGUAGE LC_.* LINES ROWS COLUMNS ESCDELAY TABSIZE NCURSES_.* TERMCAP
PYTHON(IOENCODING|UNBUFFERED|INSPECT|_BASIC_REPL)

NO_COLOR FORCE_COLOR CLICOLOR.* COLORTERM COLORFGBG FORCE_HYPERLINK NODE_DISABLE_COLORS ANSI_COLORS_DISABLED
PY_COLORS PYTHON_COLORS TTY_COMPATIBLE TTY_INTERACTIVE JUPYTER_(COLUMNS|LINES) UNICODE_VERSION CARGO_TERM_COLOR
PROMPT_TOOLKIT_.* TEXTUAL.* TCELL_.* RUNEWIDTH_EASTASIAN AMBIGUOUS_WIDE LS_COLORS LSCOLORS GREP_COLORS?

TERM_PROGRAM.* TERM_SESSION_ID TERM_FEATURES TERMINAL_(EMULATOR|NAME) TERMINUS_SUBLIME VTE_VERSION XTERM_.* WINDOWID
KITTY_.* ITERM_.* KONSOLE_.* WEZTERM_.* ALACRITTY_.* GHOSTTY_.* GNOME_TERMINAL_.* TERMINATOR_.* TILIX_ID DOMTERM
WT_(SESSION|PROFILE_ID) ConEmu.* CONEMU.* ANSICON.* PYCHARM_HOSTED CURSOR_TRACE_ID GOOGLE_CLOUD_SHELL
TMUX(_PANE)? STY WINDOW ZELLIJ.* DVTM MC_SID INSIDE_EMACS NVIM VIM_TERMINAL SSH_(CLIENT|CONNECTION|TTY)

CI CI_.* CONTINUOUS_INTEGRATION BUILD_(ID|NUMBER) RUN_ID GITHUB_ACTIONS GITEA_ACTIONS GITLAB_CI CIRCLECI TRAVIS
DATABRICKS_RUNTIME_VERSION
APPVEYOR BUILDKITE DRONE TEAMCITY_VERSION TF_BUILD AGENT_NAME JENKINS_URL NETLIFY CODEBUILD_BUILD_ARN
"""
_USUAL_LOCALES = ("C.UTF-8", "en_US.UTF-8")
_SCRUBBED = re.compile("|".join(_SCRUBBED_NAMES.split()))


class ProgramSettings(NamedTuple):
    """What `launch` was told of a program's surroundings."""

    term: str
    env: Mapping[str, str | None]
    cwd: str | None
    stdin: bytes | None
    adapt: bool
    legibility: Legibility
    #: Which of descriptors 1 and 2 are pipes.
    piped: tuple[int, ...]


def environment(inherited: Mapping[str, str], term: str, extra: Mapping[str, str | None]) -> dict[str, str]:
    merged = {**inherited, **changes(inherited, term, extra)}
    return {name: value for name, value in merged.items() if value is not None}


def changes(inherited: Iterable[str], term: str, extra: Mapping[str, str | None]) -> dict[str, str | None]:
    """The variables that a program gets otherwise than its test; None for one that it must not see."""
    scrubbed = dict.fromkeys(filter(_SCRUBBED.fullmatch, inherited))
    return {**scrubbed, "TERM": term, "LANG": utf8_locale(), "LC_ALL": utf8_locale(), **extra}


@cache
def utf8_locale() -> str:
    """A UTF-8 locale that this machine has. macOS 13 lacks C.UTF-8, and `setlocale` would raise in the program."""
    if sys.platform == "win32":
        return _USUAL_LOCALES[0]
    before = locale.setlocale(locale.LC_ALL)
    try:
        for name in _locale_names():
            with suppress(locale.Error):
                locale.setlocale(locale.LC_ALL, name)
                return name
    finally:
        locale.setlocale(locale.LC_ALL, before)
    # Python takes this one for UTF-8 by itself.
    return "C"


def _locale_names() -> Iterator[str]:
    yield from _USUAL_LOCALES
    import subprocess

    with suppress(OSError):
        installed = subprocess.run(["locale", "-a"], capture_output=True, check=False).stdout.decode("ascii", "ignore")
        yield from (name for name in installed.split() if name.lower().endswith(("utf-8", "utf8")))
