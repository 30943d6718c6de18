"""Ask a terminal about itself, and keep its answers apart from the keys, however late they come."""

from __future__ import annotations

import re
from collections import deque

from colorlib.base.unpatched import now

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.input.source import InputSource

#: Every terminal answers for its device attributes, and in the order of the questions. So they are asked for last.
ASK_ATTRIBUTES = "\x1b[c"
#: XTGETTCAP for RGB and for Tc. Some terminals print it as text, so it is sent invisibly and then erased.
_ASK_DEPTH = "\x1b7\x1b[8m\x1bP+q524742\x1b\\\x1bP+q5463\x1b\\\x1b[28m\x1b8\x1b[J"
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
    rb"""\x1b\] (?:4;(?P<index>\d{1,3})|(?P<code>1[01])); (?P<color>[^\x07\x1b]*) (?:\x07|\x1b\\)
       | \x1bP (?P<is_known>[01]) \+r (?P<capability>[^\x1b]*) \x1b\\
       | \x1b\[\? (?P<mode>\d{1,5}); (?P<state>\d) \$y
       | \x1b\[ \d+; (?P<column>\d{1,5}) R
       | \x1b\[\? (?P<attributes>[0-9;]*) c""",
    re.VERBOSE,
)
#: Every beginning of an answer.
_START = re.compile(
    rb"""\x1b (?: \] (?:1[01]?|4|(?:1[01]|4);[\x20-\x7e]{0,80}\x1b?)?
                | P (?:[01](?:\+(?:r[\x20-\x7e]{0,80}\x1b?)?)?)?
                | \[ (?:\?[0-9;]{0,120}\$?|[0-9;]{1,12})? )?""",
    re.VERBOSE,
)
_COLOR = re.compile(rb"rgba?:([0-9a-f]{1,4})/([0-9a-f]{1,4})/([0-9a-f]{1,4})(?:/[0-9a-f]+)?", re.IGNORECASE)
#: How xterm says, in hex or not, that it knows RGB and lacks it.
_ABSENT = (b"=2d31", b"=2D31", b"=-1")
#: As much as a tty's queue holds.
_MAX_WAITING = 4096
_ESC = 0x1B
#: The keys of the default foreground and background among the indexes.
_DEFAULTS = {-10, -11}

Levels = tuple[int, int, int]


