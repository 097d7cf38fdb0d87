"""Spreading jobs over processes with joblib."""

from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor

from walkexp.errors import ComputationError
from walkexp.experiment.worker import Job, Outcome, run_batch

_MAX_BATCH = 32
_BATCHES_PER_PROCESS = 4


def execute(
    jobs: Sequence[Job], processes: int
) -> Iterator[tuple[Sequence[Job], list[list[Outcome]]]]:
    """Yield each batch of jobs with its outcomes, as soon as it is done."""
    if not jobs:
        return
    from joblib import Parallel, delayed

    size = max(1, min(_MAX_BATCH, len(jobs) // (_BATCHES_PER_PROCESS * processes)))
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    parallel = Parallel(
        n_jobs=min(processes, len(batches)), batch_size=1, return_as="generator_unordered"
    )
    try:
        for number, outcomes in parallel(delayed(run_batch)(*each) for each in enumerate(batches)):
            yield batches[number], outcomes
    except BrokenExecutor as error:
        raise ComputationError(
            "a worker process died, perhaps for lack of memory. The finished results are stored."
        ) from error
