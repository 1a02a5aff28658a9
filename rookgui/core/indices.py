"""Sets of words, held as sorted and read-only arrays of their ranks."""

import numpy as np
from numpy.typing import ArrayLike

from rookgui.core.limits import require_code_within_limit
from rookgui.core.space import Space, checked_indices


def frozen_indices(space: Space, indices: ArrayLike) -> np.ndarray:
    """Sorted, distinct and read-only. They may take gigabytes, so another code's are shared, not copied."""
    if isinstance(indices, np.ndarray | range):
        require_code_within_limit(indices.size if isinstance(indices, np.ndarray) else len(indices))
    ranks = checked_indices(space, indices)
    owner = ranks if ranks.base is None else ranks.base
    frozen = isinstance(owner, np.ndarray) and owner.flags.owndata and not owner.flags.writeable
    if frozen and ranks.flags.c_contiguous and np.all(ranks[1:] > ranks[:-1]):
        return ranks
    return handed_over(ranks.copy())


def handed_over(indices: np.ndarray) -> np.ndarray:
    """Sorts and freezes an array that its maker has done with, so that a Code takes it without a copy."""
    ranks = indices.reshape(-1)
    if np.any(ranks[1:] <= ranks[:-1]):
        ranks.sort()
        if np.any(repeats := ranks[1:] == ranks[:-1]):
            ranks = ranks[np.append(True, ~repeats)]
    require_code_within_limit(len(ranks))
    for array in (ranks, ranks.base):
        if isinstance(array, np.ndarray):
            array.flags.writeable = False
    return ranks
