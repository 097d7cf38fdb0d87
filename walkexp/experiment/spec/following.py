"""Entries that take the parameters which they leave out, and their models, from other entries."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pydantic import ValidationError

from walkexp.experiment.spec.section import Misplaced
from walkexp.experiment.spec.stage_entries import Request
from walkexp.stages import all_stages


def resolved(entries: Sequence[Request]) -> list[tuple[int, Request]]:
    """The requests that the entries stand for, each with the position of its entry."""
    return [
        (position, request)
        for position in range(len(entries))
        for request in _requests(entries, position)
    ]


def _requests(entries: Sequence[Request], position: int) -> list[Request]:
    entry = entries[position]
    for leader in all_stages()[entry.stage].follows:
        if found := list(_following(entries, position, leader)):
            return found
    return [entry]


def _following(entries: Sequence[Request], position: int, leader: str) -> Iterator[Request]:
    entry = entries[position]
    stage = all_stages()[entry.stage]
    for other in (at for at, each in enumerate(entries) if each.stage == leader):
        for led_by in _requests(entries, other):
            taken = stage.follows[leader](entry.stated(), led_by.stated())
            if taken is None:
                continue
            stated = taken | entry.stated()
            try:
                parameters = stage.parameters.model_validate(stated).model_dump(mode="json")
            except ValidationError as invalid:
                key = invalid.errors()[0]["loc"][0]
                problem = f"the `{key}` of {leader} does not suit {entry.stage}. Give it its own."
                raise Misplaced(problem, "stages", position) from None
            where = _both(led_by.where, entry.where)
            yield replace(entry, parameters=parameters, where=where, given=tuple(stated))


def _both(first: str | None, second: str | None) -> str | None:
    if first is None or second is None:
        return first or second
    # The line breaks keep a trailing comment from swallowing a bracket.
    return f"({first}\n) and ({second}\n)"
