"""Ask a terminal about itself, and keep its answers apart from the keys, however late they come."""

from __future__ import annotations

import re
from collections import deque

from colorlib.unpatched import now

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.input.source import InputSource

#: Every terminal answers for its device attributes, and in the order of the questions. So they are asked for last.
_ASK_ATTRIBUTES = "\x1b[c"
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
_ASK_COUNTING = "\r\x1b[8m\x1b[?2027$p" + "".join(f"\r\x1b[K{text}\x1b[6n" for text in PROBES) + "\x1b[28m\r\x1b[K"
_ANSWER = re.compile(
    rb"""\x1b\] (?:4;(?P<index>\d+)|(?P<code>1[01])); (?P<color>[^\x07\x1b]*) (?:\x07|\x1b\\)
       | \x1bP (?P<is_known>[01]) \+r (?P<capability>[^\x1b]*) \x1b\\
       | \x1b\[\?2027; (?P<cluster_mode>\d) \$y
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
#: ESC and one more byte may also start a key, and are passed on if nothing follows within this time.
_DOUBT = 0.05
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
        #: What was typed and has not been read.
        self.keys: deque[int] = deque()
        self.has_exact_color = False
        #: What DECRQM has said of mode 2027, and how wide each of `PROBES` was drawn.
        self.cluster_mode = 0
        self.probe_widths: list[int] = []
        self._owed_widths = 0
        #: How many times the device attributes are still to come.
        self._owed = 0
        self._has_asked = False
        self._partial = b""
        self._colors: dict[int, Levels] = {}

    def ask(
        self, device: InputSource, indexes: range, asks_depth: bool, asks_counting: bool = False
    ) -> dict[int, Levels]:
        """The foreground under -10, the background under -11, and these indexes, as far as it says."""
        codes = ["10", "11", *(f"4;{index}" for index in indexes)]
        questions = [_ASK_DEPTH] if asks_depth else []
        if asks_counting:
            questions.append(_ASK_COUNTING)
            self._owed_widths = len(PROBES)
            self.probe_widths = []
        # rxvt-unicode ends its answer with a bare ESC unless the question ended in BEL.
        questions += [f"\x1b]{code};?\a" for code in codes]
        self._owed += 1
        self._has_asked = True
        self._colors = {}
        device.write("".join([*questions, _ASK_ATTRIBUTES]).encode())
        deadline = now() + device.answer_time
        while self._owed or (self._is_relayed and self._expects_more()):
            byte = device.read_answer(max(deadline - now(), 0))
            if byte is None:
                break
            self._sort(byte)
            if now() > deadline:
                break
        return dict(self._colors)

    def read(self, device: InputSource, timeout: float | None, within_key: bool) -> int | None:
        """`Device.read`, less the answers."""
        start = now()
        remaining = timeout
        while not self.keys:
            if not self._expects_more():
                return device.read(remaining, within_key)
            is_doubtful = 0 < len(self._partial) <= 2
            byte = device.read(_DOUBT, True) if is_doubtful else device.read(remaining, within_key)
            if byte is not None:
                self._sort(byte)
            elif is_doubtful:
                self.keys += self._partial
                self._partial = b""
            else:
                return None
            if timeout:
                remaining = max(timeout - (now() - start), 0)
        return self.keys.popleft()

    def _expects_more(self) -> bool:
        return bool(self._owed or self._partial or (self._has_asked and not self._colors.keys() >= _DEFAULTS))

    def take_waiting(self, device: InputSource) -> None:
        while len(self.keys) < _MAX_WAITING and (byte := device.read(0, True)) is not None:
            self._sort(byte)

    def _sort(self, byte: int) -> None:
        """Add a byte to an answer, or to the keys."""
        data = self._partial + bytes((byte,))
        self._partial = b""
        answer = _ANSWER.fullmatch(data)
        if answer and self._is_wanted(answer):
            self._take(answer)
        elif _START.fullmatch(data):
            self._partial = data
        elif byte == _ESC:
            self.keys += data[:-1]
            self._partial = data[-1:]
        else:
            self.keys += data

    def _is_wanted(self, answer: re.Match[bytes]) -> bool:
        """The program may have asked for itself, and F3 with a modifier looks like the cursor's position."""
        if answer["column"]:
            return bool(self._owed and self._owed_widths)
        return bool(self._owed) or (answer["attributes"] is None and answer["cluster_mode"] is None)

    def _take(self, answer: re.Match[bytes]) -> None:
        if answer["attributes"] is not None:
            self._owed -= 1
        elif answer["column"]:
            self._owed_widths -= 1
            self.probe_widths.append(int(answer["column"]) - 1)
        elif answer["cluster_mode"]:
            self.cluster_mode = int(answer["cluster_mode"])
        elif answer["is_known"] == b"1" and not answer["capability"].endswith(_ABSENT):
            self.has_exact_color = True
        elif color := _COLOR.fullmatch(answer["color"] or b""):
            red, green, blue = (round(int(digits, 16) * 255 / (16 ** len(digits) - 1)) for digits in color.groups())
            key = int(answer["index"]) if answer["index"] else -int(answer["code"])
            self._colors[key] = red, green, blue

    def ask_in_any_mode(self, device: InputSource, indexes: range, asks_depth: bool) -> dict[int, Levels]:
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
            colors = self.ask(device, indexes, asks_depth)
            # Keys can only be put back behind those that are waiting.
            if self.keys:
                self.take_waiting(device)
            return colors
        finally:
            device.restore_modes(found)
            device.program_modes = program_modes
            device.shell_modes = shell_modes

    def put_keys_back(self, device: InputSource) -> None:
        """Where curses will not be the next to read, keys typed meanwhile go back to the terminal if they can."""
        if device.unread(bytes(self.keys)):
            self.keys.clear()
