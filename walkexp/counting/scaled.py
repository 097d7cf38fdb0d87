"""Counts in floating point, divided by their exponential growth.

The weights are tilted so that they sum to 1 and walks to the target are typical. Every operation
then adds or multiplies positive numbers, and the cells that matter stay in range.
"""

from dataclasses import dataclass
from math import exp, log
from sys import float_info

import numpy as np

from walkexp.counting.route import Route, route_to
from walkexp.counting.series import Endpoints
from walkexp.counting.volume import Reals
from walkexp.counting.walks import Walks
from walkexp.counting.workspace import Workspace

_TRUSTED = 1e-70
"""Raising tiny cells and factors, rather than losing them, adds far less than this to a sum."""
_RIDGE = 1e-12
_NEWTON_STEPS = 2000


@dataclass(frozen=True)
class ScaledTerms:
    """Term n is values[n]·growth^n. A value is 0 only if the term is, and None if out of range."""

    growth: float
    values: tuple[float | None, ...]


def scaled_route(walks: Walks, target: Endpoints, terms: int) -> Route:
    # Following the total through its losses would cancel catastrophically.
    return route_to(walks, (target,), terms - 1, by_exits=False)


def scaled_terms(
    walks: Walks, log_scale: float, target: Endpoints, terms: int, workspace: Workspace
) -> ScaledTerms:
    """`log_scale` is the logarithm of the factor that the weights of `walks` lack."""
    from walkexp.counting.sweep import Sweep
    from walkexp.counting.tiles import TINY_FACTOR

    route = scaled_route(walks, target, terms)
    route.estimate(None).require_fit()
    steps = np.array(walks.steps, float)
    logs = np.array([log(weight) + log_scale for weight in walks.weights])
    end = np.zeros(walks.dimension)
    for axes, value in target.classes:
        end[axes[0]] = value or 0
    # The growth is that of the limit. The tilt also allows for the way from the start to the end.
    limit = best_tilt(steps, logs, target, 0 * end, fallback=0 * end)
    tilt = best_tilt(steps, logs, target, (walks.start - end) / terms, fallback=limit)
    growth = float(f"{exp(np.clip(np.logaddexp.reduce(logs + steps @ limit), -700, 700)):.13g}")
    log_total = float(np.logaddexp.reduce(logs + steps @ tilt))
    weights = np.maximum(np.exp(logs + steps @ tilt - log_total), TINY_FACTOR)
    at_target = tilt @ end
    form = route.frame.in_cells(np.array([[at_target, 0, *-tilt]]))
    sums = Sweep(route, weights.tolist(), None, workspace, form.astype(float)).run()[:, 0]
    log_factor = float(tilt @ walks.start - at_target)
    log_factors = log_factor + np.arange(terms) * (log_total - log(growth))
    return ScaledTerms(growth, tuple(map(_value, sums.tolist(), log_factors.tolist())))


def _value(total: float, log_factor: float) -> float | None:
    if total == 0:
        return 0.0
    size = log(total) + log_factor
    return exp(size) if total > _TRUSTED and abs(size) < log(float_info.max) - 9 else None


def best_tilt(steps: Reals, logs: Reals, target: Endpoints, pull: Reals, fallback: Reals) -> Reals:
    """Minimise log S(exp(u)) + <pull, u>, with u ≥ 0 along the target's free directions.

    Any such u gives right values, so this needs no proof. If the function falls without end, no
    long walk ends at the target, and `fallback` will do.
    """
    dimension = steps.shape[1]
    # In the unknowns z, the sum of u over each free class is one coordinate, which must be ≥ 0.
    change, bounded = np.eye(dimension), np.zeros(dimension, bool)
    for axes, value in target.classes:
        bounded[axes[0]] = value is None
        change[axes[0], list(axes[1:])] = -1
    moves, z = steps @ change, np.zeros(dimension)
    for _ in range(_NEWTON_STEPS):
        shares = logs + moves @ z
        shares = np.exp(shares - np.logaddexp.reduce(shares))
        gradient = shares @ moves + pull @ change + _RIDGE * z
        centred = moves - shares @ moves
        hessian = (centred.T * shares) @ centred + _RIDGE * np.eye(dimension)
        free = ~bounded | (z > 0) | (gradient < 0)
        step = np.zeros(dimension)
        step[free] = -np.linalg.lstsq(hessian[np.ix_(free, free)], gradient[free])[0]
        moved = z + step / max(1.0, np.abs(moves @ step).max())
        moved[bounded] = np.maximum(moved[bounded], 0)
        z, distance = moved, np.abs(moved - z).max()
        if distance < 1e-4 and np.abs(gradient[free]).max(initial=0) < 1e-11:
            tilt: Reals = change @ z
            return tilt
    return fallback
