"""What `walkexp asymptotics` prints."""

from collections.abc import Sequence
from dataclasses import asdict

import click

from walkexp.asymptotics.api import asymptotics_of
from walkexp.cli.growth_lines import asymptotics_lines
from walkexp.cli.labelled import block
from walkexp.cli.output import print_json
from walkexp.cli.progress import showing_activity
from walkexp.counting.workspace import Workspace
from walkexp.experiment.overview import named_model

_LEGEND = "The term of length n is asymptotic to constant·mu^n·n^alpha."


def print_asymptotics(
    text: str,
    cache: str | None,
    series: Sequence[str],
    terms: int | None,
    order: int,
    as_json: bool,
) -> bool:
    """Return whether the methods agree."""
    model = named_model(text, cache=cache)
    with showing_activity() as activity:
        workspace = Workspace(activity=activity)
        found = [
            asymptotics_of(
                model,
                each,
                terms="auto" if terms is None else terms,
                order=order,
                workspace=workspace,
            )
            for each in series
        ]
    if as_json:
        print_json([{"model": model.id, **asdict(each)} for each in found])
    else:
        click.echo("\n\n".join([_LEGEND, *(block(asymptotics_lines(each)) for each in found)]))
    return not any(each.disagreements for each in found)
