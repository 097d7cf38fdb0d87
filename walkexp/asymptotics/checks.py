"""Checks of what is asked for. They import no heavy library."""

from collections.abc import Sequence

from walkexp.asymptotics.results import MAX_ORDER, METHODS, Method
from walkexp.errors import AnalysisError, suggestion


def read_method(text: str) -> Method:
    for method in METHODS:
        if str(text).strip().lower() == method:
            return method
    hint = suggestion(str(text), METHODS) or f" The methods are: {', '.join(METHODS)}."
    raise AnalysisError(f"there is no method {text!r}.{hint}")


def read_methods(given: str | Sequence[str]) -> list[Method]:
    asked = set(map(read_method, [given] if isinstance(given, str) else given))
    if not asked:
        raise AnalysisError(f"give at least one method: {', '.join(METHODS)}.")
    return [method for method in METHODS if method in asked]


def check_order(order: int) -> None:
    if type(order) is not int or not 0 <= order <= MAX_ORDER:
        raise AnalysisError(f"order is an integer from 0 to {MAX_ORDER}, not {order!r}.")
