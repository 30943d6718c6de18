import pytest
import viewer

PAGE = (0x28, 0x2A, 0x36)
SELECTION = (0x44, 0x47, 0x5A)


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "hello.py"
    path.write_text('def greet():\n    return "hello"\n# ' + "x" * 120 + "\n")
    return path


def test_the_selection_keeps_the_colours_of_the_source(launch, source):
    app = launch(viewer.main, [source], term="xterm-direct")
    selected = app.wait_for("def", bg=SELECTION)
    app.press("down")
    left = app.wait_for("def", bg=PAGE)
    assert selected[selected.find("def")].fg == left[left.find("def")].fg == (0xFF, 0x79, 0xC6)


@pytest.mark.terminals("xterm-direct", "xterm-256color", "xterm-16color", "linux")
def test_the_selection_shows_at_every_depth(launch, source):
    shot = launch(viewer.main, [source]).screenshot()
    assert shot[0, 40].bg != shot[1, 40].bg


def test_a_long_line_is_hot(launch, source):
    shot = launch(viewer.main, [source], term="xterm-direct").screenshot()
    assert shot[2, 5].fg == viewer.HEAT[-1] != shot[0, 5].fg


def test_the_page_fades_under_the_dialog_and_comes_back(launch, source):
    app = launch(viewer.main, [source], term="xterm-direct")
    before = app.screenshot()
    app.press("?")
    place = before.find("return")
    assert app.wait_for("Keys")[place].fg == before[place].fg.mix(PAGE, 0.6)
    app.press("escape", "up")
    assert app == before


def test_it_follows_a_light_terminal_until_told_otherwise(launch, source):
    app = launch(viewer.main, [source], term="xterm-direct", theme="light")
    app.wait_for("return", bg="#ffffff")
    app.press("t")
    app.wait_for("return", bg=PAGE)


def test_a_users_words_are_laid_over_the_theme(launch, source):
    app = launch(viewer.main, [source, {"selection": "underline"}], term="xterm-direct")
    app.wait_for("def", underline=True, bg=SELECTION)


def test_a_misspelt_word_is_named(launch, source):
    with pytest.raises(ValueError, match="did you mean 'bold'"):
        launch(viewer.main, [source, {"bar": "bolt"}])
