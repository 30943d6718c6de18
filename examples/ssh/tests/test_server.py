"""Real ssh clients on the server, each in a terminal of its own."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

SERVER = Path(__file__).parent.parent / "server.py"


@pytest.fixture
def folder(tmp_path):
    for name in ("host", "user", "stranger"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True)
    return tmp_path


@pytest.fixture
def server(launch, folder):
    app = launch(command=[sys.executable, str(SERVER), str(folder / "host"), str(folder / "user.pub"), "0"])
    app.wait_for("Listening on port", timeout=30)
    return app


@pytest.fixture
def connect(launch, folder, server):
    port = server.output.split()[-1]
    (folder / "known").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")

    def connect(key="user", flags=(), **terminal):
        options = ["BatchMode=yes", "IdentitiesOnly=yes", "IdentityAgent=none", "SendEnv=NO_COLOR"]
        options.append(f"UserKnownHostsFile={folder / 'known'}")
        command = ["ssh", "-F", "none", "-p", port, "-i", str(folder / key), *(f"-o{each}" for each in options)]
        return launch(command=[*command, *flags, "127.0.0.1"], timeout=20, **terminal)

    return connect


def selected_cell(app):
    shot = app.wait_for("Water the plants")
    return shot[shot.find("Water")]


def test_each_user_has_their_own_list_size_and_colors(connect, server):
    wide = connect(term="xterm-direct", size=(30, 100))
    small = connect(term="linux", size=(12, 40))
    old = connect(term="vt100", size=(24, 80))
    for app in wide, small, old:
        shot = app.wait_for("0 of 3 done")
        assert shot.lines[-1] == "└" + "─" * (shot.size[1] - 2) + "┘"
    assert [selected_cell(app).bg for app in (wide, small, old)] == [6, 6, -1]

    wide.press("down", " ")
    wide.wait_for("[x] Answer")
    small.resize(16, 60)
    small.wait_for("└" + "─" * 58 + "┘")
    old.send_signal(signal.SIGKILL)
    old.wait_for_exit()

    small.press(" ")
    assert "[ ] Answer" in small.wait_for("[x] Water")
    wide.press("q")
    small.press("ctrl+c")
    assert (wide.wait_for_exit(), small.wait_for_exit()) == (0, 0)
    assert not wide.modes
    assert not small.modes
    assert "Traceback" not in server.output


def test_a_clients_variables_count(connect):
    assert selected_cell(connect(env={"NO_COLOR": "1"})).bg == -1


def test_a_user_with_no_terminal_is_told_why(connect):
    user = connect(flags=["-T"])
    assert user.wait_for_exit() == 1
    assert "needs a terminal" in user.output


def test_a_break_does_not_end_the_connection(connect):
    user = connect()
    user.wait_for("0 of 3 done")
    user.type("\n~B")
    user.press("space")
    user.wait_for("1 of 3 done")


def test_a_wrong_key_is_refused(connect):
    stranger = connect(key="stranger")
    assert stranger.wait_for_exit() == 255
    assert "Permission denied" in stranger.output


def test_the_server_stops_while_a_user_is_connected(connect, server):
    user = connect()
    user.wait_for("0 of 3 done")
    server.press("ctrl+c")
    server.wait_for_exit()
    user.wait_for_exit()
    assert "KeyboardInterrupt" in server.output
