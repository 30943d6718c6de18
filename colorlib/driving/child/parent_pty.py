"""The parent's side of a command or a script on a pty, which is its controlling terminal."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import termios
from collections.abc import Sequence
from typing import IO, Any

assert sys.platform != "win32"

from colorlib.base.unpatched import now, sleep
from colorlib.device.monitor import Worker
from colorlib.driving.child import idleness, protocol
from colorlib.driving.child.activity import Activity, activity_of, can_watch, is_asleep_by_ps, is_one_thread, threads_of
from colorlib.driving.child.child_pty import SAVE_COVERAGE, claim_terminal
from colorlib.driving.child.parent import COVERAGE_GRACE, FRAME_GAP, GLANCE, GRACE, ChildDriver
from colorlib.driving.child.parent_tty import Pty
from colorlib.driving.child.process_tree import MARK, family_of, signal_all
from colorlib.driving.environment import ProgramSettings, environment
from colorlib.driving.watched import WatchedEmulator
from colorlib.dropin.interpreters import boot
from colorlib.dropin.runner import ProgramNotFound

# All in seconds.
#: How long a sleeping program gets to answer a key, which many do from a timer, and to tell ESC from a sequence.
_ANSWER_TIME = 0.05
_ESCAPE_TIME = 0.2

#: It waits for the end of its input, which comes if this process is killed, and then kills the program's group.
_WATCHDOG = 'read _; sleep 0.5; kill -s KILL -- "-$0"'
#: A program that asks and never reads must not fill this process's memory with answers.
_MAX_UNSENT = 1 << 16
_CTRL_S = b"\x13"


class PtyDriver(ChildDriver):
    """Drives a child on a pty, and watches its processes to learn when it waits."""

    def __init__(self, emulator: WatchedEmulator, settings: ProgramSettings) -> None:
        super().__init__(emulator, settings.piped)
        self._resources = contextlib.ExitStack()
        self._pty = Pty((emulator.lines, emulator.columns), settings.piped)
        self._resources.callback(self._pty.close)
        self._mark = os.urandom(8).hex()
        self._can_watch = can_watch()
        self._is_closing = False
        self._last_look: Activity | None = None
        self._next_ps = 0.0
        self._has_spoken = False
        self._heard_at = now()
        self._start_verb(answer_time=0)
        self._is_starting = True

    def _start_verb(self, answer_time: float) -> None:
        self._is_starting = False
        self._sent_at = now()
        #: When the program was first seen to have taken its input, and to sleep after that.
        self._taken_at: float | None = None
        self._slept_at: float | None = None
        #: 0 once it has answered, and for curses, which answers before it waits again.
        self._answer_time = 0 if self.emulator.is_claimed else answer_time

    def _spawn(self, words: Sequence[str], env: dict[str, str], settings: ProgramSettings, **options: Any) -> None:
        with self._resources as resources:
            self._process = subprocess.Popen(
                words,
                stdin=self._pty.slave if settings.stdin is None else subprocess.PIPE,
                stdout=self._pty.output_for(1),
                stderr=self._pty.output_for(2),
                cwd=settings.cwd,
                env=environment(os.environ, settings.term, {**env, **settings.env, MARK: self._mark}),
                start_new_session=True,
                **options,
            )
            watchdog = subprocess.Popen(
                ["/bin/sh", "-c", _WATCHDOG, str(self._process.pid)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env={"PATH": os.defpath},
                start_new_session=True,
            )
            resources.enter_context(watchdog)
            resources.callback(watchdog.kill)
            self._resources = resources.pop_all()
        self.pid = self._process.pid
        self._reader = Worker(self._keep_reading)
        if (pipe := self._process.stdin) and (piped := settings.stdin) is not None:
            Worker(lambda: _write_and_close(pipe, piped))

    # Output

    def _keep_reading(self) -> None:
        while True:
            is_mid_frame = self.timeline.is_behind and not self.emulator.is_mid_frame
            is_ready = self._pty.wait(FRAME_GAP if is_mid_frame else None)
            with self.lock:
                if self._is_closing:
                    return
                if not self._read() and not is_ready:
                    self._end_frame()
                if self._pty.unsent:
                    self._flush()

    def _read(self) -> bool:
        """Take the output that is waiting. Whoever holds the lock may, so no bytes are ever between the two."""
        is_flowing = False
        for fd, piped in self.pipes.items():
            if data := self._pty.read_pipe(fd):
                piped.add(data)
                is_flowing = True
        data = self._pty.read()
        if not data:
            return is_flowing
        self._heard_at = now()
        self._has_spoken = True
        if not data.startswith(protocol.START):
            self._answer_time = 0
        answers = self.show(data)
        if answers and len(self._pty.unsent) < _MAX_UNSENT:
            self._pty.unsent += answers
            self._next_step()
        return True

    def _has_paused(self) -> bool:
        if self._read():
            # The reader must learn that there is a frame to end.
            self._pty.wake()
        return not self.timeline.is_behind

    def _drain(self) -> None:
        deadline = now() + GRACE
        # After a crash in adaptive mode, a shell that the program started has yet to show what was held.
        while self.emulator.is_claimed and now() < deadline and family_of(self._process.pid, self._mark):
            self._read()
            sleep(GLANCE)
        self._read()
        while self._read() and now() < deadline:
            pass

    # Input

    def _next_step(self) -> None:
        self._step += 1
        self._last_look = None
        self._flush()
        # After a resize, the reader has a frame to end even if the program prints nothing.
        if self._pty.unsent or self.timeline.is_behind:
            self._pty.wake()

    def _flush(self) -> None:
        self._pty.flush()

    def advance(self, seconds: float) -> None:
        super().advance(seconds)
        with self.lock:
            self._start_verb(answer_time=0)

    def line_modes(self) -> tuple[bool, bool]:
        return self._pty.has_local_mode(termios.ECHO), self._pty.has_local_mode(termios.ICANON)

    def send(self, data: bytes) -> None:
        with self.lock:
            if _CTRL_S in data and self._pty.has_input_mode(termios.IXON):
                # Ctrl-S would stop the output, and with it a script's reports.
                data = data.replace(_CTRL_S, b"")
            self._start_verb(_ESCAPE_TIME if data == b"\x1b" else _ANSWER_TIME)
            self._pty.unsent += self._pty.quoted(data)
            self._next_step()

    def send_signal(self, number: int) -> None:
        with self.lock:
            self._start_verb(answer_time=0)
            self._process.send_signal(number)
            self._next_step()
            if number == signal.SIGSTOP:
                self._idle_step = self._step
                self._idle_words = []

    def resize(self, size: tuple[int, int]) -> None:
        with self.lock:
            self._start_verb(_ANSWER_TIME)
            self._resize_emulator(size)
            self._pty.resize(size)
            self._next_step()

    # Waiting

    def wait_until_idle(self, seconds: float) -> bool:
        is_idle = self._watch(self._is_idle, seconds)
        if is_idle and self._idle_step != self._step:
            self._idle_step = self._step
            self._idle_words = []
        return is_idle

    def _is_idle(self) -> bool:
        verdict = idleness.judge(self._observe())
        if verdict is idleness.Verdict.ASLEEP:
            self._slept_at = self._slept_at or now()
            return now() >= self._slept_at + self._answer_time
        return verdict is idleness.Verdict.IDLE

    def _observe(self) -> idleness.Seen:
        if self._idle_step == self._step:
            self._taken_at = self._taken_at or now()
            return idleness.Seen(has_reported=True)
        has_unread = not self._has_taken_input() or self._pty.has_unread_input()
        has_paused = self._has_paused()
        processes = None
        if self._can_watch and not self.takes_typeahead and (has_unread or not has_paused):
            # A script with unread input or flowing output is busy, so the slow look at /proc is left out.
            processes = idleness.Processes()
        elif self._can_watch:
            look, is_at_rest = self._inspect()
            runs_job = self.takes_typeahead and os.tcgetpgrp(self._pty.master) != self._process.pid
            processes = idleness.Processes(is_at_rest, self._waits_for_keys(look), runs_job)
        return idleness.Seen(
            is_command=self.takes_typeahead,
            is_starting=self._is_starting,
            has_unsent=bool(self._pty.unsent),
            has_unread=has_unread,
            since_sent=now() - self._sent_at,
            since_taken=None if self._taken_at is None else now() - self._taken_at,
            silence=self._silence(),
            has_spoken=self._has_spoken,
            has_printed_answer=self._has_spoken and self._heard_at > self._sent_at and not self.emulator.is_claimed,
            sleeps_by_ps=processes is None and self._silence() > idleness.QUIET and self._sleeps_by_ps(),
            has_paused=has_paused and self._has_paused(),
            is_mid_frame=self.emulator.is_mid_frame,
            processes=processes,
        )

    def _has_taken_input(self) -> bool:
        if self._taken_at is None and not self._pty.has_unread_input():
            self._taken_at = now()
        return self._taken_at is not None

    def _time_taken(self) -> float:
        return self._taken_at or now()

    def is_reading(self) -> bool:
        with self.lock:
            if self._pty.has_unread_input():
                return False
            if self._can_watch:
                return self._waits_for_keys(self._look())
            # Without /proc a read cannot be seen, so this needs the terminal to be set for keys, or to show a prompt.
            is_prompting = not self._pty.has_local_mode(termios.ICANON) or self.emulator.cursor.x > 0
            return is_prompting and self._silence() > idleness.QUIET

    def needs_the_test(self) -> bool:
        if super().needs_the_test():
            return True
        with self.lock:
            is_blocked = self._can_watch and self._pty.has_blocked_reader() and not self._pty.read_has_timeout()
            return (
                is_blocked
                and not self._pty.has_unread_input()
                and is_one_thread([self._process.pid])
                and not self.is_at_work()
                and self._has_paused()
                # The search for orphaned processes is slow, so it comes last.
                and is_one_thread(family_of(self._process.pid, self._mark))
            )

    def _look(self) -> Activity:
        return activity_of(threads_of(self._process.pid))

    def _inspect(self) -> tuple[Activity, bool]:
        """What its processes are doing, and whether none has run since the last look and all output is read."""
        last = self._last_look
        look = self._last_look = self._look()
        return look, look.is_asleep and look == last and self._has_paused()

    def _waits_for_keys(self, look: Activity) -> bool:
        reads_single_keys = not self._pty.has_local_mode(termios.ICANON)
        return self._pty.has_blocked_reader() or (look.awaits_files and reads_single_keys)

    def _sleeps_by_ps(self) -> bool:
        """`ps` is slow, so it is asked only now and then."""
        if now() < self._next_ps:
            return False
        self._next_ps = now() + _ANSWER_TIME
        return is_asleep_by_ps(self._process.pid)

    def _silence(self) -> float:
        return now() - max(self._taken_at or self._sent_at, self._heard_at)

    def finish_frame(self) -> None:
        def has_finished() -> bool:
            if not self._has_paused():
                return False
            if self._silence() > idleness.WORKER_QUIET:
                return True
            return self._inspect()[1] if self._can_watch else now() > self._heard_at + 10 * GLANCE

        self._last_look = None
        self._watch(has_finished, idleness.QUIET)

    # Ending

    def _hang_up(self, family: set[int]) -> None:
        signal_all(family, signal.SIGHUP, signal.SIGCONT)

    def close(self) -> None:
        with self._resources:
            try:
                self._end_processes()
            finally:
                with self.lock:
                    self._is_closing = True
                    self._pty.wake()
                self._reader.join(COVERAGE_GRACE)
        # After the pty is closed: on macOS a process does not end while it has output that nobody has read.
        self._process.wait()

    def _end_processes(self) -> None:
        leader = self._process.pid
        family = family_of(leader, self._mark)
        # A hang-up first, as when a terminal's window is closed, so that programs can clean up.
        self._hang_up(family)
        self._wait_to_end(lambda: False, GRACE)
        self._process.kill()
        # The rest may start others as they end.
        for _ in range(5):
            if family <= {leader}:
                break
            family = family_of(leader, self._mark)
            signal_all(family, signal.SIGKILL)
            sleep(GLANCE)


def _write_and_close(pipe: IO[bytes], data: bytes) -> None:
    with contextlib.suppress(OSError), pipe:
        pipe.write(data)


class CommandDriver(PtyDriver):
    """Any executable. It reports nothing, so it is watched from outside."""

    takes_typeahead = True

    def __init__(self, emulator: WatchedEmulator, settings: ProgramSettings, words: Sequence[str]) -> None:
        super().__init__(emulator, settings)
        try:
            # A program on ncurses would wait a second after each ESC.
            self._spawn(words, {"ESCDELAY": "25"}, settings, preexec_fn=lambda: claim_terminal(self._pty.slave))
        except OSError as problem:
            is_missing = isinstance(problem, FileNotFoundError) and os.sep not in words[0]
            reason = "there is no such command on PATH" if is_missing else problem.strerror
            raise ProgramNotFound(f"cannot run {words[0]!r}: {reason}") from None

    def wait_until_idle(self, seconds: float) -> bool:
        # A short time-out must not fail a verb whose input has been taken.
        return super().wait_until_idle(seconds) or (self._taken_at is not None and not self._is_starting)


class PtyScriptDriver(PtyDriver):
    """A script or a module. `child_pty.py` runs it, and reports whenever it waits."""

    def __init__(self, emulator: WatchedEmulator, settings: ProgramSettings, python: str, words: Sequence[str]) -> None:
        super().__init__(emulator, settings)
        emulator.on_command = self._on_report
        self._shared = self._resources.enter_context(tempfile.TemporaryFile()).fileno()  # noqa: SIM115
        source = boot("colorlib.driving.child.child_pty")
        command = [python, "-c", source, str(self._shared), str(self._pty.slave), *words]
        hash_seed = os.environ.get("PYTHONHASHSEED", "0")
        self._spawn(command, {"PYTHONHASHSEED": hash_seed}, settings, pass_fds=[self._shared, self._pty.slave])

    def _flush(self) -> None:
        """The child may report this step only once all of its input has been written."""
        super()._flush()
        if not self._pty.unsent:
            protocol.write_step(self._shared, self._step)

    def _waits_for_keys(self, look: Activity) -> bool:
        """Beside a busy thread, a wait for files says nothing: a script would report one for the terminal."""
        return super()._waits_for_keys(look) if look.is_asleep else self._pty.has_blocked_reader()

    def is_reading(self) -> bool:
        return self._idle_step == self._step or super().is_reading()

    def _failure_report(self) -> bytes:
        return protocol.read_failure(self._shared)

    def _hang_up(self, family: set[int]) -> None:
        measured = family & {self._process.pid} if self._is_measured else set()
        signal_all(measured, SAVE_COVERAGE, signal.SIGCONT)
        self._wait_to_end(lambda: not self._is_measured, COVERAGE_GRACE)
        super()._hang_up(family - measured)
