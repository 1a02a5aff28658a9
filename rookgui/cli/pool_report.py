"""What `pool` says of a system."""

from collections.abc import Iterator

import numpy as np

from rookgui.cli import console
from rookgui.pool import wording
from rookgui.pool.answering import Answer, figures_of
from rookgui.pool.kept import removed_by
from rookgui.pool.odds import KINDS
from rookgui.pool.reducing import best_known_size
from rookgui.pool.system import System, score_totals


def print_json(answer: Answer, scores: np.ndarray | None) -> None:
    system = answer.system
    cost = system.coupon.cost(len(system))
    console.print_json(
        {
            **figures_of(answer),
            "size": len(system),
            "cost": None if cost is None else str(cost),
            "scores": None if scores is None else scores.tolist(),
        }
    )


def summary(answer: Answer, results: str | None) -> Iterator[str]:
    system, bound = answer.system, answer.lower_bound
    coupon, guarantee = system.coupon, system.guarantee
    yield f"picks {','.join(coupon.picks)}: the full system has {coupon.full_size:,} tickets"
    for condition in coupon.conditions:
        yield f"  {condition.in_words}: failed by {removed_by(condition, coupon.picks):,}"
    if coupon.conditions or coupon.likeliest:
        yield f"  outcomes kept: {system.kept:,}"
    cost, best_known = coupon.cost(len(system)), best_known_size(system)
    yield (
        wording.headline(system)
        + (f", and cost {cost:,}" if cost is not None else "")
        + (f"; the best known reduction has {best_known:,}" if best_known else "")
    )
    noun = "kept outcome" if system.filtered else "outcome"
    for right, outcomes in guarantee.outcomes_by_right.items():
        counted = f"{outcomes:,} {noun}{'s' * (outcomes != 1)}"
        yield f"  best ticket has {right} right in {counted} ({outcomes / system.kept:.1%})"
    yield f"  a worst case is {guarantee.worst_outcome}"
    if bound and system.filtered:
        yield wording.room_left(system, bound)
    if remark := wording.budget_to_spare(system):
        yield remark
    yield wording.proviso(system)
    yield from _chances(system)
    if results is not None:
        totals = score_totals(system.scores(results)).items()
        yield "results: " + ", ".join(f"{count:,} with {right} right" for right, count in totals)
        if remark := wording.why_unguaranteed(system, results):
            yield remark


def _chances(system: System) -> Iterator[str]:
    odds, chances = system.coupon.odds, system.chances
    if odds is None or chances is None:
        return
    yield f"by your {KINDS[odds.kind].title}, over every result, those outside your picks too:"
    for right, chance in chances.exactly.items():
        yield (
            f"  best ticket has {right} right: {wording.percent(chance)}, "
            f"and at least {right}: {wording.percent(chances.at_least(right))}"
        )
    yield wording.chance_of_holding(system, chances)
    yield wording.ODDS_CAVEAT
