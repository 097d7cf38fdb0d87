"""A model: weighted steps and a starting point, in canonical form."""

import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Self

from walkexp.errors import ModelError

Step = tuple[int, ...]
WeightLike = int | float | str | Fraction

MAX_DIMENSION = 16
MAX_COORDINATE = 10_000
MAX_START = 10**9
MAX_WEIGHT_DIGITS = 100
VARIABLE = re.compile(r"[xyz]|x[1-9][0-9]?")

_ONE = Fraction(1)
_WEIGHT_LIMIT = 10**MAX_WEIGHT_DIGITS
_WEIGHT = re.compile(
    r"[+-]?(\d{1,400}/\d{1,400}|(\d{1,400}\.?\d{0,400}|\.\d{1,400})(e[+-]?\d{1,3})?)"
)


class Model:
    """Walks in the orthant N^d that leave `start` and take weighted `steps`.

    Steps are sorted and a repeated step adds up, so equal models have equal ids. `steps` may also
    be a mapping from steps to weights.

    >>> Model([(1, 0), (-1, 1), (1, 0)], weights=[1, "1/3", 1], start=(0, 2)).id
    '1/3*(-1,1) 2*(1,0) from (0,2)'
    """

    __slots__ = ("_start", "_steps", "_weights")

    def __init__(
        self,
        steps: Iterable[Sequence[int] | int],
        weights: Iterable[WeightLike] | None = None,
        start: Sequence[int] | int | None = None,
    ) -> None:
        if isinstance(steps, Mapping) and weights is None:
            weights = steps.values()
        if isinstance(steps, str) or not isinstance(steps, Iterable):
            raise ModelError(f"steps are a list such as [(1, 0), (-1, 1)], not {steps!r}.")
        given = [as_point(step, "step", MAX_COORDINATE) for step in steps]
        dimension = common_dimension(given)
        values = [_ONE] * len(given) if weights is None else [as_weight(w) for w in weights]
        if len(values) != len(given):
            raise ModelError(
                f"there are {len(given)} steps but {len(values)} weights. Give one weight a step."
            )
        merged: dict[Step, Fraction] = {}
        for step, weight in zip(given, values, strict=True):
            merged[step] = as_weight(merged[step] + weight) if step in merged else weight
        self._steps = tuple(sorted(merged))
        self._weights = tuple(merged[step] for step in self._steps)
        self._start = as_start(start, dimension)

    @classmethod
    def from_sorted_steps(
        cls,
        steps: tuple[Step, ...],
        weights: tuple[Fraction, ...] | None = None,
        start: Step | None = None,
    ) -> Self:
        """Build a model that is already in canonical form, unchecked: families build millions."""
        model = cls.__new__(cls)
        model._steps = steps
        model._weights = weights or (_ONE,) * len(steps)
        model._start = start or (0,) * len(steps[0])
        return model

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._steps

    @property
    def weights(self) -> tuple[Fraction, ...]:
        return self._weights

    @property
    def start(self) -> Step:
        return self._start

    @property
    def dimension(self) -> int:
        return len(self._start)

    @property
    def variables(self) -> tuple[str, ...]:
        return variable_names(self.dimension)

    @property
    def has_small_steps(self) -> bool:
        return all(abs(move) <= 1 for step in self._steps for move in step)

    @property
    def id(self) -> str:
        """The readable canonical id, which `parse_model` reads back."""
        words: Iterable[str] = map(point_text, self._steps)
        if self._weights[0] is not _ONE or self._weights.count(_ONE) < len(self._weights):
            weights = zip(words, map(str, self._weights), strict=True)
            words = (word if weight == "1" else f"{weight}*{word}" for word, weight in weights)
        return " ".join(words) + (f" from {point_text(self._start)}" if any(self._start) else "")

    def terms(self) -> Iterator[tuple[Step, Fraction]]:
        """The terms (step, weight) of the step polynomial."""
        return zip(self._steps, self._weights, strict=True)

    def integer_terms(self) -> list[tuple[Step, int]]:
        """The terms with denominators cleared, which changes neither orbit nor exponent."""
        scale = lcm(*(weight.denominator for weight in self._weights))
        return [(step, int(weight * scale)) for step, weight in self.terms()]

    def extent(self, axis: int) -> tuple[int, int]:
        """The longest moves (backward, forward) along `axis`: the paper's m and M."""
        return extent(self.steps, axis)

    def section(self, axes: Sequence[int], value: int) -> "Model":
        """The model on `axes` alone that remains when the other variables are set to `value`."""
        steps = [[step[axis] for axis in axes] for step in self._steps]
        weights = [
            weight * Fraction(value) ** (sum(step) - sum(kept))
            for (step, weight), kept in zip(self.terms(), steps, strict=True)
        ]
        return Model(steps, weights)

    def reversed(self) -> "Model":
        """The model with every step reversed."""
        return Model([[-move for move in step] for step in self._steps], self._weights, self._start)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"<Model {self.id}>"

    def _repr_html_(self) -> str:
        from walkexp.display.diagrams import step_diagram

        return f"<div>{step_diagram(self.terms())}<br><code>{self.id}</code></div>"


