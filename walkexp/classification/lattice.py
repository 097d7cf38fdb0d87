"""The lattices that a step set spans. The steps must not lie in a half-space."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from flint import fmpq_mat, fmpz_mat

from walkexp.models import Step


def period(steps: Sequence[Step]) -> int:
    """The gcd of the lengths of unconstrained excursions (`prop:lattice`).

    >>> period([(1, 1), (-1, 0), (0, -1)])
    3
    """
    dimension = len(steps[0])
    return int(fmpz_mat([[*step, 1] for step in steps]).hnf()[dimension, dimension])


def in_lattice(point: Step, steps: Sequence[Step]) -> bool:
    """Whether `point` is an integer combination of the steps.

    >>> [in_lattice(point, [(1, 1), (-1, 1), (0, -2)]) for point in [(2, 0), (1, 0)]]
    [True, False]
    """
    if not any(point):
        return True
    spanned, extended = (fmpz_mat([*map(list, steps), list(last)]) for last in (steps[0], point))
    return bool(spanned.hnf() == extended.hnf())


def degree_bound(steps: Sequence[Step]) -> int:
    """A bound on the degree of c² over Q, in dimension 2.

    The critical equations and c² depend only on the monomials of the lattice of differences of
    steps. By Bernstein's theorem they have at most this many isolated solutions there: twice
    the area of the Newton polygon, measured in that lattice.

    >>> degree_bound([(1, 1), (-1, 0), (0, -1)])
    1
    """
    ordered = sorted(steps)
    outline = _lower_hull(ordered) + _lower_hull(ordered[::-1])[1:]
    doubled_area = sum(a * d - b * c for (a, b), (c, d) in pairwise(outline))
    return doubled_area // int(_difference_basis(steps).det())


@dataclass(frozen=True)
class Chart:
    """Monomials X = (x,y)^basis[0] and Y = (x,y)^basis[1] that generate all ratios of steps.

    Step number k is `offset` plus `exponents[k]` in that basis. No exponent is negative.
    """

    basis: tuple[Step, Step]
    offset: Step
    exponents: tuple[Step, ...]

    def coordinates(self, vector: Step) -> Step:
        return _coordinates(self.basis, vector)


def reduced_chart(steps: Sequence[Step]) -> Chart:
    """A chart in which the exponents are small, which keeps elimination cheap."""
    basis = _difference_basis(steps)
    differences = [(i - steps[0][0], j - steps[0][1]) for i, j in steps]
    columns = zip(*(_coordinates(_rows(basis), vector) for vector in differences), strict=True)
    centred = fmpz_mat([[len(steps) * e - sum(column) for e in column] for column in columns])
    _, transform = centred.lll(True, 0.99, 0.51, "zbasis", "exact")
    reduced = _rows(fmpq_mat(transform.transpose()).solve(fmpq_mat(basis)).numer_denom()[0])
    exponents = [_coordinates(reduced, vector) for vector in differences]
    low = [min(column) for column in zip(*exponents, strict=True)]
    return Chart(
        basis=reduced,
        offset=tuple(steps[0][k] + low[0] * reduced[0][k] + low[1] * reduced[1][k] for k in (0, 1)),
        exponents=tuple((e - low[0], f - low[1]) for e, f in exponents),
    )


def _difference_basis(steps: Sequence[Step]) -> fmpz_mat:
    differences = fmpz_mat([[i - steps[0][0], j - steps[0][1]] for i, j in steps])
    return fmpz_mat(differences.hnf().tolist()[:2])


def _rows(matrix: fmpz_mat) -> tuple[Step, Step]:
    a, b, c, d = map(int, matrix.entries())
    return (a, b), (c, d)


def _coordinates(basis: tuple[Step, Step], vector: Step) -> Step:
    (a, b), (c, d) = basis
    determinant = a * d - b * c
    i, j = vector
    return (i * d - j * c) // determinant, (j * a - i * b) // determinant


def _lower_hull(points: Sequence[Step]) -> list[Step]:
    hull: list[Step] = []
    for i, j in points:
        while len(hull) > 1:
            (a, b), (c, d) = hull[-2:]
            if (c - a) * (j - b) > (d - b) * (i - a):
                break
            hull.pop()
        hull.append((i, j))
    return hull
