"""A new 200x100 picture on a 200x50 screen, with its refresh, over a loop that formats each cell with blessed."""

import io
import subprocess
import tempfile
import time

import blessed
from harness import scaled
from PIL import Image, ImageChops, ImageFilter, ImageStat
from rich.console import Console
from rich_pixels import Pixels

import colorlib
from colorlib.color.rgb import xterm_palette

WIDTH, HEIGHT = 200, 100
PAGE = colorlib.style("#f8f8f2", "#282a36")


class Sink:
    def write(self, data):
        pass


def frame(number):
    """Smooth colours with fine detail, as in a photo. No two frames have a row in common."""
    shift = number / 50
    detail = Image.effect_mandelbrot((WIDTH, HEIGHT), (-2 + shift, -1, 1 + shift, 1), 60)
    across = Image.linear_gradient("L").rotate(90 + number).resize((WIDTH, HEIGHT))
    glow = ImageChops.offset(Image.radial_gradient("L").resize((WIDTH, HEIGHT)), 3 * number, 0)
    grain = Image.effect_noise((WIDTH, HEIGHT), 6).convert("RGB")
    return ImageChops.add(Image.merge("RGB", (across, glow, ImageChops.invert(detail))), grain, offset=-128)


def with_blessed():
    terminal = blessed.Terminal("xterm-256color", io.StringIO(), force_styling=True)
    terminal.number_of_colors = 1 << 24

    def show(image):
        pixels = image.load()
        parts = []
        for y in range(0, HEIGHT, 2):
            parts.append(terminal.move_yx(y // 2, 0))
            for x in range(WIDTH):
                parts.append(terminal.color_rgb(*pixels[x, y]) + terminal.on_color_rgb(*pixels[x, y + 1]) + "▀")
        Sink().write("".join(parts).encode())

    return show


def with_colorlib(term, has_dialog=False, fades=False, dither="diffusion"):
    screen = colorlib.Screen(term, Sink(), (HEIGHT // 2, WIDTH))
    screen.stdscr.bkgd(" ", PAGE)
    dialog = screen.newwin(10, 40, 20, 80)
    dialog.bkgd(" ", PAGE)
    dialog.box()

    def show(image):
        colorlib.add_image(screen.stdscr, 0, 0, image, dither=dither)
        if fades:
            colorlib.fade(screen.stdscr)
        screen.stdscr.noutrefresh()
        if has_dialog:
            dialog.touchwin()
            dialog.noutrefresh()
        screen.doupdate()

    return show


def with_rich_pixels(image):
    Console(file=io.StringIO(), force_terminal=True, color_system="truecolor", width=WIDTH).print(
        Pixels.from_image(image)
    )


def with_chafa(image):
    """As a program would use it: a process for each frame."""
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        image.save(file, compress_level=0)
        file.flush()
        words = ["chafa", "-f", "symbols", "--symbols", "vhalf", "-c", "full", "-s", f"{WIDTH}x{HEIGHT // 2}"]
        subprocess.run([*words, file.name], check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)


def median_seconds(show, frames):
    times = []
    for image in frames:
        start = time.perf_counter()
        show(image)
        times.append(time.perf_counter() - start)
    return sorted(times)[len(times) // 2]


def blurred_error(image, shown):
    blurred = [each.filter(ImageFilter.GaussianBlur(1)) for each in (image, shown)]
    return sum(ImageStat.Stat(ImageChops.difference(*blurred)).rms)


def dithering_over_pillows(image):
    def main(window):
        colorlib.add_image(window, 0, 0, image)
        window.getch()

    with colorlib.launch(main, size=(HEIGHT // 2, WIDTH)) as app:
        shot = app.screenshot()
    ours = Image.new("RGB", image.size)
    ours.putdata(
        [getattr(shot[y // 2, x], "bg_rgb" if y % 2 else "fg_rgb") for y in range(HEIGHT) for x in range(WIDTH)]
    )
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"".join(map(bytes, xterm_palette()[16:])))
    return blurred_error(image, ours) / blurred_error(image, image.quantize(palette=palette).convert("RGB"))


def main():
    frames = [frame(number) for number in range(scaled(21))]
    ways = {
        "24-bit": with_colorlib("xterm-direct"),
        "24-bit, under a dialog": with_colorlib("xterm-direct", has_dialog=True),
        "24-bit, with fade": with_colorlib("xterm-direct", fades=True),
        "256 colours, by diffusion": with_colorlib("xterm-256color"),
        "256 colours, ordered": with_colorlib("xterm-256color", dither="ordered"),
        "16 colours": with_colorlib("xterm-16color"),
        "rich-pixels": with_rich_pixels,
        "chafa": with_chafa,
    }
    loop = median_seconds(with_blessed(), frames)
    print(f"a loop with blessed: {loop * 1e3:.1f} ms")
    for name, show in ways.items():
        seconds = median_seconds(show, frames)
        print(f"{name:26} {seconds * 1e3:6.1f} ms, {seconds / loop:5.2f} of the loop")
    print(f"the error after a blur at 256 colours: {dithering_over_pillows(frames[0]):.2f} of Pillow's")


if __name__ == "__main__":
    main()