def extent(steps: Iterable[Step], axis: int) -> tuple[int, int]:
    """The longest backward and forward moves along an axis, where 0 means none."""
    moves = [0, *(step[axis] for step in steps)]
    return -min(moves), max(moves)


def variable_names(dimension: int) -> tuple[str, ...]:
    """x, y, z up to dimension 3, and x1, ..., xd beyond."""
    if dimension <= 3:
        return ("x", "y", "z")[:dimension]
    return tuple(f"x{axis + 1}" for axis in range(dimension))


def variable_axis(name: str) -> int:
    """The axis of a name that matches `VARIABLE`."""
    return "xyz".index(name) if len(name) == 1 else int(name[1:]) - 1


@lru_cache(maxsize=4096)
def point_text(point: Step) -> str:
    return "(" + ",".join(map(str, point)) + ")"


def as_point(value: Sequence[int] | int, role: str, limit: int) -> Step:
    """Check a step or a start. A bare integer is a point of dimension 1."""
    try:
        coordinates = list(value) if isinstance(value, Iterable) else [value]
        if any(isinstance(coordinate, bool) for coordinate in coordinates):
            raise TypeError
        point = tuple(map(operator.index, coordinates))
    except TypeError:
        shown = f"[{', '.join(map(str, value))}]" if isinstance(value, list) else repr(value)
        raise ModelError(f"a {role} is a list of integers, such as [1, 0], not {shown}.") from None
    if not 1 <= len(point) <= MAX_DIMENSION:
        raise ModelError(f"a {role} has 1 to {MAX_DIMENSION} coordinates, not {len(point)}.")
    if any(abs(coordinate) > limit for coordinate in point):
        raise ModelError(f"the coordinates of a {role} are limited to ±{limit:,}.")
    return point


def common_dimension(steps: Sequence[Step]) -> int:
    if not steps:
        raise ModelError("a model needs at least one step.")
    for step in steps:
        if len(step) != len(steps[0]):
            raise ModelError(
                f"the steps {point_text(steps[0])} and {point_text(step)} differ in dimension."
            )
    return len(steps[0])


def as_start(value: Sequence[int] | int | None, dimension: int) -> Step:
    if value is None:
        return (0,) * dimension
    start = as_point(value, "start", MAX_START)
    if len(start) != dimension:
        raise ModelError(
            f"the start {point_text(start)} has dimension {len(start)}, "
            f"but the steps have dimension {dimension}."
        )
    if min(start) < 0:
        raise ModelError(f"the start {point_text(start)} is outside the orthant.")
    return start


def as_weight(value: object) -> Fraction:
    """Read a positive rational. A decimal means what it says: 0.1 is 1/10.

    >>> as_weight(0.1), as_weight("2/6")
    (Fraction(1, 10), Fraction(1, 3))
    """
    if isinstance(value, Fraction | int) and not isinstance(value, bool):
        weight = Fraction(value)
    else:
        text = re.sub(r"\s*/\s*", "/", str(value).strip().lower())
        if not _WEIGHT.fullmatch(text) or re.search(r"/0+$", text):
            raise ModelError(f"{value!r} is not a weight. Write a rational such as 2, 1/3 or 0.25.")
        weight = Fraction(text)
    if max(abs(weight.numerator), weight.denominator) >= _WEIGHT_LIMIT:
        raise ModelError(f"numerators and denominators are limited to {MAX_WEIGHT_DIGITS} digits.")
    if weight <= 0:
        hint = " Leave out a step of weight 0." if weight == 0 else ""
        raise ModelError(f"a weight must be positive, not {weight}.{hint}")
    return weight
