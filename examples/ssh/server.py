"""Serve the to-do example, unchanged, over ssh: `python server.py HOST_KEY AUTHORIZED_KEYS [PORT]`."""

import asyncio
import contextlib
import curses
import runpy
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import asyncssh

import colorlib

todo = runpy.run_path(Path(__file__).parent.parent / "todo/todo.py")


async def pass_input(stdin, terminal):
    with contextlib.closing(terminal), contextlib.suppress(asyncssh.Error, OSError):
        while not stdin.at_eof():
            try:
                terminal.feed(await stdin.read(4096))
            except asyncssh.TerminalSizeChanged as size:
                terminal.resize(size.height, size.width)
            except (asyncssh.BreakReceived, asyncssh.SignalReceived):
                continue


async def serve(client):
    if not client.term_type:
        client.stderr.write(b"This program needs a terminal: connect with ssh -t.\n")
        client.exit(1)
        return
    loop = asyncio.get_running_loop()

    async def send(data):
        client.stdout.write(data)
        await client.stdout.drain()

    # Waiting for each write means that a client that stops reading holds up its own thread.
    output = SimpleNamespace(write=lambda data: asyncio.run_coroutine_threadsafe(send(data), loop).result())
    cols, rows = client.term_size[:2]
    terminal = colorlib.RemoteTerminal(client.term_type, output, (rows, cols), env=client.env, adapt=True)

    def run():
        status = 1
        try:
            terminal.run(curses.wrapper, todo["main"])
            status = 0
        finally:
            loop.call_soon_threadsafe(client.exit, status)

    threading.Thread(target=run, daemon=True).start()
    await pass_input(client.stdin, terminal)


async def main(host_key, authorized_keys, port="8022"):
    keys = {"server_host_keys": [host_key], "authorized_client_keys": authorized_keys}
    server = await asyncssh.listen("127.0.0.1", int(port), process_factory=serve, encoding=None, **keys)
    print("Listening on port", server.get_port(), flush=True)
    await asyncio.Event().wait()


if __name__ == "__main__":
    colorlib.install()
    asyncio.run(main(*sys.argv[1:]))
