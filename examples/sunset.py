"""One picture in exact colours, which colorlib fits to whatever terminal it meets. It needs Pillow."""

from PIL import Image, ImageDraw

import colorlib
from colorlib import curses

SKY = ["#1b1f5e", "#8e3b8a", "#ff7b54", "#ffd56b"]
SEA = ["#e0704f", "#5a2f78", "#10153f"]


def sunset():
    column = Image.new("RGB", (1, 400))
    column.putdata(colorlib.gradient(SKY, 280) + colorlib.gradient(SEA, 120))
    picture = column.resize((400, 400))
    ImageDraw.Draw(picture).pieslice((120, 200, 280, 360), 180, 360, fill="lightyellow")
    return picture


def main(window):
    rows, _ = colorlib.add_image(window, 0, 0, sunset(), window.getmaxyx()[0] - 1)
    colorlib.add_text(window, rows, 0, colorlib.Text((curses.termname().decode(), colorlib.style("orange", bold=True))))
    window.getch()


if __name__ == "__main__":
    curses.wrapper(main)
