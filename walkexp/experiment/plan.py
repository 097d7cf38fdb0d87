"""Which results a model needs, in which order, and under which keys."""

import json
from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from walkexp.experiment.spec.stage_entries import Request
from walkexp.stages import all_stages


class Node(NamedTuple):
    """One result of a plan. `inputs` are positions in the plan, in the order of `Stage.needs`."""

    stage: str
    version: int
    parameters: str
    inputs: tuple[int, ...]
    shown: bool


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
            self._add(stage, self._parameters(stage))
        for request in requests:
            self._add(request.stage, request.parameters)
        self._endings = [
            f',"parameters":{node.parameters},"stage":"{node.stage}","version":{node.version}}}'
            for node in self.nodes
        ]

    def _parameters(self, stage: str) -> dict[str, Any]:
        if stage not in self._chosen:
            self._chosen[stage] = all_stages()[stage].parameters().model_dump(mode="json")
        return self._chosen[stage]

    def _add(self, name: str, parameters: dict[str, Any]) -> int:
        stage = all_stages()[name]
        inputs = tuple(self._add(need, self._parameters(need)) for need in stage.needs)
        shown = parameters == self._parameters(name)
        node = Node(name, stage.version, canonical_json(parameters), inputs, shown)
        if node not in self.nodes:
            self.nodes.append(node)
        return self.nodes.index(node)

    def keys(self, model: str) -> list[str]:
        """The key of each node for the model with this id.

        A key is the digest of `canonical_json` of inputs, model, parameters, stage and version.
        That text is pieced together here, because this is the inner loop of a cached run.
        """
        keys: list[str] = []
        quoted: list[str] = []
        for node, ending in zip(self.nodes, self._endings, strict=True):
            inputs = ",".join([quoted[position] for position in node.inputs])
            keys.append(key := digest(f'{{"inputs":[{inputs}],"model":"{model}"{ending}'))
            quoted.append(f'"{key}"')
        return keys

    def positions_shared_with(self, other: "Plan") -> set[int]:
        theirs = set(other.keys(""))
        return {position for position, key in enumerate(self.keys("")) if key in theirs}
