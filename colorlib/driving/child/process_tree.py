"""Find all the processes that a program has started, and end them."""

import contextlib
import os
import subprocess
import sys

from colorlib.driving.child.activity import can_watch, numbers_in, read

assert sys.platform != "win32"

#: The variable by which a process that has left its parent and its session is still known.
MARK = "COLORLIB_APP"


def _parents() -> dict[int, int]:
    """Every process -> its parent."""
    if can_watch():
        rows = ((pid, read(f"{pid}/stat").rpartition(b")")[2].split()) for pid in numbers_in(""))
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
            if os.getsid(pid) == leader or (parent not in (0, 2, os.getpid()) and marked in read(f"{pid}/environ")):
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
    command = read(f"{pid}/cmdline")
    return b"multiprocessing.resource_tracker" in command or b"multiprocessing.forkserver" in command


def signal_all(pids: set[int], *numbers: int) -> None:
    for number in numbers:
        for pid in pids:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.kill(pid, number)
