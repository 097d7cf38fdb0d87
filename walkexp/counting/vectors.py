"""Vector arithmetic, spelt out in LLVM's instructions for the kernels to use."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils

VECTOR_BYTES = 64
TINY_CELL = 1e-200
"""Floating-point cells are raised to this rather than underflow, so that 0 means no walk."""


class Vectors:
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
        if self.dtype == "uint32":
            estimate = self._high_halves(values, quotient)
        else:  # The remainder, below twice the modulus, can need 65 bits.
            wide = ir.VectorType(ir.IntType(128), self.lanes)
            values, weight, quotient, modulus = (
                builder.zext(each, wide) for each in (values, weight, quotient, modulus)
            )
            estimate = builder.lshr(builder.mul(values, quotient), self.spread(wide.element(64)))
        remainder = builder.sub(builder.mul(values, weight), builder.mul(estimate, modulus))
        reduced = self._reduced(remainder, modulus)
        return builder.trunc(reduced, self.vector) if self.dtype == "uint64" else reduced

    def _high_halves(self, a: Any, b: Any) -> Any:
        """Of the products of 32-bit lanes. Taking them in pairs spares moves between lanes."""
        builder, pairs = self.builder, ir.VectorType(ir.IntType(64), self.lanes // 2)
        low, shift = (ir.Constant(pairs, [value] * pairs.count) for value in (2**32 - 1, 32))
        a, b = builder.bitcast(a, pairs), builder.bitcast(b, pairs)
        even = builder.mul(builder.and_(a, low), builder.and_(b, low))
        odd = builder.mul(builder.lshr(a, shift), builder.lshr(b, shift))
        both = builder.or_(builder.lshr(even, shift), builder.and_(odd, builder.not_(low)))
        return builder.bitcast(both, self.vector)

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
