"""An integer vector, up to a factor, from its images modulo primes."""

from collections.abc import Sequence
from math import prod
from random import Random

import numpy as np
from flint import fmpz, fmpz_mat

from walkexp.counting.exact import chinese_remainders
from walkexp.counting.methods import Residues

Image = tuple[int, Residues]
"""A prime, and the vector modulo it, scaled to make one fixed entry 1."""

_SAMPLE = 8
_MARGIN_BITS = 12


def reconstruct(images: Sequence[Image]) -> list[fmpz] | None:
    """The primitive vector whose fixed entry is positive, or None if more primes are needed.

    Lattice reduction on a sample of the entries finds their common denominator from little more
    than the bits of one entry. Reconstructing single fractions would take twice as many primes.

    >>> vector, primes = [7, -1000, 0, 3], [10007, 10009, 10037]
    >>> reconstruct([(p, np.array([c * pow(7, -1, p) % p for c in vector])) for p in primes])
    [7, -1000, 0, 3]
    """
    modulus = fmpz(prod(prime for prime, _ in images))
    present = np.flatnonzero(images[0][1] | images[-1][1]).tolist()
    sample = Random(len(images)).sample(present, min(_SAMPLE, len(present)))
    denominator = _denominator(_combined(images, sample), modulus)
    if denominator is None:
        return None
    entries = _combined(images, slice(None))
    # The sample may have shared a factor with the denominator. Entries that stay large supply it.
    for _ in range(_SAMPLE):
        vector = [_centred(denominator * entry, modulus) for entry in entries]
        large = [each for each in vector if abs(each) << _MARGIN_BITS > modulus]
        if not large:
            return vector
        small = [each for each in vector if each and abs(each) << _MARGIN_BITS <= modulus]
        factor = _denominator([*large[:_SAMPLE], *small[-_SAMPLE // 2 :]], modulus)
        if factor is None:
            break
        denominator *= factor
    return None


def _combined(images: Sequence[Image], positions: list[int] | slice) -> list[fmpz]:
    return chinese_remainders((prime, image[positions]) for prime, image in images)


def _centred(value: fmpz, modulus: fmpz) -> fmpz:
    rest = value % modulus
    return rest - modulus if 2 * rest > modulus else rest


def _denominator(values: list[fmpz], modulus: fmpz) -> fmpz | None:
    """The multiplier that makes all the values small, if one stands out from chance."""
    size = len(values) + 1
    lattice = [[modulus * (i == j) for j in range(size)] for i in range(1, size)]
    shortest, following, *_ = fmpz_mat([[1, *values], *lattice]).lll().tolist()
    stands_out = max(map(abs, shortest)) << _MARGIN_BITS < max(map(abs, following))
    return abs(shortest[0]) if stands_out and shortest[0] else None
