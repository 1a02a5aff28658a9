"""What is said of a system, in the same words in the window, on the command line and on paper."""

from rookgui.pool.chance import Chances
from rookgui.pool.coupon import Coupon
from rookgui.pool.outcomes import parse_results
from rookgui.pool.reducing import LowerBound
from rookgui.pool.system import System

ODDS_CAVEAT = (
    "A chance is only as good as the odds, and takes the matches as independent. It promises no winnings."
)


def percent(chance: float) -> str:
    """To three figures, and never rounded to a certainty that is not there."""
    if 0 < chance < 1e-6:
        return "under 0.0001%"
    if 0.9995 <= chance < 1 - 1e-12:
        return "over 99.9%"
    return f"{100 * chance:#.3g}".rstrip(".") + "%" if chance else "0%"


def _tickets(system: System) -> str:
    return f"{len(system):,} ticket{'s' * (len(system) > 1)}"


def guarantee_line(system: System) -> str:
    verb = "guarantees" if len(system) == 1 else "guarantee"
    claim = f"{_tickets(system)} {verb} {system.guarantee.right} of {len(system.coupon.picks)}"
    return claim + " if your conditions hold" * system.filtered


def headline(system: System) -> str:
    """For a budget the chance, which is what was asked for. Otherwise the guarantee."""
    coupon, matches = system.coupon, len(system.coupon.picks)
    if coupon.budget is None or system.chances is None:
        return guarantee_line(system)
    right = matches - coupon.misses
    chance, level = percent(system.chances.at_least(right)), "at least " * bool(coupon.misses)
    return f"{_tickets(system)}: {chance} chance of {level}{right} of {matches}"


def conditions_in_words(coupon: Coupon) -> str:
    parts = [condition.in_words for condition in coupon.conditions]
    if parts and coupon.tolerance:
        parts.append(f"of these, {coupon.tolerance} may fail")
    if coupon.likeliest:
        parts.append(f"among the {coupon.likeliest:,} likeliest" + " that pass" * bool(coupon.conditions))
    return "; ".join(parts)


def proviso(system: System, spelled_out: bool = True) -> str:
    """What the guarantee assumes, and what is left of it otherwise. `spelled_out` lists the conditions."""
    coupon, guarantee = system.coupon, system.guarantee
    assumption = "The guarantee assumes that every result is within your picks"
    warning = "It promises no profit."
    if coupon.budget is not None:
        assumption = f"{guarantee_line(system)}. {assumption}"
        warning = "The chance is only as good as the odds, and no winnings are promised."
    if not system.filtered:
        return f"{assumption}. {warning}"
    otherwise = "only" if guarantee.right_within_picks < guarantee.right else "still"
    listing = f": {conditions_in_words(coupon)}" * spelled_out
    return (
        f"{assumption}, and that your conditions hold, as they do in {system.kept:,} of "
        f"{coupon.full_size:,} outcomes{listing}. If the picks hold and the conditions "
        f"fail, it is {otherwise} {guarantee.right_within_picks} of {len(coupon.picks)}. {warning}"
    )


def room_left(system: System, bound: LowerBound) -> str:
    """How much a better search could still save."""
    spare = len(system) - bound.tickets
    # Tickets that fail the conditions might do with fewer.
    inside = system.filtered and system.coupon.inside
    if spare == 0:
        rivals = "no system" + " of kept outcomes" * inside
        return f"Proved optimal, by {bound.source}: {rivals} with this guarantee has fewer tickets."
    needed = "Playing only kept outcomes, this" if inside else "This guarantee"
    needed += f" takes at least {bound.tickets:,} ticket{'s' * (bound.tickets > 1)}, by {bound.source}"
    return f"{needed}, so at most {spare:,} could be saved." if spare > 0 else f"{needed}."


def budget_to_spare(system: System) -> str:
    """Empty unless a budget has bought the guarantee, which a search for that may get for less."""
    coupon = system.coupon
    if coupon.budget is None or system.code is None or len(system) >= coupon.budget:
        return ""
    if system.guarantee.right < len(coupon.picks) - coupon.misses:
        return ""
    covered = "kept outcome" if system.filtered else "outcome within your picks"
    advice = " Ask for a guarantee to get the fewest that do." * (len(system) > 1 and coupon.misses > 0)
    return f"The budget is not used up: these tickets cover every {covered}.{advice}"


def chance_of_holding(system: System, chances: Chances) -> str:
    what = "picks and conditions" if system.filtered else "picks"
    return f"The chance that your {what} hold is {percent(chances.kept)}."


def why_unguaranteed(system: System, results: str) -> str:
    """Empty if the guarantee speaks of these results."""
    picks = system.coupon.picks
    signs = parse_results(results, len(picks))
    if outside := sum(sign not in pick for sign, pick in zip(signs, picks, strict=True)):
        return f"Outside your picks: {outside} result{'s' * (outside > 1)}."
    return (
        "" if system.keeps(results) else "The results fail your conditions, so the guarantee does not apply."
    )


def shortfalls(system: System) -> list[str]:
    """Where tickets that came from a file are not what the coupon asks for."""
    coupon, found = system.coupon, []
    asked = len(coupon.picks) - coupon.misses
    if coupon.budget is None and system.guarantee.right < asked:
        found.append(f"the tickets guarantee only {system.guarantee.right} right, not the {asked} asked for")
    if coupon.budget is not None and len(system) > coupon.budget:
        found.append(f"there are {len(system):,} tickets, over the budget of {coupon.budget:,}")
    if system.misplaced:
        found.append(f"{system.misplaced:,} of the tickets are not kept outcomes")
    return found
