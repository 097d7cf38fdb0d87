"""walkexp's expressions as sympy objects and as LaTeX."""

import re
from typing import Any, TypeVar

import sympy
from sympy.printing.latex import LatexPrinter

from walkexp.errors import SolveError
from walkexp.solving.parser import parse_expression
from walkexp.solving.results import Conjugates, Formula, FunctionalEquation

_Value = TypeVar("_Value")


def required(value: _Value | None, reason: str) -> _Value:
    if value is None:
        raise SolveError(f"there is no such formula. {reason}")
    return value


def to_sympy(text: str) -> Any:
    """An expression, or an `Eq` if the text has two sides.

    >>> to_sympy("(1 - t*x)*Q(x) = h_2(x, x_1)/2")
    Eq((-t*x + 1)*Q(x), x**2/2 + x*x_1/2 + x_1**2/2)
    """
    sides = [parse_expression(side) for side in text.split("=", 1)]
    return sympy.Eq(*sides, evaluate=False) if len(sides) > 1 else sides[0]


def to_latex(text: str) -> str:
    r"""
    >>> print(to_latex("Q_1_y(y)/x"))
    \frac{Q_{1,-}{\left(y \right)}}{x}
    """
    sides = (parse_expression(side, as_written=True) for side in text.split("=", 1))
    return " = ".join(map(_Printer({"order": "none"}).doprint, sides))


def with_radicals(formula: Formula) -> Any:
    values = {
        sympy.Symbol(name): to_sympy(radical)
        for roots in formula.roots
        for name, radical in zip(roots.names, roots.radicals, strict=False)
    }
    return to_sympy(formula.expression).xreplace(values)


def section_free_equations(found: FunctionalEquation) -> list[Any]:
    elements, kernel = required(found.elements, found.reason), to_sympy(found.kernel)
    return [
        sympy.Eq(
            sympy.Add(*map(_summed, elements, equation.weights)),
            to_sympy(equation.right_side) / kernel,
            evaluate=False,
        )
        for equation in found.section_free or ()
    ]


def _summed(conjugates: Conjugates, weight: str) -> Any:
    total = to_sympy(weight) * sympy.Function("Q")(*map(to_sympy, conjugates.point))
    for roots in reversed(conjugates.roots if total != 0 else ()):
        unknown = sympy.Symbol(roots.unknown)
        if roots.radicals:
            total = sympy.Add(*(total.xreplace({unknown: to_sympy(r)}) for r in roots.radicals))
        else:
            total = sympy.RootSum(to_sympy(roots.polynomial), sympy.Lambda(unknown, total), unknown)
    return total


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _deal_with_super_sub(self, string: str, style: str = "plain") -> str:
        """The paper writes a section's free coordinates as dashes."""
        if string.startswith("Q_"):
            places = (each if each.isdigit() else "-" for each in string.split("_")[1:])
            return f"Q_{{{','.join(places)}}}"
        if root := re.fullmatch(r"([a-zA-Z])([0-9]+)_([0-9]+)", string):
            return f"{root[1]}_{{{root[2]},{root[3]}}}"
        return str(super()._deal_with_super_sub(string, style))

    def _print_Mul(self, expr: Any) -> str:
        """One fraction, with the factors as they were written."""
        negative = bool(expr.args[0] == -1)
        factors = expr.args[negative:]
        above = [each for each in factors if not (each.is_Pow and each.exp == -1)]
        below = [each.base for each in factors if each.is_Pow and each.exp == -1]
        text = self._side(above, bool(below))
        return "- " * negative + (
            rf"\frac{{{text}}}{{{self._side(below, True)}}}" if below else text
        )

    def _side(self, factors: list[Any], in_fraction: bool) -> str:
        alone = in_fraction and len(factors) == 1
        words: list[str] = []
        for each in factors:
            text = self._print(each)
            if not alone and (each.is_Add or text.startswith("-")):
                text = rf"\left({text}\right)"
            words += [r"\cdot"] * bool(words and text[0].isdigit()) + [text]
        return " ".join(words) or "1"

    def _print_Add(self, expr: Any, order: object = None) -> str:
        summands = (
            rf"\left({self._print(each)}\right)" if each.is_Add else self._print(each)
            for each in expr.args
        )
        return " + ".join(summands).replace("+ - ", "- ")

    def _hprint_Function(self, func: str) -> str:
        return self._deal_with_super_sub(func)
