"""Random symmetries that keep a group small.

Two random symmetries generate a huge group. So a group grows only by elements that normalise it:
g with g∘h = h′∘g for each generator h and some h′ in the group. Fixing where g sends one point then
forces it on that point's whole orbit, which makes such a g quick to draw.
"""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.geometry import Geometry, apply_symmetry, symbol_sum
from rookgui.search.kernels.jit import helper, int64, lean_helper
from rookgui.search.kernels.randomness import below, shuffled, uniform

# What a symmetry may do to a coordinate's symbols.
ANY, AFFINE, LINEAR = range(3)


class _Draft(NamedTuple):
    """A partly chosen g. Unchosen entries are -1."""

    image: np.ndarray
    source: np.ndarray
    coordinate_image: np.ndarray
    coordinate_source: np.ndarray
    trail: np.ndarray  # the points in the order chosen, a coordinate c as -1 - c; trail[0] is the length
    group: np.ndarray
    conjugates: np.ndarray


@lean_helper
def order_of(symmetry: np.ndarray) -> int:
    order = 1
    for point in range(len(symmetry)):
        length, reached = 1, symmetry[point]
        while reached > point:
            length, reached = length + 1, symmetry[reached]
        multiple = order
        while reached == point and multiple % length:
            multiple += order
        order = multiple
    return order


@helper
def power(symmetry: np.ndarray, exponent: int) -> np.ndarray:
    result = np.zeros(len(symmetry), np.int64)
    for point in range(len(symmetry)):
        length, reached = 1, symmetry[point]
        while reached != point:
            length, reached = length + 1, symmetry[reached]
        for _ in range(exponent % length):
            reached = symmetry[reached]
        result[point] = reached
    return result


