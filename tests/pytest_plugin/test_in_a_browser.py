"""The report, the recording and the stills, in Chromium."""

import io
import itertools
import shutil
import sys
from pathlib import Path

import pytest
from PIL import Image
from support.display import shot_of
from support.live import command

import colorlib

pytestmark = pytest.mark.browser

HOSTILE = "</script><img src=x onerror=alert(1)>"
SUITE = f"""
import curses, pytest

def main(s):
    curses.init_pair(1, 1, 4)
    s.addstr({HOSTILE!r} + "\\n")
    while True:
        s.addstr("日" + s.getkey(), curses.color_pair(1) | curses.A_BOLD)

@pytest.mark.parametrize("name", [{HOSTILE!r}])
def test_it(launch, name):
    app = launch(main, size=(3, 40))
    first = app.screenshot()
    app.press("f7", "x")
    assert app.screenshot() == first
"""


@pytest.fixture
def page():
    """It fails its test if it has an error, opens a dialogue or asks for anything but its own file."""
    from playwright.sync_api import sync_playwright

    problems = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page()
        for event in ("pageerror", "dialog", "console"):
            page.on(event, lambda problem: problems.append(problem))
        page.on("request", lambda request: request.is_navigation_request() or problems.append(request.url))
        yield page
        browser.close()
    assert problems == []


