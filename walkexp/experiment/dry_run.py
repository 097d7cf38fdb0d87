"""What a run would compute, and why. The store is only read."""

from collections import Counter
from dataclasses import dataclass
from itertools import chain

from walkexp.experiment.plan import Node, result_keys
from walkexp.experiment.planner import Condition, Planner
from walkexp.experiment.spec.loading import SpecLike, load_spec
from walkexp.experiment.store.connection import CacheLike, empty_store, reading, store_path
from walkexp.experiment.store.selection import Selection
from walkexp.stages import all_stages


@dataclass(frozen=True)
class StageForecast:
    """`to_compute` counts the missing results by the reason why they are missing."""

    stage: str
    cached: int
    to_compute: dict[str, int]


@dataclass(frozen=True)
class Forecast:
    """The models that a condition leaves `undecided` may add to `to_compute`."""

    name: str
    models: int
    to_compute: int
    cached: int
    stages: list[StageForecast]
    conditions: list[Condition]


def dry_run(spec: SpecLike, *, cache: CacheLike = None) -> Forecast:
    """Say what `run` would compute and why, without computing or recording anything."""
    spec = load_spec(spec)
    path = store_path(cache)
    cached: Counter[str] = Counter()
    missing: dict[str, Counter[str]] = {stage: Counter() for stage in all_stages()}
    with reading(path) if path.exists() else empty_store() as connection:
        selection = Selection(connection, dry_run=True)
        planner = Planner(spec, selection)
        for window in planner.windows():
            for use in window.cached:
                selection.show(use)
                cached[use.node.stage] += len(use.model_ids)
            latest = selection.latest_results(job.model_id for job in window.jobs)
            known = {model_id for model_id, _ in latest}
            keys = [result_keys(job.nodes, job.model) for job in window.jobs]
            failed = selection.failed_keys(chain(*keys))
            for job, own_keys in zip(window.jobs, keys, strict=True):
                for position in job.missing:
                    node = job.nodes[position]
                    if own_keys[position] in failed:
                        reason = "failed last time"
                    elif job.model_id not in known:
                        reason = "new model"
                    else:
                        reason = _what_changed(node, latest.get((job.model_id, node.stage)))
                    missing[node.stage][reason] += 1
    return Forecast(
        name=spec.name,
        models=planner.models,
        to_compute=sum(reasons.total() for reasons in missing.values()),
        cached=cached.total(),
        stages=[
            StageForecast(stage, cached[stage], dict(reasons))
            for stage, reasons in missing.items()
            if reasons or cached[stage]
        ],
        conditions=planner.conditions,
    )


def _what_changed(node: Node, latest: tuple[int, str] | None) -> str:
    if latest is None:
        return "stage not yet run on the model"
    version, parameters = latest
    if version != node.version:
        return f"stage version changed from {version} to {node.version}"
    return "parameters changed" if parameters != node.parameters else "an input changed"
