"""Running jobs: light ones spread over processes with joblib, long ones one by one on threads."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from dataclasses import replace
from functools import partial

from walkexp.counting.cost import Cost, in_sequence
from walkexp.errors import ComputationError, CountError
from walkexp.experiment.costs import group_costs, refusal
from walkexp.experiment.worker import Job, Outcome, run_batch, run_job, workspace_for

Finished = tuple[Sequence[Job], list[list[Outcome]]]
TaskProgress = Callable[[str, float], None]
"""Called with what a long task is, and the fraction of it that is done."""

_MAX_BATCH = 32
_BATCHES_PER_PROCESS = 4
_LIGHT = Cost(seconds=3, memory=2**28)


def execute(
    jobs: Sequence[Job], processes: int, cache_folder: str, progress: TaskProgress
) -> Iterator[Finished]:
    """Yield each batch of jobs with its outcomes, as soon as it is done.

    Nothing starts if a job cannot fit. A long job runs in this process, where it can report its
    progress and has all the memory.
    """
    light, heavy = [], []
    light_seconds = 0.0
    for job in jobs:
        costs = group_costs(job)
        cost = in_sequence(costs.values())
        if reason := refusal(job, cost):
            raise CountError(reason)
        if cost.seconds > _LIGHT.seconds or cost.memory > _LIGHT.memory:
            heavy.append((job, costs))
        else:
            light.append(job)
            light_seconds += cost.seconds
    yield from _in_processes(light, light_seconds, processes, cache_folder)
    for job, costs in heavy:
        workspace = workspace_for([job], cache_folder, processes)
        stages = ", ".join(sorted({job.nodes[position].stage for position in costs}))
        workspace = replace(workspace, progress=partial(progress, f"{stages} {job.model}"))
        shares = dict(
            zip(costs, workspace.shares([c.seconds for c in costs.values()]), strict=True)
        )
        yield [job], [run_job(job, workspace, shares)]


def _in_processes(
    jobs: Sequence[Job], seconds: float, processes: int, cache_folder: str
) -> Iterator[Finished]:
    if not jobs:
        return
    from joblib import Parallel, delayed

    batch_count = max(_BATCHES_PER_PROCESS * processes, int(seconds / _LIGHT.seconds))
    size = max(1, min(_MAX_BATCH, len(jobs) // batch_count))
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    workers = min(processes, len(batches))
    parallel = Parallel(n_jobs=workers, batch_size=1, return_as="generator_unordered")
    tasks = (
        delayed(run_batch)(number, batch, cache_folder, processes // workers)
        for number, batch in enumerate(batches)
    )
    try:
        for number, outcomes in parallel(tasks):
            yield batches[number], outcomes
    except BrokenExecutor as error:
        raise ComputationError(
            "a worker process died, perhaps for lack of memory. The finished results are stored."
        ) from error
