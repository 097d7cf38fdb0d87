"""When terms speak for an equation. Fitting them is not enough: it must have predicted some."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, log2

from walkexp.operators.conversion import as_recurrence
from walkexp.operators.operator import Operator
from walkexp.operators.rings import Number
from walkexp.operators.substitution import derivative_valuation, holds, tally

_SPARE_TERMS = 8
_SPARE_BITS = 48
_QUIET_TERMS = 16
_QUIET_GAPS = 8
_REPEATS = 4
_FEW_RESIDUES = 200


def spare_terms(prime: int) -> int:
    """By how many the conditions must exceed the unknowns.

    >>> spare_terms(2**31 - 1), spare_terms(2)
    (8, 48)
    """
    return max(_SPARE_TERMS, ceil(_SPARE_BITS / log2(prime)))


def highest_degree(conditions: int, columns: int, prime: int) -> int:
    """Up to this degree, chance will not account for a row."""
    return (conditions + 1 - spare_terms(prime)) // columns - 1


def have_ended(events: Sequence[int], length: int) -> bool:
    """Whether irregular indices, among `length`, stop long enough before the end to be the last.

    >>> have_ended([0, 1, 2], 30), have_ended([1, 3, 9, 27, 81], 240)
    (True, False)
    """
    if not events:
        return True
    longest_gap = max((b - a - 1 for a, b in pairwise(events)), default=0)
    quiet = length - events[-1] - 1
    return quiet >= max(_QUIET_TERMS, events[-1] + 1, _QUIET_GAPS * longest_gap)


def is_convincing(operator: Operator, terms: Sequence[Number], unknowns: int) -> bool:
    """Whether the equation holds, with spare conditions in which something does cancel."""
    needed = unknowns - 1 + spare_terms(operator.modulus)
    # Terms that take few values, as automatic sequences do, obey false equations for long.
    if _REPEATS * len(set(terms)) < min(len(terms), max(operator.modulus, _FEW_RESIDUES)):
        needed = max(needed, 3 * unknowns - 2 * _SPARE_TERMS)
    if operator.order < 1:
        return False
    if operator.kind == "algebraic":
        return _is_convincing_curve(operator.primitive(), terms, needed)
    recurrence = as_recurrence(operator)
    failing, informative = tally(recurrence, terms)
    # The first conditions involve absent terms, and are not among those of the recurrence.
    return not failing and informative + recurrence.order >= needed


def _is_convincing_curve(algebraic: Operator, terms: Sequence[Number], needed: int) -> bool:
    if algebraic.order == 1:
        numerator, denominator = algebraic.polynomials
        beyond = range(denominator.length(), numerator.length())
        if not have_ended([n for n in beyond if numerator[n]], len(terms)):
            return False
    # Where ∂P/∂F vanishes to a high order, the conditions bear on fewer terms.
    lost = derivative_valuation(algebraic, terms)
    return len(terms) >= max(needed + lost, 2 * lost + 1) and holds(algebraic, terms)
