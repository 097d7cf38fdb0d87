import json
from dataclasses import replace
from hashlib import sha256

import pytest

import walkexp
from walkexp.experiment.store import selection
from walkexp.stages import all_stages

TWO = "{models: [kreweras, wedge], stages: [classify]}"


def counts(summary):
    return summary.computed, summary.cached, summary.failed


def reasons(text):
    forecast = walkexp.dry_run(walkexp.parse_spec(text))
    return {stage.stage: stage.to_compute for stage in forecast.stages if stage.to_compute}


@pytest.fixture
def change_stage(monkeypatch):
    def change(name, **changes):
        monkeypatch.setitem(all_stages(), name, replace(all_stages()[name], **changes))

    return change


def test_a_second_run_computes_nothing(run, rows):
    assert counts(run(TWO)) == (10, 0, 0)
    assert counts(run(TWO)) == (0, 10, 0)
    assert rows("select run, count(*) from run_results group by run") == [(1, 10), (2, 10)]
    assert rows("select run, count(*) from results group by run") == [(1, 10)]


def test_adding_a_model_computes_that_model_only(run, rows):
    run(TWO)
    assert counts(run("{models: [gessel, kreweras, wedge], stages: [classify]}")) == (5, 10, 0)
    assert rows("select distinct name from results where run = 2") == [("gessel",)]


def test_cosmetic_edits_compute_nothing(run, rows):
    run("{models: [kreweras], stages: [classify]}")
    edited = """
        stages: [classify, orbit: {max_size: 200}, hadamard]
        models: [{name: mine, polynomial: 1/y + 1/x + xy, start: [0, 0]}]
    """
    assert counts(run(edited)) == (0, 5, 0)
    assert rows("select name from classification") == [("mine",)]
    assert rows("select name, run from names order by run") == [("kreweras", 1), ("mine", 2)]


def test_a_name_follows_an_edited_model(run, rows):
    run("{models: [{name: B, steps: [N, S, E, W, NE]}], stages: [hadamard]}")
    run("{models: [{name: B, steps: [N, S, E, W, NE, SW]}], stages: [hadamard]}")
    assert rows("select size, name from classification order by size") == [(5, None), (6, "B")]
    assert rows("select count(*) from names where name = 'B'") == [(2,)]
    assert len(walkexp.show("B").model.steps) == 6


def test_exact_values_compare_with_numbers(run, rows):
    sql = "select count(*) from classification where alpha_exact = -4"
    assert run(f"{{models: [F], stages: [exponent], expect: [{{sql: {sql}, equals: 1}}]}}").ok
    assert rows(sql) == [(1,)]


def test_a_run_without_names_keeps_the_earlier_ones(run, rows):
    run("{models: [kreweras], stages: [hadamard]}")
    run("{models: [NE W S], stages: [hadamard]}")
    assert rows("select count(*) from classification where name = 'KREWERAS'") == [(1,)]


def test_a_model_that_comes_twice_counts_once(run, rows):
    summary = run("{models: [family: {tandem: [1, 2]}, D, D], stages: [hadamard]}")
    assert (summary.models, summary.hidden_names) == (2, [("tandem-2", "D")])
    assert rows("select name from classification order by name") == [("D",), ("tandem-1",)]


def test_a_stage_alone_runs_only_what_it_needs(run, rows):
    run("{models: [gessel], stages: [orbit]}")
    assert sorted(rows("select stage from results")) == [("exponent",), ("hadamard",), ("orbit",)]
    assert rows("select orbit_size, alpha_exact, nature from classification") == [(8, "-7/3", None)]


def test_keys_and_digests_are_as_documented(run):
    run("{models: [{steps: [NE, W, S], weights: [1/2, 1, 1]}], stages: [classify]}")
    results = {row["stage"]: row for row in walkexp.query("select * from results")}
    for name, row in results.items():
        described = {
            "stage": name,
            "version": row["version"],
            "model": "(-1,0) (0,-1) 1/2*(1,1)",
            "parameters": json.loads(row["parameters"]),
            "inputs": [results[need]["key"] for need in all_stages()[name].needs],
        }
        text = json.dumps(described, sort_keys=True, separators=(",", ":"))
        assert row["key"] == sha256(text.encode()).hexdigest()
        assert row["digest"] == sha256(row["value"].encode()).hexdigest()


