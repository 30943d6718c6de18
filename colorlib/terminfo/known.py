"""What some terminals can do beyond what their entries say. ssh passes their name on, and drops COLORTERM."""

from colorlib.terminfo.entry import Entry

EXACT_COLOR = "24-bit colour"
LINKS = "links"
#: Styles of underline by `CSI 4:n m`, and its colour by `CSI 58 m`. Without this, the entry decides.
UNDERLINES = "underlines"

#: It counts text by grapheme clusters. With `CLUSTER_MODE`, mode 2027 turns that off and on.
CLUSTERS = "clusters"
CLUSTER_MODE = "mode 2027"
#: A word of TERM -> what the terminal has, after the source that says so.
_KNOWN = {
    # kitty's manual: "Colored and styled underlines".
    "kitty": {EXACT_COLOR, LINKS, UNDERLINES, CLUSTERS},
    # foot-ctlseqs(7).
    "foot": {EXACT_COLOR, LINKS, UNDERLINES, CLUSTERS, CLUSTER_MODE},
    # alacritty-escapes(7), and the change log for 0.11.
    "alacritty": {EXACT_COLOR, LINKS, UNDERLINES},
    # WezTerm's own wezterm.terminfo.
    "wezterm": {EXACT_COLOR, LINKS, UNDERLINES, CLUSTERS},
    # Ghostty's "External Protocols".
    "ghostty": {EXACT_COLOR, LINKS, CLUSTERS, CLUSTER_MODE},
    # Contour's README.
    "contour": {EXACT_COLOR, LINKS},
    # ncurses has a direct-colour entry for each of these, and the list "OSC 8 Adoption" names them.
    "vte": {EXACT_COLOR, LINKS},
    "iterm": {EXACT_COLOR, LINKS},
    "iterm2": {EXACT_COLOR, LINKS},
    "mintty": {EXACT_COLOR, LINKS},
    "rio": {EXACT_COLOR, LINKS},
}
#: Pairs of capabilities that set a 24-bit foreground and background: Emacs's take one number, and the others three.
EXACT_CAPABILITIES = (("setf24", "setb24"), ("setrgbf", "setrgbb"))
_MULTIPLEXERS = ("screen", "tmux")

_UNDERLINE_STYLE = b"\x1b[4:%p1%dm"
UNDERLINE_COLOR = b"\x1b[58:2:%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm"


def features(entry: Entry) -> set[str]:
    """A name such as screen.alacritty is the multiplexer's, which passes on only what it knows."""
    words = entry.name.lower().replace(".", "-").split("-")
    if words[0] not in _MULTIPLEXERS:
        for word in words:
            if word in _KNOWN:
                return _KNOWN[word]
    return set()


def underline_capabilities(entry: Entry) -> Entry:
    """An entry of just `Smulx` and `Setulc`, as far as the terminal has them. Its own stays as `tigetstr` finds it."""
    strings: dict[str, bytes | None] = {}
    if UNDERLINES in features(entry):
        strings = {"Smulx": _UNDERLINE_STYLE, "Setulc": UNDERLINE_COLOR}
    # ncurses' name for it. Some of its entries have a form that their terminal misreads.
    if (setal := entry.strings.get("setal")) and setal.startswith(b"\x1b[58:2:"):
        strings["Setulc"] = setal
    strings |= {name: entry.strings[name] for name in ("Smulx", "Setulc") if entry.has(name)}
    return Entry.of_strings(tuple(strings.items()))
