"""Writing a run to the store. Only the parent process does, one transaction a batch."""

import json
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from walkexp.experiment.store.connection import transaction
from walkexp.experiment.store.selection import Selection
from walkexp.experiment.store.user_sql import SqlValue


class Use(NamedTuple):
    """A stored result that the run uses. Of a stage's results for a model, one is `shown`."""

    model_id: int
    stage: str
    result_id: int
    shown: bool


class NewResult(NamedTuple):
    key: str
    model_id: int
    stage: str
    version: int
    seconds: float
    parameters: str
    inputs: str
    digest: str
    value: str
    shown: bool


class Failure(NamedTuple):
    model_id: int
    stage: str
    key: str
    error: str


class Recorder:
    def __init__(self, selection: Selection, provenance: Mapping[str, SqlValue]) -> None:
        """Record the start of a run, with its models and their names."""
        self._selection = selection
        self._connection = connection = selection.connection
        row = {**provenance, "outcome": "running", "models": selection.count()}
        with transaction(connection):
            cursor = connection.execute(
                f"insert into runs ({', '.join(row)}) values ({', '.join('?' * len(row))})",
                list(row.values()),
            )
            self.run = int(cursor.lastrowid or 0)
            for statement in (
                "insert into run_models select ?, model_id, name from selection",
                "insert or replace into stored_names select name, model_id, ? from selected_names",
            ):
                connection.execute(statement, [self.run])
            connection.execute(
                "update stored_models set name = s.name from selection s "
                "where s.model_id = stored_models.model_id and s.name is not null"
            )

    def use(self, uses: Sequence[Use]) -> None:
        with transaction(self._connection):
            self._use(uses)

    def add(self, results: Sequence[NewResult], failures: Sequence[Failure]) -> None:
        with transaction(self._connection):
            # Another run may have stored the same key meanwhile.
            self._connection.executemany(
                f"insert into stored_results (run, {', '.join(NewResult._fields[:-1])}) "
                "values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict (key) do nothing",
                [(self.run, *result[:-1]) for result in results],
            )
            ids = self._selection.stored_ids(result.key for result in results)
            self._use([Use(r.model_id, r.stage, ids[r.key], r.shown) for r in results])
            self._connection.executemany(
                "insert into stored_failures values (?, ?, ?, ?, ?)",
                [(self.run, *failure) for failure in failures],
            )

    def _use(self, uses: Sequence[Use]) -> None:
        shown = [use[:3] for use in uses if use.shown]
        self._selection.show(shown)
        self._connection.executemany(
            "insert into main.current_results values (?, ?, ?) on conflict do update "
            "set result_id = excluded.result_id where result_id != excluded.result_id",
            shown,
        )
        self._connection.executemany(
            "insert or replace into run_results values (?, ?, ?)",
            [(self.run, use.result_id, use.shown) for use in uses],
        )

    def unshow_replaced(self) -> None:
        """Mark the results that a stage entry with a `where` replaced in this run's views."""
        with transaction(self._connection):
            self._connection.execute(
                "update run_results set shown = 0 where run = ? "
                "and result_id not in (select result_id from temp.current_results)",
                [self.run],
            )

    def add_expectations(
        self, rows: Sequence[tuple[str | None, str, object, object, bool]]
    ) -> None:
        """Each row is a name, the SQL, what was expected, what was found and whether they agree."""
        with transaction(self._connection):
            self._connection.executemany(
                "insert into expectations values (?, ?, ?, ?, ?, ?, ?)",
                [
                    (self.run, position, name, sql, json.dumps(expected), json.dumps(found), met)
                    for position, (name, sql, expected, found, met) in enumerate(rows, 1)
                ],
            )

    def finish(self, **columns: SqlValue) -> None:
        assignments = ", ".join(f"{column} = ?" for column in columns)
        with transaction(self._connection):
            self._connection.execute(
                f"update runs set {assignments} where run = ?", [*columns.values(), self.run]
            )
