"""Finds the smallest code that the rules can build. It compares sizes, and builds little but the winner."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rookgui.core.bounds import prime_factors
from rookgui.core.code import Code, reordered, with_details
from rookgui.core.space import Space, sorted_space
from rookgui.search.constructions import boxes, fields, rules

Alphabets = tuple[int, ...]  # largest first
_MOST_SPLITS = 64
_MOST_BOXES = 12_000


class Plan(NamedTuple):
    size: int  # the built code has at most this many words
    name: str
    build: Callable[[], Code]


class Known(NamedTuple):
    """A covering code that is loaded only if it is used."""

    space: Space
    radius: int
    size: int
    load: Callable[[], Code]


def construct(space: Space, radius: int) -> Code:
    """A covering code from theorems alone. The caller verifies it."""
    return Planner().code(space, radius)


def _label(alphabets: Alphabets, radius: int) -> str:
    return f"{Space(alphabets)}" + (f" at radius {radius}" if radius != 1 else "")


def _from_words(alphabets: Alphabets, radius: int, words: Callable[[], np.ndarray]) -> Callable[[], Code]:
    return lambda: Code.from_words(Space(alphabets), words(), radius)


def _applied(rule: Callable[..., Code], *arguments: object) -> Callable[[], Code]:
    return lambda: rule(*(item.build() if isinstance(item, Plan) else item for item in arguments))


class Planner:
    """`known` codes join the theorems as building blocks."""

    def __init__(self, known: Iterable[Known] = ()) -> None:
        self._plans: dict[tuple[Alphabets, int], Plan] = {}
        self._known: dict[tuple[int, int], list[tuple[Alphabets, Plan]]] = {}
        for space, radius, size, load in known:
            alphabets = sorted_space(space).alphabets
            build = _applied(reordered, Plan(size, "", load), Space(alphabets))
            plan = Plan(size, f"{size} words in {_label(alphabets, radius)}", build)
            self._known.setdefault((len(alphabets), radius), []).append((alphabets, plan))

    def size(self, space: Space, radius: int) -> int:
        return self._plan(sorted_space(space).alphabets, radius).size

    def code(self, space: Space, radius: int) -> Code:
        plan = self._plan(sorted_space(space).alphabets, radius)
        built = Code(sorted_space(space), plan.build().indices, radius)
        return with_details(reordered(built, space), {"method": "construction", "construction": plan.name})

    def _plan(self, alphabets: Alphabets, radius: int) -> Plan:
        key = alphabets, min(radius, len(alphabets))
        if key not in self._plans:
            self._plans[key] = min(self._candidates(*key), key=lambda plan: plan.size)
        return self._plans[key]

    def _candidates(self, alphabets: Alphabets, radius: int) -> Iterator[Plan]:
        length = len(alphabets)
        if radius in (0, length):
            count = 1 if radius else math.prod(alphabets)
            name = f"{'one word' if radius else 'all'} of {Space(alphabets)}"
            yield Plan(count, name, lambda: Code(Space(alphabets), np.arange(count), radius))
            return
        if radius == length - 1:
            diagonal = partial(fields.orthogonal_array, alphabets[-1], length, 1)
            yield Plan(
                alphabets[-1], f"the diagonal of {Space(alphabets)}", _from_words(alphabets, radius, diagonal)
            )
            return
        yield from self._from_same_length(alphabets, radius)
        yield from self._sums(alphabets, radius)
        yield from self._products(alphabets, radius)
        # On a lopsided space the shares are slow to settle, and gain little.
        if radius == 1 and alphabets[0] <= 2 * alphabets[-1]:
            yield from self._uneven_products(alphabets)

    def _from_same_length(self, alphabets: Alphabets, radius: int) -> Iterator[Plan]:
        length = len(alphabets)
        sources = list(self._known.get((length, radius), []))
        for order in sorted({near for size in set(alphabets) for near in range(max(size - 1, 2), size + 3)}):
            sources += [((order,) * length, plan) for plan in _classical(order, length, radius)]
        if alphabets[0] == 3:
            fewer = tuple(sorted((2, *alphabets[1:]), reverse=True))
            sources.append((fewer, self._plan(fewer, radius)))
        for source, plan in sorted(sources, key=lambda pair: pair[0] != alphabets):
            size = rules.resized_size(plan.size, source, alphabets)
            name = f"alphabets resized, as in inequality (4), from [{plan.name}]"
            yield plan if source == alphabets else Plan(size, name, _applied(rules.resized, plan, alphabets))

    def _sums(self, alphabets: Alphabets, radius: int) -> Iterator[Plan]:
        for left, right in _splits(alphabets):
            for share in range(max(radius - len(right), 0), min(radius, len(left)) + 1):
                first, second = self._plan(left, share), self._plan(right, radius - share)
                name = f"direct sum of [{first.name}] and [{second.name}]"
                yield Plan(first.size * second.size, name, _applied(rules.direct_sum, first, second))

    def _products(self, alphabets: Alphabets, radius: int) -> Iterator[Plan]:
        length, order = len(alphabets), alphabets[0]
        for factor in range(2, alphabets[-1] // 2 + 1):
            if math.gcd(*alphabets) % factor == 0 and fields.has_orthogonal_array(
                factor, length, length - radius
            ):
                plan = self._plan(tuple(size // factor for size in alphabets), radius)
                name = f"alphabet product by {factor} of [{plan.name}]"
                size = plan.size * factor ** (length - radius)
                yield Plan(size, name, _applied(rules.alphabet_product, plan, factor))
        shorter, rest = divmod(length - 1, order)
        if order == alphabets[-1] and rest == 0 and len(set(prime_factors(order))) == 1:
            plan = self._plan((order,) * shorter, radius)
            size = plan.size * order ** ((order - 1) * shorter)
            yield Plan(size, f"lengthening of [{plan.name}]", _applied(rules.lengthened, plan))

    def _uneven_products(self, alphabets: Alphabets) -> Iterator[Plan]:
        length = len(alphabets)
        # Codes are thinnest over about length − 1 symbols, where the Hamming codes are.
        for order in range(max(length - 2, 2), min(length, alphabets[-1], alphabets[0] - 1) + 1):
            plan = self._plan((order,) * length, 1)
            if plan.size <= _MOST_BOXES:
                small = plan.build()
                shares = boxes.best_shares(small, alphabets)
                name = f"uneven alphabet product of [{plan.name}]"
                yield Plan(
                    boxes.size_with(small.words, shares), name, partial(boxes.uneven_product, small, shares)
                )


def _classical(order: int, length: int, radius: int) -> Iterator[Plan]:
    alphabets = (order,) * length
    label = _label(alphabets, radius)
    if order**length > 10**8:
        return
    checks = round(math.log(length * (order - 1) + 1, order))
    if radius == 1 and order**checks == length * (order - 1) + 1 and len(set(prime_factors(order))) == 1:
        words = partial(fields.hamming_code, order, checks)
        yield Plan(
            order ** (length - checks), f"Hamming code of {label}", _from_words(alphabets, radius, words)
        )
    if dimension := fields.GOLAY_SHAPES.get((order, length, radius)):
        words = partial(fields.golay_code, order, length)
        yield Plan(order**dimension, f"Golay code of {label}", _from_words(alphabets, radius, words))
    strength = length - radius
    if parts := _block_sizes(order, (length - 1) // (strength - 1), length, strength):
        name = f"blocks of {' + '.join(map(str, parts))} symbols in {label}"
        yield Plan(
            sum(part**strength for part in parts), name, partial(rules.disjoint_blocks, parts, length, radius)
        )


def _block_sizes(order: int, blocks: int, length: int, strength: int) -> list[int] | None:
    """The cheapest split of an alphabet into at most so many parts that each carry an orthogonal array."""
    blocks = min(blocks, order)
    even = order // blocks
    near = range(max(even - 3, 1), even + 5)
    usable = [part for part in near if fields.has_orthogonal_array(part, length, strength)]
    splits = (
        parts for parts in itertools.combinations_with_replacement(usable, blocks) if sum(parts) == order
    )
    return list(min(splits, key=lambda parts: sum(part**strength for part in parts), default=())) or None


def _splits(alphabets: Alphabets) -> Iterator[tuple[Alphabets, Alphabets]]:
    counts = Counter(alphabets)
    if len(counts) > 2 and math.prod(count + 1 for count in counts.values()) > _MOST_SPLITS:
        yield from ((alphabets[:cut], alphabets[cut:]) for cut in range(1, len(alphabets)))
        return
    for taken in itertools.product(*(range(count + 1) for count in counts.values())):
        left = tuple(size for size, count in zip(counts, taken, strict=True) for _ in range(count))
        right = tuple(
            size for size, count in zip(counts, taken, strict=True) for _ in range(counts[size] - count)
        )
        if left and left <= right:
            yield left, right
