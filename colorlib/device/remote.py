"""A terminal at the far end of a connection, for one run of a program. The server's threads feed it."""

from __future__ import annotations

from colorlib.base.unpatched import signal, sleep, thread
from colorlib.device.base import END_OF_INPUT_PAUSE, Device
from colorlib.device.monitor import Monitor
from colorlib.device.queued import QueuedDevice

#: Input that comes while this many bytes are unread is dropped.
MAX_UNREAD = 1 << 20


class Interrupt(KeyboardInterrupt):
    """The user's Ctrl-C, as opposed to the server's."""


class Hangup(SystemExit):
    """The user is gone. As a `SystemExit`, it passes `except Exception`, and ends a worker thread quietly."""


class RemoteDevice(QueuedDevice):
    """Calls that wait or start a frame raise what has come. Writes never do, so the terminal can be given back."""

    #: A question crosses the network twice.
    answer_time = 0.5

    def __init__(self, output: Device, size: tuple[int, int]) -> None:
        super().__init__(size, Monitor())
        self._output: Device | None = output
        #: The thread that runs the program, and so gets Ctrl-C.
        self.main_thread: int | None = None
        self._is_interrupted = False
        self._is_closed = False
        self._was_told = False

    # The server's side.

    def feed(self, data: bytes) -> None:
        with self.changed:
            keys, signals = self.sort_keys(data)
            self.input += keys[: max(MAX_UNREAD - len(self.input), 0)]
            for number in set(signals):
                self.raise_signal(number)
            self.changed.notify_all()

    def resize(self, size: tuple[int, int]) -> None:
        with self.changed:
            if size != self._size:
                self._size = size
                self.is_resized = True
                self.changed.notify_all()

    def close(self) -> None:
        with self.changed:
            self._is_closed = True
            self.changed.notify_all()

    def raise_signal(self, number: int) -> None:
        with self.changed:
            if number == signal.SIGINT:
                self._is_interrupted = True
            else:
                self._is_closed = True
            self.changed.notify_all()

    def hand_over(self) -> RemoteDevice:
        """The device for the next program. Threads that this one leaves behind find their terminal gone."""
        with self.changed:
            following = RemoteDevice(self._output or Device(), self._size)
            following._is_closed = self._is_closed
            following.input += self.read_waiting(MAX_UNREAD)
            self._output = None
            self.close()
            return following

    # The program's side.

    def write(self, data: bytes) -> None:
        try:
            if output := self._output:
                output.write(data)
        except TypeError:
            raise
        except Exception:
            # Each kind of connection has its own errors for a peer that is gone.
            self._output = None
            self.close()

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        with self.changed:
            if within_key:
                self.changed.wait_for(lambda: self.input or self._is_closed, timeout)
            else:
                self.changed.wait_for(lambda: self.input or self.is_resized or self._has_signal(), timeout)
            if self.input and (within_key or not self._has_signal()):
                return self.next_byte()
        if not within_key:
            self.take_signal()
        return None

    def sleep(self, seconds: float) -> None:
        with self.changed:
            self.changed.wait_for(self._has_signal, seconds)
        self.take_signal()

    def take_resize(self) -> bool:
        self.take_signal()
        return super().take_resize()

    def _has_signal(self) -> bool:
        return self._is_closed or (self._is_interrupted and thread.get_ident() == self.main_thread)

    def take_signal(self) -> None:
        if self._is_closed:
            if self._was_told:
                # A loop with a bare `except:` must not spin.
                sleep(END_OF_INPUT_PAUSE)
            self._was_told = True
            raise Hangup
        if self._has_signal():
            self._is_interrupted = False
            raise Interrupt
