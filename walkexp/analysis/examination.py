"""Putting the parts of an analysis together."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from flint import ctx, fmpz_poly

from walkexp.analysis import criteria
from walkexp.analysis.conversions import converted
from walkexp.analysis.curvature import bad_prime_bound, curvatures
from walkexp.analysis.frobenius import Local, at_infinity, local_data
from walkexp.analysis.growth import Growth
from walkexp.analysis.hypergeometric import hypergeometric
from walkexp.analysis.leading import Factor, factorise, product_text
from walkexp.analysis.minimality import Descent, degree_bound
from walkexp.analysis.petkovsek import TooManyCandidates
from walkexp.analysis.results import Analysis, Conversion, Singularity
from walkexp.asymptotics.algebraic import complex_roots
from walkexp.counting.workspace import Workspace
from walkexp.errors import AnalysisError
from walkexp.guessing.further_terms import operator_of
from walkexp.guessing.results import Equation
from walkexp.operators import Kind
from walkexp.operators.conversion import as_recurrence
from walkexp.operators.extension import extended
from walkexp.operators.operator import Operator
from walkexp.operators.rings import Number, polynomial
from walkexp.operators.substitution import derivative_valuation

_MAX_CONVERTED_ENTRIES = 20_000
_MAX_RADIUS_DEGREE = 40


@dataclass(frozen=True)
class Subject:
    """A series. `terms(equation, modulus, count)` are the first of its u(n), as far as known."""

    search: Callable[[Sequence[Kind]], list[Equation]]
    terms: Callable[[Equation, int, int], Sequence[Number]]
    primes: Callable[[], Iterator[int]]
    growth: Growth
    is_algebraic: bool = False


def examine(subject: Subject, curvature_primes: Sequence[int], workspace: Workspace) -> Analysis:
    recurrence, ode = subject.search(["recurrence", "ode"])
    growth, notes = subject.growth, []
    found = Analysis(
        modulus=ode.modulus,
        stride=ode.stride,
        offset=ode.offset,
        mu=growth.mu.mu if growth.mu else None,
        alpha=growth.alpha.alpha if growth.alpha else None,
        algebraicity="unknown",
        status="unknown",
        reason="",
    )
    evidence, equations = [], [recurrence, ode]
    if ode.coefficients is None:
        notes.append(f"There is no ODE to analyse. {ode.reason}")
    else:
        workspace.say("analysing the ODE")
        local = _least_ode(subject, ode, recurrence, workspace)
        found = _with_ode(found, local, growth)
        if local.ode.order < (ode.equation_order or 0):
            notes.append(
                f"The ODE analysed is a factor of the guessed one, of order {local.ode.order}."
            )
        minimality = str(found.minimality)
        evidence.append(criteria.by_logarithms(found.singularities, minimality, int(ode.modulus)))
        if evidence[0].algebraicity == "unknown" or not local.is_minimal:
            equations += subject.search(["algebraic"])
            evidence.insert(0, criteria.by_equation(equations[-1]))
        if not ode.modulus:
            workspace.say("computing p-curvatures")
            unreliable = bad_prime_bound([*(at for _, at in local.places), local.infinity])
            computed = curvatures(local.ode, curvature_primes, unreliable)
            found = replace(found, curvatures=tuple(computed))
            evidence.append(criteria.by_curvature(computed, unreliable, minimality))
    if recurrence.coefficients and not recurrence.modulus:
        workspace.say("searching for hypergeometric solutions")
        try:
            found = _with_hypergeometric(found, subject, recurrence)
        except TooManyCandidates:
            notes.append("The search for hypergeometric solutions was too large.")
    evidence += [criteria.by_exponent(growth), *[criteria.BY_SOLUTION] * subject.is_algebraic]
    best = criteria.verdict(evidence)
    return replace(
        found,
        conversions=tuple(_conversions(subject, equations, workspace)),
        criteria=tuple(evidence),
        algebraicity=best.algebraicity,
        status=best.status,
        reason=" ".join([best.reason, *notes]),
    )


@dataclass(frozen=True)
class _LocalData:
    ode: Operator
    places: list[tuple[Factor, Local]]
    infinity: Local
    is_minimal: bool = False

    @classmethod
    def of(cls, ode: Operator, expected: fmpz_poly | None) -> Self:
        factors = factorise(ode.leading, ode.modulus, [] if expected is None else [expected])
        places = [(each, local_data(ode, each.polynomial)) for each in factors]
        return cls(ode, places, local_data(at_infinity(ode), polynomial([0, 1], ode.modulus)))


def _least_ode(
    subject: Subject, equation: Equation, recurrence: Equation, workspace: Workspace
) -> _LocalData:
    ode, expected = operator_of(equation), subject.growth.singularity(equation.stride)
    local = _LocalData.of(ode, expected)
    bound = -1 if ode.order == 1 else degree_bound(ode, local.places, local.infinity)
    if bound is None:
        return local
    # The recurrence is the quicker way to further terms, and they are checked against the ODE.
    quick = operator_of(recurrence) if recurrence.coefficients else as_recurrence(ode)

    def residues(prime: int, count: int) -> Sequence[int]:
        known = subject.terms(equation, prime, equation.terms_checked)
        return extended(quick.modulo(prime), known, count)

    content = 1 if ode.modulus else ode.leading.content()
    primes = iter([ode.modulus]) if ode.modulus else (p for p in subject.primes() if content % p)
    if (least := Descent(ode, primes, residues, workspace.threads).least(bound)) is None:
        return local
    return replace(local if least is ode else _LocalData.of(least, expected), is_minimal=True)


def _with_ode(found: Analysis, local: _LocalData, growth: Growth) -> Analysis:
    ode, places, infinity = local.ode, local.places, local.infinity
    found = replace(
        found,
        equation_order=ode.order,
        degree=ode.degree,
        leading_coefficient=product_text([factor for factor, _ in places]),
        minimality="proved" if local.is_minimal and not ode.modulus else "searched",
        logarithms_at_0=next((at.logarithms for f, at in places if f.text() == "t"), False),
        singularities=(*(_singularity(*each) for each in places), _singularity(None, infinity)),
    )
    if growth.mu is None:
        return found
    true = [(f.exact, at) for f, at in places if f.exact is not None and not at.apparent]
    dominant = next((at for f, at in true if growth.is_singular_at(f, found.stride)), None)
    if dominant is None:
        hidden = growth.mu.mu_polynomial is None and any(
            f.exact is None and not at.apparent for f, at in places
        )
        return replace(found, mu_is_singular=None if hidden else False)
    among = growth.has_exponent_among(dominant.exponents)
    decided = among or (dominant.regular and not dominant.others)
    return replace(found, mu_is_singular=True, alpha_is_exponent=among if decided else None)


def _singularity(factor: Factor | None, local: Local) -> Singularity:
    return Singularity(
        factor="infinity" if factor is None else factor.text(),
        degree=factor.polynomial.degree() if factor else None,
        multiplicity=factor.multiplicity if factor else None,
        radius=None if factor is None or factor.exact is None else _radius(factor.exact),
        regular=local.regular,
        exponents=tuple(map(str, local.exponents)),
        other_exponents=local.others,
        logarithms=local.logarithms,
        apparent=local.apparent,
    )


def _radius(factor: fmpz_poly) -> float | None:
    if factor.degree() > _MAX_RADIUS_DEGREE:
        return None
    with ctx.workprec(96):
        least = min(float(abs(root)) for root in complex_roots(factor))
    return float(f"{least:.15g}") if least < 1e300 else None


def _with_hypergeometric(found: Analysis, subject: Subject, recurrence: Equation) -> Analysis:
    solved = hypergeometric(operator_of(recurrence), lambda n: subject.terms(recurrence, 0, n))
    return replace(
        found,
        # A sequence that ends may follow any rule until then.
        hypergeometric=None if recurrence.terminates else solved.is_hypergeometric,
        hypergeometric_solutions=solved.solutions,
        closed_form=None if recurrence.terminates else solved.closed_form,
        closed_form_from=None if recurrence.terminates else solved.first,
    )


def _conversions(
    subject: Subject, equations: Sequence[Equation], workspace: Workspace
) -> Iterator[Conversion]:
    """Those that are small enough to keep."""
    workspace.say("converting the equations")
    for equation in (each for each in equations if each.coefficients):
        operator = operator_of(equation)
        size = (operator.degree + 2) * (operator.degree + 2 * operator.order + 1)
        if operator.kind != "algebraic" and size > _MAX_CONVERTED_ENTRIES:
            continue
        kind: Kind = "recurrence" if operator.kind == "ode" else "ode"
        with suppress(AnalysisError):
            result = converted(operator, kind, _first_terms(subject, equation, operator), workspace)
            yield Conversion(
                source=operator.kind,
                kind=kind,
                equation_order=result.order,
                degree=result.degree,
                coefficients=tuple(tuple(map(str, row)) for row in result.table()),
            )


def _first_terms(subject: Subject, equation: Equation, operator: Operator) -> Sequence[Number]:
    count = operator.order
    while True:
        terms = subject.terms(equation, operator.modulus, count) if operator.kind != "ode" else []
        if operator.kind != "algebraic" or len(terms) < count:
            return terms
        if derivative_valuation(operator, terms) < count:
            return terms
        count *= 2
