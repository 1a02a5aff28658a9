"""The method of orbits: groups of symmetries on the whole space."""

from rookgui.core.errors import RookguiError
from rookgui.search.incumbent import Incumbent
from rookgui.search.method import Method
from rookgui.search.portfolio import strategies
from rookgui.search.portfolio.choosing import (
    choices_of,
    require_room_for_orbits,
    sources_named,
    under_given_symmetry,
)
from rookgui.search.portfolio.engine import Portfolio
from rookgui.search.request import Choice, Request, chosen
from rookgui.search.symmetry.long_trial import require_room
from rookgui.search.symmetry.search_space import SearchSpace


def group_sources() -> list[Choice]:
    return [
        Choice("all", "Every kind", "every kind, with the time shared among them"),
        *choices_of("groups"),
        Choice("trivial", "None", "no symmetry, which leaves a plain weighted search"),
    ]


def _engine(request: Request, incumbent: Incumbent) -> Portfolio:
    chosen(request.group_source, "the kind of group", group_sources())
    if request.generators is not None:
        if request.group_source != "all":
            raise RookguiError("give generators or a kind of group to search among, not both")
        return under_given_symmetry(request, incumbent)
    space = SearchSpace(request.space, request.radius)
    if request.group_source == "trivial":
        require_room(request.space.size, space.ball_size, request.threads)
        return Portfolio(request, incumbent, space, {strategies.Strategy(strategies.NO_SYMMETRY): 1})
    require_room_for_orbits(request.space.size, request)
    shares = strategies.short_trials(space, sources_named(request.group_source, "groups", space))
    if request.group_source == "all":
        shares |= strategies.no_symmetry(space)
    return Portfolio(request, incumbent, space, shares)


METHOD = Method(
    choice=Choice(
        "orbits",
        "Symmetry groups",
        "Looks for a code that a group of symmetries maps onto itself, choosing whole orbits at a time.",
    ),
    engine=_engine,
    options=("group_source", "generators"),
)
