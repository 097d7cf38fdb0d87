"""Functional equations, orbits and section-free equations, against naive counts and the paper."""

from math import prod

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import count_walks, models, numerical_orbit, numerical_section_free

import walkexp
from walkexp import CATALOGUE, Model, functional_equation, to_sympy
from walkexp.solving.functional import functional_equation as equation_alone
from walkexp.solving.genus import kernel_genus

POINT = {"x": 0.83 + 0.41j, "y": 1.07 - 0.32j, "z": -0.55 + 0.92j}


def value(text, at):
    return eval(text, {"sqrt": np.emath.sqrt, **at})


@pytest.mark.parametrize(
    ("model", "printed"),
    [
        ("A", "1 - t*Q(0)/x"),
        ("B", "1 - t*Q(0)/x^2 - t*Q_1/x"),
        ("C", "1 - t/x*(1 + 1/y)*Q(0, y) - t/(x*y)*(Q(x, 0) - Q(0, 0))"),
        ("D", "1 - t/x*(1/x + y)*Q(0, y) - t/x*Q_1_y(y) - t*x/y*Q(x, 0)"),
        (
            "E",
            "1 - t/x*(1/(y*z) + z/y + y)*Q(0, y, z) - t/(x*y)*(1/z + z)*(Q(x, 0, z) - Q(0, 0, z))"
            " + t/(x*y*z)*(Q(0, y, 0) + Q(x, 0, 0) - Q(x, y, 0) - Q(0, 0, 0))",
        ),
        ("F", "1 - t/x*(1 + y/x)*Q(0, y) - t*y/x*Q_1_y(y) - t/y*Q(x, 0)"),
    ],
)
def test_the_printed_equations(model, printed):
    assert sympy.expand(functional_equation(model).sympy().rhs - to_sympy(printed)) == 0


@given(
    st.integers(1, 3).flatmap(lambda d: models(reach=3 if d < 3 else 2, dimension=d, max_size=5))
)
@settings(max_examples=40)
def test_true_counts_satisfy_the_functional_equation(model):
    text, sections = equation_alone(model)
    names, t = sympy.symbols(model.variables), sympy.Symbol("t")
    point = [sympy.Rational(k + 2, 7) for k in range(model.dimension)]
    layers = count_walks(model, 4)

    def series(position):
        return sum(
            t**n
            * weight
            * prod(v**e for v, e, at in zip(point, end, position, strict=True) if at is None)
            for n, layer in enumerate(layers)
            for end, weight in layer.items()
            if all(at in (None, e) for at, e in zip(position, end, strict=True))
        )

    values = {to_sympy(each.series): series(each.position) for each in sections}
    values[sympy.Function("Q")(*names)] = series([None] * model.dimension)
    equation = to_sympy(text)
    listed = sum(t * to_sympy(each.coefficient) * to_sympy(each.series) for each in sections)
    assert sympy.expand(equation.rhs - listed) == prod(map(pow, names, model.start))
    rest = (
        (equation.lhs - equation.rhs)
        .xreplace(values)
        .xreplace(dict(zip(names, point, strict=True)))
    )
    assert sympy.rem(sympy.expand(rest), t**5, t) == 0


def roots_of(roots, at):
    coefficients = sympy.Poly(to_sympy(roots.polynomial), sympy.Symbol(roots.unknown)).all_coeffs()
    found = np.roots([value(str(each), at) for each in coefficients])
    for radical in roots.radicals:
        assert np.isclose(found, value(radical, at)).any()
    assert len(roots.radicals) == (2 if len(found) == 2 else 0)
    return found


def weighted_orbit(found):
    """The elements at a complex point, and each equation's weights on them."""
    points, weights = [], []
    for position, conjugates in enumerate(found.elements):
        choices = [POINT]
        for roots in conjugates.roots:
            choices = [{**at, roots.unknown: r} for at in choices for r in roots_of(roots, at)]
        assert len(choices) == conjugates.size
        points += [[value(each, at) for each in conjugates.point] for at in choices]
        weights += [[value(e.weights[position], at) for e in found.section_free] for at in choices]
    return np.array(points), np.array(weights, complex).T


FINITE = [
    *["A", "B", "C", "D", "E", "F", "solved-2", "solved-3", "solved-4"],
    *["K1", "K5", "G1", "G4", "kreweras", "weighted"],
    *["hadamard-large-forward", "x^3 + 2/x^2 from (2)", "x^2 + 1/x + (x + 1/x^2)*(y^2 + 3/y^2)"],
    *["2*y + 1/(3*x) + x/y from (1,2)", "(-1,0) (0,1) (1,0) (2,-1) from (1,0)"],
    *["x^2 + (y + (z^2 + 1/z)/y)/x from (1,0,2)", "xyz + 1/x + 1/y + 1/z"],
    *(walkexp.tandem(p).id for p in (1, 3, 4)),
]


