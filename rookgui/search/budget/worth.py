"""What covering each word is worth, and where a codeword may stand."""

from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.coverage import distances_to
from rookgui.core.errors import RookguiError
from rookgui.core.limits import require_memory
from rookgui.core.space import require_held_whole
from rookgui.core.targets import is_target
from rookgui.search.request import Request

# The probabilities in two widths, the counters and flags, and a sort's scratch.
_BYTES_A_WORD = 40


class Worth(NamedTuple):
    # By word: its probability, or 0 if it is no target or no site reaches it.
    probability: np.ndarray
    is_site: np.ndarray


def worth_of(request: Request) -> Worth:
    space, targets, budget = request.space, request.targets, request.budget
    assert budget is not None
    if tuple(map(len, budget.probabilities)) != space.alphabets:
        raise RookguiError(f"a budget needs a probability for each symbol of each coordinate of {space}")
    require_held_whole(space, "a budget")
    require_memory(_BYTES_A_WORD * space.size, f"a budget in {space}")
    probability = np.ones(1)
    for odds in budget.probabilities:
        probability = np.outer(probability, odds).ravel()
    if targets is not None:
        probability *= is_target(targets)
    sites = targets.indices if budget.sites is None and targets and targets.inside else budget.sites
    distances = np.zeros(space.size, np.uint8) if sites is None else distances_to(Code(space, sites))
    probability *= distances <= request.radius
    if probability.max() < np.finfo(np.float32).tiny:
        raise RookguiError("by these odds, nothing that is to be covered has any chance")
    return Worth(probability, distances == 0)


def likeliest(probability: np.ndarray, count: int) -> np.ndarray:
    """The positions of so many of the largest, the largest first."""
    rest = max(len(probability) - count, 0)
    chosen = np.sort(np.argpartition(probability, rest)[rest:])
    return chosen[np.argsort(-probability[chosen], kind="stable")]
