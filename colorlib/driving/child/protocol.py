"""All that passes between a test and its script, besides the keys and the drawing.

Reports go through the terminal, as application program commands, so they stay in order with the drawing. On a pty, the
parent counts its steps in a shared file, and the child leaves its failure there. On pipes, steps are pickled.
"""

import os
import sys

#: The program waits for input. Its value is the last step that it has seen, and then those of the next words that hold.
IDLE = "idle"
#: The wait will soon end; it hardly sleeps at all; no other thread or process can draw; only a key can end the wait.
BRIEFLY = "briefly"
POLLING = "polling"
ALONE = "alone"
STUCK = "stuck"
FRAME = "frame"
#: See `Device.notice`.
NOTICES = ("entering", "leaving", "left")
CLICK_INTERVAL = "interval"
#: `coverage` measures the child, and has saved its data.
MEASURED = "measured"
SAVED = "saved"
# These are for pipes alone. The first three carry bytes in hex.
FAILED = "failed"
PRINTED = "printed"
PIPED = {1: "stdout", 2: "stderr"}
LINE_MODES = "modes"
KILLED = "killed"

#: The first byte of a failure says which it is.
NOT_FOUND = b"?"
RAISED = b"!"
#: The longest time, in seconds, for which a program is expected to wait for what follows ESC.
ESCAPE_WAIT = 0.55

_POLL_WAIT = 0.02
_PREFIX = "colorlib;"
START = f"\x1b_{_PREFIX}".encode()
_STEP_BYTES = 8


def report(kind: str, value: object = "") -> bytes:
    return START + f"{kind};{value}\x1b\\".encode()


def idle_value(step: int, timeout: float | None, is_alone: bool, is_for_keys: bool) -> str:
    """`is_for_keys` says that it waits for no other file."""
    holds = {
        BRIEFLY: timeout is not None and timeout <= ESCAPE_WAIT,
        POLLING: timeout is not None and timeout <= _POLL_WAIT and is_for_keys,
        ALONE: is_alone,
        STUCK: is_alone and is_for_keys and timeout is None,
    }
    return " ".join([str(step), *(word for word, is_true in holds.items() if is_true)])


def parse(command: str) -> tuple[str, str]:
    """The kind and the value of a report."""
    kind, _, value = command.removeprefix(_PREFIX).partition(";")
    return kind, value


if sys.platform != "win32":

    def write_step(fd: int, step: int) -> None:
        os.pwrite(fd, step.to_bytes(_STEP_BYTES, "big"), 0)

    def read_step(fd: int) -> int:
        return int.from_bytes(os.pread(fd, _STEP_BYTES, 0), "big")

    def write_failure(fd: int, failure: bytes) -> None:
        os.pwrite(fd, failure, _STEP_BYTES)

    def read_failure(fd: int) -> bytes:
        return os.pread(fd, 1 << 20, _STEP_BYTES)
