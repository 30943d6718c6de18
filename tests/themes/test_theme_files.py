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
        f"{name} Color": {
            "Color Space": "sRGB",
            **{key: level / 255 for key, level in zip(channels, color, strict=True)},
        }
        for name, color in colors.items()
    }
    return plistlib.dumps(record, fmt=fmt)


def foot():
    lines = ["font=mono", "[colors-light]", "background=ffffff", "[colors-dark]", "alpha=0.9"]
    lines += [f"{name}={color.hex[1:]}" for name, color in DEFAULTS.items()]
    names = [f"{group}{index}" for group in ("regular", "bright") for index in range(8)]
    return "\n".join(
        lines + [f"{name} = {color.hex[1:]}  # note" for name, color in zip(names, NORD.palette, strict=True)]
    )


def wezterm():
    colors = [color.hex for color in NORD.palette]
    lines = ["[colors]", f"ansi = {colors[:8]}", f"brights = {colors[8:]}"]
    return "\n".join(lines + ['{} = "rgb({}, {}, {})"'.format(name, *color) for name, color in DEFAULTS.items()])


def konsole():
    names = [f"Color{index}{kind}" for kind in ("", "Intense") for index in range(8)]
    colors = [*zip(names, NORD.palette, strict=True), *((name.title(), color) for name, color in DEFAULTS.items())]
    return "\n".join("[{}]\nColor={},{},{}\n".format(name, *color) for name, color in colors)


def xresources():
    lines = ["! mine /* no comment", f"#define paper {NORD.background.hex}", "*background: red", "rofi.foreground: red"]
    lines += ["URxvt*background: [90]paper", f"*.foreground:\t{NORD.foreground.hex}", "XTerm*menu*background: red"]
    lines += [f"*color{index}: {color.hex}" for index, color in enumerate(NORD.palette)]
    return "\n".join([*lines, "#ifdef LIGHT", "*color0: white", "#endif", "/* *color1: white */"])


@pytest.mark.parametrize(
    "write", [foot, wezterm, konsole, xresources, ghostty, kitty, alacritty, windows_terminal, lambda: iterm().decode()]
)
@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_each_format_however_it_is_saved(tmp_path, write, encoding, ending):
    (path := tmp_path / "mine").write_bytes(write().replace("\n", ending).encode(encoding))
    assert (Theme.load(path), Theme.load(str(path)).name) == (NORD, "mine")


def test_a_binary_property_list(tmp_path):
    (path := tmp_path / "a.itermcolors").write_bytes(iterm(plistlib.FMT_BINARY))
    assert Theme.load(path) == NORD


@pytest.mark.parametrize(
    ("content", "background", "blue"),
    [
        ("color1 #f80", "#000000", "#0d73cc"),
        ("palette = 1=#ff8800", "#282c34", "#81a2be"),
        ("[colors.normal]\nred = '#ff8800'", "#181818", "#6a9fb5"),
        ("[colors]\nregular1=ff8800", "#242424", "#24acd4"),
        ("[Color1]\nColor=255,136,0\n[Color0]\nColor=0,0,0", "#ffffff", "#1818b2"),
        ("*color1: #ff8800", "#ffffff", "#0000ee"),
        ("URxvt.color1: #ff8800", "#ffffff", "#0000cd"),
        ('{"red": "#ff8800"}', "#0c0c0c", "#0037da"),
    ],
)
def test_what_a_file_leaves_out_is_its_terminals_own(tmp_path, content, background, blue):
    (path := tmp_path / "mine").write_text(content)
    theme = Theme.load(path)
    assert (theme.palette[1].hex, theme.background.hex, theme.palette[4].hex) == ("#ff8800", background, blue)


