"""`colorlib diff`."""

import subprocess
import sys

import pytest

from colorlib import Screenshot


def diff(*words, cwd):
    done = subprocess.run([sys.executable, "-m", "colorlib", "diff", *words], cwd=cwd, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def store(folder, color, count=5):
    folder.mkdir(exist_ok=True, parents=True)
    for number in range(count):
        Screenshot.from_ansi("\n" * number + f"\x1b[{color}mTitle").save(folder / f"{number}.screen")


def test_each_change_is_said_once_with_its_files(tmp_path):
    store(tmp_path / "old", 31, 3)
    store(tmp_path / "new", 32, 2)
    Screenshot.from_ansi("<b>").save(tmp_path / "new/extra.json")
    (tmp_path / "new/package.json").write_text("{}")
    status, said = diff("old", "new", "-o", "page.html", cwd=tmp_path)
    assert status == 1
    assert said.splitlines() == [
        "foreground 2, expected 1",
        "  0.screen: row 0, columns 0-4",
        "  1.screen: row 1, columns 0-4",
        "added: extra.json",
        "removed: 2.screen",
    ]
    assert (tmp_path / "page.html").read_text().count("<section>") == 3
    assert diff("old/0.screen", "new/0.screen", cwd=tmp_path)[0] == 1


def test_line_endings_are_no_change(tmp_path):
    for name in ("old", "new"):
        store(tmp_path / name, 31)
    (path := tmp_path / "new/0.screen").write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert diff("old", "new", cwd=tmp_path) == (0, "")


def test_the_working_tree_against_a_revision(tmp_path):
    store(tmp_path / "sub/shots", 31, 3)
    git = ["git", "-C", tmp_path, "-c", "user.name=colorlib", "-c", "user.email=colorlib@example.com"]
    for words in ("init -q", "add .", "commit -qm first"):
        subprocess.run([*git, *words.split()], check=True)
    assert diff("--git", "HEAD", cwd=tmp_path) == (0, "")
    store(tmp_path / "sub/shots", 32, 1)
    (tmp_path / "sub/shots/2.screen").rename(tmp_path / "sub/shots/é.screen")
    assert diff("--git", "HEAD", "shots", cwd=tmp_path / "sub")[1].splitlines() == [
        "foreground 2, expected 1",
        "  shots/0.screen: row 0, columns 0-4",
        "added: shots/é.screen",
        "removed: shots/2.screen",
    ]
    assert diff("--git", "nothing", cwd=tmp_path)[0] == diff("--git", "HEAD", "nowhere", cwd=tmp_path)[0] == 2


@pytest.mark.parametrize(
    "words", ["old", "old none", "old old/0.screen", "old/0.screen bad.screen", "old old -o a.png"]
)
def test_trouble_is_status_2(tmp_path, words):
    store(tmp_path / "old", 31)
    (tmp_path / "bad.screen").write_text("no snapshot")
    status, said = diff(*words.split(), cwd=tmp_path)
    assert status == 2 and said.startswith("colorlib: ") and said.count("\n") == 1
