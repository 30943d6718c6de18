"""See whether a program's threads and processes run. Only Linux's /proc tells much."""

import os
import subprocess
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

PROC = "/proc"
#: SIGALRM's bit among the signals that a process catches.
_ALARM = 1 << 13
#: The states of a thread that sleeps, is stopped or has ended.
_AT_REST = (b"S", b"T", b"Z")


class Activity(NamedTuple):
    """What a process and those below it are doing."""

    #: Whether no thread is running.
    is_asleep: bool
    #: Differs from an earlier one if any thread has run between the two.
    progress: tuple[bytes, ...]
    #: Whether a thread is in `select`, `poll` or `epoll`.
    awaits_files: bool


def read(path: str) -> bytes:
    try:
        with open(f"{PROC}/{path}", "rb", buffering=0) as file:
            return file.read()
    except OSError:
        return b""


def numbers_in(path: str) -> list[str]:
    try:
        return [name for name in os.listdir(f"{PROC}/{path}") if name.isdigit()]
    except OSError:
        return []


def can_watch() -> bool:
    return os.path.exists(f"{PROC}/self/task/{os.getpid()}/children")


def threads_of(pid: int) -> Iterator[str]:
    """The folders of a process's threads, and of those below it."""
    for thread in numbers_in(f"{pid}/task"):
        yield from with_children(f"{pid}/task/{thread}")


def with_children(thread: str) -> Iterator[str]:
    yield thread
    for child in read(f"{thread}/children").split():
        yield from threads_of(int(child))


def activity_of(threads: Iterable[str]) -> Activity:
    is_asleep = True
    progress = []
    awaits_files = False
    for thread in threads:
        status = read(f"{thread}/status")
        state = status.partition(b"\nState:\t")[2][:1]
        if state not in _AT_REST:
            is_asleep = False
            continue
        progress.append(status.partition(b"\nvoluntary_ctxt_switches")[2])
        kernel_function = read(f"{thread}/wchan")
        awaits_files |= b"poll" in kernel_function or b"select" in kernel_function
    return Activity(is_asleep, tuple(progress), awaits_files)


def does_any_run(find_threads: Callable[[], Iterable[str]]) -> bool:
    """One look could miss a thread that wakes another and then sleeps. Two equal ones cannot."""
    first = activity_of(find_threads())
    return not first.is_asleep or first != activity_of(find_threads())


def is_at_work(pid: int, resting_thread: int | None) -> bool:
    if not can_watch():
        return resting_thread is None and not is_asleep_by_ps(pid)
    return does_any_run(lambda: (each for each in threads_of(pid) if each != f"{pid}/task/{resting_thread}"))


def is_one_thread(pids: Iterable[int]) -> bool:
    """Whether all but one of their threads only wait for a child, and that one would not take an alarm."""
    threads = {thread for pid in pids for thread in threads_of(pid)}
    active = [thread for thread in threads if read(f"{thread}/wchan") != b"do_wait"]
    caught = read(f"{active[0]}/status").partition(b"\nSigCgt:\t")[2][:16] if len(active) == 1 else b""
    return bool(caught) and not int(caught, 16) & _ALARM


def is_asleep_by_ps(pid: int) -> bool:
    """Where there is no /proc. If `ps` is missing too, it is taken to be."""
    if os.name != "posix":
        return True
    try:
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, check=False).stdout
    except OSError:
        return True
    # R is running. U and D are waits for a disk.
    return state.strip()[:1] not in (b"R", b"U", b"D")
