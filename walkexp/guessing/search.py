"""The search for equations modulo one prime."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod

from walkexp.guessing.evidence import have_ended, is_convincing, spare_terms
from walkexp.guessing.forms import DERIVATIVES, INHOMOGENEOUS, POWERS, SHIFTS, Form
from walkexp.guessing.least_order import Least, least_order, terminating
from walkexp.guessing.routes import Ansatz, ByExtension, Route, Terminating
from walkexp.guessing.scan import Box, Candidate, Scan, scan, staircase
from walkexp.operators.conversion import as_recurrence
from walkexp.operators.operator import Kind, Operator
from walkexp.operators.rings import polynomial
from walkexp.operators.substitution import holds, summands

_FORMS: dict[Kind, tuple[Form, ...]] = {
    "recurrence": (INHOMOGENEOUS, SHIFTS),
    "ode": (INHOMOGENEOUS, SHIFTS, DERIVATIVES),
    "algebraic": (POWERS,),
}
_SHORTEST_PREFIX = 48
_CANDIDATES_TRIED = 12
_PERIODS_SEEN = 8


@dataclass(frozen=True)
class Found:
    """A primitive operator. As a recurrence, it fails at the indices `exceptions`."""

    operator: Operator
    route: Route
    terms_used: int
    exceptions: Sequence[int] = ()
    curve: list[Box] | None = None
    terminates: bool = False


@dataclass(frozen=True)
class NotFound:
    """`irregular` is an index at which an equation failed that fitted most of the terms."""

    excluded: list[Box]
    irregular: int | None = None


class Search:
    """On terms of which the first is not zero. The kinds share their work."""

    def __init__(self, terms: Sequence[int], prime: int, threads: int, *, prefixes: bool) -> None:
        """With `prefixes`, a small equation is found on few terms, and only checked on the rest."""
        self._terms, self._prime, self._threads = terms, prime, threads
        self._lengths = [len(terms)]
        while prefixes and self._lengths[0] >= 2 * _SHORTEST_PREFIX:
            self._lengths.insert(0, self._lengths[0] // 2)
        self._scans: dict[tuple[Form, int], Scan] = {}
        self._witnesses: dict[tuple[Form, int], tuple[Candidate, Operator] | None] = {}
        self._irregular: int | None = None

    def find(self, kind: Kind) -> Found | NotFound:
        found = self._as_polynomial(kind) or next(self._equations(kind), None)
        if found:
            return found
        forms = (DERIVATIVES,) if kind == "ode" else _FORMS[kind]
        boxes = [box for form in forms for box in self._scan(form, len(self._terms)).excluded]
        return NotFound(staircase(boxes), None if kind == "algebraic" else self._irregular)

    def _as_polynomial(self, kind: Kind) -> Found | None:
        support = [n for n, term in enumerate(self._terms) if term]
        zeros = len(self._terms) - 1 - support[-1]
        if zeros < spare_terms(self._prime) or not have_ended(support, len(self._terms)):
            return None
        least = terminating(kind, self._terms, self._prime)
        return least and self._checked(least, least.route, support[-1] + 1)

    def _equations(self, kind: Kind) -> Iterator[Found]:
        for length in self._lengths:
            for form in _FORMS[kind]:
                if (form, length) not in self._witnesses:
                    self._witnesses[form, length] = self._witness(form, length)
                witness = self._witnesses[form, length]
                if witness and (found := self._from_witness(kind, *witness)):
                    yield found

    def _scan(self, form: Form, length: int) -> Scan:
        if (form, length) not in self._scans:
            self._scans[form, length] = scan(form, self._terms[:length], self._prime, self._threads)
        return self._scans[form, length]

    def _witness(self, form: Form, length: int) -> tuple[Candidate, Operator] | None:
        candidates = self._scan(form, length).candidates[:_CANDIDATES_TRIED]
        # The other polynomials would be multiples of the smallest one.
        for candidate in candidates[:1] if form is POWERS else candidates:
            operator = form.operator(candidate.row, self._prime)
            if is_convincing(operator, self._terms, candidate.unknowns):
                return candidate, operator
        return None

    def _from_witness(self, kind: Kind, candidate: Candidate, witness: Operator) -> Found | None:
        first = Ansatz.of(candidate.form, candidate.columns, len(candidate.row[0]) - 1)
        if kind == "algebraic":
            return Found(witness.primitive(), first, candidate.terms)
        recurrence = as_recurrence(witness)
        if kind == "ode" and self._has_late_jumps(recurrence):
            return None
        least = least_order(kind, recurrence, self._terms, self._threads)
        if least is None:
            return None
        enough = least.route.terms <= len(self._terms)
        route = least.route if enough else ByExtension(first, least.route)
        found = self._checked(least, route, candidate.terms)
        return None if found is None or self._are_late(found.exceptions, recurrence) else found

    def _checked(self, least: Least, route: Route, terms_used: int) -> Found | None:
        operator, terminates = least.operator, isinstance(least.route, Terminating)
        found = Found(operator, route, terms_used, (), least.curve, terminates)
        if operator.kind != "recurrence":
            return found if operator.order > 0 and holds(operator, least.terms) else None
        exceptions = _exceptions(operator, least.terms)
        if len({n % self._prime for n in exceptions}) == self._prime:
            return None
        if operator.order == 0 and not have_ended(exceptions, len(least.terms)) and not terminates:
            self._irregular = exceptions[-1]
            return None
        return replace(found, exceptions=exceptions, terminates=terminates or operator.order == 0)

    def _has_late_jumps(self, witness: Operator) -> bool:
        """A differential equation can hide what a recurrence shows."""
        unpredicted = [n for n in range(len(self._terms) - witness.order) if not witness.leading(n)]
        if have_ended(unpredicted, len(self._terms)):
            return False
        least = least_order("recurrence", witness, self._terms, self._threads)
        return least is None or self._are_late(_exceptions(least.operator, least.terms), witness)

    def _are_late(self, exceptions: Sequence[int], witness: Operator) -> bool:
        """Whether the terms keep jumping in ways that the witness only excuses, as ⌊√n⌋ does."""
        length = len(self._terms)
        if self._prime * _PERIODS_SEEN <= length:
            return False
        reach = range(-witness.order, witness.order + 1)
        jumps = [n for n in exceptions if any(not witness.leading(max(0, n + k)) for k in reach)]
        if have_ended([n for n in jumps if n < length], length):
            return False
        self._irregular = jumps[-1]
        return True


def _exceptions(recurrence: Operator, terms: Sequence[int]) -> list[int]:
    return [n for n, products in enumerate(summands(recurrence, terms)) if sum(products)]


def excusing(operator: Operator, exceptions: Sequence[int]) -> Operator:
    """The least multiple of order 1 or more that also holds at the exceptions.

    >>> excusing(Operator.of("recurrence", 0, [[1]]), [0, 1]).table()
    [[0, 0], [0, 1]]
    """
    modulus = operator.modulus
    if operator.order == 0:
        operator = operator.like([0 * operator.leading, operator.leading])
        exceptions = [n - 1 for n in exceptions if n]
    roots = {n % modulus if modulus else n for n in exceptions}
    return operator.times(prod(polynomial([-root, 1], modulus) for root in roots))
