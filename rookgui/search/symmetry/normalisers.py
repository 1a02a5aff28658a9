"""Random symmetries that keep a group small.

Two random symmetries generate a huge group. So a group grows only by elements that normalise it:
g with g∘h = h′∘g for each generator h and some h′ in the group. Fixing where g sends one point then
forces it on that point's whole orbit, which makes such a g quick to draw.
"""

from typing import NamedTuple

import numpy as np

from rookgui.search.jit import helper, kernel, lean_helper
from rookgui.search.jit.arrays import (
    Int64s,
    Int64Table,
)
from rookgui.search.jit.randomness import Rng, below, shuffled, uniform
from rookgui.search.symmetry.geometry import Geometry, apply_symmetry, are_alike, symbol_sum
from rookgui.search.symmetry.groups import order_of, power, random_member, random_power, with_row
from rookgui.search.tuning import TUNING

# What a symmetry may do to a coordinate's symbols.
ANY, AFFINE, LINEAR = range(3)


_ODDS = TUNING.groups


class _Draft(NamedTuple):
    """A partly chosen g. Unchosen entries are -1."""

    image: Int64s
    source: Int64s
    coordinate_image: Int64s
    coordinate_source: Int64s
    trail: Int64s  # the points in the order chosen, a coordinate c as -1 - c; trail[0] is the length
    group: Int64Table
    conjugates: Int64Table


@helper
def _unchosen(count: int) -> Int64s:
    entries = np.zeros(count, np.int64)
    for entry in range(count):
        entries[entry] = -1
    return entries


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
    step = symbol_sum(geometry, target, symbol, draft.image[first] - target_first, -1)
    consistent = symbol_sum(geometry, target, 0, step, modulus) == 0
    point = first + place
    while consistent and point < first + place * modulus:
        image = symbol_sum(geometry, target, draft.image[point - place] - target_first, step, 1)
        consistent = _send(geometry, draft, point, target_first + image)
        point += 1
    return consistent


@helper
def _send_coordinate(
    geometry: Geometry, rng: Rng, draft: _Draft, coordinate: int, target: int, kind: int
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
def _conjugates(rng: Rng, group: Int64Table) -> Int64Table:
    """A guess at where conjugation by g sends each generator. Often it stays, and g commutes with it."""
    conjugates, restless = group[:0], uniform(rng) * 1.4 - 0.3
    for number in range(len(group)):
        conjugate, order = group[number], order_of(group[number])
        for _ in range(4 if uniform(rng) < restless else 0):
            member = random_member(rng, group) if uniform(rng) < 0.7 else power(conjugate, below(rng, order))
            if order_of(member) == order:
                conjugate = member
                break
        conjugates = with_row(conjugates, conjugate)
    return conjugates


@kernel
def normaliser(geometry: Geometry, rng: Rng, group: Int64Table, kind: int) -> Int64s:
    """A random symmetry that normalises the group, or an empty array if this attempt finds none."""
    points, length = len(geometry.coordinate_of), len(geometry.sizes)
    draft = _Draft(
        image=_unchosen(points),
        source=_unchosen(points),
        coordinate_image=_unchosen(length),
        coordinate_source=_unchosen(length),
        trail=np.zeros(points + length + 1, np.int64),
        group=group,
        conjugates=_conjugates(rng, group),
    )
    stays = 0.0 if uniform(rng) < 0.7 else uniform(rng) * 2
    for coordinate in shuffled(rng, length):
        targets, attempt = shuffled(rng, length), 0
        while draft.coordinate_image[coordinate] < 0:
            if attempt > 2 * length:
                return draft.image[:0]
            target = coordinate if attempt == 0 and uniform(rng) < stays else targets[attempt % length]
            attempt += 1
            if draft.coordinate_source[target] < 0 and are_alike(geometry, coordinate, target):
                trail_length = draft.trail[0]
                if not _send_coordinate(geometry, rng, draft, coordinate, target, kind):
                    _undo(draft, trail_length)
    return draft.image


@helper
def _mean_movement(geometry: Geometry, rng: Rng, symmetry: Int64s) -> float:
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


@kernel
def new_generator(geometry: Geometry, rng: Rng, group: Int64Table, kind: int, largest_order: int) -> Int64s:
    """A normalising symmetry that moves words far, since orbits of close words cover badly. May be empty."""
    generator = normaliser(geometry, rng, group, kind)
    if len(generator):
        generator = random_power(rng, generator, largest_order)
        if _mean_movement(geometry, rng, generator) > _ODDS.least_movement * (1 + uniform(rng)):
            return generator
    return generator[:0]
