"""Checks of what is asked for. They import no heavy library."""

from collections.abc import Sequence

from walkexp.analysis.results import LEAST_MODULUS, MAX_CURVATURE_PRIME
from walkexp.errors import AnalysisError


def check_large_modulus(modulus: int) -> None:
    if 0 < modulus < LEAST_MODULUS:
        raise AnalysisError(
            f"modulo {modulus}, an equation says too little about the series over Z. "
            f"Analyse over Z, or modulo a prime above {LEAST_MODULUS:,}."
        )


def read_curvature_primes(primes: Sequence[int]) -> list[int]:
    for each in primes:
        small = type(each) is int and 2 <= each <= MAX_CURVATURE_PRIME
        if not small or not all(each % divisor for divisor in range(2, each)):
            raise AnalysisError(
                f"the p-curvature is computed at primes up to {MAX_CURVATURE_PRIME}, not {each!r}."
            )
    return sorted(set(primes))
