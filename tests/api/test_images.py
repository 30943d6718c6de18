"""`add_image` draws what `style` and `addstr` would, on any terminal and from any image."""

import contextlib
import io
import random
import subprocess
import sys
import tracemalloc

import numpy
import pytest
from PIL import Image, ImageCms, ImageFilter
from support.display import Display, drawn
from support.ghostty import Ghostty

import colorlib
from colorlib import add_image, curses, fade, restyle, rgb, style
from colorlib.color.rgb import xterm_palette

PAGE = style("#f8f8f2", "#282a36")
ORANGE = (255, 136, 0)
PALETTES = {"xterm-256color": 256, "xterm-88color": 88, "xterm-16color": 16, "xterm": 8}


def noise(width, height, seed=1):
    return Image.frombytes("RGB", (width, height), random.Random(seed).randbytes(3 * width * height))


def halves(cell):
    ink, paper = (cell.bg_rgb, cell.fg_rgb) if cell.reverse else (cell.fg_rgb, cell.bg_rgb)
    return {"▀": (ink, paper), "▄": (paper, ink), "█": (ink, ink), " ": (paper, paper)}[cell.char]


def shown(image, term="xterm-direct", **options):
    """The pixels that a terminal shows."""
    width, height = Image.fromarray(image).size if isinstance(image, numpy.ndarray) else image.size
    side = max(width, height)
    shot = drawn(lambda window: add_image(window, 0, 0, image, **options), term=term, size=(side, side))
    return numpy.array([[halves(shot[y // 2, x])[y % 2] for x in range(width)] for y in range(height)])


@pytest.mark.parametrize("term", ["xterm-direct", "xterm-kitty", "pyte"])
@pytest.mark.parametrize("image", [noise(9, 7), noise(3, 2).resize((30, 20), Image.Resampling.NEAREST)])
def test_each_pixel_is_exact(term, image):
    assert (shown(image, term) == numpy.array(image)).all()


def test_a_terminal_that_is_not_ours_shows_the_same():
    ghostty = Ghostty((4, 12), joins=False)
    screen = colorlib.Screen("xterm-ghostty", ghostty, (4, 12))
    add_image(screen.stdscr, 0, 0, image := noise(12, 8))
    screen.stdscr.refresh()
    for y, x in ((0, 0), (1, 5), (3, 11)):
        cell = ghostty.terminal.style(x, y)
        assert (cell["fg"][1], cell["bg"][1]) == (image.getpixel((x, 2 * y)), image.getpixel((x, 2 * y + 1)))


@pytest.mark.parametrize(
    ("size", "arguments", "taken"),
    [
        ((400, 200), (0, 0), (5, 20)),
        ((100, 400), (2, 0), (4, 2)),
        ((400, 200), (0, 0, 2, 99), (2, 8)),
        ((3, 3), (0, 0), (2, 3)),
        ((1000, 1), (0, 0), (1, 20)),
        ((8, 8), (5, 18, 4, 8), (4, 8)),
        ((8, 8), (-2, -3), (4, 8)),
        ((8, 8), (6, 0), (0, 0)),
        ((0, 0), (0, 0), (0, 0)),
    ],
)
def test_it_fits_its_box_and_raises_nothing_at_an_edge(size, arguments, taken):
    window = Display("xterm-direct").window
    window.move(1, 2)
    assert add_image(window, *arguments[:2], Image.new("RGB", size), *arguments[2:]) == taken
    assert window.getyx() == (1, 2)


def test_half_of_a_wide_character_becomes_a_space_in_its_colours():
    display = Display("xterm-direct")
    display.window.addstr("日本語", style(bg=ORANGE))
    add_image(display.window.derwin(1, 4, 0, 1), 0, 0, noise(4, 2))
    shot = display.shot()
    assert (shot.lines[0], shot[0, 0].bg, shot[0, 5].bg) == (" ▀▀▀▀", ORANGE, ORANGE)


@pytest.mark.parametrize("mode", [mode for mode in Image.MODES if not mode.startswith(("BGR", "I;16"))])
def test_every_mode(mode):
    stripes = Image.frombytes("L", (2, 2), bytes([0, 255, 255, 0]))
    image = stripes.convert("RGB" if mode in ("LAB", "HSV", "RGBX") else "RGBA" if mode == "RGBa" else "L")
    image = image.convert("LA").convert("La") if mode == "La" else image.convert(mode)
    assert shown(image)[:, :, 0] == pytest.approx(numpy.array(stripes), abs=2)


@pytest.mark.parametrize("mode", ["I;16", "I;16L", "I;16B"])
def test_sixteen_bit_grey(mode):
    levels = numpy.array([[0, 257 * 100], [65535, 128]], ">u2" if mode == "I;16B" else "<u2")
    assert shown(Image.frombytes(mode, (2, 2), levels.tobytes()))[:, :, 0].tolist() == [[0, 100], [255, 0]]


@pytest.mark.parametrize("kind", ["PNG", "PPM", "TIFF"])
def test_a_file_of_sixteen_bit_grey(kind):
    Image.fromarray(numpy.full((2, 2), 257 * 100, "uint16")).convert("I" if kind == "PPM" else "I;16").save(
        file := io.BytesIO(), kind
    )
    assert (shown(Image.open(file)) == 100).all()


@pytest.mark.parametrize(
    ("image", "kind", "cause"),
    [
        (numpy.full((2, 2), 0.5), ValueError, "0 to 255"),
        (numpy.full((2, 2), 4000, "int32"), ValueError, "0 to 255"),
        (numpy.full((2, 2), numpy.nan), ValueError, "0 to 255"),
        ("photo.png", TypeError, "Image.open"),
    ],
)
def test_what_is_refused(image, kind, cause):
    with pytest.raises(kind, match=cause):
        add_image(Display().window, 0, 0, image)


def test_a_photo_is_turned_by_its_exif_tag():
    exif = Image.Exif()
    exif[0x0112] = 6
    noise(4, 4).save(file := io.BytesIO(), "PNG", exif=exif)
    assert (shown(Image.open(file)) == numpy.rot90(noise(4, 4), -1)).all()


@pytest.mark.parametrize("has_palette", [False, True])
def test_what_is_transparent_shows_what_lies_beneath(has_palette):
    image = Image.new("RGBA", (4, 3))
    for place in ((1, 0), (2, 1), (3, 0), (3, 1), (1, 2)):
        image.putpixel(place, (*ORANGE, 255))
    if has_palette:
        image.save(file := io.BytesIO(), "GIF")
        image = Image.open(file)
    display = Display("xterm-direct")
    display.window.bkgd(" ", PAGE)
    display.window.addstr("text")
    add_image(display.window, 1, 0, Image.new("RGB", (4, 2), "navy"))
    add_image(display.window, 0, 0, image)
    display.window.bkgd(" ", style("black", "white"))
    shot = display.shot()
    white = rgb("white")
    assert shot[0, 0].char == "t"
    assert [halves(shot[0, x]) for x in (1, 2, 3)] == [(ORANGE, white), (white, ORANGE), (ORANGE, ORANGE)]
    assert halves(shot[1, 1]) == (ORANGE, rgb("navy"))


def test_what_is_half_transparent_is_mixed_with_the_terminals_own_background():
    image = Image.new("RGBA", (1, 2), (0, 0, 0, 128))
    shot = drawn(lambda window: add_image(window, 0, 0, image), term="xterm-direct", theme="light")
    assert shot[0, 0].fg == pytest.approx([level / 2 for level in colorlib.THEMES["light"].background], abs=1)


@pytest.mark.parametrize("term", PALETTES)
@pytest.mark.parametrize("dither", ["diffusion", "ordered", None])
def test_a_colour_that_the_palette_has_does_not_speckle(term, dither):
    colors = xterm_palette(PALETTES[term])[16 * (PALETTES[term] > 16) :]
    image = noise(len(colors), 8)
    for x, color in enumerate(colors):
        image.paste(color, (x, 4, x + 1, 8))
    display = Display(term, (4, len(colors)))
    add_image(display.window, 0, 0, image, dither=dither)
    shot = display.shot()
    assert [xterm_palette(PALETTES[term])[shot[y, x].fg] for y in (2, 3) for x in range(len(colors))] == [*colors] * 2


@pytest.mark.parametrize(("term", "error"), [("xterm-256color", 3), ("xterm-16color", 20), ("xterm", 20)])
@pytest.mark.parametrize("dither", ["diffusion", "ordered"])
@pytest.mark.parametrize("color", [(40, 20, 60), (150, 120, 60), (100, 100, 100)])
def test_dithering_keeps_the_mean(term, error, dither, color):
    pixels = shown(Image.new("RGB", (24, 24), color), term, dither=dither)
    assert pixels.mean((0, 1)) == pytest.approx(color, abs=error * (1 if dither == "diffusion" else 1.5) + 2)
    assert len(set(color)) > 1 or (pixels[:, :, 0] == pixels[:, :, 2]).all()


def test_a_colour_that_the_program_has_changed_is_not_used():
    display = Display()
    display.colors.start_color()
    display.colors.init_color(196, 0, 0, 1000)
    add_image(display.window, 0, 0, Image.new("RGB", (1, 2), "red"))
    assert display.shot()[0, 0].fg_rgb[0] > 200


def test_with_ordered_dithering_only_what_changed_is_sent():
    display = Display(size=(30, 80))
    scene = noise(8, 6).resize((80, 60)).filter(ImageFilter.BLUR)
    for has_sprite in (False, True):
        scene.paste("white", (30, 20, 30 + 10 * has_sprite, 30))
        add_image(display.window, 0, 0, scene, dither="ordered")
        display.window.refresh()
    assert len(display.writes[-1]) < len(display.writes[-2]) / 25


@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize("page", [0, PAGE, style("black", "white")])
def test_without_colour_light_and_dark_show(theme, page):
    image = Image.new("L", (8, 2))
    image.paste(255, (0, 0, 4, 2))

    def draw(window):
        window.bkgd(" ", page)
        add_image(window, 0, 0, image)

    shot = drawn(draw, env={"NO_COLOR": "1"}, theme=theme)
    is_ink = [(shot[0, x].char == "█") != shot[0, x].reverse for x in (0, 7)]
    assert is_ink == [theme == "dark", theme == "light"]


@pytest.mark.posix
@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color", "vt100"])
def test_without_utf8_only_ascii_is_sent(term):
    source = """if True:
        import colorlib
        from PIL import Image
        with colorlib.Screen(size=(4, 8)) as screen:
            colorlib.add_image(screen.stdscr, 0, 0, Image.linear_gradient("L"))
            screen.stdscr.refresh()
    """
    env = {"TERM": term, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    output = subprocess.check_output([sys.executable, "-c", source], env=env)
    assert output.isascii() and (b"#" if term == "vt100" else b"48") in output


def by_style(window, y, x, image):
    for row in range(image.height // 2):
        for column in range(image.width):
            upper, lower = (image.getpixel((column, 2 * row + half)) for half in (0, 1))
            with contextlib.suppress(curses.error):
                window.addstr(y + row, x + column, "▀", style(upper, lower))


def stored_and_restored(window):
    window.putwin(file := io.BytesIO())
    file.seek(0)
    curses.getwin(file).overwrite(window)


def run_at_random(seed, put_image, window):
    rng = random.Random(seed)
    window.scrollok(True)
    pad = curses.newpad(6, 12)
    seen = []

    def take(step, y, x):
        picture = noise(6, 4, step) if rng.random() < 0.6 else Image.new("RGB", (6, 4), ORANGE)
        calls = [
            lambda: put_image(window, y, x, picture),
            lambda: put_image(window, y, x, picture),
            lambda: put_image(window.derwin(3, 8, y, x), 0, 1, picture),
            lambda: (put_image(pad, 1, 2, picture), pad.overlay(window, 0, 0, y, x, y + 2, x + 7)),
            lambda: window.addstr(y, x, "text", style("gold")),
            lambda: window.addstr(y, 19, "⚠️ 日本"),
            lambda: window.addstr(y, x + 1, "\u0301"),
            lambda: window.chgat(y, x, step % 3 * 4 + 1, curses.A_BOLD),
            lambda: window.derwin(3, 6, y, x).box(),
            lambda: window.scroll(step % 3 - 1),
            lambda: restyle(window, y, x, 2, 5, style(bg="navy")),
            lambda: fade(window, 0.4),
            lambda: window.bkgd(" ", PAGE if step % 2 else style("black", "white")),
            lambda: stored_and_restored(window),
            lambda: seen.append(window.inch(y, x) & curses.A_CHARTEXT),
            lambda: seen.append(window.instr(y, 0)),
            window.refresh,
        ]
        rng.choice(calls)()

    for step in range(25):
        take(step, rng.randrange(5), rng.randrange(10))
    window.touchwin()
    window.getch()
    return seen


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 600), marks=pytest.mark.sweep)])
def test_a_picture_is_cells_like_any_other(seeds):
    def outcome(seed, put_image):
        with colorlib.launch(
            lambda window: run_at_random(seed, put_image, window), term="xterm-direct", size=(8, 28)
        ) as app:
            shot = app.screenshot()
            app.press("x")
            cells = [shot[y, x] for y in range(8) for x in range(28)]
            colors = [level for cell in cells for level in (*cell.bg_rgb, *cell.fg_rgb * (cell.char != " "))]
            return (shot.text, app.return_value), colors

    for seed in seeds:
        (text, colors), (wanted_text, wanted_colors) = outcome(seed, add_image), outcome(seed, by_style)
        assert text == wanted_text, seed
        assert numpy.abs(numpy.subtract(colors, wanted_colors)).max() <= 1, seed


def test_inch_gives_a_style_and_another_screen_takes_a_copy():
    source = Display("xterm-direct")
    target = Display("xterm-256color")
    add_image(source.window, 0, 0, Image.new("RGB", (2, 2), (255, 135, 0)))
    source.window.overwrite(target.window)
    assert source.window.inch(0, 0) & curses.A_ATTRIBUTES == style((255, 135, 0), (255, 135, 0))
    assert (target.shot()[0, 0].char, target.shot()[0, 0].bg) == ("▀", 208)


@pytest.mark.parametrize("term", ["xterm-direct", "xterm-256color"])
def test_memory_is_flat(term):
    screen = colorlib.Screen(term, type("Sink", (), {"write": lambda self, data: None})(), (10, 40))

    def peak_of(frames):
        tracemalloc.reset_peak()
        for frame in frames:
            add_image(screen.stdscr, 0, 0, noise(4, 2, frame).resize((40, 20)), dither="ordered")
            screen.stdscr.refresh()
        return tracemalloc.get_traced_memory()[1]

    tracemalloc.start()
    try:
        assert peak_of(range(100)) * 1.3 > peak_of(range(100, 250))
    finally:
        tracemalloc.stop()


def test_a_text_program_loads_none_of_it_and_a_missing_pillow_is_named():
    source = """if True:
        import io, sys, colorlib
        window = colorlib.Screen("xterm-256color", io.BytesIO(), (4, 8)).stdscr
        window.addstr("▀", colorlib.style("red", "blue"))
        colorlib.fade(window)
        window.refresh()
        assert [name for name in sys.modules if "PIL" in name or "pixels" in name or "dither" in name] == []
        sys.modules["PIL"] = None
        colorlib.add_image(window, 0, 0, None)
    """
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True)
    assert done.stderr.endswith("ImportError: add_image() needs Pillow: pip install 'curses-colorlib[png]'\n")


def test_a_photo_is_converted_from_its_profile():
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    red_and_green_swapped = srgb.replace(b"rXYZ", b"????").replace(b"gXYZ", b"rXYZ").replace(b"????", b"gXYZ")
    for profile, expected in ((red_and_green_swapped, (0, 255, 0)), (srgb, (255, 0, 0)), (b"junk", (255, 0, 0))):
        photo = Image.new("RGB", (2, 2), "red")
        photo.info["icc_profile"] = profile
        assert abs(shown(photo)[0, 0] - expected).max() <= 2
