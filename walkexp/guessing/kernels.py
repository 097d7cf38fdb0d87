"""The compiled loops of an approximant basis.

Each condition is one step: the row of least degree that violates it, the pivot, is subtracted from
the other rows until they meet it, and is then multiplied by x - root. `choose_steps` finds the
steps from the residuals alone, and `take_steps` applies them to some columns of the basis. Both
work on pieces that fit the cache.

Cells have 32 bits for a prime below 2^31, else 64. Scalars are uint64 throughout. A factor comes
with its quotient for Shoup's product.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types, uint64
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from walkexp.counting.jit import inner_kernel, kernel
from walkexp.counting.vectors import Vectors

Cells = NDArray[Any]
Indices = NDArray[np.int64]

_TILE = 128
_OVERREAD = 16
"""A vector may be loaded from the last cell in use."""


@intrinsic
def _add_multiple(  # type: ignore[no-untyped-def]
    typing_context, cells, target, source, length, factor, quotient, prime
):
    """Add a multiple of the cells from `source` on to those from `target` on, in rising order."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        array, target, source, length, *scalars = arguments
        vectors = Vectors(builder, cells.dtype.name)
        data = context.make_array(cells)(context, builder, array).data
        factor, quotient, prime = (vectors.spread(builder.trunc(s, vectors.cell)) for s in scalars)
        index = length.type

        def new_values(at: Any) -> tuple[Any, Any]:
            into, out_of = (builder.gep(data, [builder.add(s, at)]) for s in (target, source))
            product = vectors.times(vectors.load(out_of), factor, quotient, prime)
            return vectors.sum([vectors.load(into), product], prime), into

        whole = builder.and_(length, index(-vectors.lanes))
        with cgutils.for_range_slice(builder, index(0), whole, index(vectors.lanes)) as (at, _):
            vectors.store(*new_values(at))
        with builder.if_then(builder.icmp_signed("<", whole, length)):
            vectors.store_between(*new_values(whole), index(0), builder.sub(length, whole))

    return types.void(cells, *[types.int64] * 3, *[types.uint64] * 3), emit


@intrinsic
def _wide_product(typing_context, value, factor, quotient, prime):  # type: ignore[no-untyped-def]
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        wide = ir.IntType(128)
        value, factor, quotient, prime = (builder.zext(each, wide) for each in arguments)
        estimate = builder.lshr(builder.mul(value, quotient), wide(64))
        rest = builder.sub(builder.mul(value, factor), builder.mul(estimate, prime))
        rest = builder.select(
            builder.icmp_unsigned("<", rest, prime), rest, builder.sub(rest, prime)
        )
        return builder.trunc(rest, ir.IntType(64))

    return types.uint64(*[types.uint64] * 4), emit


@inner_kernel
def _quotient(factor: Any, prime: Any) -> Any:
    if prime < uint64(2**31):
        return (factor << uint64(32)) // prime
    quotient = uint64(0)
    for _ in range(64):
        carries = factor >= prime - factor
        factor = factor - (prime - factor) if carries else factor + factor
        quotient = quotient + quotient + uint64(carries)
    return quotient


@inner_kernel
def _product(value: Any, factor: Any, quotient: Any, prime: Any) -> Any:
    if prime < uint64(2**31):
        rest = value * factor - ((value * quotient) >> uint64(32)) * prime
        return min(rest, rest - prime)
    return _wide_product(value, factor, quotient, prime)


@inner_kernel
def _negated_inverse(value: Any, prime: Any) -> Any:
    """Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept."""
    larger, before, cofactor, positive = prime, uint64(0), uint64(1), True
    while value > uint64(1):
        times = larger // value
        larger, value = value, larger - times * value
        before, cofactor, positive = cofactor, before + times * cofactor, not positive
    return prime - cofactor if positive else cofactor


