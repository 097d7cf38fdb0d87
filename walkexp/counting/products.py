"""Joining the counts of the two factors of a Hadamard model, in about N² operations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from walkexp.counting.cost import Cost
from walkexp.counting.workspace import Workspace

Array = NDArray[Any]

_NARROW = 2**31


def shuffle_cost(terms: int, prime: int) -> Cost:
    return Cost(terms**2 * (2e-9 if prime < _NARROW else 1e-7) + terms * 1.5e-5, 400 * terms)


def shuffle(first: Array, second: Array, prime: int, workspace: Workspace) -> Array:
    """The walks that interleave two walks: the sums of binomial(n, k)·first[k]·second[n - k]."""
    first, backwards = _multipliable(first, prime), _multipliable(second[::-1], prime)
    shuffled = np.zeros_like(first)
    for n, binomials in zip(range(len(first)), _pascal(prime), strict=False):
        workspace.report((n / len(first)) ** 2)
        products = _reduce(_reduce(binomials * first[: n + 1], prime) * backwards[-n - 1 :], prime)
        shuffled[n] = products.sum() % prime
    return shuffled


def with_idle_steps(
    first: Array, second: Array, idle: int, prime: int, workspace: Workspace
) -> Array:
    """The walks that make a step of two walks at once, or a zero step of weight `idle`."""
    both: Array = _multipliable(first, prime) * _multipliable(second, prime) % prime
    return shuffle(both, _powers(idle, len(both), prime), prime, workspace) if idle else both


@dataclass(frozen=True)
class Ballot:
    """Walks on a half-line from 0, with steps W = U + v·V, as polynomials in v.

    If no step goes up by more than 1, and w is the weight of that step, the ballot theorem gives
    w·(walks of length n to j) = (j + 1)/(n + 1)·[x^(j+1)] W^(n+1). Read backwards, it also gives
    the excursions when no step goes down by more than 1. A `position` of None is anywhere.
    """

    u: Mapping[int, int]
    v: Mapping[int, int]
    position: int | None
    direction: int
    terms: int
    prime: int

    @classmethod
    def of(
        cls,
        u: Mapping[int, int],
        v: Mapping[int, int],
        position: int | None,
        terms: int,
        prime: int,
    ) -> "Ballot | None":
        """None where the theorem does not apply, or would divide by a multiple of the prime."""
        moves = [*u, *v]
        direction = 1 if max(moves) == 1 else -1 if min(moves) == -1 and not position else 0
        found = cls(u, v, position, direction, terms, prime)
        units = all(weight % prime for weight in (*u.values(), *v.values()))
        return found if direction and units and found._largest_divisor < prime < _NARROW else None

    @property
    def _span(self) -> int:
        return max(0, *self.u, *self.v) - min(0, *self.u, *self.v)

    @property
    def _width(self) -> int:
        """How many coefficients of each power to keep: enough to recur on, and to read from."""
        recurrence = max(self.u) - min(self.u) + max(self.v) - min(self.v)
        return max(recurrence, self._span, (self.position or 0) + 1)

    @property
    def _largest_divisor(self) -> int:
        return (self.terms + 2) * self._span + self._width

    @property
    def cost(self) -> Cost:
        operations = self._width * (3 * self._span + 2 * len(self.u)) + 10 * self._span + 10
        seconds = operations * self.terms * (self.terms * 1e-9 + 3e-6)
        return Cost(
            seconds, 40 * self.terms * (self._width + self._span) + 50 * self._largest_divisor
        )

    def apply(self, workspace: Workspace, inner: Array) -> Array:
        """The terms of the whole model: v^k stands for inner[k]."""
        prime = self.prime
        pivot = [each.get(self.direction, 0) % prime for each in (self.u, self.v)]
        reader = _divided_by(pivot, inner.tolist(), prime)
        growth = [sum(each.values()) % prime for each in (self.u, self.v)]
        losses = [
            [
                sum(w for move, w in each.items() if level + move < 0) % prime
                for each in (self.u, self.v)
            ]
            for level in range(-min(*self.u, *self.v))
        ]
        total = np.array(pivot)
        counted = np.zeros(self.terms, np.int64)
        for n, walks_to in enumerate(self._walks_times_pivot()):
            workspace.report((n / self.terms) ** 2)
            wanted = total if self.position is None else walks_to[self.position]
            counted[n] = _reduce(wanted * reader[: n + 2], prime).sum() % prime
            if self.position is None:
                total = _times_linear(total, growth, prime)
                for level, loss in enumerate(losses):
                    total = _reduce(total - _times_linear(walks_to[level], loss, prime), prime)
        return counted

    def _walks_times_pivot(self) -> Iterator[Array]:
        """For each length n, the array whose entry [j, k] is w·(walks to j) at v^k."""
        prime, width = self.prime, self._width
        u, v = (
            {self.direction * e: w % prime for e, w in each.items()} for each in (self.u, self.v)
        )
        inverses = [0, 1]
        for k in range(2, self._largest_divisor + 1):
            inverses.append(-(prime // k) * inverses[prime % k] % prime)
        above, below = (
            _Recurrence(u, v, side, np.array(inverses), self.terms, prime) for side in (1, -1)
        )
        levels = 1 + (self._span - 1 if self.position is None else self.position)
        # powers[i][k] is the coefficient of x^(i+1) in U^(n-k)·V^k.
        powers = [np.zeros(1, np.int64)] * width
        binomial_rows = _pascal(prime)
        next(binomial_rows)
        for n, binomials in zip(range(self.terms), binomial_rows, strict=False):
            powers.insert(0, below.following(powers[::-1], 0, n))
            for _ in range(self._span - 1):
                powers.append(above.following(powers, len(powers), n))
            powers = [
                _reduce(
                    np.append(
                        sum(
                            _reduce(weight * powers[i - move], prime) for move, weight in u.items()
                        ),
                        sum(weight * int(powers[i - move][-1]) for move, weight in v.items())
                        % prime,
                    ),
                    prime,
                )
                for i in range(1, width + 1)
            ]
            factors = np.arange(1, levels + 1)[:, None] * inverses[n + 1] % prime
            yield _reduce(_reduce(np.array(powers[:levels]) * binomials, prime) * factors, prime)


class _Recurrence:
    """Extends the coefficients of F = U^a·V^b to one side, by U·V·F' = (a·U'·V + b·U·V')·F."""

    def __init__(
        self,
        u: Mapping[int, int],
        v: Mapping[int, int],
        side: int,
        inverses: Array,
        terms: int,
        prime: int,
    ) -> None:
        self.prime = prime
        self.lowest = [min(side * move for move in each) for each in (u, v)]
        first, second = (
            {side * move - lowest: weight for move, weight in each.items()}
            for each, lowest in zip((u, v), self.lowest, strict=True)
        )
        # With U and V shifted to start at x^0: the coefficients of U·V, x·U'·V and x·U·V'.
        self.products = np.zeros((max(first) + max(second) + 1, 3), np.int64)
        for i, a in first.items():
            for j, b in second.items():
                self.products[i + j] += [a * b % prime, i * a * b % prime, j * a * b % prime]
        self.products %= prime
        self.inverses = inverses * pow(int(self.products[0, 0]), -1, prime) % prime
        self.leading = [
            _powers(each[0], terms + 1, prime).astype(np.int64) for each in (first, second)
        ]

    def following(self, known: list[Array], exponent: int, n: int) -> Array:
        """For b = 0, ..., n and a = n - b, the coefficient after `known`, at side·`exponent`."""
        prime, b = self.prime, np.arange(n + 1)
        k = exponent - (n - b) * self.lowest[0] - b * self.lowest[1]
        total = np.zeros(n + 1, np.int64)
        for i, (plain, from_u, from_v) in enumerate(self.products[1:].tolist(), 1):
            constant = (n * from_u + (i - exponent + n * self.lowest[0]) * plain) % prime
            slope = (from_v - from_u + (self.lowest[1] - self.lowest[0]) * plain) % prime
            total += _reduce(_reduce(constant + slope * b, prime) * known[-i], prime)
        found = _reduce(_reduce(total, prime) * self.inverses[np.maximum(k, 0)], prime)
        edge = b[k == 0]
        found[edge] = self.leading[0][n - edge] * self.leading[1][edge] % prime
        return found


