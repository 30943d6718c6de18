"""What a key and its frame cost on the libraries that a user would pick instead. All run at once, and take turns."""

import contextlib
from statistics import median

from harness import HERE, STDLIB, cost_of_key, on_pty, read_until_quiet, scaled
from peer_programs import FRAMES, LIBRARIES

TURNS = scaled(8)
KEYS_IN_A_TURN = scaled(5)


def compare(frame):
    """For each library, the seconds and the bytes of each key."""
    with contextlib.ExitStack() as stack:
        running = {
            name: stack.enter_context(on_pty([*STDLIB, HERE / "peer_programs.py", name, frame])) for name in LIBRARIES
        }
        for master, _ in running.values():
            read_until_quiet(master, first_wait=20, quiet=1.5, longest=10)
        costs = {name: [] for name in running}
        for _ in range(TURNS):
            for name, program in running.items():
                costs[name] += [cost_of_key(*program, "j", first_wait=5) for _ in range(KEYS_IN_A_TURN)]
    return costs


def main():
    print(f"{'frame':6} {'library':15} {'CPU ms':>7} {'bytes':>7} {'colorlib over it':>17}")
    for frame in FRAMES:
        medians = {name: list(map(median, zip(*costs, strict=True))) for name, costs in compare(frame).items()}
        for name, (seconds, sent) in medians.items():
            print(f"{frame:6} {name:15} {1000 * seconds:7.2f} {sent:7.0f} {medians['colorlib'][0] / seconds:17.2f}")


if __name__ == "__main__":
    main()
