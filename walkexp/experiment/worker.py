"""Computing results. Everything that enters or leaves a worker process is plain data."""

from collections.abc import Sequence
from functools import cache
from time import perf_counter
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from walkexp.experiment.plan import Node, canonical_json
from walkexp.models.notation import parse_steps
from walkexp.stages import Task, all_stages

SEEDING = "the first 64 bits of each result's key"


class Job(NamedTuple):
    """The missing results of one model. `values` holds the stored ones that they need."""

    model_id: int
    model: str
    nodes: Sequence[Node]
    keys: Sequence[str]
    missing: Sequence[int]
    values: dict[int, str]


class Outcome(NamedTuple):
    """For the node at `position`: its value as canonical JSON, or else the error."""

    position: int
    value: str | None
    error: str
    seconds: float


def run_batch(number: int, jobs: Sequence[Job]) -> tuple[int, list[list[Outcome]]]:
    return number, [run_job(job) for job in jobs]


def run_job(job: Job) -> list[Outcome]:
    model = parse_steps(job.model)
    values = dict(job.values)
    outcomes = []
    for position in job.missing:
        node = job.nodes[position]
        if lacking := [job.nodes[each].stage for each in node.inputs if each not in values]:
            outcomes.append(Outcome(position, None, f"it needs {lacking[0]}, which failed", 0.0))
            continue
        stage = all_stages()[node.stage]
        started = perf_counter()
        try:
            task = Task(
                model=model,
                parameters=stage.parameters.model_validate_json(node.parameters),
                inputs={
                    need: decode_result(need, values[each])
                    for need, each in zip(stage.needs, node.inputs, strict=True)
                },
                seed=int(job.keys[position][:16], 16),
            )
            values[position] = _encode_result(node.stage, stage.compute(task))
            error = ""
        except Exception as cause:
            error = f"{type(cause).__name__}: {cause}"
        outcomes.append(Outcome(position, values.get(position), error, perf_counter() - started))
    return outcomes


def decode_result(stage: str, value: str) -> Any:
    return _adapter(stage).validate_json(value)


def _encode_result(stage: str, result: object) -> str:
    data = _adapter(stage).dump_python(result, mode="json", exclude_none=True, warnings="error")
    return canonical_json(data)


@cache
def _adapter(stage: str) -> TypeAdapter[Any]:
    return TypeAdapter(all_stages()[stage].result)
