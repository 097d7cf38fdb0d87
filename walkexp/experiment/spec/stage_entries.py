"""The entries of a spec's `stages` list."""

from dataclasses import dataclass
from functools import cache
from types import GenericAlias
from typing import Any

from pydantic import Field, TypeAdapter, create_model

from walkexp.errors import suggestion
from walkexp.experiment.spec.section import Misplaced, Section
from walkexp.stages import all_stages


@dataclass(frozen=True)
class Request:
    """A stage with all its parameters, for the models that satisfy `where`."""

    stage: str
    parameters: dict[str, Any]
    where: str | None = None
    given: tuple[str, ...] = ()

    def stated(self) -> dict[str, Any]:
        """The parameters that are not there by default."""
        return {key: self.parameters[key] for key in self.given}


class _Conditional(Section):
    where: str | None = Field(
        default=None, description="An SQL condition on the model's row of `classification`."
    )


@cache
def _entry_class(stage: str) -> type[_Conditional]:
    bases: Any = (_Conditional, all_stages()[stage].parameters)
    entry: type[_Conditional] = create_model(stage, __base__=bases)
    return entry


def read_request(given: object) -> Request:
    """Read `name` or `name: {parameters}`."""
    entry = {given: None} if isinstance(given, str) else given
    if not isinstance(entry, dict) or not entry:
        raise Misplaced("a stage is a name, or a name with parameters: `orbit: {max_size: 50}`.")
    name, *others = entry
    stage = name.lower()
    if stage not in all_stages():
        hint = suggestion(name, all_stages()) or f" The stages are: {', '.join(all_stages())}."
        raise Misplaced(f"there is no stage {name!r}.{hint}")
    if others:
        problem = f"indent this key under `{name}:`, or start a new entry with a dash."
        raise Misplaced(problem, others[0])
    # Validating a mapping puts the stage's name into the location of any error.
    mapping: Any = GenericAlias(dict, (str, _entry_class(stage)))
    parameters = {} if entry[name] is None else entry[name]
    for key in parameters if isinstance(parameters, dict) else ():
        owners = [each for each, s in all_stages().items() if key in s.parameters.model_fields]
        if owners and stage not in owners:
            raise Misplaced(
                f"this is a parameter of {owners[0]}. Give that its own entry.", name, key
            )
    read: _Conditional = TypeAdapter(mapping).validate_python({name: parameters})[name]
    values = read.model_dump(mode="json", exclude={"where"})
    return Request(stage, values, read.where, tuple(key for key in values if key in parameters))


def request_schema() -> dict[str, Any]:
    properties = {
        name: {**_entry_class(name).model_json_schema(), "description": stage.summary}
        | {"type": ["object", "null"]}
        for name, stage in all_stages().items()
    }
    with_parameters = {
        "type": "object",
        "properties": properties,
        "additionalProperties": False,
        "minProperties": 1,
        "maxProperties": 1,
    }
    return {"anyOf": [{"enum": list(properties)}, with_parameters]}
