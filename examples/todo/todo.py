"""A to-do list in plain curses. It knows nothing of colorlib."""

import contextlib
import curses
import time

TASKS = ["Water the plants", "Answer Zoë's letter", "Buy 緑茶"]


def draw(window, tasks, done, selected):
    window.erase()
    window.box()
    window.addstr(0, 2, " To do ", curses.A_BOLD)
    window.addstr(0, window.getmaxyx()[1] - 9, time.strftime(" %H:%M "))
    for number, task in enumerate(tasks):
        look = curses.color_pair(1) if curses.has_colors() else curses.A_REVERSE
        window.addstr(2 + number, 2, f" [{'x' if number in done else ' '}] {task} ", look if number == selected else 0)
    window.addstr(window.getmaxyx()[0] - 2, 3, f"{len(done)} of {len(tasks)} done")


def ask(window, prompt):
    window.addstr(window.getmaxyx()[0] - 2, 3, prompt.ljust(20))
    curses.echo()
    answer = window.getstr(window.getmaxyx()[0] - 2, 3 + len(prompt), 25).decode()
    curses.noecho()
    return answer


def main(window):
    """Returns the tasks that were done."""
    if curses.has_colors():
        curses.use_default_colors()
        curses.init_pair(1, curses.COLOR_BLACK, curses.COLOR_CYAN)
    with contextlib.suppress(curses.error):
        curses.curs_set(0)
    tasks, done, selected = list(TASKS), set(), 0
    while True:
        draw(window, tasks, done, selected)
        key = window.getkey()
        if key in ("KEY_DOWN", "KEY_UP"):
            selected = (selected + (1 if key == "KEY_DOWN" else -1)) % len(tasks)
        elif key == " ":
            done ^= {selected}
        elif key == "a":
            tasks.append(ask(window, "New task: "))
        elif key == "q":
            return [tasks[number] for number in sorted(done)]


if __name__ == "__main__":
    curses.wrapper(main)