@helper
def random_power(rng: np.ndarray, symmetry: np.ndarray, largest_order: int) -> np.ndarray:
    """A power whose order is a random divisor of the symmetry's, above 1 where one is small enough."""
    order, wanted, choices = order_of(symmetry), 1, 0
    for divisor in range(2, min(order, largest_order) + 1):
        if order % divisor == 0:
            choices += 1
            if below(rng, choices) == 0:
                wanted = divisor
    return power(symmetry, order // wanted)


@helper
def random_member(rng: np.ndarray, group: np.ndarray) -> np.ndarray:
    member = np.arange(group.shape[1])
    for turn in range(2 * len(group)):
        generator = group[turn % len(group)]
        for _ in range(below(rng, min(order_of(generator), 12))):
            for point in range(len(member)):
                member[point] = generator[member[point]]
    return member


@helper
def with_row(table: np.ndarray, row: np.ndarray) -> np.ndarray:
    longer = np.zeros((len(table) + 1, len(row)), np.int64)
    for number in range(len(longer)):
        for column in range(len(row)):
            longer[number, column] = table[number, column] if number < len(table) else row[column]
    return longer


@helper
def negation(geometry: Geometry) -> np.ndarray:
    symmetry = np.zeros(len(geometry.coordinate_of), np.int64)
    for point, coordinate in enumerate(geometry.coordinate_of):
        first = geometry.first_point[coordinate]
        symmetry[point] = first + symbol_sum(geometry, coordinate, int64(0), point - first, int64(-1))
    return symmetry


@helper
def shifted(geometry: Geometry, rng: np.ndarray, symmetry: np.ndarray) -> np.ndarray:
    """The symmetry followed by a random translation."""
    result = np.zeros(len(symmetry), np.int64)
    for coordinate, size in enumerate(geometry.sizes):
        shift = below(rng, size)
        for point in range(geometry.first_point[coordinate], geometry.first_point[coordinate + 1]):
            target = geometry.coordinate_of[symmetry[point]]
            first = geometry.first_point[target]
            result[point] = first + symbol_sum(geometry, target, symmetry[point] - first, shift, int64(1))
    return result


@helper
def mean_movement(geometry: Geometry, rng: np.ndarray, symmetry: np.ndarray) -> float:
    """How far the symmetry takes a word, where 1 is as far as another random word."""
    word, image = np.zeros(len(geometry.sizes), np.int64), np.zeros(len(geometry.sizes), np.int64)
    moved = expected = 0.0
    for _ in range(12):
        for coordinate, size in enumerate(geometry.sizes):
            word[coordinate] = below(rng, size)
        apply_symmetry(geometry, symmetry, word, image)
        for coordinate, size in enumerate(geometry.sizes):
            moved += word[coordinate] != image[coordinate]
            expected += 1 - 1 / size
    return moved / expected


@lean_helper
def _record(draft: _Draft, entry: int) -> None:
    draft.trail[0] += 1
    draft.trail[draft.trail[0]] = entry


@lean_helper
def _send_one(geometry: Geometry, draft: _Draft, point: int, image: int) -> bool:
    if draft.image[point] >= 0 or draft.source[image] >= 0:
        return bool(draft.image[point] == image)
    coordinate, target = geometry.coordinate_of[point], geometry.coordinate_of[image]
    if draft.coordinate_image[coordinate] != target:
        if draft.coordinate_image[coordinate] >= 0 or draft.coordinate_source[target] >= 0:
            return False
        draft.coordinate_image[coordinate], draft.coordinate_source[target] = target, coordinate
        _record(draft, -1 - coordinate)
    draft.image[point], draft.source[image] = image, point
    _record(draft, point)
    return True


@lean_helper
def _send(geometry: Geometry, draft: _Draft, point: int, image: int) -> bool:
    """Send a point to an image, with all that follows. On False the caller must undo."""
    position = draft.trail[0]
    consistent = _send_one(geometry, draft, point, image)
    while consistent and position < draft.trail[0]:
        position += 1
        sent = draft.trail[position]
        for generator in range(len(draft.group) if sent >= 0 else 0):
            forced = draft.conjugates[generator, draft.image[sent]]
            consistent = consistent and _send_one(geometry, draft, draft.group[generator, sent], forced)
    return consistent


@lean_helper
def _undo(draft: _Draft, length: int) -> None:
    while draft.trail[0] > length:
        entry = draft.trail[draft.trail[0]]
        draft.trail[0] -= 1
        if entry >= 0:
            draft.source[draft.image[entry]] = -1
            draft.image[entry] = -1
        else:
            draft.coordinate_source[draft.coordinate_image[-1 - entry]] = -1
            draft.coordinate_image[-1 - entry] = -1


@lean_helper
def _send_digit(geometry: Geometry, draft: _Draft, digit: int, target: int, symbol: int) -> bool:
    """Extend an affine map, known on the lower digits, by sending this digit's unit to the symbol."""
    first, target_first = geometry.first_point[geometry.digit_coordinate[digit]], geometry.first_point[target]
    place, modulus = geometry.place[digit], geometry.modulus[digit]
    step = symbol_sum(geometry, target, symbol, draft.image[first] - target_first, int64(-1))
    consistent = symbol_sum(geometry, target, int64(0), step, modulus) == 0
    point = first + place
    while consistent and point < first + place * modulus:
        image = symbol_sum(geometry, target, draft.image[point - place] - target_first, step, int64(1))
        consistent = _send(geometry, draft, point, target_first + image)
        point += 1
    return consistent


@helper
def _send_coordinate(
    geometry: Geometry, rng: np.ndarray, draft: _Draft, coordinate: int, target: int, kind: int
) -> bool:
    size, first = geometry.sizes[coordinate], geometry.first_point[coordinate]
    last_digit = geometry.first_digit[coordinate + 1] - 1
    # An affine map is settled by the images of zero and of each digit's unit.
    for choice in range(size if kind == ANY else last_digit + 2 - geometry.first_digit[coordinate]):
        if kind == ANY and draft.image[first + choice] >= 0:
            continue
        length, sent = draft.trail[0], False
        for symbol in shuffled(rng, 1 if kind == LINEAR and choice == 0 else size):
            if kind == ANY or choice == 0:
                sent = _send(geometry, draft, first + choice, geometry.first_point[target] + symbol)
            else:
                sent = _send_digit(geometry, draft, last_digit + 1 - choice, target, symbol)
            if sent:
                break
            _undo(draft, length)
        if not sent:
            return False
    return True


@helper
def _conjugates(rng: np.ndarray, group: np.ndarray) -> np.ndarray:
    """A guess at where conjugation by g sends each generator. Often it stays, and g commutes with it."""
    conjugates, restless = group[:0].copy(), uniform(rng) * 1.4 - 0.3
    for number in range(len(group)):
        conjugate, order = group[number], order_of(group[number])
        for _ in range(4 if uniform(rng) < restless else 0):
            member = random_member(rng, group) if uniform(rng) < 0.7 else power(conjugate, below(rng, order))
            if order_of(member) == order:
                conjugate = member
                break
        conjugates = with_row(conjugates, conjugate)
    return conjugates


@helper
def normaliser(geometry: Geometry, rng: np.ndarray, group: np.ndarray, kind: int) -> np.ndarray:
    """A random symmetry that normalises the group, or an empty array if this attempt finds none."""
    points, length = len(geometry.coordinate_of), len(geometry.sizes)
    draft = _Draft(
        np.full(points, -1), np.full(points, -1), np.full(length, -1), np.full(length, -1),
        np.zeros(points + length + 1, np.int64), group, _conjugates(rng, group),
    )  # fmt: skip
    stays = 0.0 if uniform(rng) < 0.7 else uniform(rng) * 2
    for coordinate in shuffled(rng, length):
        targets, attempt = shuffled(rng, length), 0
        while draft.coordinate_image[coordinate] < 0:
            if attempt > 2 * length:
                return draft.image[:0]
            target = coordinate if attempt == 0 and uniform(rng) < stays else targets[attempt % length]
            attempt += 1
            if draft.coordinate_source[target] < 0 and geometry.sizes[target] == geometry.sizes[coordinate]:
                trail_length = draft.trail[0]
                if not _send_coordinate(geometry, rng, draft, coordinate, target, kind):
                    _undo(draft, trail_length)
    return draft.image
