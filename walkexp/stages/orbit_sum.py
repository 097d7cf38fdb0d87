"""The `orbit_sum` stage."""

from walkexp.classification.results import OrbitSum
from walkexp.stages.base import Parameters, Stage, Task


def compute(task: Task[Parameters]) -> OrbitSum:
    from walkexp.classification.orbit_sum import find_orbit_sum

    return find_orbit_sum(task.model, task.inputs["orbit"], seed=task.seed)


STAGE = Stage(
    name="orbit_sum",
    version=1,
    summary="The dimension of the section-free space, and whether the orbit sum vanishes.",
    parameters=Parameters,
    result=OrbitSum,
    compute=compute,
    view="orbit_sums",
    needs=("orbit",),
    classification={
        "section_free_dimension": "section_free_dimension",
        "orbit_sum": "orbit_sum",
        "orbit_sum_status": "status",
    },
)
