import pytest
from oracles import count_walks

from walkexp import classify, parse_model


@pytest.mark.parametrize(
    ("text", "nature"),
    [
        ("irrational-exponent", "not-d-finite"),
        ("2*NE W S E from (3,1)", "not-d-finite"),
        ("N S E W", "d-finite"),
        ("hadamard-large-forward from (1,2)", "d-finite"),
        ("E", "d-finite"),
        ("A", "algebraic"),
        ("N E", "algebraic"),
        ("NE N SW", "algebraic"),
        ("NE N SW from (5,0)", "algebraic"),
        ("NW S from (4,0)", "algebraic"),
        ("xy + z + 1/(xy)", "algebraic"),
        ("(0,0) (-1,0)", "algebraic"),
        # The literature knows these, but no theorem that is applied here does.
        ("kreweras", "unknown"),
        ("F", "unknown"),
        ("NE NW SE", "unknown"),
        ("sixteen-2", "unknown"),
        # Hadamard, but one factor is a quadrant model with an irrational exponent.
        ("x + 1/x + y + z + 1/y + 1/(yz)", "unknown"),
        ("x + y + 1/x + 1/(xy) + z + 1/z", "unknown"),
    ],
)
def test_nature(text, nature):
    found = classify(text).nature
    assert (found.nature, found.status) == (nature, "unknown" if nature == "unknown" else "proved")


@pytest.mark.parametrize("steps", ["(-1,-1) (-1,3) (2,-1)", "(-1,-1) (-1,3) (2,-1) (0,0)"])
def test_an_irrational_exponent_says_nothing_of_walks_that_cannot_leave(steps):
    stuck, free = classify(steps), classify(f"{steps} from (1,0)")
    assert set(count_walks(parse_model(steps), 5)[-1]) <= {(0, 0)}
    assert stuck.exponent.alpha_rational is False
    assert (stuck.nature.nature, free.nature.nature) == ("algebraic", "not-d-finite")
