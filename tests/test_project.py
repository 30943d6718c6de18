"""The public surface, the layers, the manual's examples, and the installed package."""

import ast
import graphlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.live import Live
from support.oracle import clean_env

import colorlib

ROOT = Path(__file__).parent.parent
#: A part of the package may import those on earlier lines.
LAYERS = """
    base _pyinstaller
    terminfo cells
    color
    themes window render
    device
    input
    engine
    curses emulator
    api dropin screenshot
    driving
    __init__
    cli pytest_plugin
    __main__
""".strip().splitlines()
RANKS = {part: rank for rank, line in enumerate(LAYERS) for part in line.split()}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_go_one_way():
    wrong = []
    for path in (ROOT / "colorlib").rglob("*.py"):
        layer = path.relative_to(ROOT / "colorlib").parts[0].removesuffix(".py")
        for name in imports(path):
            top, *rest = name.split(".")
            part = rest[0] if rest and rest[0] in RANKS else "__init__"
            is_upward = top == "colorlib" and part != layer and RANKS[part] >= RANKS[layer]
            if is_upward or top in ("_curses", "_curses_panel"):
                wrong.append(f"{path.relative_to(ROOT)} imports {name}")
    assert wrong == []


def test_no_files_import_each_other():
    """Imports for the type checker and inside functions count too."""
    modules = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "colorlib").rglob("*.py")
    }
    graph = {
        module: {name if name in modules else name.rpartition(".")[0] for name in imports(path)} & modules.keys()
        for module, path in modules.items()
    }
    assert "colorlib.window.view" in graph["colorlib.window.window"]
    graphlib.TopologicalSorter({module: used - {module} for module, used in graph.items()}).prepare()


def test_every_class_says_what_it_is():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "colorlib").rglob("*.py")]
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    assert [each.name for each in classes if not ast.get_docstring(each)] == []


def test_the_manual_and_all_agree():
    manual = "".join(page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    used = set(re.findall(r"(?<![\w/.-])colorlib\.(\w+)", manual))
    for names in re.findall(r"from colorlib import (.*)", manual):
        used.update(re.findall(r"\w+", names.partition("`")[0]))
    # The manual's page on the architecture names one module of the package's.
    assert used - {"base"} <= set(colorlib.__all__)
    reference = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in colorlib.__all__ if not re.search(rf"(`|# |colorlib\.){name}\b", reference)] == []


@pytest.mark.parametrize("kind", [colorlib.App, colorlib.Screenshot, colorlib.Screen, colorlib.RemoteTerminal])
def test_the_manual_names_every_public_member(kind):
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    assert [name for name in dir(kind) if name[0] != "_" and not re.search(rf"[`.]{name}\b", manual)] == []


def test_type_checkers_see_the_signatures(tmp_path):
    (tmp_path / "use.py").write_text(
        "import colorlib\nfrom colorlib import curses\n"
        "window = curses.initscr()\n"
        "window.addstr(1, 2, 'text', curses.A_BOLD | colorlib.style('red'))\n"
        "window.addch(curses.ACS_HLINE); curses.textpad.Textbox(window); curses.ascii.isprint(curses.KEY_UP)\n"
        "window.addstr(1, 'text')\n"
        "import curses as stdlib\n"
        "colorlib.add_ansi(stdlib.initscr(), 0, 0, 'x'); colorlib.fade(stdlib.initscr()); colorlib.fade(window)\n"
        "colorlib.restyle(stdlib.initscr(), 0, 0, 1, 1, lambda old: old | colorlib.style(old.bg, underline='curly'))\n"
        "colorlib.style(underline='wavy')\n"
    )
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert re.findall(r"use.py:(\d+): error", done.stdout) == ["6", "10"], done.stdout


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name)
def test_the_manual(page, tmp_path):
    """Run each page's examples in order, in one folder.

    A Python block that starts with `# name.py` is saved under that name; any other is run. A shell
    line is run on a pty, and is sent `q`. Lines that install or call make are the subject of other checks.
    """
    text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists(), link
    (tmp_path / "examples/todo").mkdir(parents=True)
    (tmp_path / "examples/todo/todo.py").symlink_to(ROOT / "examples/todo/todo.py")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        assert language in ("python", "sh", "text")
        commands = [line for line in block.splitlines() if not line.startswith(("pip ", "make "))] * (language == "sh")
        if language == "python":
            name = re.match(r"# (\w+\.py)\n", block)
            (tmp_path / (name[1] if name else "example.py")).write_text(block, encoding="utf-8")
            commands = [] if name else ["python example.py"]
        for line in commands:
            with Live("-c", line, runner=["sh"], cwd=tmp_path, PATH=path) as live:
                live.send(b"q")
                assert live.finish() == 0, f"{line}\n{live.text}"
        for target in re.findall(r"^make ([\w-]+)", block, re.MULTILINE):
            assert f"\n{target}:" in (ROOT / "Makefile").read_text()


@pytest.mark.sweep
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(source, tmp_path):
    def run(*words):
        return subprocess.run(
            words, cwd=tmp_path, env=clean_env(), check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    run(sys.executable, "-m", "venv", "env")
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", "dist", ROOT)
    place = next(tmp_path.glob("dist/*.whl")).as_uri() if source == "wheel" else f"git+file://localhost{ROOT}"
    run("env/bin/pip", "install", f"curses-colorlib[png,test] @ {place}")
    for block, name in re.findall(
        r"```python\n(# (\w+\.py)\n.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL
    ):
        (tmp_path / name).write_text(block, encoding="utf-8")
    assert "1 passed" in run("env/bin/python", "-m", "pytest", "test_services.py")
    assert "Water the plants" in run("env/bin/colorlib", "shot", ROOT / "examples/todo/todo.py")
    assert list(tmp_path.glob("env/lib/*/site-packages/colorlib/py.typed"))
