"""A to-do list in plain curses. It knows nothing of colorlib."""

import contextlib
import curses
import time

TASKS = ["Water the plants", "Answer Zoë's letter", "Buy 緑茶"]


def put(window, y, x, text, attr=0):
    """Draw what fits inside the box. A terminal can be of any size."""
    room = window.getmaxyx()[1] - x - 1
    with contextlib.suppress(curses.error):
        window.addnstr(y, x, text, max(room, 0), attr)


def draw(window, tasks, done, selected):
    rows, cols = window.getmaxyx()
    window.erase()
    room = max(rows - 4, 1)
    first = max(selected - room + 1, 0)
    highlight = curses.color_pair(1) if curses.has_colors() else curses.A_REVERSE
    for number in range(first, min(first + room, len(tasks))):
        mark = "x" if number in done else " "
        put(window, 2 + number - first, 2, f" [{mark}] {tasks[number]} ", highlight if number == selected else 0)
    window.box()
    put(window, 0, 2, " To do ", curses.A_BOLD)
    put(window, 0, cols - 9, time.strftime(" %H:%M "))
    if rows > 4:
        put(window, rows - 2, 3, f"{len(done)} of {len(tasks)} done")


def ask(window, prompt):
    rows, cols = window.getmaxyx()
    y = max(rows - 2, 0)
    put(window, y, 3, prompt.ljust(20))
    curses.echo()
    typed = window.getstr(y, min(3 + len(prompt), cols - 1), 25)
    curses.noecho()
    # Backspace takes one byte away, which may leave a part of a character.
    return "".join(char for char in typed.decode(errors="ignore") if char.isprintable())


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
        elif key == "a" and (task := ask(window, "New task: ")):
            tasks.append(task)
        elif key == "q":
            return [tasks[number] for number in sorted(done)]


if __name__ == "__main__":
    curses.wrapper(main)
