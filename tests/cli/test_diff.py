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
        "foreground was 1 (red), now 2 (green)",
        "  0.screen: row 0, columns 0-4, 'Title'",
        "  1.screen: row 1, columns 0-4, 'Title'",
        "added: extra.json",
        "removed: 2.screen",
    ]
    assert (tmp_path / "page.html").read_text().count("<section>") == 4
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
        "foreground was 1 (red), now 2 (green)",
        "  shots/0.screen: row 0, columns 0-4, 'Title'",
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


def git(folder, *words):
    settings = ["-c", "user.name=colorlib", "-c", "user.email=colorlib@example.com", "-c", "protocol.file.allow=always"]
    subprocess.run(["git", "-C", folder, *settings, *words], check=True, capture_output=True)


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    Screenshot.from_ansi(text, size=(2, 20)).save(path)


def repository(folder, *names):
    for name in names:
        write(folder / name, "one")
    git(folder, "init")
    git(folder, "add", "-A")
    git(folder, "commit", "-mFirst")


def test_a_change_is_found_from_anywhere(tmp_path):
    repository(tmp_path / "inner", "a.screen")
    top = tmp_path / "top"
    repository(top, "real/b.screen", "src/c.screen")
    git(top, "submodule", "add", tmp_path / "inner", "sub")
    git(top, "commit", "-mSecond")
    (top / "link").symlink_to("real")
    write(top / "sub/a.screen", "two")
    write(top / "real/b.screen", "six")
    assert "'two'" in diff("--git", "HEAD", "sub/a.screen", cwd=top)[1]
    assert "'six'" in diff("--git", "HEAD", "link/b.screen", cwd=top)[1]
    assert diff("--git", "HEAD", cwd=top / "src")[1].count("was 'one'") == 2


def test_files_are_as_git_has_them(tmp_path):
    git(tmp_path, "init")
    git(tmp_path, "config", "filter.packed.clean", "base64")
    git(tmp_path, "config", "filter.packed.smudge", "base64 -d")
    (tmp_path / ".gitattributes").write_text("*.screen filter=packed")
    repository(tmp_path, "t[x].screen", "tx.screen", "far/a.screen")
    write(tmp_path / "far/a.screen", "six")
    git(tmp_path, "commit", "-amSecond")
    git(tmp_path, "sparse-checkout", "set", "near")
    write(tmp_path / "tx.screen", "two")
    assert diff("--git", "HEAD", "t[x].screen", cwd=tmp_path) == (0, "")
    changes = diff("--git", "HEAD~", cwd=tmp_path)[1].splitlines()[::2]
    assert changes == ["text was 'one', now 'six'", "text was 'one', now 'two'"]


def test_a_name_stays_text_and_a_huge_file_is_refused(tmp_path):
    (tmp_path / "old").mkdir()
    write(tmp_path / "new/a\x1b[2J.screen", "one")
    assert diff("old", "new", cwd=tmp_path) == (1, "added: a\\x1b[2J.screen\n")
    with open(tmp_path / "new/huge.screen", "wb") as file:
        file.truncate(2 << 30)
    status, said = diff("old", "new", cwd=tmp_path)
    assert status == 2 and "larger than" in said
