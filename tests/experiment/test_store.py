import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import walkexp
from walkexp.errors import QueryError, StoreError
from walkexp.experiment.store.migrations import MIGRATIONS

SPEC = "{models: [gessel], stages: [classify]}"
FORMATS = Path(__file__).parent / "formats"


def execute(cache, script):
    cache.mkdir(exist_ok=True)
    with closing(sqlite3.connect(cache / "results.sqlite")) as connection:
        connection.executescript(script)


@pytest.mark.parametrize(
    "sql",
    [
        "delete from runs",
        "drop view classification",
        "update classification set name = 'a'",
        "create temp table t (a)",
        "attach 'other.sqlite' as other",
        "vacuum into 'other.sqlite'",
        "pragma user_version = 9",
        "pragma writable_schema = 1",
        "update sqlite_master set sql = ''",
        "select 1; delete from runs",
        "with t as (select 1) delete from runs",
        "select load_extension('other')",
        "",
    ],
)
def test_a_query_cannot_write(sql, run, cache, tmp_path):
    run(SPEC)
    before = (cache / "results.sqlite").read_bytes()
    with pytest.raises(QueryError):
        walkexp.query(sql)
    assert (cache / "results.sqlite").read_bytes() == before
    assert not (tmp_path / "other.sqlite").exists()


def test_a_query_can_read_in_every_way(run, rows):
    run(SPEC)
    assert rows("select count(*) from models, json_each(steps)") == [(4,)]
    assert rows("select name from pragma_table_info('models') limit 1") == [("model",)]
    assert (
        rows("with recursive n(i) as (select 1 union select 2 from n) select 0 from n")
        == [(0,)] * 2
    )
    assert walkexp.query("select ? as a, 2 as a", ["'"]) == [{"a": "'", "a_2": 2}]


def test_plain_sqlite_reads_the_views(run, cache):
    run(SPEC)
    with closing(sqlite3.connect(cache / "results.sqlite")) as connection:
        assert connection.execute("select orbit_size from classification").fetchall() == [(8,)]
        assert connection.execute("pragma journal_mode").fetchall() == [("wal",)]
        assert connection.execute("pragma foreign_key_check").fetchall() == []


def test_a_missing_store_is_not_created_by_reading(cache):
    with pytest.raises(StoreError, match="no store"):
        walkexp.query("select 1")
    assert walkexp.runs() == [] and not cache.exists()


@pytest.mark.parametrize("kind", ["newer walkexp", "not a walkexp store", "not a database"])
def test_a_store_that_we_do_not_know_is_refused_and_left_alone(kind, run, cache):
    path = cache / "results.sqlite"
    if kind == "newer walkexp":
        run(SPEC)
        execute(cache, f"pragma user_version = {len(MIGRATIONS) + 1}")
    else:
        execute(cache, "create table other (a)")
        if kind == "not a database":
            path.write_bytes(b"my notes" * 100)
    before = path.read_bytes()
    for action in (lambda: run(SPEC), lambda: walkexp.query("select 1"), lambda: walkexp.show("A")):
        with pytest.raises(StoreError, match=kind):
            action()
    assert path.read_bytes() == before


def test_a_cache_that_is_a_file(run, cache):
    cache.write_text("")
    with pytest.raises(StoreError, match="cannot use the store"):
        run(SPEC)


@pytest.mark.parametrize("number", range(1, len(MIGRATIONS) + 1))
def test_a_store_in_each_format_opens_whole(number, run, rows, cache):
    execute(cache, (FORMATS / f"{number}.sql").read_text(encoding="utf-8"))
    expected = [("gessel", "-7/3", 8, "zero"), ("mine", None, None, None)]
    query = "select name, alpha_exact, orbit_size, orbit_sum from classification order by name"
    assert rows(query) == expected
    assert rows("select count(*) from results") == [(10,)]
    assert rows("select name, outcome, met from runs join (select met from expectations)") == [
        ("sample", "ok", 1)
    ]
    assert run(SPEC).ok
    assert rows(query) == expected


def test_an_older_store_gains_the_views_even_if_it_cannot_be_written(cache, rows, monkeypatch):
    execute(cache, (FORMATS / "1.sql").read_text(encoding="utf-8"))
    before = (cache / "results.sqlite").read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "access", lambda *_: False)
        assert rows("select count(*) from totals") == [(0,)]
        assert walkexp.report(out="site", jobs=1).exists()
    assert (cache / "results.sqlite").read_bytes() == before
    assert rows("select count(*) from totals") == [(0,)]


def test_a_changed_digit_is_not_published(run, cache, cli):
    run("{models: [gessel], stages: [count: {terms: 9}]}")
    execute(cache, "update stored_results set value = replace(value, '782', '783')")
    for command in (["gessel"], ["gessel", "--format", "sage"], ["select * from terms"]):
        assert "damaged" in cli("export", *command, status=2).stderr
    assert "damaged" in cli("report", "--out", "site", status=2).stderr


def test_a_migration_runs_once_and_a_failed_one_changes_nothing(run, rows):
    def add_column(connection):
        connection.execute("alter table runs add column note")

    run(SPEC)
    MIGRATIONS.extend([add_column, add_column])
    try:
        with pytest.raises(StoreError, match="duplicate column"):
            rows("select 1")
        MIGRATIONS.pop()
        assert rows("select name, note from runs") == [("unnamed", None)]
        assert run(SPEC).cached == 5
    finally:
        del MIGRATIONS[MIGRATIONS.index(add_column) :]
