"""The program that the headless benchmark drives."""

import curses


def main(window):
    curses.use_default_colors()
    curses.init_pair(1, curses.COLOR_BLACK, curses.COLOR_CYAN)
    window.box()
    selected = 0
    while True:
        for number in range(15):
            window.addstr(2 + number, 4, f" entry {number:2} ", curses.color_pair(number == selected))
        window.addstr(20, 4, f"selected {selected}.")
        if window.getch() == curses.KEY_DOWN:
            selected += 1


if __name__ == "__main__":
    curses.wrapper(main)
