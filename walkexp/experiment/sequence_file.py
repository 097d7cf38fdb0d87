"""Reading terms from an OEIS b-file, or from a list. Nothing in it is evaluated."""

import os
import re
import sys
from contextlib import nullcontext
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise
from pathlib import Path

from flint import fmpz

from walkexp.errors import GuessError
from walkexp.experiment.encoding import encoding_of
from walkexp.guessing.results import Term, TermList
from walkexp.models.notation import plain_signs

MAX_BYTES = 2**30
CONJECTURED_MARK = "# Conjectured: the terms below rest on a guessed"
"""Reading stops at this line, so that an equation is never checked on terms that it gave."""

_BLOCK = 2**20
_SEPARATORS = re.compile(r"""[\s,;"'\[\](){}\ufeff\u200b\x1a]+""")
_TERM = re.compile(r"([+-]?[0-9]+(?:_[0-9]+)*)(?:\.0*|/([+-]?[0-9]+))?")
_INDEX = re.compile(r"[+-]?[0-9]{1,18}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+")
_ROUNDED = re.compile(r"[+-]?[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?")
_HEADING = re.compile(r"[^\W\d][\w()]*")


@dataclass(frozen=True)
class _Line:
    number: int
    text: str
    fields: list[str]


def read_terms(path: str | os.PathLike[str]) -> TermList:
    """Read a file, or with '-' the standard input."""
    origin = os.fspath(path)
    try:
        with nullcontext(sys.stdin.buffer) if origin == "-" else Path(origin).open("rb") as file:
            content = b"".join(
                islice(iter(lambda: file.read(_BLOCK), b""), MAX_BYTES // _BLOCK + 1)
            )
    except OSError as error:
        raise GuessError(f"{origin}: cannot read the terms: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise GuessError(f"{origin}: a file of terms is limited to {MAX_BYTES:,} bytes.")
    # Only comments can hold letters of a legacy code page.
    return parse_terms(content.decode(encoding_of(content), errors="replace"), origin)


def parse_terms(text: str, origin: str = "<terms>") -> TermList:
    r"""
    >>> parse_terms("# A b-file\n3 5\n4 14\n5 42")
    TermList(terms=[5, 14, 42], first_index=3, step=1)
    >>> parse_terms("[1, -1/2,\n 3, ...]").terms
    [1, Fraction(-1, 2), 3]
    """
    lines = _lines(text)
    heading = bool(lines) and _is_heading(lines[0])
    indexed = heading and len(lines[0].fields) == 2
    del lines[:heading]
    if not lines:
        raise GuessError(f"{origin}: there are no terms.")
    _refuse_grouped_digits(lines, origin)
    step = _index_step(lines, indexed)
    if step is None:
        return TermList([_term(each, line, origin) for line in lines for each in line.fields])
    first = _index(lines[0], origin)
    for position, line in enumerate(lines):
        if (index := _index(line, origin)) != (expected := first + step * position):
            raise GuessError(f"{origin}:{line.number}: expected index {expected}, not {index}.")
    return TermList([_term(line.fields[1], line, origin) for line in lines], first, step)


def _lines(text: str) -> list[_Line]:
    found, begun = [], ""
    for number, line in enumerate(
        re.split(r"\r\n|\r|\n", plain_signs(text.partition(CONJECTURED_MARK)[0])), 1
    ):
        line = begun + line.partition("#")[0].strip()
        # Maple and bc break a long number with a backslash.
        begun = line[:-1] if line.endswith("\\") else ""
        fields = list(filter(None, _SEPARATORS.split(re.sub(r"\s*/\s*", "/", line))))
        if fields and not begun:
            found.append(_Line(number, line, fields))
    if begun:
        found.append(_Line(number, line, fields))
    if found and found[-1].fields[-1] in ("...", "…"):
        found[-1].fields.pop()
    return [line for line in found if line.fields]


def _is_heading(line: _Line) -> bool:
    """Such as 'n,value' or 'n a(n)'. Its brackets are no separators."""
    names = re.findall(r"""[^\s,;"']+""", line.text)
    if len(names) > 2 or not all(map(_HEADING.fullmatch, names)):
        return False
    line.fields[:] = names
    return True


def _index_step(lines: list[_Line], indexed: bool) -> int | None:
    """The step between indices if most lines are an index and a term, else None."""
    pairs = [line for line in lines if len(line.fields) == 2 and _INDEX.fullmatch(line.fields[0])]
    steps = [int(b.fields[0]) - int(a.fields[0]) for a, b in pairwise(pairs)]
    usual = sorted(steps)[len(steps) // 2] if steps else 1
    if indexed:
        return max(usual, 1)
    if not steps or 2 * len(pairs) <= len(lines) or lines[0].text.endswith(","):
        return None
    regular = usual == 1 or (usual > 1 and len(steps) >= 3)
    return usual if regular and 2 * steps.count(usual) >= len(steps) else None


def _refuse_grouped_digits(lines: list[_Line], origin: str) -> None:
    """Read as a list, 1,430 would be two terms."""
    words = [(word.strip(",;\"'[]"), line) for line in lines for word in line.text.split()]
    with_commas = [(word, line) for word, line in words if "," in word]
    quoted = [(word, line) for line in lines for word in re.findall(r'"([^"]*)"', line.text)]
    suspects = [each for each in quoted if _GROUPED.fullmatch(each[0])]
    if len(with_commas) < len(words) and all(_GROUPED.fullmatch(word) for word, _ in with_commas):
        suspects += with_commas
    for word, line in suspects:
        raise GuessError(
            f"{origin}:{line.number}: {word:.40} could be one term or several. Remove the commas "
            "inside numbers, or put a space after those between terms."
        )


def _index(line: _Line, origin: str) -> int:
    if len(line.fields) != 2 or not _INDEX.fullmatch(line.fields[0]):
        raise GuessError(
            f"{origin}:{line.number}: expected an index and a term as on the other lines, but "
            f"found {line.text[:40]!r}."
        )
    return int(line.fields[0])


def _term(text: str, line: _Line, origin: str) -> Term:
    match = _TERM.fullmatch(text)
    if match is None:
        problem = "is no integer or fraction"
        if _ROUNDED.fullmatch(text):
            problem = "may have been rounded. Give an integer or a fraction, in full"
        raise GuessError(f"{origin}:{line.number}: {text[:40]!r} {problem}.")
    # Python's own int refuses more than 4,300 digits.
    numerator, denominator = (
        int(fmpz(each.replace("_", "").lstrip("+"))) for each in match.groups("1")
    )
    if not denominator:
        raise GuessError(f"{origin}:{line.number}: {text[:40]!r} divides by zero.")
    return numerator if denominator == 1 else Fraction(numerator, denominator)
