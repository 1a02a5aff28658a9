"""How a symmetric code is written down in its details, and rebuilt from them with numpy alone.

`representatives` are word indices, `group` their symmetries, `matrix` the check matrix whose kernel is
added to them, and `blocks` the Hamming blocks that were merged before all that.
"""

import numpy as np

from rookgui.core.code import Code, reordered
from rookgui.core.space import DIGITS, Space
from rookgui.search.constructions.blocks import Block, Blocks, merged_space, unmerged
from rookgui.search.kernels.geometry import Geometry
from rookgui.search.matrix_text import parse_matrix

# For each coordinate: where it moves to, and the images of its symbols.
Generator = list[tuple[int, np.ndarray]]


def blocks_text(blocks: Blocks) -> str:
    return ", ".join(f"{block.order}^{block.length} as {block.order**block.checks}" for block in blocks)


def _parse_blocks(text: str) -> Blocks:
    pairs = [(int(part.split("^")[0]), int(part.split(" as ")[1])) for part in text.split(", ") if part]
    return tuple(Block(order, round(np.log(symbols) / np.log(order))) for order, symbols in pairs)


def group_text(geometry: Geometry, group: np.ndarray) -> str:
    """Generators parted by `;`. `2:120` sends a coordinate to the second, and symbols 0, 1, 2 to 1, 2, 0."""
    generators = []
    for points in group:
        parts = []
        for images in np.split(points, geometry.first_point[1:-1]):
            target = geometry.coordinate_of[images[0]]
            symbols = (images - geometry.first_point[target]).tolist()
            text = (
                "".join(DIGITS[s] for s in symbols)
                if len(symbols) <= len(DIGITS)
                else ",".join(map(str, symbols))
            )
            parts.append(f"{target + 1}:{text}")
        generators.append(" ".join(parts))
    return "; ".join(generators)


def _parse_generator(text: str) -> Generator:
    parts = (part.split(":") for part in text.split())
    return [
        (
            int(target) - 1,
            np.array(
                [int(s) for s in symbols.split(",")] if "," in symbols else [int(s, 36) for s in symbols]
            ),
        )
        for target, symbols in parts
    ]


def _syndrome_of_every_word(space: Space, matrix_text: str) -> np.ndarray:
    geometry, matrix = parse_matrix(matrix_text, space, 1)
    syndromes = np.zeros(space.size, np.int32)
    for row in matrix:
        modulus, values = int(geometry.modulus[row.nonzero()[0][0]]), np.zeros(1, np.int32)
        for factor, size in zip(row[::-1], geometry.modulus[::-1], strict=True):
            values = ((np.arange(size) * factor % modulus).astype(np.int32)[:, None] + values).ravel()
        syndromes *= modulus
        syndromes += values % modulus
    return syndromes


def rebuilt(space: Space, radius: int, details: dict[str, str]) -> Code:
    """The code that a search's own details describe. The caller verifies it."""
    found_in = Space(details.get("found in", space))
    blocks = _parse_blocks(details.get("blocks", ""))
    small = merged_space(found_in, blocks) if blocks else found_in
    syndrome_of = (
        _syndrome_of_every_word(small, details["matrix"]) if "matrix" in details else np.arange(small.size)
    )
    group = [_parse_generator(text) for text in details.get("group", "").split(";") if text]
    chosen = np.zeros(small.size, bool)
    frontier = np.array(details["representatives"].split(), np.int64)
    while len(frontier):
        frontier = frontier[np.unique(syndrome_of[frontier], return_index=True)[1]]
        frontier = frontier[~chosen[syndrome_of[frontier]]]
        chosen[syndrome_of[frontier]] = True
        words = small.words(frontier)
        images = np.empty((len(group), *words.shape), np.int64)
        for image, generator in zip(images, group, strict=True):
            for coordinate, (target, symbols) in enumerate(generator):
                image[:, target] = symbols[words[:, coordinate]]
        frontier = small.indices(images.reshape(-1, small.length))
    code = Code(small, np.flatnonzero(chosen[syndrome_of]), radius)
    code = reordered(unmerged(code, found_in, blocks) if blocks else code, space)
    return Code(space, code.indices, radius, details)
