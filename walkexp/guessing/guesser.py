"""Equations for a source of terms: search modulo one prime, lift if need be, and check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from walkexp.counting.workspace import Workspace
from walkexp.errors import ComputationError
from walkexp.guessing import reports
from walkexp.guessing.lift import lifts
from walkexp.guessing.results import Equation, Kind
from walkexp.guessing.search import Found, NotFound, Search, excusing
from walkexp.guessing.sources import Progression, Source
from walkexp.operators.operator import Operator
from walkexp.operators.substitution import holds

_FIRST_LENGTH = 100
_UNLUCKY_PRIMES = 50
# The lift takes primes from 2^31 downwards, and will never come this far.
_FRESH_PRIMES_BELOW = 2**30


def growing_lengths(cap: int) -> list[int]:
    """Counting costs the cube of the length, and a factor √2 wastes about the least of it.

    >>> growing_lengths(600)
    [100, 141, 200, 283, 400, 600]
    """
    lengths = (round(_FIRST_LENGTH * 2 ** (k / 2)) for k in range(64))
    return [*(length for length in lengths if 1.15 * length < cap), cap]


@dataclass(frozen=True)
class Guesser:
    """What it finds for a kind depends neither on the other kinds nor on the workspace."""

    source: Source
    modulus: int
    workspace: Workspace

    def guess(self, kinds: Sequence[Kind], lengths: Sequence[int]) -> list[Equation]:
        """For each kind, the equation from the first of the lengths that gives one."""
        found: dict[Kind, Equation] = {}
        for length in lengths:
            if length >= self.source.least_length or length == lengths[-1]:
                found |= self._at_length(
                    [k for k in kinds if k not in found or not found[k].coefficients],
                    length,
                    prefixes=len(lengths) == 1,
                )
        return [found[kind] for kind in kinds]

    def _at_length(
        self, kinds: Sequence[Kind], length: int, *, prefixes: bool
    ) -> dict[Kind, Equation]:
        found: dict[Kind, Equation] = {}
        primes = iter([self.modulus]) if self.modulus else self.source.primes()
        for prime in islice(primes, _UNLUCKY_PRIMES):
            if missing := [kind for kind in kinds if kind not in found]:
                found |= self._from_prime(missing, length, prime, prefixes)
            if found.keys() == set(kinds):
                return found
        raise ComputationError(f"{_UNLUCKY_PRIMES} primes each gave an equation that did not lift.")

    def _from_prime(
        self, kinds: Sequence[Kind], length: int, prime: int, prefixes: bool
    ) -> Iterator[tuple[Kind, Equation]]:
        """A kind is left out if the prime proves unlucky for it."""
        self.workspace.say(f"counting {length:,} terms")
        residues = self.source.residues(prime, length, self.workspace)
        progression = Progression.of(residues)
        report = reports.Report(self.modulus, progression, length)
        if length < self.source.least_length or not any(residues):
            reason = reports.unsettled(self.source.least_length, length, self.modulus)
            yield from ((kind, report.unknown(kind, reason)) for kind in kinds)
            return
        self.workspace.say(f"searching {length:,} terms")
        search = Search(progression.terms(residues), prime, self.workspace.threads, prefixes=prefixes)
        outcomes = {kind: search.find(kind) for kind in kinds}
        # One count for each prime serves all the kinds.
        wanted = max((o.route.terms for o in outcomes.values() if isinstance(o, Found)), default=0)
        terms = partial(self._terms, progression, min(length, progression.length(wanted)))
        for kind, outcome in outcomes.items():
            if isinstance(outcome, NotFound):
                yield kind, report.not_found(kind, outcome)
            elif self.modulus:
                operator = excusing(outcome.operator, outcome.exceptions)
                yield kind, report.found(operator, outcome, "")
            else:
                others = (each for each in self.source.primes() if each != prime)
                key = self.source.key and [self.source.key, progression.offset, progression.stride]
                rejected = None
                for primitive, count in lifts(outcome, others, terms, key, self.workspace):
                    if primitive == rejected:
                        break
                    operator, rejected = excusing(primitive, outcome.exceptions), primitive
                    if how := self._check(operator, progression, length, count):
                        yield kind, report.found(operator, outcome, how)
                        break

    def _terms(
        self, progression: Progression, length: int, prime: int, workspace: Workspace
    ) -> Sequence[int]:
        return progression.terms(self.source.residues(prime, length, workspace))

    def _check(self, operator: Operator, progression: Progression, length: int, primes: int) -> str:
        """How an equation over Z was checked on all terms, or '' if it failed."""
        if self.source.exact is not None:
            return ", in exact arithmetic" * holds(operator, progression.terms(self.source.exact))
        top = operator.leading.leading_coefficient()
        fresh = next(prime for prime in self.source.primes(_FRESH_PRIMES_BELOW) if top % prime)
        self.workspace.say("checking modulo a fresh prime")
        residues = self.source.residues(fresh, length, self.workspace)
        terms = progression.terms(residues)
        if sum(residues) != sum(terms) or not holds(operator.modulo(fresh), terms):
            return ""
        return f" modulo {fresh}, a prime other than the {primes:,} from which it was lifted"
