"""The values of the built-in themes: the foreground, the background, and then the sixteen colours."""

from colorlib.color.rgb import RGB

_XTERM = """000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5
            7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff"""
_SOLARIZED = """073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5
                002b36 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3"""

VALUES = {
    "dark": "e5e5e5 000000 " + _XTERM,
    "light": "000000 ffffff " + _XTERM,
    # Apple's profile Basic, as Mark Badolato's iTerm2-Color-Schemes records it. Apple publishes no values.
    "macos-terminal": """000000 ffffff
        000000 990000 00a600 999900 0000b2 b200b2 00a6b2 bfbfbf
        666666 e50000 00d900 e5e500 0000ff e500e5 00e5e5 e5e5e5""",
    # Microsoft's scheme Campbell.
    "windows-terminal": """cccccc 0c0c0c
        0c0c0c c50f1f 13a10e c19c00 0037da 881798 3a96dd cccccc
        767676 e74856 16c60c f9f1a5 3b78ff b4009e 61d6d6 f2f2f2""",
    # GNOME Terminal 3.38's palette GNOME, in its scheme GNOME dark.
    "gnome-terminal": """d0cfcc 171421
        171421 c01c28 26a269 a2734c 12488b a347ba 2aa1b3 d0cfcc
        5e5c64 f66151 33d17a e9ad0c 2a7bde c061cb 33c7de ffffff""",
    # The dark defaults of Microsoft's terminalColorRegistry.ts.
    "vscode": """cccccc 1e1e1e
        000000 cd3131 0dbc79 e5e510 2472c8 bc3fbc 11a8cd e5e5e5
        666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db e5e5e5""",
    # The kernel's drivers/tty/vt/vt.c.
    "linux-console": """aaaaaa 000000
        000000 aa0000 00aa00 aa5500 0000aa aa00aa 00aaaa aaaaaa
        555555 ff5555 55ff55 ffff55 5555ff ff55ff 55ffff ffffff""",
    # Ethan Schoonover's table of values.
    "solarized-dark": "839496 002b36 " + _SOLARIZED,
    "solarized-light": "657b83 fdf6e3 " + _SOLARIZED,
    # Pavel Pertsev's gruvbox.
    "gruvbox-dark": """ebdbb2 282828
        282828 cc241d 98971a d79921 458588 b16286 689d6a a89984
        928374 fb4934 b8bb26 fabd2f 83a598 d3869b 8ec07c ebdbb2""",
    "gruvbox-light": """3c3836 fbf1c7
        fbf1c7 cc241d 98971a d79921 458588 b16286 689d6a 7c6f64
        928374 9d0006 79740e b57614 076678 8f3f71 427b58 3c3836""",
    # The Catppuccin organisation's port for kitty.
    "catppuccin-mocha": """cdd6f4 1e1e2e
        45475a f38ba8 a6e3a1 f9e2af 89b4fa f5c2e7 94e2d5 bac2de
        585b70 f38ba8 a6e3a1 f9e2af 89b4fa f5c2e7 94e2d5 a6adc8""",
    "catppuccin-latte": """4c4f69 eff1f5
        5c5f77 d20f39 40a02b df8e1d 1e66f5 ea76cb 179299 acb0be
        6c6f85 d20f39 40a02b df8e1d 1e66f5 ea76cb 179299 bcc0cc""",
    # Zeno Rocha's Dracula.
    "dracula": """f8f8f2 282a36
        21222c ff5555 50fa7b f1fa8c bd93f9 ff79c6 8be9fd f8f8f2
        6272a4 ff6e6e 69ff94 ffffa5 d6acff ff92df a4ffff ffffff""",
    # Sven Greb's Nord, in its port for Xresources.
    "nord": """d8dee9 2e3440
        3b4252 bf616a a3be8c ebcb8b 81a1c1 b48ead 88c0d0 e5e9f0
        4c566a bf616a a3be8c ebcb8b 81a1c1 b48ead 8fbcbb eceff4""",
    # Folke Lemaitre's Tokyo Night, in its port for kitty.
    "tokyo-night": """c0caf5 1a1b26
        15161e f7768e 9ece6a e0af68 7aa2f7 bb9af7 7dcfff a9b1d6
        414868 ff899d 9fe044 faba4a 8db0ff c7a9ff a4daff c0caf5""",
}

#: By the defaults of these terminals. `dark` and `light` have xterm's colours, but stand for any terminal.
BOLD_IS_BRIGHT = ("windows-terminal", "vscode", "linux-console")
#: What each terminal has for the colours that its settings leave out.
DEFAULTS = {
    "xterm": VALUES["light"],
    "st": VALUES["dark"],
    "Windows Terminal": VALUES["windows-terminal"],
    # alacritty/src/config/color.rs
    "Alacritty": """d8d8d8 181818
        181818 ac4242 90a959 f4bf75 6a9fb5 aa759f 75b5aa d8d8d8
        6b6b6b c55555 aac474 feca88 82b8c8 c28cb8 93d3c3 f8f8f8""",
    # The foot.ini of foot 1.28.
    "foot": """ffffff 242424
        242424 f62b5a 47b413 e3c401 24acd4 f2affd 13c299 e6e6e6
        616161 ff4d51 35d450 e9e836 5dc5f8 feabf2 24dfc4 ffffff""",
    # src/config/Config.zig and src/terminal/color.zig
    "Ghostty": """ffffff 282c34
        1d1f21 cc6666 b5bd68 f0c674 81a2be b294bb 8abeb7 c5c8c6
        666666 d54e53 b9ca4a e7c547 7aa6da c397d8 70c0b1 eaeaea""",
    # iTermProfilePreferences.m, converted from generic RGB.
    "iTerm2": """c7c7c7 000000
        000000 c91b00 00c200 c7c400 0225c7 c930c7 00c5c7 c7c7c7
        686868 ff6e67 5ffa67 fffc67 6871ff 0225c7 60fdff ffffff""",
    # kitty's options.
    "kitty": """dddddd 000000
        000000 cc0403 19cb00 cecb00 0d73cc cb1ed1 0dcdcd dddddd
        767676 f2201f 23fd00 fffd00 1a8fff fd28ff 14ffff ffffff""",
    # ColorScheme.cpp
    "Konsole": """000000 ffffff
        000000 b21818 18b218 b26818 1818b2 b218b2 18b2b2 b2b2b2
        686868 ff5454 54ff54 ffff54 5454ff ff54ff 54ffff ffffff""",
    # rxvt-unicode 9.30.
    "rxvt": """000000 ffffff
        000000 cd0000 00cd00 cdcd00 0000cd cd00cd 00cdcd e5e5e5
        4d4d4d ff0000 00ff00 ffff00 0000ff ff00ff 00ffff ffffff""",
    # term/src/color.rs
    "WezTerm": """b2b2b2 000000
        000000 cc5555 55cc55 cdcd55 5455cb cc55cc 7acaca cccccc
        555555 ff5555 55ff55 ffff55 5555ff ff55ff 55ffff ffffff""",
}


def colors(values: str) -> dict[str | int, RGB]:
    """By "foreground", "background" and each index."""
    keys = "foreground", "background", *range(16)
    return {key: RGB(bytes.fromhex(digits)) for key, digits in zip(keys, values.split(), strict=True)}
