"""The `rescaling` stage."""

from walkexp.classification.rescaling import find_rescaling
from walkexp.classification.results import Rescaling
from walkexp.stages.base import Parameters, Stage

STAGE = Stage(
    name="rescaling",
    version=1,
    summary="Whether the model is a smaller one with an axis rescaled, and which.",
    parameters=Parameters,
    result=Rescaling,
    compute=lambda task: find_rescaling(task.model),
    view="rescalings",
    classification={"rescaled": "rescaled"},
)
