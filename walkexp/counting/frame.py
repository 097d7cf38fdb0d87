"""Moving coordinates in which walks fill every cell and the recurrence can run in place.

After n steps, cell c is the point start + n·drift + c·basis. The basis spans the differences of the
steps, so no cell is wasted on a sublattice or a period. The drift makes the recurrence one-sided:
new[c] is the sum of weight·old[c + offset], and no offset is negative. The last coordinate runs
along a row, and there are always at least two.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from walkexp.classification.lattice import reduced_basis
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
    vectors, coordinates = reduced_basis(walks.steps)
    rank, padding = len(vectors), max(0, 2 - len(vectors))
    basis = np.array([(0,) * walks.dimension] * padding + vectors, np.int64)
    positions = np.array([(0,) * padding + each for each in coordinates], np.int64)
    identity = np.eye(len(basis), dtype=np.int64)
    if rank == 2:
        turns = [np.array(turn) for turn in _PLANE_TURNS]
    else:
        turns = [np.roll(identity, shift, axis=0) for shift in range(min(max(1, rank), 5))]
    frames = []
    for turn in turns:
        turned = positions @ np.rint(np.linalg.inv(turn)).astype(np.int64)
        top = turned.max(axis=0)
        drift = np.array(walks.steps[0]) + top @ turn @ basis
        frames.append(Frame(np.array(walks.start, np.int64), drift, turn @ basis, top - turned))
    return frames
