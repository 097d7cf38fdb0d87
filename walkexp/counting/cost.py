"""Estimates of time and memory."""

from collections.abc import Iterable
from dataclasses import dataclass

from walkexp.errors import CountError
from walkexp.machine import available_memory

_ALWAYS_FITS = 2**26


@dataclass(frozen=True)
class Cost:
    """Seconds on one core, good to about a factor 2; peak memory and largest result in bytes."""

    seconds: float = 0.0
    memory: float = 0.0
    output: float = 0.0

    def fits(self) -> bool:
        return self.memory <= _ALWAYS_FITS or self.memory <= available_memory()

    def require_fit(self) -> None:
        if not self.fits():
            raise CountError(
                f"the count needs about {bytes_text(self.memory)} of memory and "
                f"{seconds_text(self.seconds)} on one core, but {bytes_text(available_memory())} "
                "is available. Ask for fewer terms."
            )


def in_sequence(costs: Iterable[Cost]) -> Cost:
    listed = [Cost(), *costs]
    return Cost(
        sum(cost.seconds for cost in listed),
        max(cost.memory for cost in listed),
        max(cost.output for cost in listed),
    )


def seconds_text(seconds: float) -> str:
    """
    >>> [seconds_text(seconds) for seconds in (0.01, 42, 4000, 1e9)]
    ['0.01 s', '42 s', '67 min', '32 years']
    """
    for unit, size in (("years", 31_557_600), ("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * size:
            return f"{_rounded(seconds / size)} {unit}"
    return f"{_rounded(seconds)} s"


def bytes_text(size: float) -> str:
    """
    >>> [bytes_text(size) for size in (1e5, 2.34e9, 5e15)]
    ['0.1 MB', '2.3 GB', '5,000 TB']
    """
    unit, scale = ("TB", 1e12) if size >= 1e12 else ("GB", 1e9) if size >= 1e9 else ("MB", 1e6)
    return f"{_rounded(size / scale)} {unit}"


def _rounded(value: float) -> str:
    return f"{float(f'{max(value, 0.01):.2g}'):,g}"
