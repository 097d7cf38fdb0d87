"""What a report holds, and what it leaves alone."""

import html
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import walkexp
from walkexp.reporting import convergence


def pages(folder):
    return {path.name: path.read_text() for path in Path(folder).glob("*/model-*.html")}


def test_every_stage_is_shown_and_every_link_leads_to_a_file(run, cli):
    run("""
    models: [A, tandem, "xyz + 1/x + 1/y + 1/z", "NE E", "(500,1) (-1,0) (0,-1)", "(0,0)",
        {name: big, steps: [NE, W, S], weights: [1e90, 1e-90, 1]}]
    stages:
      - classify
      - rescaling
      - solve: {where: name is not 'big'}
      - count: {series: [origin, table], terms: 9, primes: [0, 7]}
      - count: {series: anywhere, terms: 40, scaled: true, where: size = 3 and name is not null}
      - guess: {series: anywhere, terms: 90, primes: 0, where: name = 'tandem'}
      - extend: {length: 200}
      - analyse
      - asymptotics: {terms: 150, where: name = 'tandem'}
      - closed_form: {formula: 1/(1-t), terms: 5, must_agree: false, where: name = 'tandem'}
    """)
    cli("report", "--out", "site", "--jobs", 1)
    found = pages("site")
    (tandem,) = (text for text in found.values() if "<h1>tandem</h1>" in text)
    assert len(found) == 7 and "1, 0, 0, 1, 0, 0, 5" in tandem and ">wrong<" in tandem
    for heading in ("Solution", "Equations for", "Analysis of", "Asymptotics of", "Convergence"):
        assert f"<h2>{heading}" in tandem
    for path in Path("site").rglob("*.html"):
        assert "None" not in path.read_text().replace("None fits", "").replace("None was", "")
        for target in re.findall(r'(?:href|src)="([^"#]+)', path.read_text()):
            assert target == "data:," or (path.parent / html.unescape(target)).is_file()


def test_a_run_is_shown_as_it_was(run, cli):
    run("{name: first, models: [{name: m, model: D}], stages: [orbit: {max_size: 2}]}")
    run("{name: second, models: [D, K2], stages: [classify]}")
    for arguments, models, is_finite in (
        (["first"], 1, False),
        ([], 2, True),
        (["--all"], 2, True),
    ):
        cli("report", *arguments, "--out", "site")
        assert len(found := pages("site")) == models
        assert ("finite, with 12" in found["model-1.html"]) == is_finite
    cli("report", 1, "--out", "site")
    assert "<h1>m</h1>" in pages("site")["model-1.html"]


def test_a_huge_equation_is_whole_in_its_download(site):
    query = "select * from equations where series = 'anywhere' and kind = 'recurrence'"
    (row,) = walkexp.query(query, cache=site[0].parents[1])
    (download,) = site[0].parent.glob("*/*.txt")
    numbers = set(re.findall("[0-9]+", download.read_text()))
    assert set(re.findall("[0-9]+", row["coefficients"])) <= numbers | {"0"}


def test_a_convergence_plot_tends_to_its_constants(monkeypatch):
    drawn = []
    monkeypatch.setattr(convergence, "convergence_plot", lambda *given: drawn.append(given) or "x")
    model = walkexp.parse_model("F")
    found = walkexp.asymptotics_of(model, "anywhere", methods="saddle")
    assert list(convergence.convergence_plots(model, [], [found], None))
    ((classes, limits, _),) = drawn
    for points, limit in zip(classes.values(), limits, strict=True):
        (n, first), (m, last) = points[-2:]
        assert (m * last - n * first) / (m - n) == pytest.approx(limit, rel=0.15)


def test_nothing_of_the_users_is_lost(run, cli):
    assert "no store" in cli("report", "--out", "site", status=2).stderr
    run("{models: [A], stages: [hadamard]}")
    assert "no run '7'" in cli("report", 7, "--out", "site", status=2).stderr
    Path("notes.txt").write_text("mine")
    assert "cannot write" in cli("report", "--out", "notes.txt", status=2).stderr
    for _ in range(2):
        cli("report", "--out", ".")
    assert {path.name for path in Path().iterdir()} == {
        *("cache", "index.html", "notes.txt", "walkexp-files")
    }
    Path("index.html").write_text("mine")
    assert "would be lost" in cli("report", "--out", ".", status=2).stderr
    assert Path("index.html").read_text() == "mine"


def test_a_store_of_the_first_format(cache):
    cache.mkdir()
    with closing(sqlite3.connect(cache / "results.sqlite")) as store:
        store.executescript((Path(__file__).parents[1] / "experiment/formats/1.sql").read_text())
    assert walkexp.report(out="site", jobs=1).exists() and pages("site")
