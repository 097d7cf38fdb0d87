"""A model's equations and solution as LaTeX."""

from collections.abc import Iterator, Sequence

from walkexp.display.latex import document, escaped
from walkexp.display.mathml import LONGEST_FORMULA
from walkexp.guessing.results import Equation
from walkexp.models import Model
from walkexp.solving.api import functional_equation
from walkexp.solving.results import Solution
from walkexp.solving.symbolic import to_latex


def latex_model(
    model: Model, solution: Solution, equations: Sequence[Equation], *, standalone: bool
) -> str:
    paragraphs = [
        f"Walks with the steps {model.id}.",
        functional_equation(model).latex(),
        solution.latex(),
        *("\n".join(_equation_lines(each)) for each in equations),
    ]
    return document(["\n\n".join(paragraphs)], ["amsmath"], standalone=standalone)


def _equation_lines(equation: Equation) -> Iterator[str]:
    yield escaped(f"{equation.subject()}: {equation.status}. {equation.reason}".replace("`", ""))
    if not equation.coefficients:
        return
    yield escaped(equation.meaning()).replace(escaped("u(n)·t^n"), "$u(n) t^n$")
    if len(text := equation.text()) > LONGEST_FORMULA:
        yield f"Its size is [{equation.equation_order}, {equation.degree}], too large to print."
        return
    # Inline mathematics breaks into lines, unless its brackets stretch.
    formula = to_latex(text).replace(r"\left", "").replace(r"\right", "")
    yield rf"\begin{{flushleft}}${formula}$\end{{flushleft}}"
