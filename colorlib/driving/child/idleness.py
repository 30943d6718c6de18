"""Is a program on a pty idle? The answer is a pure function of what has been observed. Times are in seconds."""

from enum import Enum
from typing import NamedTuple

#: A program that waits for keys while a worker of its is busy has answered once it is silent for this long.
WORKER_QUIET = 0.15
#: A program that is not seen to wait for a key counts as waiting after this much sleep, or silence.
QUIET = 0.3
#: The same for one that has shown nothing yet, or that leaves its input unread as a shell's job.
LONG_QUIET = 1.0
#: Once a command has taken its input, a verb returns at its next pause after the first, and at the second anyway.
PATIENCE = 0.6
LAST_PATIENCE = 0.75


class Verdict(Enum):
    """Whether a verb may return."""

    BUSY = "busy"
    #: It sleeps, and is idle unless a timer of its answers within a moment.
    ASLEEP = "asleep"
    IDLE = "idle"


class Processes(NamedTuple):
    """What /proc says of the program and all below it."""

    #: No thread runs, and none has run since the last look.
    is_at_rest: bool = False
    waits_for_keys: bool = False
    #: A shell has given the terminal to a job.
    runs_job: bool = False


class Seen(NamedTuple):
    """What has been observed of a program since the last input."""

    is_command: bool = False
    #: No verb has acted yet.
    is_starting: bool = False
    #: A script has said that it waits, after this step.
    has_reported: bool = False
    #: The pty has had no room for all of the input; or the program has not read it all.
    has_unsent: bool = False
    has_unread: bool = False
    since_sent: float = 0.0
    #: None until the input has been read.
    since_taken: float | None = None
    #: Since the later of that and the last output.
    silence: float = 0.0
    has_spoken: bool = True
    #: It has printed something since the input, outside curses.
    has_printed_answer: bool = False
    #: All output has been read, and a gap has followed.
    has_paused: bool = True
    is_mid_frame: bool = False
    #: None where there is no /proc, and then `ps` is asked, after a silence.
    processes: Processes | None = None
    sleeps_by_ps: bool = False


def judge(seen: Seen) -> Verdict:
    if seen.has_reported:
        return Verdict.ASLEEP
    return _judge_command(seen) if seen.is_command else _judge_from_outside(seen)


def _idle_if(condition: bool) -> Verdict:
    return Verdict.IDLE if condition else Verdict.BUSY


def _judge_from_outside(seen: Seen) -> Verdict:
    if seen.is_mid_frame or seen.has_unread or not seen.has_paused:
        return Verdict.BUSY
    if seen.processes is None:
        if seen.silence > LONG_QUIET and seen.has_printed_answer:
            # Beside a busy worker, a long silence must do.
            return Verdict.IDLE
        return _idle_if(seen.sleeps_by_ps and seen.silence > (QUIET if seen.has_spoken else LONG_QUIET))
    if not seen.processes.waits_for_keys:
        return Verdict.BUSY
    return Verdict.ASLEEP if seen.processes.is_at_rest else _idle_if(seen.has_spoken and seen.silence > WORKER_QUIET)


def _judge_command(seen: Seen) -> Verdict:
    # At the start there is no input to take, and a command may be slow to draw its first screen.
    waited = 0 if seen.is_starting else seen.since_taken or 0
    if waited > LAST_PATIENCE or (waited > PATIENCE and seen.has_paused):
        return Verdict.IDLE
    if seen.processes is None:
        if seen.silence > LONG_QUIET:
            return Verdict.IDLE
        # On a busy machine, a command may be silent because it has had no turn yet.
        return _judge_from_outside(seen) if seen.has_spoken else Verdict.BUSY
    if seen.since_sent < QUIET:
        return _judge_from_outside(seen)
    if seen.has_unsent:
        return Verdict.BUSY
    if seen.processes.is_at_rest:
        return Verdict.ASLEEP
    if seen.since_taken is not None and seen.has_spoken and seen.processes.waits_for_keys:
        return _idle_if(seen.silence > WORKER_QUIET)
    return _idle_if(seen.processes.runs_job and seen.silence > LONG_QUIET)
