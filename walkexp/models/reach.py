"""Where the walks of a model can go."""

from collections import deque
from collections.abc import Sequence
from operator import add, ge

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
    if any(min(step) >= 0 and any(step) for step in model.steps):
        return True
    steps = usable_steps(model.steps, model.start)
    if not steps or not can_drift_inwards(steps):
        return False
    seen = {model.start}
    queue = deque(seen)
    for _ in range(_MAX_MOVES_TRIED // len(steps)):
        if not queue:
            return False
        point = queue.popleft()
        for step in steps:
            target = tuple(map(add, point, step))
            if min(target) >= 0 and target not in seen:
                if all(map(ge, target, model.start)):
                    return True  # This walk can be repeated for ever.
                seen.add(target)
                queue.append(target)
    return None
