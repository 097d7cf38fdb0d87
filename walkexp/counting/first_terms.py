"""A few exact terms at once, for a glance at a model: the real counter takes a second to load."""

from fractions import Fraction
from math import lcm
from operator import add

from walkexp.models import Model

_MOST_MOVES = 15_000
_MOST_BITS = 1000


def first_terms(model: Model, terms: int = 13) -> dict[str, list[Fraction]]:
    """Of `origin` and `anywhere`. There are fewer if endpoints or digits soon become many.

    >>> list(map(int, first_terms(Model([-1, 1]), 6)["anywhere"]))
    [1, 1, 2, 3, 6, 10]
    """
    steps, scale = model.integer_terms(), lcm(*(weight.denominator for weight in model.weights))
    found: dict[str, list[Fraction]] = {"origin": [], "anywhere": []}
    layer, moves = {model.start: 1}, 0
    bits = max(scale, sum(weight for _, weight in steps)).bit_length()
    terms = min(terms, 1 + _MOST_BITS // bits)
    for n in range(terms):
        found["origin"].append(Fraction(layer.get((0,) * model.dimension, 0), scale**n))
        found["anywhere"].append(Fraction(sum(layer.values()), scale**n))
        if n + 1 == terms or (moves := moves + len(layer) * len(steps)) > _MOST_MOVES:
            break
        earlier, layer = layer, {}
        for step, weight in steps:
            for point, ways in earlier.items():
                if min(moved := tuple(map(add, point, step))) >= 0:
                    layer[moved] = layer.get(moved, 0) + ways * weight
    return found
