"""What `walkexp solve` prints."""

from dataclasses import asdict

import click

from walkexp.cli.output import print_json
from walkexp.experiment.overview import named_model
from walkexp.solving.api import functional_equation, solve


def print_solution(text: str, cache: str | None, as_latex: bool, as_json: bool) -> None:
    model = named_model(text, cache=cache)
    equation, solution = functional_equation(model), solve(model)
    if as_json:
        print_json({"model": model.id, "equation": asdict(equation), "solution": asdict(solution)})
    elif as_latex:
        click.echo(f"{equation.latex()}\n\n{solution.latex()}")
    else:
        click.echo(f"{equation.text()}\n\n{solution.text()}")
