"""Proving that no ODE of lower order has the same series as a solution.

The minimal operator would be a right factor, so its exponents would be among the ODE's. Fuchs'
relation then bounds its apparent singularities, and with them its degree. Linear algebra modulo a
prime shows that the series has no equation so small.
"""

from collections.abc import Callable, Sequence
from math import comb, floor

from walkexp.analysis.frobenius import Local
from walkexp.guessing.forms import DERIVATIVES
from walkexp.operators.operator import Operator
from walkexp.operators.substitution import holds

_MAX_TERMS = 60_000
_SPARE_TERMS = 40


def degree_bound(order: int, finite: Sequence[tuple[int, Local]], infinity: Local) -> int | None:
    """For a proper right factor; -1 if there is none. `finite` has the degree of each factor."""
    true = [(count, local) for count, local in finite if not local.apparent]
    points = [*true, (1, infinity)]
    if any(not local.regular or local.others for _, local in points):
        return None
    bounds = [-1]
    for m in range(1, order):
        least = sum(count * (sum(local.exponents[:m]) - comb(m, 2)) for count, local in points)
        if (apparent := floor(-2 * comb(m, 2) - least)) >= 0:
            bounds.append(apparent + m * sum(count for count, _ in true))
    return max(bounds)


def is_proved_minimal(
    ode: Operator, bound: int, prime: int, residues: Callable[[int], Sequence[int]], threads: int
) -> bool:
    """`residues` continues the series modulo the prime to a given length, if it can."""
    if bound < 0:
        return True
    count = ode.order * (bound + 2) + _SPARE_TERMS
    if count > _MAX_TERMS:
        return False
    terms = residues(count)
    if len(terms) < count or not holds(ode.modulo(prime), terms):
        return False
    return DERIVATIVES.basis(terms, ode.order, prime, threads).least_degree > bound