def test_results_do_not_depend_on_jobs_or_windows(tmp_path, monkeypatch):
    spec = walkexp.parse_spec("{models: [family: {box: [-1, 1]}, E, K2], stages: [classify]}")
    walkexp.run(spec, cache="one", jobs=1)
    monkeypatch.setattr(selection, "WINDOW", 30)
    walkexp.run(spec, cache="two", jobs=2)
    one, two = (
        walkexp.query("select key, digest from results order by key", cache=cache)
        for cache in ("one", "two")
    )
    assert len(one) == 81 * 5 and one == two


def test_a_new_version_recomputes_its_dependants_and_supersedes(run, rows, change_stage):
    run(TWO)
    version = all_stages()["orbit"].version
    change_stage("orbit", version=version + 1)
    assert reasons(TWO) == {
        "orbit": {f"stage version changed from {version} to {version + 1}": 2},
        "orbit_sum": {"an input changed": 2},
        "classify": {"an input changed": 2},
    }
    assert counts(run(TWO)) == (6, 4, 0)
    superseded = rows("select distinct stage, run from results where superseded order by 1")
    assert superseded == [("classify", 1), ("orbit", 1), ("orbit_sum", 1)]
    assert rows("select count(*) from classification") == [(2,)]


def test_earlier_parameters_come_back_from_the_store(run, rows):
    full, small = "{models: [F], stages: [orbit]}", "{models: [F], stages: [orbit: {max_size: 5}]}"
    run(full)
    assert reasons(small) == {"orbit": {"parameters changed": 1}}
    run(small)
    assert rows("select orbit from classification") == [("unknown",)]
    assert counts(run(full)) == (0, 3, 0)
    assert rows("select orbit from classification") == [("finite",)]


def test_a_dry_run_writes_nothing(run, cache):
    assert reasons("{models: [F], stages: [hadamard]}") == {"hadamard": {"new model": 1}}
    assert not cache.exists()
    run("{models: [F], stages: [hadamard]}")
    before = (cache / "results.sqlite").read_bytes()
    assert reasons("{models: [F, D], stages: [hadamard, exponent]}") == {
        "exponent": {"stage not yet run on the model": 1, "new model": 1},
        "hadamard": {"new model": 1},
    }
    assert (cache / "results.sqlite").read_bytes() == before


def test_a_failed_task_is_recorded_and_only_it_is_retried(run, rows, change_stage):
    working = all_stages()["orbit"].compute
    change_stage(
        "orbit", compute=lambda task: working(task) if len(task.model.steps) == 3 else 1 / 0
    )
    summary = run(TWO)
    assert (counts(summary), summary.ok) == ((7, 0, 3), False)
    assert sorted(rows("select name, stage, error from failures")) == [
        ("wedge", "classify", "it needs orbit, which failed"),
        ("wedge", "orbit", "ZeroDivisionError: division by zero"),
        ("wedge", "orbit_sum", "it needs orbit, which failed"),
    ]
    change_stage("orbit", compute=working)
    assert reasons(TWO)["orbit"] == {"failed last time": 1}
    assert counts(run(TWO)) == (3, 7, 0)
    assert rows("select outcome from runs") == [("failed",), ("ok",)]


def test_an_interrupted_run_keeps_its_results_and_resumes(run, rows):
    def interrupt(done, total):
        if done and total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        walkexp.run(walkexp.parse_spec(TWO), jobs=1, progress=interrupt)
    assert rows("select outcome, computed from runs") == [("interrupted", 5)]
    assert counts(run(TWO)) == (5, 5, 0)


def test_provenance(run):
    run(TWO)
    (record,) = walkexp.runs()
    assert (record["spec"], record["models"], record["jobs"]) == (TWO, 2, 1)
    assert json.loads(record["parameters"])["stages"]["orbit"]["parameters"]["max_size"] == 200
    assert json.loads(record["versions"]).keys() >= {"walkexp", "python", "python-flint"}
    assert record["started"] <= record["finished"] and record["platform"] and record["seeds"]


