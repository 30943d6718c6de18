"""The questions that we put to a terminal, and what its answers mean, however late they come."""

import re

from colorlib.base.unpatched import now
from colorlib.color.rgb import BACKGROUND, FOREGROUND, RGB
from colorlib.color.x_colors import parse_x_color

#: Every terminal answers for its device attributes, and in the order of the questions. So they are asked for last.
ASK_ATTRIBUTES = "\x1b[c"
#: XTGETTCAP for RGB and for Tc; and DECRQSS, which shows whether a 24-bit background was kept. Some terminals print
#: such questions as text, so they are sent invisibly and then erased.
_ASK_DEPTH = "\x1b7\x1b[8m\x1bP+q524742\x1b\\\x1bP+q5463\x1b\\\x1b[48;2;1;2;3m\x1b[8m\x1bP$qm\x1b\\\x1b[m\x1b8\x1b[J"
_KEPT_BACKGROUND = re.compile(rb"(?<!\d)48[:;]2[:;](?:\d*:)?1[:;]2[:;]3(?!\d)")
#: A family, a heart with U+FE0F, a flag, a skin tone and a Devanagari syllable. Each is drawn invisibly, and measured.
PROBES = (
    "\U0001f468\u200d\U0001f469\u200d\U0001f467",
    "\u2764\ufe0f",
    "\U0001f1eb\U0001f1f7",
    "\U0001f44d\U0001f3fd",
    "\u0938\u094d\u0924\u094d\u0930\u0940",
)
_ASK_COUNTING = "".join(f"\r\x1b[K{text}\x1b[6n" for text in PROBES)
_ANSWER = re.compile(
    rb"""\x1b\] (?:4;(?P<index>\d{1,3})|(?P<code>1[01])); (?P<color>[^\x07\x1b]*) (?:\x07|\x1b\\?)
       | \x1bP (?P<is_known>[01]) \+r (?P<capability>[^\x1b]*) \x1b\\
       | \x1bP [01] \$r (?P<setting>[^\x1b]*) \x1b\\
       | \x1b\[\? (?P<mode>\d{1,5}); (?P<state>\d) \$y
       | \x1b\[ \d+; (?P<column>\d{1,5}) R
       | \x1b\[\? (?P<attributes>[0-9;]*) c""",
    re.VERBOSE,
)
#: How xterm says, in hex or not, that it knows RGB and lacks it.
_ABSENT = (b"=2d31", b"=2D31", b"=-1")
#: How DECRQM says that a mode is on, and that it is known and off.
MODE_IS_ON = 1
MODE_IS_OFF = 2


class Answers:
    """What a terminal has said in one exchange."""

    def __init__(self) -> None:
        #: By index, and the defaults under `FOREGROUND` and `BACKGROUND`.
        self.colors: dict[int, RGB] = {}
        self.has_exact_color = False
        #: What DECRQM has said of each mode, and how wide each of `PROBES` was drawn.
        self.mode_states: dict[int, int] = {}
        self.probe_widths: list[int] = []


class Queries:
    """Knows which answers are still to come, and so can tell ours from those that the program has asked for."""

    def __init__(self, is_relayed: bool) -> None:
        """GNU screen gives the attributes itself, and `is_relayed` says that the colours may follow them."""
        self._is_relayed = is_relayed
        self.answers = Answers()
        #: The latest that the terminal has said of each colour, whoever asked.
        self.colors: dict[int, RGB] = {}
        self._owed_widths = 0
        #: How many times the device attributes are still to come.
        self._owed = 0
        #: When the oldest of those questions was sent.
        self.asked_at = 0.0
        self._has_asked = False

    @property
    def is_owed(self) -> bool:
        return self._owed > 0

    def expects_more(self) -> bool:
        return self.is_owed or (self._has_asked and not self.answers.colors.keys() >= {FOREGROUND, BACKGROUND})

    def is_worth_waiting(self) -> bool:
        return self.expects_more() if self._is_relayed else self.is_owed

    def begin(self, indexes: range, asks_depth: bool, modes: tuple[int, ...]) -> str:
        """What asks for the default colours and these. With `modes`, also for their states, and how text is counted."""
        # The defaults are last, so that their answers also show the end where the attributes overtake them.
        codes = [*(f"4;{index}" for index in indexes), "10", "11"]
        questions = [_ASK_DEPTH] if asks_depth else []
        if modes:
            questions += ["\r\x1b[8m", *(f"\x1b[?{mode}$p" for mode in modes), _ASK_COUNTING, "\x1b[28m\r\x1b[K"]
            self._owed_widths = len(PROBES)
        # rxvt-unicode ends its answer with a bare ESC unless the question ended in BEL.
        questions += [f"\x1b]{code};?\a" for code in codes]
        self.note_question()
        self._has_asked = True
        self.answers = Answers()
        return "".join([*questions, ASK_ATTRIBUTES])

    def note_question(self) -> None:
        """`ASK_ATTRIBUTES` is being sent."""
        if not self._owed:
            self.asked_at = now()
        self._owed += 1

    def take(self, sequence: bytes) -> bool:
        """Learn what a sequence says. True if it answers a question of ours, and not one of the program's."""
        answer = _ANSWER.fullmatch(sequence)
        if answer is None:
            return False
        answers = self.answers
        if answer["color"] is not None:
            is_ours = self.expects_more()
            if color := parse_x_color(answer["color"].decode("latin-1")):
                key = int(answer["index"]) if answer["index"] else -int(answer["code"])
                self.colors[key] = answers.colors[key] = color
            return is_ours
        # F3 with a modifier looks like the cursor's position.
        if not self._owed or (answer["column"] and not self._owed_widths):
            return sequence.startswith(b"\x1bP") and self.expects_more()
        if answer["attributes"] is not None:
            self._owed -= 1
        elif answer["column"]:
            self._owed_widths -= 1
            answers.probe_widths.append(int(answer["column"]) - 1)
        elif answer["mode"]:
            answers.mode_states[int(answer["mode"])] = int(answer["state"])
        elif answer["setting"] is not None:
            answers.has_exact_color |= _KEPT_BACKGROUND.search(answer["setting"]) is not None
        elif answer["is_known"] == b"1" and not answer["capability"].endswith(_ABSENT):
            answers.has_exact_color = True
        return True
