"""How fast the driver takes in output: the emulator beside pyte, and a wait for the end of a flood beside tui-test."""

import asyncio
import tempfile
import time
from pathlib import Path
from statistics import median

import pyte
from harness import scaled
from tui_test import TuiTest

import colorlib
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.screen import Emulator

LINES = {
    "plain": "{0:6} GET /index/{0}.html HTTP/1.1 200 served in a moment\r\n",
    "coloured": "\x1b[32m{0:6}\x1b[0m \x1b[1;34mGET\x1b[0m /index/{0}.html \x1b[38;5;208m200\x1b[0m served\r\n",
    "Japanese": "{0:6} 日本語のテキストが、この行に表示されています。\r\n",
}
PIECE = 4096


def text_of(kind, count):
    return "".join(LINES[kind].format(number) for number in range(count)).encode()


def megabytes_a_second(feed, data):
    start = time.process_time()
    for at in range(0, len(data), PIECE):
        feed(data[at : at + PIECE])
    return len(data) / 1e6 / (time.process_time() - start)


def with_colorlib(command):
    with colorlib.launch(command=command, timeout=120) as app:
        app.wait_for("the end")


def with_tui_test(command):
    async def run():
        async with TuiTest.ephemeral() as terminal:
            await terminal.run(*command, cols=80, rows=24)
            await terminal.get_by_text("the end").expect()

    asyncio.run(run())


def seconds(way, command):
    start = time.perf_counter()
    way(command)
    return time.perf_counter() - start


def main():
    for kind in LINES:
        data = text_of(kind, scaled(20_000, 100))
        ours = median(megabytes_a_second(Decoder(Emulator(24, 80)).feed, data) for _ in range(3))
        theirs = megabytes_a_second(pyte.ByteStream(pyte.Screen(80, 24)).feed, data[:200_000])
        print(f"{kind} text: {ours:.1f} MB/s, {ours / theirs:.0f} times as fast as pyte")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lines")
        path.write_bytes(text_of("coloured", scaled(100_000, 100)).replace(b"\r", b"") + b"the end\n")
        command = ["sh", "-c", f"cat {path}; read _"]
        rounds = [(seconds(with_colorlib, command), seconds(with_tui_test, command)) for _ in range(scaled(5))]
    ours, theirs = map(median, zip(*rounds, strict=True))
    print(f"the end of 100,000 coloured lines: {ours / theirs:.1f} of tui-test's time ({ours:.2f} s, {theirs:.2f} s)")


if __name__ == "__main__":
    main()
