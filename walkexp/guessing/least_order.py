"""From any linear equation, the witness, to the one of least order that can be found."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from walkexp.guessing.basis import Basis
from walkexp.guessing.evidence import highest_degree, is_convincing
from walkexp.guessing.forms import EULER, SHIFTS, Form
from walkexp.guessing.routes import Ansatz, Terminating, common_divisor, descent
from walkexp.guessing.scan import Box
from walkexp.operators.extension import extended
from walkexp.operators.operator import Kind, Operator

# Below this many times the number of terms, a prime brings equations that hold by its doing.
_LARGE_PRIME_RATIO = 8


@dataclass(frozen=True)
class Least:
    """A primitive operator, and the terms it came from, which may go beyond the known ones.

    `route` is the cheapest way to it. `curve` has the least degree for each order, from the
    operator's own to the one with the fewest unknowns.
    """

    operator: Operator
    terms: Sequence[int]
    route: Ansatz | Terminating
    curve: list[Box] | None = None


def least_order(
    kind: Kind, witness: Operator, terms: Sequence[int], threads: int = 1
) -> Least | None:
    """The witness, a recurrence, supplies the terms that it takes to see all its neighbours.

    So the outcome depends neither on how many terms were known nor on which witness was found.
    """
    prime, form = witness.modulus, SHIFTS if kind == "recurrence" else EULER
    order, degree = witness.order, witness.degree
    if kind == "ode":
        order, degree = degree + 1, order
    columns = min(order + order // 8 + 3, form.most_columns(prime))
    while True:
        ansatz = Ansatz.of(form, columns, degree + degree // 4 + 4)
        wanted = max(ansatz.terms, 2 * witness.order)
        longer = extended(witness, terms, wanted) if prime > _LARGE_PRIME_RATIO * wanted else []
        if len(longer) < wanted:
            return _from_known_terms(form, columns, terms, prime, threads)
        if len(terms) < wanted and not any(longer[-witness.order :]):
            return terminating(kind, longer, prime)
        basis = ansatz.rows(longer, prime, threads)
        # Rows close to the bound may have fellows just beyond it.
        highest = int(basis.degrees.max()) if basis.rank else ansatz.degree
        if highest <= degree + degree // 8 + 1:
            return _reduced(form, basis, max(terms, longer, key=len))
        degree = highest


def terminating(kind: Kind, terms: Sequence[int], prime: int) -> Least | None:
    route = Terminating(kind, max(n for n, term in enumerate(terms) if term) + 1)
    operator = route.image(terms, prime)
    return operator and Least(operator, terms, route)


def _from_known_terms(
    form: Form, columns: int, terms: Sequence[int], prime: int, threads: int
) -> Least | None:
    """With a small prime, or before a true singularity, no term can be added."""
    columns = min(columns, len(terms))
    conditions = len(terms) - form.lost_terms(columns)
    basis = form.basis(terms, columns, prime, threads)
    while basis.columns >= 2:
        highest = min(highest_degree(conditions, basis.columns, prime), form.most_degree(prime))
        low = basis.up_to(highest)
        convincing = [
            is_convincing(form.operator(low.row(row), prime), terms, low.columns * (degree + 1))
            for row, degree in enumerate(low.degrees.tolist())
        ]
        if any(convincing):
            return replace(_reduced(form, low.among(np.array(convincing)), terms), curve=None)
        basis = basis.pruned(conditions).without_last_column()
    return None


def _reduced(form: Form, basis: Basis, terms: Sequence[int]) -> Least:
    bases = descent(basis)
    operator = common_divisor(form, bases[-1])
    routes = [Ansatz.of(form, each.columns, int(each.degrees.max())) for each in bases]
    curve = None
    # With a row for each order, the basis holds every multiple of the operator.
    if form is SHIFTS and basis.rank == basis.columns - operator.order > 1:
        bases.append(bases[-1].without_last_column())
        curve = [(each.columns - 1, int(each.degrees.min())) for each in reversed(bases)]
        sizes = [(order + 1) * (degree + 1) for order, degree in curve]
        del curve[sizes.index(min(sizes)) + 1 :]
    return Least(operator, terms, min(routes, key=lambda route: route.terms), curve)
