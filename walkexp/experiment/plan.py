"""Which results a model needs, in which order, and under which keys."""

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from hashlib import sha256
from typing import Any, NamedTuple

from pydantic import ValidationError

from walkexp.experiment.spec.stage_entries import Request
from walkexp.stages import all_stages


class Node(NamedTuple):
    """One result of a plan. `inputs` are positions in the plan, in the order of `Stage.needs`.

    `recipe` is the key that the result has for a model with an empty id. It stands for all that
    goes into a key but the model, so the store can look up many models without hashing each.
    `slot` and `extent` are those of `Parts`, and are empty for a stage with none.
    """

    stage: str
    version: int
    parameters: str
    inputs: tuple[int, ...]
    shown: bool
    recipe: str
    slot: str
    extent: int


def canonical_json(value: Any) -> str:
    return json.dumps(
        value, sort_keys=True, separators=(",", ":"), ensure_ascii=False, allow_nan=False
    )


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


class Plan:
    """The results that `requests` and the stages `also` call for, each after its inputs.

    Where a stage is needed, it takes the parameters of its last request, or else its defaults.
    That is also the result which the views show.
    """

    def __init__(self, requests: Sequence[Request], also: Iterable[str] = ()) -> None:
        self.nodes: list[Node] = []
        self._chosen = {request.stage: request.parameters for request in requests}
        for stage in also:
            if not (all_stages()[stage].parts and stage in self._chosen):
                # A stage that has no use without parameters is run by its own entries alone.
                with suppress(ValidationError):
                    self._add(stage, self._parameters(stage))
        for request in requests:
            self._add(request.stage, request.parameters)

    def _parameters(self, stage: str) -> dict[str, Any]:
        if stage not in self._chosen:
            self._chosen[stage] = all_stages()[stage].parameters().model_dump(mode="json")
        return self._chosen[stage]

    def _add(self, name: str, parameters: dict[str, Any]) -> int:
        stage = all_stages()[name]
        inputs = tuple(self._add(need, self._parameters(need)) for need in stage.needs)
        described = [(parameters, parameters == self._parameters(name), "", 0)]
        if parts := stage.parts:
            described = [
                (part.model_dump(mode="json"), True, parts.slot(part), parts.extent(part))
                for part in parts.split(stage.parameters.model_validate(parameters))
            ]
        recipes = [self.nodes[each].recipe for each in inputs]
        for given, shown, slot, extent in described:
            text = canonical_json(given)
            recipe = _key(name, stage.version, "", text, recipes)
            node = Node(name, stage.version, text, inputs, shown, recipe, slot, extent)
            if node not in self.nodes:
                self.nodes.append(node)
        return self.nodes.index(node)


def can_be_cut(node: Node) -> bool:
    """Whether the result can be made from one of greater extent."""
    parts = all_stages()[node.stage].parts
    return bool(parts and parts.shorten)


def result_keys(nodes: Sequence[Node], model: str) -> list[str]:
    """The key of each node for the model with this id."""
    keys: list[str] = []
    for node in nodes:
        inputs = [keys[position] for position in node.inputs]
        keys.append(_key(node.stage, node.version, model, node.parameters, inputs))
    return keys


def _key(stage: str, version: int, model: str, parameters: str, inputs: Sequence[str]) -> str:
    """The digest of the `canonical_json` of these five, pieced together for speed."""
    quoted = ",".join([f'"{key}"' for key in inputs])
    return digest(
        f'{{"inputs":[{quoted}],"model":"{model}","parameters":{parameters},'
        f'"stage":"{stage}","version":{version}}}'
    )
