"""See whether a program's threads and processes run, find them all, and end them. Only Linux's /proc tells much."""

import contextlib
import os
import subprocess
import sys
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


def _read(path: str) -> bytes:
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
    for child in _read(f"{thread}/children").split():
        yield from threads_of(int(child))


def activity_of(threads: Iterable[str]) -> Activity:
    is_asleep = True
    progress = []
    awaits_files = False
    for thread in threads:
        status = _read(f"{thread}/status")
        state = status.partition(b"\nState:\t")[2][:1]
        if state not in _AT_REST:
            is_asleep = False
            continue
        progress.append(status.partition(b"\nvoluntary_ctxt_switches")[2])
        kernel_function = _read(f"{thread}/wchan")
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
    active = [thread for thread in threads if _read(f"{thread}/wchan") != b"do_wait"]
    caught = _read(f"{active[0]}/status").partition(b"\nSigCgt:\t")[2][:16] if len(active) == 1 else b""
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


assert sys.platform != "win32"

#: The variable by which a process that has left its parent and its session is still known.
MARK = "COLORLIB_APP"


def _parents() -> dict[int, int]:
    """Every process -> its parent."""
    if can_watch():
        rows = ((pid, _read(f"{pid}/stat").rpartition(b")")[2].split()) for pid in numbers_in(""))
        return {int(pid): int(fields[1]) for pid, fields in rows if fields and fields[0] != b"Z"}
    try:
        listing = subprocess.run(["ps", "-A", "-o", "pid=", "-o", "ppid="], capture_output=True, check=False).stdout
    except OSError:
        return {}
    return {int(line.split()[0]): int(line.split()[1]) for line in listing.splitlines()}


def _with_all_below(found: set[int], parents: dict[int, int]) -> set[int]:
    while more := {pid for pid, parent in parents.items() if parent in found} - found:
        found |= more
    return found


def family_of(leader: int, mark: str) -> set[int]:
    """The processes of a leader's session, those that carry its mark, and their descendants."""
    parents = _parents()
    marked = f"{MARK}={mark}\0".encode()
    found = set()
    for pid, parent in parents.items():
        with contextlib.suppress(OSError):
            # Only an orphan needs the mark, so children of the kernel and of this process are skipped.
            if os.getsid(pid) == leader or (parent not in (0, 2, os.getpid()) and marked in _read(f"{pid}/environ")):
                found.add(pid)
    return _with_all_below(found, parents)


def with_descendants(children: set[int]) -> set[int]:
    """Those of these that are still children of this process or of its fork server, and all below them."""
    parents = _parents()
    own = os.getpid()
    servers = {pid for pid in map(parents.get, children) if pid and parents.get(pid) == own and _is_shared_helper(pid)}
    found = {pid for pid in children if parents.get(pid) == own and not _is_shared_helper(pid)}
    found |= {pid for pid in children if parents.get(pid) in servers}
    return _with_all_below(found, parents)


def _is_shared_helper(pid: int) -> bool:
    """multiprocessing starts these once for the whole process."""
    command = _read(f"{pid}/cmdline")
    return b"multiprocessing.resource_tracker" in command or b"multiprocessing.forkserver" in command


def signal_all(pids: set[int], *numbers: int) -> None:
    for number in numbers:
        for pid in pids:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.kill(pid, number)
