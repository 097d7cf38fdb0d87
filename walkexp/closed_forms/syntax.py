"""Reading a closed form into a tree. Python's parser does the reading, and nothing is evaluated."""

import ast
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from walkexp.errors import AnalysisError, suggestion
from walkexp.models.notation import plain_signs

MAX_LENGTH = 20_000
MAX_DEFINITIONS = 20

FUNCTIONS = {"sqrt": 1, "exp": 1, "log": 1, "integral": 1, "diff": 1, "hyp2f1": 4, "hyper": 3}
"""With their numbers of arguments."""

_ALIASES = {"int": "integral", "integrate": "integral", "ln": "log", "hypergeom": "hyper"}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,30}")
_CHAINS = {ast.Add: "+", ast.Sub: "+", ast.Mult: "*", ast.Div: "*"}
_MAX_DEPTH = 60


@dataclass(frozen=True)
class Node:
    """`operation` is a function, or number, name, list, +, *, ^, negative or inverse."""

    operation: str
    arguments: tuple["Node", ...] = ()
    number: int = 0
    name: str = ""

    def names(self) -> set[str]:
        return {node.name for node in self.walk() if node.operation == "name"}

    def walk(self) -> Iterator["Node"]:
        yield self
        for argument in self.arguments:
            yield from argument.walk()


@dataclass(frozen=True)
class Definition:
    """An expression; or, for an equation, the difference of its sides and the root's beginning."""

    expression: Node
    is_equation: bool = False
    near: Node | None = None


@dataclass(frozen=True)
class ClosedForm:
    """Each definition comes after those that it uses."""

    formula: Node
    definitions: dict[str, Definition]


def read_closed_form(formula: str, let: Mapping[str, str]) -> ClosedForm:
    """
    >>> list(read_closed_form("1 + z*C", {"C": "C = 1 + z*C^2 near 1", "z": "t^2"}).definitions)
    ['z', 'C']
    """
    if len(let) > MAX_DEFINITIONS:
        raise AnalysisError(f"a closed form has at most {MAX_DEFINITIONS} definitions.")
    definitions = {name: _definition(str(name), str(text)) for name, text in let.items()}
    tree, uses = read_expression(str(formula)), {}
    for name, each in definitions.items():
        uses[name] = each.expression.names() - {"t", name if each.is_equation else "t"}
    for unknown in sorted(tree.names().union(*uses.values()) - {"t", *definitions}):
        hint = suggestion(unknown, definitions) or " The variable is t, and `let` defines others."
        raise AnalysisError(f"the name {unknown!r} is not defined.{hint}")
    try:
        order = TopologicalSorter(
            {name: sorted(uses[name]) for name in sorted(uses)}
        ).static_order()
        return ClosedForm(tree, {name: definitions[name] for name in order})
    except CycleError as error:
        raise AnalysisError(
            f"the definition of {error.args[1][0]} uses itself. Write one equation for it, such "
            "as U = t*(1 + U)^2."
        ) from None


def _definition(name: str, text: str) -> Definition:
    if not _NAME.fullmatch(name) or name in ("t", "near") or _function(name) in FUNCTIONS:
        raise AnalysisError(f"{name!r} cannot be defined. Use a name such as U or z1.")
    equation, *near = re.split(r"\bnear\b", text, maxsplit=1)
    if "=" not in equation and not near:
        return Definition(read_expression(text))
    if equation.count("=") != 1:
        raise AnalysisError(f"the equation for {name} needs exactly one = sign.")
    left, right = map(read_expression, equation.split("="))
    difference = Node("+", (left, Node("negative", (right,))))
    if name not in difference.names():
        raise AnalysisError(f"the equation for {name} does not contain {name}.")
    if any(n.operation in ("diff", "integral") and name in n.names() for n in difference.walk()):
        raise AnalysisError(f"the equation for {name} cannot differentiate or integrate {name}.")
    start = read_expression(near[0]) if near else None
    if start and start.names() - {"t"}:
        raise AnalysisError(f"what follows `near` for {name} is a polynomial in t.")
    return Definition(difference, True, start)


