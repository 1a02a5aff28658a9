"""Linear codes over GF(q): their words, and whether they cover."""

import numpy as np

from rookgui.core.bounds import prime_factors
from rookgui.core.code import Code
from rookgui.core.indices import handed_over
from rookgui.core.space import Space
from rookgui.search.constructions.fields import field_tables


def systematic_code(order: int, redundancy: np.ndarray, radius: int) -> Code:
    """The span of the rows of (I | redundancy), built without a table of its symbols."""
    sums, products = field_tables(order)
    sums = sums.astype(np.min_scalar_type(order))
    indices = np.arange(order ** len(redundancy))
    for column in redundancy.T:
        symbols = np.zeros(1, sums.dtype)
        for entry in column:
            symbols = sums[:, products[entry]][symbols].ravel()
        indices *= order
        indices += symbols
    return Code(Space([order] * sum(redundancy.shape)), handed_over(indices), radius)


def saturates(order: int, columns: np.ndarray, radius: int) -> bool:
    """Whether every syndrome is a combination of at most `radius` columns, so that the code covers."""
    factors = prime_factors(order)
    prime, digits = factors[0], len(factors) * columns.shape[1]
    # A syndrome is one integer. In odd characteristic its digits are set apart, and reduced only at the end.
    base, add = (2, np.bitwise_xor) if prime == 2 else (radius * (prime - 1) + 1, np.add)
    spread = (np.arange(order)[:, None] // prime ** np.arange(len(factors)) % prime) @ base ** np.arange(
        len(factors)
    )
    places = base ** np.arange(0, digits, len(factors))
    by_weight = [np.zeros(1, np.int64)] + [np.empty(0, np.int64)] * radius
    reached = np.zeros(prime**digits, bool)
    reached[0] = True
    for column in columns:
        multiples = spread[field_tables(order)[1][1:, column]] @ places
        for weight in range(radius, 0, -1):
            syndromes = add(multiples[:, None], by_weight[weight - 1]).ravel()
            reached[syndromes if prime == 2 else _reduced(syndromes, base, prime, digits)] = True
            if weight < radius:
                by_weight[weight] = np.append(by_weight[weight], syndromes)
    return bool(reached.all())


def _reduced(syndromes: np.ndarray, base: int, prime: int, digits: int) -> np.ndarray:
    ranks = np.zeros_like(syndromes)
    for _ in range(digits):
        syndromes, digit = np.divmod(syndromes, base)
        ranks = ranks * prime + digit % prime
    return ranks
