"""Tells when a symmetry of the problem turns one case into another.

A symmetry permutes each coordinate's symbols, and the coordinates of equal size, and keeps the targets.
A case's form is its image under one permutation of that kind, together with the image of the targets,
so two cases with one form are equivalent. The permutation is picked by colour refinement.
Where that picks badly, equivalent cases get different forms, which costs time and nothing else.
"""

from typing import NamedTuple

import numpy as np

from rookgui.core.space import Space
from rookgui.core.targets import Targets, is_target
from rookgui.search.proofs.colours import distinct, mixed
from rookgui.search.proofs.programme import Programme, slices_of


class Case(NamedTuple):
    """Assumptions: these sites are codewords, and each (slice, cap) holds at most so many."""

    sites: tuple[int, ...] = ()
    caps: tuple[tuple[int, int], ...] = ()

    def with_site(self, site: int) -> "Case":
        return Case((*self.sites, site), self.caps)

    def with_cap(self, slice_: int, cap: int) -> "Case":
        return Case(self.sites, (*self.caps, (slice_, cap)))


class Equivalence:
    def __init__(self, space: Space, targets: Targets | None, programme: Programme) -> None:
        alphabets = np.array(space.alphabets)
        self._site_slices = programme.slices
        self._first_slices = np.cumsum(alphabets) - alphabets
        self._coordinates = np.repeat(np.arange(space.length), alphabets)
        self._alphabets = alphabets[self._coordinates]
        # The targets or the other words, whichever are fewer: either tells which symmetries are left.
        wanted = np.ones(space.size, bool) if targets is None else is_target(targets)
        self._mask = slices_of(space, np.flatnonzero(wanted if wanted.mean() < 0.5 else ~wanted))

    def colours(self, case: Case) -> tuple[np.ndarray, np.ndarray]:
        """Of the slices and of the sites. The case's symmetries keep them."""
        of_slices, _ = self._refined(*self._marks(case))
        return of_slices, mixed(of_slices)[self._site_slices].sum(axis=1)

    def form(self, case: Case) -> bytes:
        words, of_slices, of_words = self._marks(case)
        while True:
            of_slices, of_words = self._refined(words, of_slices, of_words)
            order = np.argsort(of_words)
            tied = np.flatnonzero(of_words[order[1:]] == of_words[order[:-1]])
            if not len(tied):
                break
            of_words[order[tied[:1]]] += np.uint64(1)
        of_coordinates = np.add.reduceat(of_slices, self._first_slices)[self._coordinates]
        # Each coordinate's slices stay together, and the coordinates go by size.
        image = np.argsort(np.lexsort((of_slices, self._coordinates, of_coordinates, self._alphabets)))
        moved = np.sort(image[words], axis=1).tolist()
        codewords, mask = sorted(moved[: len(case.sites)]), sorted(moved[len(case.sites) :])
        caps = sorted([image[slice_], cap] for slice_, cap in case.caps)
        rows = [[len(codewords)], *codewords, *mask, *caps]
        return np.array([number for row in rows for number in row], np.uint16).tobytes()

    def _marks(self, case: Case) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The codewords and then the mask's words, and the first colours of the slices and of those words."""
        words = np.concatenate([self._site_slices[list(case.sites)], self._mask])
        of_slices = mixed(self._alphabets)
        for slice_, cap in case.caps:
            of_slices[slice_ : slice_ + 1] += np.uint64(cap + 1)
        return words, of_slices, (np.arange(len(words)) < len(case.sites)).astype(np.uint64)

    def _refined(
        self, words: np.ndarray, of_slices: np.ndarray, of_words: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Words, slices and coordinates pass their colours to each other, until no more are told apart."""
        count = 0
        while True:
            of_slices = mixed(of_slices)
            of_words = mixed(mixed(of_words) + of_slices[words].sum(axis=1))
            np.add.at(of_slices, words.ravel(), np.repeat(of_words, words.shape[1]))
            of_slices = mixed(of_slices)
            of_slices += mixed(np.add.reduceat(of_slices, self._first_slices))[self._coordinates]
            before, count = count, distinct(of_slices)
            if count <= before:
                return of_slices, of_words
