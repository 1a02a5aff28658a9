"""The strategies that a portfolio can share its time among, each with its share before anything is known."""

import math
from typing import NamedTuple

import numpy as np

from rookgui.core.errors import RookguiError
from rookgui.search.jit.declarations import Declaration
from rookgui.search.portfolio.elites import orbits_at_level
from rookgui.search.request import Request
from rookgui.search.sliding.trial import SLIDING_KERNELS, most_members
from rookgui.search.symmetry.batch import batch
from rookgui.search.symmetry.long_trial import SOLVING_KERNELS
from rookgui.search.symmetry.matrix_annealing import MATRIX_ANNEALING_KERNELS
from rookgui.search.symmetry.quotient import is_affordable
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.sources import affine_groups, any_groups, projective
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.symmetry.starts import LOOSENING_KERNELS
from rookgui.search.tuning import TUNING

# Batches of short trials, on new symmetries or on changes to a good one.
FRESH, CHANGED = "fresh", "changed"
# Long trials.
DEEPER, LESS_SYMMETRY, NO_SYMMETRY = "deeper search", "less symmetry", "no symmetry"
REMEMBERED, SLIDING, POLISHING = "remembered symmetry", "sliding", "polishing"
GIVEN_MATRIX, GIVEN_GROUP, MATRIX_ANNEALING = "given matrix", "given group", "matrix annealing"
COLOURING = "colouring"

# Drawing a group takes up to the square of the number of symbols in all coordinates together.
_MOST_POINTS = 2000
_HEAD_SOURCES = (projective.SOURCE, affine_groups.SOURCE, any_groups.SOURCE)


class Strategy(NamedTuple):
    """A kind of long trial, or a kind of batch with its source and its size of quotient."""

    kind: str
    source: Source | None = None
    level: int = 0

    @property
    def name(self) -> str:
        return self.source.name if self.source else SLIDING if self.kind == POLISHING else self.kind

    @property
    def starts_late(self) -> bool:
        return self.source.starts_late if self.source else self.kind in (POLISHING, COLOURING)

    @property
    def kernels(self) -> tuple[Declaration, ...]:
        if self.source:
            return self.source.propose, batch
        if self.kind == MATRIX_ANNEALING:
            return MATRIX_ANNEALING_KERNELS
        if self.kind in (SLIDING, POLISHING):
            return SLIDING_KERNELS
        if self.kind == COLOURING:
            return batch, *(source.propose for source in _HEAD_SOURCES), *SOLVING_KERNELS, *LOOSENING_KERNELS
        return SOLVING_KERNELS + (LOOSENING_KERNELS if self.kind == LESS_SYMMETRY else ())


Shares = dict[Strategy, float]


def short_trials(space: SearchSpace, sources: list[Source]) -> Shares:
    """Batches from these sources at every size that is affordable, and the long trials that continue them."""
    if sum(space.goal.alphabets) > _MOST_POINTS:
        sources = [source for source in sources if not source.draws_groups]
    shares: Shares = {}
    for level in range(TUNING.sizes.levels):
        for source in sources:
            if _level_suits(level, source, space):
                share = _level_share(level, space) * source.share(space)
                shares[Strategy(FRESH, source, level)] = TUNING.shares.fresh * share
                shares[Strategy(CHANGED, source, level)] = (
                    share * _crowding(space) ** TUNING.shares.changed_by_crowding
                )
    if shares:
        shares[Strategy(DEEPER)] = TUNING.shares.deeper_search
        shares[Strategy(LESS_SYMMETRY)] = TUNING.shares.less_symmetry
    return shares


def _level_suits(level: int, source: Source, space: SearchSpace) -> bool:
    orbits = orbits_at_level(level)
    if level and orbits >= space.goal.size:
        return False
    if level >= TUNING.sizes.square_levels:
        # With more orbits than this, too many of them are short enough to be sites.
        return orbits <= space.ball_size // 2
    return is_affordable(orbits, space.ball_size if source.kind == "groups" else min(orbits, space.ball_size))


def _crowding(space: SearchSpace) -> float:
    return min(space.crowding, TUNING.sizes.most_crowding)


def _level_share(level: int, space: SearchSpace) -> float:
    levels, shares = zip(*TUNING.sizes.level_shares, strict=True)
    return float(
        np.interp(level - TUNING.sizes.levels_by_crowding * math.log(_crowding(space), 3), levels, shares)
    )


def matrix_annealing(space: SearchSpace) -> Shares:
    shares = TUNING.shares
    share = shares.matrix_annealing if space.radius == 1 else shares.matrix_annealing_beyond_radius_one
    return {Strategy(MATRIX_ANNEALING): share}


def no_symmetry(space: SearchSpace) -> Shares:
    affordable = is_affordable(space.goal.size, space.ball_size)
    return {Strategy(NO_SYMMETRY): TUNING.shares.no_symmetry} if affordable else {}


def sliding(space: SearchSpace) -> Shares:
    """Polishing, and sliding from random words too where a code is small."""
    if space.radius == 1 or most_members(space) <= space.goal.size // space.ball_size:
        return {}
    shares = {Strategy(POLISHING): TUNING.shares.polishing}
    if space.goal.size <= TUNING.sliding.most_balls * space.ball_size and not no_symmetry(space):
        shares[Strategy(SLIDING)] = TUNING.shares.sliding * max(space.goal.alphabets)
    return shares


def of_a_head(head: SearchSpace) -> Shares:
    """For the search whose codes are to be coloured."""
    return short_trials(head, [source for source in _HEAD_SOURCES if source.suits(head)]) | no_symmetry(head)


def remembered(request: Request) -> Shares:
    return {Strategy(REMEMBERED): TUNING.shares.remembered} if request.hints else {}


def require_some(shares: Shares, space: SearchSpace) -> None:
    """Only one limit can rule out every strategy."""
    if not shares:
        raise RookguiError(
            f"the coordinates of {space.goal} have {sum(space.goal.alphabets):,} symbols in all, "
            f"over the limit of {_MOST_POINTS:,} for a search over groups"
        )
