"""A program under test has a home of its own."""

import os
import site
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from support.live import command

import colorlib
from colorlib.base import DEVELOPERS_ENVIRON

SHOW_HOME = """
    from pathlib import Path
    print(Path.home(), list(Path.home().iterdir()), sep="|")
    (Path.home() / ".settings").touch()
"""


@pytest.fixture
def developer(monkeypatch, tmp_path):
    """Sets variables as if the developer's shell had them. The home is a new folder."""

    def export(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, str(value))
            monkeypatch.setitem(DEVELOPERS_ENVIRON, name, str(value))

    export.home = tmp_path / "developer"
    export.home.mkdir()
    export(HOME=export.home, USERPROFILE=export.home)
    return export


def printed(app):
    assert app.wait_for_exit() == 0
    return app.output.strip()


def test_a_home_is_empty_at_first_and_a_restart_finds_it_again(start, developer):
    home, files = printed(start(SHOW_HOME)).split("|")
    assert files == "[]"
    assert printed(start(SHOW_HOME)).startswith(home) and os.listdir(home) == [".settings"]
    assert os.listdir(developer.home) == []


def test_a_home_is_removed_with_its_last_program():
    source = (
        "import colorlib, os\nwith colorlib.launch(lambda: os.path.expanduser('~')) as app:\n print(app.return_value)"
    )
    home = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=True).stdout.strip()
    assert "colorlib-home" in home and not os.path.exists(home)


@pytest.mark.posix
def test_each_test_and_each_wider_fixture_has_its_own(pytester):
    pytester.makepyfile("""
        import os, pathlib, pytest, colorlib
        homes = []

        @pytest.fixture(scope="module")
        def shared():
            with colorlib.launch(lambda: print(os.environ["HOME"]) or input(), size=(5, 200)) as app:
                yield app.output.strip()

        @pytest.mark.parametrize("turn", [1, 2])
        def test_home(shared, launch, turn):
            homes.append(launch(pathlib.Path.home).return_value)
            assert os.path.isdir(shared) and shared != str(homes[-1])

        def test_afterwards():
            assert homes[0] != homes[1] and not any(map(os.path.exists, homes))
    """)
    pytester.runpytest_subprocess().assert_outcomes(passed=3)


@pytest.mark.parametrize("way", ["env", "os.environ"])
def test_a_home_that_the_test_chose_stays(start, developer, tmp_path, monkeypatch, way):
    developer(XDG_CONFIG_HOME=developer.home / "config")
    if way == "os.environ":
        monkeypatch.setenv("HOME", str(tmp_path))
    source = "import os; print(os.path.expanduser('~'), os.environ.get('XDG_CONFIG_HOME'))"
    assert printed(start(source, env={"HOME": tmp_path} if way == "env" else {})) == f"{tmp_path} None"


def test_only_the_developers_personal_variables_are_kept_back(start, developer, monkeypatch):
    personal = dict.fromkeys(["XDG_STATE_HOME", "HISTFILE", "ZDOTDIR", "PYTHONUNBUFFERED", "HOMEDRIVE"], "1")
    personal["TOOL_CONFIG"] = developer.home / ".tool.toml"
    developer(**personal, APP_CONFIG=developer.home / "project/ci.toml")
    monkeypatch.setenv("XDG_DATA_HOME", "chosen")
    names = [*personal, "APP_CONFIG", "XDG_DATA_HOME"]
    assert printed(start(f"import os; print(*filter(os.getenv, {names}))")) == "APP_CONFIG XDG_DATA_HOME"


@pytest.mark.posix
def test_packages_of_the_user_are_still_found(launch, developer, monkeypatch):
    monkeypatch.setattr(site, "USER_BASE", str(developer.home))
    app = launch(command=[sys.executable, "-c", "import site; print(site.getuserbase())"], size=(5, 200))
    assert printed(app) == str(developer.home)


@pytest.mark.posix
def test_shot_keeps_the_users_home(tmp_path):
    env = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": "mine", "PATH": os.environ["PATH"]}
    done = command("shot", "--size", "200xauto", "--exec", "sh", "-c", "echo $HOME $XDG_CONFIG_HOME", env=env)
    assert done.stdout.strip() == f"{tmp_path} mine"


@pytest.mark.parametrize(
    "change", [lambda path: path.write_text("lost"), Path.unlink, os.remove, lambda path: sqlite3.connect(path).close()]
)
def test_a_callable_cannot_change_a_file_that_it_found_at_import(developer, change):
    history = Path.home() / ".app_history"
    history.write_text("mine")
    with pytest.raises(OSError, match="script"):
        colorlib.launch(lambda: change(history))
    assert history.read_text() == "mine"
