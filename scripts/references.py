"""Writes the pages of the manual that come from the code. A test fails if they are out of date."""

import json
from collections.abc import Iterator
from pathlib import Path

import click

from walkexp.cli.main import main
from walkexp.experiment.spec.document import Document, Expectation
from walkexp.experiment.spec.model_entries import Family, ModelEntry
from walkexp.exports.queries import QUERIES

NOTE = "<!-- Written by scripts/references.py. -->"
SECTIONS = {
    "The spec": Document,
    "An entry of models": ModelEntry,
    "A family": Family,
    "An entry of expect": Expectation,
}


def reference() -> Iterator[str]:
    yield f"{NOTE}\n# Reference"
    yield (
        "Every option and key. [Commands](cli.md) and [Specs](spec.md) explain them, and the\n"
        "[parameters of stages](stages.md#parameters) and the [views](sql.md) have their own pages."
    )
    for name, command in sorted(main.commands.items()):
        context = click.Context(
            command, info_name=f"walkexp {name}", terminal_width=100, **main.context_settings
        )
        yield f"## walkexp {name}\n\n```text\n{command.get_help(context)}\n```"
    for title, section in SECTIONS.items():
        rows = [f"## {title}", "", "| key | default | meaning |", "|---|---|---|"]
        for key, field in section.model_fields.items():
            default = "" if field.default is None else "required"
            if default and not field.is_required():
                default = f"`{json.dumps(field.default)}`"
            rows.append(f"| `{key}` | {default} | {field.description} |")
        yield "\n".join(rows)


def queries() -> Iterator[str]:
    yield f"{NOTE}\n# Useful queries"
    yield (
        "Give any of these to `walkexp query`, `walkexp export` or `sqlite3`.\n"
        "[Datasette](sql.md#other-programs) offers them by name, and [SQL](sql.md) has the columns."
    )
    for query in QUERIES:
        yield f"```sql\n-- {query.title}\n{query.sql}\n```"


def pages() -> dict[str, str]:
    return {f"{page.__name__}.md": "\n\n".join(page()) + "\n" for page in (reference, queries)}


if __name__ == "__main__":
    for name, text in pages().items():
        (Path(__file__).parents[1] / "docs" / name).write_text(text, encoding="utf-8")
