"""The adjacency graph of an orbit as SVG: dashed along x and solid along y, as in the paper."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from walkexp.display.diagrams import Point, svg

Edge = tuple[int, int, int]

MOST_ELEMENTS = 120
_MOST_LABELS = 40
_STARTS, _ROUNDS = 8, 120
_CLEARANCE = 0.25
_STROKES = [
    'stroke="#d1342f" stroke-dasharray="6 4"',
    'stroke="currentColor"',
    'stroke="#1a8a4a" stroke-dasharray="1.5 3"',
    'stroke="#9a4fd0" stroke-dasharray="9 3 2 3"',
]
_STROKE_NAMES = ["dashed", "solid", "dotted", "dash-dotted"]
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def legend(variables: Sequence[str]) -> str:
    """
    >>> legend("xy")
    'dashed edges change x, solid edges change y'
    """
    return ", ".join(
        f"{_STROKE_NAMES[axis % len(_STROKES)]} edges change {name}"
        for axis, name in enumerate(variables)
    )


def orbit_graph(elements: Sequence[Point], edges: Sequence[Edge], variables: Sequence[str]) -> str:
    """Value number k of x is labelled x with the index k. Empty if there are too many elements."""
    if not 0 < len(elements) <= MOST_ELEMENTS:
        return ""
    side = min(720, 110 + 48 * (len(elements) + len(edges)) ** 0.5)
    places = [(x * side / 2, y * side / 2) for x, y in _layout(len(elements), tuple(edges))]
    body = "".join(
        '<path d="M{:.0f} {:.0f}L{:.0f} {:.0f}" '.format(*places[a], *places[b])
        + f'stroke-width="1.5" {_STROKES[axis % len(_STROKES)]}/>'
        for a, b, axis in edges
    )
    is_labelled = len(elements) <= _MOST_LABELS and len(variables) <= 3
    for element, (x, y) in zip(elements, places, strict=True):
        label = ", ".join(
            name + str(number or "").translate(_SUBSCRIPTS)
            for name, number in zip(variables, element, strict=True)
        )
        width, height = (6 * len(label) + 10, 20) if is_labelled else (10, 10)
        body += (
            f'<g transform="translate({x:.0f} {y:.0f})"><title>({label})</title>'
            f'<rect x="{-width / 2:g}" y="{-height / 2:g}" width="{width}" height="{height}" '
            f'rx="{height / 2:g}" fill="{"#fff" if any(element) else "#ffe9a8"}" stroke="#2563c9"/>'
            + f'<text y="4" fill="#111" font-style="italic">{label}</text>' * is_labelled
            + "</g>"
        )
    xs, ys = zip(*places, strict=True)
    box = (min(xs) - 40, min(ys) - 16, max(xs) - min(xs) + 80, max(ys) - min(ys) + 32)
    return svg("orbit graph", [round(each) for each in box], body)


@lru_cache(maxsize=256)
def _layout(size: int, edges: tuple[Edge, ...]) -> list[list[float]]:
    """Points in [-1,1]² whose distances follow the graph's, by stress majorisation."""
    import networkx
    import numpy as np

    if not edges:
        return [[0, 0]] * size
    graph = networkx.empty_graph(size)
    graph.add_edges_from(edge[:2] for edge in edges)
    wanted = np.minimum(networkx.floyd_warshall_numpy(graph, range(size)), size) + np.eye(size)
    weights = (1 - np.eye(size)) / wanted
    inverse = np.linalg.pinv(np.diag(weights.sum(1)) - weights)
    points = np.random.default_rng(0).normal(size=(_STARTS, size, 2))

    def distances(points: Any) -> Any:
        return np.linalg.norm(points[:, :, None] - points[:, None], axis=3) + 1e-9

    for _ in range(_ROUNDS):
        pull = weights * wanted / distances(points)
        points = inverse @ (pull.sum(2, keepdims=True) * points - pull @ points)
    best = points[(weights * (distances(points) - wanted) ** 2).sum((1, 2)).argmin()]
    best = _clear_of_edges(best[:, 0] + 1j * best[:, 1], np.array([edge[:2] for edge in edges]))
    # Turn the starting point to the top.
    turned = best * -1j / (best[0] or 1)
    turned /= np.abs(turned).max()
    return [[float(each.real), float(each.imag)] for each in turned]


def _clear_of_edges(points: Any, edges: Any) -> Any:
    """An edge that passes under a point would seem to end there. Points are complex numbers."""
    import numpy as np

    for _ in range(_ROUNDS):
        start, along = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
        relative = (points[:, None] - start) / (along + 1e-9)
        gap = relative.imag * np.abs(along)
        is_near = (np.abs(relative.real - 0.5) < 0.49) & (np.abs(gap) < _CLEARANCE)
        push = is_near * (np.copysign(_CLEARANCE, gap) - gap) * np.exp(1j * np.angle(1j * along))
        apart = points[:, None] - points
        crowding = apart / (np.abs(apart) + 1e-9) * np.maximum(0, 2 * _CLEARANCE - np.abs(apart))
        points = points + 0.1 * (push.sum(1) / np.maximum(1, is_near.sum(1)) + crowding.sum(1))
    return points
