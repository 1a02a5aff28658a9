"""The best findings of each source and size of quotient, from which further trials start."""

import math
import random
from collections.abc import Callable

from rookgui.search.arena import Finding

_NODES_AT_LEVEL_0 = 40
_POOL_SIZE, _MOST_OF_ONE_SIZE = 10, 3
# As a fraction of a code's size: how much worse a finding can be and still get picked often.
_MOST_NOISE = 0.02


def nodes_at_level(level: float) -> int:
    """Quotients are sized in levels, each three times the last."""
    return int(_NODES_AT_LEVEL_0 * 3**level)


def level_of(nodes: int) -> int:
    return max(math.ceil(math.log(nodes / _NODES_AT_LEVEL_0, 3)), 0)


def _standing(finding: Finding) -> float:
    """Lower is better. A finding that has been tried often gives way to slightly worse ones."""
    return math.log(finding.size) + 0.004 * math.log1p(finding.uses) + 0.0002 * finding.uses


class Elites:
    def __init__(self) -> None:
        self._pools: dict[tuple[str, int], list[Finding]] = {}

    def add(self, finding: Finding) -> None:
        pool = self._pools.setdefault((finding.source, level_of(finding.nodes)), [])
        for position, other in enumerate(pool):
            if other.fingerprint == finding.fingerprint:
                if finding.size <= other.size:
                    if finding.size == other.size:
                        finding.uses, finding.long_uses = other.uses, other.long_uses
                    pool[position] = finding
                return
        pool.append(finding)
        equals = [other for other in pool if other.size == finding.size]
        if len(equals) > _MOST_OF_ONE_SIZE:
            pool.remove(max(equals, key=_standing))
        elif len(pool) > _POOL_SIZE:
            pool.remove(max(pool, key=_standing))

    def pick(
        self,
        rng: random.Random,
        suits: Callable[[str, int], bool],
        handicap: Callable[[Finding], float] = lambda _: 0,
    ) -> Finding | None:
        """A good finding, at random, from the pools whose source and level suit."""
        spread = _MOST_NOISE * rng.random()
        candidates = (finding for key, pool in self._pools.items() if suits(*key) for finding in pool)
        return min(
            candidates,
            key=lambda finding: _standing(finding) + handicap(finding) + spread * math.log(1 - rng.random()),
            default=None,
        )
