"""Finding, opening and upgrading the store."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

from walkexp.errors import StoreError
from walkexp.experiment.store.migrations import APPLICATION_ID, MIGRATIONS

CacheLike = str | os.PathLike[str] | None

_LOCK_WAIT_SECONDS = 120


def store_path(cache: CacheLike = None) -> Path:
    return Path(cache or os.environ.get("WALKEXP_CACHE") or "cache").expanduser() / "results.sqlite"


@contextmanager
def writing(path: Path) -> Iterator[sqlite3.Connection]:
    """Open the store, creating or upgrading it as needed."""
    with _explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    with _explained(path), closing(_connect(path, "rwc")) as connection:
        if _format(connection, path) < len(MIGRATIONS):
            from sqlite_utils import Database

            Database(connection, execute_plugins=False).enable_wal()
            _upgrade(connection, path)
        connection.execute("pragma synchronous = normal")
        yield connection


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """Open the store read-only. One in an older format is upgraded first."""
    if not path.exists():
        raise StoreError(f"there is no store at {path}. Run a spec first, or give --cache.")
    with _explained(path), closing(_connect(path, "ro")) as connection:
        if _format(connection, path) < len(MIGRATIONS):
            with writing(path):
                pass
        yield connection


@contextmanager
def empty_store() -> Iterator[sqlite3.Connection]:
    """A store in memory, with every table and no row."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as connection:
        _upgrade(connection, Path(":memory:"))
        yield connection


def reading_or_empty(cache: CacheLike) -> AbstractContextManager[sqlite3.Connection]:
    """For commands that work without a store too."""
    path = store_path(cache)
    return reading(path) if path.exists() else empty_store()


@contextmanager
def transaction(connection: sqlite3.Connection, *, immediate: bool = True) -> Iterator[None]:
    # A deferred transaction would fail at once, instead of waiting, beside another writer.
    connection.execute("begin immediate" if immediate else "begin")
    with connection:
        yield


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?mode={mode}"
    return sqlite3.connect(address, uri=True, isolation_level=None, timeout=_LOCK_WAIT_SECONDS)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.DatabaseError, FileExistsError, NotADirectoryError, PermissionError) as error:
        raise StoreError(f"cannot use the store at {path}: {error}") from error


def _format(connection: sqlite3.Connection, path: Path) -> int:
    version, application, objects = connection.execute(
        "select user_version, application_id, (select count(*) from sqlite_master) "
        "from pragma_user_version, pragma_application_id"
    ).fetchone()
    if application != APPLICATION_ID and (objects or version):
        raise StoreError(f"{path} is not a walkexp store. It was left as it is.")
    if version > len(MIGRATIONS):
        raise StoreError(
            f"{path} is in format {version}, from a newer walkexp; this one reads up to format "
            f"{len(MIGRATIONS)}. Upgrade walkexp. The store was left as it is."
        )
    return int(version)


def _upgrade(connection: sqlite3.Connection, path: Path) -> None:
    with transaction(connection):
        # Another process may have upgraded the store while this one waited for the lock.
        for migration in MIGRATIONS[_format(connection, path) :]:
            migration(connection)
        connection.execute(f"pragma application_id = {APPLICATION_ID}")
        connection.execute(f"pragma user_version = {len(MIGRATIONS)}")
