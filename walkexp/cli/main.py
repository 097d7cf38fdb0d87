"""The commands. Each imports what it needs only when it runs."""

import io
import os
import signal
import sys
from collections.abc import Callable
from typing import Any, TypeVar

import click

from walkexp.errors import ComputationError, WalkexpError
from walkexp.version import __version__

_Command = TypeVar("_Command", bound=Callable[..., Any])

_FAILED, _BAD_INPUT, _INTERRUPTED, _PIPE_CLOSED = 1, 2, 130, 141
_CACHE_HELP = "Where the store is.  [default: $WALKEXP_CACHE, else ./cache]"


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # Results hold Greek letters, which the locale's encoding may lack.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        handler = signal.signal(signal.SIGINT, _interrupt_once)
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # Whoever was reading has stopped. Spare the final flush the same error.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(_PIPE_CLOSED)
        except WalkexpError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(_FAILED if isinstance(error, ComputationError) else _BAD_INPUT)
        except KeyboardInterrupt:
            click.echo(
                "Interrupted. A run keeps what it finished, and resumes from there.", err=True
            )
            ctx.exit(_INTERRUPTED)
        finally:
            if signal.getsignal(signal.SIGINT) is _interrupt_once:
                signal.signal(signal.SIGINT, handler)


def _interrupt_once(*_: object) -> None:
    """A second Ctrl-C would break off the stopping of the workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt


def _inherited_cache(ctx: click.Context, _: click.Parameter, cache: str | None) -> str | None:
    return cache or ctx.find_root().params.get("cache")


def _cache_option(command: _Command) -> _Command:
    option = click.option("--cache", metavar="DIR", callback=_inherited_cache, help=_CACHE_HELP)
    return option(command)


def _json_option(command: _Command) -> _Command:
    return click.option("--json", "as_json", is_flag=True, help="Print JSON.")(command)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="walkexp")
@_cache_option
def main(cache: str | None) -> None:
    """Reproducible experiments on lattice walks confined to an orthant.

    Exit status: 0 done, 1 a task failed or an expectation was not met, 2 bad input.
    """


@main.command()
@click.argument("specs", metavar="SPEC...", nargs=-1, required=True)
@click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many processes to use.  [default: one a core]",
)
@click.option("--dry-run", is_flag=True, help="Only say what would be computed, and why.")
@_json_option
@_cache_option
def run(
    specs: tuple[str, ...], jobs: int | None, dry_run: bool, as_json: bool, cache: str | None
) -> None:
    """Run specs, computing only what the store lacks."""
    from walkexp.cli.run_command import forecast_specs, run_specs
    from walkexp.experiment.spec.loading import load_spec

    loaded = [load_spec(path) for path in specs]
    if dry_run:
        forecast_specs(loaded, cache, as_json)
    elif not run_specs(loaded, cache, jobs, as_json):
        sys.exit(_FAILED)


@main.command()
@click.argument("sql")
@_json_option
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@_cache_option
def query(sql: str, as_json: bool, as_csv: bool, cache: str | None) -> None:
    """Ask the store a question in SQL. It is read-only."""
    from walkexp.cli.output import print_csv, print_json, print_table
    from walkexp.experiment.store.reader import query_table

    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    table = query_table(sql, cache=cache)
    if as_json:
        print_json(table.records())
    else:
        (print_csv if as_csv else print_table)(table.columns, table.rows)


# A list of steps may begin with a minus sign, like an option.
@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="MODEL", nargs=-1, required=True)
@_json_option
@_cache_option
def show(words: tuple[str, ...], as_json: bool, cache: str | None) -> None:
    """Show one model, computing what the store lacks.

    MODEL is a name (gessel), steps (NE W S, or "(1,1) 2*(-1,0) (0,-1) from (0,1)") or a step
    polynomial ("x*y + 1/x + 1/y"). Nothing is recorded.
    """
    from walkexp.cli.output import print_json
    from walkexp.cli.show_command import overview_data, overview_text
    from walkexp.experiment.overview import show

    overview = show(_model_text(words), cache=cache)
    if as_json:
        print_json(overview_data(overview))
    else:
        click.echo(overview_text(overview))


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="MODEL", nargs=-1, required=True)
@click.option("--series", help="Needed if the model has several.")
@click.option("--prime", metavar="P", help="Needed if the series has several and no exact counts.")
@click.option("--terms", type=int, metavar="N", help="Lengths below N.  [default: all stored]")
@click.option("--stride", type=int, default=1, metavar="K", help="Every K-th length only.")
@click.option("--offset", type=int, default=0, metavar="N", help="The first length.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["bfile", "csv", "json"], case_sensitive=False),
    help="[default: by the ending of --out, else bfile]",
)
@click.option("--out", type=click.Path(dir_okay=False), help="A file to write instead of stdout.")
@_cache_option
def export(
    words: tuple[str, ...], prime: str | None, form: Any, out: str | None, **choice: Any
) -> None:
    """Write a counted series as an OEIS b-file, CSV or JSON. MODEL is as for `show`."""
    from walkexp.cli.output import write_lines
    from walkexp.experiment.export import export

    by_ending: Any = {"csv": "csv", "json": "json"}.get(
        (out or "").lower().rpartition(".")[2], "bfile"
    )
    write_lines(
        export(_model_text(words), modulus=_modulus(prime), **choice).lines(form or by_ending), out
    )


@main.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", metavar="MODEL", nargs=-1, required=True)
@click.option("--latex", "as_latex", is_flag=True, help="Print LaTeX, for amsmath.")
@_json_option
@_cache_option
def solve(words: tuple[str, ...], as_latex: bool, as_json: bool, cache: str | None) -> None:
    """Write up one model's equations and solution. MODEL is as for `show`. Nothing is recorded."""
    from walkexp.cli.solve_command import print_solution

    if as_json and as_latex:
        raise click.UsageError("Give --json or --latex, not both.")
    print_solution(_model_text(words), cache, as_latex, as_json)


