import pytest
import viewer
from PIL import Image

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


def test_a_long_line_wraps(launch, source):
    shot = launch(viewer.main, [source]).screenshot()
    assert shot.text.count("x") == 120


def test_a_search_marks_its_matches_and_goes_to_them(launch, source):
    app = launch(viewer.main, [source], term="xterm-direct")
    app.type('/n "he\n')
    app.wait_for('n "he', bg="#f1fa8c")
    app.wait_for("row 2 of")


def test_markdown_follows_the_windows_width(launch, tmp_path):
    (path := tmp_path / "notes.md").write_text("Some **bold** words, " + "and more " * 8)
    app = launch(viewer.main, [path], size=(10, 120))
    app.wait_for("bold", bold=True)
    app.wait_for("of 1")
    app.resize(10, 40)
    app.wait_for("of 3")


def test_an_image_fits_above_the_bar(launch, tmp_path):
    Image.new("RGB", (300, 300), "gold").save(path := tmp_path / "square.png")
    shot = launch(viewer.main, [path], size=(6, 50), term="xterm-direct").screenshot()
    assert (shot.lines[4], shot[4, 9].bg) == ("▀" * 10, (255, 215, 0))
    assert "300 by 300" in shot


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
