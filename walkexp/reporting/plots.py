"""The plots of a report, as SVG. They use no global state of matplotlib's."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from walkexp.guessing.results import Equation

_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "walkexp",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "text.parse_math": False,
}
_TITLES = {"recurrence": "recurrence", "ode": "differential equation", "algebraic": "algebraic"}
_BLUE, _RED = "#2563c9", "#d1342f"

Points = Sequence[tuple[float, float]]


def search_plot(equations: Sequence[Equation]) -> str:
    """For each kind: the sizes excluded, or the equation found with its order-degree curve."""
    shown = [each for each in equations if each.coefficients or each.excluded]
    if not shown:
        return ""
    with _figure(2.6 * len(shown), 2.5, drawn := io.StringIO()) as figure:
        figure.subplots_adjust(0.22 / len(shown), 0.18, 0.98, 0.89, wspace=0.36)
        for axes, each in zip(figure.subplots(1, len(shown), squeeze=False)[0], shown, strict=True):
            _draw_search(axes, each)
    return drawn.getvalue()


def _draw_search(axes: Any, equation: Equation) -> None:
    own = [(equation.equation_order or 0, equation.degree or 0)] * bool(equation.coefficients)
    points = sorted([*own, *(equation.curve or ()), *(equation.excluded or ())])
    orders, degrees = zip(*points, strict=True)
    if equation.excluded:
        corners = [0, *orders], [degrees[0], *degrees]
        axes.fill_between(*corners, step="pre", color=_RED, alpha=0.25, lw=0)
    if equation.curve:
        axes.plot(orders, degrees, ".-", color=_BLUE, lw=1, ms=3)
    for order, degree in own:
        axes.plot(order, degree, "o", color=_BLUE)
    note = "found at [{}, {}]".format(*own[0]) if own else "none in the shaded region"
    axes.text(1, 0.97, note, transform=axes.transAxes, ha="right", va="top")
    axes.set(xlim=(0, max(orders) * 1.1 + 1), ylim=(0, max(degrees) * 1.25 + 1))
    axes.locator_params(integer=True, nbins=4)
    axes.set_title(_TITLES[equation.kind], y=1)
    is_algebraic = equation.kind == "algebraic"
    axes.set(xlabel="degree in F" if is_algebraic else "order", ylabel="degree")


def convergence_plot(classes: Mapping[str, Points], limits: Sequence[float], label: str) -> str:
    """Each class of lengths against 1/n, with marks at 0 for where they should go."""
    with _figure(5.2, 3, drawn := io.StringIO()) as figure:
        figure.subplots_adjust(0.16, 0.16, 0.97, 0.93)
        axes = figure.subplots()
        for name, points in classes.items():
            axes.plot(
                [1 / n for n, _ in points], [y for _, y in points], ".-", lw=0.6, ms=3, label=name
            )
        if limits:
            axes.plot([0] * len(limits), limits, "D", color="k", ms=4, clip_on=False, label="limit")
        axes.set(xlabel="1/n", ylabel=label, xlim=(0, None))
        axes.locator_params(nbins=5)
        if len(classes) <= 6 and len(classes) + len(limits) > 1:
            axes.legend()
    return drawn.getvalue()


@contextmanager
def _figure(width: float, height: float, into: io.StringIO) -> Iterator[Any]:
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", _STYLE]):
        yield (figure := Figure(figsize=(width, height)))
        figure.savefig(
            into, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"])
        )