@main.command()
@click.argument("file", metavar="FILE")
@click.option("--prime", metavar="P", help="Guess modulo this prime.  [default: over Z]")
@click.option(
    "--kind",
    "kinds",
    multiple=True,
    type=click.Choice(["recurrence", "ode", "algebraic"], case_sensitive=False),
    help="May be repeated.  [default: all]",
)
@click.option(
    "--extend",
    "count",
    type=click.IntRange(min=1),
    metavar="N",
    help="Instead print a b-file of N terms, continued by the equation.",
)
@_json_option
@_cache_option
def guess(
    file: str,
    prime: str | None,
    kinds: tuple[str, ...],
    count: int | None,
    as_json: bool,
    cache: str | None,
) -> None:
    """Guess equations for a sequence. Nothing is recorded.

    FILE is an OEIS b-file, or terms separated by commas, spaces or lines; - is standard input.
    """
    from walkexp.cli.guess_command import guess_file

    if as_json and count is not None:
        raise click.UsageError("Give --json or --extend, not both.")
    guess_file(file, kinds, _modulus(prime) or 0, count, as_json)


def _modulus(prime: str | None) -> int | None:
    from walkexp.stages.count import read_modulus

    modulus = None if prime is None else read_modulus(prime)
    if not isinstance(modulus, int | None):
        raise click.BadParameter(
            "give an integer, or a power such as 2^31-1.", param_hint="--prime"
        )
    return modulus


def _model_text(words: tuple[str, ...]) -> str:
    for word in words:
        if word.startswith("--"):
            raise click.NoSuchOption(word)
    return " ".join(words)


@main.command()
@_json_option
@_cache_option
def runs(as_json: bool, cache: str | None) -> None:
    """List the recorded runs. With --json, give all their provenance."""
    from walkexp.cli.output import print_json, print_table
    from walkexp.experiment.store.reader import runs

    records = runs(cache=cache)
    if as_json:
        print_json(records)
        return
    for record in records:
        if isinstance(record["seconds"], float):
            record["seconds"] = round(record["seconds"], 1)
    columns = ["run", "name", "started", "seconds", "models", "computed", "cached", "failed"]
    columns.append("outcome")
    print_table(columns, [[record[column] for column in columns] for record in records])


@main.command()
@click.argument("specs", metavar="SPEC...", nargs=-1, required=True)
@_cache_option
def validate(specs: tuple[str, ...], cache: str | None) -> None:
    """Check specs, their SQL included, without running them."""
    from walkexp.experiment.spec.loading import load_spec

    valid = True
    for path in specs:
        try:
            load_spec(path)
            click.echo(f"{path}: valid")
        except WalkexpError as error:
            click.echo(f"error: {error}", err=True)
            valid = False
    if not valid:
        sys.exit(_BAD_INPUT)


@main.command()
@_cache_option
def schema(cache: str | None) -> None:
    """Print the JSON Schema of a spec, for editors."""
    from walkexp.cli.output import print_json
    from walkexp.experiment.spec.document import schema

    print_json(schema())


@main.command()
@_json_option
@_cache_option
def catalogue(as_json: bool, cache: str | None) -> None:
    """List the models that the paper names."""
    from walkexp.cli.output import print_json, print_table
    from walkexp.models import CATALOGUE

    if as_json:
        print_json([{"name": name, "model": model.id} for name, model in CATALOGUE.items()])
    else:
        print_table(["name", "model"], [[name, model.id] for name, model in CATALOGUE.items()])
