"""The ways of searching that a request allows, each with its share of the time before anything is known."""

import math
from typing import NamedTuple

import numpy as np

from rookgui.core.errors import RookguiError
from rookgui.core.limits import require_memory
from rookgui.search.arena import Arena
from rookgui.search.constructions.blocks import merged_space, possible_blocks
from rookgui.search.elites import nodes_at_level
from rookgui.search.kernels import proposals
from rookgui.search.kernels.quotient import is_affordable
from rookgui.search.request import Request

# Sources of quotients.
ANY_GROUPS, AFFINE_GROUPS, MERGED_BLOCKS = "any groups", "affine groups", "merged blocks"
COLUMNS, PROJECTIVE = "matrix columns", "projective matrices"
WHOLE_SPACE_SOURCES = (ANY_GROUPS, AFFINE_GROUPS, MERGED_BLOCKS)
PROPOSERS = {
    ANY_GROUPS: proposals.ANY_GROUPS,
    MERGED_BLOCKS: proposals.ANY_GROUPS,
    AFFINE_GROUPS: proposals.AFFINE_GROUPS,
    COLUMNS: proposals.COLUMNS,
    PROJECTIVE: proposals.PROJECTIVE,
}
# Batches of short trials, on new symmetries or on changes to a good one.
FRESH, CHANGED = "fresh", "changed"
# Long trials.
DEEPER, LESS_SYMMETRY, NO_SYMMETRY = "deeper search", "less symmetry", "no symmetry"
GIVEN_MATRIX, MATRIX_ANNEALING = "given matrix", "matrix annealing"

_SOURCE_PRIORS = {COLUMNS: 0.5, MERGED_BLOCKS: 0.6, PROJECTIVE: 1.3}
_LEVELS = 6
_LEVEL_PRIORS = {-2: 0.04, -1: 0.12, 0: 0.4, 1: 1, 3: 1, 4: 0.7, 5: 0.3}
# Up to this many words, `auto` computes orbits on a whole space.
_WHOLE_SPACE = 2_200_000
# Drawing a group takes up to the square of the number of symbols in all coordinates together.
_MOST_POINTS = 2000
# Each trial on a whole space lists one ball.
_LARGEST_BALL = 300_000


class Arm(NamedTuple):
    kind: str
    source: str = ""
    level: int = 0

    @property
    def name(self) -> str:
        return self.source or self.kind


def merged_arenas(request: Request) -> list[Arena]:
    space, radius = request.space, request.radius
    options = possible_blocks(space) if request.method == "auto" else []
    merged = ((blocks, merged_space(space, blocks)) for blocks in options)
    return [
        Arena(space, radius, blocks=blocks)
        for blocks, small in merged
        if small.size <= _WHOLE_SPACE and small.length > radius + 1
    ]


def _sources(request: Request, has_merged: bool) -> list[str]:
    # Every permutation of up to four symbols is affine.
    both = [AFFINE_GROUPS] + [ANY_GROUPS] * (max(request.space.alphabets) > 4)
    groups = {"all": both, "affine": [AFFINE_GROUPS], "any": [ANY_GROUPS]}[request.group_source]
    matrices = {
        "all": [COLUMNS, PROJECTIVE],
        "columns": [COLUMNS],
        "projective": [PROJECTIVE],
        "annealing": [],
    }
    if request.method == "orbits":
        require_memory(24 * request.space.size * request.threads, f"a search over groups on {request.space}")
        return groups
    if request.method == "matrix":
        return matrices[request.matrix_source]
    return matrices["all"] + groups * (request.space.size <= _WHOLE_SPACE) + [MERGED_BLOCKS] * has_merged


def _level_prior(level: int, arena: Arena) -> float:
    """Where a word covers many, it takes a larger quotient to leave the solver any choice."""
    shift = 0.55 * math.log(arena.crowding, 3)
    return float(np.interp(level - shift, list(_LEVEL_PRIORS), list(_LEVEL_PRIORS.values())))


def arms_for(request: Request, arena: Arena, has_merged: bool) -> dict[Arm, float]:
    words = request.space.size
    if arena.given or request.group_source == "trivial":
        _require_room(
            arena.syndrome_count(arena.given.rows) if arena.given else words, arena, request.threads
        )
        return {Arm(GIVEN_MATRIX if arena.given else NO_SYMMETRY): 1}
    arms: dict[Arm, float] = {}
    sources, points = _sources(request, has_merged), sum(request.space.alphabets)
    if points > _MOST_POINTS:
        sources = [source for source in sources if source == COLUMNS]
    for level in range(_LEVELS):
        nodes = nodes_at_level(level)
        for source in sources:
            degree = arena.ball_size if source in WHOLE_SPACE_SOURCES else min(nodes, arena.ball_size)
            if (level == 0 or nodes < words) and degree <= _LARGEST_BALL and is_affordable(nodes, degree):
                prior = _level_prior(level, arena) * _SOURCE_PRIORS.get(source, 1)
                if source in (ANY_GROUPS, AFFINE_GROUPS):
                    prior *= min((100_000 / words) ** 0.4, 1)  # each trial must pass over the whole space
                elif source == COLUMNS:
                    prior /= arena.crowding**0.3  # with few members, chance alone seldom gives a good matrix
                arms[Arm(FRESH, source, level)] = 1.5 * prior
                arms[Arm(CHANGED, source, level)] = prior * arena.crowding**0.25
    if arms:
        arms |= {Arm(DEEPER): 0.8, Arm(LESS_SYMMETRY): 0.8}
    if request.method != "orbits" and request.matrix_source in ("all", "annealing"):
        arms[Arm(MATRIX_ANNEALING)] = 0.3 if request.radius == 1 else 1.5
    if request.method != "matrix" and request.group_source == "all" and is_affordable(words, arena.ball_size):
        arms[Arm(NO_SYMMETRY)] = 0.7
    if not arms and points > _MOST_POINTS:
        raise RookguiError(
            f"the coordinates of {request.space} have {points:,} symbols in all, "
            f"over the limit of {_MOST_POINTS:,} for a search over groups"
        )
    if not arms:
        raise RookguiError(
            f"at radius {request.radius} a word of {request.space} covers {arena.ball_size:,} words, "
            f"over the limit of {_LARGEST_BALL:,} for a search over groups"
        )
    return arms


def _require_room(nodes: int, arena: Arena, threads: int) -> None:
    edges = nodes * min(nodes, arena.ball_size)
    if edges >= 2**31:
        raise RookguiError(f"this search needs a graph of {edges:,} edges, over the limit of 2^31")
    require_memory((4 * edges + 100 * nodes) * threads, f"a graph of {nodes:,} nodes on each thread")
