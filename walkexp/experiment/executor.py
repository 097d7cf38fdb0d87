"""Running jobs: light ones spread over processes with joblib, long ones one by one on threads."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from dataclasses import replace
from functools import partial

from walkexp.counting.cost import Cost, in_sequence
from walkexp.counting.workspace import Progress, Workspace
from walkexp.errors import ComputationError, CountError
from walkexp.experiment.costs import group_costs, refusal
from walkexp.experiment.worker import Job, Outcome, run_batch, run_job, workspace_for

Finished = tuple[Sequence[Job], list[list[Outcome]]]
TaskProgress = Callable[[str, float], None]
"""Called with what a long task is, and the fraction of it that is done."""

_MAX_BATCH = 32
_BATCHES_PER_PROCESS = 4
_LIGHT = Cost(seconds=3, memory=2**28)
_LIGHT_AMONG_MANY = 30


def execute(
    jobs: Sequence[Job], processes: int, cache_folder: str, progress: TaskProgress
) -> Iterator[Finished]:
    """Yield each batch of jobs with its outcomes, as soon as it is done.

    Nothing starts if a job cannot fit. A long job runs in this process, where it can report its
    progress and has all the memory.
    """
    light, heavy = [], []
    light_seconds = 0.0
    many = len(jobs) >= _BATCHES_PER_PROCESS * processes
    longest = _LIGHT_AMONG_MANY if many else _LIGHT.seconds
    for job in jobs:
        costs = group_costs(job)
        cost = in_sequence(costs.values())
        if reason := refusal(job, cost):
            raise CountError(reason)
        if cost.seconds > longest or cost.memory > _LIGHT.memory:
            heavy.append((job, costs))
        else:
            light.append(job)
            light_seconds += cost.seconds
    yield from _in_processes(light, light_seconds, processes, cache_folder)
    for job, costs in heavy:
        yield [job], [_in_this_process(job, costs, processes, cache_folder, progress)]


def _in_this_process(
    job: Job, costs: dict[int, Cost], threads: int, cache_folder: str, progress: TaskProgress
) -> list[Outcome]:
    stages = ", ".join(sorted({job.nodes[position].stage for position in costs}))
    label = f"{stages} {job.model}"
    workspace = replace(
        workspace_for([job], cache_folder, threads), progress=partial(progress, label)
    )
    shares = workspace.shares([cost.seconds for cost in costs.values()])
    return run_job(
        job,
        workspace,
        {
            position: _Activities(label, share, progress).workspace()
            for position, share in zip(costs, shares, strict=True)
        },
    )


class _Activities:
    """Once a task names what it is doing, its progress is about that instead of the whole job."""

    def __init__(self, label: str, share: Workspace, progress: TaskProgress) -> None:
        self._label, self._share, self._progress = label, share, progress
        self._report: Progress = share.report

    def workspace(self) -> Workspace:
        return replace(self._share, progress=lambda done: self._report(done), activity=self._begin)

    def _begin(self, activity: str) -> None:
        self._report = partial(self._progress, f"{activity}: {self._label}")
        self._report(0)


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
