"""What can be checked about a guess before anything is computed."""

from collections.abc import Sequence

from walkexp.errors import GuessError, suggestion
from walkexp.guessing.results import KINDS, MAX_TERMS
from walkexp.operators import Kind


def check_length(terms: int) -> None:
    if type(terms) is not int or not 1 <= terms <= MAX_TERMS:
        raise GuessError(f"guessing takes from 1 to {MAX_TERMS:,} terms, not {terms!r}.")


def read_kind(name: str) -> Kind:
    for kind in KINDS:
        if kind == name.strip().lower():
            return kind
    hint = suggestion(name, KINDS) or f" The kinds are: {', '.join(KINDS)}."
    raise GuessError(f"there is no kind of equation {name!r}.{hint}")


def read_kinds(names: Sequence[str]) -> list[Kind]:
    """
    >>> read_kinds("ODE"), read_kinds(["algebraic", "ode", "algebraic"])
    (['ode'], ['algebraic', 'ode'])
    """
    return list(dict.fromkeys(map(read_kind, [names] if isinstance(names, str) else names)))
