"""A command-line prompt that converts lengths. It uses no curses."""

import base64
import contextlib
import sys
import time

METRES = {"m": 1, "km": 1000, "ft": 0.3048, "mi": 1609.344}
GREEN = "\x1b[32m"
RED = "\x1b[1;31m"
PLAIN = "\x1b[m"


def convert(words):
    amount, source, _, target = words
    return f"{float(amount) * METRES[source] / METRES[target]:.2f} {target}"


def main():
    print(f"Started at {time.strftime('%H:%M:%S')}. Type, for example: 5 km in mi")
    result = ""
    while (line := input("> ").strip()) != "quit":
        if line == "copy":
            sys.stdout.write(f"\x1b]52;c;{base64.b64encode(result.encode()).decode()}\x07")
            print("copied")
            continue
        try:
            result = convert(line.split())
        except (KeyError, ValueError):
            print(f"{RED}error{PLAIN}: the units are {', '.join(METRES)}")
        else:
            print(f"= {GREEN}{result}{PLAIN}")


if __name__ == "__main__":
    with contextlib.suppress(EOFError, KeyboardInterrupt):
        main()
