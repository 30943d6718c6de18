"""What a program has for itself, though it runs on threads of another's process: its terminal, signals and threads."""

import io
import os
import signal
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, NoReturn

from colorlib.base.unpatched import now, sleep, thread
from colorlib.curses._session import Session, here
from colorlib.device.memory import RESIZE, MemoryDevice
from colorlib.device.monitor import Worker
from colorlib.device.virtual_clock import GLANCE, Stopped
from colorlib.driving.environment import ProgramSettings
from colorlib.driving.inprocess import threads
from colorlib.driving.inprocess.line_discipline import TerminalInput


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
            from colorlib.driving.child.process_tree import signal_all, with_descendants

            signal_all(with_descendants(pids), number)

    def end(self) -> None:
        self.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
        for process in self._opened:
            with suppress(Exception):
                process.wait(1)
        if self._output:
            self._output.close()
            self._output = None


#: How long the virtual clock waits for a worker that is neither paused on it nor blocked on a lock.
_WORKER_PATIENCE = 0.5
#: How long a busy program gets to take a signal by itself.
_SIGNAL_GRACE = 0.05
#: The signals whose default action does not end a program.
_HARMLESS = {RESIZE, *(getattr(signal, "SIG" + name, 0) for name in ("CHLD", "CONT", "URG", "TSTP", "STOP"))}


class Killed(SystemExit):
    """A signal's default action."""


