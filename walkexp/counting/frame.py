"""Moving coordinates in which walks fill every cell and the recurrence can run in place.

After n steps, cell c is the point start + n·drift + c·basis. The basis spans the differences of the
steps, so no cell is wasted on a sublattice or a period. The drift makes the recurrence one-sided:
new[c] is the sum of weight·old[c + offset], and no offset is negative. The last coordinate runs
along a row, and there are always at least two.
"""

from dataclasses import dataclass

import numpy as np
from flint import fmpq_mat, fmpz_mat
from numpy.typing import NDArray

from walkexp.counting.walks import Walks

Integers = NDArray[np.int64]

# In the plane, these changes of basis make rows run along b2, b1, b2 + b1 and b2 - b1.
_PLANE_TURNS = ([[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 0], [1, 1]], [[1, 0], [-1, 1]])


@dataclass(frozen=True, eq=False)
class Frame:
    start: Integers
    drift: Integers
    basis: Integers
    offsets: Integers

    @property
    def rank(self) -> int:
        return len(self.basis)

    @property
    def reach(self) -> Integers:
        """The largest offset in each coordinate. After n steps, -n·reach ≤ c ≤ 0."""
        reach: Integers = self.offsets.max(axis=0)
        return reach

    def in_cells(self, forms: Integers) -> Integers:
        """Rewrite affine forms in (1, n, point) as forms in (1, n, cell)."""
        on_point = forms[:, 2:]
        constant, per_step = (
            forms[:, 0] + on_point @ self.start,
            forms[:, 1] + on_point @ self.drift,
        )
        return np.column_stack([constant, per_step, on_point @ self.basis.T])


def candidate_frames(walks: Walks) -> list[Frame]:
    """Frames with small offsets, which differ in the direction of their rows."""
    steps = np.array(walks.steps, dtype=np.int64)
    basis, positions = _reduced_basis(steps - steps[0])
    rank = len(basis)
    if rank < 2:
        basis = np.vstack([np.zeros((2 - rank, walks.dimension), np.int64), basis])
        positions = np.hstack([np.zeros((len(steps), 2 - rank), np.int64), positions])
    identity = np.eye(len(basis), dtype=np.int64)
    if rank == 2:
        turns = [np.array(turn) for turn in _PLANE_TURNS]
    else:
        turns = [np.roll(identity, shift, axis=0) for shift in range(min(max(1, rank), 5))]
    frames = []
    for turn in turns:
        turned = positions @ np.rint(np.linalg.inv(turn)).astype(np.int64)
        top = turned.max(axis=0)
        drift = steps[0] + top @ turn @ basis
        frames.append(Frame(np.array(walks.start, np.int64), drift, turn @ basis, top - turned))
    return frames


def _reduced_basis(vectors: Integers) -> tuple[Integers, Integers]:
    """A basis of the lattice that the vectors span, and their small coordinates in it."""
    given = fmpz_mat(vectors.tolist())
    rows = [row for row in given.hnf().tolist() if any(row)]
    if not rows:
        return vectors[:0], vectors[:, :0]
    basis = fmpq_mat(fmpz_mat(rows))
    gram = basis * basis.transpose()
    columns = gram.solve(basis * fmpq_mat(given.transpose())).numer_denom()[0]
    centred = fmpz_mat([[len(row) * e - sum(row) for e in row] for row in columns.tolist()])
    _, transform = centred.lll(True, 0.99, 0.51, "zbasis", "exact")
    reduced = fmpq_mat(transform.transpose()).solve(basis).numer_denom()[0]
    return _as_array(reduced), _as_array(transform * columns).T


def _as_array(matrix: fmpz_mat) -> Integers:
    return np.array([list(map(int, row)) for row in matrix.tolist()], dtype=np.int64)
