"""Rows as a LaTeX table with TikZ step diagrams."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from walkexp.display.diagrams import can_be_drawn
from walkexp.display.latex import document, escaped
from walkexp.errors import ExportError, ModelError
from walkexp.models import Model
from walkexp.models.notation import parse_steps

_PACKAGES = ("array", "booktabs", "longtable", "tikz")
_LONGEST_CELL = 5000
_LONGEST_UNWRAPPED = 32
_WRAPPED_EM = 15
_FRACTION = re.compile(r"-?[0-9]{1,30}(/[0-9]+)?")
_MODEL_ID = re.compile(r"([0-9/]+\*)?\(-?[0-9][-0-9,()*/ ]*(from \([0-9,]+\))?")

_DIAGRAM = r"""\providecommand{\walkexpsteps}[3]{%
  \begin{tikzpicture}[x=3.2mm, y=3.2mm, baseline=-.6ex, >=stealth, inner sep=.5pt]
    \draw[black!20, very thin, step=1] (#1) grid (#2);
    \path (#1) ++(0,-.3) (#2) ++(0,.3);
    #3
    \fill (0,0) circle (.7pt);
  \end{tikzpicture}}"""


def latex_table(
    columns: Sequence[str], rows: Sequence[Sequence[object]], *, standalone: bool = False
) -> str:
    """A `longtable`, which breaks across pages."""
    wide = [any(_is_long(row[k]) for row in rows) for k in range(len(columns))]
    layout = "".join(
        rf">{{\raggedright\arraybackslash}}p{{{_WRAPPED_EM}em}}"
        if is_wide
        else "l"
        if _has_text(rows, k)
        else "r"
        for k, is_wide in enumerate(wide)
    )
    body = [
        _row([_cell(value, column) for value, column in zip(row, columns, strict=True)])
        for row in rows
    ]
    lines = [
        _DIAGRAM,
        rf"\begin{{longtable}}{{{layout}}}",
        r"\toprule",
        _row(list(map(escaped, columns))),
        r"\midrule\endhead",
        r"\bottomrule\endfoot",
        *body,
        r"\end{longtable}",
    ]
    ems = sum(
        1.5 + max(map(_ems, [name, *(row[k] for row in rows)])) for k, name in enumerate(columns)
    )
    return document(lines, _PACKAGES, standalone=standalone, least_width=9.3 * ems)


def _ems(value: object) -> float:
    """A generous estimate of a cell's width."""
    if isinstance(value, str) and (model := _drawable(value)):
        return 2 + sum(model.extent(0)) + (3 + len(str(model.start))) * any(model.start)
    return _WRAPPED_EM if _is_long(value) else 0.62 * len(str(value))


def step_diagram(model: Model) -> str:
    r"""
    >>> print(step_diagram(Model([(1, 1), (-2, 0)])))
    \walkexpsteps{-2,-1}{1,1}{\draw[->] (0,0) -- (-2,0);\draw[->] (0,0) -- (1,1);}
    """
    points = [(*step, 0)[:2] for step in model.steps]
    height = 1 if model.dimension == 2 else 0.3
    xs, ys = zip(*points, (-1, -height), (1, height), strict=True)
    arrows = ""
    for (i, j), weight in zip(points, model.weights, strict=True):
        arrows += rf"\draw[->] (0,0) -- ({i},{j})" if i or j else r"\draw (0,0) circle (.25)"
        side = "below" if j < 0 else "above" if j else "above=2pt"
        arrows += rf" node[{side}] {{\tiny ${weight}$}};" if weight != 1 else ";"
    start = f" from $({','.join(map(str, model.start))})$" if any(model.start) else ""
    return rf"\walkexpsteps{{{min(xs)},{min(ys)}}}{{{max(xs)},{max(ys)}}}{{{arrows}}}{start}"


def _row(cells: list[str]) -> str:
    # Without the braces, a row that starts with [ or * would be read as an argument.
    return "{}" + " & ".join(cells) + r" \\"


def _has_text(rows: Sequence[Sequence[object]], column: int) -> bool:
    return any(isinstance(row[column], str | bytes) for row in rows)


def _is_long(value: object) -> bool:
    return isinstance(value, str) and len(value) > _LONGEST_UNWRAPPED and not _drawable(value)


def _cell(value: object, column: str) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        digits, _, power = f"{value:.10g}".replace("inf", r"\infty").partition("e")
        return rf"${digits}\cdot 10^{{{int(power)}}}$" if power else f"${digits}$"
    text = value.hex() if isinstance(value, bytes) else str(value)
    if len(text) > _LONGEST_CELL:
        raise ExportError(
            f"a value of {column!r} has {len(text):,} characters, and a LaTeX cell holds "
            f"{_LONGEST_CELL:,}. Leave the column out, or shorten it with substr()."
        )
    if column.lower() != "name" and _FRACTION.fullmatch(text):
        return f"${text}$"
    if column.lower() != "name" and (model := _drawable(text)):
        return step_diagram(model)
    return " ".join(map(_breakable, text.split()))


def _breakable(word: str) -> str:
    size = _LONGEST_UNWRAPPED if len(word) <= _LONGEST_UNWRAPPED else 4
    pieces = (escaped(word[at : at + size]) for at in range(0, len(word), size))
    return r"\hspace{0pt plus 1pt}".join(pieces)


# The layout, the width and the cell each ask, a whole column at a time.
@lru_cache(maxsize=2**15)
def _drawable(text: str) -> Model | None:
    try:
        model = parse_steps(text) if _MODEL_ID.fullmatch(text) else None
    except ModelError:
        return None
    if model is None or model.id != text or model.dimension > 2:
        return None
    return model if can_be_drawn(model.steps) and all(map(_is_short, model.weights)) else None


def _is_short(weight: Fraction) -> bool:
    return len(str(weight)) <= 7
