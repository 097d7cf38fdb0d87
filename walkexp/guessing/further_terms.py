"""The terms that a guessed equation predicts."""

from collections.abc import Sequence

from flint import fmpz

from walkexp.counting.workspace import Workspace
from walkexp.errors import GuessError
from walkexp.guessing.results import Equation
from walkexp.guessing.sources import Progression, WalkTerms
from walkexp.models import Model
from walkexp.operators.extension import extended, terms_needed
from walkexp.operators.operator import Operator
from walkexp.operators.rings import Number
from walkexp.operators.substitution import holds


def operator_of(equation: Equation) -> Operator:
    if equation.coefficients is None:
        raise GuessError(f"there is no equation to give further terms. {equation.reason}")
    rows = (map(fmpz, row) for row in equation.coefficients)
    return Operator.of(equation.kind, int(equation.modulus), rows)


def further_terms(
    operator: Operator, progression: Progression, known: Sequence[Number], length: int
) -> list[Number]:
    """The known terms and later ones, zeros included, up to `length` or an undetermined one."""
    terms, places = (
        progression.terms(known),
        range(length)[progression.offset :: progression.stride],
    )
    if not progression.covers(known) or not holds(operator, terms):
        raise GuessError("the equation does not hold on these terms.")
    terms = extended(operator, terms, len(places))
    found: list[Number] = [0] * (places[len(terms)] if len(terms) < len(places) else length)
    found[progression.offset :: progression.stride] = terms
    return found


def continued_series(
    model: Model, series: str, recurrence: Equation, length: int, workspace: Workspace
) -> tuple[int, list[Number]]:
    """How many terms had to be counted, and the terms as `further_terms` gives them."""
    operator, progression = (
        operator_of(recurrence),
        Progression(recurrence.offset, recurrence.stride),
    )
    counted = recurrence.terms
    if not operator.modulus:
        counted = progression.length(terms_needed(operator, recurrence.terms_checked))
    known = WalkTerms(model, series).counts(operator.modulus, counted, workspace)
    workspace.say("extending")
    return min(counted, length), further_terms(operator, progression, known, length)
