"""Whether a sequence is hypergeometric, and its closed form if it is a sum of such terms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import prod

from flint import fmpq, fmpq_mat, fmpq_poly

from walkexp.analysis.petkovsek import Family, hypergeometric_families
from walkexp.classification.number_field import univariate_text
from walkexp.operators.euclid import shifted_down
from walkexp.operators.operator import Operator
from walkexp.operators.rings import Number
from walkexp.solving.rational import Ring


@dataclass(frozen=True)
class Hypergeometric:
    """`solutions` is a basis. `closed_form` equals u(n) for n ≥ `first`."""

    solutions: tuple[str, ...]
    is_hypergeometric: bool | None
    closed_form: str | None = None
    first: int | None = None


def hypergeometric(
    recurrence: Operator, terms: Callable[[int], Sequence[Number]]
) -> Hypergeometric:
    """`terms` gives as many of the first terms as it is asked for, or all that are known.

    >>> catalan = Operator.of("recurrence", 0, [[-2, -4], [2, 1]])
    >>> hypergeometric(catalan, lambda count: [1, 1, 2, 5, 14][:count]).closed_form
    '4**n*rf(1/2, n)/((n + 1)*factorial(n))'
    """
    reduced = shifted_down(recurrence).primitive()
    families = hypergeometric_families(reduced) if reduced.order else []
    basis = [replace(each, numerators=[top]) for each in families for top in each.numerators]
    solutions = tuple(_text(each, up_to_scale=True) for each in basis)
    if not families:
        return Hypergeometric(solutions, False)
    # From `first` on, the recurrence gives each term, and no solution has a pole.
    special = [recurrence.leading, *(each.denominator for each in families)]
    first = 1 + max([-1, *(int(r) for f in special for r, _ in f.roots() if fmpq(r).q == 1)])
    known = terms(first + recurrence.order)
    if len(known) < first + recurrence.order:
        return Hypergeometric(solutions, None)
    table = [[*(_value(each, n) for each in basis), known[n]] for n in range(first, len(known))]
    echelon, rank = fmpq_mat(table).rref()
    weights = {next(j for j, e in enumerate(row) if e): row[-1] for row in echelon.tolist()[:rank]}
    if len(basis) in weights:
        return Hypergeometric(solutions, False)
    weight = (weights.get(position, 0) for position in range(len(basis)))
    sums = [
        replace(f, numerators=[sum((next(weight) * top for top in f.numerators), fmpq_poly())])
        for f in families
    ]
    summands = [_in_lowest_terms(each) for each in sums if each.numerators[0]]
    while first and all(each.denominator(first - 1) for each in summands):
        if sum(_value(each, first - 1) for each in summands) != known[first - 1]:
            break
        first -= 1
    text = " + ".join(map(_text, summands)).replace("+ -", "- ") or "0"
    return Hypergeometric(solutions, len(summands) == 1 if summands else None, text, first)


def _in_lowest_terms(term: Family) -> Family:
    common = term.denominator.gcd(term.numerators[0])
    return replace(
        term, numerators=[term.numerators[0] // common], denominator=term.denominator // common
    )


def _value(term: Family, n: int) -> fmpq:
    products = (prod(map(f, range(n)), start=fmpq(1)) ** power for f, power in term.powers)
    return prod(products, start=term.numerators[0](n) / term.denominator(n) * term.base**n)


def _text(term: Family, *, up_to_scale: bool = False) -> str:
    """As `sympy.sympify` reads it."""
    ring, base = Ring("n"), term.base
    above = [f"{base}**n" if base > 0 and base.q == 1 else f"({base})**n"] * (base != 1)
    below: list[str] = []
    for polynomial, power in term.powers:
        (above if power > 0 else below).append(
            _product(polynomial) + f"**{abs(power)}" * (abs(power) > 1)
        )
    top, bottom = (
        ring.polynomial(univariate_text(each, "n"))
        for each in (term.numerators[0], term.denominator)
    )
    return (top.primitive() / bottom.primitive() if up_to_scale else top / bottom).text(
        above, below
    )


def _product(monic: fmpq_poly) -> str:
    if monic.degree() == 1:
        return "factorial(n)" if monic[0] == 1 else f"rf({monic[0]}, n)"
    return f"Product({univariate_text(monic, 'k').replace('^', '**')}, (k, 0, n - 1))"