def test_a_trace_can_be_stepped_through_and_pointed_at(pytester, page):
    pytester.makepyfile(test_app=SUITE)
    pytester.runpytest_subprocess("-n", "2")
    page.goto((pytester.path / "colorlib-report.html").as_uri())
    assert page.locator(".steps .name").all_inner_texts() == ["start", "press f7", "press x", "the assertion"]
    assert page.inner_text(".failed[aria-current] code").endswith("assert app.screenshot() == first")
    assert page.locator("h3").first.inner_text() == "The screens differ"
    page.keyboard.press("ArrowLeft")
    assert (
        HOSTILE in page.inner_text("h2") and HOSTILE in page.inner_text(".screen") and not page.locator("img").count()
    )
    assert page.locator("figure > svg").count() == 2
    assert page.inner_text(".status") == "3 of 4: press x (3 cells changed)"

    page.keyboard.press("ArrowLeft")
    assert (
        page.inner_text("[aria-current] .name") == "press f7" and "x" not in page.inner_text(".screen").split("\n")[1]
    )
    stage, changed = (page.locator(name).bounding_box() for name in (".stage", ".changed"))
    assert (changed["x"] - stage["x"], changed["y"] - stage["y"], changed["width"]) == (0, 18, 90)
    page.hover(".stage", position={"x": 13, "y": 25})
    assert (
        page.inner_text(".cell") == 'row 1, column 0: "日" U+65E5\nforeground 1 (#cd0000), background 4 (#0000ee), bold'
    )
    for key in ("ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    assert page.inner_text("[aria-current] .name") == "the assertion"


PAGING = """
def main(s):
    s.addstr(s.getkey())
    s.addstr(s.getkey() * 100)
    s.getch()

def test_it(launch):
    launch(main, size=(3, 40)).press("a", "b", "c", "d")
"""


def test_changes_are_not_marked_on_a_screen_that_was_redrawn(pytester, page):
    pytester.makepyfile(test_app=PAGING)
    pytester.runpytest_subprocess()
    page.goto((pytester.path / "colorlib-report.html").as_uri())
    page.click(".steps li:has(.name:text-is('press a'))")
    assert page.locator(".changed:visible").count() == 1
    page.keyboard.press("ArrowRight")
    assert page.inner_text(".status").endswith("press b (100 cells changed)")
    assert page.locator(".changed:visible").count() == 0


WAITING = """
import curses, itertools

def main(s):
    curses.mousemask(-1); s.timeout(1000)
    for tick in itertools.count():
        s.addstr(0, 0, f"tick {tick}"); s.getch()

def test_first(launch):
    launch(main).press("nonsense")

def test_second(launch):
    app = launch(main)
    app.click(2, 3)
    app.wait_for("tick 4")
    app.wait_for("tick", bold=True, timeout=0)
"""


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 400)])
def test_the_index_the_failing_step_a_click_and_the_frames_of_a_wait(pytester, page, scheme, width):
    pytester.makepyfile(test_app=WAITING)
    pytester.runpytest_subprocess()
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    page.goto((pytester.path / "colorlib-report.html").as_uri())
    assert page.locator("nav b").all_inner_texts() == ["test_first", "test_second"]
    page.click("text=test_second")
    shown = page.locator("section").nth(1)
    assert shown.locator(".failed[aria-current] .name").inner_text() == "wait for 'tick' with bold=True"
    assert shown.locator(".source").inner_text().startswith("test_app.py:15  app.wait_for(")
    assert shown.locator(".time").nth(2).inner_text().startswith("3 frames · ")
    shown.locator(".steps li").nth(1).click()
    stage, pointer = (shown.locator(name).bounding_box() for name in (".stage", ".pointer"))
    assert (pointer["x"] - stage["x"], pointer["y"] - stage["y"]) == pytest.approx(
        (3 * pointer["width"], 4 * pointer["width"]), abs=0.1
    )
    page.keyboard.press("ArrowRight")
    assert shown.locator(".screen").inner_text().strip() == "tick 2"
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_asciinemas_player_shows_a_cast_rightly(launch, tmp_path, page):
    text = r"\033]11;#102030\007\033[4:3;58;2;1;7;9;38;2;200;100;0mcurly\033[m plain"
    app = launch(command=["sh", "-c", f"printf '{text}'; read x"], size=(2, 20))
    app.wait_for("plain")
    app.save_recording(tmp_path / "run.cast")
    bundle = Path(sys.prefix, "node_modules/asciinema-player/dist/bundle")
    page.set_content('<div id="player" style="width:600px"></div>')
    page.add_style_tag(path=bundle / "asciinema-player.css")
    page.add_script_tag(path=bundle / "asciinema-player.min.js")
    create = "data => { AsciinemaPlayer.create({data}, player, {poster: 'npt:99', controls: false}) }"
    page.evaluate(create, (tmp_path / "run.cast").read_text())
    look = "e => ['color', 'textDecorationLine', 'fontWeight'].map(name => getComputedStyle(e)[name])"
    assert page.get_by_text("curly").evaluate(look) == ["rgb(200, 100, 0)", "underline", "400"]
    colors = Image.open(io.BytesIO(page.screenshot())).convert("RGB").getcolors(1 << 20)
    assert {color: count for count, color in colors}[0x10, 0x20, 0x30] > 40_000


def test_a_recording_plays_by_itself(launch, tmp_path, page):
    with launch(lambda window: [window.addstr(window.getkey()) for _ in range(9)], size=(2, 9)) as app:
        app.press("a", "b")
    app.save_recording(tmp_path / "run.html")
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.goto((tmp_path / "run.html").as_uri())
    seen = []
    for _ in range(20):
        seen += [text for text in [page.inner_text(".screen").strip()] if [text] != seen[-1:]]
        page.clock.run_for(200)
    assert seen[:3] == ["a", "ab", "a"]


@pytest.mark.parametrize("extension", ["svg", "html"])
def test_every_character_stays_inside_its_cells(tmp_path, page, extension):
    texts = [
        "😀",
        "❤\ufe0f",
        "日",
        "한",
        "e\u0301",
        "⟶",
        "①",
        "⣿",
        "\ue0b0",
        "\U0001fb3b",
        "\U0001cde5",
        "﷽",
        "א",
        "✅",
    ]
    shot = shot_of("\r\n\r\n".join(f"  {text}\x1b[9G|" for text in texts), (2 * len(texts), 10))
    shot.save(path := tmp_path / f"shot.{extension}")
    page.goto(path.as_uri())
    image = Image.open(io.BytesIO(page.locator("pre" if extension == "html" else "svg").screenshot())).convert("RGB")
    bars = set()
    for number, text in enumerate(texts):
        left, _, right, _ = image.crop((0, 36 * number, 70, 36 * number + 18)).getbbox()
        # A pixel is allowed for the smoothing of an edge.
        assert 17 <= left < right <= 19 + 9 * shot[2 * number, 2].width, text
        bars.add(image.crop((70, 36 * number, 90, 36 * number + 18)).getbbox())
    assert len(bars) == 1


