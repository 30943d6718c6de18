"""Run a callable on a thread of this process, on the memory device."""

import inspect
import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from colorlib import curses
from colorlib.base.deferral import HandlersDeferred
from colorlib.base.unpatched import now
from colorlib.device.memory import MemoryDevice
from colorlib.device.queued import SIGNAL_KEYS
from colorlib.device.virtual_clock import SECOND, Stopped
from colorlib.driving.child.activity import can_watch, does_any_run, with_children
from colorlib.driving.child.protocol import ESCAPE_WAIT
from colorlib.driving.driver import Driver
from colorlib.driving.environment import ProgramSettings
from colorlib.driving.inprocess import takeover, threads
from colorlib.driving.inprocess.sandbox import Sandbox
from colorlib.driving.watched import WatchedEmulator

__tracebackhide__ = True

_MOMENT = 0.002
_VIRTUAL_MOMENT = 0.05
_REST = 0.5
#: How long a thread gets to end by itself, and then to end after an exception is raised in it.
_GRACE = 0.1
_PATIENCE = 1.0


def _wants_window(function: Callable[..., Any], args: Sequence[Any]) -> bool:
    try:
        signature = inspect.signature(function)
    except ValueError:
        return False
    try:
        signature.bind(*args)
    except TypeError:
        return True
    return next(iter(signature.parameters), None) == "stdscr"


def call_of(function: Callable[..., Any], args: Sequence[Any], wrapper: bool | None) -> Callable[[], Any]:
    def run(*window: Any) -> Any:
        result = function(*window, *args)
        if inspect.iscoroutine(result):
            import asyncio

            return asyncio.run(result)
        return result

    is_wrapped = _wants_window(function, args) if wrapper is None else wrapper
    return (lambda: curses.wrapper(run)) if is_wrapped else run


