"""Ways to make one covering code from others."""

import numpy as np

from rookgui.core.code import Code, reordered
from rookgui.core.space import Space, sorted_space
from rookgui.search.constructions.fields import field_tables, orthogonal_array, span


def direct_sum(first: Code, second: Code) -> Code:
    """The radii add. Adding a coordinate is the sum with a whole alphabet, or with one symbol of it."""
    space = Space(first.space.alphabets + second.space.alphabets)
    indices = first.indices[:, None] * second.space.size + second.indices
    return reordered(Code(space, indices, first.radius + second.radius), sorted_space(space))


def alphabet_product(code: Code, factor: int) -> Code:
    """Blokhuis and Lam: split each symbol in `factor`, and an MDS code settles the unchanged coordinates."""
    length = code.space.length
    space = Space([size * factor for size in code.space.alphabets])
    fine = space.indices(orthogonal_array(factor, length, length - code.radius))
    return Code(space, space.indices(code.words * factor)[:, None] + fine, code.radius)


def resized_size(size: int, alphabets: tuple[int, ...], wanted: tuple[int, ...]) -> int:
    """The most words that `resized` can give."""
    for have, want in zip(alphabets, wanted, strict=True):
        for symbols in range(have, want):
            size += size // symbols
    return size


def resized(code: Code, wanted: tuple[int, ...]) -> Code:
    """Inequality (4) for any alphabets: a new symbol copies the rarest one, and a lost symbol becomes 0."""
    words = code.words
    for coordinate, (have, want) in enumerate(zip(code.space.alphabets, wanted, strict=True)):
        words[words[:, coordinate] >= want, coordinate] = 0
        for symbols in range(have, want):
            copies = words[
                words[:, coordinate] == np.bincount(words[:, coordinate], minlength=symbols).argmin()
            ]
            copies[:, coordinate] = symbols
            words = np.vstack([words, copies])
    return Code.from_words(Space(wanted), words, code.radius)


def disjoint_blocks(parts: list[int], length: int, radius: int) -> Code:
    """Split the alphabet into so few parts that every word has length − radius symbols in one of them.

    With three coordinates and two parts this is the ⌈q²/2⌉ of Kalbfleisch and Stanton.
    """
    firsts = np.cumsum([0, *parts])
    blocks = [orthogonal_array(part, length, length - radius) + firsts[at] for at, part in enumerate(parts)]
    return Code.from_words(Space([sum(parts)] * length), np.vstack(blocks), radius)


def lengthened(code: Code) -> Code:
    """From n coordinates over GF(q) to qn + 1: each becomes q that sum to it, and one checks them all."""
    order, length = code.space.alphabets[0], code.space.length
    sums, _ = field_tables(order)
    minus_one = int(np.flatnonzero(sums[1] == 0)[0])
    generator = np.zeros((length * (order - 1), order * length + 1), np.int64)
    for row, (block, symbol) in enumerate(np.ndindex(length, order - 1)):
        generator[row, [block * order, block * order + symbol + 1, -1]] = minus_one, 1, symbol + 1
    spaced = np.zeros((len(code), order * length + 1), np.int32)
    spaced[:, :-1:order] = code.words
    space, offsets = Space([order] * (order * length + 1)), span(order, generator)
    return Code(space, np.concatenate([space.indices(sums[word, offsets]) for word in spaced]), code.radius)
