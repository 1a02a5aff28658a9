"""Shares work among ways of searching, by how near to the best their recent results came."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

Arm = TypeVar("Arm", bound=Hashable)

# A result this fraction above the best earns 1/e as much.
_NEARNESS = 0.05
_MEMORY = 0.97
# Time shared by the priors alone, against 1 shared by results. A lagging arm often finds the record.
_EVEN_SHARE = 0.6


@dataclass
class _Account:
    prior: float
    due: float = 0.0
    recent_work: float = 0.0
    score: float = 0.0
    share: float = 1.0


class Bandit(Generic[Arm]):
    """Stride scheduling: an arm's turn comes again after the work it took, divided by its share."""

    def __init__(self, priors: dict[Arm, float]) -> None:
        self._accounts = {arm: _Account(prior) for arm, prior in priors.items()}
        self._times_found: Counter[int] = Counter()
        self._best = math.inf
        self._turns = 0

    def next_arm(self, expected_work: int) -> Arm:
        self._turns += 1
        if self._turns % 4 == 0:
            self._set_shares()
        arm, account = min(
            self._accounts.items(), key=lambda item: item[1].due + expected_work / item[1].share
        )
        for other in self._accounts.values():
            other.due = max(other.due, account.due - expected_work / other.share)
        account.due += expected_work / account.share
        return arm

    def report(self, arm: Arm, expected_work: int, work: int, size: int | None) -> None:
        """A size that keeps turning up earns less each time, so a plateau does not hold the search."""
        account = self._accounts[arm]
        account.due += (work - expected_work) / account.share
        account.recent_work = account.recent_work * _MEMORY + work
        account.score *= _MEMORY
        if size is None:
            return
        if size < self._best:
            fade = math.exp(-min(math.log(self._best / size) / _NEARNESS, 50))
            for other in self._accounts.values():
                other.score *= fade
            self._best = size
        self._times_found[size] += 1
        account.score += math.exp(-math.log(size / self._best) / _NEARNESS) / self._times_found[size] ** 1.2

    def _set_shares(self) -> None:
        accounts = self._accounts.values()
        rates = [account.prior * account.score / (account.recent_work + 1) for account in accounts]
        total_rate, total_prior = sum(rates) or 1.0, sum(account.prior for account in accounts)
        for account, rate in zip(accounts, rates, strict=True):
            evenly = max(_EVEN_SHARE, 2 * len(accounts) / (self._turns + len(accounts)))
            account.share = len(accounts) * (evenly * account.prior / total_prior + rate / total_rate)