class ThreadDriver(Driver):
    """Drives a callable, whose time is a virtual clock's."""

    def __init__(
        self,
        emulator: WatchedEmulator,
        settings: ProgramSettings,
        call: Callable[[], Any],
        argv: list[str],
        start_time: int | None,
        mask: Callable[[str], str],
    ) -> None:
        self._device = MemoryDevice((emulator.lines, emulator.columns), self.show, self.notice)
        self._clock = clock = self._device.clock
        super().__init__(emulator, clock.changed, lambda: clock.now / SECOND, settings.piped)
        clock.on_pause = self.timeline.end_frame
        self._has_returned = self._had_workers = False
        self._thread = threading.Thread(target=self._run, args=(call,), name="colorlib program", daemon=False)
        self._device.timekeeper = None if start_time is None else self._thread
        self._sandbox = Sandbox(self._device, settings, self._print, start_time)
        self._sandbox.pipes = {fd: piped.add for fd, piped in self.pipes.items()}
        self._sandbox.mask = mask
        self._timeout_before: float | None = None
        self._sandbox.on_exit = self._end_at_once
        self._sandbox.adopt(self._thread)
        takeover.enter(self._sandbox, settings, argv)
        try:
            threads.start_as_daemon(self._thread, threading.Thread.start)
        except BaseException:
            takeover.leave(self._sandbox)
            raise

    def _run(self, call: Callable[[], Any]) -> None:
        status = 0
        failure = None
        try:
            try:
                self.return_value = call()
            finally:
                self._flush_streams()
        except SystemExit as stop:
            status = self._status_of(stop)
        except KeyboardInterrupt:
            # In the test, pytest would take it for the developer's.
            self._print(b"KeyboardInterrupt\n")
            status = -signal.SIGINT
        except BaseException as exception:
            status = 1
            failure = exception
        if status >= 0 and failure is None:
            status = self._outlive_threads(status)
            self._flush_streams()
        with self.lock:
            self._has_returned = True
            self._sandbox.timer = None
            self._end(status, failure)

    def _outlive_threads(self, status: int) -> int:
        """As Python does, wait for the threads that are no daemons. A signal ends that."""
        try:
            while not self._clock.stops and (workers := [each for each in self._live_workers() if not each.daemon]):
                workers[0].join(_MOMENT * 5)
                self._device.take_signal()
        except SystemExit as stop:
            return self._status_of(stop)
        except (KeyboardInterrupt, Stopped):
            return -signal.SIGINT
        return status

    def _flush_streams(self) -> None:
        """As Python does at exit."""
        for name in ("stdout", "stderr", "__stdout__", "__stderr__"):
            with suppress(AttributeError, OSError, ValueError):
                self._sandbox.sys_names[name].flush()  # type: ignore[attr-defined]

    def _status_of(self, stop: SystemExit) -> int:
        if stop.code is None or isinstance(stop.code, int):
            return stop.code or 0
        self._print(f"{stop.code}\n".encode(errors="replace"))
        return 1

    def _end(self, status: int, failure: BaseException | None = None) -> None:
        if not self._clock.stops:
            self.timeline.end_frame()
            self.failure = failure
            self.exit_status = status
        self.lock.notify_all()

    def _end_at_once(self, status: int, failure: BaseException | None = None) -> None:
        """Its threads still unwind, but nothing that they do is seen."""
        with self.lock:
            self._end(status, self.failure or failure)
            self._clock.stop()

    def _print(self, data: bytes) -> None:
        with self.lock:
            if not self._clock.stops:
                self._device.write_part(self._device.processed(self.divert_text(data)))
                if not self.emulator.is_printing:
                    self.timeline.end_frame(is_whole=False)

    @property
    def click_interval(self) -> int:
        return self._device.click_interval

    def line_modes(self) -> tuple[bool, bool]:
        return self._device.modes.echoes, self._device.modes.is_by_line

    def send(self, data: bytes) -> None:
        takeover.activate(self._sandbox)
        self._timeout_before = self._device.last_timeout
        self._device.send(data)
        if len(data) == 1 and data[0] in SIGNAL_KEYS and not self._device.modes.is_raw:
            # A terminal signals the whole job.
            self._sandbox.subprocesses.send_signal(SIGNAL_KEYS[data[0]])

    def outwait_escape(self) -> None:
        self.wait_until_idle(ESCAPE_WAIT)
        timeout = self._device.last_timeout
        if not timeout or timeout > ESCAPE_WAIT:
            return
        if self._device.waits_in_real_time:
            deadline = now() + ESCAPE_WAIT
            while now() < deadline and self._device.last_timeout is not None and self._thread.is_alive():
                self._thread.join(_MOMENT)
        elif timeout != self._timeout_before:
            # With the time-out that it had before, it is only waiting for its next tick, which must not come unasked.
            self.advance(timeout)
            self.wait_until_idle(_PATIENCE)

    def send_signal(self, number: int) -> None:
        takeover.activate(self._sandbox)
        self._device.send_signal(number)

    def resize(self, size: tuple[int, int]) -> None:
        takeover.activate(self._sandbox)
        with self.lock:
            self._resize_emulator(size)
            self._device.resize(size)

    def wait_until_idle(self, seconds: float) -> bool:
        clock = self._clock
        with clock.changed:
            is_idle = clock.changed.wait_for(lambda: clock.is_waiting or self.exit_status is not None, seconds)
        self.catch_up()
        return is_idle

    def catch_up(self) -> None:
        """A program that has ended, with all of its threads, gives the process back."""
        if problem := self._sandbox.subprocesses.lost_output():
            self._end_at_once(1, problem)
        if self.exit_status is None:
            return
        with self.lock:
            self.lock.wait_for(lambda: self._has_returned, _GRACE)
        if self._has_returned and not self._live_workers():
            with HandlersDeferred(signal.SIGINT):
                takeover.leave(self._sandbox)

    def _live_workers(self) -> list[threading.Thread]:
        """A pool may be the test's too, and its idle workers must be there when it next has work."""
        return [each for each in self._sandbox.threads[1:] if each.is_alive() and not threads.is_idle_pool_worker(each)]

    def advance(self, seconds: float) -> None:
        takeover.activate(self._sandbox)
        with self.lock:
            self._clock.advance(seconds)

    def run_briefly(self, in_real_time: bool) -> None:
        takeover.activate(self._sandbox)
        # Under a start time the clock itself waits for workers, which otherwise need real time.
        is_kept = self._device.timekeeper is not None
        if in_real_time or not is_kept or not self._clock.has_deadline():
            self._thread.join(_MOMENT)
        with self.lock:
            if not in_real_time:
                self._clock.advance(None)
            elif is_kept:
                self._clock.wake()
            else:
                self._clock.advance(_MOMENT)
        # Under a start time the screen is looked at only when the program rests, so that every run sees the same.
        self.wait_until_idle(_REST if is_kept else _MOMENT * 5)

    def needs_the_test(self) -> bool:
        sandbox = self._sandbox
        is_alone = not (self._live_workers() or self._had_workers or sandbox.subprocesses.does_any_live())
        with self.lock:
            return is_alone and self._clock.is_waiting and not (self._clock.is_glancing or sandbox.timer)

    def is_alone(self) -> bool:
        return len(self._sandbox.threads) == 1 and not self._sandbox.subprocesses.has_any

    def is_reading(self) -> bool:
        return self._clock.is_waiting

    def is_at_work(self) -> bool:
        if self.is_alone() or not can_watch():
            return False

        def find_threads() -> Iterator[str]:
            for thread in filter(threading.Thread.is_alive, self._sandbox.threads):
                own, *children = with_children(f"self/task/{thread.native_id}")
                # One that is paused on the clock only looks around now and then.
                yield from children if thread.ident in self._clock.pauses else (own, *children)

        return does_any_run(find_threads) or not self._clock.is_waiting

    def waits_on_clock(self) -> bool:
        return self.exit_status is None and self._clock.has_deadline()

    def pass_a_moment(self) -> float | None:
        self._had_workers = False
        if not self.needs_the_test():
            return super().pass_a_moment()
        # Under a start time, only the test says how late it is.
        if self._device.timekeeper or not self._clock.has_deadline():
            return float("inf")
        self.advance(_VIRTUAL_MOMENT)
        self.wait_until_idle(_REST)
        return _VIRTUAL_MOMENT

    def await_change(self) -> None:
        """A program that polls must get its turn once its workers are done, to show what they have found."""
        takeover.activate(self._sandbox)
        has_workers = bool(self._live_workers())
        if self._had_workers and not has_workers and not self._device.timekeeper:
            self.advance(_REST)
            self.wait_until_idle(_PATIENCE)
        self._had_workers = has_workers
        self._thread.join(_MOMENT)

    def is_being_debugged(self) -> bool:
        return threads.is_being_debugged(self._thread)

    def close(self) -> None:
        for each in self._sandbox.threads:
            if each.is_alive():
                self._sandbox.subprocesses.note_children(each)
        with self.lock:
            self._clock.stop()
        try:
            self._sandbox.subprocesses.end()
            self._thread.join(_GRACE)
            # Twice, since Python drops an exception that lands in a finaliser.
            for patience in (_PATIENCE, _GRACE):
                if self._thread.is_alive():
                    threads.interrupt(self._thread)
                    self._thread.join(patience)
                self._join_workers()
                for worker in self._live_workers():
                    threads.interrupt(worker)
            self._join_workers()
            for worker in self._live_workers():
                threads.abandon(worker)
            self._sandbox.subprocesses.end()
            if self._thread.is_alive():
                message = "the program's thread is blocked where Python cannot stop it; launch a script instead"
                warnings.warn(message, RuntimeWarning, stacklevel=4)
        finally:
            takeover.leave(self._sandbox)

    def _join_workers(self) -> None:
        deadline = now() + _GRACE
        for worker in self._live_workers():
            worker.join(max(deadline - now(), 0))
