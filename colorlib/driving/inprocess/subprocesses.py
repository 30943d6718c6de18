"""The processes that a callable has started."""

from __future__ import annotations

import os
import signal
import sys
import tempfile
import threading
from contextlib import suppress
from typing import IO, Any


class Subprocesses:
    """Those of `subprocess` are known on every system. Linux also tells of those of `multiprocessing` and `fork`."""

    def __init__(self) -> None:
        self._opened: list[Any] = []
        self._pids: set[int] = set()
        self._output: IO[bytes] | None = None

    @property
    def has_any(self) -> bool:
        return bool(self._opened or self._pids)

    def does_any_live(self) -> bool:
        return bool(self._pids) or any(each.returncode is None for each in self._opened)

    def output_file(self) -> int:
        """Stands for the terminal, which exists only in this process."""
        self._output = self._output or tempfile.TemporaryFile()  # noqa: SIM115
        return self._output.fileno()

    def lost_output(self) -> OSError | None:
        """The refusal, once a subprocess has printed what the screen cannot show."""
        if not self._output or not os.fstat(self._output.fileno()).st_size:
            return None
        return OSError("a subprocess has printed, and cannot reach a callable's screen; launch the program as a script")

    def add(self, process: Any) -> None:
        self._opened = [*(each for each in self._opened if each.returncode is None), process]

    def note_pid(self, pid: int) -> None:
        self._pids.add(pid)

    def note_children(self, thread: threading.Thread) -> None:
        """Called while the thread lives, since the system then gives its children to another."""
        if sys.platform == "linux":
            with suppress(OSError), open(f"/proc/self/task/{thread.native_id}/children", "rb", buffering=0) as file:
                self._pids.update(map(int, file.read().split()))

    def send_signal(self, number: int) -> None:
        running = [each for each in self._opened if each.returncode is None]
        if sys.platform == "win32":
            for process in running if number == signal.SIGTERM else ():
                process.kill()
        elif pids := self._pids | {process.pid for process in running}:
            from colorlib.driving.child import process_tree

            process_tree.signal_all(process_tree.with_descendants(pids), number)

    def end(self) -> None:
        self.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
        for process in self._opened:
            with suppress(Exception):
                process.wait(1)
        if self._output:
            self._output.close()
            self._output = None