@pytest.mark.parametrize(
    "files",
    [
        {"config": "theme = light:day,dark:night", "day": "background = #ffffff", "night": "background = #000000"},
        {"kitty.conf": "background red", "dark-theme.auto.conf": "", "light-theme.auto.conf": "background #fff"},
        {"foot.ini": "[colors-dark]\nbackground=000000\n[colors-light]\nbackground=ffffff"},
        {
            "settings.json": '{"profiles": [{"colorScheme": {"light": "Day"}}], "schemes": [{"name": "Day", "background": "#fff"}]}'
        },
    ],
)
def test_a_check_covers_both_themes_of_a_pair(tmp_path, files):
    for name, content in files.items():
        (tmp_path / name).write_text(content or "background #000")
    path = tmp_path / next(iter(files))
    assert max(Theme.load(path).background) < 16
    findings = colorlib.Screenshot.from_ansi("\x1b[38;5;226mwarning").low_contrast(themes=[path])
    assert "#ffffff" in {each.bg.hex for each in findings}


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
        ("local wezterm = require 'wezterm'\ncolors = {}", "it is Lua"),
        ("colors:\n  primary:\n    background: '#000000'", "it is YAML"),
        ("[Configuration]\nColorPalette=#000;#fff", "none with the colours of Alacritty"),
        ("theme = Harbour Mist\nbackground = #ffffff", "cannot find 'Harbour Mist'"),
        ("theme = Catppuccin Latte", "cannot find 'Catppuccin Latte'"),
        ("include dark.conf\nbackground #ffffff", "cannot find 'dark.conf'"),
        ("include theme", "circle"),
        ('{"profiles": {"defaults": {"colorScheme": "Vintage"}}}', "cannot find 'Vintage'"),
        ('{"a": "' + '\\"' * 200_000, "no valid JSON"),
    ],
    ids=range(16),
)
def test_a_bad_file_says_why(tmp_path, content, message):
    (path := tmp_path / "theme").write_text(content)
    with pytest.raises(ValueError, match=message):
        Theme.load(path)


@pytest.mark.parametrize(
    ("write", "name", "settings"),
    [
        (ghostty, "themes/Mine", "background = #ffffff\ntheme = light:Other,dark:Mine\nconfig-file = ?absent"),
        (kitty, "mine.conf", "include ~/.config/kitty/mine.conf\nbackground #ffffff brighter"),
        (kitty, "stray.conf", "[blur]\ninclude stray.conf\nbackground #ffffff"),
        (kitty, "parts/a.conf", "globinclude parts/*.conf\nbackground #ffffff"),
        (alacritty, "mine.toml", "general.import = ['mine.toml']\ncolors.primary.background = '#ffffff'"),
        (foot, "usual/foot/mine", "include=mine\n[colors]\nbackground=ffffff"),
        (xresources, "mine", '#include "mine"\nURxvt.background: #ffffff'),
        (windows_terminal, "Nord.json", '{"profiles": [{"colorScheme": {"dark": "Nord"}, "background": "#fff"}]}'),
    ],
)
def test_settings_name_a_theme_and_change_one_colour(tmp_path, monkeypatch, write, name, settings):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "usual"))
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text(write())
    (path := tmp_path / "config").write_text(settings)
    assert Theme.load(path) == Theme(NORD.foreground, "#ffffff", NORD.palette)


def test_a_chain_of_files_is_bounded(tmp_path):
    for number in range(12):
        (tmp_path / str(number)).write_text(f"include {number + 1}")
    with pytest.raises(ValueError, match="more than 10 deep"):
        Theme.load(tmp_path / "0")


@pytest.mark.parametrize(
    ("content", "is_bright"),
    [
        *((write(), False) for write in (ghostty, kitty, alacritty, foot)),
        *((write(), True) for write in (windows_terminal, wezterm, konsole, xresources)),
        (ghostty() + "\nbold-color = bright", True),
        (ghostty() + "\nbold-color = #ffcc00", True),
        ("draw_bold_text_with_bright_colors = true\n" + alacritty(), True),
        ("bold-text-in-bright=palette-based\n" + foot(), True),
        (xresources() + "\n*boldColors: false", False),
        ('{"profiles": {"defaults": {"intenseTextStyle": "bold"}}}', False),
    ],
    ids=range(14),
)
def test_a_file_says_whether_bold_is_bright(tmp_path, content, is_bright):
    (path := tmp_path / "theme").write_text(content)
    assert Theme.load(path).bold_is_bright is is_bright


def test_iterm2s_generic_rgb_and_its_separate_colours(tmp_path):
    def grey(share):
        return {f"{channel} Component": share for channel in ("Red", "Green", "Blue")}

    record = {"Background Color": grey(1), "Background Color (Dark)": grey(0.5)}
    (path := tmp_path / "a.itermcolors").write_bytes(plistlib.dumps(record))
    assert Theme.load(path).background.hex == "#ffffff"
    path.write_bytes(plistlib.dumps(record | {"Use Separate Colors for Light and Dark Mode": True}))
    assert Theme.load(path).background.hex == "#929292"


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
