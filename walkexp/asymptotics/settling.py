"""How many terms it takes until a model shows its final law, which no fit can tell from them."""

from math import log

import numpy as np

from walkexp.asymptotics.minimum import Minimum, Straightened
from walkexp.classification.lattice import in_lattice
from walkexp.counting.scaled import best_tilt
from walkexp.counting.volume import Reals
from walkexp.models import Step

_MARGIN = 8
_TINY = 1e-100
# With no exact minimum, this much stands for zero.
_ROUNDING = 1e-8


def settling_length(series: Straightened, minimum: Minimum | None) -> float:
    """Until then, typical walks have yet to feel a wall or the drift, or to take some step."""
    steps = np.array(list(series.terms), float)
    weights = np.array([log(w.numerator) - log(w.denominator) for w in series.terms.values()])
    logs = np.array(minimum.logs) if minimum else _near_infimum(series, weights)
    shares = np.exp(steps @ logs + weights - np.logaddexp.reduce(steps @ logs + weights))
    if minimum is None:
        # Long walks take the other steps only a bounded number of times.
        steps, shares = steps[shares > _ROUNDING], shares[shares > _ROUNDING]
    means = shares @ steps
    variances = shares @ (steps - means) ** 2
    distances = 1.0 + np.abs(series.vector(series.model.start)) + series.end
    found = [1 / max(_least_share_needed(steps, shares), _TINY)]
    for axis, (mean, variance, moves) in enumerate(zip(means, variances, steps.T, strict=True)):
        longest, variance = np.abs(moves).max(), max(variance, _TINY)
        if (axis in minimum.beyond) if minimum else (mean > _ROUNDING):
            found += [variance / max(mean**2, _TINY), longest / max(mean, _TINY)]
        elif not moves.any():
            found.append(distances[axis] ** 2)
        else:
            found.append(max(distances[axis], longest) ** 2 / variance)
            if axis in series.free and logs[axis] > (0 if minimum else _ROUNDING):
                found.append(1 / max(variance * logs[axis] ** 2, _TINY))
    return _MARGIN * float(max(found))


def _near_infimum(series: Straightened, weights: Reals) -> Reals:
    """The logarithms of a point, in the straightened variables."""
    zero = np.zeros(series.model.dimension)
    tilt = best_tilt(np.array(series.model.steps, float), weights, series.target, zero, zero)
    for axes, _ in series.target.classes:
        tilt[axes[0]] = tilt[list(axes)].sum()
    return tilt


def _least_share_needed(steps: Reals, shares: Reals) -> float:
    """Without the steps this rare, walks keep to a smaller lattice and can have another period."""
    ranked = np.argsort(-shares, kind="stable")
    timed: list[Step] = [(*map(int, step), 1) for step in steps[ranked]]
    whole = (k for k in range(len(timed)) if all(in_lattice(s, timed[: k + 1]) for s in timed[k:]))
    return float(shares[ranked[next(whole)]])
