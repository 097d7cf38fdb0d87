from fractions import Fraction
from math import comb, factorial
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import walkexp
from walkexp import check_closed_form, expand_closed_form

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(40)]

# Each of these is 1 at t = 0.
UNITS = st.recursive(
    st.sampled_from(["(1 + t)", "(1 - 3*t^2)", "exp(t)", "(1 + log(1 - t))"]),
    lambda inner: st.one_of(
        st.builds("({}*{})".format, inner, inner),
        st.builds("({}/{})".format, inner, inner),
        st.builds("(2*{} - {})".format, inner, inner),
        st.builds("({}^({}))".format, inner, st.sampled_from(["3", "-2", "1/2", "-5/3"])),
    ),
    max_leaves=4,
)


@settings(max_examples=25)
@given(UNITS)
def test_against_derivatives(text):
    expression, t, expected = sympy.sympify(text), sympy.Symbol("t"), []
    for n in range(4):
        expected.append(Fraction(str(expression.subs(t, 0))) / factorial(n))
        expression = expression.diff(t)
    assert expand_closed_form(text, 4) == expected


@pytest.mark.parametrize(
    ("formula", "let"),
    [
        ("(1 − sqrt(1 − 4*t))/(2*t)", {}),
        ("2F1(1/2, 1; 2; 4·t);", {}),
        ("2F1([1/2, 1], [c], 4*t)*hyp2f1(1, 1, 1, 0)", {"c": 2}),
        ("U/t", {"U": "U = t*hyp2f1(1, 1, 1, U)"}),
        ("hypergeom([a, 1, 7], [2, 7], 4*t)", {"a": "1/2"}),
        ("int((1 - 4*t)**(-1/2), t)/t", {}),
        ("diff(-sqrt(1 - 4*t)/2 - t)/(2*t) * 0 + 2/(1 + sqrt(1 - 4*t))", {}),
        ("C", {"C": "C = 1 + t*C^2"}),
        ("C", {"C": "t*C^2 - C + 1 = 0 near 1 + t"}),
        ("C", {"C": "1/C = 1 - t*C near 1"}),
        ("U/t", {"U": "U = t + U^2"}),
        ("1 + V", {"V": "V = U*(1 + V)", "U": "U*(1 - U) = t"}),
        ("(1 - R/t^3)/(2*t)", {"R": "R^2 = t^6*(1 - 4*t) near t^3"}),
        ("1/(t*B)", {"B": "t*B^2 - B + 1 = 0 near 1/t"}),
        ("(sqrt(t) - sqrt(t - 4*t^2))/(2*t^(3/2))", {}),
        ("(t^60*C + exp(t) - exp(t))/t^60", {"C": "C = 1 + t*C^2"}),
        ("-(-8 + 32*t)^(1/3)*(1 - 4*t)^(1/6)/(-4*t) + 1/(2*t)", {}),
    ],
)
def test_ways_to_write_the_catalan_numbers(formula, let):
    assert expand_closed_form(formula, 40, let=let) == CATALAN


def test_a_transcendental_equation_a_polynomial_and_zero():
    trees = [0, *(Fraction(n ** (n - 1), factorial(n)) for n in range(1, 30))]
    assert expand_closed_form("T", 30, let={"T": "T = t*exp(T)"}) == trees
    assert expand_closed_form("hyp2f1(-2, 1, -3, t)", 4) == [1, Fraction(2, 3), Fraction(1, 3), 0]
    assert expand_closed_form("0*t + exp(0) - 1 + t^1000000", 3) == [0, 0, 0]
    assert expand_closed_form(" + ".join(f"t^{k}" for k in range(900)), 900) == [1] * 900


@given(st.integers(0, 39))
def test_a_wrong_form_is_rejected_at_its_first_wrong_term(n):
    found = check_closed_form("-1 1", f"2/(1 + sqrt(1 - 4*t)) + t^{n}/(3 - t)", terms=80, stride=2)
    assert (found.agrees, found.first_wrong_length, found.terms_checked) == (False, 2 * n, n)
    assert (found.counted_value, found.formula_value) == (
        f"{CATALAN[n]}",
        f"{3 * CATALAN[n] + 1}/3",
    )


