"""What the Symmetry view says."""

import numpy as np

from rookgui.core.space import word_text
from rookgui.gui.board.models.position import BLOCKED, UNCOVERED
from rookgui.gui.board.symmetry.model.analysis import Analysis, CoveringStep, LiftStep
from rookgui.gui.common.squares import cell_noun, square_name
from rookgui.search.symmetry.group_text import Generator
from rookgui.search.symmetry.projection import Projection

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# A longer sum would not fit on a line.
_MOST_TERMS = 4


def _some(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def subscripted(letter: str, number: int) -> str:
    return letter + str(number).translate(_SUBSCRIPTS)


def column_names(projection: Projection) -> dict[int, str]:
    """As in the paper, the first matrix has the columns a₁, a₂ … and the second b₁, b₂ …"""
    return {
        column: subscripted(chr(ord("a") + block), number)
        for block, (_, columns) in enumerate(projection.matrix_blocks())
        for number, column in enumerate(columns.tolist(), 1)
    }


def multiple_text(projection: Projection, step: CoveringStep) -> str:
    return f"{step.factor if step.factor > 1 else ''}{column_names(projection)[step.column]}"


def generator_formula(number: int, generator: Generator) -> str:
    """Such as `g₁: (x, y) → (y, 7−x)`."""
    length = len(generator)
    names = list("xyz"[:length]) if length <= 3 else [subscripted("x", at + 1) for at in range(length)]
    terms = {target: _term(name, images) for name, (target, images) in zip(names, generator, strict=True)}
    before = f"({', '.join(names)})" if length <= 3 else "x"
    return f"{subscripted('g', number)}: {before} → ({', '.join(terms[at] for at in range(length))})"


def _term(name: str, images: np.ndarray) -> str:
    """Affine, modulo the alphabet's size, if it can be. Otherwise the images of the symbols in turn."""
    size, start = len(images), int(images[0])
    factor = int(images[1] - start) % size
    if not np.array_equal(images, (start + factor * np.arange(size)) % size):
        return f"[{(' ' * (size > 10)).join(map(str, images.tolist()))}]{name}"
    if factor == size - 1 > 1:
        return f"{start or ''}−{name}"
    return f"{factor if factor > 1 else ''}{name}" + f"+{start}" * (start > 0)


def symmetry_title(projection: Projection) -> str:
    if not projection.has_matrix:
        return "Group" if projection.group else "Merged blocks"
    moduli = list(dict.fromkeys(projection.row_moduli.tolist()))
    names = [f"{chr(ord('A') + block)} mod {modulus}" for block, modulus in enumerate(moduli)]
    return f"{'Matrix' if len(names) == 1 else 'Matrices'} {', '.join(names)}"


def symmetry_lines(projection: Projection) -> list[str]:
    """All that there is to say besides the matrix's entries."""
    lines = [generator_formula(number, generator) for number, generator in enumerate(projection.group, 1)]
    if projection.blocks:
        return [f"Hamming blocks {projection.lines['blocks']} give {projection.merged}", *lines]
    return [f"In the order {projection.merged}"] * (projection.merged != projection.space) + lines


def lines_left_out(projection: Projection, shown: int) -> str:
    """Stands for all but the first few of `symmetry_lines`."""
    left = min(len(symmetry_lines(projection)) - shown, len(projection.group))
    return f"and {_some(left, 'more generator' if left < len(projection.group) else 'generator')}"


def small_title(analysis: Analysis) -> str:
    orbits = _some(len(analysis.projection.leaders), "orbit")
    if not analysis.has_cosets:
        return orbits
    return _some(len(analysis.chosen), "syndrome") + f" in {orbits}" * analysis.has_orbits


def board_title(analysis: Analysis) -> str:
    space = analysis.code.space
    return f"{_some(space.size, cell_noun(space))} of {space}" + ", too many to draw" * (not analysis.board)


def arithmetic(analysis: Analysis) -> str:
    projection, rooks = analysis.projection, _some(len(analysis.code), "rook")
    orbits = projection.orbit_sizes[analysis.chosen[projection.leaders]]
    if analysis.has_cosets:
        members = f"{int(orbits.sum()):,}"
        within = f" (in {_some(len(orbits), 'orbit')})" * (analysis.has_orbits and len(orbits) > 0)
        return f"|S| × coset size = {members}{within} × {projection.coset_size:,} = {rooks}"
    sizes, counts = (each[::-1].tolist() for each in np.unique(orbits, return_counts=True))
    if len(sizes) > _MOST_TERMS:
        return f"{_some(len(orbits), 'orbit')} of sizes {sizes[-1]:,} to {sizes[0]:,} = {rooks}"
    terms = [f"{count:,} × {size:,}" for size, count in zip(sizes, counts, strict=True)]
    return f"Orbits × size = {' + '.join(terms)} = {rooks}" if terms else "No orbit is placed yet"


def invitation(analysis: Analysis) -> str:
    if not analysis.has_cosets:
        return f"Click an orbit, or any of its {cell_noun(analysis.code.space)}s, to place or lift all of it."
    bare = int(np.count_nonzero(analysis.states == UNCOVERED))
    every = "every syndrome" if analysis.code.targets is None else "every syndrome that needs it"
    state = f"S leaves {_some(bare, 'syndrome')} uncovered." if bare else f"S covers {every}."
    return f"{state} Click one to put it in S or take it out" + (
        ", or a column to change it." if analysis.projection.has_matrix else "."
    )


def _cover(analysis: Analysis, syndrome: int) -> str:
    if analysis.states[syndrome] == BLOCKED:
        return "blocked"
    times = int(analysis.times[syndrome])
    return {0: "uncovered", 1: "covered once", 2: "covered twice"}.get(times, f"covered {times:,} times")


def pointed_text(analysis: Analysis, syndrome: int, word: int | None) -> str:
    projection, space, chosen = analysis.projection, analysis.code.space, analysis.chosen[syndrome]
    noun, orbit = cell_noun(space), int(projection.orbit_of[syndrome])
    size, state = int(projection.orbit_sizes[orbit]), _cover(analysis, syndrome)
    square = "" if word is None else square_name(space, word)
    if not analysis.has_cosets:
        subject = f"{square} is in orbit" if square else "Orbit"
        return f"{subject} {orbit + 1:,}, of {_some(size, noun)}: {'each has a rook' if chosen else state}."
    name = word_text(projection.syndromes, syndrome)
    subject = f"{square} has syndrome {name}" if square else f"Syndrome {name}"
    within = f", in orbit {orbit + 1:,} of size {size:,}" * analysis.has_orbits
    coset = f"its coset of {_some(projection.coset_size, noun)}"
    outlines = " The outlines show what it reaches." * (not analysis.has_orbits)
    if chosen:
        return f"{subject}{within}.{outlines}\nIt is in S, so {coset} is all rooks."
    if step := analysis.covering_step(syndrome):
        start, multiple = word_text(projection.syndromes, step.member), multiple_text(projection, step)
        return f"{subject}{within}.\nIt is {start} + {multiple}, with {start} in S, so {coset} is {state}."
    return f"{subject}{within}.{outlines}\nIt is {state}, and so is {coset}."


def column_text(analysis: Analysis, column: int) -> str:
    name, reached = column_names(analysis.projection)[column], analysis.reached_by(column)
    others = _some(int(np.count_nonzero(reached & ~analysis.chosen)), "other syndrome")
    return (
        f"Adding multiples of column {name} to S reaches {others}.\n"
        f"Click an entry to count it up, or {name} for a random column."
    )


def lift_text(analysis: Analysis, step: LiftStep) -> str:
    projection, first = analysis.projection, int(step.orbits[0])
    if len(step.orbits) > 1:
        subject = f"{_some(len(step.orbits), 'orbit' if analysis.has_orbits else 'syndrome')} lift"
    elif analysis.has_orbits:
        subject = f"Orbit {first + 1:,} lifts"
    else:
        subject = f"Syndrome {word_text(projection.syndromes, first)} lifts"
    standing = len(step.board.position.code)
    return (
        f"{subject} to {_some(len(step.rooks), 'rook')}, which makes {standing:,} of {len(analysis.code):,}."
    )
