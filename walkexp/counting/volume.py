"""Estimating the size of a region without listing it.

In high dimension a region is a minute part of its box, and points drawn from the box all miss it.
So points are drawn one coordinate at a time, from the range that the earlier ones leave open, and
those that run out of room are replaced by copies of the others.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from walkexp.counting.frame import Frame, Integers
from walkexp.counting.region import Region

Reals = NDArray[np.float64]

# The square roots of primes are independent, so their multiples spread evenly.
_SPREADS = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47])


@dataclass(frozen=True, eq=False)
class Volume:
    """Estimates for each level that was asked for, and for all of them together.

    `lines` is how many lines of rows a scan examines, and `box_rows` how many rows the bounding
    box has.
    """

    cells: Reals
    rows: Reals
    lines: float
    box_rows: float


def measure(region: Region, frame: Frame, levels: Sequence[int] | Reals) -> Volume:
    """The region at these lengths. The draws are fixed, so the answer is too."""
    count = 1024 if frame.rank == 2 else 4096
    origins = np.arange(count) * len(levels) // count
    points = np.vstack([np.ones(count), np.asarray(levels, float)[origins]])
    weight, lines = len(levels) / count, 0.0
    for axis in range(frame.rank):
        low, lengths = _ranges(region, frame, points)
        if axis == frame.rank - 1 or not lengths.any():
            break
        lines += weight * count
        ends = np.cumsum(lengths)
        chosen = np.searchsorted(ends, (np.arange(count) + 0.5) * ends[-1] / count)
        spread = np.arange(0.5, count) * _SPREADS[axis] % 1
        points = np.vstack([points[:, chosen], low[chosen] + np.floor(spread * lengths[chosen])])
        origins, weight = origins[chosen], weight * ends[-1] / count
    alive = points[2:, lengths > 0]
    return Volume(
        cells=np.bincount(origins, lengths * weight, len(levels)).astype(float),
        rows=np.bincount(origins, (lengths > 0) * weight, len(levels)).astype(float),
        lines=lines,
        box_rows=float(np.prod(np.ptp(alive, axis=1) + 1)) if alive.size else 0.0,
    )


def _ranges(region: Region, frame: Frame, points: Reals) -> tuple[Reals, Reals]:
    """The first value and the number of values that the next coordinate of each point can take."""
    base = _clipped(region.base, frame, points, (-np.inf, np.inf))
    low, high = np.full(points.shape[1], np.inf), np.full(points.shape[1], -np.inf)
    for piece in region.pieces:
        own_low, own_high = _clipped(piece, frame, points, base)
        low = np.where(own_low <= own_high, np.minimum(low, own_low), low)
        high = np.where(own_low <= own_high, np.maximum(high, own_high), high)
    return low, np.maximum(high - low + 1, 0)


def _clipped(
    forms: Integers, frame: Frame, points: Reals, within: Sequence[Reals | float]
) -> tuple[Reals, Reals]:
    known = len(points)
    slopes, earlier = forms[:, known], forms[:, :known].astype(float)
    # The later coordinates are given their most favourable values, from -n·reach to 0.
    earlier[:, 1] += np.maximum(-forms[:, known + 1 :], 0).astype(float) @ frame.reach[known - 1 :]
    values = earlier @ points
    room = np.floor(values / np.maximum(np.abs(slopes), 1)[:, None])
    low = np.maximum(within[0], -room[slopes > 0].min(axis=0, initial=np.inf))
    high = np.minimum(within[1], room[slopes < 0].min(axis=0, initial=np.inf))
    return low, np.where((values[slopes == 0] < 0).any(axis=0), -np.inf, high)
