"""Where the walks of a model can go."""

from collections import deque
from collections.abc import Sequence
from operator import add, ge, sub

from walkexp.models.cones import can_drift_inwards
from walkexp.models.model import Model, Step

_MAX_MOVES_TRIED = 1_000_000


def usable_steps(steps: Sequence[Step], start: Step) -> list[Step]:
    """Drop the steps that go back along an axis on which every walk stays at 0.

    From the origin, every step that is left occurs in some walk.

    >>> usable_steps([(0, 1), (-1, 1), (0, -1)], (0, 0))
    [(0, 1), (0, -1)]
    """
    open_axes = {axis for axis, position in enumerate(start) if position}
    while True:
        usable = [
            step
            for step in steps
            if all(move >= 0 or axis in open_axes for axis, move in enumerate(step))
        ]
        opened = {axis for step in usable for axis, move in enumerate(step) if move > 0}
        if opened <= open_axes:
            return usable
        open_axes |= opened


def visits_infinitely_many_points(model: Model) -> bool | None:
    """Whether the walks reach infinitely many points; None if a bounded search cannot tell.

    >>> steps = [(-1, -1), (-1, 2), (2, -1)]
    >>> [visits_infinitely_many_points(Model(steps, start=start)) for start in [(0, 0), (1, 0)]]
    [False, True]
    """
    found = _repeatable_move(model.steps, model.start)
    return None if found is None else bool(found)


def reaches_interior(steps: Sequence[Step], start: Step) -> bool | None:
    """Whether walks get arbitrarily far from all the walls at once; None if a search cannot tell.

    >>> reaches_interior([(1, 0), (-1, 1)], (0, 0)), reaches_interior([(1, 0), (0, -1)], (0, 3))
    (True, False)
    """
    while start:
        if not (move := _repeatable_move(steps, start)):
            return None if move is None else False
        # The axes along which it advances no longer constrain a walk.
        rest = [axis for axis, gain in enumerate(move) if not gain]
        start, *steps = (tuple(point[axis] for axis in rest) for point in (start, *steps))
    return True


def _repeatable_move(steps: Sequence[Step], start: Step) -> Step | None:
    """The move of a walk that loses ground on no axis and gains on one. Empty if there is none."""
    if step := next((step for step in steps if min(step) >= 0 and any(step)), None):
        return step
    steps = usable_steps(steps, start)
    if not steps or not can_drift_inwards(steps):
        return ()
    seen = {start}
    queue = deque(seen)
    for _ in range(_MAX_MOVES_TRIED // len(steps)):
        if not queue:
            return ()
        point = queue.popleft()
        for step in steps:
            target = tuple(map(add, point, step))
            if min(target) >= 0 and target not in seen:
                if all(map(ge, target, start)):
                    return tuple(map(sub, target, start))
                seen.add(target)
                queue.append(target)
    return None
