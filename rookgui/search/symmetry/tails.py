"""A tail: q^k coordinates over GF(q) that stand for one coordinate of q^k colours.

Number the tail's coordinates by the vectors v of GF(q)^k, and give a word y of it the syndrome
(Σ y_v, Σ y_v·v). Codewords keep to the sum 0, and the rest of the syndrome is their colour. A word with
the sum 0 is two steps from each other colour, and any other word is one step from every colour.
So the tail is a star, with the colours as its leaves. This is the setting of Östergård's strongly seminormal
codes: a well-coloured code grows q^(q^k − k − 1) times, for q^k more coordinates and one more radius.
"""

from typing import NamedTuple

import numpy as np

from rookgui.core.bounds import prime_factors
from rookgui.core.code import Code
from rookgui.core.space import Space, alphabet_counts, ball_size
from rookgui.search.constructions.fields import all_words, field_tables, prime_powers
from rookgui.search.symmetry.cosets import Cosets
from rookgui.search.symmetry.geometry import geometry_of
from rookgui.search.symmetry.matrix_text import matrix_text

# Two colours only repeat a symbol, which the constructions do.
_FEWEST_COLOURS = 3
# A word needs a codeword of each colour nearby, and a good code is seldom denser than this.
_MOST_DENSITY = 1.5


class Tail(NamedTuple):
    order: int
    dimension: int

    @property
    def colours(self) -> int:
        """It has as many coordinates."""
        return int(self.order**self.dimension)

    @property
    def growth(self) -> int:
        """How many words a coloured word stands for."""
        return int(self.order ** (self.colours - self.dimension - 1))


Tails = tuple[Tail, ...]


def possible_tails(space: Space, radius: int) -> list[Tail]:
    tails = [
        Tail(order, dimension)
        for order, count in alphabet_counts(space)
        for dimension in range(1, count.bit_length())
        if _FEWEST_COLOURS <= order**dimension <= min(count, space.length - radius)
        and len(prime_powers(order)) == 1
    ]
    return [tail for tail in tails if radius > 1 and tail.colours <= _codewords_nearby(space, tail, radius)]


def _codewords_nearby(space: Space, tail: Tail, radius: int) -> float:
    head = head_space(space, (tail,))
    return _MOST_DENSITY * ball_size(head, radius) / ball_size(head, radius - 1)


def tail_sets(space: Space, radius: int) -> list[Tails]:
    """Each set of tails that fits, where every one of them is possible beside those before it."""
    sets: list[Tails] = []
    for tail in possible_tails(space, radius):
        further = tail_sets(head_space(space, (tail,)), radius - 1)
        sets += [(tail,), *(tuple(sorted((tail, *others))) for others in further)]
    return list(dict.fromkeys(sets))


def _coordinates(space: Space, tails: Tails) -> list[np.ndarray]:
    """Of each tail, and then of the head."""
    left, taken = np.arange(space.length), []
    for tail in tails:
        taken.append(left[np.array(space.alphabets)[left] == tail.order][: tail.colours])
        left = np.setdiff1d(left, taken[-1])
    return [*taken, left]


def head_space(space: Space, tails: Tails) -> Space:
    """The coordinates outside the tails."""
    return Space([space.alphabets[coordinate] for coordinate in _coordinates(space, tails)[-1]])


def coloured_space(space: Space, tail: Tail) -> Space:
    """The colour, and then the head."""
    return Space([tail.colours, *head_space(space, (tail,)).alphabets])


def tail_matrix(space: Space, radius: int, tails: Tails) -> np.ndarray:
    """A word's syndrome under it is that of each tail, and then the head itself."""
    coordinate_of_digit = geometry_of(space, radius).digit_coordinate
    *of_tails, of_head = _coordinates(space, tails)
    identity = np.eye(len(coordinate_of_digit), dtype=np.int64)
    checks = (
        _check_matrix(tail) @ identity[np.isin(coordinate_of_digit, coordinates)]
        for tail, coordinates in zip(tails, of_tails, strict=True)
    )
    return np.vstack([*checks, identity[np.isin(coordinate_of_digit, of_head)]])


def coset_leaders(space: Space, tails: Tails, coloured: np.ndarray) -> np.ndarray:
    """A word of `space` for each row, which is a colour for every tail and then a word of the head."""
    *of_tails, of_head = _coordinates(space, tails)
    words = np.zeros((len(coloured), space.length), np.int64)
    words[:, of_head] = coloured[:, len(tails) :]
    for tail, coordinates, colours in zip(tails, of_tails, coloured.T, strict=False):
        # A word with −1 at the zero vector and 1 at another has that other for its colour.
        of_colour = np.eye(tail.colours, dtype=np.int64)
        of_colour[:, 0], of_colour[0, 0] = prime_factors(tail.order)[0] - 1, 0
        words[:, coordinates] = of_colour[colours]
    return words


def with_tail(coloured: Code, space: Space, tail: Tail) -> Code:
    """The code of `space` that a coloured one stands for. Its details are its recipe."""
    geometry, matrix = geometry_of(space, coloured.radius), tail_matrix(space, coloured.radius, (tail,))
    representatives = np.sort(space.indices(coset_leaders(space, (tail,), coloured.words)))
    recipe = {"matrix": matrix_text(geometry, matrix), "representatives": " ".join(map(str, representatives))}
    return Code(space, Cosets(geometry, matrix).words(representatives), coloured.radius, recipe)


def _check_matrix(tail: Tail) -> np.ndarray:
    """In prime digits: a column for each digit of the tail, and a row for each of its syndrome."""
    primes = prime_factors(tail.order)
    digits_of, units = all_words(primes[0], len(primes)), tail.order // np.cumprod(primes)
    columns = np.insert(all_words(tail.order, tail.dimension), 0, 1, axis=1)
    multiples = field_tables(tail.order)[1][units[None, :, None], columns[:, None, :]]
    return digits_of[multiples].reshape(tail.colours * len(units), -1).T
