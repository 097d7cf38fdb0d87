"""The evidence on whether a series is algebraic."""

from collections.abc import Sequence
from fractions import Fraction

from walkexp.analysis.growth import Growth
from walkexp.analysis.results import Criterion, Curvature, Singularity
from walkexp.guessing.results import Equation

_METHODS = {
    "theory": "by theory",
    "saddle": "by the saddle-point method",
    "terms": "from the terms",
}
_FEWEST_PRIMES = 4

BY_SOLUTION = Criterion(
    "solution", "algebraic", "proved", "Q is algebraic, and so is each of its sections."
)


def by_exponent(growth: Growth) -> Criterion:
    """The exponent of an algebraic series is rational, and no negative integer (Flajolet)."""
    if (estimate := growth.alpha) is None:
        return Criterion("exponent", "unknown", "unknown", "The exponent is not known.")
    exact = None if estimate.alpha_exact is None else Fraction(estimate.alpha_exact)
    value = (
        exact
        if exact is not None
        else "irrational"
        if growth.irrational
        else f"about {estimate.alpha:.6g}"
    )
    found = f"The exponent is {value}, {_METHODS[estimate.method]}"
    if growth.irrational or (exact is not None and exact < 0 and exact.denominator == 1):
        reason = f"{found}, and no algebraic series has such an exponent."
        return Criterion("exponent", "transcendental", estimate.status, reason)
    return Criterion("exponent", "unknown", "unknown", f"{found}, which does not decide.")


def by_logarithms(singularities: Sequence[Singularity], minimality: str, modulus: int) -> Criterion:
    """If a series is algebraic, so are all the solutions of its minimal ODE."""
    signs = [
        (each, sign)
        for each in singularities
        for sign, present in (
            ("a logarithm", each.logarithms),
            ("an irregular singularity", not each.regular),
            ("an irrational exponent", each.other_exponents and not modulus),
        )
        if present
    ]
    if not signs:
        undecided = any(each.logarithms is None for each in singularities)
        reason = (
            "Whether the ODE has logarithms is not decided."
            if undecided
            else "The ODE shows no logarithm."
        )
        return Criterion("logarithms", "unknown", "unknown", reason)
    where, sign = signs[0]
    named = {"t": "0", "infinity": "infinity"}
    place = named.get(str(where.factor), f"the roots of a factor of degree {where.degree}")
    reason = f"The guessed ODE has {sign} at {place}. {about_minimality(minimality)}"
    return Criterion("logarithms", "transcendental", "conjectured", reason)


def by_equation(algebraic: Equation) -> Criterion:
    if algebraic.coefficients is None:
        reason = f"No algebraic equation was found from {algebraic.terms:,} terms."
        return Criterion("algebraic-equation", "unknown", "unknown", reason)
    size = f"[{algebraic.equation_order}, {algebraic.degree}]"
    reason = f"An algebraic equation of degrees {size} was guessed."
    return Criterion("algebraic-equation", "algebraic", "conjectured", reason)


def by_curvature(computed: Sequence[Curvature], bad: int, minimality: str) -> Criterion:
    if not (found := [each for each in computed if each.prime > bad]):
        reason = f"With the exponents of this ODE, primes up to {bad:,} can all mislead."
        return Criterion("p-curvature", "unknown", "unknown", reason)
    zero = [each.prime for each in found if each.curvature == "zero"]
    others = [each.prime for each in found if each.prime not in zero]
    told = ", and ".join(
        f"{what} at {', '.join(map(str, primes))}"
        for what, primes in (("zero", zero), ("not zero", others))
        if primes
    )
    reason = f"The p-curvature of the guessed ODE is {told}."
    # Any one prime may be among the finitely many exceptions.
    if len(zero) >= _FEWEST_PRIMES and len(others) <= 1:
        reason += " By Grothendieck's conjecture, zero at almost all primes means algebraic."
        return Criterion("p-curvature", "algebraic", "conjectured", reason)
    if len(others) >= _FEWEST_PRIMES and len(zero) <= 1:
        reason += " For an algebraic series it is zero at almost all primes. "
        reason += about_minimality(minimality)
        return Criterion("p-curvature", "transcendental", "conjectured", reason)
    return Criterion("p-curvature", "unknown", "unknown", f"{reason} That does not decide.")


def verdict(criteria: Sequence[Criterion]) -> Criterion:
    """A proof prevails, and then the first criterion that decides. Those against it are named."""
    deciding = [each for each in criteria if each.algebraicity != "unknown"]
    if not deciding:
        reason = " ".join(each.reason for each in criteria)
        return Criterion(criteria[0].criterion, "unknown", "unknown", reason)
    best = min(deciding, key=lambda each: each.status == "conjectured")
    against = [each.criterion for each in deciding if each.algebraicity != best.algebraicity]
    note = f" Against this: {', '.join(against)}." * bool(against)
    return Criterion(best.criterion, best.algebraicity, best.status, best.reason + note)


def about_minimality(minimality: str) -> str:
    if minimality == "proved":
        return "If the ODE holds, its order is proved to be the least."
    return "That its order is the least was only searched for."
