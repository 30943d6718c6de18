"""CPU time and bytes per frame, as ratios of colorlib's to ncurses'. Arguments choose workloads.

Both programs stay running and take short turns, so that a change in the machine's speed hits both.
"""

import os
import sys
from statistics import geometric_mean, median

from harness import COLORLIB, HERE, STDLIB, on_pty, scaled
from workloads import WORKLOADS

WARM_UP_TURNS, TURNS = scaled(2, 0), scaled(41)
MAIN_SIX = list(WORKLOADS)[:6]


def take_turn(master, frame_count):
    """The median microseconds and bytes of a frame."""
    os.write(master, b"\n")
    chunks, marks = [], 0
    while marks < 2 * frame_count:
        chunks.append(os.read(master, 1 << 16))
        marks += chunks[-1].count(0)
    fields = b"".join(chunks).split(b"\0")
    return median(map(int, fields[1::2])) / 1000, median(map(len, fields[:-1:2]))


def compare(name):
    """For each turn: ncurses' time and bytes, then colorlib's."""
    program, count = [HERE / "workloads.py", name], WORKLOADS[name][1]
    with on_pty([*STDLIB, *program]) as (theirs, _), on_pty([*COLORLIB, *program]) as (ours, _):
        turns = [(*take_turn(theirs, count), *take_turn(ours, count)) for _ in range(WARM_UP_TURNS + TURNS)]
    return turns[WARM_UP_TURNS:]


def main(names):
    print(f"{'workload':10} {'CPU':>6} {'bytes':>6}   {'ncurses us':>10} {'colorlib us':>11}   bytes of each")
    ratios = {}
    for name in names:
        turns = compare(name)
        their_time, their_bytes, our_time, our_bytes = map(median, zip(*turns, strict=True))
        ratios[name] = median(ours / theirs for theirs, _, ours, _ in turns)
        print(
            f"{name:10} {ratios[name]:6.2f} {our_bytes / their_bytes:6.2f}   {their_time:10.0f} {our_time:11.0f}"
            f"   {their_bytes:.0f}, {our_bytes:.0f}"
        )
    if set(MAIN_SIX) <= set(ratios):
        print(f"geometric mean of the first six: {geometric_mean(ratios[name] for name in MAIN_SIX):.2f}")


if __name__ == "__main__":
    main(sys.argv[1:] or WORKLOADS)
