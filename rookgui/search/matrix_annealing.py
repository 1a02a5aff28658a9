"""The paper's search for S and A together: anneal until S covers, lower k by one, and anneal again."""

import math

import numpy as np

from rookgui.search.arena import Arena, Finding
from rookgui.search.arms import COLUMNS
from rookgui.search.kernels.matrices import grown
from rookgui.search.kernels.matrix_annealing import Layout, matrix_chain
from rookgui.search.kernels.proposals import Symmetry
from rookgui.search.kernels.syndromes import reach_of
from rookgui.search.tasks import Outcome

_HOT, _COLD, _COOLING_RATE = 0.3, 0.03, 0.85


class MatrixAnnealing:
    def __init__(
        self, arena: Arena, rng: np.ndarray, most_syndromes: int, size_to_beat: int, patience: int
    ) -> None:
        self._arena, self._rng, self._patience = arena, rng, patience
        self._most_syndromes, self._size_to_beat = most_syndromes, size_to_beat
        self._layout: Layout | None = None
        self._temperature = _HOT
        self._moves_at_temperature = 0
        self._best: Finding | None = None

    def __call__(self, work: int) -> Outcome:
        layout = self._layout = self._layout or self._random_layout()
        outcome = Outcome(0, unfinished=self)
        move_work = 200 + 14 * self._reached + layout.syndromes.size // len(layout.chosen)
        chain_length = self._patience * (len(layout.chosen) + 3)
        # A move's effect on the uncovered count varies like the square root of a syndrome's reach.
        scale = math.sqrt(self._reached)
        while outcome.work < work and outcome.unfinished:
            moves = min(chain_length - self._moves_at_temperature, work // move_work + 1)
            uncovered, made = matrix_chain(
                self._arena.geometry, layout, self._rng, scale * self._temperature, moves
            )
            outcome.steps += max(made, 1)
            outcome.work += made * move_work + 50_000
            self._moves_at_temperature += made
            if not uncovered:
                outcome.finding = self._best = self._finding(layout)
                layout = self._layout = layout._replace(chosen=layout.chosen[:-1])
            elif self._moves_at_temperature >= chain_length:
                self._temperature *= _COOLING_RATE
                self._moves_at_temperature = 0
            if self._temperature < _COLD or not len(layout.chosen):
                outcome.unfinished = None
                outcome.sizes = np.array([self._best.size] if self._best else [], np.int64)
        return outcome

    def _random_layout(self) -> Layout:
        arena = self._arena
        rows = grown(arena.geometry, self._rng, arena.blank.group, arena.blank.rows, self._most_syndromes)
        matrix, syndromes, _ = arena.folded(Symmetry(arena.blank.group, rows))
        count, self._reached = syndromes.size, len(reach_of(arena.geometry, syndromes))
        enough = min(2 * count // self._reached + 1, count)
        wanted = max(min((self._size_to_beat - 1) * count // arena.space.size, enough), 1)
        chosen = np.random.default_rng(self._rng).choice(count, wanted, replace=False).astype(np.int64)
        scratch = np.zeros(count, np.int32), np.zeros(count, np.int64), np.zeros(count, np.uint8)
        return Layout(matrix, syndromes, chosen, *scratch, np.zeros(len(matrix), np.int64))

    def _finding(self, layout: Layout) -> Finding:
        members, count = np.unique(layout.chosen), layout.syndromes.size
        symmetry = Symmetry(self._arena.blank.group, layout.matrix.copy())
        return Finding(
            self._arena, COLUMNS, symmetry, members, len(members) * self._arena.space.size // count, count, 0
        )
