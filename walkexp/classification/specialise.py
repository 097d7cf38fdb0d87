"""Random points over large prime fields, at which to evaluate rational functions."""

from random import Random

from flint import fmpz


def random_point(dimension: int, seed: int, bits: int = 62) -> tuple[int, tuple[int, ...]]:
    """A random prime of that many bits, and a point with non-zero coordinates modulo it."""
    generator = Random(seed)
    prime = generator.randrange(2 ** (bits - 1), 2**bits) | 1
    while not fmpz(prime).is_prime():
        prime += 2
    return prime, tuple(generator.randrange(1, prime) for _ in range(dimension))
