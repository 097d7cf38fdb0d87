"""The innermost loop: one step of the recurrence along one row, in place, on vectors.

A compiler will not vectorise a loop that overwrites its own input, so the vector instructions are
spelt out in a numba intrinsic. A kernel depends only on the type of the cells and on how many steps
share each weight; offsets, weights and modulus are data.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import cfunc, types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

VECTOR_BYTES = 64
TINY_CELL = 1e-200
"""Floating-point cells are raised to this rather than underflow, so that 0 means no walk."""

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
    vectors = _Vectors(builder, dtype)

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


class _Vectors:
    """Emits arithmetic on vectors of residues or of doubles."""

    def __init__(self, builder: Any, dtype: str) -> None:
        self.builder, self.dtype = builder, dtype
        self.size = np.dtype(dtype).itemsize
        self.lanes = VECTOR_BYTES // self.size
        self.cell = ir.DoubleType() if dtype == "float64" else ir.IntType(8 * self.size)
        self.vector = ir.VectorType(self.cell, self.lanes)

    def spread(self, value: Any) -> Any:
        empty = ir.Constant(ir.VectorType(value.type, self.lanes), ir.Undefined)
        single = self.builder.insert_element(empty, value, ir.IntType(32)(0))
        zeros = ir.Constant(ir.VectorType(ir.IntType(32), self.lanes), None)
        return self.builder.shuffle_vector(single, empty, zeros)

    def load(self, pointer: Any) -> Any:
        return self.builder.load(self._to_vector(pointer), align=self.size)

    def store(self, values: Any, pointer: Any) -> None:
        self.builder.store(values, self._to_vector(pointer), align=self.size)

    def store_between(self, values: Any, pointer: Any, first: Any, stop: Any) -> None:
        """Write the lanes from `first` up to `stop`. Another thread may own the others."""
        builder, narrow = self.builder, ir.IntType(32)
        lane = ir.Constant(ir.VectorType(narrow, self.lanes), list(range(self.lanes)))
        first, stop = (self.spread(builder.trunc(bound, narrow)) for bound in (first, stop))
        mask = builder.and_(
            builder.icmp_signed(">=", lane, first), builder.icmp_signed("<", lane, stop)
        )
        arguments = [values, self._to_vector(pointer), narrow(self.size), mask]
        kind = ir.FunctionType(ir.VoidType(), [argument.type for argument in arguments])
        name = f"llvm.masked.store.v{self.lanes}{self.cell.intrinsic_name}.p0"
        builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)

    def sum(self, terms: Sequence[Any], modulus: Any) -> Any:
        if len(terms) == 1:
            return terms[0]
        builder, half = self.builder, len(terms) // 2
        a, b = self.sum(terms[:half], modulus), self.sum(terms[half:], modulus)
        if self.dtype == "float64":
            return builder.fadd(a, b)
        if self.dtype == "uint32":
            return self._reduced(builder.add(a, b), modulus)
        gap = builder.sub(modulus, b)  # Here a + b can overflow.
        return builder.select(
            builder.icmp_unsigned(">=", a, gap), builder.sub(a, gap), builder.add(a, b)
        )

    def times(self, values: Any, weight: Any, quotient: Any, modulus: Any) -> Any:
        """Shoup's product, where `quotient` is weight·2^bits // modulus."""
        builder = self.builder
        if self.dtype == "float64":
            return builder.fmul(values, weight)
        double = ir.IntType(16 * self.size)
        widen: Callable[[Any], Any] = lambda x: builder.zext(x, ir.VectorType(double, self.lanes))  # noqa: E731
        estimate = builder.mul(widen(values), widen(quotient))
        estimate = builder.trunc(
            builder.lshr(estimate, self.spread(double(8 * self.size))), self.vector
        )
        if self.dtype == "uint64":  # The remainder, below twice the modulus, can need 65 bits.
            values, weight, estimate, modulus = map(widen, (values, weight, estimate, modulus))
        remainder = builder.sub(builder.mul(values, weight), builder.mul(estimate, modulus))
        reduced = self._reduced(remainder, modulus)
        return builder.trunc(reduced, self.vector) if self.dtype == "uint64" else reduced

    def finished(self, values: Any) -> Any:
        if self.dtype != "float64":
            return values
        builder, tiny = self.builder, self.spread(self.cell(TINY_CELL))
        positive = builder.fcmp_ordered(">", values, self.spread(self.cell(0)))
        too_small = builder.and_(positive, builder.fcmp_ordered("<", values, tiny))
        return builder.select(too_small, tiny, values)

    def _reduced(self, values: Any, modulus: Any) -> Any:
        """Bring a value below twice the modulus into range: a negative difference wraps high."""
        lower = self.builder.sub(values, modulus)
        return self.builder.select(self.builder.icmp_unsigned("<", lower, values), lower, values)

    def _to_vector(self, pointer: Any) -> Any:
        return self.builder.bitcast(pointer, self.vector.as_pointer())
