"""What `walkexp analyse` prints."""

from collections.abc import Iterator
from dataclasses import asdict

import click

from walkexp.analysis.api import analyse
from walkexp.analysis.criteria import about_minimality
from walkexp.analysis.results import Analysis, Singularity
from walkexp.asymptotics.api import extrapolate
from walkexp.cli.growth_lines import estimate_lines
from walkexp.cli.guess_command import definitions
from walkexp.cli.labelled import Line, block, claim
from walkexp.cli.output import print_json
from walkexp.cli.progress import showing_activity
from walkexp.counting.workspace import Workspace
from walkexp.experiment.sequence_file import read_terms

_LONGEST_FACTOR = 60
_ANSWERS = {True: "yes", False: "no", None: "not decided"}


def analyse_file(path: str, modulus: int, as_json: bool) -> None:
    terms = read_terms(path)
    with showing_activity() as activity:
        found = analyse(terms, modulus, workspace=Workspace(activity=activity))
    estimates = [] if modulus else extrapolate(terms)
    if as_json:
        print_json({**asdict(found), "asymptotics": list(map(asdict, estimates))})
        return
    verdict = claim(found.algebraicity, found.status, found.reason)
    sections = [
        estimate_lines(estimates),
        _ode_lines(found),
        _recurrence_lines(found),
        [("F is", verdict)],
    ]
    click.echo("\n\n".join(filter(None, [definitions(found), *map(block, sections)])))


def _ode_lines(found: Analysis) -> Iterator[Line]:
    if found.leading_coefficient is None:
        return
    size = f"order {found.equation_order}, degree {found.degree}"
    yield "ODE", f"{size} [conjectured]. {about_minimality(str(found.minimality))}"
    yield "leading", found.leading_coefficient
    for each in found.singularities:
        yield "singularity", _singularity_text(each)
    if found.mu is not None:
        among = _ANSWERS[found.mu_is_singular], _ANSWERS[found.alpha_is_exponent]
        yield (
            "growth",
            f"1/mu among the singularities: {among[0]}; -1 - alpha an exponent: {among[1]}.",
        )
    if found.curvatures:
        yield (
            "p-curvature",
            ", ".join(f"{each.curvature} at {each.prime}" for each in found.curvatures),
        )


def _singularity_text(found: Singularity) -> str:
    named = found.factor and len(found.factor) <= _LONGEST_FACTOR
    facts = [
        (not found.regular, "irregular"),
        (found.exponents, f"exponents {', '.join(found.exponents)}"),
        (found.other_exponents, f"{found.other_exponents} exponents that are not found rational"),
        (found.logarithms, "logarithms"),
        (found.apparent, "apparent"),
    ]
    name = found.factor if named else f"a factor of degree {found.degree}"
    return f"{name}: {'; '.join(text for holds, text in facts if holds)}"


def _recurrence_lines(found: Analysis) -> Iterator[Line]:
    if found.hypergeometric_solutions is not None:
        solutions = ", ".join(found.hypergeometric_solutions) or "none"
        yield (
            "hypergeometric",
            f"{_ANSWERS[found.hypergeometric]} [conjectured]. Solutions: {solutions}",
        )
    if found.closed_form:
        yield (
            "closed form",
            f"u(n) = {found.closed_form} for n ≥ {found.closed_form_from} [conjectured]",
        )
