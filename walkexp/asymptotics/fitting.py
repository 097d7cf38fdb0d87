"""Fitting logarithms of terms by n·log μ + α·log n + log C and corrections that die out.

Each function returns a row (log μ, α, log C) for each of some rising numbers of corrections.
"""

from collections.abc import Sequence
from math import log

import numpy as np
from flint import arb, arb_mat, ctx

from walkexp.counting.volume import Reals

Ladder = Sequence[tuple[float, int]]
"""Corrections n^-e·(log n)^k, as pairs (e, k)."""

BITS = 448
MOST_CORRECTIONS = 34

_POINTS = 400
_FLOAT_CORRECTIONS = 14
_EXACT_CORRECTIONS = (1, 2, 3, 5, 8, 12, 17, 24, MOST_CORRECTIONS)


def least_squares(lengths: Sequence[int], logs: Sequence[float], ladder: Ladder) -> Reals:
    """For terms in floating point, whose noise many points average out."""
    chosen = _spread(len(lengths), _POINTS)
    top = lengths[-1]
    x = np.array(lengths)[chosen] / top
    # A fit with hardly more points than unknowns would hide its own failure.
    count = max(0, min(_FLOAT_CORRECTIONS, 2 * len(x) // 3 - 3))
    corrections = [x**-exponent * np.log(x) ** power for exponent, power in ladder[:count]]
    q, r = np.linalg.qr(np.array([x, np.log(x), np.ones(len(x)), *corrections]).T)
    # The inverse of a triangular matrix holds those of all its leading blocks.
    rows = np.cumsum(np.linalg.inv(r)[:3] * (np.array(logs)[chosen] @ q), axis=1)[:, 2:].T
    return _unscaled(rows, top)


def interpolation(lengths: Sequence[int], logs: Sequence[arb], ladder: Ladder) -> Reals:
    """For exact terms, which bear many more corrections."""
    top, rows = lengths[-1], []
    chosen = _spread(len(lengths), MOST_CORRECTIONS + 3)
    with ctx.workprec(BITS):
        table: list[list[arb | int]] = []
        for position in chosen:
            x = arb(lengths[position]) / top
            log_x = x.log()
            powers: dict[float, arb] = {}
            for exponent, _ in ladder:
                # One exponential serves all the exponents that differ by integers.
                lower = powers.get(exponent - 1)
                powers[exponent] = (-exponent * log_x).exp() if lower is None else lower / x
            corrections = (powers[e] * log_x if k else powers[e] for e, k in ladder)
            table.append([x, log_x, 1, *corrections])
        for count in (each + 3 for each in _EXACT_CORRECTIONS if each + 3 <= len(chosen)):
            used = _spread(len(chosen), count)
            matrix = arb_mat([table[i][:count] for i in used])
            values = arb_mat([[logs[chosen[i]]] for i in used])
            solved = matrix.solve(values, nonstop=True, algorithm="approx")
            rows.append([float(solved[i, 0]) for i in range(3)])
    return _unscaled(np.array(rows).reshape(-1, 3), top)


def _spread(size: int, count: int) -> list[int]:
    return sorted(set(np.linspace(0, size - 1, count).round().astype(int).tolist()))


def _unscaled(rows: Reals, top: int) -> Reals:
    """The fit was in n/top."""
    slope, alpha, level = rows.T
    return np.array([slope / top, alpha, level - alpha * log(top)]).T
