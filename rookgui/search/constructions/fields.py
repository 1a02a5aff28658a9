"""Finite fields, and the linear codes over them that the constructions use. Codes are arrays of words."""

import itertools
from collections import Counter
from functools import cache

import numpy as np

from rookgui.core.bounds import prime_factors

_GOLAY_POLYNOMIALS = {2: [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 3: [2, 0, 1, 2, 1, 1]}
GOLAY_SHAPES = {(2, 23, 3): 12, (3, 11, 2): 6}  # (symbols, length, radius): dimension


def prime_powers(number: int) -> list[int]:
    return [prime**exponent for prime, exponent in Counter(prime_factors(number)).items()]


def all_words(size: int, length: int) -> np.ndarray:
    return np.indices((size,) * length, np.int32).reshape(length, -1).T


@cache
def field_tables(order: int) -> tuple[np.ndarray, np.ndarray]:
    """The addition and multiplication tables of GF(order)."""
    factors = prime_factors(order)
    prime, degree = factors[0], len(factors)
    elements, places = all_words(prime, degree), prime ** np.arange(degree)[::-1]
    sums = (elements[:, None] + elements) % prime @ places
    for reduction in elements:
        products, shifted = np.zeros((order, order, degree), np.int64), elements
        for coefficients in elements.T[::-1]:
            products += coefficients[:, None, None] * shifted
            shifted = (np.pad(shifted[:, 1:], ((0, 0), (0, 1))) + shifted[:, :1] * reduction) % prime
        table = products % prime @ places
        if table[1:, 1:].all():
            return sums.astype(np.int32), table.astype(np.int32)
    raise AssertionError("every prime power has an irreducible polynomial")


@cache
def primitive_multiples(size: int) -> np.ndarray:
    """Each symbol times a primitive element of its field. A composite alphabet has several fields.

    A large field's tables would take too long to make, so its symbols stay as they are.
    """
    images = np.zeros(1, np.int64)
    for order in prime_powers(size):
        rows = field_tables(order)[1][1:] if order <= 128 else np.arange(order)[None]
        images = (images[:, None] * order + max(rows, key=_cycle_length_of_one)).ravel()
    return images


def _cycle_length_of_one(permutation: np.ndarray) -> int:
    length, reached = 1, permutation[1]
    while reached != 1:
        length, reached = length + 1, permutation[reached]
    return length


def span(order: int, generator: np.ndarray) -> np.ndarray:
    sums, products = field_tables(order)
    words = np.zeros((1, generator.shape[1]), np.int32)
    for row in generator:
        words = sums[words[:, None], products[:, row]].reshape(-1, len(row))
    return words


def projective_points(order: int, dimension: int) -> np.ndarray:
    vectors = itertools.product(range(order), repeat=dimension)
    return np.array([vector for vector in vectors if next(filter(None, vector), 0) == 1])


def hamming_code(order: int, checks: int) -> np.ndarray:
    """The perfect code of section 2, of length (q^checks − 1) / (q − 1)."""
    points = projective_points(order, checks)
    points = points[np.count_nonzero(points, axis=1) > 1]
    return span(order, np.hstack([np.eye(len(points), dtype=int), points]))


def golay_code(order: int, length: int) -> np.ndarray:
    polynomial = _GOLAY_POLYNOMIALS[order]
    spare = length - len(polynomial)
    return span(order, np.array([np.pad(polynomial, (shift, spare - shift)) for shift in range(spare + 1)]))


def _longest_mds(order: int, dimension: int) -> int:
    # In a plane of even order a conic's tangents all meet, and that point extends it to a hyperoval.
    return order + 1 + (dimension == 3 and order % 2 == 0)


def has_orthogonal_array(size: int, length: int, strength: int) -> bool:
    return strength in (1, length - 1) or all(
        length <= _longest_mds(order, strength) for order in prime_powers(size)
    )


def orthogonal_array(size: int, length: int, strength: int) -> np.ndarray:
    """size^strength words that show every pattern once on any `strength` coordinates (an MDS code)."""
    if strength == 1:
        return np.repeat(np.arange(size, dtype=np.int32)[:, None], length, axis=1)
    if strength == length - 1:
        free = all_words(size, strength)
        return np.column_stack([free, free.sum(axis=1, dtype=np.int32) % size])
    words = np.zeros((1, length), np.int32)
    for order in prime_powers(size):
        words = (words[:, None] * order + _reed_solomon_code(order, length, strength)).reshape(-1, length)
    return words


def _reed_solomon_code(order: int, length: int, dimension: int) -> np.ndarray:
    products, finite = field_tables(order)[1], min(length - 1, order)
    rows = [np.ones(finite, np.int32)]
    while len(rows) < dimension:
        rows.append(products[rows[-1], np.arange(finite)])
    at_infinity = np.eye(dimension, dtype=np.int32)[:, dimension - (length - finite) :]
    return span(order, np.column_stack([np.array(rows), at_infinity]))
