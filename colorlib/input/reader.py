"""Feed the parser from a device, and decide how long to wait for the rest of what has begun.

It stands between the keyboard and the device in adaptive mode, after `enable`, and once the terminal has been asked.
"""

from collections.abc import Callable

from colorlib.base.event_codes import KEY_PASTE
from colorlib.base.unpatched import now, thread
from colorlib.device.base import Device
from colorlib.input import paste
from colorlib.input.parser import CSI, ESC, MAX_KEY, Parser

# In seconds.
#: The wait for what follows ESC, where that is not for ESCDELAY to say.
_PROMPT_ESCAPE = 0.05
#: The wait for a third byte, since the first two may be a key with Alt.
_DOUBT = 0.1
#: A longer start is kept for this long, without making anyone wait.
_STALE = 1.0
#: The longest that an answer is waited for.
LATE_ANSWER = 2.0
#: The longest that a read with a time-out goes on taking in what keeps coming.
_FLOOD = 0.1
#: As many bytes as a tty's queue holds.
_MAX_WAITING = 4096


class Reader:
    """Reads a byte at a time, and no further than it must, so that `select` still sees the keys that are waiting."""

    def __init__(self, device: Device, parser: Parser, on_answer: Callable[[], None]) -> None:
        """`on_answer` is called when the terminal may have given its colours."""
        self._device = device
        self.parser = parser
        #: Held while reading, so that another thread can tell whether the program is.
        self.lock = thread.RLock()
        #: The text of the last KEY_PASTE.
        self.pasted: str | None = None
        self._on_answer = on_answer
        #: The present window's keypad mode, and its wait for what follows ESC.
        self.keypad = False
        self.escape_wait: float | None = None
        self._heard_at = device.now()

    @property
    def is_in_paste(self) -> bool:
        return self.parser.paste is not None and not self.parser.paste.is_stalled

    def read(self, timeout: float | None, within_key: bool) -> int | None:
        """As `Device.read`, with codes among the bytes."""
        with self.lock:
            parser = self.parser
            queue = parser.queue
            start = self._device.now()
            remaining = timeout
            while True:
                while queue:
                    token = queue.popleft()
                    if isinstance(token, bytes):
                        keys = parser.events.keys_for(token, self.keypad)
                        queue.extendleft([None, ESC] if keys == b"\x1b" else reversed(keys))
                    elif isinstance(token, str):
                        self.pasted = token
                        return KEY_PASTE
                    elif token is not None or within_key:
                        return token
                if not (self._await_paste if parser.paste else self._await_byte)(remaining, within_key):
                    return None
                if not parser.partial:
                    self._on_answer()
                if timeout is not None and not queue:
                    late = self._device.now() - start - timeout
                    remaining = max(-late, 0)
                    if late > _FLOOD and len(parser.partial) not in (1, 2):
                        return None

    def _await_byte(self, timeout: float | None, within_key: bool) -> bool:
        """False if nothing came."""
        partial = self.parser.partial
        is_doubtful = bool(partial) and (len(partial) <= 2 or partial[-1] == ESC)
        byte = self._device.read(self._doubt(), True) if is_doubtful else self._device.read(timeout, within_key)
        if byte is not None:
            if partial and not is_doubtful and self._device.now() > self._heard_at + _STALE:
                self.parser.cut()
            self._feed(byte)
        elif is_doubtful:
            self.parser.give_up()
        return byte is not None or is_doubtful

    def _doubt(self) -> float | None:
        wait = self.escape_wait
        partial = self.parser.partial
        if not self.keypad or "modifiers" in self.parser.events.enabled:
            wait = min(wait or _PROMPT_ESCAPE, _PROMPT_ESCAPE)
        if len(partial) == 1 or wait is None:
            return wait
        return max(wait, _DOUBT) if partial[1] == CSI else _DOUBT

    def _await_paste(self, timeout: float | None, within_key: bool) -> bool:
        device = self._device
        current = self.parser.paste
        assert current
        patience = max(self._heard_at + paste.SILENCE - device.now(), 0)
        is_last_wait = not current.is_stalled and (timeout is None or patience <= timeout)
        byte = device.read(patience if is_last_wait else timeout, within_key)
        if byte is not None:
            self._feed(byte)
        elif self._has_fallen_silent() and not current.is_stalled:
            current.is_stalled = True
            self.parser.give_paste(current)
        else:
            return False
        return True

    def _has_fallen_silent(self) -> bool:
        return self._device.now() >= self._heard_at + paste.SILENCE - 0.001

    def _feed(self, byte: int) -> None:
        """A paste is taken in bulk. After a silence, what comes may be its rest, or a key."""
        data = bytes((byte,))
        if current := self.parser.paste:
            is_in_doubt = current.is_stalled or self._has_fallen_silent()
            data += self._device.read_waiting(MAX_KEY if is_in_doubt else current.bytes_wanted() - 1)
            current.is_stalled = False
            if is_in_doubt and not current.goes_on_with(data):
                current.has_ended = True
                self.parser.give_paste(current)
        self._heard_at = self._device.now()
        self.parser.feed(data)

    def await_answers(self, is_leaving: bool) -> None:
        """If the terminal `is_leaving` curses, a late answer would reach `input()` or the shell, so it gets longer."""
        queries = self.parser.queries
        usual = now() + self._device.answer_time
        while queries.is_worth_waiting():
            deadline = max(usual, queries.asked_at + LATE_ANSWER) if is_leaving and queries.is_owed else usual
            if now() > deadline:
                break
            byte = self._device.read_answer(max(deadline - now(), 0))
            if byte is None:
                break
            self._feed(byte)

    def take_waiting(self) -> None:
        for _ in range(_MAX_WAITING - len(self.parser.queue)):
            byte = self._device.read_answer(0)
            if byte is None:
                break
            self._feed(byte)

    def put_keys_back(self) -> None:
        """The program may read its descriptor itself, so keys typed meanwhile go back to the terminal if they can."""
        parser = self.parser
        if not parser.has_keys():
            return
        # They can only be put behind those that are waiting.
        self.take_waiting()
        data = bytearray()
        for token in parser.queue:
            if isinstance(token, str) or (isinstance(token, int) and token > 0xFF):
                return
            data += bytes((token,)) if isinstance(token, int) else token or b""
        data += parser.partial
        can_go_back = len(data) < _MAX_WAITING // 2 and not (parser.queries.is_owed or parser.paste)
        if can_go_back and self._device.unread(bytes(data)):
            parser.queue.clear()
            parser.partial.clear()

    def discard(self) -> None:
        """Drop the keys that are waiting. Cutting a report or a paste in two would leave its end to be read as keys."""
        with self.lock:
            self.take_waiting()
            while self.parser.queue or 0 < len(self.parser.partial) <= 2:
                self.read(0, True)
