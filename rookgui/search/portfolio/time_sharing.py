"""Shares work among strategies, by how near to the best their recent results came."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

from rookgui.search.tuning import TUNING

Strategy = TypeVar("Strategy", bound=Hashable)
_SHARING = TUNING.time_sharing


@dataclass
class _Account:
    prior: float
    due: float = 0.0
    recent_work: float = 0.0
    score: float = 0.0
    share: float = 1.0


class TimeSharing(Generic[Strategy]):
    """Stride scheduling: a strategy's turn comes again after the work it took, divided by its share."""

    def __init__(self, priors: dict[Strategy, float]) -> None:
        self._accounts = {strategy: _Account(prior) for strategy, prior in priors.items()}
        self._times_found: Counter[int] = Counter()
        self._best = math.inf
        self._turns = 0

    def set_prior(self, strategy: Strategy, prior: float) -> None:
        """A new strategy is owed nothing for the time before it came."""
        due = min((account.due for account in self._accounts.values()), default=0)
        self._accounts.setdefault(strategy, _Account(prior, due)).prior = prior

    def next_turn(self, expected_work: int) -> Strategy:
        self._turns += 1
        if self._turns % 4 == 0:
            self._set_shares()
        strategy, account = min(
            self._accounts.items(), key=lambda item: item[1].due + expected_work / item[1].share
        )
        for other in self._accounts.values():
            other.due = max(other.due, account.due - expected_work / other.share)
        account.due += expected_work / account.share
        return strategy

    def report(self, strategy: Strategy, expected_work: int, work: int, size: int | None) -> None:
        """A size that keeps turning up earns less each time, so a plateau does not hold the search."""
        account = self._accounts[strategy]
        account.due += (work - expected_work) / account.share
        account.recent_work = account.recent_work * _SHARING.memory + work
        account.score *= _SHARING.memory
        if size is None:
            return
        if size < self._best:
            fade = math.exp(-min(math.log(self._best / size) / _SHARING.nearness, 50))
            for other in self._accounts.values():
                other.score *= fade
            self._best = size
        self._times_found[size] += 1
        nearness = math.exp(-math.log(size / self._best) / _SHARING.nearness)
        account.score += nearness / self._times_found[size] ** _SHARING.repeats

    def _set_shares(self) -> None:
        accounts = self._accounts.values()
        rates = [account.prior * account.score / (account.recent_work + 1) for account in accounts]
        total_rate, total_prior = sum(rates) or 1.0, sum(account.prior for account in accounts)
        for account, rate in zip(accounts, rates, strict=True):
            evenly = max(_SHARING.even_share, 2 * len(accounts) / (self._turns + len(accounts)))
            account.share = len(accounts) * (evenly * account.prior / total_prior + rate / total_rate)