class Sandbox:
    """One callable's terminal, streams, variables, signal handlers and threads."""

    def __init__(
        self,
        device: MemoryDevice,
        settings: ProgramSettings,
        print: Callable[[bytes], None],
        start_time: int | None = None,
    ) -> None:
        """`print` takes what the program writes to its streams. `start_time` is in microseconds since 1970."""
        self.device = device
        self.print = print
        #: What that text goes through on its way to the test's own streams.
        self.mask: Callable[[str], str] = str
        self.start_time = start_time
        self.is_open = True
        self.session = Session(lambda output_fd, input_fd: device, settings.adapt, is_headless=True)
        self.session.legibility = settings.legibility
        #: The attributes that `curses` has only once it is started, such as LINES, while another program has it.
        self.late_names: dict[str, int] = {}

        #: The program's main thread, then those that it started.
        self.threads: list[threading.Thread] = []
        is_hooked = threading.excepthook is not threading.__excepthook__
        self._tests_excepthook = threading.excepthook if is_hooked else None
        self._busy_since: dict[threading.Thread, float] = {}
        if start_time is not None:
            device.clock.is_anyone_busy = self._is_anyone_busy
        #: Ends the program at once with a status, as `os._exit` does, and maybe with an error for the test.
        self.on_exit: Callable[[int, OSError | None], None] = lambda status, failure: None

        self.handlers: dict[int, Any] = {signal.SIGINT: signal.default_int_handler}
        self.wakeup_fd = -1
        #: When SIGALRM is due and how often it recurs, in seconds on the program's clock.
        self.timer: tuple[float, float] | None = None
        device.deliver = self.deliver
        device.on_signal = self._hurry
        self.subprocesses = Subprocesses()
        #: Descriptor 1 or 2, if it is a pipe -> what takes its bytes.
        self.pipes: dict[int, Callable[[bytes], None]] = {}
        #: Stands for those in the calls that only ask what kind of file they are.
        self.any_pipe: tuple[int, ...] = os.pipe() if settings.piped else ()

        self.terminal_input = TerminalInput(device)
        source = io.BufferedReader(self.terminal_input) if settings.stdin is None else _file_of(settings.stdin)
        self.stdin = io.TextIOWrapper(source, "utf-8", "surrogateescape", "\n")

        #: Its own `sys.argv` and streams, `os.environ` in that object's encoding, and folder if it has one.
        self.sys_names: dict[str, object] = {}
        self.environ: dict[Any, Any] = {}
        self.own_variables: set[Any] = set()
        self.folder = settings.cwd

    def adopt(self, thread: threading.Thread) -> None:
        """Have a thread that is about to start run as part of the program."""
        run = thread.run

        def run_inside() -> None:
            self.claim_this_thread()
            try:
                run()
            except Stopped:
                pass
            except Exception:
                if threading.excepthook is self._tests_excepthook:
                    # A terminal would show it, and pytest's hook only keeps it for the summary.
                    traceback.print_exc()
                raise
            finally:
                self.subprocesses.note_children(thread)

        thread.run = run_inside  # type: ignore[method-assign]
        self.threads = [*self.threads[:1], *filter(threads.is_pending, self.threads[1:]), thread]

    def refuse(self, problem: str) -> NoReturn:
        """End the program, and fail its test. An exception would not do, since the program might catch it."""
        self.on_exit(1, OSError(f"{problem}; launch the program as a script instead"))
        raise Stopped

    def claim_this_thread(self) -> None:
        _this_thread.sandbox = self
        here.session = self.session

    def is_on_main_thread(self) -> bool:
        return threading.current_thread() is self.threads[0]

    def has_input(self) -> bool:
        """Whether `select` finds the terminal readable. In adaptive mode, a resize makes it so."""
        return self.terminal_input.is_ready() or (self.device.is_resized and self.session.adapt)

    def is_killed_by(self, number: int) -> bool:
        return self.handlers.get(number, signal.SIG_DFL) == signal.SIG_DFL and number not in _HARMLESS

    def deliver(self, number: int) -> bool:
        """Act on a signal. False if the program has no handler for it."""
        handler = self.handlers.get(number, signal.SIG_DFL)
        if callable(handler):
            self._wake_event_loop(number)
            handler(number, None)
        elif self.is_killed_by(number):
            raise Killed(-number)
        return bool(handler != signal.SIG_DFL)

    def _hurry(self, number: int) -> None:
        if not self.device.clock.is_waiting and self.threads and not self.is_on_main_thread():
            Worker(self._deliver_to_busy_program)

    def _deliver_to_busy_program(self) -> None:
        """Python cannot run a handler on a thread that computes. So it runs here, and what it raises is sent there."""
        main = self.threads[0]
        self.claim_this_thread()
        sleep(_SIGNAL_GRACE)
        while self.device.has_signals and main.is_alive() and not self.device.clock.stops:
            try:
                if not threads.is_in_driver(main):
                    self.device.take_signal()
            except Stopped:
                return
            except BaseException as exception:
                with self.device.changed:
                    threads.interrupt(main, exception)
            sleep(GLANCE)

    def _wake_event_loop(self, number: int) -> None:
        try:
            if self.wakeup_fd >= 0:
                os.write(self.wakeup_fd, bytes((number,)))
        except OSError:
            pass

    def _is_anyone_busy(self) -> bool:
        """Whether virtual time must stand still, because a thread has work to do at this moment."""
        paused = self.device.clock.pauses
        moment = now()
        awake = [each for each in self.threads if each.ident not in paused]
        busy = [each for each in awake if threads.is_pending(each) and not threads.is_blocked(each)]
        self._busy_since = {each: self._busy_since.get(each, moment) for each in busy}
        return any(each is self.threads[0] or moment < self._busy_since[each] + _WORKER_PATIENCE for each in busy)


def _file_of(data: bytes) -> IO[bytes]:
    import tempfile

    file = tempfile.TemporaryFile()  # noqa: SIM115
    file.write(data)
    file.seek(0)
    return file


class _ThisThread(thread._local):
    """The program that the running thread belongs to."""

    sandbox: Sandbox | None = None


_this_thread = _ThisThread()


def current_sandbox() -> Sandbox | None:
    """The program that this thread belongs to. A pool's worker outlives it, and is then the test's."""
    sandbox = _this_thread.sandbox
    return sandbox if sandbox and sandbox.is_open else None
