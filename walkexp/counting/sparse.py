"""Counting with a dictionary, where long steps or many dimensions would leave a grid empty."""

from collections.abc import Sequence
from math import comb
from operator import add

import numpy as np
from numpy.typing import NDArray

from walkexp.counting.cost import Cost
from walkexp.counting.series import Endpoints
from walkexp.counting.walks import Walks
from walkexp.counting.workspace import Workspace

_HOPELESS = 10**30


def sparse_cost(walks: Walks, terms: int) -> Cost:
    """An upper bound: an endpoint depends only on how often each step is taken."""
    steps = len(walks.steps)
    points = min(comb(terms - 1 + steps, min(steps, terms - 1, 200)), _HOPELESS)
    last_layer = points * steps / (terms - 1 + steps)
    return Cost(
        points * steps * (6 + walks.dimension) * 1e-7, last_layer * (400 + 70 * walks.dimension)
    )


def sparse_counts(
    walks: Walks, targets: Sequence[Endpoints], terms: int, prime: int, workspace: Workspace
) -> list[NDArray[np.uint64]]:
    counted = np.zeros((len(targets), terms), np.uint64)
    layer = {walks.start: 1}
    for n in range(terms):
        workspace.report(n / terms)
        for number, target in enumerate(targets):
            counted[number, n] = sum(ways for at, ways in layer.items() if at in target) % prime
        earlier, layer = layer, {}
        for step, weight in zip(walks.steps, walks.weights, strict=True) if n + 1 < terms else ():
            for point, ways in earlier.items():
                if min(moved := tuple(map(add, point, step))) >= 0:
                    layer[moved] = (layer.get(moved, 0) + ways * weight) % prime
    return list(counted)
