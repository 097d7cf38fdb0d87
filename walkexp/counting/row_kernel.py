"""The innermost loop: one step of the recurrence along one row, in place, on vectors.

A compiler will not vectorise a loop that overwrites its own input, so the vector instructions are
spelt out in a numba intrinsic. A kernel depends only on the type of the cells and on how many steps
share each weight; offsets, weights and modulus are data.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import cfunc, types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from walkexp.counting.vectors import Vectors

_INDEX = ir.IntType(64)


def cell_type(modulus: int | None) -> np.dtype[Any]:
    """Residues are as narrow as their sum allows. With no modulus, cells are doubles."""
    return np.dtype(np.float64 if modulus is None else np.uint32 if modulus < 2**31 else np.uint64)


class RowKernel:
    """The compiled function at `address`, with the data that it takes.

    It is called with the addresses of the cells, of the row's entry in the table of row origins,
    of a pair (row offset, column offset) for each step in `order`, and of `constants`; then with
    the row's first column and the one after its last.
    """

    def __init__(self, weights: Sequence[int] | Sequence[float], modulus: int | None) -> None:
        self.dtype = cell_type(modulus)
        groups: dict[Any, list[int]] = {}
        for position, weight in enumerate(weights):
            groups.setdefault(weight, []).append(position)
        ordered = sorted(groups.items(), key=lambda group: (group[0] == 1, len(group[1])))
        self.order = [position for _, positions in ordered for position in positions]
        constants: list[int | float] = [modulus or 0]
        for weight, _ in ordered:
            if modulus is None:
                constants += [weight, 0]
            else:
                residue = weight % modulus
                constants += [residue, (residue << 8 * self.dtype.itemsize) // modulus]
        self.constants: NDArray[Any] = np.array(constants, self.dtype)
        shape = tuple((len(positions), weight != 1) for weight, positions in ordered)
        self._compiled = _compile(self.dtype.name, shape)
        self.address: int = self._compiled.address


@cache
def _compile(dtype: str, shape: tuple[tuple[int, bool], ...]) -> Any:
    signature = types.void(*[types.int64] * 6)

    def declare(context: Any, a: Any, b: Any, c: Any, d: Any, e: Any, f: Any) -> Any:
        return signature, lambda _, builder, __, arguments: _emit(builder, dtype, shape, *arguments)

    body = intrinsic(declare)
    return cfunc(signature)(lambda a, b, c, d, e, f: body(a, b, c, d, e, f))


def _emit(
    builder: Any,
    dtype: str,
    shape: Sequence[tuple[int, bool]],
    cells: Any,
    origin: Any,
    stencil: Any,
    constants: Any,
    first: Any,
    stop: Any,
) -> None:
    vectors = Vectors(builder, dtype)

    def word(address: Any, position: Any) -> Any:
        return builder.load(builder.gep(builder.inttoptr(address, _INDEX.as_pointer()), [position]))

    def constant(position: int) -> Any:
        table = builder.inttoptr(constants, vectors.cell.as_pointer())
        return vectors.spread(builder.load(builder.gep(table, [_INDEX(position)])))

    memory = builder.inttoptr(cells, vectors.cell.as_pointer())
    target = builder.gep(memory, [word(origin, _INDEX(0))])
    sources = []
    for step in range(sum(count for count, _ in shape)):
        row, column = (word(stencil, _INDEX(2 * step + k)) for k in (0, 1))
        sources.append(builder.gep(memory, [builder.add(word(origin, row), column)]))
    modulus, *factors = (constant(position) for position in range(1 + 2 * len(shape)))

    def new_values(column: Any) -> Any:
        loaded = [vectors.load(builder.gep(source, [column])) for source in sources]
        terms = []
        for number, (count, weighted) in enumerate(shape):
            term, loaded = vectors.sum(loaded[:count], modulus), loaded[count:]
            weight, quotient = factors[2 * number : 2 * number + 2]
            terms.append(vectors.times(term, weight, quotient, modulus) if weighted else term)
        return vectors.finished(vectors.sum(terms, modulus))

    # Whole aligned vectors, between a masked one at each end.
    lanes = _INDEX(vectors.lanes)
    head = builder.and_(first, _INDEX(-vectors.lanes))
    tail = builder.and_(builder.sub(stop, _INDEX(1)), _INDEX(-vectors.lanes))

    def masked(column: Any) -> None:
        bounds = (builder.sub(bound, column) for bound in (first, stop))
        vectors.store_between(new_values(column), builder.gep(target, [column]), *bounds)

    masked(head)
    with builder.if_then(builder.icmp_signed(">", tail, head)):
        with cgutils.for_range_slice(builder, builder.add(head, lanes), tail, lanes) as (column, _):
            vectors.store(new_values(column), builder.gep(target, [column]))
        masked(tail)
