from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import models

from walkexp import CATALOGUE, Model, parse_model
from walkexp.errors import ModelError
from walkexp.models.polynomial import parse_polynomial, polynomial_text

KREWERAS = Model([(1, 1), (-1, 0), (0, -1)])
any_model = st.integers(1, 5).flatmap(lambda dimension: models(12, dimension))


def test_a_repeated_step_adds_up_and_order_does_not_count():
    assert Model([(1, 0), (0, -1), (1, 0)], [1, 1, "1/2"]) == Model([(0, -1), (1, 0)], [1, 1.5])


def test_a_mapping_gives_weights():
    assert Model({(1, 0): 2, (0, -1): "1/3"}) == Model([(1, 0), (0, -1)], [2, "1/3"])


def test_start_and_weights_are_part_of_a_model():
    variants = [Model([-1, 1]), Model([-1, 1], [1, 2]), Model([-1, 1], start=1), Model([-1, 0, 1])]
    assert len(set(variants)) == 4


@given(any_model)
def test_an_id_reads_back(model):
    read = parse_model(model.id)
    assert (read.steps, read.weights, read.start) == (model.steps, model.weights, model.start)


@given(any_model)
def test_a_polynomial_reads_back(model):
    text = polynomial_text(model.terms(), model.variables)
    assert parse_polynomial(text, model.start) == model


@pytest.mark.parametrize(
    "text",
    [
        "Kreweras",
        "NE W S",
        "ne, w, s",
        "{NE, W, S}",
        "[NE, W, S]",
        "11 -10 0-1",
        "11 −10 0−1",
        "1,1 -1,0 0,-1",
        "1,1; -1,0; 0,-1",
        "(1,1) (-1,0) (0,-1)",
        "(1, 1), (-1, 0), (0, -1) from (0, 0)",
        "[[1, 1], [-1, 0], [0, -1]]",
        "[1,1] [-1,0] [0,-1]",
        "[(1,1), (-1,0), (0,-1)]",
        "xy + 1/x + 1/y",
        "x*y + x^-1 + y**(-1)",
        "x1 x2 + x1^{-1} + 1/x2",
        "(x^2y^2 + x + y)/(xy)",
    ],
)
def test_notations_agree(text):
    assert parse_model(text) == KREWERAS


@pytest.mark.parametrize(
    "text",
    [
        "(1 + y)*((1 + 1/y)/x + x)",
        "(x + 1/x)^3*(y + 2)/4 - x^3*y/8",
        "-x + 2*x + 1/2*y + 2/x/y",
        "(2*x)^(-2) + y^0 + y",
    ],
)
def test_polynomials_expand_as_in_sympy(text):
    x, y = sympy.symbols("x y")
    ours = sum(sympy.Rational(w) * x**i * y**j for (i, j), w in parse_polynomial(text).terms())
    assert sympy.expand(ours - sympy.sympify(text)) == 0


def test_decimals_are_exact():
    assert parse_polynomial("0.1x + 1/x").weights == (1, Fraction(1, 10))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("krewras", "Did you mean 'kreweras'"),
        ("NE W SS", "cannot read the step 'SS'"),
        ("10 -21", "could be the step word"),
        ("(1,0) (1,0,0)", "differ in dimension"),
        ("NE W from (-1,0)", "outside the orthant"),
        ("NE W from (1,0,0)", "dimension 3"),
        ("0*NE W", "must be positive"),
        ("1/0*NE W", "not a weight"),
        ("(20000,0)", "limited to"),
        ("", "at least one step"),
        ("x - y", "term -y"),
        ("x - x", "is zero"),
        ("1/xy", "ambiguous"),
        ("1/2x + y", "ambiguous"),
        ("1/(x + y)", "single term"),
        ("x/0", "division by zero"),
        ("x^0.5", "exponent is an integer"),
        ("x^2^3", "unexpected"),
        ("(x + y", "ends too soon"),
        ("x + x2", "not both"),
        ("x + t", "unexpected 't'"),
        ("(x + y + z + 1)^9999", "too large"),
        ("x + ((9^9999)^9999)^9999", "too large"),
        ("(" * 999 + "x", "nested"),
    ],
)
def test_bad_text_names_its_cause(text, cause):
    with pytest.raises(ModelError, match=cause):
        parse_model(text)


def test_a_polynomial_is_never_evaluated(tmp_path):
    with pytest.raises(ModelError, match="unexpected"):
        parse_polynomial("x + open('made', 'w').write('1')")
    assert not (tmp_path / "made").exists()


@given(st.text("xyz012+-*/^()[]{},. NEW", max_size=14))
def test_any_text_is_a_model_or_a_model_error(text):
    try:
        model = parse_model(text)
    except ModelError as error:
        assert str(error)
    else:
        assert parse_model(model.id) == model


@pytest.mark.parametrize("steps", [[(1.5, 0)], [(True, 0)], ["ab"], [()], [None]])
def test_steps_must_be_integers(steps):
    with pytest.raises(ModelError):
        Model(steps)


@pytest.mark.parametrize(
    ("name", "polynomial"),
    [
        ("A", "1/x + x^2"),
        ("C", "x + xy + 1/x + 1/(xy)"),
        ("D", "x^-2 + y/x + y^2 + x/y"),
        ("E", "1/(xyz) + z/(xy) + y/x + x"),
        ("F", "x + 1/x + y/x^2 + 1/y"),
        ("solved-2", "y + x/y + 1/(xy) + y/x^2"),
        ("solved-3", "y + x/y + 1/(xy) + y/x^2 + 1/x"),
        ("solved-4", "x + x/y + x^-2 + y/x^2"),
        ("weighted", "(1 + y)((1 + 1/y)/x + x)"),
        ("hadamard-small-forward", "x + (y + y^-2)/x"),
        ("hadamard-large-forward", "1/x + x(1/y + y^2)"),
        ("highly-symmetric", "(x + 1/x)(y + 1/y) + (x^2 + x^-2)(y^2 + y^-2)"),
        ("sixteen-13", "x + y + 1/x + 1/y + x/y^2 + y/x^2"),
        ("sixteen-2", "xy + x/y^2 + y/x^2"),
    ],
)
def test_the_catalogue_has_the_polynomials_that_the_paper_prints(name, polynomial):
    assert CATALOGUE[name] == parse_polynomial(polynomial)
