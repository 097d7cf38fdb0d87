from fractions import Fraction
from math import comb, prod

import pytest
import sympy
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

import walkexp
from walkexp.analysis.hypergeometric import hypergeometric
from walkexp.guessing.further_terms import operator_of
from walkexp.operators.operator import Operator

N = sympy.Symbol("n")


def values(text, indices):
    expression = sympy.sympify(text)
    return [Fraction(str(expression.subs(N, n).doit())) for n in indices]


def solved(terms):
    (recurrence,) = walkexp.guess(terms, "recurrence")
    assert (recurrence.stride, recurrence.offset) == (1, 0)
    exact = [fmpq(term.numerator, term.denominator) for term in terms]
    return hypergeometric(operator_of(recurrence), lambda count: exact[:count])


@st.composite
def hypergeometric_terms(draw):
    factors = st.sampled_from([(1, 1, 0), (1, 2, 0), (5, 1, 0), (2, 3, 0), (7, 2, 0), (1, 1, 1)])
    above, below = (draw(st.lists(factors, max_size=2)) for _ in range(2))
    base = draw(st.sampled_from([1, 2, -3, Fraction(1, 2)]))

    def value(chosen, k):
        return prod(a + b * k + c * k * k for a, b, c in chosen)

    ratios = [base * Fraction(value(above, k), value(below, k)) for k in range(160)]
    return [prod(ratios[:n], start=Fraction(1)) for n in range(160)]


@settings(max_examples=15)
@given(hypergeometric_terms(), hypergeometric_terms())
def test_sums_of_hypergeometric_terms(first, second):
    alone = solved(first)
    assert alone.is_hypergeometric and values(alone.closed_form, range(9)) == first[:9]
    terms = [a + 2 * b for a, b in zip(first, second, strict=True)]
    both = solved(terms)
    indices = [*range(both.first, both.first + 5), 40]
    assert values(both.closed_form, indices) == [terms[n] for n in indices]


def test_the_formula_of_prop_12_a():
    found = walkexp.analyse_series("solved-2")
    f = sympy.factorial
    paper = [
        2 * f(4 * m) * f(4 * m + 2) / (f(m) * f(3 * m + 2) * f(2 * m + 1) * f(2 * m + 2))
        for m in range(12)
    ]
    assert (found.hypergeometric, found.stride, found.closed_form_from) == (True, 4, 0)
    assert values(found.closed_form, range(12)) == paper


def test_a_recurrence_can_have_solutions_that_the_sequence_is_not():
    derangements = [1, 0]
    for n in range(2, 40):
        derangements.append((n - 1) * (derangements[-1] + derangements[-2]))
    found = solved(derangements)
    assert (found.solutions, found.is_hypergeometric) == (("factorial(n)",), False)
    assert found.closed_form is None


@pytest.mark.parametrize(
    "terms",
    [
        [sum(comb(n, k) ** 2 * comb(n + k, k) ** 2 for k in range(n + 1)) for n in range(60)],
        [int(sympy.fibonacci(n + 1)) for n in range(60)],
    ],
    ids=["apery", "fibonacci"],
)
def test_no_solutions(terms):
    found = solved(terms)
    assert (found.solutions, found.is_hypergeometric) == ((), False)


def test_first_terms_that_break_the_rule():
    found = solved([7, 5, *(2**n for n in range(2, 60))])
    assert (found.closed_form, found.first, found.is_hypergeometric) == ("2**n", 2, True)


def test_a_space_of_rational_solutions():
    # 1/(n + 1), 1 and n, times 3^n.
    rows = [[-27, -27], [54, 27], [-27, -9], [4, 1]]
    found = hypergeometric(Operator.of("recurrence", 0, rows), lambda count: [])
    table = sympy.Matrix([values(each, range(6)) for each in found.solutions])
    known = sympy.Matrix([values(each, range(6)) for each in ("3**n/(n+1)", "3**n", "n*3**n")])
    assert table.rank() == table.col_join(known).rank() == 3 and found.is_hypergeometric is None


def test_a_term_with_many_factors_a_sequence_that_ends_and_a_large_prime():
    terms = [comb(12 * n, n) // (11 * n + 1) for n in range(60)]
    assert values(solved(terms).closed_form, range(5)) == terms[:5]
    assert walkexp.analyse([comb(10, n) for n in range(80)]).hypergeometric is None
    base = 2**61 - 1
    assert solved([base**n + 1 for n in range(40)]).closed_form == f"1 + {base}**n"
