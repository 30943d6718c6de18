"""Draw the manual's pictures: `make pictures`."""

import re
import runpy
from datetime import datetime
from pathlib import Path

import colorlib
from colorlib import curses
from colorlib.driving.watched import DEPTHS

DOCS = Path(__file__).parent
ROWS, COLS = 13, 24
THEME = "catppuccin-mocha"
SHOWN_THEMES = ("dark", "gruvbox-dark", "solarized-light", "dracula", "macos-terminal", "nord")


def picture(title, theme=THEME, **options):
    with colorlib.launch(theme=theme, **options) as app:
        return app.screenshot().export("svg", frame=title)


def side_by_side(pictures, across):
    width, height = map(int, re.search(r'viewBox="0 0 (\d+) (\d+)"', pictures[0]).groups())
    down = len(pictures) // across
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{across * width}" height="{down * height}">']
    for place, svg in enumerate(pictures):
        parts.append(f'<g transform="translate({place % across * width} {place // across * height})">{svg}</g>')
    return "\n".join([*parts, "</svg>\n"])


def menu(window):
    curses.use_default_colors()
    curses.init_pair(1, curses.COLOR_WHITE, curses.COLOR_BLUE)
    window.addstr(0, 0, " White on blue".ljust(24), curses.color_pair(1))
    for color, name in enumerate(("red", "green", "yellow", "blue", "magenta", "cyan"), 1):
        curses.init_pair(1 + color, color, -1)
        window.addstr(1 + (color + 1) // 2, 1 + (color + 1) % 2 * 11, name, curses.color_pair(1 + color))
    window.getch()


def each_vision():
    log = "\n".join(f" \x1b[{color}m●\x1b[m {name}" for color, name in ((32, "web"), (33, "queue"), (31, "mail")))
    shot = colorlib.Screenshot.from_ansi(log, size=(3, 18))
    visions = (None, "protanopia", "deuteranopia", "tritanopia")
    return side_by_side([shot.export("svg", frame=vision or "most readers", vision=vision) for vision in visions], 4)


def the_readmes_program():
    source = re.search(r"# services.py\n(.*?)```", (DOCS.parent / "README.md").read_text("utf-8"), re.DOTALL)[1]
    names = {"__name__": "services"}
    exec(source, names)
    with colorlib.launch(names["main"], term="xterm-direct", size=(6, 31), theme=THEME) as app:
        app.press("down")
        return app.screenshot().export("svg", frame="services.py")


def record_the_example():
    todo = runpy.run_path(str(DOCS.parent / "examples/todo/todo.py"))
    with colorlib.launch(todo["main"], size=(9, 40), theme=THEME, start_time=datetime(2030, 1, 1, 9, 41)) as app:
        app.press("space", "down", "space", "a")
        app.type("Sleep", pace=0.15)
        app.press("enter", "down")
        app.save_recording(DOCS / "todo.svg", frame="examples/todo", show_keys=True)


def the_viewer():
    viewer = DOCS.parent / "examples/viewer/viewer.py"
    pictures = []
    for theme, keys in ((THEME, []), ("light", ["?"])):
        with colorlib.launch(viewer, [viewer], term="xterm-direct", size=(16, 60), theme=theme) as app:
            app.press(*["down"] * 77, *keys)
            pictures.append(app.screenshot().export("svg", frame="examples/viewer"))
    return side_by_side(pictures, 2)


def main():
    record_the_example()
    sunset = DOCS.parent / "examples/sunset.py"
    depths = [picture(term, "dark", program=sunset, term=term, size=(ROWS, COLS)) for term in DEPTHS]
    themes = [picture(theme, theme, program=menu, size=(5, 24)) for theme in SHOWN_THEMES]
    pictures = {
        "services": the_readmes_program(),
        "viewer": the_viewer(),
        "visions": each_vision(),
        "depths": side_by_side(depths, len(DEPTHS)),
        "themes": side_by_side(themes, 3),
    }
    for name, svg in pictures.items():
        (DOCS / f"{name}.svg").write_text(svg, encoding="utf-8")


if __name__ == "__main__":
    main()
