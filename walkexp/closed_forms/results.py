"""What a check returns: plain data, importable without FLINT."""

from dataclasses import dataclass

from walkexp.classification.results import Status

CHECKED_TERMS = 100
"""Default number of lengths at which a closed form is compared with the counts."""
MAX_CHECKED_TERMS = 20_000


@dataclass(frozen=True, kw_only=True)
class ClosedFormCheck:
    """The formula's coefficient of t^n against the term of length `offset` + `stride`·n.

    A formula that `agrees` is 'checked'. That one does not is 'proved'.
    """

    series: str | None = None
    formula: str
    definitions: dict[str, str]
    stride: int
    offset: int
    terms: int
    agrees: bool
    terms_checked: int
    first_wrong_length: int | None = None
    formula_value: str | None = None
    counted_value: str | None = None
    status: Status
    reason: str
