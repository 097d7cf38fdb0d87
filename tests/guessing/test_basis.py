"""The approximant basis against dense linear algebra."""

import numpy as np
import pytest
from flint import nmod_mat
from hypothesis import given
from hypothesis import strategies as st

from walkexp.guessing.basis import Basis
from walkexp.guessing.forms import DERIVATIVES, INHOMOGENEOUS, POWERS, SHIFTS
from walkexp.guessing.scan import scan

PRIMES = [2, 3, 101, 2**31 - 1, 2**31 + 11, 2**64 - 59]


def monomial_images(residuals, degree, prime, at_points):
    """Row (i, j) is x^j times residual i."""
    length = len(residuals[0])
    for row in residuals:
        for j in range(degree + 1):
            if at_points:
                yield [pow(n, j, prime) * value % prime for n, value in enumerate(row)]
            else:
                yield ([0] * j + row)[:length]


def random_residuals(seed, rows, length, prime, density=1.0):
    generator = np.random.default_rng(seed)
    cells = generator.integers(0, prime, (rows, length), np.uint32 if prime < 2**31 else np.uint64)
    return cells * (generator.random((rows, length)) < density)


def assert_rows_are_relations(basis, residuals, at_points):
    for position, degree in enumerate(basis.degrees.tolist()):
        images = nmod_mat(
            list(monomial_images(residuals[: basis.columns], degree, basis.prime, at_points)),
            basis.prime,
        )
        flat = [entry for polynomial in basis.row(position) for entry in polynomial]
        assert any(flat) and not any((nmod_mat([flat], basis.prime) * images).entries())


@given(
    st.integers(0, 10**6),
    st.integers(2, 5),
    st.integers(1, 30),
    st.sampled_from(PRIMES),
    st.sampled_from([1.0, 0.3, 0.05]),
    st.booleans(),
)
def test_the_rows_span_every_relation(seed, rows, length, prime, density, at_points):
    cells = random_residuals(seed, rows, length, prime, density)
    basis, residuals = Basis.of(cells, [0] * rows, prime, at_points=at_points), cells.tolist()
    for columns in range(rows, 0, -1):
        assert (basis.columns, basis.rank) == (columns, columns)
        assert_rows_are_relations(basis, residuals, at_points)
        for degree in range(0, length + 1, 3):
            images = list(monomial_images(residuals[:columns], degree, prime, at_points))
            dimension = np.maximum(0, degree + 1 - basis.degrees).sum()
            assert dimension == len(images) - nmod_mat(images, prime).rank()
        if columns > 1:
            basis = basis.without_last_column()


@pytest.mark.parametrize("at_points", [False, True])
@pytest.mark.parametrize("prime", [2**31 - 1, 2**64 - 59])
def test_many_tiles_and_threads(at_points, prime):
    cells = random_residuals(1, 30, 700, prime)
    basis = Basis.of(cells, [0] * 30, prime, at_points=at_points, threads=2)
    assert basis.degrees.sum() == 700
    assert np.array_equal(basis.cells, Basis.of(cells, [0] * 30, prime, at_points=at_points).cells)
    assert_rows_are_relations(basis.among(np.arange(30) % 15 == 0), cells.tolist(), at_points)


def conditions(kind, terms, order, degree, prime):
    """The dense system for one order and degree, straight from the definitions."""
    if kind == "recurrence":
        shifted = [terms[i : len(terms) - order + i] for i in range(order + 1)]
        return list(monomial_images(shifted, degree, prime, True))
    rows = [terms if kind == "ode" else [1] + [0] * (len(terms) - 1)]
    for _ in range(order):
        last = rows[-1]
        if kind == "ode":
            rows.append([n * value % prime for n, value in enumerate(last)][1:])
        else:
            rows.append([sum(map(int.__mul__, last, terms[n::-1])) for n in range(len(terms))])
    return list(monomial_images([row[: len(rows[-1])] for row in rows], degree, prime, False))


@given(
    st.lists(st.sampled_from([0, 0, 1, 1, 2, 5, 96]), min_size=2, max_size=36),
    st.sampled_from([2, 7, 2**31 - 1]),
    st.sampled_from(
        [
            ("recurrence", SHIFTS),
            ("recurrence", INHOMOGENEOUS),
            ("ode", DERIVATIVES),
            ("algebraic", POWERS),
        ]
    ),
)
def test_no_equation_lies_in_an_excluded_box(terms, prime, kind_and_form):
    (kind, form), terms = kind_and_form, [1] + [term % prime for term in terms]
    for order, degree in scan(form, terms, prime).excluded:
        if min(order, degree) >= 0:
            system = conditions(kind, terms, order, degree, prime)
            assert nmod_mat(system, prime).rank() == len(system)
