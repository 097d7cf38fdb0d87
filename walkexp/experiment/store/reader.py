"""Questions to the store."""

from collections.abc import Sequence

from walkexp.experiment.store.connection import CacheLike, reading, store_path
from walkexp.experiment.store.user_sql import SqlValue, Table, select


def query_table(
    sql: str, arguments: Sequence[SqlValue] = (), *, cache: CacheLike = None, verified: bool = False
) -> Table:
    with reading(store_path(cache), verified=verified) as connection:
        return select(connection, sql, arguments)


def query(
    sql: str, arguments: Sequence[SqlValue] = (), *, cache: CacheLike = None
) -> list[dict[str, SqlValue]]:
    """Run a read-only SQL query, with `arguments` for its question marks. A row is a dictionary."""
    return query_table(sql, arguments, cache=cache).records()


def runs(*, cache: CacheLike = None) -> list[dict[str, SqlValue]]:
    """The recorded runs with their provenance, oldest first."""
    if not store_path(cache).exists():
        return []
    return query("select * from runs order by run", cache=cache)
