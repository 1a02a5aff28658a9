"""Colours for colour refinement, as 64-bit hashes."""

import numpy as np


def mixed(colours: np.ndarray) -> np.ndarray:
    """Scrambled with SplitMix64's constants, so that a sum of colours stands for their multiset."""
    colours = (colours.astype(np.uint64, copy=False) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return (colours ^ (colours >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)


def distinct(colours: np.ndarray) -> int:
    return len(set(colours.tolist()))
