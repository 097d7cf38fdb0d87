"""What can be checked about a count before anything is computed."""

from walkexp.errors import CountError
from walkexp.models import Model

MAX_TERMS = 10**7


def check_terms(terms: int) -> None:
    if type(terms) is not int or not 1 <= terms <= MAX_TERMS:
        raise CountError(
            f"the number of terms is an integer from 1 to {MAX_TERMS:,}, not {terms!r}."
        )


def check_modulus(modulus: int) -> None:
    """A modulus is a prime below 2^64, or 0 for exact counts."""
    from flint import fmpz

    if type(modulus) is not int or not 0 <= modulus < 2**64:
        raise CountError("a modulus is a prime below 2^64, or 0 for exact counts.")
    if modulus and not fmpz(modulus).is_prime():
        factor = f": {fmpz(modulus).factor()[0][0]} divides it" if modulus > 1 else ""
        raise CountError(f"the modulus {modulus} is not a prime{factor}.")


def check_weights(model: Model, modulus: int) -> None:
    for weight in model.weights if modulus else ():
        if weight.denominator % modulus == 0:
            raise CountError(
                f"the prime {modulus} divides the denominator of the weight {weight}. "
                "Choose another prime."
            )


def stored_modulus(modulus: int) -> int | str:
    """A modulus beyond SQLite's integers is text, which SQLite would otherwise round."""
    return modulus if modulus < 2**63 else str(modulus)
