import subprocess
import sys
from math import comb
from pathlib import Path

import pytest

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(40)]


@pytest.fixture
def b_file():
    Path("b.txt").write_text("# Catalan\n" + "".join(f"{n} {CATALAN[n]}\n" for n in range(1, 30)))
    return "b.txt"


def test_text(cli, b_file, cache):
    printed = cli("guess", b_file).stdout
    assert "u(n) is the term of index n + 1" in printed
    assert "order 1, degree 1 [conjectured]\n  (n + 3)*u(n + 1) - (4*n + 6)*u(n) = 0" in printed
    assert not cache.exists()


def test_json_has_the_columns_of_the_view(cli, b_file, run, rows):
    run("{models: [A], stages: [hadamard]}")
    columns = [name for (name,) in rows("select name from pragma_table_info('equations')")]
    found = cli("guess", b_file, "--json", "--prime", "2^31-1").json
    assert [list(each) for each in found] == [columns] * 3
    assert found[0]["coefficients"] == [[str(2**31 - 7), str(2**31 - 5)], ["3", "1"]]


def test_nothing_found_is_no_error(cli):
    Path("a.txt").write_text("3, 1")
    assert [each["status"] for each in cli("guess", "a.txt", "--json").json] == ["unknown"] * 3
    assert "no equation" in cli("guess", "a.txt", "--extend", 5, status=2).stderr


@pytest.mark.parametrize("kind", ["recurrence", "ode", "algebraic"])
def test_further_terms_are_marked(cli, b_file, kind):
    lines = cli("guess", b_file, "--extend", 39, "--kind", kind).stdout.splitlines()
    assert lines.pop(29).startswith("# Conjectured")
    assert lines == [f"{n} {CATALAN[n]}" for n in range(1, 40)]


def test_conjectured_terms_never_serve_as_a_check(cli, b_file):
    Path("longer.txt").write_text(cli("guess", b_file, "--extend", 100).stdout)
    assert {each["terms_checked"] for each in cli("guess", "longer.txt", "--json").json} == {29}


def test_standard_input():
    command = [sys.executable, "-m", "walkexp", "guess", "-", "--kind", "algebraic"]
    printed = subprocess.check_output(command, input=str(CATALAN), encoding="utf-8")
    assert "t*F^2 - F + 1 = 0" in printed


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.txt"], "cannot read the terms"),
        (["."], "cannot read the terms"),
        (["b.txt", "--prime", "15"], "3 divides it"),
        (["b.txt", "--prime", "large"], "give an integer"),
        (["b.txt", "--json", "--extend", "5"], "not both"),
    ],
)
def test_bad_input(cli, b_file, arguments, cause):
    assert cause in cli("guess", *arguments, status=2).stderr
