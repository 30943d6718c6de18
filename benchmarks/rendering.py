"""A coloured log as an HTML page, beside ansi2html and rich; and how that grows with the log."""

import io
import random
import time
import tracemalloc

from ansi2html import Ansi2HTMLConverter
from harness import scaled
from rich.console import Console
from rich.text import Text

import colorlib

LEVELS = ["\x1b[32mINFO\x1b[0m", "\x1b[1;33mWARN\x1b[0m", "\x1b[1;31mERROR\x1b[0m"]
WORDS = ["request", "cache", "worker", "timeout", "compiled", "module", "user", "<id>", "done", "retry"]


def log(lines):
    rng = random.Random(0)
    return "".join(
        f"\x1b[2m{number:08}\x1b[0m {rng.choice(LEVELS)} {' '.join(rng.choices(WORDS, k=rng.randint(3, 10)))}\n"
        for number in range(lines)
    )


def with_progress(text):
    """Before each tenth line, a spinner turns five times, as Node's programs draw one."""
    spinner = "".join(f"\x1b[2K\x1b[1G{mark} working" for mark in "⠋⠙⠹⠸⠼") + "\x1b[2K\x1b[1G"
    lines = text.splitlines(keepends=True)
    return "".join(spinner * (number % 10 == 0) + line for number, line in enumerate(lines))


def with_rich(text):
    console = Console(record=True, file=io.StringIO(), width=120, force_terminal=True)
    console.print(Text.from_ansi(text))
    return console.export_html()


CONVERTERS = {
    "colorlib": lambda text: colorlib.Screenshot.from_ansi(text).export("html"),
    "ansi2html": lambda text: Ansi2HTMLConverter().convert(text),
    "rich": with_rich,
}


def seconds(convert, text, runs=3):
    def once():
        start = time.process_time()
        convert(text)
        return time.process_time() - start

    return min(once() for _ in range(runs))


def peak(text):
    tracemalloc.start()
    CONVERTERS["colorlib"](text)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most


def main():
    short = log(scaled(10_000, 100))
    long = log(scaled(100_000, 1000))
    times = {name: seconds(convert, short) for name, convert in CONVERTERS.items()}
    for name, taken in times.items():
        print(f"10,000 lines as HTML, {name:10} {taken:5.2f} s, {taken / times['colorlib']:5.2f} times colorlib's")
    growth = seconds(CONVERTERS["colorlib"], long, 1) / times["colorlib"]
    print(f"ten times the log: {growth:.1f} times the time, {peak(long) / peak(short):.1f} times the memory")
    convert = CONVERTERS["colorlib"]
    busy, long_busy = with_progress(short), with_progress(long)
    taken = seconds(convert, busy)
    cost = taken / times["colorlib"]
    print(f"with progress lines: {cost:.1f} times the time, {peak(busy) / peak(short):.1f} times the memory")
    growth = seconds(convert, long_busy, 1) / taken
    print(f"ten times that log: {growth:.1f} times the time, {peak(long_busy) / peak(busy):.1f} times the memory")


if __name__ == "__main__":
    main()
