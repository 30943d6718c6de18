"""Every window method and module function of the stdlib, each timed alone on both libraries. Arguments choose calls."""

import json
import sys
from statistics import geometric_mean

from harness import COLORLIB, HERE, STDLIB, drained, scaled

#: The least time of these is taken, since noise only adds.
ROUNDS = scaled(5)


def timed(runner, names):
    """Each call's nanoseconds, and the calls that the table lacks."""
    return json.loads(drained([*runner, HERE / "call_timer.py", *names], (24, 80)).split(b"\0")[-2])


def main(names):
    rounds = [(timed(STDLIB, names), timed(COLORLIB, names)) for _ in range(ROUNDS)]
    (first, untimed), _ = rounds[0]
    theirs = {name: min(times[name] for (times, _), _ in rounds) for name in first}
    ours = {name: min(times[name] for _, (times, _) in rounds) for name in first}
    ratios = {name: ours[name] / theirs[name] for name in first}
    print(f"{'call':27} {'CPU':>5}   {'ncurses ns':>10} {'colorlib ns':>11}")
    for name in sorted(ratios, key=ratios.get, reverse=True):
        print(f"{name:27} {ratios[name]:5.1f}   {theirs[name]:10.0f} {ours[name]:11.0f}")
    mean = geometric_mean(ratios.values())
    print(f"{len(ratios)} calls; geometric mean: {mean:.2f}; the worst: {max(ratios.values()):.1f}")
    if untimed:
        print("not timed:", *untimed)


if __name__ == "__main__":
    main(sys.argv[1:])
