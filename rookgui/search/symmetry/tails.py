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
    head = Space(coloured_space(space, tail).alphabets[1:])
    return _MOST_DENSITY * ball_size(head, radius) / ball_size(head, radius - 1)


def _coordinates(space: Space, tail: Tail) -> np.ndarray:
    return np.flatnonzero(np.array(space.alphabets) == tail.order)[: tail.colours]


def coloured_space(space: Space, tail: Tail) -> Space:
    """The colour, and then the coordinates outside the tail."""
    return Space([tail.colours, *np.delete(space.alphabets, _coordinates(space, tail))])


def with_tail(coloured: Code, space: Space, tail: Tail) -> Code:
    """The code of `space` that a coloured one stands for. Its details are its recipe."""
    geometry, coordinates = geometry_of(space, coloured.radius), _coordinates(space, tail)
    in_tail = np.isin(geometry.digit_coordinate, coordinates)
    block = _check_matrix(tail)
    checks = np.zeros((len(block), len(in_tail)), np.int64)
    checks[:, in_tail] = block
    matrix = np.vstack([checks, np.eye(len(in_tail), dtype=np.int64)[~in_tail]])
    # A word with −1 at the zero vector and 1 at another has that other for its colour.
    of_colour = np.eye(tail.colours, dtype=np.int64)
    of_colour[:, 0], of_colour[0, 0] = prime_factors(tail.order)[0] - 1, 0
    words = np.zeros((len(coloured), space.length), np.int64)
    words[:, coordinates] = of_colour[coloured.words[:, 0]]
    words[:, np.delete(np.arange(space.length), coordinates)] = coloured.words[:, 1:]
    representatives = np.sort(space.indices(words))
    recipe = {"matrix": matrix_text(geometry, matrix), "representatives": " ".join(map(str, representatives))}
    return Code(space, Cosets(geometry, matrix).words(representatives), coloured.radius, recipe)


def _check_matrix(tail: Tail) -> np.ndarray:
    """In prime digits: a column for each digit of the tail, and a row for each of its syndrome."""
    primes = prime_factors(tail.order)
    digits_of, units = all_words(primes[0], len(primes)), tail.order // np.cumprod(primes)
    columns = np.insert(all_words(tail.order, tail.dimension), 0, 1, axis=1)
    multiples = field_tables(tail.order)[1][units[None, :, None], columns[:, None, :]]
    return digits_of[multiples].reshape(tail.colours * len(units), -1).T
