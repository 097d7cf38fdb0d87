"""The `orbit` stage."""

from pydantic import Field

from walkexp.classification.results import MAX_DEGREE, MAX_GROUP_ORDER, MAX_ORBIT_SIZE, Orbit
from walkexp.stages.base import Parameters, Stage, Task


class OrbitParameters(Parameters):
    max_size: int = Field(
        default=MAX_ORBIT_SIZE, ge=1, description="The largest orbit to list in dimensions 1 and 2."
    )
    max_group_order: int = Field(
        default=MAX_GROUP_ORDER, ge=1, description="The largest orbit to list beyond dimension 2."
    )
    max_degree: int = Field(
        default=MAX_DEGREE, ge=0, description="The highest degree of a critical point to examine."
    )


def compute(task: Task[OrbitParameters]) -> Orbit:
    from walkexp.classification.orbits.decide import find_orbit

    return find_orbit(task.model, **task.inputs, **task.parameters.model_dump(), seed=task.seed)


STAGE = Stage(
    name="orbit",
    version=1,
    summary="The orbit: finite with its graph, infinite with a certificate, or unknown.",
    parameters=OrbitParameters,
    result=Orbit,
    compute=compute,
    view="orbits",
    needs=("exponent", "hadamard"),
    classification={"orbit": "orbit", "orbit_size": "size", "orbit_type": "graph_type"},
)