@kernel
def choose_steps(
    residuals: Cells, degrees: Indices, at_points: bool, prime: Any
) -> tuple[Indices, Cells]:
    """The pivot of each step, or -1, and its factors and their quotients. `degrees` is updated.

    A row of `residuals` is a series to be cancelled, or with `at_points` its values at 0, 1, 2...
    A step's factor for the pivot's own row is -root.
    """
    rows, steps = residuals.shape
    pivots = np.full(steps, -1, np.int64)
    factors = np.zeros((steps, rows, 2), residuals.dtype)
    carried = np.zeros(steps, residuals.dtype)
    gaps = np.zeros((2, steps), residuals.dtype)
    for gap in range(steps if at_points else 0):
        gaps[0, gap] = uint64(gap) % prime
        gaps[1, gap] = _quotient(uint64(gap) % prime, prime)
    pitch = _TILE + _OVERREAD
    tile = np.zeros(rows * pitch, residuals.dtype)
    for first in range(0, steps, _TILE):
        width = min(_TILE, steps - first)
        for row in range(rows):
            for at in range(width):
                tile[row * pitch + at] = residuals[row, first + at]
        for step in range(first + width):
            skip = max(0, step - first)
            if step >= first:
                root = uint64(step if at_points else 0) % prime
                pivots[step] = _choose(tile, skip, pitch, degrees, factors, step, root, prime)
            pivot = pivots[step]
            if pivot < 0:
                continue
            # Whole vectors are quicker, and the cells before `skip` are zero.
            skip -= skip % _OVERREAD
            source = pivot * pitch
            for row in range(rows):
                factor, quotient = uint64(factors[step, row, 0]), uint64(factors[step, row, 1])
                if row != pivot and factor:
                    target = row * pitch + skip
                    _add_multiple(
                        tile, target, source + skip, width - skip, factor, quotient, prime
                    )
            if at_points:
                for at in range(max(0, step - first), width):
                    cell, gap = uint64(source + at), uint64(first + at - step)
                    tile[cell] = _product(
                        uint64(tile[cell]), uint64(gaps[0, gap]), uint64(gaps[1, gap]), prime
                    )
            else:
                last = tile[source + width - 1]
                for at in range(source + width - 1, source + skip, -1):
                    tile[uint64(at)] = tile[uint64(at - 1)]
                tile[source + skip], carried[step] = carried[step], last
    return pivots, factors


@inner_kernel
def _choose(
    tile: Cells,
    at: int,
    pitch: int,
    degrees: Indices,
    factors: Cells,
    step: int,
    root: Any,
    prime: Any,
) -> int:
    pivot = -1
    for row in range(len(degrees)):
        if tile[row * pitch + at] and (pivot < 0 or degrees[row] < degrees[pivot]):
            pivot = row
    if pivot >= 0:
        inverse = _negated_inverse(uint64(tile[pivot * pitch + at]), prime)
        quotient = _quotient(inverse, prime)
        for row in range(len(degrees)):
            factor = _product(uint64(tile[row * pitch + at]), inverse, quotient, prime)
            if row == pivot:
                factor = (prime - root) % prime
            factors[step, row, 0], factors[step, row, 1] = factor, _quotient(factor, prime)
        degrees[pivot] += 1
    return pivot


@kernel
def take_steps(
    old: Cells,
    new: Cells,
    bounds: Indices,
    pivots: Indices,
    factors: Cells,
    first: int,
    width: int,
    prime: Any,
) -> None:
    """Fill `width` columns of `new`, from column `first` on, from those of `old`.

    Each row of the basis takes a line of cells for each degree. `bounds[0]` and `bounds[1]` say at
    which lines the rows start, in `old` and in `new`. While at work a row is kept at the end of its
    place, so that multiplying it by x only moves its start.
    """
    rows = bounds.shape[1] - 1
    block = np.zeros(bounds[1, rows] * width + _OVERREAD, old.dtype)
    starts = np.empty(rows, np.int64)
    for row in range(rows):
        lines = bounds[0, row + 1] - bounds[0, row]
        starts[row] = (bounds[1, row + 1] - lines) * width
        for line in range(lines):
            source, target = uint64(bounds[0, row] + line), starts[row] + line * width
            for column in range(width):
                block[uint64(target + column)] = old[source, uint64(first + column)]
    for step in range(len(pivots)):
        pivot = pivots[step]
        if pivot < 0:
            continue
        start = starts[pivot]
        length = bounds[1, pivot + 1] * width - start
        starts[pivot] -= width
        # The pivot's own row comes last, as the others read it.
        for turn in range(pivot + 1, pivot + 1 + rows):
            row = turn - rows if turn >= rows else turn
            factor, quotient = uint64(factors[step, row, 0]), uint64(factors[step, row, 1])
            if factor:
                _add_multiple(block, starts[row], start, length, factor, quotient, prime)
    for line in range(bounds[1, rows]):
        for column in range(width):
            new[uint64(line), uint64(first + column)] = block[uint64(line * width + column)]
