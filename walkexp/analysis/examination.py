"""Putting the parts of an analysis together."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from flint import ctx, fmpz_poly

from walkexp.analysis import criteria
from walkexp.analysis.conversions import converted
from walkexp.analysis.curvature import curvatures
from walkexp.analysis.frobenius import Local, at_infinity, local_data
from walkexp.analysis.growth import Growth
from walkexp.analysis.hypergeometric import hypergeometric
from walkexp.analysis.leading import Factor, factorise, product_text
from walkexp.analysis.minimality import degree_bound, is_proved_minimal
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
        found = _with_ode(found, subject, ode, recurrence, workspace)
        minimality = str(found.minimality)
        evidence.append(criteria.by_logarithms(found.singularities, minimality, int(ode.modulus)))
        if evidence[0].algebraicity == "unknown":
            equations += subject.search(["algebraic"])
            evidence.append(criteria.by_equation(equations[-1]))
        if not ode.modulus:
            workspace.say("computing p-curvatures")
            found = replace(found, curvatures=tuple(curvatures(operator_of(ode), curvature_primes)))
            evidence.append(criteria.by_curvature(found.curvatures, minimality))
    if recurrence.coefficients and not recurrence.modulus:
        workspace.say("searching for hypergeometric solutions")
        try:
            found = _with_hypergeometric(found, subject, recurrence)
        except TooManyCandidates:
            notes.append("The search for hypergeometric solutions was too large.")
    evidence.append(criteria.by_exponent(growth))
    best = criteria.verdict(evidence)
    return replace(
        found,
        conversions=tuple(_conversions(subject, equations, workspace)),
        criteria=tuple(evidence),
        algebraicity=best.algebraicity,
        status=best.status,
        reason=" ".join([best.reason, *notes]),
    )


def _with_ode(
    found: Analysis,
    subject: Subject,
    equation: Equation,
    recurrence: Equation,
    workspace: Workspace,
) -> Analysis:
    ode, growth = operator_of(equation), subject.growth
    expected = growth.singularity(equation.stride)
    factors = factorise(ode.leading, ode.modulus, [] if expected is None else [expected])
    places = [(each, local_data(ode, each.polynomial)) for each in factors]
    infinity = local_data(at_infinity(ode), polynomial([0, 1], ode.modulus))
    bound = degree_bound(ode.order, [(f.polynomial.degree(), at) for f, at in places], infinity)
    minimal = ode.order == 1
    if bound is not None and not ode.modulus and not minimal:
        prime = next(p for p in subject.primes() if ode.leading.content() % p)
        # The recurrence is the quicker way to further terms, and the proof checks them.
        quick = operator_of(recurrence) if recurrence.coefficients else as_recurrence(ode)
        known = subject.terms(equation, prime, equation.terms_checked)
        minimal = is_proved_minimal(
            ode, bound, prime, lambda n: extended(quick.modulo(prime), known, n), workspace.threads
        )
    found = replace(
        found,
        equation_order=ode.order,
        degree=ode.degree,
        leading_coefficient=product_text(factors),
        minimality="proved" if minimal else "searched",
        logarithms_at_0=next((at.logarithms for f, at in places if f.text() == "t"), False),
        singularities=(*(_singularity(*each) for each in places), _singularity(None, infinity)),
    )
    if growth.mu is None:
        return found
    true = [(f.exact, at) for f, at in places if f.exact is not None and not at.apparent]
    dominant = next((at for f, at in true if growth.is_singular_at(f, equation.stride)), None)
    if dominant is None:
        hidden = expected is None and any(f.exact is None and not at.apparent for f, at in places)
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
        hypergeometric=solved.is_hypergeometric,
        hypergeometric_solutions=solved.solutions,
        closed_form=solved.closed_form,
        closed_form_from=solved.first,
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
