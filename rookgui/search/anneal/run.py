"""One run of the paper's annealer, from its random start to a dominating set."""

import math
from dataclasses import asdict

import numpy as np

from rookgui.core.code import Code
from rookgui.search.anneal import metropolis
from rookgui.search.anneal.balls import completed, covers_of_no_code
from rookgui.search.anneal.metropolis import Board
from rookgui.search.anneal.problem import Problem
from rookgui.search.anneal.schedule import fitted_schedule, start_temperature
from rookgui.search.jit.randomness import generator
from rookgui.search.request import Request
from rookgui.search.snapshot import Move, Sample

BYTES_A_WORD = 16


class AnnealingRun:
    def __init__(self, request: Request, problem: Problem, seed: int, max_moves: int) -> None:
        self.seed = seed
        self.max_moves = max_moves
        self._request, self._balls = request, problem.balls
        self._schedule = fitted_schedule(request.schedule, request.space)
        self._given = np.empty(0, np.int64) if request.start is None else request.start.indices.copy()
        self._board = _empty_board(request, problem, seed)
        self._state = state = self._board.run[0]
        self._acceptance: float | None = None
        self.placed = False
        for name, value in asdict(self._schedule).items():
            if name != "initial_acceptance":
                state[name] = value
        state["temperature"] = start_temperature(self._schedule, request.space, request.start is not None)
        state["target"] = request.stop.target or 0
        state["cost"] = state["best_cost"] = problem.target_count
        fewest, most = problem.start_sizes
        random_size = np.random.default_rng(seed).integers(fewest, most + 1)
        state["seeds_wanted"] = random_size if request.start is None else len(request.start)
        # Far from the processor's cache, the same work takes many times as long.
        self._slice_work = 8_000_000 if request.space.size < 200_000 else 1_500_000

    @property
    def moves(self) -> int:
        return int(self._state["moves"])

    @property
    def best_cost(self) -> int:
        return int(self._state["best_cost"])

    @property
    def finished(self) -> bool:
        return bool(self._state["finished"]) or self.moves >= self.max_moves

    def advance(self, moves: int) -> list[Sample]:
        """Work for one short slice of at most so many moves. Returns the chains that it ended."""
        if not self.placed:
            self.placed = metropolis.place_start(self._balls, self._board, self._given, self._slice_work)
            if not self.placed:
                return []
        metropolis.anneal(self._balls, self._board, min(moves, self.max_moves - self.moves), self._slice_work)
        rows = self._board.log[: self._state["logged"]].tolist()
        self._state["logged"] = 0
        if rows:
            self._acceptance = rows[-1][4]
        return [Sample(self.seed, int(row[0]), int(row[1]), int(row[2]), row[3], row[4]) for row in rows]

    def sample(self) -> Sample:
        cost, temperature = int(self._state["cost"]), float(self._state["temperature"])
        acceptance = self._acceptance
        if acceptance is None:  # no chain has ended yet
            acceptance = int(self._state["chain_accepted"]) / max(self.moves, 1)
        return Sample(self.seed, self.moves, cost, self.best_cost, temperature, acceptance)

    def single_move(self) -> Move:
        """Make one proposal, and tell how it was decided."""
        temperature = float(self._state["temperature"])
        before = self.moves
        while self.moves == before and not self.finished:
            self.advance(1)
        word, change = int(self._state["last_word"]), int(self._state["last_change"])
        accepted = bool(self._state["last_accepted"])
        chance = math.exp(-change / temperature) if change > 0 else 1.0
        adds = bool(self._board.member[word]) == accepted
        return Move(word, adds, change, temperature, chance, float(self._state["last_draw"]), accepted)

    def current(self) -> Code:
        request = self._request
        return Code(
            request.space, np.flatnonzero(self._board.member), request.radius, targets=request.targets
        )

    def result(self) -> Code:
        """The best set of the run, made dominating."""
        request, schedule = self._request, self._schedule
        details = {
            "method": f"anneal, seed {request.seed}",
            "run": f"seed {self.seed}, {self.moves} moves"
            + (", from a given start" if request.start else ""),
            "schedule": ", ".join(
                f"{name.replace('_', ' ')} {value}" for name, value in asdict(schedule).items()
            ),
        }
        # Among equals the set that the run ended on wins, so that the board does not jump.
        ended_on_best = not self.placed or self._state["cost"] == self.best_cost
        words = np.flatnonzero(self._board.member if ended_on_best else self._board.best_member)
        return completed(
            Code(request.space, words, request.radius, details, targets=request.targets), self._balls
        )


def _empty_board(request: Request, problem: Problem, seed: int) -> Board:
    words, covered = request.space.size, problem.balls.high.shape[1]
    return Board(
        member=np.zeros(words, np.uint8),
        sites=problem.sites,
        covers=covers_of_no_code(request.space, request.targets, np.int64),
        bare=np.zeros(covered + 1, np.uint32),
        owners=np.zeros(covered + 1, np.uint32),
        change=np.full(words, 1 - problem.gains, np.int16),
        best_member=np.zeros(words, np.uint8),
        journal=np.zeros(words // 16 + 1, np.uint32),
        thresholds=np.full(2 * covered + 1, metropolis.CERTAIN, np.uint64),
        log=np.zeros((256, 5)),
        run=np.zeros(1, metropolis.RUN),
        rng=generator(seed),
    )
