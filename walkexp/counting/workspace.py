"""What a count may use of its surroundings. None of it changes a result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any, Protocol

from walkexp.errors import CountError
from walkexp.machine import cores

if TYPE_CHECKING:
    from numpy.typing import NDArray

Progress = Callable[[float], None]
"""Called with the fraction of the work that is done."""


class Memo(Protocol):
    """Keeps arrays between runs. A key is JSON data. A damaged entry counts as missing."""

    def load(self, key: object) -> "list[NDArray[Any]] | None": ...

    def save(self, key: object, arrays: "Sequence[NDArray[Any]]") -> None: ...

    def discard(self, key: object) -> None: ...


@dataclass(frozen=True, kw_only=True)
class Workspace:
    """`tile` overrides the steps and the sides (outer, rows, columns) of a cache tile.

    Work of unknown length tells `activity` what it is doing, and `progress` is then about that.
    """

    threads: int = field(default_factory=cores)
    memo: Memo | None = None
    progress: Progress | None = None
    activity: Callable[[str], None] | None = None
    checkpoint_seconds: float = 10.0
    tile: tuple[int, int, int, int] | None = None

    def __post_init__(self) -> None:
        if min((self.threads, *(self.tile or ()))) < 1:
            raise CountError("the number of threads and the sizes of a tile are at least 1.")

    def report(self, fraction: float) -> None:
        if self.progress is not None:
            self.progress(fraction)

    def say(self, activity: str) -> None:
        if self.activity is not None:
            self.activity(activity)

    def shares(self, costs: Sequence[float]) -> list["Workspace"]:
        """A workspace for each of some tasks in turn, which reports its part of the progress."""
        total = sum(costs) or 1

        def report(before: float, cost: float, fraction: float) -> None:
            self.report((before + cost * fraction) / total)

        pairs = zip(accumulate(costs, initial=0.0), costs, strict=False)
        return [replace(self, progress=partial(report, *pair)) for pair in pairs]
