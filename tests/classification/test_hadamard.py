from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import models

from walkexp import Model, parse_model
from walkexp.classification.hadamard import find_hadamard
from walkexp.models.polynomial import polynomial_text

laurent = st.dictionaries(st.integers(-3, 3), st.integers(1, 4), min_size=1, max_size=3)


@st.composite
def hadamard_models(draw):
    u, v, t = draw(laurent), draw(laurent), draw(laurent)
    steps = [(i, 0) for i in u] + list(product(v, t))
    weights = [*u.values(), *(a * b for a, b in product(v.values(), t.values()))]
    direction = draw(st.sampled_from([1, -1]))
    return Model([step[::direction] for step in steps], weights)


@given(hadamard_models())
def test_a_decomposition_is_found_in_either_orientation_and_multiplies_out(model):
    found = find_hadamard(model)
    u, v, t = map(sympy.sympify, (found.u, found.v, found.t))
    assert sympy.expand(u + v * t - sympy.sympify(polynomial_text(model.terms(), "xy"))) == 0
    assert not t.free_symbols & (u.free_symbols | v.free_symbols)


@given(models())
def test_hadamard_means_rank_one_off_an_axis(model):
    terms = dict(model.terms())
    grid = sympy.Matrix(5, 5, lambda i, j: terms.get((i - 2, j - 2), 0))
    off_axis, every = [0, 1, 3, 4], list(range(5))
    ranks = grid.extract(off_axis, every).rank(), grid.extract(every, off_axis).rank()
    assert find_hadamard(model).hadamard == (min(ranks) <= 1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("NE NW SE SW", True), ("2*NE NW SE SW", False), ("E", True), ("A", None)],
)
def test_weights_and_dimension_count(text, expected):
    assert find_hadamard(parse_model(text)).hadamard is expected