def read_expression(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise AnalysisError(f"a formula is limited to {MAX_LENGTH:,} characters.")
    source = re.sub(r"\b(2F1|₂F₁)", "hyp2f1", " ".join(plain_signs(text).split()))
    source = source.rstrip("; ").replace(";", ",")
    source = source.replace("^", "**").replace("·", "*").replace("×", "*")
    if strange := re.search(r"[^A-Za-z0-9_+\-*/()\[\],. ]", source):
        raise AnalysisError(f"a formula cannot contain {strange[0]!r}.")
    try:
        with warnings.catch_warnings(action="ignore"):
            return _node(ast.parse(source, mode="eval").body, 0)
    except SyntaxError as error:
        place = max(0, (error.offset or len(source)) - 1)
        where = f"at {source[place : place + 30]!r}" if source[place:] else "at its end"
        raise AnalysisError(
            f"cannot read the formula {where}. Check the brackets, and write * in every product."
        ) from None
    except (RecursionError, MemoryError):
        raise AnalysisError("the formula is too long or too deep. Name parts in `let`.") from None


def _node(tree: ast.expr, depth: int) -> Node:
    if depth > _MAX_DEPTH:
        raise RecursionError
    match tree:
        case ast.Constant(value=int(number)) if not isinstance(number, bool):
            return Node("number", number=number)
        case ast.Constant(value=float()):
            raise AnalysisError("write decimals in a formula as fractions, such as 1/2.")
        case ast.Name(id=name):
            return Node("name", name=name)
        case ast.UnaryOp(op=ast.UAdd()):
            return _node(tree.operand, depth + 1)
        case ast.UnaryOp(op=ast.USub()):
            return Node("negative", (_node(tree.operand, depth + 1),))
        case ast.BinOp(op=ast.Pow()):
            return Node("^", (_node(tree.left, depth + 1), _node(tree.right, depth + 1)))
        case ast.BinOp() if type(tree.op) in _CHAINS:
            return _chain(tree, _CHAINS[type(tree.op)], depth + 1)
        case ast.Call(func=ast.Name(id=name), keywords=[]):
            return _call(name, tree.args, depth + 1)
    hint = " Write * in every product." if isinstance(tree, ast.Call) else ""
    raise AnalysisError(f"a formula cannot contain {ast.unparse(tree)[:40]!r}.{hint}")


def _chain(tree: ast.expr, operation: str, depth: int) -> Node:
    """A long sum or product is flat, so that its length is no depth."""
    found = []
    while isinstance(tree, ast.BinOp) and _CHAINS.get(type(tree.op)) == operation:
        last = _node(tree.right, depth)
        undoing = {ast.Sub: "negative", ast.Div: "inverse"}.get(type(tree.op))
        found.append(Node(undoing, (last,)) if undoing else last)
        tree = tree.left
    return Node(operation, (_node(tree, depth), *reversed(found)))


def _function(name: str) -> str:
    return _ALIASES.get(name.lower(), name.lower())


def _call(name: str, given: list[ast.expr], depth: int) -> Node:
    function = _function(name)
    if function not in FUNCTIONS:
        hint = suggestion(name, FUNCTIONS) if len(name) > 2 else " Write * in every product."
        listed = f" The functions are: {', '.join(FUNCTIONS)}."
        raise AnalysisError(f"there is no function {name!r}.{hint or listed}")
    if function in ("integral", "diff") and len(given) == 2 and ast.unparse(given[1]) == "t":
        given = given[:1]
    if function == "hyp2f1" and isinstance(next(iter(given), None), ast.List):
        function = "hyper"
    if function == "hyp2f1" and len(given) == 4:
        function, given = "hyper", [ast.List(given[:2]), ast.List(given[2:3]), given[3]]
    if len(given) != FUNCTIONS[function]:
        raise AnalysisError(f"{name} takes {FUNCTIONS[function]} argument(s), not {len(given)}.")
    if function != "hyper":
        return Node(function, (_node(given[0], depth),))
    lists = [each for each in given[:2] if isinstance(each, ast.List | ast.Tuple)]
    if len(lists) != 2:
        raise AnalysisError(f"write {name}([a, b], [c], z), with lists of parameters.")
    parameters = (Node("list", tuple(_node(e, depth) for e in each.elts)) for each in lists)
    return Node(function, (*parameters, _node(given[2], depth)))
