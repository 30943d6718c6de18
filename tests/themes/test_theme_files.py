"""Themes: their files, and what they change and leave alone."""

import json
import plistlib

import pytest
from PIL import Image

import colorlib
from colorlib import THEMES, Theme, curses

NORD = THEMES["nord"]
NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"]
DEFAULTS = {"foreground": NORD.foreground, "background": NORD.background}


def ghostty():
    lines = ["# mine", "font-family = Iosevka", "background = red", "palette = 200=#123456"]
    lines += [f"palette = {index:#x}={color.hex[1:]}" for index, color in enumerate(NORD.palette)]
    return "\n".join(lines + [f'{name} = "{color.hex}"' for name, color in DEFAULTS.items()])


def kitty():
    lines = ["map ctrl+c copy", "background_opacity 0.9", "#color1 red", "color16 #000"]
    lines += [f"color{index}\t{color.hex.upper()}  # note" for index, color in enumerate(NORD.palette)]
    return "\n".join(lines + [name + " rgb:{:02x}/{:02x}/{:02x}".format(*color) for name, color in DEFAULTS.items()])


def alacritty():
    lines = [
        "[font]",
        "size = 11",
        "[colors.primary]",
        *(f"{name} = '{color.hex}'" for name, color in DEFAULTS.items()),
    ]
    for group, colors in (("normal", NORD.palette[:8]), ("bright", NORD.palette[8:])):
        lines += [
            f"[colors.{group}] # note",
            *(f'{name} = "0x{color.hex[1:]}"' for name, color in zip(NAMES, colors, strict=True)),
        ]
    return "\n".join(lines)


def windows_terminal():
    names = [name.replace("magenta", "purple") for name in NAMES]
    names += ["bright" + name.title() for name in names]
    scheme = {name: color.hex for name, color in [*zip(names, NORD.palette, strict=True), *DEFAULTS.items()]}
    return f'// mine\n{{"$schema": "https://a/b", /* note */\n"schemes": [{json.dumps(scheme)},],}}'


def iterm(fmt=plistlib.FMT_XML):
    colors = {f"Ansi {index}": color for index, color in enumerate(NORD.palette)}
    colors |= {name.title(): color for name, color in DEFAULTS.items()}
    channels = ["Red Component", "Green Component", "Blue Component"]
    record = {
        f"{name} Color": {key: level / 255 for key, level in zip(channels, color, strict=True)}
        for name, color in colors.items()
    }
    return plistlib.dumps(record, fmt=fmt)


@pytest.mark.parametrize("write", [ghostty, kitty, alacritty, windows_terminal, lambda: iterm().decode()])
@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_each_format_however_it_is_saved(tmp_path, write, encoding, ending):
    (path := tmp_path / "mine").write_bytes(write().replace("\n", ending).encode(encoding))
    assert (Theme.load(path), Theme.load(str(path)).name) == (NORD, "mine")


def test_a_binary_property_list(tmp_path):
    (path := tmp_path / "a.itermcolors").write_bytes(iterm(plistlib.FMT_BINARY))
    assert Theme.load(path) == NORD


def test_what_a_file_leaves_out_is_xterms(tmp_path):
    (path := tmp_path / "a.conf").write_text("color1 #f80\nbackground Dark Red")
    xterm = THEMES["dark"]
    assert Theme.load(path) == Theme(xterm.foreground, "#8b0000", [xterm.palette[0], "#ff8800", *xterm.palette[2:]])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\ncolor1 #12345", "line 2: '#12345' is no colour"),
        ("[colors.normal]\nred = 5", r"colors\.normal\.red"),
        ('{"brightRed": "no"}', "brightRed"),
        ('{"schemes": [{"name": "a"}, {"name": "b"}]}', "several schemes"),
        ("font_size 11", "no colours"),
        ("<plist><dict>", "no property list"),
        ("#" * (2**20 + 1), "1 MiB"),
    ],
    ids=range(7),
)
def test_a_bad_file_says_why(tmp_path, content, message):
    (path := tmp_path / "theme").write_text(content)
    with pytest.raises(ValueError, match=message):
        Theme.load(path)


def test_an_unknown_name_gives_the_nearest():
    with pytest.raises(ValueError, match="did you mean gruvbox-dark or gruvbox-light"):
        Theme.load("gruvbox")


def white_on_blue(window):
    curses.init_pair(1, curses.COLOR_WHITE, curses.COLOR_BLUE)
    window.addstr(0, 0, "Menu", curses.color_pair(1))
    window.addstr(1, 0, "Help", curses.color_pair(1))
    window.getch()


def test_a_theme_changes_pictures_and_no_cell(launch):
    usual, themed = (launch(white_on_blue, theme=name).screenshot() for name in ("dark", "nord"))
    assert (themed, themed[0, 0], themed.export("screen")) == (usual, usual[0, 0], usual.export("screen"))
    assert NORD.palette[4].hex in themed.region(0, 0, 1, 4).export("svg")
    assert themed.export("html", theme="dark") == usual.export("html")


def test_a_pair_that_fails_on_several_themes_is_one_line(launch):
    found = launch(white_on_blue).screenshot().low_contrast(2, themes=THEMES)
    assert "gruvbox-dark" in {each.theme for each in found}
    assert len(found) > 4 and str(found).count("\n") == 0 and str(found).endswith("more themes; 1 more like it")


@pytest.mark.parametrize("theme", THEMES)
def test_adaptive_mode_leaves_no_finding(launch, theme):
    app = launch(white_on_blue, theme=theme, adapt=True, min_contrast=4.5)
    assert app.screenshot().low_contrast(themes=[theme]) == []


@pytest.mark.posix
@pytest.mark.parametrize("extension", ["png", "gif"])
def test_a_framed_picture_has_a_margin_and_follows_the_size_of_its_font(launch, tmp_path, extension):
    app = launch(white_on_blue, size=(2, 20), theme="nord")
    save = app.save_recording if extension == "gif" else app.screenshot().save
    sizes = []
    for font_size in (15, 30):
        save(path := tmp_path / f"a.{extension}", frame="Title", font="DejaVu Serif", font_size=font_size)
        image = Image.open(path).convert("RGBA")
        assert image.getpixel((1, 1))[3] == 0
        assert image.getpixel((image.width // 2, image.height * 85 // 100)) == (*NORD.background, 255)
        sizes.append(image.width)
    assert sizes[1] == 2 * sizes[0]
    with pytest.raises(ValueError, match="no font of the family"):
        save(path, font="No Such Font")


@pytest.mark.parametrize("kind", ["svg", "html"])
def test_a_title_and_a_font_stay_text(kind):
    page = colorlib.Screenshot.from_ansi("x").export(kind, frame="a <b>", font='Fira"><i>')
    assert "a &lt;b&gt;" in page and "'Firai'" in page
