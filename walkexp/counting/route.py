"""Choosing the frame for a sweep, and sizing the sweep before it runs."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from walkexp.counting import region as regions
from walkexp.counting.cost import Cost
from walkexp.counting.frame import Frame, candidate_frames
from walkexp.counting.region import Region
from walkexp.counting.series import Endpoints
from walkexp.counting.volume import Volume, measure
from walkexp.counting.walks import Walks

_LEVELS = 16
_MIN_EPOCHS, _MAX_EPOCHS, _STEPS_AN_EPOCH = 16, 64, 1024
_SMALL_BOX = 2**22
_ROWS_WORTH_PRUNING = 10**6
_MAX_FORMS_TO_PRUNE = 150
_ROW_COST = 150
"""Starting a row takes as long as this many cells."""


@dataclass(frozen=True, eq=False)
class Route:
    """How to sweep lengths 0 to `last`."""

    walks: Walks
    last: int
    frame: Frame
    region: Region

    @cached_property
    def _volume(self) -> Volume:
        """At the middle of each of some equal spans of lengths."""
        levels = np.rint((np.arange(_LEVELS) + 0.5) * self.last / _LEVELS)
        return measure(self.region, self.frame, levels)

    @property
    def cells(self) -> float:
        """An estimate of the visits to cells over all lengths."""
        return float(self._volume.cells.mean()) * (self.last + 1)

    @property
    def rows(self) -> float:
        return float(self._volume.rows.mean()) * (self.last + 1)

    @property
    def work(self) -> float:
        return self.cells + _ROW_COST * self.rows

    def fraction_done(self, length: int) -> float:
        done = np.cumsum([0, *(self._volume.cells + _ROW_COST * self._volume.rows + 1)])
        return float(np.interp(length, np.linspace(0, self.last, len(done)), done / done[-1]))

    def epochs(self) -> list[tuple[int, int]]:
        """Spans of lengths that share one layout in memory. It follows the region as it moves."""
        if np.prod(self.frame.reach * float(self.last) + 1) <= _SMALL_BOX or not self.last:
            return [(0, self.last)]
        count = min(max(_MIN_EPOCHS, self.last // _STEPS_AN_EPOCH), _MAX_EPOCHS, self.last)
        return list(pairwise(self.last * number // count for number in range(count + 1)))

    def estimate(self, modulus: int | None) -> Cost:
        """The cost of a sweep modulo `modulus`, or else in floating point."""
        steps, products = len(self.walks.steps), len(set(self.walks.weights) - {1})
        if modulus is None:
            size, per_cell = 8, 0.5 + 0.15 * steps
        elif modulus < 2**31:
            size, per_cell = 4, 0.055 * steps + 0.12 * products
        else:
            size, per_cell = 8, 0.15 * steps + 3 * products
        nanoseconds = per_cell * self.cells + (30 * self.frame.rank + 2 * steps) * self.rows
        stored = [
            size * (volume.cells[0] + 8 * volume.rows[0]) + 50 * volume.box_rows
            for volume in self._layouts
        ]
        nanoseconds += sum(stored) + 400 * sum(volume.lines for volume in self._layouts)
        sums = 8 * (self.last + 1) * (len(self.region.probes) + 10)
        # Two layouts exist while one is copied into the next.
        return Cost(float(nanoseconds) / 1e9 + 3e-7 * self.last, 2 * float(max(stored)) + sums)

    @cached_property
    def _layouts(self) -> list[Volume]:
        return [
            measure(self.region.touched(self.frame, first, last), self.frame, [last + 1])
            for first, last in self.epochs()
        ]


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
        Route(walks, last, frame, region.in_frame(frame)) for frame in candidate_frames(walks)
    ]
    if np.prod(routes[0].frame.reach * float(last) + 1) * last <= _SMALL_BOX:
        return routes[0]  # Comparing the frames would take longer than the sweep.
    best = min(routes, key=lambda route: route.work)
    if best.frame.rank == 2:
        return best  # Its rows are long, and few inequalities cut a tile.
    forms = sum(map(len, (best.region.base, *best.region.pieces)))
    return (
        _pruned(best) if best.rows > _ROWS_WORTH_PRUNING and forms <= _MAX_FORMS_TO_PRUNE else best
    )


def _pruned(route: Route) -> Route:
    """Drop the inequalities that save no work, but not the orthant's or the box's."""
    work, lines = 1.002 * route.work, 1.2 * route._volume.lines
    for number in range(1 + len(route.region.pieces)):
        optional = range(len((route.region.base, *route.region.pieces)[number]))
        if number == 0:
            optional = optional[route.walks.dimension : -2 * route.frame.rank]
        for k in reversed(optional):
            polytopes = [route.region.base, *route.region.pieces]
            polytopes[number] = np.delete(polytopes[number], k, axis=0)
            region = Region(polytopes[0], tuple(polytopes[1:]), route.region.probes)
            trial = replace(route, region=region)
            if 0 < trial.work <= work and trial._volume.lines <= lines:
                route = trial
    return route
