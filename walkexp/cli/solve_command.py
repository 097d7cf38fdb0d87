"""What `walkexp solve` prints."""

from dataclasses import asdict, replace

import click

from walkexp.classification import classify
from walkexp.cli.output import print_json
from walkexp.experiment.overview import named_model
from walkexp.solving.derivation import find_equation
from walkexp.solving.extraction import find_solution


def print_solution(text: str, cache: str | None, as_latex: bool, as_json: bool) -> None:
    model = named_model(text, cache=cache)
    found = classify(model)
    equation = find_equation(model, found.orbit)
    solution = replace(find_solution(model, found.orbit, found.orbit_sum), genus=equation.genus)
    if as_json:
        print_json({"model": model.id, "equation": asdict(equation), "solution": asdict(solution)})
    elif as_latex:
        click.echo(f"{equation.latex()}\n\n{solution.latex()}")
    else:
        click.echo(f"{equation.text()}\n\n{solution.text()}")
