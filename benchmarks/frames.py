"""CPU time and bytes per frame, as ratios of colorlib's to ncurses'. Arguments choose workloads."""

import json
import sys
import tempfile
from statistics import geometric_mean, median

from harness import COLORLIB, HERE, STDLIB, drained
from workloads import FRAME_MARK, WARM_UP, WORKLOADS

ROUNDS = 7
MAIN_SIX = list(WORKLOADS)[:6]


def measure(runner, name):
    """The median microseconds and bytes of a frame."""
    with tempfile.NamedTemporaryFile("r") as results:
        output = drained([*runner, HERE / "workloads.py", name, results.name])
        return median(json.load(results)) / 1000, median(map(len, output.split(FRAME_MARK)[WARM_UP:-1]))


def main(names):
    print(f"{'workload':10} {'CPU':>6} {'bytes':>6}   {'ncurses us':>10} {'colorlib us':>11}   bytes of each")
    ratios = {}
    for name in names:
        rounds = [(*measure(STDLIB, name), *measure(COLORLIB, name)) for _ in range(ROUNDS)]
        their_time, their_bytes, our_time, our_bytes = map(median, zip(*rounds, strict=True))
        ratios[name] = median(ours / theirs for theirs, _, ours, _ in rounds)
        print(
            f"{name:10} {ratios[name]:6.2f} {our_bytes / their_bytes:6.2f}   {their_time:10.0f} {our_time:11.0f}"
            f"   {their_bytes:.0f}, {our_bytes:.0f}"
        )
    if set(MAIN_SIX) <= set(ratios):
        print(f"geometric mean of the first six: {geometric_mean(ratios[name] for name in MAIN_SIX):.2f}")


if __name__ == "__main__":
    main(sys.argv[1:] or WORKLOADS)