@pytest.mark.parametrize(("extra", "term"), [("1/t", "t^(-1)"), ("2*t^(5/2)", "2*t^(5/2)")])
def test_a_power_that_is_no_length(extra, term):
    found = check_closed_form("-1 1", f"2/(1 + sqrt(1 - 4*t)) + {extra}", stride=2)
    assert not found.agrees and found.first_wrong_length is None and term in found.reason


def test_offset_weights_and_the_root_that_was_taken():
    found = check_closed_form(
        "-1 1/2*1", "C^2/2", "x=1", let={"C": "C = 1 + t*C^2/2"}, terms=30, stride=2, offset=1
    )
    assert (found.agrees, found.status, found.terms_checked) == (True, "checked", 15)
    assert "C = 1 + 1/2*t + 1/2*t^2 + ..." in found.reason


@pytest.mark.parametrize(
    ("formula", "let", "message"),
    [
        ("__import__('pathlib').Path('made').touch()", {}, "cannot contain"),
        ("t.real", {}, "cannot contain"),
        ("[t for t in t]", {}, "cannot contain"),
        ("open(t)", {}, "no function 'open'"),
        ("2t", {}, "write \\* in every product"),
        ("t(1 + t)", {}, "Write \\* in every product"),
        ("(1 + t)(1 - t)", {}, "Write \\* in every product"),
        ("(1 + t", {}, "brackets"),
        ("", {}, "cannot read"),
        ("0.5*t", {}, "as fractions"),
        ("1 + x", {}, "'x' is not defined"),
        ("sqr(t)", {}, "Did you mean 'sqrt'"),
        ("hyp2f1(1, 2, t)", {}, "takes 4"),
        ("hyper(1, 2, t)", {}, "lists"),
        ("hyp2f1(1, 1, -2, t)", {}, "lower parameter"),
        ("hyp2f1(1, 1, 2, 1 + t)", {}, "must be 0 at t = 0"),
        ("log(2 + t)", {}, "must be 1 at t = 0"),
        ("2^t", {}, "rational numbers"),
        ("1/(t - t)", {}, "divides by zero"),
        ("t^(1/0)", {}, "divides by zero"),
        ("sqrt(2 + t)", {}, "not rational"),
        ("sqrt(t - 1)", {}, "not rational"),
        ("integral(1/t)", {}, "term in 1/t"),
        ("9^9^9^9", {}, "exceeds"),
        ("((9 + t)^99999)^99999", {}, "exceeds"),
        ("t^(1/101)", {}, "denominators up to"),
        ("-" * 5000 + "t", {}, "too deep"),
        ("t+" * 20000 + "t", {}, "limited to"),
        ("a", {"a": "b", "b": "1 + a"}, "uses itself"),
        ("a", {"a": "1 + t*a"}, "uses itself"),
        ("t", {"t": "1"}, "cannot be defined"),
        ("U", {"U": "t = 1"}, "does not contain U"),
        ("U", {"U": "U = 1 + integral(U)"}, "cannot differentiate or integrate"),
        ("U", {"U": "U^2 = t^2"}, "singles out no series"),
        ("U", {"U": "U^2 = 2 + t near 1"}, "singles out no series"),
        ("U", {"U": "U = 1 + t*U^2 near 1 + 5*t"}, "singles out no series"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_errors_name_their_cause(formula, let, message):
    with pytest.raises(walkexp.WalkexpError, match=message):
        expand_closed_form(formula, 10, let=let)
    assert not Path("made").exists()


@given(st.integers(1, 12), st.integers(1, 30))
def test_close_roots_are_told_apart_at_any_length(gap, count):
    let = {"U": f"(U - t)*(U - t - t^{gap + 1}/(1 - t)) = 0 near t + t^{gap + 1}"}
    assert expand_closed_form("U", count, let=let) == [int(n == 1 or n > gap) for n in range(count)]
