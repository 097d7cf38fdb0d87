"""The cells that a count must visit, and the probes that read its terms off them.

A polytope is a matrix of affine forms in (1, n, point) or (1, n, cell), all of them ≥ 0 on it.
Every inequality here holds for any direction, so the choice of directions costs time at worst.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, permutations
from math import comb

import numpy as np

from walkexp.counting.frame import Frame, Integers
from walkexp.counting.series import Endpoints
from walkexp.counting.walks import Walks
from walkexp.models import Step

_MAX_FACET_TRIALS = 20_000
_MAX_PROJECTED_DIMENSION = 5
_MAX_DIRECTION = 10**4


@dataclass(frozen=True, eq=False)
class Region:
    """Visit the cells of `base` that lie in one of `pieces`, or between two of them in a row."""

    base: Integers
    pieces: tuple[Integers, ...]
    probes: tuple[Integers, ...]

    def in_frame(self, frame: Frame) -> "Region":
        identity = np.eye(frame.rank, dtype=np.int64)
        box = np.vstack([_forms(0, 0, -identity), _forms(0, frame.reach, identity)])
        return Region(
            np.vstack([frame.in_cells(self.base), box]),
            tuple(map(frame.in_cells, self.pieces)),
            tuple(map(frame.in_cells, self.probes)),
        )

    def touched(self, frame: Frame, first: int, last: int) -> "Region":
        """A fixed region that holds every cell written or read from length `first` to `last`."""

        def widened(forms: Integers) -> Integers:
            over_time = np.maximum(forms[:, 1] * first, forms[:, 1] * last)
            over_stencil = (-forms[:, 2:] @ frame.offsets.T).max(axis=1, initial=0)
            return _forms(forms[:, 0] + over_time + over_stencil, 0, forms[:, 2:])

        return Region(widened(self.base), tuple(map(widened, self.pieces)), ())


def reachable(walks: Walks) -> Integers:
    """The orthant, cut by how far n steps can go in each direction."""
    directions = _directions(walks.steps)
    speeds = (directions @ np.array(walks.steps).T).max(axis=1)
    forms = _forms(directions @ walks.start, speeds, -directions)
    implied = (directions <= 0).all(axis=1) & (speeds >= 0) & (forms[:, 0] >= 0)
    return np.vstack([_forms(0, 0, np.eye(walks.dimension, dtype=np.int64)), forms[~implied]])


def able_to_reach(walks: Walks, target: Endpoints, last: int, slack: int = 0) -> Integers:
    """The points from which a walk can be at `target` by length `last`.

    With `slack`, a fixed coordinate may exceed its value by that much.
    """
    directions = _directions(walks.steps)
    bounded = np.ones(len(directions), bool)
    support = np.zeros(len(directions), np.int64)
    for axes, value in target.classes:
        along = directions[:, axes].sum(axis=1)
        if value is None:
            bounded &= along <= 0
        else:
            support += along * value + np.maximum(along, 0) * slack
    speeds = (-directions @ np.array(walks.steps).T).max(axis=1, initial=0)
    forms = _forms(support + speeds * last, -speeds, -directions)
    implied = (directions <= 0).all(axis=1) & (support >= 0)
    kept: Integers = forms[bounded & ~implied]
    return kept


def at(target: Endpoints, dimension: int) -> Integers:
    """The probe for the points of `target`."""
    units = np.eye(dimension, dtype=np.int64)
    equations = [np.zeros(dimension + 2, np.int64)]
    for axes, value in target.classes:
        equations += [np.array([0, 0, *units[axes[0]] - units[axis]]) for axis in axes[1:]]
        equations += [] if value is None else [np.array([-value, 0, *units[axes[0]]])]
    return np.vstack([equations, np.negative(equations)])


def exits(walks: Walks) -> list[tuple[Integers, int]]:
    """Probes with weights, whose weighted sum is what the next step loses at the boundary.

    A forbidden move is charged to the first axis along which it leaves the orthant.
    """
    weights: dict[Step, int] = {}
    for step, weight in zip(walks.steps, walks.weights, strict=True):
        for axis in (axis for axis, move in enumerate(step) if move < 0):
            backward = tuple(min(0, move) for move in step[: axis + 1])
            weights[backward] = weights.get(backward, 0) + weight
    probes = []
    for backward, weight in weights.items():
        forms = _forms(
            np.array(backward), 0, np.eye(walks.dimension, dtype=np.int64)[: len(backward)]
        )
        forms[-1] *= -1
        forms[-1, 0] -= 1
        probes.append((forms[::-1], weight))
    return probes


def near_boundary(walks: Walks, last: int) -> list[Integers]:
    """For each axis, the points from which a walk can be about to leave along it by `last`."""
    axes = range(walks.dimension)
    return [
        able_to_reach(
            walks, Endpoints(tuple(((i,), 0 if i == axis else None) for i in axes)), last, depth - 1
        )
        for axis in axes
        if (depth := -min(step[axis] for step in walks.steps)) > 0
    ]


def _forms(constant: Integers | int, per_step: Integers | int, linear: Integers) -> Integers:
    forms = np.empty((len(linear), 2 + linear.shape[1]), np.int64)
    forms[:, 0], forms[:, 1], forms[:, 2:] = constant, per_step, linear
    return forms


@lru_cache(maxsize=64)
def _directions(steps: tuple[Step, ...]) -> Integers:
    """Axes, diagonals, and facet normals of the steps' hull and of its coordinate projections."""
    dimension = len(steps[0])
    units = np.eye(dimension, dtype=np.int64)
    found, sizes = [units], {dimension}
    if dimension <= _MAX_PROJECTED_DIMENSION:
        found += [(a - b)[None] for a, b in permutations(units, 2)]
        sizes |= {2, 3}
    for size in sizes & set(range(2, dimension + 1)):
        for axes in combinations(range(dimension), size):
            projected = {tuple(step[axis] for axis in axes) for step in steps}
            for points in {frozenset(projected), frozenset({*projected, (0,) * size})}:
                found.append(_facet_normals(sorted(points)) @ units[list(axes)])
    directions = np.vstack(found)
    return np.unique(np.vstack([directions, -directions]), axis=0)


def _facet_normals(points: Sequence[Step]) -> Integers:
    size = len(points[0])
    if not 0 < comb(len(points), size) <= _MAX_FACET_TRIALS:
        return np.zeros((0, size), np.int64)
    corners = np.array(list(combinations(points, size)), float)
    edges = corners[:, 1:] - corners[:, :1]
    minors = [(-1) ** k * np.linalg.det(np.delete(edges, k, axis=2)) for k in range(size)]
    normals = np.rint(np.column_stack(minors))
    heights = normals @ np.array(points, float).T - (normals * corners[:, 0]).sum(axis=1)[:, None]
    length = np.abs(normals).max(axis=1)
    supporting = (heights.min(axis=1) >= 0) | (heights.max(axis=1) <= 0)
    found = normals[supporting & (length > 0) & (length < 2**50)].astype(np.int64)
    found //= np.gcd.reduce(found, axis=1, keepdims=True)
    small: Integers = found[np.abs(found).max(axis=1, initial=0) <= _MAX_DIRECTION]
    return small
