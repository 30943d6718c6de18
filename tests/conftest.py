import os
import subprocess
import sys
import textwrap

import pytest

pytest_plugins = ["pytester"]
pytest.register_assert_rewrite("support")

if sys.platform == "win32":
    import colorlib

    # Under Wine on a busy machine, a child takes several seconds to start.
    colorlib.launch.__kwdefaults__["timeout"] = 60


@pytest.fixture(scope="session")
def locales(tmp_path_factory):
    """A LOCPATH of 8-bit locales, compiled for this run."""
    folder = tmp_path_factory.mktemp("locales")
    for source, charset in (("en_US", "ISO-8859-1"), ("ru_RU", "KOI8-R")):
        subprocess.run(["localedef", "-i", source, "-f", charset, folder / f"{source}.{charset}"], check=True)
    return str(folder)


@pytest.fixture(scope="session")
def custom_terminfo(tmp_path_factory):
    """A folder of entries for what Debian's database has no example of."""
    folder = tmp_path_factory.mktemp("terminfo")
    (folder / "source").write_text(
        "hls-colors|HLS colours,\n\thls, use=xterm-256color,\n"
        "hls-pairs|HLS pairs,\n\thls, use=hp2397a,\n"
        "rgb-number|RGB as a number,\n\tRGB#5, colors#32768, use=xterm-256color,\n"
        "rgb-string|RGB as a string,\n\tRGB=5/6/5, colors#65536, use=xterm-256color,\n"
        "with-tc|tmux's 24-bit flag,\n\tTc, use=xterm-256color,\n"
    )
    subprocess.run(["tic", "-x", "-o", folder, folder / "source"], check=True)
    return str(folder)


@pytest.fixture
def script(tmp_path):
    """Write a program to a file, and return its path."""

    def write(source, name="app.py"):
        path = tmp_path / name
        path.write_text(textwrap.dedent(source), encoding="utf-8")
        return str(path)

    return write


@pytest.fixture(params=["in process", pytest.param("child", marks=pytest.mark.posix), "child on pipes"])
def start(request, script, launch, monkeypatch):
    """Launch a program's source in each way. The last is how a child runs on Windows."""
    if request.param == "child on pipes":
        monkeypatch.setattr("colorlib.driving.launching._has_pty", lambda: False)

    def start(source, **options):
        path = script(source)
        return launch(path if "child" in request.param else lambda: exec(textwrap.dedent(source), {}), **options)

    return start


@pytest.fixture(autouse=bool(os.environ.get("LIKE_MACOS")))
def like_macos(monkeypatch, tmp_path_factory):
    """No /proc, no sight of a blocked reader, and a default selector that a script does not report from."""
    monkeypatch.setattr("colorlib.driving.child.activity.PROC", "/no/proc")
    monkeypatch.setattr("colorlib.driving.child.parent_tty.Pty.has_blocked_reader", lambda self: False)
    folder = tmp_path_factory.mktemp("site")
    # It takes the real epoll, before the child can watch that.
    (folder / "sitecustomize.py").write_text("import selectors")
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
