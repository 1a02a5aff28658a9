"""The automatic method: the best construction, and then every strategy that suits the space."""

from dataclasses import replace

from rookgui.search.incumbent import Incumbent
from rookgui.search.method import Method
from rookgui.search.portfolio import strategies
from rookgui.search.portfolio.engine import Portfolio
from rookgui.search.portfolio.heads import colourable_heads
from rookgui.search.request import Choice, Request
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.sources.registry import SOURCES
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.tuning import TUNING


def _is_usable(source: Source, space: SearchSpace) -> bool:
    if source.smaller_spaces:
        return bool(source.smaller_spaces(space))
    return source.kind == "matrices" or space.goal.size <= TUNING.sizes.most_words_for_groups


def _engine(request: Request, incumbent: Incumbent) -> Portfolio:
    space = SearchSpace(request.space, request.radius)
    sources = [source for source in SOURCES if source.suits(space) and _is_usable(source, space)]
    shares = strategies.short_trials(space, sources)
    shares |= strategies.matrix_annealing(space) | strategies.no_symmetry(space) | strategies.sliding(space)
    shares |= strategies.remembered(request)
    if colourable_heads(request.space, request.radius):
        shares[strategies.Strategy(strategies.COLOURING)] = TUNING.shares.colouring
    return Portfolio(request, incumbent, space, shares)


def _stand_ins(request: Request) -> list[Request]:
    """These need the fewest kernels, and the second has most of the first's."""
    alone = replace(request, method="matrix", threads=1, start=None)
    return [replace(alone, matrix_source=source) for source in ("annealing", "columns")]


METHOD = Method(
    choice=Choice(
        "auto",
        "Automatic",
        "Starts from constructions, then shares the time among matrices and symmetry groups, "
        "favouring those that pay.",
    ),
    engine=_engine,
    constructs=True,
    stand_ins=_stand_ins,
)
