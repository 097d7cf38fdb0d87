"""Noticing that a store is damaged, before anything is written to it or taken from it."""

import sqlite3
from hashlib import sha256


class Damage(Exception):
    """The message says what is wrong."""


def check_pages(connection: sqlite3.Connection) -> None:
    (finding,) = connection.execute("pragma integrity_check(1)").fetchone()
    if finding != "ok":
        raise Damage(f"SQLite reports '{finding.splitlines()[-1]}'")


def check_digests(connection: sqlite3.Connection) -> None:
    """SQLite itself would not notice a changed digit."""
    rows = "select result_id, cast(value as blob), cast(digest as blob) from stored_results"
    for result_id, value, digest in connection.execute(rows):
        if sha256(value).hexdigest().encode() != digest:
            raise Damage(f"the result with the id {result_id} does not match its digest")
