"""Reading walkexp's expressions into sympy. Unlike `sympify`, this evaluates no Python."""

import re
from itertools import combinations_with_replacement
from math import comb
from typing import Any

import sympy
from flint import fmpz

from walkexp.errors import SolveError

_TOKEN = re.compile(r"\*\*|[0-9]+|[A-Za-z]\w*|\S", re.ASCII)
_COMPLETE = re.compile("h_([0-9]{1,3})")
_MAX_EXPONENT_DIGITS = 10
_MAX_MONOMIALS = 1000


def parse_expression(text: str, *, as_written: bool = False) -> Any:
    """`as_written` keeps the order of terms and factors, for printing."""
    parser = _Parser(text, not as_written)
    try:
        value = parser.sum()
    except RecursionError:
        raise parser.unexpected() from None
    parser.expect("")
    return value


class _Parser:
    def __init__(self, text: str, evaluate: bool) -> None:
        self._evaluate = evaluate
        self._text, self._tokens = text.strip(), ["", *reversed(_TOKEN.findall(text))]

    def unexpected(self) -> SolveError:
        found = repr(self._tokens[-1]) if self._tokens[-1] else "the end"
        return SolveError(f"cannot read the expression {self._text[:60]!r} at {found}.")

    def _take(self, *tokens: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in tokens else None

    def expect(self, token: str) -> None:
        if self._take(token) is None:
            raise self.unexpected()

    def sum(self) -> Any:
        summands = [self._product(self._take("+", "-"))]
        while sign := self._take("+", "-"):
            summands.append(self._product(sign))
        return sympy.Add(*summands, evaluate=self._evaluate)

    def _product(self, sign: str | None) -> Any:
        above: list[Any] = [self._power()]
        below: list[Any] = []
        while operation := self._take("*", "/"):
            (above if operation == "*" else below).append(self._power())
        if self._evaluate:
            return (-1 if sign == "-" else 1) * sympy.Mul(*above) / sympy.Mul(*below)
        return _unevaluated(sign == "-", above, below)

    def _power(self) -> Any:
        base = self._atom()
        if not self._take("**", "^"):
            return base
        exponent = self._tokens[-1]
        longest = 3 if base.is_number else _MAX_EXPONENT_DIGITS
        if not re.fullmatch(f"[0-9]{{1,{longest}}}", exponent):
            raise self.unexpected()
        return sympy.Pow(base, int(self._tokens.pop()), evaluate=self._evaluate)

    def _atom(self) -> Any:
        if self._take("("):
            value = self.sum()
            self.expect(")")
            return value
        if re.fullmatch("[0-9]+", self._tokens[-1]):
            return sympy.Integer(int(fmpz(self._tokens.pop())))
        if not re.match("[A-Za-z]", self._tokens[-1]):
            raise self.unexpected()
        name = self._tokens.pop()
        if not self._take("("):
            return sympy.Symbol(name)
        arguments = [self.sum()]
        while self._take(","):
            arguments.append(self.sum())
        self.expect(")")
        return _applied(name, arguments, self._evaluate)


def _unevaluated(negative: bool, above: list[Any], below: list[Any]) -> Any:
    return sympy.Mul(
        *[-1] * negative, *above, *(sympy.Pow(e, -1, evaluate=False) for e in below), evaluate=False
    )


def _applied(name: str, arguments: list[Any], evaluate: bool) -> Any:
    if name == "sqrt" and len(arguments) == 1:
        return sympy.sqrt(arguments[0], evaluate=evaluate)
    if name == "diff" and len(arguments) in (2, 3):
        return sympy.Derivative(*arguments)
    complete = evaluate and _COMPLETE.fullmatch(name)
    if (
        complete
        and comb(len(arguments) + int(complete[1]) - 1, len(arguments) - 1) <= _MAX_MONOMIALS
    ):
        monomials = combinations_with_replacement(arguments, int(complete[1]))
        return sympy.Add(*(sympy.Mul(*each) for each in monomials))
    return sympy.Function(name)(*arguments)
