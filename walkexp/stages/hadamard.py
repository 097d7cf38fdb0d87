"""The `hadamard` stage."""

from walkexp.classification.hadamard import find_hadamard
from walkexp.classification.results import Hadamard
from walkexp.stages.base import Parameters, Stage, Task


def compute(task: Task[Parameters]) -> Hadamard:
    return find_hadamard(task.model)


STAGE = Stage(
    name="hadamard",
    version=1,
    summary="A decomposition U + V·T of the step polynomial, if there is one.",
    parameters=Parameters,
    result=Hadamard,
    compute=compute,
    view="hadamard_decompositions",
    classification={"hadamard": "hadamard"},
)
