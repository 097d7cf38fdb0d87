"""Extrapolating the counts of a model: which to count, and when they are too few.

Exact terms give far more digits than as many in floating point, but cost one more power of n.
"""

from math import ceil, inf, log
from typing import Literal, NamedTuple

import numpy as np

from walkexp.asymptotics.extrapolation import from_exact, from_floats
from walkexp.asymptotics.minimum import Minimum
from walkexp.asymptotics.results import Estimate, unknown
from walkexp.classification.lattice import in_lattice
from walkexp.counting.cost import Cost, in_sequence
from walkexp.counting.counts import Counter
from walkexp.counting.workspace import Workspace
from walkexp.models import Model, Step

TermCount = int | Literal["auto"]

_LENGTHS = (2000, 1400, 1000, 700, 500, 350, 250, 180, 125, 90, 64, 45, 32)
_ENOUGH = 1e-8
_SETTLING_FACTOR = 8
_MEMORY = 2**30


class _Attempt(NamedTuple):
    length: int
    exact: bool
    cost: Cost


def _attempts(model: Model, series: str, terms: TermCount) -> list[_Attempt]:
    """Costs are a function of the model alone, so every machine makes the same attempts."""

    def attempt(length: int, exact: bool) -> _Attempt:
        counter = Counter(model, length)
        cost = counter.series_cost([series]) if exact else counter.scaled_cost(series)
        return _Attempt(length, exact, cost)

    def longest(most: int, exact: bool, seconds: float) -> list[_Attempt]:
        tried = (attempt(n, exact) for n in (most, *_LENGTHS) if n <= most)
        cheap = (a for a in tried if a.cost.seconds <= seconds and a.cost.memory <= _MEMORY)
        return [found] if (found := next(cheap, None)) else []

    if terms != "auto":
        return [*longest(min(terms, 1000), True, 8), attempt(terms, False)]
    found = [*longest(350, True, 0.5), *longest(1000, True, 4), *longest(2000, False, 8)]
    return list(dict.fromkeys(found))


def counting_cost(model: Model, series: str, terms: TermCount) -> Cost:
    return in_sequence(each.cost for each in _attempts(model, series, terms))


def from_counts(
    model: Model, series: str, terms: TermCount, minimum: Minimum | None, workspace: Workspace
) -> list[Estimate]:
    best = [unknown("terms", "Even a short count is costly for this model. Give `terms`.")]
    least = _SETTLING_FACTOR * settling_length(minimum) if minimum else 0
    for length, exact, _ in _attempts(model, series, terms):
        workspace.say(f"counting {length:,} terms")
        counter = Counter(model, length)
        if length < least:
            reason = (
                f"With this drift, start and endpoint, {length:,} terms may follow another law "
                f"than later ones. Raise `terms` to {ceil(min(least, 1e18)):,} or more."
            )
            found = [unknown("terms", reason)]
        elif exact:
            found = from_exact(counter.series([series], workspace)[0])
        else:
            found = from_floats(counter.scaled(series, workspace))
        best = min(found, best, key=_worst_error)
        if terms == "auto" and _worst_error(best) < _ENOUGH:
            break
    return best


def _worst_error(estimates: list[Estimate]) -> float:
    return max(inf if each.alpha_error is None else each.alpha_error for each in estimates)


def settling_length(minimum: Minimum) -> float:
    """When typical walks have felt the boundary and the drift. Until then α can seem another."""
    series = minimum.series
    steps = np.array(list(series.terms), float)
    weights = [log(each.numerator) - log(each.denominator) for each in series.terms.values()]
    logs = steps @ minimum.logs + weights
    shares = np.exp(logs - np.logaddexp.reduce(logs))
    means = shares @ steps
    variances = shares @ (steps - means) ** 2
    start = np.abs(series.vector(series.model.start))
    found = [1 / max(_least_share_needed(list(series.terms), shares.tolist()), 1e-100)]
    for axis in np.flatnonzero(steps.std(axis=0)).tolist():
        variance = max(variances[axis], 1e-100)
        if axis in minimum.beyond:
            found.append(variance / max(means[axis] ** 2, 1e-100))
            continue
        found.append((1.0 + start[axis] + series.end[axis]) ** 2 / variance)
        if axis in series.free and axis not in minimum.ones:
            found.append(1 / max(variance * minimum.logs[axis] ** 2, 1e-100))
    return float(max(found))


def _least_share_needed(steps: list[Step], shares: list[float]) -> float:
    """Without the steps this rare, walks keep to a smaller lattice and can have another period."""
    ranked = sorted(zip(shares, steps, strict=True), reverse=True)
    timed = [(*step, 1) for _, step in ranked]
    whole = (k for k in range(len(timed)) if all(in_lattice(s, timed[: k + 1]) for s in timed[k:]))
    return ranked[next(whole)][0]
