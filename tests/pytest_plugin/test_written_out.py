"""No file or stream of a run has a secret, and none replaces a file of the user's."""

import json
import re

import pytest
from support.live import command
from support.suites import run

from colorlib import Screenshot

pytestmark = pytest.mark.posix
PASSWORD = "plum-quince-77"
TOKEN = "tok_0123456789abcdefghij"
PROGRAM = f"""
import getpass
print("\\x1b]2;{TOKEN}\\a\\x1b]8;;https://example.com/{TOKEN}\\x1b\\\\link\\x1b]8;;\\x1b\\\\")
print("your token is tok_\\x1b[1m{TOKEN[4:]}\\x1b[m")
getpass.getpass()
input("Name: ")
getpass.getpass("Again: ")
raise SystemExit("denied to {TOKEN}")
"""
SUITE = f"""
import re, pytest

@pytest.mark.parametrize("kind", ["callable", "script"])
@pytest.mark.parametrize("ending", ["wait", "assert", "compare"])
def test_login(launch, snapshot, kind, ending):
    program = "program.py" if kind == "script" else lambda: exec(open("program.py").read(), {{}})
    app = launch(program, masks=[re.compile(r"tok_\\w{{20}}")], size=(5, 20), timeout=3)
    app.type("{PASSWORD}\\n", pace=0.1)
    app.type("{TOKEN}\\n", pace=0.1)
    app.press(*"{PASSWORD}", "enter")
    app.wait_for_exit()
    for extension in ("html", "svg", "cast"):
        app.save_recording(f"out/{{kind}}.{{extension}}", show_keys=True)
    app.screenshot(scrollback=True).save(f"out/{{kind}}.json")
    print(app.title, app.output, app)
    if ending == "wait":
        app.wait_for("Welcome")
    assert app == snapshot if ending == "compare" else "Welcome" in app.output
"""


def test_a_planted_secret_is_nowhere(pytester):
    pytester.makepyfile(program=PROGRAM, test_it=SUITE)
    out = pytester.mkdir("out")
    files = ["--junitxml=out/junit.xml", "--colorlib-report=out/report.html", "--colorlib-summary=out/summary.md"]
    result = run(pytester, *files, "-l", "-o", "junit_logging=all")
    result.assert_outcomes(failed=6)
    written = {path.name: path.read_text() for path in out.iterdir()} | {"console": str(result.stdout)}
    assert len(written) == 12
    # A part of either, as a wrapped row or the keys would show it.
    pieces = re.compile("quince|0123456|efghij|u +m|press u")
    assert {name: found[0] for name, text in written.items() if (found := pieces.search(text))} == {}


def test_text_that_was_shown_is_written_out(launch):
    app = launch(lambda: (input(), input()))
    app.type("Ada\n")
    assert app._history.steps()[-1].name == "type 'Ada\\n'"


def test_render_masks_stills_and_recordings(tmp_path):
    events = [{"version": 2, "width": 12, "height": 3}, [1, "o", TOKEN], [2, "i", PASSWORD + "\r"], [3, "o", "ok"]]
    (tmp_path / "in.cast").write_text("\n".join(map(json.dumps, events)))
    outputs = [word for name in ("a.txt", "a.cast", "a.html") for word in ("-o", tmp_path / name)]
    assert command("render", tmp_path / "in.cast", "--mask", r"tok_\w{20}", "--show-keys", *outputs).returncode == 0
    assert [path.name for path in tmp_path.glob("a.*") if re.search("0123|ghij|7 +7", path.read_text())] == []


@pytest.mark.parametrize("extension", ["svg", "html"])
def test_concealed_text_is_not_in_a_picture(extension):
    assert "plum" not in Screenshot.from_ansi("PIN \x1b[8mplum").export(extension)


@pytest.mark.parametrize("words", ["render a.txt", "shot -o a.txt --exec cat a.txt", "render b.txt --theme a.txt"])
def test_an_input_is_not_replaced(tmp_path, words, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.txt", "b.txt"):
        (tmp_path / name).write_text("background #000000\n\n\n")
    name, *rest = words.split()
    done = command(name, "-o", "./a.txt", *rest)
    assert (done.returncode, (tmp_path / "a.txt").read_text()) == (2, "background #000000\n\n\n")


@pytest.mark.parametrize("option", ["--colorlib-report", "--colorlib-summary"])
def test_a_test_file_is_not_taken_for_an_output(pytester, option):
    path = pytester.makepyfile("def test_it(launch): launch(input).wait_for('x', timeout=0)")
    before = path.read_text()
    assert (run(pytester, option, path.name).ret, path.read_text()) == (pytest.ExitCode.USAGE_ERROR, before)


def test_the_summary_has_every_failure_in_plain_text_under_its_whole_name(pytester):
    pytester.makepyfile("""
        import pytest
        def test_plain():
            assert [1] == [2]
        @pytest.mark.parametrize("name", ["__main__::x"])
        def test_screen(launch, name):
            assert launch(input).screenshot().lines == ["a"]
    """)
    run(pytester, "--color=yes", "--colorlib-summary=summary.md")
    summary = (pytester.path / "summary.md").read_text()
    assert "2 failed tests" in summary and "[0m" not in summary
    assert "### test&#95;screen&#91;&#95;&#95;main&#95;&#95;&#58;&#58;x&#93;\n" in summary


@pytest.mark.skipif(pytest.version_tuple < (9,), reason="subtests and native TOML came with pytest 9")
@pytest.mark.parametrize("seconds", ["0.5", "'0.5'"])
def test_subtests_and_native_toml(pytester, seconds):
    pytester.makepyprojecttoml(f"[tool.pytest]\ncolorlib_timeout = {seconds}")
    pytester.makepyfile("""
        def test_it(launch, subtests):
            with subtests.test("the menu"):
                launch(input).wait_for("x")
    """)
    run(pytester, "--colorlib-summary=summary.md")
    summary = (pytester.path / "summary.md").read_text()
    assert "::test_it [the menu]" in summary and "within 0.5 s" in summary
