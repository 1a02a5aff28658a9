"""Chance against cost."""

from collections.abc import Sequence

import numpy as np

from rookgui.core.progress import report
from rookgui.search.budget.greedy import Greedy
from rookgui.search.budget.worth import worth_of
from rookgui.search.request import Request


def chance_by_cost(request: Request, sizes: Sequence[int]) -> list[float]:
    """The chance that a quick greedy code of each size covers a target. A search does somewhat better."""
    largest = max(sizes, default=1)
    greedy = Greedy(request, worth_of(request), largest)
    while not greedy.done:
        greedy.advance()
        report(greedy.placed / largest)
    totals = np.append(0, greedy.placing.gains.cumsum())
    return [min(float(totals[min(size, greedy.placed)]), 1.0) for size in sizes]
