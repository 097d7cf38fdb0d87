"""The equations that the paper prints."""

from math import gcd, lcm

import pytest
import sympy
from flint import fmpz_mat
from oracles import residuals

import walkexp

n = sympy.Symbol("n")

# The coefficients of u(n), u(n+1), ...
PRINTED = {
    "F": [
        each.subs(n, n + 2)
        for each in sympy.sympify(
            ["-12*(2*n-1)*(2*n-3)*(n-1)", "-4*(2*n-1)*(n+2)*(n+1)", "(n+3)*(n+2)*(n+1)"]
        )
    ],
    "K1": [
        "(4608*n^4+37504*n^3+114144*n^2+153992*n+77715)"
        "*(2*n+3)*(2*n+1)*(4*n+5)*(4*n+1)*(n+1)^2*(4*n+3)^2",
        "-(62208*n^12+1159488*n^11+9826272*n^10+50056248*n^9+341349339/2*n^8+410259762*n^7"
        "+22807094283/32*n^6+28845939249/32*n^5+421694744175/512*n^4+1085550761145/2048*n^3"
        "+1868027110233/8192*n^2+1929023165205/32768*n+1807811742825/262144)",
        "(n+3)*(n+2)*(2*n+5)^2*(6*n+13)^2*(6*n+11)^2"
        "*(81/2048*n^4+1341/8192*n^3+8235/32768*n^2+22257/131072*n+44739/1048576)",
    ],
    "K2": [
        "9216*n^5+76032*n^4+230400*n^3+319680*n^2+201024*n+44928",
        "96*(2*n+3)*(n+2)*(16*n^3+108*n^2+239*n+183)",
        "-4*(32*n^5+584*n^4+4096*n^3+13909*n^2+22947*n+14742)",
        "-4*(n+2)*(16*n^2+100*n+153)*(n+4)^2",
        "(4*n+9)*(n+5)^2*(n+4)^2",
    ],
    "G2": [
        "1048576*(12*n+5)*(4*n+1)*(3*n+2)*(2*n+1)*(12*n+11)*(4*n+3)*(6*n+7)*(n+1)"
        "*(41472*n^4+316032*n^3+900128*n^2+1135752*n+535675)",
        "-(47552535724032*n^12+798266178404352*n^11+6092888790269952*n^10+27954969361514496*n^9"
        "+85850716160655360*n^8+185860480394330112*n^7+290753615920332800*n^6"
        "+331020927507759104*n^5+272073153165252608*n^4+157356059182977536*n^3"
        "+60749526504280448*n^2+14046784950077600*n+1470033929525700)",
        "3*(6*n+11)*(18*n+41)*(2*n+5)*(3*n+7)*(18*n+35)*(6*n+13)*(n+2)*(18*n+29)"
        "*(41472*n^4+150144*n^3+200864*n^2+117704*n+25491)",
    ],
}


def printed_coefficients(model):
    rows = [sympy.Poly(sympy.sympify(each), n).all_coeffs()[::-1] for each in PRINTED[model]]
    entries = [entry for row in rows for entry in row]
    content = sympy.Rational(gcd(*(e.p for e in entries)), lcm(*(e.q for e in entries)))
    return tuple(tuple(str(entry / content) for entry in row) for row in rows)


@pytest.mark.parametrize("model", PRINTED)
def test_the_printed_recurrences(model):
    (found,) = walkexp.guess_series(model, kinds="recurrence")
    assert found.coefficients == printed_coefficients(model)


@pytest.mark.parametrize(
    ("model", "leading"),
    [
        ("K2", "t^3*(1+4*t)^2*(1-12*t)^3"),
        (
            "G1",
            "t^5*(1+4*t)^3*(1-12*t)^5*(279936*t^5-62208*t^4+13608*t^3-5796*t^2+675*t-20)",
        ),
    ],
)
def test_the_printed_leading_coefficients(model, leading):
    (found,) = walkexp.guess_series(model, kinds="ode")
    ours = sympy.Poly(list(map(int, found.coefficients[-1][::-1])), sympy.Symbol("t"))
    assert ours.monic() == sympy.Poly(leading).monic()


def test_g1_has_no_recurrence_of_the_printed_size():
    u = walkexp.count("G1", 300)[::2]
    for degree, solutions in ((5, 0), (11, 0), (12, 1)):
        rows = [[k**j * u[k + i] for i in range(9) for j in range(degree + 1)] for k in range(140)]
        assert len(rows[0]) - fmpz_mat(rows).rank() == solutions


def test_the_text_is_the_equation():
    terms = walkexp.count("tandem", 40, "anywhere")
    t, series = sympy.Symbol("t"), sympy.Poly(terms[:8][::-1], sympy.Symbol("t")).as_expr()
    recurrence, ode, algebraic = (
        sympy.sympify(each.text().removesuffix(" = 0")) for each in walkexp.guess(terms)
    )
    assert recurrence.subs(n, 17).replace(sympy.Function("u"), lambda k: terms[k]) == 0
    for left in (ode.subs(sympy.Function("F")(t), series).doit(), algebraic.subs("F", series)):
        assert sympy.Poly(left, t).monoms()[-1][0] >= 5


def test_an_equation_lifted_from_counts_holds_on_exact_ones():
    terms = walkexp.count("K3", 400)
    for found in walkexp.guess_series("K3", kinds=["recurrence", "ode"]):
        assert found.terms < 400 and not residuals(found, terms)
