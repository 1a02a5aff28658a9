"""Slow and obvious versions, to hold the fast ones against."""

import itertools

import numpy as np


def all_words(alphabets):
    return list(itertools.product(*map(range, alphabets)))


def distance(first, second):
    return sum(a != b for a, b in zip(first, second, strict=True))


def distances(code):
    """From each word of the space, by index, to each codeword."""
    words = np.array(all_words(code.space.alphabets))
    return (words[:, None] != words[code.indices]).sum(axis=2)


def times_covered(code):
    return (distances(code) <= code.radius).sum(axis=1)


def cost(code):
    return len(code) + int((times_covered(code) == 0).sum())
