import pytest

from rookgui import Code, Space, verify
from rookgui.search.portfolio import strategies
from rookgui.search.portfolio.scheduler import Scheduler
from rookgui.search.portfolio.strategies import Strategy
from rookgui.search.request import Request
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.store.catalog import catalog_code


def best_from(start, tasks):
    shares = {Strategy(strategies.DEEPER): 1, Strategy(strategies.LESS_SYMMETRY): 1}
    request = Request(start.space, start.radius, seed=1, start=start)
    scheduler = Scheduler(SearchSpace(start.space, start.radius), shares, request)
    for _ in range(tasks):
        task = scheduler.next_task()
        scheduler.absorb(task, task.run())
    return scheduler.best


@pytest.mark.parametrize("space", ["7^5", "3^9"])
def test_a_search_goes_on_from_the_symmetry_of_its_start(space):
    start = catalog_code(Space(space), 1)
    best = best_from(start, tasks=4)
    assert best.lifted({}) == start
    assert best.orbits < start.space.size
    assert best.origin == "the given start, then deeper search"


def test_a_recipe_that_does_not_describe_its_code_is_not_believed():
    known = catalog_code(Space("7^5"), 1)
    best = best_from(Code(known.space, known.indices[::2], 1, known.details), tasks=10)
    assert verify(best.lifted({})).covers


def test_a_recipe_that_cannot_be_read_is_passed_over():
    known = catalog_code(Space("7^5"), 1)
    assert best_from(Code(known.space, known.indices, 1, {"group": "none"}), tasks=4) is None
