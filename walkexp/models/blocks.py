"""A box family in the plane, cut into blocks of step sets for the screen."""

import re
from dataclasses import MISSING, dataclass, fields
from math import comb
from typing import Any

from walkexp.errors import ModelError
from walkexp.models.families import BoxFamily
from walkexp.models.model import point_text

BLOCK_SETS = 2**17
MAX_SCREENED_STEPS = 62
MAX_SCREENED_MOVE = 16

_ID = re.compile(r"block [0-9]+ with [0-9]+ steps of (box=.*)")
_PAIR = re.compile(r"\((-?[0-9]{1,5}),(-?[0-9]{1,5})\)")
_FLAGS = {"true": True, "false": False}


@dataclass(frozen=True)
class Block:
    """The step sets of one `size`, from number `part`·BLOCK_SETS on.

    >>> Block(BoxFamily([(-2, 1), (-2, 1)], large=True), 7, 0).id
    'block 0 with 7 steps of box=(-2,1)(-2,1) large=true'
    """

    family: BoxFamily
    size: int
    part: int

    @property
    def id(self) -> str:
        return f"block {self.part} with {self.size} steps of {self.family_text}"

    @property
    def family_text(self) -> str:
        """The family's keys that do not have their default."""
        words = []
        for field in fields(self.family):
            value = getattr(self.family, field.name)
            if field.name == "box" or isinstance(field.default, tuple):
                points = list(map(tuple, value))
                value = "".join(map(point_text, points if field.name == "box" else sorted(points)))
            if value != "" and (field.default is MISSING or value != field.default):
                words.append(f"{field.name}={str(value).lower()}")
        return " ".join(words)

    @property
    def step_sets(self) -> int:
        return min(BLOCK_SETS, _sets_by_size(self.family)[self.size] - self.part * BLOCK_SETS)

    @property
    def blocks(self) -> int:
        """How many the family has."""
        return len(blocks_of(self.family))

    def first_choice(self) -> int:
        """Choices of optional steps are bit masks, in increasing order."""
        rank, choice = self.part * BLOCK_SETS, 0
        for left in range(self.size - len(self.family.rules().required), 0, -1):
            top = max(k for k in range(MAX_SCREENED_STEPS) if comb(k, left) <= rank)
            rank, choice = rank - comb(top, left), choice | 1 << top
        return choice


def blocks_of(family: BoxFamily) -> list[Block]:
    if len(family.box) != 2:
        raise ModelError(f"the screen works in dimension 2, not {len(family.box)}.")
    if max(abs(end) for axis in family.box for end in axis) > MAX_SCREENED_MOVE:
        raise ModelError(f"the screen takes moves of up to ±{MAX_SCREENED_MOVE}.")
    if len(family.rules().bits) > MAX_SCREENED_STEPS:
        raise ModelError(f"the screen takes a box of up to {MAX_SCREENED_STEPS} steps.")
    return [
        Block(family, size, part)
        for size, sets in _sets_by_size(family).items()
        for part in range(-(-sets // BLOCK_SETS))
    ]


def is_block_id(text: str) -> bool:
    return text.startswith("block ")


def block_of_id(text: str) -> Block:
    """
    >>> block_of_id("block 2 with 9 steps of box=(-2,2)(-2,2) required=(1,1)").family.required
    ((1, 1),)
    """
    try:
        family = _ID.findall(text)[0]
        keys = dict(word.split("=") for word in family.split())
        given = BoxFamily(**{key: _value(value) for key, value in keys.items()})
        return next(block for block in blocks_of(given) if block.id == text)
    except (IndexError, ValueError, TypeError, StopIteration):
        raise ModelError(f"{text[:80]!r} is no block of a family.") from None


def _value(text: str) -> Any:
    pairs = tuple((int(i), int(j)) for i, j in _PAIR.findall(text))
    return pairs or (_FLAGS[text] if text in _FLAGS else int(text))


def _sets_by_size(family: BoxFamily) -> dict[int, int]:
    rules = family.rules()
    return {len(rules.required) + k: comb(len(rules.optional), k) for k in rules.counts}
