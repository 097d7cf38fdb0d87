"""Finding the model that a user means."""

import sqlite3

from walkexp.errors import ModelError
from walkexp.models import Model, parse_model
from walkexp.models.catalogue import ModelLike, as_model


def resolve_model(connection: sqlite3.Connection, given: ModelLike) -> Model:
    """A name from the latest run to use it prevails over the catalogue and other notations."""
    if not isinstance(given, str):
        return as_model(given)
    text = " ".join(given.encode(errors="replace").decode().split())
    rows = connection.execute(
        "select model from stored_names n join stored_models using (model_id) where n.name = ?1 "
        "and run = (select max(run) from stored_names where name = ?1)",
        [text if not given.isprintable() else given.strip()],
    ).fetchall()
    if len(rows) > 1:
        raise ModelError(
            f"{len(rows)} models are named {text!r}. Give one, such as '{rows[0][0]}'."
        )
    return parse_model(rows[0][0] if rows else text)
