"""Putting expressions together as text, with no needless brackets."""

import re
from collections.abc import Iterable


def grouped(text: str) -> str:
    """
    >>> grouped("x - y"), grouped("-(x - y)/x")
    ('(x - y)', '-(x - y)/x')
    """
    depth = 0
    for token in re.findall(r"[()]| [+-] ", text):
        depth += {"(": 1, ")": -1}.get(token, 0)
        if len(token) > 1 and not depth:
            return f"({text})"
    return text


def times(coefficient: str, factor: str) -> str:
    return {"1": factor, "-1": f"-{factor}"}.get(coefficient, f"{grouped(coefficient)}*{factor}")


def total(summands: Iterable[str]) -> str:
    """
    >>> total([times("1", "a"), times("-2", "b"), times("x - 1", "c")])
    'a - 2*b + (x - 1)*c'
    """
    return " + ".join(summands).replace("+ -", "- ")
