"""A lower bound from the linear programme, in which a site may hold a fraction of a codeword."""

import numpy as np

from rookgui.core.targets import Targets
from rookgui.search.targeted.balls import balls_of
from rookgui.search.targeted.quotient import Orbits, quotient_of, sites_of

_MOST_ENTRIES = 500_000
_UNIT = 2**30


def lower_bound(targets: Targets, radius: int, seconds: float) -> int | None:
    """No cover of the targets is smaller. None if that takes more than about so many seconds to find."""
    import highspy

    balls = balls_of(targets.space, radius)
    if len(targets) * balls.size > _MOST_ENTRIES:
        return None
    sites = sites_of(targets, radius)
    each = np.arange(len(sites.words), dtype=np.uint32)
    start, items, _ = quotient_of(balls, sites, Orbits(each, each)).targets_of
    highs, count, rows = highspy.Highs(), len(targets), len(each)
    for option, value in {"output_flag": False, "solver": "ipm", "time_limit": float(seconds)}.items():
        highs.setOptionValue(option, value)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, np.arange(count), -np.ones(count))
    highs.addRows(rows, np.zeros(rows), np.ones(rows), len(items), start[:-1], items, np.ones(len(items)))
    highs.run()
    weights = (np.clip(np.nan_to_num(highs.getSolution().col_value), 0, 1) * _UNIT).astype(np.int64)
    if len(weights) != count or not weights.any():
        return None
    # No codeword covers more weight than the heaviest ball.
    return -(-int(weights.sum()) // int(np.add.reduceat(weights[items], start[:-1]).max()))