@pytest.mark.parametrize("name", FINITE)
def test_the_elements_and_the_section_free_equations(name):
    model, found = walkexp.parse_model(name), functional_equation(name)
    points, weights = weighted_orbit(found)
    expected = numerical_orbit(model)
    assert len(points) == len(expected)
    assert all(np.isclose(points, each).all(axis=1).any() for each in expected)
    assert np.linalg.matrix_rank(weights) == len(weights) == numerical_section_free(model)[0]
    # With the kernel, each length gives that of the one before times S.
    level = sum(float(w) * prod(map(pow, expected[0], step)) for step, w in model.terms())
    for equation, own in zip(found.section_free, weights, strict=True):
        for n, layer in enumerate(count_walks(model, 3)):
            terms = [float(c) * own * np.prod(points**end, axis=1) for end, c in layer.items()]
            wanted = value(equation.right_side, POINT) * level**n
            assert abs(np.sum(terms) - wanted) <= 1e-8 * np.abs(terms).sum()


def test_the_printed_weights_of_example_f():
    x, y = POINT["x"], POINT["y"]
    x1, x2 = np.roots([x * x, -x - y, -x * y])
    printed = {
        (x, y): x**2 * (x1 - x2) * y,
        (x1, y): x1**2 * (x2 - x) * y,
        (x, x**2 / y): x**3 * (1 / x2 - 1 / x1),
        (-1 / x1, x**2 / y): -(x + 1 / x2) * x / x1**2,
        (x1, x1**2 / y): x1**3 * (1 / x - 1 / x2),
        (-1 / x, x1**2 / y): (x1 + 1 / x2) * x1 / x**2,
        (-1 / x2, x1**2 / y): -(x1 + 1 / x) * x1 / x2**2,
    }
    points, (weights,) = weighted_orbit(functional_equation("F"))
    for point, weight in printed.items():
        assert np.isclose(weights[np.isclose(points, point).all(axis=1)], weight / printed[x, y])


@pytest.mark.parametrize("name", ["D", "x^3 + 1/x", "K2"])
def test_the_equations_as_sympy_objects(name):
    found = functional_equation(name)
    for equation, stated in zip(found.section_free_sympy(), found.section_free, strict=True):
        # At t = 0 the series Q is 1.
        constant = equation.lhs.subs({"x": 2, "y": 3}).replace(sympy.Function("Q"), lambda *_: 1)
        assert abs(complex(constant.doit()) - value(stated.right_side, {"x": 2, "y": 3})) < 1e-9


def test_an_infinite_orbit_or_a_vast_model_still_gets_an_answer():
    found = functional_equation("infinite-group")
    assert found.equation and found.section_free is None and "infinite" in found.reason
    found = functional_equation("(-200,-200) (1,0) (0,1)")
    assert (found.equation, found.status) == (None, "unknown")
    with pytest.raises(walkexp.WalkexpError, match="over 20,000 terms"):
        found.sympy()


def test_the_genus_column_of_the_paper():
    columns = ("solved-", 4), ("K", 5), ("G", 4)
    names = [f"{column}{row + 1}" for column, rows in columns for row in range(rows)]
    assert [kernel_genus(CATALOGUE[n]) for n in names] == [1, 2, 2, 2, 2, 3, 2, 3, 4, 1, 2, 2, 2]


def hyperelliptic_genus(polynomial):
    """From the branch points of a kernel that is quadratic in y."""
    x, y = sympy.symbols("x y")
    numerator = sympy.Poly(sympy.numer(sympy.together(1009 - polynomial)), y)
    odd = [f for f, k in sympy.sqf_list(numerator.discriminant(), x)[1] if k % 2]
    return (sum(sympy.degree(each, x) for each in odd) - 1) // 2


LINES = st.sampled_from(
    ["1", "x", "1/x", "(1+x)^2/x", "(1+x)^3", "(1+x)^4/x^2", "(1+x)*x^2", "1+x^3"]
)


@given(LINES, LINES, LINES, st.booleans())
def test_the_genus_of_curves_with_singular_points(up, level, down, swapped):
    text = f"({up})*y + ({level}) + ({down})/y"
    model = walkexp.parse_model(text)
    if swapped:
        model = Model([step[::-1] for step in model.steps], model.weights)
    assume(any(step[swapped] for step in model.steps))
    assert kernel_genus(model) == hyperelliptic_genus(to_sympy(text))


@pytest.mark.parametrize("text", ["(x + y + 1/(x*y))^2", "x*y + 1/(x*y)", "x + 1/x", "x + y + z"])
def test_a_reducible_curve_or_another_dimension_has_no_genus(text):
    assert kernel_genus(walkexp.parse_model(text)) is None