def test_where_computes_the_columns_it_reads_and_no_more(run, rows):
    summary = run("{models: [gessel, N S E W], stages: [exponent: {where: not hadamard}]}")
    assert counts(summary) == (3, 0, 0)
    assert rows("select name from exponents") == [("gessel",)]


def test_where_on_the_model_alone_needs_no_stage(run, rows):
    text = "{models: [gessel, kreweras], stages: [classify: {where: size = 3 -- small\n}]}"
    assert walkexp.dry_run(walkexp.parse_spec(text)).to_compute == 5
    assert counts(run(text)) == (5, 0, 0)
    assert rows("select distinct name from results") == [("kreweras",)]


def test_an_entry_with_where_prevails_and_updates_its_dependants(run, rows):
    text = """
        models: [gessel, F]
        stages:
          - orbit: {max_size: 50, where: orbit = 'unknown'}
          - orbit: {max_size: 8}
          - classify
    """
    (condition,) = walkexp.dry_run(walkexp.parse_spec(text)).conditions
    assert (condition.matched, condition.undecided) == (0, 2)
    assert counts(run(text)) == (13, 0, 0)
    assert counts(run(text)) == (0, 13, 0)
    assert rows("select orbit_size, orbit_sum from classification order by 1") == [
        (8, "zero"),
        (12, "nonzero"),
    ]
    assert rows("select sum(shown), count(*) from run_results where run = 2") == [(10, 13)]


def test_where_skips_a_model_whose_column_failed(run, change_stage):
    change_stage("hadamard", compute=lambda task: 1 / 0)
    summary = run("{models: [F], stages: [exponent: {where: hadamard is null}]}")
    assert (counts(summary), summary.conditions[0].undecided) == ((0, 0, 1), 1)


def test_expect_sees_this_run_only(run):
    run(TWO)
    summary = run("""
        models: [NE W S]
        stages: [hadamard]
        expect:
          - {sql: "select count(name), count(orbit) from classification", equals: [0, 0]}
          - {sql: select count(*) from models, equals: 1}
          - {sql: select count(*) from orbits, equals: 0}
          - {sql: select count(distinct model) from results, equals: 1}
    """)
    assert [check.met for check in summary.expectations] == [True] * 4


@pytest.mark.parametrize(
    ("sql", "rest", "met"),
    [
        ("select 1", "equals: true", True),
        ("select 1", "equals: 2", False),
        ("select 1", "equals: [1]", True),
        ("select null", "equals: null", True),
        ("select null", "equals: 0", False),
        ("select 1 where 0", "equals: null", False),
        ("select 1 where 0", "equals: []", True),
        ("select 1 union select 2", "equals: 1", False),
        ("select 1 union select 2", "equals: [1, 2]", True),
        ("select 1, 2", "equals: 1", False),
        ("select 1, 2", "equals: [[1, 2]]", True),
        ("select '-4'", "equals: -4", True),
        ("select '-5/2'", "equals: -5/2", True),
        ("select -2.5", "equals: -2.5", True),
        ("select -7.0 / 3", "equals: -7/3", True),
        ("select -2.3", "equals: -7/3", False),
        ("select 1.001", "equals: 1", False),
        ("select 1.001", "equals: 1, tolerance: 0.01", True),
        ("select json(name) from models", "equals: 1", False),
        ("select count(*) from classification where name = 'a'", "equals: 1", True),
    ],
)
def test_expectations(run, rows, sql, rest, met):
    summary = run(f'{{models: [A], stages: [hadamard], expect: [{{sql: "{sql}", {rest}}}]}}')
    assert (summary.ok, rows("select met from expectations")) == (met, [(met,)])


def test_names_stay_text(run):
    name = "x'); drop table runs; -- [bold]{0}%s"
    run(json.dumps({"name": name, "models": [{"name": name, "model": "A"}], "stages": ["orbit"]}))
    assert walkexp.query("select name from models union select name from runs") == [{"name": name}]
