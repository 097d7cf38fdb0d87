"""Reduced bases of the polynomial relations between some series, modulo a prime."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from walkexp.guessing.kernels import Cells, Indices, choose_steps, take_steps

_BLOCK_CELLS = 2**17
_DEGREE_SPREAD = 4
_WORTH_THREADS = 10**7


@dataclass(frozen=True)
class Basis:
    """Rows of polynomials. No combination of rows has a lower degree than the highest row in it.

    `cells` holds the rows in turn, each with a line for every power up to its degree. Rows of
    degree `floor` or more may have been set aside, so the basis is complete only below it.
    """

    prime: int
    degrees: Indices
    cells: Cells
    floor: float = float("inf")
    threads: int = 1

    @classmethod
    def of(
        cls, residuals: Cells, shifts: list[int], prime: int, *, at_points: bool, threads: int = 1
    ) -> Self:
        """The rows (p_i) for which the sum of the p_i·residuals[i] vanishes.

        It vanishes as a series to the given length, or with `at_points` at x = 0, 1, 2... The
        degree of p_i counts as `shifts[i]` higher.
        """
        degrees = np.array(shifts, np.int64)
        cells = np.zeros((int(degrees.sum()) + len(shifts), len(shifts)), residuals.dtype)
        cells[_bounds(degrees)[:-1], range(len(shifts))] = 1
        identity, raised = cls(prime, degrees, cells, threads=threads), degrees.copy()
        steps = choose_steps(residuals, raised, at_points, np.uint64(prime))
        return identity._after(*steps, raised, len(shifts))

    @property
    def columns(self) -> int:
        return int(self.cells.shape[1])

    @property
    def rank(self) -> int:
        return len(self.degrees)

    @property
    def least_degree(self) -> int:
        """No relation has a lower degree."""
        return int(min([self.floor, *self.degrees.tolist()]))

    def row(self, position: int) -> list[list[int]]:
        """The coefficients of each polynomial of a row, from the constant on."""
        first = int(self.degrees[:position].sum()) + position
        found: list[list[int]] = self.cells[first : first + self.degrees[position] + 1].T.tolist()
        return found

    def lowest_row(self) -> list[list[int]]:
        return self.row(int(self.degrees.argmin()))

    def up_to(self, degree: int) -> Self:
        """Set aside the rows of higher degree."""
        kept = self.degrees <= degree
        if kept.all():
            return self
        return replace(self.among(kept), floor=min(self.floor, self.degrees[~kept].min()))

    def pruned(self, conditions: int) -> Self:
        """Rows far above the mean degree come only with structured terms, and are costly."""
        return self.up_to(_DEGREE_SPREAD * (conditions // self.columns + 1))

    def without_last_column(self) -> Self:
        """The combinations of rows in which the last polynomial is zero."""
        highest = int(self.degrees.max(initial=0))
        # A row that vanishes beyond its degree is zero. The first length is nearly always enough.
        for length in (highest + highest // max(1, self.rank - 1) + 2, 2 * highest + 2):
            column = np.zeros((self.rank, length), self.cells.dtype)
            column[np.arange(length) <= self.degrees[:, None]] = self.cells[:, -1]
            raised = self.degrees.copy()
            steps = choose_steps(column, raised, False, np.uint64(self.prime))
            if np.count_nonzero(raised >= length) <= 1:
                break
        return self._after(*steps, raised, self.columns - 1).among(raised < length)

    def among(self, kept: Cells) -> Self:
        lines = np.repeat(kept, self.degrees + 1)
        return replace(self, degrees=self.degrees[kept], cells=self.cells[lines])

    def _after(self, pivots: Indices, factors: Cells, degrees: Indices, columns: int) -> Self:
        bounds = np.stack([_bounds(self.degrees), _bounds(degrees)])
        lines = int(bounds[1, -1])
        cells = np.empty((lines, columns), self.cells.dtype)
        threads = self.threads if lines * columns * len(pivots) > _WORTH_THREADS else 1
        blocks = min(columns, -(-lines * columns // (_BLOCK_CELLS * threads)) * threads)

        def fill(block: int) -> None:
            first, stop = block * columns // blocks, (block + 1) * columns // blocks
            prime = np.uint64(self.prime)
            take_steps(self.cells, cells, bounds, pivots, factors, first, stop - first, prime)

        if threads == 1:
            for block in range(blocks):
                fill(block)
        else:
            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(fill, range(blocks)))
        return replace(self, degrees=degrees, cells=cells)


def _bounds(degrees: Indices) -> Indices:
    bounds = np.zeros(len(degrees) + 1, np.int64)
    np.cumsum(degrees + 1, out=bounds[1:])
    return bounds
