"""The calls of kernel32 that the Windows console and its children need."""

import ctypes
import struct
import sys
from collections.abc import Callable
from ctypes import wintypes

from colorlib.device.windows import input_records

assert sys.platform == "win32"

# Our own handle on the library, since the prototypes on `ctypes.windll` are shared with the program.
_kernel32 = ctypes.WinDLL("kernel32", use_last_error=True)
_HANDLE = wintypes.HANDLE
_DWORD = wintypes.DWORD
_POINTER = wintypes.LPVOID
_BOOL = wintypes.BOOL
_HandlerRoutine = ctypes.WINFUNCTYPE(_BOOL, _DWORD)

for _name, _result, *_arguments in (
    ("GetConsoleMode", _BOOL, _HANDLE, _POINTER),
    ("SetConsoleMode", _BOOL, _HANDLE, _DWORD),
    ("GetConsoleScreenBufferInfo", _BOOL, _HANDLE, _POINTER),
    ("GetConsoleScreenBufferInfoEx", _BOOL, _HANDLE, _POINTER),
    ("GetLargestConsoleWindowSize", _DWORD, _HANDLE),
    ("SetConsoleScreenBufferSize", _BOOL, _HANDLE, _DWORD),
    ("SetConsoleWindowInfo", _BOOL, _HANDLE, _BOOL, _POINTER),
    ("WriteConsoleW", _BOOL, _HANDLE, _POINTER, _DWORD, _POINTER, _POINTER),
    ("GetNumberOfConsoleInputEvents", _BOOL, _HANDLE, _POINTER),
    ("ReadConsoleInputW", _BOOL, _HANDLE, _POINTER, _DWORD, _POINTER),
    ("FlushConsoleInputBuffer", _BOOL, _HANDLE),
    ("SetConsoleCtrlHandler", _BOOL, _HandlerRoutine, _BOOL),
    ("WaitForSingleObject", _DWORD, _HANDLE, _DWORD),
    ("PeekNamedPipe", _BOOL, _HANDLE, _POINTER, _DWORD, _POINTER, _POINTER, _POINTER),
    ("GetCurrentProcess", _HANDLE),
    ("CreateJobObjectW", _HANDLE, _POINTER, _POINTER),
    ("SetInformationJobObject", _BOOL, _HANDLE, ctypes.c_int, _POINTER, _DWORD),
    ("AssignProcessToJobObject", _BOOL, _HANDLE, _HANDLE),
):
    _function = getattr(_kernel32, _name)
    _function.restype = _result
    _function.argtypes = _arguments

#: CONSOLE_SCREEN_BUFFER_INFO, of which only srWindow is read: left, top, right and bottom, all inclusive.
_BUFFER_INFO = struct.Struct("<10x4h4x")
#: CONSOLE_SCREEN_BUFFER_INFOEX, of which only cbSize and ColorTable are used.
_EXTENDED_INFO = struct.Struct("<I28x16I")
#: WriteConsole fails if its text does not fit a heap that may be as small as 64 KiB.
_MAX_WRITE = 8000


def handle_of(fd: int) -> int:
    import msvcrt

    try:
        return msvcrt.get_osfhandle(fd)
    except OSError:
        return 0


def mode_of(handle: int) -> int | None:
    """None if it is no console's."""
    mode = _DWORD()
    return mode.value if _kernel32.GetConsoleMode(handle, ctypes.byref(mode)) else None


def set_mode(handle: int, mode: int) -> bool:
    return bool(_kernel32.SetConsoleMode(handle, mode))


def window_of(handle: int) -> tuple[int, int, int, int]:
    """The top row and the left column that the window shows of its buffer, and its rows and columns, or zeros."""
    info = ctypes.create_string_buffer(_BUFFER_INFO.size)
    if not _kernel32.GetConsoleScreenBufferInfo(handle, info):
        return 0, 0, 0, 0
    left, top, right, bottom = _BUFFER_INFO.unpack(info.raw)
    return top, left, bottom - top + 1, right - left + 1