TRUTHS = """
import curses, pytest

def main(window):
    curses.init_pair(1, 1, 4)
    while (key := window.getkey()) != "!":
        window.addstr(key, curses.color_pair(1))
    raise KeyError("the program's own line")

def test_a_loop(launch):
    app = launch(main)
    for key in ["a", "nokey"]:
        app.press(key)

def test_b_earlier(launch):
    app = launch(main)
    app.press("a")
    earlier = app.screenshot()
    app.press("b")
    assert "ab" in earlier

def test_c_crash(launch):
    launch(main).press("!")

def test_d_two(launch):
    other = launch(lambda window: window.getch())
    app = launch(main)
    other.screenshot()
    app.wait_for("never", timeout=0)

@pytest.mark.terminals("xterm-256color", "xterm-16color")
def test_e_differs_and_has_a_name_that_is_very_long(launch):
    app = launch(main)
    first = app.screenshot()
    app.press("a")
    assert app.wait_for("a") == first
"""


@pytest.fixture
def truths(pytester, page):
    """Opens a test of that suite's report, and gives its section."""
    pytester.makepyfile(test_app=TRUTHS)
    pytester.runpytest_subprocess()
    page.goto((pytester.path / "colorlib-report.html").as_uri())

    def section(number):
        page.locator("nav a").nth(number).click()
        found = page.locator("section").nth(number)
        found.locator(".steps").first.wait_for()
        return found

    return section


def test_the_report_blames_the_right_step_screen_line_and_program(truths):
    assert truths(0).locator(".failed .name").all_inner_texts() == ["the failure"]
    assert truths(1).locator(".screen").inner_text().strip() == "a"
    assert "raise KeyError" in truths(2).inner_text()
    players = truths(3).locator(".player")
    assert [players.nth(number).locator("li.failed").count() for number in (0, 1)] == [1, 0]
    assert players.first.locator(".failed .name").inner_text() == "wait for 'never'"
    assert truths(4).locator(".failed .name").all_inner_texts() == ["the assertion"]


@pytest.mark.parametrize("width", [1280, 375])
def test_a_screen_fits_and_a_difference_explains_itself(truths, page, width):
    page.set_viewport_size({"width": width, "height": 600})
    section = truths(4)
    status, screen = (section.locator(name).bounding_box() for name in (".status", ".screen"))
    assert status["y"] < screen["y"] and screen["x"] + screen["width"] <= width
    assert page.locator("nav b").nth(4).evaluate("name => name.scrollWidth <= name.clientWidth")
    picture = section.locator("figure > svg").nth(1)
    picture.click(position={"x": 1, "y": 2})
    tip = section.locator(".tip").inner_text()
    assert 'expected: " " foreground 7' in tip and 'actual: "a" foreground 1' in tip
    section.get_by_label("Full size").first.check()
    assert picture.bounding_box()["width"] == 720
    page.get_by_text("1 more with the same change").click()
    page.evaluate("scrollTo(0, 9999)")
    assert 0 <= truths(5).locator("h2").bounding_box()["y"] < 300


