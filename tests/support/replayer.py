"""Run jobs on the stdlib's curses or on colorlib's, each in a forked child on a fresh pty.

A job's calls are Python source, in which `n` and `new(window)` have the calls of Python 3.16. Reads pickled jobs from stdin, and writes (results, output) for each.
"""

import contextlib
import fcntl
import locale
import os
import pickle
import re
import signal
import struct
import sys
import tempfile
import termios
import time

MARK = b"\x1b_mark\x1b\\"


def run_calls(curses, job, master, slave):
    def resize(rows, cols):
        fcntl.ioctl(master, termios.TIOCSWINSZ, struct.pack("4H", rows, cols, 0, 0))

    def send(data):
        os.write(master, data)

    def saved(window):
        with tempfile.TemporaryFile() as file:
            window.putwin(file)
            file.seek(0)
            return curses.getwin(file)

    def peek(window, *place):
        """`inch`, less the bits into which ncurses leaks a code point past U+00FF."""
        word = window.inch(*place)
        char = window.instr(4).decode(window.encoding, "ignore")[:1]
        return word if char <= "\xff" or word == 0xFFFFFFFF else word & 0xFFFC0000

    os.setsid()
    fcntl.ioctl(slave, termios.TIOCSCTTY, 0)
    for fd in (0, 1, 2):
        os.dup2(slave, fd)
    resize(*job["size"])
    os.environ.update(job["env"])
    locale.setlocale(locale.LC_ALL, "")
    signal.alarm(20)
    names = {"c": curses, "send": send, "resize": resize, "saved": saved, "mark": lambda: os.write(1, MARK)}
    names |= {"peek": peek, "os": os, "signal": signal, "termios": termios, "time": time}
    if curses.__name__ == "colorlib.curses":
        names |= {"n": curses, "new": lambda window: window}
    else:
        import native

        names |= {"n": native.Module(), "new": native.Window}
    results = []
    for call in job["calls"]:
        try:
            try:
                code = compile(call, "call", "eval")
            except SyntaxError:
                code = compile(call, "call", "exec")
            results.append(repr(eval(code, names)))
        except Exception as problem:
            # The calls of Python 3.16 are made on the C library, which has no words.
            has_words = type(problem).__name__ == "error" and not re.search(r"\bn\.|\bnew\(", call)
            results.append(f"error: {problem}" if has_words else type(problem).__name__)
    return results, names


def read_until_closed(master):
    output = b""
    with contextlib.suppress(OSError):
        while data := os.read(master, 65536):
            output += data
    return output


def replay(curses, job):
    master, slave = os.openpty()
    with tempfile.TemporaryFile() as file:
        pid = os.fork()
        if not pid:
            try:
                # The names are kept, since freeing a window or a panel could draw.
                results, _names = run_calls(curses, job, master, slave)
                pickle.dump(results, file)
                file.flush()
            finally:
                os._exit(0)
        os.close(slave)
        output = read_until_closed(master)
        os.waitpid(pid, 0)
        # Linux can report the close just ahead of the child's last bytes.
        output += read_until_closed(master)
        os.close(master)
        file.seek(0)
        data = file.read()
    return pickle.loads(data) if data else None, output


def main():
    if sys.argv[1] == "colorlib":
        import colorlib
        import colorlib.device.posix.tty
        import colorlib.input.key_table
        import colorlib.window.putwin

        colorlib.install()
    import curses
    import curses.panel
    import curses.textpad

    jobs = pickle.load(sys.stdin.buffer)
    pickle.dump([replay(curses, job) for job in jobs], sys.stdout.buffer)


if __name__ == "__main__":
    main()