def resize(handle: int, rows: int, cols: int) -> None:
    """Give the window and its buffer this size, or the largest that fits the display. A console may refuse."""
    # A COORD is passed as one word: the columns, and above them the rows.
    most_rows, most_cols = divmod(_kernel32.GetLargestConsoleWindowSize(handle), 1 << 16)
    rows, cols = min(rows, most_rows), min(cols, most_cols)
    if not (rows and cols):
        return

    def set_window(rows: int, cols: int) -> None:
        _kernel32.SetConsoleWindowInfo(handle, True, struct.pack("<4h", 0, 0, cols - 1, rows - 1))

    # The window must fit the buffer at every step.
    _, _, old_rows, old_cols = window_of(handle)
    set_window(min(rows, old_rows), min(cols, old_cols))
    _kernel32.SetConsoleScreenBufferSize(handle, rows << 16 | cols)
    set_window(rows, cols)


def colors_of(handle: int) -> tuple[int, ...]:
    """The console's 16 COLORREF values, or none."""
    info = ctypes.create_string_buffer(_EXTENDED_INFO.pack(_EXTENDED_INFO.size, *[0] * 16), _EXTENDED_INFO.size)
    if not _kernel32.GetConsoleScreenBufferInfoEx(handle, info):
        return ()
    return _EXTENDED_INFO.unpack(info.raw)[1:]


def write(handle: int, text: str) -> None:
    written = _DWORD()
    for start in range(0, len(text), _MAX_WRITE):
        units = text[start : start + _MAX_WRITE].encode("utf-16-le", "replace")
        while units:
            if not _kernel32.WriteConsoleW(handle, units, len(units) // 2, ctypes.byref(written), None):
                return
            units = units[2 * max(written.value, 1) :]


def read_record(handle: int) -> bytes | None:
    """One input record, b"" if none is waiting, or None if the console is gone."""
    count = _DWORD()
    record = ctypes.create_string_buffer(input_records.SIZE)
    if not _kernel32.GetNumberOfConsoleInputEvents(handle, ctypes.byref(count)):
        return None
    if not count.value:
        return b""
    return record.raw if _kernel32.ReadConsoleInputW(handle, record, 1, ctypes.byref(count)) else None


def await_record(handle: int, seconds: float) -> None:
    _kernel32.WaitForSingleObject(handle, max(round(seconds * 1000), 1))


def discard_records(handle: int) -> None:
    _kernel32.FlushConsoleInputBuffer(handle)


def would_block(handle: int) -> bool:
    """Whether it is a pipe that is open and empty."""
    available = _DWORD()
    return bool(_kernel32.PeekNamedPipe(handle, None, 0, None, ctypes.byref(available), None)) and not available.value


class ControlWatch:
    """Calls `on_event`, on a thread of the system's, for Ctrl-C (0), Ctrl-Break (1) and the console's closing (2)."""

    def __init__(self, on_event: Callable[[int], None]) -> None:
        def handle(event: int) -> bool:
            on_event(event)
            # Windows goes on to the next handler, which takes the usual action.
            return False

        self._routine = _HandlerRoutine(handle)
        _kernel32.SetConsoleCtrlHandler(self._routine, True)

    def close(self, is_on_main_thread: bool) -> bool:
        _kernel32.SetConsoleCtrlHandler(self._routine, False)
        # The system may be calling it at this moment.
        _closed[:] = [*_closed[-8:], self]
        return True


_closed: list[ControlWatch] = []


class _JobLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("time_limits", ctypes.c_int64 * 2),
        ("flags", _DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("process_limit", _DWORD),
        ("affinity", ctypes.c_size_t),
        ("classes", _DWORD * 2),
        ("io_counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    )


def end_children_with_this_process() -> None:
    """Join a job that kills its processes when its one handle, which is ours, is closed."""
    extended_limit_information = 9
    kill_on_job_close = 0x2000
    job = _kernel32.CreateJobObjectW(None, None)
    limits = _JobLimits(flags=kill_on_job_close)
    if _kernel32.SetInformationJobObject(job, extended_limit_information, ctypes.byref(limits), ctypes.sizeof(limits)):
        _kernel32.AssignProcessToJobObject(job, _kernel32.GetCurrentProcess())
