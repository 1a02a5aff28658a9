"""Sets of nodes as rows of bits, with the two processor instructions that numba has no name for."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from rookgui.search.kernels.jit import hot_helper

WORD = 64


def _lowest_bit_in_llvm(_: Any, word: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(1))

    return types.uint64(types.uint64), generate


def _add_to_word_in_llvm(_: Any, sums: Any, first: Any, word: Any, amount: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array, first, word, amount = arguments
        lanes = ir.VectorType(ir.IntType(32), WORD)
        data = context.make_array(signature.args[0])(context, builder, array).data
        address = builder.bitcast(builder.gep(data, [first]), lanes.as_pointer())
        alone = builder.insert_element(lanes(None), amount, ir.IntType(32)(0))
        everywhere = builder.shuffle_vector(alone, alone, lanes(None))
        chosen = builder.bitcast(word, ir.VectorType(ir.IntType(1), WORD))
        before = builder.load(address, align=4)
        builder.store(builder.select(chosen, builder.add(before, everywhere), before), address, align=4)

    return types.void(sums, types.int64, types.uint64, types.uint32), generate


lowest_bit = cast(Callable[[np.uint64], np.uint64], intrinsic(_lowest_bit_in_llvm))
_add_to_word = cast(Callable[[np.ndarray, int, np.uint64, np.uint32], None], intrinsic(_add_to_word_in_llvm))


@hot_helper
def add_to_set(sums: np.ndarray, row: np.ndarray, amount: int) -> None:
    """Add to the sum of each node in the set, modulo 2^32. `sums` has a uint32 for every bit of the row."""
    for word in range(len(row)):
        _add_to_word(sums, WORD * word, row[word], np.uint32(amount))


@hot_helper
def list_set(row: np.ndarray, nodes: np.ndarray) -> int:
    """Write the set's nodes to the front of `nodes`, and count them."""
    count = np.uint64(0)
    for word in range(len(row)):
        rest = row[word]
        while rest:
            nodes[count] = np.uint64(WORD * word) + lowest_bit(rest)
            count += np.uint64(1)
            rest &= rest - np.uint64(1)
    return int(np.int64(count))
