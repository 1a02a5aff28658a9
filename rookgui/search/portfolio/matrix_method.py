"""The paper's section 4 as a method: cover the syndromes of a matrix, and lift the answer."""

from rookgui.search.incumbent import Incumbent
from rookgui.search.method import Method
from rookgui.search.portfolio import strategies
from rookgui.search.portfolio.choosing import choices_of, sources_named, under_given_symmetry
from rookgui.search.portfolio.engine import Portfolio
from rookgui.search.request import Choice, Request, chosen
from rookgui.search.symmetry.search_space import SearchSpace


def matrix_sources() -> list[Choice]:
    return [
        Choice("all", "Every way", "every way, with the time shared among them"),
        Choice(
            "annealing",
            "Annealing",
            "the paper's way, which anneals the matrix (A) along with the small solution (the syndromes S)",
        ),
        *choices_of("matrices"),
    ]


def _engine(request: Request, incumbent: Incumbent) -> Portfolio:
    chosen(request.matrix_source, "the source of matrices", matrix_sources())
    if request.matrix is not None:
        return under_given_symmetry(request, incumbent)
    space = SearchSpace(request.space, request.radius)
    shares = strategies.short_trials(space, sources_named(request.matrix_source, "matrices", space))
    if request.matrix_source in ("all", "annealing"):
        shares |= strategies.matrix_annealing(space)
    return Portfolio(request, incumbent, space, shares)


METHOD = Method(
    choice=Choice(
        "matrix",
        "Matrix method",
        "Solves a much smaller problem, and lifts its answer through a matrix (the paper's section 4).",
    ),
    engine=_engine,
    options=("matrix_source", "matrix"),
)
