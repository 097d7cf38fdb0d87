"""Solving from Python, with no spec and no store."""

from dataclasses import replace

from walkexp.classification import classify
from walkexp.errors import SolveError
from walkexp.models.catalogue import ModelLike, as_model
from walkexp.solving.derivation import find_equation
from walkexp.solving.extraction import find_solution
from walkexp.solving.genus import kernel_genus
from walkexp.solving.results import (
    CHECKED_TERMS,
    MAX_ALGEBRAIC_DEGREE,
    MAX_CHECKED_TERMS,
    FunctionalEquation,
    Solution,
)


def functional_equation(model: ModelLike) -> FunctionalEquation:
    """The functional equation, the orbit's elements and the section-free equations.

    >>> found = functional_equation("tandem")
    >>> found.equation
    '(1 - t*(x/y + y + 1/x))*Q(x, y) = 1 - t*(1/x)*Q(0, y) - t*(x/y)*Q(x, 0)'
    >>> found.elements[1].point, found.section_free[0].weights[1]
    (('x', 'x/y'), '-x/y**2')
    """
    model = as_model(model)
    return find_equation(model, classify(model).orbit)


def solve(
    model: ModelLike,
    *,
    checked_terms: int = CHECKED_TERMS,
    max_algebraic_degree: int = MAX_ALGEBRAIC_DEGREE,
) -> Solution:
    """A formula for Q, or the obstacle to one.

    >>> solve("tandem").numerator
    '-(x - y**2)*(x*y - 1)*(x**2 - y)/(x**3*y**3)'
    >>> solve("gessel").obstacle
    'zero-orbit-sum'
    """
    if type(checked_terms) is not int or not 1 <= checked_terms <= MAX_CHECKED_TERMS:
        raise SolveError(f"checked_terms is from 1 to {MAX_CHECKED_TERMS}, not {checked_terms!r}.")
    model = as_model(model)
    found = classify(model)
    solution = find_solution(
        model,
        found.orbit,
        found.orbit_sum,
        checked_terms=checked_terms,
        max_algebraic_degree=max_algebraic_degree,
    )
    return replace(solution, genus=kernel_genus(model))
