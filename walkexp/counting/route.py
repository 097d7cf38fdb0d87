"""Choosing the frame for a sweep, and sizing the sweep before it runs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from walkexp.counting import region as regions
from walkexp.counting.cost import Cost
from walkexp.counting.frame import Frame, Integers, candidate_frames
from walkexp.counting.region import Region
from walkexp.counting.series import Endpoints
from walkexp.counting.walks import Walks

Reals = NDArray[np.float64]

_EPOCHS = 16
_SMALL_BOX = 2**22
_ROWS_WORTH_PRUNING = 10**6
_ROW_COST = 150
"""Starting a row takes as long as this many cells."""


@dataclass(frozen=True, eq=False)
class Route:
    """How to sweep lengths 0 to `last`. `cells` and `rows` estimate the visits over all lengths."""

    walks: Walks
    last: int
    frame: Frame
    region: Region
    cells: float
    rows: float
    profile: Reals
    """The cost of each of some equal spans of lengths."""

    @property
    def cost(self) -> float:
        return self.cells + _ROW_COST * self.rows

    def fraction_done(self, length: int) -> float:
        done = np.cumsum([0, *(self.profile + 1)])
        return float(np.interp(length, np.linspace(0, self.last, len(done)), done / done[-1]))

    def epochs(self) -> list[tuple[int, int]]:
        """Spans of lengths that share one layout in memory. It follows the region as it moves."""
        box = np.prod(self.frame.reach * float(self.last) + 1)
        count = 1 if box <= _SMALL_BOX else min(_EPOCHS, self.last)
        return list(
            pairwise(self.last * number // max(1, count) for number in range(max(1, count) + 1))
        )

    def estimate(self, modulus: int | None) -> Cost:
        """The cost of a sweep modulo `modulus`, or else in floating point."""
        steps, products = len(self.walks.steps), len(set(self.walks.weights) - {1})
        if modulus is None:
            size, nanoseconds = 8, 0.5 + 0.15 * steps
        elif modulus < 2**31:
            size, nanoseconds = 4, 0.055 * steps + 0.12 * products
        else:
            size, nanoseconds = 8, 0.15 * steps + 3 * products
        seconds = (
            1e-9 * (nanoseconds * self.cells + 30 * self.frame.rank * self.rows) + 3e-7 * self.last
        )
        cells, rows = self._peak_size
        # Two layouts exist while one is copied into the next.
        sums = 8 * (self.last + 1) * (len(self.region.probes) + 10)
        return Cost(seconds, 2 * (size * cells + 50 * rows) + sums)

    @cached_property
    def _peak_size(self) -> tuple[float, float]:
        """Estimates of the most cells, and the most rows of a table, that an epoch stores."""
        cells = rows = 0.0
        for first, last in self.epochs():
            touched = self.region.touched(self.frame, first, last)
            sides, points = _sample_rows(self.frame, np.array([last + 1]), 4 * _samples(self.frame))
            lengths = _row_lengths(touched, np.zeros(len(points)), points)
            if (lengths > 0).any():
                cells = max(cells, float(np.mean(lengths + 8 * (lengths > 0)) * sides[0]))
                rows = max(rows, float(np.prod(np.ptp(points[lengths > 0], axis=0) + 1)))
        return cells, rows


@lru_cache(maxsize=64)
def route_to(walks: Walks, targets: tuple[Endpoints, ...], last: int, by_exits: bool) -> Route:
    """A route with one probe for each target.

    With `by_exits`, `anywhere` has no probe, and the probes of `region.exits` come last.
    """
    direct = [target for target in targets if not (by_exits and target.anywhere)]
    pieces = [regions.able_to_reach(walks, target, last) for target in direct]
    probes = [regions.at(target, walks.dimension) for target in direct]
    if len(direct) < len(targets):
        pieces += regions.near_boundary(walks, last)
        probes += [probe for probe, _ in regions.exits(walks)]
    region = Region(regions.reachable(walks), tuple(pieces), tuple(probes))
    routes = [
        _measure(walks, last, frame, region.in_frame(frame)) for frame in candidate_frames(walks)
    ]
    best = min(routes, key=lambda route: route.cost)
    return _pruned(best) if best.rows > _ROWS_WORTH_PRUNING else best


def _pruned(route: Route) -> Route:
    """Drop the inequalities that change no sampled row, but not the orthant's or the box's."""
    count = _samples(route.frame)
    levels = _sample_levels(route.last)
    _, points = _sample_rows(route.frame, levels, count)
    levels = np.repeat(levels, count)
    polytopes = [route.region.base, *route.region.pieces]
    lengths = _row_lengths(route.region, levels, points)
    for number, forms in enumerate(polytopes):
        optional = range(len(forms))
        if number == 0:
            optional = optional[route.walks.dimension : -2 * route.frame.rank]
        for k in reversed(optional):
            trial = [
                np.delete(each, k, 0) if i == number else each for i, each in enumerate(polytopes)
            ]
            if (
                _row_lengths(Region(trial[0], tuple(trial[1:]), ()), levels, points) == lengths
            ).all():
                polytopes = trial
    return replace(route, region=Region(polytopes[0], tuple(polytopes[1:]), route.region.probes))


def _sample_levels(last: int) -> Reals:
    return np.rint((np.arange(_EPOCHS) + 0.5) * last / _EPOCHS)


def _samples(frame: Frame) -> int:
    """The region is an ever smaller part of its box as the rank grows."""
    return min(64 * 4 ** (frame.rank - 2), 4096)


def _measure(walks: Walks, last: int, frame: Frame, region: Region) -> Route:
    levels = _sample_levels(last)
    count = _samples(frame)
    sides, points = _sample_rows(frame, levels, count)
    lengths = _row_lengths(region, np.repeat(levels, count), points)
    weights = np.repeat(sides, count) * (last + 1) / len(points)
    cells, rows = lengths * weights, (lengths > 0) * weights
    profile = (cells + _ROW_COST * rows).reshape(_EPOCHS, count).sum(axis=1)
    return Route(walks, last, frame, region, float(cells.sum()), float(rows.sum()), profile)


def _sample_rows(frame: Frame, levels: Reals, count: int) -> tuple[Reals, Reals]:
    """For each level, the number of rows in its box and `count` evenly spread ones."""
    sides = levels[:, None].astype(float) * frame.reach[:-1] + 1
    # The square roots of these primes are independent, so their multiples spread evenly.
    roots = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47][: frame.rank - 1])
    spread = np.arange(0.5, len(levels) * count)[:, None] * roots % 1
    return sides.prod(axis=1), -np.floor(spread * np.repeat(sides, count, axis=0))


def _row_lengths(region: Region, levels: Reals, rows: Reals) -> Reals:
    points = np.vstack([np.ones(len(levels)), levels, rows.T])
    base = _intervals(region.base, points, (-np.inf, np.inf))
    low, high = np.full(len(levels), np.inf), np.full(len(levels), -np.inf)
    for piece in region.pieces:
        own_low, own_high = _intervals(piece, points, base)
        low = np.where(own_low <= own_high, np.minimum(low, own_low), low)
        high = np.where(own_low <= own_high, np.maximum(high, own_high), high)
    lengths: Reals = np.maximum(high - low + 1, 0)
    return lengths


def _intervals(
    forms: Integers, points: Reals, within: Sequence[Reals | float]
) -> tuple[Reals, Reals]:
    slopes = forms[:, -1]
    values = forms[:, :-1].astype(float) @ points
    room = np.floor(values / np.maximum(np.abs(slopes), 1)[:, None])
    low = np.maximum(within[0], -room[slopes > 0].min(axis=0, initial=np.inf))
    high = np.minimum(within[1], room[slopes < 0].min(axis=0, initial=np.inf))
    return low, np.where((values[slopes == 0] < 0).any(axis=0), -np.inf, high)
