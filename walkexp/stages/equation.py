"""The `equation` stage."""

from walkexp.solving.results import FunctionalEquation
from walkexp.stages.base import Parameters, Stage, Task, entries_view


def compute(task: Task[Parameters]) -> FunctionalEquation:
    from walkexp.solving.derivation import find_equation

    return find_equation(task.model, task.inputs["orbit"])


STAGE = Stage(
    name="equation",
    version=1,
    summary="The functional equation, the orbit's elements and the section-free equations.",
    parameters=Parameters,
    result=FunctionalEquation,
    compute=compute,
    view="functional_equations",
    needs=("orbit",),
    classification={"genus": "genus"},
    further_views={
        "orbit_elements": entries_view("elements", ["size", "point", "roots"]),
        "section_free_equations": entries_view("section_free", ["weights", "right_side"]),
    },
)
