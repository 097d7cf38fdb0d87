"""What `walkexp guess` prints."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click
from flint import fmpq

from walkexp.analysis.results import Analysis
from walkexp.cli.output import print_json, write_lines
from walkexp.cli.progress import showing_activity
from walkexp.counting.workspace import Workspace
from walkexp.errors import GuessError
from walkexp.experiment.sequence_file import CONJECTURED_MARK, read_terms
from walkexp.guessing.api import extend, guess
from walkexp.guessing.results import KINDS, Equation, TermList
from walkexp.guessing.text import index_text

_LONGEST_EQUATION = 3000


def guess_file(
    path: str, kinds: Sequence[str], modulus: int, count: int | None, as_json: bool
) -> None:
    terms = read_terms(path)
    kinds = kinds or (KINDS if count is None else ["recurrence"])
    with showing_activity() as activity:
        equations = guess(terms, kinds, modulus, workspace=Workspace(activity=activity))
    if count is not None:
        write_lines(_extended_lines(terms, equations, count), None)
    elif as_json:
        print_json([_row(equation, Path(path).name) for equation in equations])
    else:
        click.echo("\n\n".join([definitions(equations[0]), *map(_described, equations)]))


def _row(equation: Equation, name: str) -> dict[str, Any]:
    """The columns of the view `equations`."""
    return {"model": None, "name": name.encode(errors="replace").decode(), **asdict(equation)}


def definitions(equation: Equation | Analysis) -> str:
    index = index_text(equation.stride, equation.offset)
    modulo = f", modulo {equation.modulus}" if equation.modulus else ""
    return f"For n ≥ 0, u(n) is the term of index {index}{modulo}. F is the sum of the u(n)·t^n."


def _described(equation: Equation) -> str:
    reason = textwrap.fill(equation.reason, 100, initial_indent="  ", subsequent_indent="  ")
    if equation.coefficients is None:
        return f"{equation.kind}: none found [{equation.status}]\n{reason}"
    text = equation.text()
    if len(text) > _LONGEST_EQUATION:
        text = f"({len(text):,} characters: see --json)"
    first = "degree in F" if equation.kind == "algebraic" else "order"
    size = f"{first} {equation.equation_order}, degree {equation.degree}"
    return f"{equation.kind}: {size} [{equation.status}]\n  {text}\n{reason}"


def _extended_lines(terms: TermList, equations: Sequence[Equation], count: int) -> Iterator[str]:
    equation = next((each for each in equations if each.coefficients), None)
    if equation is None:
        raise GuessError(f"there is no equation to give further terms. {equations[0].reason}")
    found = extend(equation, terms, count)
    for position, term in enumerate([*found.known, *found.conjectured]):
        if position == len(found.known):
            size = json.dumps([equation.equation_order, equation.degree])
            yield f"{CONJECTURED_MARK} {equation.kind} {size}.\n"
        index = terms.first_index + terms.step * position
        yield f"{index} {fmpq(term.numerator, term.denominator)}\n"
