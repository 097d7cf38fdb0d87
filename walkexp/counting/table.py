"""The full table of counts by length and endpoint."""

import numpy as np

from walkexp.counting.frame import Integers
from walkexp.counting.methods import Residues
from walkexp.counting.route import Route, route_to
from walkexp.counting.series import endpoints
from walkexp.counting.walks import Walks
from walkexp.counting.workspace import Workspace


def table_route(walks: Walks, terms: int) -> Route:
    return route_to(walks, (endpoints("anywhere", walks.dimension),), terms - 1, by_exits=False)


def table_residues(route: Route, prime: int, workspace: Workspace) -> tuple[Integers, Residues]:
    """Rows (length, endpoint), the same for every prime, and their counts. Others count 0."""
    from walkexp.counting.sweep import Sweep

    frame, base = route.frame, route.region.base
    places, counts = [], []
    for n, layout in enumerate(Sweep(route, route.walks.weights, prime, workspace).levels()):
        if n == 0:
            cells, indices = layout.stored_cells()
            fixed = cells @ base[:, 2:].T + base[:, 0]
        inside = (fixed >= -n * base[:, 1]).all(axis=1)
        points = frame.start + n * frame.drift + cells[inside] @ frame.basis
        places.append(np.column_stack([np.full(len(points), n), points]))
        counts.append(layout.cells[indices[inside]].astype(np.uint64))
    return np.vstack(places), np.concatenate(counts)
