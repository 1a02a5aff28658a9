"""The line beside Start and Stop: what the search is doing, or what one could still gain."""

from rookgui.core.bounds import bounds, standing
from rookgui.gui.common.widgets import compiling_text, sentence
from rookgui.gui.pool.maker import SystemMaker
from rookgui.pool import wording
from rookgui.pool.system import System


def status_of(maker: SystemMaker) -> str:
    system, snapshot = maker.system, maker.snapshot
    if maker.runner.running:
        if snapshot and snapshot.compiling:
            return sentence(compiling_text(*snapshot.compiling))
        goal = "fewer tickets" if maker.coupon.budget is None else "a better chance"
        return f"Searching for {goal}: {snapshot.seconds if snapshot else 0:,.0f} s."
    if system is None or system.code is None:
        return ""
    if found := wording.shortfalls(system):
        return " ".join(map(sentence, found)) + " Start searches for others."
    if maker.coupon.budget is not None:
        return wording.budget_to_spare(system) or "The best found. Start searches for a better chance."
    if not system.filtered:
        return _against_the_table(system)
    room = wording.room_left(system, maker.bound) if maker.bound else "The best found."
    return room + " Start searches for fewer." * (not maker.is_optimal)


def _against_the_table(system: System) -> str:
    assert system.code is not None
    size, known = len(system.code), bounds(system.code.space, system.code.radius)
    without = f"Without repeats there are {size:,} tickets. " * (system.copies is not None)
    if size == known.lower_bound:
        return f"{without}{sentence(standing(size, known))} No system with this guarantee has fewer tickets."
    if size == known.best_known:
        return f"{without}The table of published systems has none smaller. Start searches for one."
    return f"{without}{sentence(standing(size, known))} Start searches for fewer tickets."
