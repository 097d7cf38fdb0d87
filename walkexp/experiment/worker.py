"""Computing results. Everything that enters or leaves a worker process is plain data."""

from collections.abc import Sequence
from dataclasses import fields
from functools import cache
from time import perf_counter
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from walkexp.experiment.plan import Node, canonical_json, result_keys
from walkexp.models.notation import parse_steps
from walkexp.stages import Task, all_stages

SEEDING = "the first 64 bits of each result's key"


class Job(NamedTuple):
    """The missing results of one model. `values` holds the stored ones that they need."""

    model_id: int
    model: str
    nodes: tuple[Node, ...]
    missing: list[int]
    values: dict[int, str]


class Outcome(NamedTuple):
    """For the node at `position`: its value as canonical JSON, or else the error."""

    position: int
    key: str
    value: str | None
    error: str
    seconds: float


def run_batch(number: int, jobs: Sequence[Job]) -> tuple[int, list[list[Outcome]]]:
    return number, [run_job(job) for job in jobs]


def run_job(job: Job) -> list[Outcome]:
    model = parse_steps(job.model)
    keys = result_keys(job.nodes, job.model)
    values = dict(job.values)
    outcomes = []
    for position in job.missing:
        node, key = job.nodes[position], keys[position]
        if lacking := [job.nodes[each].stage for each in node.inputs if each not in values]:
            outcomes.append(
                Outcome(position, key, None, f"it needs {lacking[0]}, which failed", 0.0)
            )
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
                seed=int(key[:16], 16),
            )
            values[position] = _encode_result(node.stage, stage.compute(task))
            error = ""
        except Exception as cause:
            error = f"{type(cause).__name__}: {cause}"
        outcomes.append(
            Outcome(position, key, values.get(position), error, perf_counter() - started)
        )
    return outcomes


def decode_result(stage: str, value: str) -> Any:
    return _adapter(stage).validate_json(value)


def _encode_result(stage: str, result: Any) -> str:
    data = _adapter(stage).dump_python(result, mode="json", warnings="error")
    # Leaving these out lets a result gain an optional field and keep its digest.
    unset = {each.name for each in fields(result) if each.default is None is data[each.name]}
    return canonical_json({name: value for name, value in data.items() if name not in unset})


@cache
def _adapter(stage: str) -> TypeAdapter[Any]:
    return TypeAdapter(all_stages()[stage].result)
