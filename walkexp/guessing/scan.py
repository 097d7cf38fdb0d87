"""A walk along the edge of the orders and degrees that some terms can decide.

One basis is computed with the most columns. Removing a column then gives the basis for one fewer,
at a small part of the cost, and so the least degree for every number of columns.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from walkexp.guessing.evidence import highest_degree
from walkexp.guessing.forms import Form, Row

Box = tuple[int, int]
"""An order and a degree."""


@dataclass(frozen=True)
class Candidate:
    """A row with fewer unknowns than conditions."""

    form: Form
    row: Row

    @property
    def columns(self) -> int:
        return len(self.row)

    @property
    def unknowns(self) -> int:
        return len(self.row) * len(self.row[0])

    @property
    def terms(self) -> int:
        """How many terms it takes to determine the row."""
        return self.unknowns - 1 + self.form.lost_terms(self.columns)


@dataclass(frozen=True)
class Scan:
    """No equation within a box of `excluded` fits the terms. The smallest candidate comes first."""

    excluded: list[Box]
    candidates: list[Candidate]


def scan(form: Form, terms: Sequence[int], prime: int, threads: int = 1) -> Scan:
    columns = min(form.widest(len(terms)), form.most_columns(prime), len(terms))
    if columns < 2:
        return Scan([], [])
    conditions = len(terms) - form.lost_terms(columns)
    basis, excluded, candidates = form.basis(terms, columns, prime, threads), [], []
    while True:
        least = min(basis.least_degree, form.most_degree(prime) + 1)
        excluded.append(form.box(basis.columns, least - 1))
        highest = min(highest_degree(conditions, basis.columns, prime), form.most_degree(prime))
        if basis.rank and basis.degrees.min() <= highest:
            candidates.append(Candidate(form, basis.lowest_row()))
        if basis.columns == 2:
            return Scan(excluded, sorted(candidates, key=lambda each: each.unknowns))
        basis = basis.pruned(conditions).without_last_column()


def staircase(boxes: Iterable[Box]) -> list[Box]:
    """The boxes that no other contains, by rising order. Order 0 is no equation.

    >>> staircase([(2, 3), (1, 3), (0, 9), (1, 5), (4, -1)])
    [(1, 5), (2, 3)]
    """
    found: list[Box] = []
    for order, degree in sorted(boxes, reverse=True):
        if order > 0 and degree > (found[-1][1] if found else -1):
            found.append((order, degree))
    return found[::-1]
