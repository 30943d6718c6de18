"""`parse_style` reads the words of other tools' settings."""

import pytest
import rich.color
from pygments.styles import get_all_styles, get_style_by_name

from colorlib import curses, parse_style, style


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("", style()),
        ("bold red on #202020", style(1, "#202020", bold=True)),
        ("Bright_Red ON Bright Blue", style(9, 12)),
        ("208 on default", style(208, -1)),
        ("on dark orange", style(bg="darkorange")),
        ("b i not bold color(9) on RGB(1, 2, 3)", style(9, (1, 2, 3), italic=True)),
        ("uu link https://example.com/A,b", style(underline="double", link="https://example.com/A,b")),
        ("italic fg:ansiblue bg:#036 nobold", style(4, "#003366", italic=True)),
        ("ansigray bg:ansiwhite", style(7, 15)),
        ("noinherit bg: border:#ff0000 #ansired", style(1)),
        ("bold yellow green no-ul", style(3, 2, bold=True)),
        ("normal brightblack ul", style(bg=8, underline=True)),
        (
            "fg=colour208,bg=terminal,italics,curly-underscore,us=red",
            style(208, -1, italic=True, underline="curly", underline_color=1),
        ),
        ("fg=red,bg=default", style(1)),
        ("fg=red,bold,none,italics", style(1, italic=True)),
        ("fg=red,bold,default,bg=blue", style(bg=4)),
        ("fg=91,bg=colour91", style(9, 91)),
        ("91", style(91)),
        ("-1 red", style(bg=1)),
        ("bold" + " " * 200_000 + "red", style(1, bold=True)),
        ("light sky blue hidden", style("lightskyblue") | curses.A_INVIS),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_users_string(text, wanted):
    assert parse_style(text) == wanted


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("bolt red", "'bolt'.*'bold'"),
        ("on ornage", "colour 'ornage'.*'orange'"),
        ("256", "0 to 255"),
        ("#12", "#rrggbb"),
        ("rgb(1, 2, 300)", "0 to 255"),
        ("red on", "nothing follows 'on'"),
        ("red blue green", "third colour"),
    ],
)
def test_a_bad_word_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        parse_style(text)


def test_every_colour_of_rich_and_every_style_of_pygments_is_read():
    for name, number in rich.color.ANSI_COLOR_NAMES.items():
        assert parse_style(name).fg == number if "_" in name else parse_style(name).fg != "inherit", name
    for name in get_all_styles():
        for text in get_style_by_name(name).styles.values():
            assert (parse_style(text) & curses.A_BOLD != 0) == ("bold" in text.split()), text