def _divided_by(linear: list[int], values: list[int], prime: int) -> Array:
    """The linear form that takes on linear·P the value which v^k ↦ values[k] takes on P."""
    constant, slope = linear
    inverse = pow(slope or constant, -1, prime)
    if not slope:
        return np.array([*(value * inverse % prime for value in values), 0])
    form = [0]
    for value in values:
        form.append((value - constant * form[-1]) * inverse % prime)
    return np.array(form)


def _times_linear(polynomial: Array, linear: list[int], prime: int) -> Array:
    return _reduce(
        np.append(polynomial * linear[0], 0) + np.append(0, polynomial * linear[1]), prime
    )


def _pascal(prime: int) -> Iterator[Array]:
    row = _multipliable(np.ones(1, np.uint64), prime)
    while True:
        yield row
        row = np.concatenate([row[:1], _reduce(row[1:] + row[:-1], prime), row[:1]])


def _powers(base: int, count: int, prime: int) -> Array:
    powers = [1]
    while len(powers) < count:
        powers.append(powers[-1] * base % prime)
    return np.array(powers, np.uint64)


def _multipliable(residues: Array, prime: int) -> Array:
    return residues.astype(np.int64 if prime < _NARROW else object)


def _reduce(values: Array, prime: int) -> Array:
    """NumPy vectorises division by a scalar, but not the remainder."""
    reduced: Array = values - values // prime * prime
    return reduced
