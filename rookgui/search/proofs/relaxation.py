"""The linear relaxation of a case. HiGHS solves it, and what it concludes is checked in whole numbers."""

from collections.abc import Generator
from dataclasses import dataclass

import highspy
import numpy as np

from rookgui.search.proofs.programme import Programme

# Multipliers are rounded to multiples of 1 / _SCALE, and cut off where a sum of them could overflow.
_SCALE, _LARGEST_MULTIPLIER = 2**24, 2**12
# The simplex method returns after about this many entries' worth of pivots, so that it can be stopped.
_WORK_AT_A_TIME = 100_000
# HiGHS may give up this far above the size in question, which leaves room for the rounding.
_MARGIN = 0.01


@dataclass
class Limits:
    """What is known of a code: the sites it must and may use, and the fewest and most words in each slice."""

    taken: np.ndarray
    allowed: np.ndarray
    floors: np.ndarray
    caps: np.ndarray

    @classmethod
    def none(cls, programme: Programme) -> "Limits":
        sites, slices = len(programme.words), programme.slice_count
        return cls(np.zeros(sites, bool), np.ones(sites, bool), np.zeros(slices, int), np.full(slices, sites))

    @property
    def undecided(self) -> np.ndarray:
        return self.allowed & ~self.taken

    def copy(self) -> "Limits":
        return Limits(self.taken.copy(), self.allowed.copy(), self.floors.copy(), self.caps.copy())


class Relaxation:
    """One row for each target, which needs cover, and then one for each slice, which counts its codewords."""

    def __init__(self, programme: Programme) -> None:
        sites, self._targets = programme.covers.shape
        in_slice = np.zeros((sites, programme.slice_count), bool)
        np.put_along_axis(in_slice, programme.slices, True, axis=1)
        columns, self._rows = np.nonzero(np.hstack([programme.covers, in_slice]))
        self._sites = np.arange(sites, dtype=np.int32)
        self._starts = np.searchsorted(columns, self._sites)
        self._loaded = Limits.none(programme)
        self._highs = highs = highspy.Highs()
        for option, value in {
            "output_flag": False,
            "presolve": "off",  # it would lose the basis that the next case starts from
            "simplex_scale_strategy": 0,  # every entry is 1
            "simplex_dual_edge_weight_strategy": 1,  # Devex, whose weights cost nothing to set up
            "simplex_iteration_limit": max(_WORK_AT_A_TIME // sites, 1),
        }.items():
            highs.setOptionValue(option, value)
        lower = np.concatenate([np.ones(self._targets), self._loaded.floors])
        upper = np.concatenate([np.full(self._targets, np.inf), self._loaded.caps])
        highs.addRows(len(lower), lower, upper, 0, [], [], [])
        ones, entries = np.ones(sites), len(self._rows)
        highs.addCols(sites, ones, np.zeros(sites), ones, entries, self._starts, self._rows, np.ones(entries))

    def solve(self, limits: Limits, size: int) -> Generator[None, None, np.ndarray | None]:
        """A fractional code within the limits, or None if it is certain that no code of this size is.

        Sites that no such code can use are taken out of `limits.allowed`. It yields between pieces of work.
        """
        highs, statuses = self._highs, highspy.HighsModelStatus
        self._load(limits)
        highs.setOptionValue("objective_bound", size + _MARGIN)
        highs.run()
        while highs.getModelStatus() == statuses.kIterationLimit:
            yield
            highs.run()
        if highs.getModelStatus() == statuses.kInfeasible:
            _, found, ray = highs.getDualRay()
            if found and self.least_cost(ray / np.abs(ray).max(), limits, 0)[0] > 0:
                return None
        solution = highs.getSolution()
        if not (solution.value_valid and solution.dual_valid):
            return limits.taken.astype(float)
        least, surcharges = self.least_cost(np.array(solution.row_dual), limits, 1)
        if least > size * _SCALE:
            return None
        limits.allowed &= limits.taken | (least + surcharges <= size * _SCALE)
        return np.clip(np.nan_to_num(solution.col_value), limits.taken, limits.allowed)

    def least_cost(self, multipliers: np.ndarray, limits: Limits, cost: int) -> tuple[int, np.ndarray]:
        """A bound on what a code within the limits costs at `cost` a word, and the sites' reduced costs.

        Both are scaled. Weak duality holds for any multipliers, so no error of HiGHS can make them wrong.
        """
        bounded = np.clip(np.nan_to_num(multipliers), -_LARGEST_MULTIPLIER, _LARGEST_MULTIPLIER)
        whole = np.rint(bounded * _SCALE).astype(np.int64)
        of_targets, of_slices = whole[: self._targets], whole[self._targets :]
        of_targets[of_targets < 0] = 0
        reduced = cost * _SCALE - np.add.reduceat(whole[self._rows], self._starts)
        from_slices = of_slices @ np.where(of_slices > 0, limits.floors, limits.caps)
        from_sites = reduced @ np.where(reduced > 0, limits.taken, limits.allowed)
        return int(of_targets.sum() + from_slices + from_sites), reduced

    def _load(self, limits: Limits) -> None:
        highs, loaded = self._highs, self._loaded
        highs.changeColsBounds(len(self._sites), self._sites, limits.taken * 1.0, limits.allowed * 1.0)
        for each in np.flatnonzero((limits.floors != loaded.floors) | (limits.caps != loaded.caps)).tolist():
            highs.changeRowBounds(self._targets + each, float(limits.floors[each]), float(limits.caps[each]))
        self._loaded = limits.copy()
