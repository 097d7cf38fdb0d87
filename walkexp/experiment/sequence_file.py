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

_LEGACY = {
    0xDC00 + byte: {0x85: "…", 0x96: "-", 0x97: "-", 0xA0: " "}.get(byte, "\ufffd")
    for byte in range(0x80, 0x100)
}
_FEWEST_ROWS = 4
_WIDEST_GAP = 1000
_BLOCK = 2**20
_SEPARATORS = re.compile(r"""[\s,;"'\[\](){}\ufeff\u200b\x1a]+""")
_TERM = re.compile(r"([+-]?[0-9]+(?:_[0-9]+)*)(?:\.0*|/([+-]?[0-9]+))?")
_INDEX = re.compile(r"[+-]?[0-9]{1,18}")
# A spreadsheet's error in place of a term is no comment.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+!|NAME\?)")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+")
_ROUNDED = re.compile(r"[+-]?[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?")
_MISSING = {"na", "nan", "none", "null", "inf", "infinity", "undefined"}
_INNERMOST = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_SPACED = re.compile(r"[+-]?[1-9][0-9]{0,2}(\s[0-9]{3})+")
_HEADING = re.compile(r"[^\W\d][\w()]*")


@dataclass(frozen=True)
class _Line:
    number: int
    text: str
    fields: list[str]


def read_terms(path: str | os.PathLike[str]) -> TermList:
    """Read a file, or with '-' the standard input."""
    origin = os.fspath(path)
    too_long = f"{origin}: a file of terms is limited to {MAX_BYTES:,} bytes."
    try:
        with nullcontext(sys.stdin.buffer) if origin == "-" else Path(origin).open("rb") as file:
            if origin != "-" and os.fstat(file.fileno()).st_size > MAX_BYTES:
                raise GuessError(too_long)
            content = b"".join(
                islice(iter(lambda: file.read(_BLOCK), b""), MAX_BYTES // _BLOCK + 1)
            )
    except OSError as error:
        raise GuessError(f"{origin}: cannot read the terms: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise GuessError(too_long)
    return parse_terms(_decoded(content), origin)


def _decoded(content: bytes) -> str:
    """Of a legacy code page, only the dashes and the no-break space matter outside comments."""
    encoding = encoding_of(content)
    text = content.decode(encoding, "surrogateescape" if encoding == "utf-8-sig" else "replace")
    return text if text.isascii() else text.translate(_LEGACY)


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
    _refuse_misleading_separators(lines, origin)
    if pairs := _bracketed_pairs(lines, origin):
        lines, indexed = pairs, True
    step = _index_step(lines, indexed)
    if step is None:
        _refuse_table(lines, origin)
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
        line = begun + _COMMENT.split(line, 1)[0].strip()
        # Maple and bc break a long number with a backslash.
        begun = line[:-1] if line.endswith("\\") else ""
        fields = _fields(line)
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
    if len(names) > 2 or not all(map(_HEADING.fullmatch, names)) or names[0].lower() in _MISSING:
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
    if not steps or 2 * len(pairs) <= len(lines):
        return None
    regular = usual == 1 or (usual > 1 and len(steps) >= 3)
    return usual if regular and 2 * steps.count(usual) >= len(steps) else None


def _bracketed_pairs(lines: list[_Line], origin: str) -> list[_Line]:
    """The (index, term) that a computer algebra system prints. One pair of brackets is a list."""
    text = "\n".join(line.text for line in lines)
    groups = list(_INNERMOST.finditer(text))
    outside = re.search("[0-9]", _INNERMOST.sub("", text))
    if len(groups) < 2 and not (groups and groups[0][1].strip().isdigit() and outside):
        return []
    found, position, seen = [], 0, 0
    for group in groups:
        position, seen = position + text.count("\n", seen, group.start()), group.start()
        found.append(_Line(lines[position].number, group[0], _fields(group[1])))
        if outside or len(found[-1].fields) != 2:
            raise GuessError(
                f"{origin}:{found[-1].number}: brackets may hold all the terms, or each an index "
                f"and a term, but not {group[0][:40]!r}."
            )
    return found


def _refuse_table(lines: list[_Line], origin: str) -> None:
    """Lines that start with what looks like an index are no list of terms."""
    rows = [line for line in lines if len(line.fields) > 1 and _INDEX.fullmatch(line.fields[0])]
    if len(rows) < max(_FEWEST_ROWS, len(lines) - 1):
        return
    steps = {int(b.fields[0]) - int(a.fields[0]) for a, b in pairwise(rows)}
    pairs = all(len(line.fields) == 2 and not line.text.endswith(",") for line in rows)
    if steps in ({1}, {-1}) or (pairs and 0 < min(steps) <= max(steps) <= _WIDEST_GAP):
        raise GuessError(
            f"{origin}:{rows[0].number}: this looks like a table. Give an index and a term on each "
            "line, with the indices rising evenly, or else the terms alone on one line."
        )


def _refuse_misleading_separators(lines: list[_Line], origin: str) -> None:
    """Read as a list, 1,430 would be two terms, and an empty cell would shift the indices."""
    words = [(word.strip(",;\"'[]"), line) for line in lines for word in line.text.split()]
    quoted = [(word, line) for line in lines for word in re.findall(r'"([^"]*)"', line.text)]
    suspects = [each for each in quoted if _GROUPED.fullmatch(each[0])]
    with_commas = [(word, line) for word, line in words if "," in word]
    if len(words) > 1 and all(_GROUPED.fullmatch(word) for word, _ in with_commas):
        suspects += with_commas
    several = [(line.text, line) for line in lines if len(line.fields) > 1]
    if len(several) < len(lines) and all(_SPACED.fullmatch(text) for text, _ in several):
        suspects += several
    for line in lines:
        if re.search(r"[,;]\s*[,;].*[0-9]", line.text):
            raise GuessError(f"{origin}:{line.number}: a term is missing between two separators.")
        suspects += [
            (each, line) for each in re.findall("[0-9]{1,3}['\u2009\u202f][0-9]{3}", line.text)
        ]
    for word, line in suspects:
        raise GuessError(
            f"{origin}:{line.number}: {word:.40} could be one term or several. Write each number "
            "with no separator inside, and put a comma and a space between terms."
        )


def _fields(text: str) -> list[str]:
    return list(filter(None, _SEPARATORS.split(re.sub(r"\s*/\s*", "/", text))))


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