def test_a_recording_has_buttons_and_fits_a_phone(launch, tmp_path, page):
    app = launch(lambda window: [window.addstr(window.getkey()) for _ in range(9)])
    app.press("a", "b")
    app.save_recording(tmp_path / "run.html", frame="Title")
    page.set_viewport_size({"width": 375, "height": 600})
    page.clock.install()
    page.goto((tmp_path / "run.html").as_uri())
    page.get_by_label("Next frame").click()
    assert (page.inner_text(".screen").strip(), page.inner_text(".title")) == ("ab", "Title")
    box = page.locator(".window").bounding_box()
    assert box["x"] + box["width"] <= 375


REVIEW = r"""
import colorlib, curses, pytest

def show(text):
    def main(window):
        curses.use_default_colors()
        window.addstr(text + " 12:30")
        window.getch()
        window.getch()
    return main

def test_a_masked(launch):
    good, bad = (launch(show(text), masks=["12:30"], theme="light") for text in ("good", "gone"))
    bad.press("x")
    assert bad == good.screenshot()

def test_b_first_of_two(launch):
    first = launch(lambda: 1)
    second = launch(show("healthy"))
    assert first.return_value == 2

def test_c_neither(launch):
    values = [launch(lambda: 1).return_value, launch(show("healthy")).return_value]
    assert values == []

def test_d_brief(launch):
    app = launch(command=["sh", "-c", r"read x; printf Error; sleep 0.2; printf '\r     '; cat"])
    app.press("enter")
    assert False

def helper(app):
    app.wait_for("never", timeout=0)

@pytest.fixture
def ready(launch):
    helper(launch(show("x")))

def test_e_fixture(ready):
    pass
"""


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1366, 650)])
def test_a_change_can_be_reviewed(pytester, page, width, height):
    pytester.makepyfile(test_app=REVIEW)
    pytester.runpytest_subprocess()
    page.set_viewport_size({"width": width, "height": height})
    page.goto((pytester.path / "colorlib-report.html").as_uri())

    def opened(number):
        page.locator("nav a").nth(number).click()
        (found := page.locator("section").nth(number)).locator(".steps").first.wait_for()
        return found

    section = opened(0)
    expected, actual = (section.locator("figure > svg").nth(number).bounding_box() for number in (0, 1))
    assert expected["y"] == actual["y"] and actual["y"] + actual["height"] <= height
    assert (
        "assert bad ==" in section.locator(".where").inner_text() and section.locator(".error").bounding_box()["y"] > 0
    )
    assert [box.bounding_box()["width"] > 0 for box in section.locator(".player").first.locator(".changed").all()] == [
        True
    ]
    section.locator(".steps li").first.click()
    screen = section.locator(".screen").first.bounding_box()
    assert 0 <= screen["y"] <= height - screen["height"]
    cursor = Image.open(io.BytesIO(section.locator(".cursor").first.screenshot())).convert("RGB")
    assert cursor.getpixel((cursor.width // 2, cursor.height // 2)) == (0, 0, 0)

    players = opened(1).locator(".player")
    assert (
        players.first.locator("li.failed").count() == 1
        and "healthy" not in players.first.locator(".screen").inner_text()
    )
    assert opened(2).locator("li.failed").count() == 0

    section = opened(3)
    section.locator(".steps li").nth(1).click()
    page.keyboard.press("ArrowLeft")
    assert "Error" in section.locator(".screen").inner_text()

    lines = opened(4).locator(".where code").all_inner_texts()
    assert [line.split("  ")[1][:10] for line in lines] == ["def test_e", "helper(lau", "app.wait_f"]


def test_a_still_is_copied_as_its_lines_and_is_readable_on_a_phone(tmp_path, page):
    shot_of("one\r\n\x1b[44m日本 \x1b[K\x1b[m\r\nthree", (3, 80)).save(path := tmp_path / "shot.html", frame="Title")
    page.goto(path.as_uri())
    page.keyboard.press("Control+a")
    assert page.evaluate("getSelection().toString()").strip("\n") == "one\n日本\nthree"
    phone = page.context.browser.new_page(viewport={"width": 375, "height": 600}, is_mobile=True)
    phone.goto(path.as_uri())
    assert phone.evaluate("visualViewport.scale") == 1


def test_an_svg_plays_and_holds_still_for_reduced_motion(launch, tmp_path, page):
    def main(window):
        for color in ("#ff0000", "#0000ff"):
            window.bkgd(" ", colorlib.style(bg=color))
            window.getch()

    def color():
        return Image.open(io.BytesIO(page.screenshot())).convert("RGB").getpixel((40, 25))

    app = launch(main, size=(2, 10), term="xterm-direct")
    app.press("a")
    app.save_recording(tmp_path / "run.svg")
    page.goto((tmp_path / "run.svg").as_uri())
    for milliseconds, expected in ((1100, (255, 0, 0)), (1300, (0, 0, 255))):
        page.evaluate(f"for (const each of document.getAnimations()) each.pause(), each.currentTime = {milliseconds}")
        assert color() == expected
    page.emulate_media(reduced_motion="reduce")
    page.reload()
    assert (color(), page.evaluate("document.getAnimations().length")) == ((0, 0, 255), 0)


def test_space_pauses_a_recording(launch, tmp_path, page):
    app = launch(lambda window: [window.addstr(window.getkey()) for _ in range(9)])
    app.press("a")
    app.save_recording(tmp_path / "run.html")
    page.clock.install()
    page.goto((tmp_path / "run.html").as_uri())
    page.keyboard.press("Space")
    paused = page.locator(".screen").inner_text()
    for _ in range(4):
        page.clock.run_for(1000)
        assert page.locator(".screen").inner_text() == paused


FAILED_SNAPSHOT = """
import curses, colorlib

def main(window, balance, cursor):
    for y in range(1, 23, 2):
        window.hline(y, 0, curses.ACS_HLINE, 80)
    window.addstr(22, 2, f"{balance:5}", colorlib.style("white", "red"))
    window.move(0, cursor)
    window.getch()

def test_it(launch):
    assert launch(main, (-500, 9)).screenshot() == launch(main, (500, 3)).screenshot()
"""


def test_a_failed_snapshot_is_whole_and_in_view_on_a_small_window(pytester, page):
    pytester.makepyfile(FAILED_SNAPSHOT)
    pytester.runpytest_subprocess()
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto((pytester.path / "colorlib-report.html").as_uri())
    actual = page.locator("figure > svg").last
    box = actual.bounding_box()
    assert box["y"] + box["height"] < 720 and box["width"] < 80 * 9
    picture = Image.open(io.BytesIO(actual.screenshot())).convert("RGB")
    is_lit = [sum(picture.getpixel((picture.width // 2, y))) > 90 for y in range(3, picture.height - 3)]
    assert sum(lit for lit, _ in itertools.groupby(is_lit)) == 11
    marked = [
        y
        for y in range(picture.height)
        for x in range(80)
        if picture.getpixel((x, y))[1] > picture.getpixel((x, y))[2] + 100
    ]
    assert min(marked) < picture.height / 20 and max(marked) > picture.height * 0.9

    page.hover(".stage", position={"x": 13, "y": 5})
    readout = page.locator(".cell").first.bounding_box()
    assert readout["y"] + readout["height"] <= 721


def test_a_diff_has_one_entry_for_a_change_and_opens_each_file(tmp_path, page):
    for side, word in (("old", "Save"), ("new", "Store")):
        (tmp_path / side).mkdir()
        for number in range(30):
            shot_of(f"{word} file{number}").save(tmp_path / side / f"{number:02}.screen")
    assert command("diff", tmp_path / "old", tmp_path / "new", "-o", tmp_path / "page.html").returncode == 1
    page.goto((tmp_path / "page.html").as_uri())
    assert page.locator("nav li").count() == 1
    page.click("nav summary")
    page.click("nav a:has-text('17.screen')")
    shown = page.locator("section:visible", has_text="file17")
    assert "was 'Save', now 'Store'" in shown.inner_text()
