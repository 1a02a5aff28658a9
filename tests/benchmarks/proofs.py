"""How long proofs take, from no stored code of the user's, and how far they get where they do not end.

python -m tests.benchmarks.proofs [SECONDS [SPACE ...]]
"""

import sys

import numpy as np

import rookgui
from tests.benchmarks.common import line, table

# A space, a radius, and how many of its squares are blocked at random.
BOARDS = [
    *((name, 1, 0) for name in ("3x4x5", "4x4x5", "2x3x4x5", "2x2x5x6", "2x2x3x3x3", "2x3x3x7", "4x5x6")),
    *((name, 2, 0) for name in ("2^7", "2^5x4", "2x2x2x3x5")),
    *((name, 1, 0) for name in ("4^4", "3^5", "2^8", "7x8x9", "10^3", "3^6")),
    *(("8x8", 1, 6), ("3x4x5", 1, 8), ("5^3", 1, 12), ("2x3x4x5", 1, 12)),
]


def boards_of(most_squares, smallest=2):
    """Every list of sides, in rising order."""
    for side in range(smallest, most_squares + 1):
        yield (side,)
        yield from ((side, *rest) for rest in boards_of(most_squares // side, side))


def every_small_board(seconds):
    spaces = [rookgui.Space(sides) for sides in boards_of(128) if len(sides) > 1]
    proofs = [rookgui.prove(space, seconds=seconds, keep=False) for space in spaces]
    slowest, proved = max(proofs, key=lambda proof: proof.seconds), sum(p.proved_optimal for p in proofs)
    print(f"\n{proved} of {len(spaces)} boards proved; {slowest.code.space} took {slowest.seconds:.1f} s.")


def main(seconds="60", *names):
    table("Space", "Radius", "Blocked", "Size", "Lower bound", "Seconds")
    for name, radius, blocked in [(name, 1, 0) for name in names] or BOARDS:
        space = rookgui.Space(name)
        unblocked = np.random.default_rng(1).permutation(space.size)[blocked:]
        targets = rookgui.Targets(space, unblocked) if blocked else None
        proof = rookgui.prove(space, radius, seconds=float(seconds), targets=targets, keep=False)
        line(f"`{name}`", radius, blocked, len(proof.code), proof.lower_bound, f"{proof.seconds:.2f}")
    if not names:
        every_small_board(float(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
