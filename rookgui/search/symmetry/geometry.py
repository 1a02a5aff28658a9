"""A space as an abelian group, in the flat form that kernels read.

Each symbol is written in digits, and symbols add digit by digit. A *point* is one symbol of one
coordinate; a symmetry of the space is a permutation of the points that keeps coordinates together.
"""

from typing import NamedTuple

import numpy as np

from rookgui.core.bounds import prime_factors
from rookgui.core.space import Space, ball_size
from rookgui.search.constructions.fields import primitive_multiples
from rookgui.search.jit import lean_helper
from rookgui.search.jit.arrays import (
    Int64s,
)


class Geometry(NamedTuple):
    sizes: Int64s  # by coordinate
    first_point: Int64s  # by coordinate, and one past the last
    first_digit: Int64s  # likewise
    coordinate_of: Int64s  # by point
    modulus: Int64s  # by digit
    place: Int64s  # by digit: its value within the symbol
    digit_coordinate: Int64s  # by digit
    scaling: Int64s  # the symmetry that multiplies every symbol by a primitive element of its field
    radius: int
    ball: int  # how many words one word covers
    words: int  # of the space that the code is for, which may be larger than this one
    coloured: bool  # whether the first coordinate holds the colours of a tail: see `tails.py`


def geometry_of(space: Space, radius: int, cyclic: frozenset[int] = frozenset()) -> Geometry:
    """Digits are prime, as in the additive group of GF(q), except for alphabets listed as cyclic, Z_q."""
    digits = [[size] if size in cyclic else prime_factors(size) for size in space.alphabets]
    sizes = np.array(space.alphabets, np.int64)
    lengths = [len(moduli) for moduli in digits]
    coordinates = np.arange(len(sizes), dtype=np.int64)
    first_point = np.cumsum([0, *sizes], dtype=np.int64)
    scalings = [
        first + primitive_multiples(size) for first, size in zip(first_point, space.alphabets, strict=False)
    ]
    return Geometry(
        sizes=sizes,
        first_point=first_point,
        scaling=np.concatenate(scalings, dtype=np.int64),
        first_digit=np.cumsum([0, *lengths], dtype=np.int64),
        coordinate_of=np.repeat(coordinates, sizes),
        modulus=np.concatenate(digits, dtype=np.int64),
        place=np.concatenate(
            [size // np.cumprod(moduli) for size, moduli in zip(sizes, digits, strict=True)]
        ),
        digit_coordinate=np.repeat(coordinates, lengths),
        radius=min(radius, space.length),
        ball=ball_size(space, radius),
        words=space.size,
        coloured=False,
    )


@lean_helper
def are_alike(geometry: Geometry, coordinate: int, other: int) -> bool:
    """Whether a symmetry may send one to the other."""
    if geometry.coloured and (coordinate == 0) != (other == 0):
        return False
    return bool(geometry.sizes[coordinate] == geometry.sizes[other])


@lean_helper
def symbol_digit(geometry: Geometry, symbol: int, digit: int) -> int:
    return int(np.uint32(symbol) // np.uint32(geometry.place[digit]) % np.uint32(geometry.modulus[digit]))


@lean_helper
def symbol_sum(geometry: Geometry, coordinate: int, first: int, second: int, factor: int) -> int:
    """first + factor * second."""
    total = 0
    for digit in range(geometry.first_digit[coordinate], geometry.first_digit[coordinate + 1]):
        value = symbol_digit(geometry, first, digit) + factor * symbol_digit(geometry, second, digit)
        total += value % geometry.modulus[digit] * geometry.place[digit]
    return total


@lean_helper
def apply_symmetry(geometry: Geometry, symmetry: Int64s, word: Int64s, image: Int64s) -> None:
    for coordinate in range(len(word)):
        point = symmetry[geometry.first_point[coordinate] + word[coordinate]]
        target = geometry.coordinate_of[point]
        image[target] = point - geometry.first_point[target]
