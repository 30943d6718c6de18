"""Send descriptor 2 to a file while a screen is up, for C libraries and subprocesses, and lose nothing that is held.

A pipe would need a thread to empty it, and C code that writes while it holds the GIL would then block for ever.
"""

import atexit
import fcntl
import os
import sys

from colorlib.base.unpatched import sleep, system, thread

assert sys.platform != "win32"

#: If this process crashes or is killed, a shell shows what it wrote. It learns that from the end of its input.
_ON_CRASH = "trap '' HUP INT QUIT TSTP TTOU TERM; exec 4<&0; (read -r _ <&4 || cat <&3) &"
_FOLLOW_INTERVAL = 0.05
_PIECE = 1 << 16

#: See `HeldStderr.terminal_for_program`. It is never closed, since the program may keep the number.
_lent: list[int] = []


class CrashReporter:
    """A shell that shows a file on the terminal, unless it is dismissed before this process ends."""

    def __init__(self, reader: int, terminal: int) -> None:
        listener, self._dismissal = os.pipe()
        # Copies above 3, so that no step overwrites the source of a later one.
        copies = [fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 10) for fd in (listener, terminal, terminal, reader)]
        actions = [(os.POSIX_SPAWN_DUP2, copy, fd) for fd, copy in enumerate(copies)]
        try:
            shell = system.posix_spawn("/bin/sh", ["sh", "-c", _ON_CRASH], {"PATH": os.defpath}, file_actions=actions)
            system.waitpid(shell, 0)
        except OSError:
            pass
        finally:
            for fd in (listener, *copies):
                system.close(fd)

    def dismiss(self) -> None:
        try:
            system.write(self._dismissal, b"\n")
        except OSError:
            pass
        system.close(self._dismissal)


class HeldStderr:
    """Sends descriptor 2 to a file while the screen is up."""

    def __init__(self, writer: int, reader: int) -> None:
        """Two separate openings of one file, which stay the caller's."""
        self._reader = os.dup(reader)
        self._terminal = os.dup(2)
        #: Held while bytes are between the file and the terminal, so that the process does not end just then.
        self._copying = thread.allocate_lock()
        self._is_finished = False
        self._pid = os.getpid()
        # The lock lasts for as long as any process has this opening of the file.
        fcntl.flock(writer, fcntl.LOCK_EX)
        for lent in _lent:
            os.dup2(2, lent, inheritable=False)
        os.dup2(writer, 2)

    def terminal_for_program(self) -> int:
        """For `sys.stderr.fileno()`, of which programs ask the terminal's size."""
        if not _lent:
            _lent.append(os.dup(self._terminal))
        return _lent[0]

    def stop(self) -> None:
        """Give descriptor 2 back."""
        os.dup2(self._terminal, 2)

    def follow(self) -> None:
        """Once the caller has shown the file and closed it: pass on what surviving subprocesses still write."""
        if self._has_writers():
            atexit.register(self._copy)
            try:
                thread.start_new_thread(self._keep_copying, ())
            except RuntimeError:
                pass
        else:
            self._finish()

    def _has_writers(self) -> bool:
        try:
            fcntl.flock(self._reader, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return True
        return False

    def _keep_copying(self) -> None:
        while self._has_writers():
            self._copy()
            sleep(_FOLLOW_INTERVAL)
        self._finish()
        atexit.unregister(self._copy)

    def _copy(self) -> None:
        if os.getpid() != self._pid:
            # A forked child inherits the exit handler, and perhaps a lock that none of its threads holds.
            return
        with self._copying:
            try:
                while not self._is_finished and (data := system.read(self._reader, _PIECE)):
                    while data:
                        data = data[system.write(self._terminal, data) :]
            except OSError:
                pass

    def _finish(self) -> None:
        self._copy()
        with self._copying:
            self._is_finished = True
        system.close(self._reader)
        system.close(self._terminal)
