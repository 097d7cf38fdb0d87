"""Exponents, orbits and the nature of a model's series, with no spec and no store."""

from walkexp.classification.results import Classification
from walkexp.models.catalogue import ModelLike, as_model

__all__ = ["Classification", "classify"]


def classify(model: ModelLike, minimal_polynomials: bool = False) -> Classification:
    """Classify one model, given as a `Model`, as text or as steps, with the default limits.

    >>> found = classify("gessel")
    >>> found.exponent.alpha_exact, found.orbit.size, found.orbit_sum.orbit_sum
    ('-7/3', 8, 'zero')
    """
    # Imported here because they load FLINT, which a cached run never needs.
    from walkexp.classification.exponent import find_exponent
    from walkexp.classification.hadamard import find_hadamard
    from walkexp.classification.nature import find_nature
    from walkexp.classification.orbit_sum import find_orbit_sum
    from walkexp.classification.orbits.decide import find_orbit

    model = as_model(model)
    exponent = find_exponent(model, minimal_polynomials=minimal_polynomials)
    hadamard = find_hadamard(model)
    orbit = find_orbit(model, exponent, hadamard)
    orbit_sum = find_orbit_sum(model, orbit)
    return Classification(
        exponent=exponent,
        hadamard=hadamard,
        orbit=orbit,
        orbit_sum=orbit_sum,
        nature=find_nature(model, exponent, hadamard, orbit, orbit_sum),
    )