class TerminalQueries:
    def __init__(self, is_relayed: bool = False) -> None:
        """GNU screen gives the attributes itself, and `is_relayed` says that the colours may follow them."""
        self._is_relayed = is_relayed
        #: What has come during an exchange, and is no answer.
        self.keys: deque[int] = deque()
        #: The latest that the terminal has said of each colour, whoever asked.
        self.colors: dict[int, Levels] = {}
        self.has_exact_color = False
        #: What DECRQM has said of each mode, and how wide each of `PROBES` was drawn.
        self.mode_states: dict[int, int] = {}
        self.probe_widths: list[int] = []
        self._owed_widths = 0
        #: How many times the device attributes are still to come.
        self._owed = 0
        self._has_asked = False
        #: The keys of `colors` that the last exchange has brought.
        self._answered: set[int] = set()

    @property
    def is_owed(self) -> bool:
        return self._owed > 0

    def ask(
        self, device: InputSource, indexes: range, asks_depth: bool, modes: tuple[int, ...] = ()
    ) -> dict[int, Levels]:
        """The foreground under -10, the background under -11, and these indexes, as far as it says.

        With `modes`, it is asked for their states, and how it counts text.
        """
        codes = ["10", "11", *(f"4;{index}" for index in indexes)]
        questions = [_ASK_DEPTH] if asks_depth else []
        if modes:
            questions += ["\r\x1b[8m", *(f"\x1b[?{mode}$p" for mode in modes), _ASK_COUNTING, "\x1b[28m\r\x1b[K"]
            self._owed_widths = len(PROBES)
            self.probe_widths = []
        # rxvt-unicode ends its answer with a bare ESC unless the question ended in BEL.
        questions += [f"\x1b]{code};?\a" for code in codes]
        self.note_question()
        self._has_asked = True
        self._answered = set()
        device.write("".join([*questions, ASK_ATTRIBUTES]).encode())
        self.await_answers(device)
        if self.keys:
            # Keys can only be put back behind those that are waiting.
            self.take_waiting(device)
        return {key: self.colors[key] for key in self._answered}

    def note_question(self) -> None:
        """`ASK_ATTRIBUTES` is being sent."""
        self._owed += 1

    def await_answers(self, device: InputSource) -> None:
        deadline = now() + device.answer_time
        partial = self._take_back_partial()
        while self._owed or (self._is_relayed and self.expects_more()):
            byte = device.read_answer(max(deadline - now(), 0))
            if byte is None:
                break
            partial = self._sort(partial, byte)
            if now() > deadline:
                break
        self.keys += partial

    def expects_more(self) -> bool:
        return bool(self._owed or (self._has_asked and not self._answered >= _DEFAULTS))

    def take_waiting(self, device: InputSource) -> None:
        partial = self._take_back_partial()
        while len(self.keys) < _MAX_WAITING and (byte := device.read_answer(0)) is not None:
            partial = self._sort(partial, byte)
        self.keys += partial

    def _take_back_partial(self) -> bytes:
        """The last look may have ended in the middle of an answer."""
        kept = bytes(self.keys)
        partial = kept[kept.rfind(b"\x1b", 0, -1) :] if b"\x1b" in kept[:-1] else kept[-1:]
        if not _START.fullmatch(partial):
            partial = kept[-1:] if kept.endswith(b"\x1b") else b""
        for _ in partial:
            self.keys.pop()
        return partial

    def _sort(self, partial: bytes, byte: int) -> bytes:
        """Add a byte to an answer, or to the keys. Returns what may be the start of an answer."""
        data = partial + bytes((byte,))
        if self.take(data):
            return b""
        if _START.fullmatch(data):
            return data
        self.keys += data[:-1] if byte == _ESC else data
        return data[-1:] if byte == _ESC else b""

    def take(self, sequence: bytes) -> bool:
        """Learn what a sequence says. True if it answers a question of ours, and not one of the program's."""
        answer = _ANSWER.fullmatch(sequence)
        if answer is None:
            return False
        if answer["color"] is not None:
            is_ours = self.expects_more()
            self._take_color(answer)
            return is_ours
        # F3 with a modifier looks like the cursor's position.
        if not self._owed or (answer["column"] and not self._owed_widths):
            return answer["is_known"] is not None and self.expects_more()
        if answer["attributes"] is not None:
            self._owed -= 1
        elif answer["column"]:
            self._owed_widths -= 1
            self.probe_widths.append(int(answer["column"]) - 1)
        elif answer["mode"]:
            self.mode_states[int(answer["mode"])] = int(answer["state"])
        elif answer["is_known"] == b"1" and not answer["capability"].endswith(_ABSENT):
            self.has_exact_color = True
        return True

    def _take_color(self, answer: re.Match[bytes]) -> None:
        if color := _COLOR.fullmatch(answer["color"]):
            red, green, blue = (round(int(digits, 16) * 255 / (16 ** len(digits) - 1)) for digits in color.groups())
            key = int(answer["index"]) if answer["index"] else -int(answer["code"])
            self.colors[key] = red, green, blue
            self._answered.add(key)

    def ask_in_any_mode(
        self, device: InputSource, indexes: range, asks_depth: bool, modes: tuple[int, ...] = ()
    ) -> dict[int, Levels]:
        """`ask`, for a terminal that may be reading lines, and echoing them."""
        found = device.save_modes()
        if found is None:
            return {}
        program_modes = device.program_modes
        shell_modes = device.shell_modes
        device.program_modes = device.shell_modes = found
        try:
            if not (device.set_mode("cbreak") and device.set_mode("program")):
                return {}
            return self.ask(device, indexes, asks_depth, modes)
        finally:
            device.restore_modes(found)
            device.program_modes = program_modes
            device.shell_modes = shell_modes

    def put_keys_back(self, device: InputSource) -> None:
        """The program may read its descriptor itself, so keys typed meanwhile go back to the terminal if they can."""
        if 0 < len(self.keys) < _MAX_WAITING // 2 and not self._owed and device.unread(bytes(self.keys)):
            self.keys.clear()
