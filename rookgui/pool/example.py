"""The coupon that the Pool page opens on. Its teams and odds are invented."""

from functools import cache

from rookgui.core.resources import resource_path
from rookgui.pool.coupon import Coupon
from rookgui.pool.coupon_file import Opened, parse_coupon


@cache
def worked_example() -> Opened:
    """It is a saved coupon, so its tickets need no search, and are checked like anyone's."""
    return parse_coupon(resource_path("example.coupon").read_text("utf-8"))


def invented_parts(coupon: Coupon) -> list[str]:
    """What a coupon still has from the example, so that nobody takes it for real."""
    example = worked_example().coupon
    assert example.odds is not None
    has_odds = coupon.odds == example.odds.first(len(coupon.picks))
    return ["teams"] * bool(set(coupon.names) & set(example.names)) + ["odds"] * has_odds
