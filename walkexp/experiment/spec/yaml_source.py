"""YAML text as plain data, with the line of every value.

PyYAML's own typing reads 01 as 1, NO as false and 0.1 inexactly, and lets a key repeat, so only
its parser is used.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

import yaml

from walkexp.errors import SpecError
from walkexp.experiment.encoding import encoding_of
from walkexp.models.notation import plain_signs

Location = Sequence[str | int]

MAX_BYTES = 2**22
_MAX_VALUES = 10**6
_MAX_DEPTH = 30
_TEXT_FIELDS = {"name", "description", "polynomial", "sql", "where"}
_CONSTANTS = {"true": True, "false": False, "null": None, "~": None, "": None}
_INTEGER = re.compile(r"[+-]?(0|[1-9](_?[0-9]){0,399})(e[0-9]{1,2})?")
_DECIMAL = re.compile(r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=e))(e[+-]?[0-9]{1,3})?")
_PLAIN_TAGS = {f"tag:yaml.org,2002:{kind}" for kind in ("str", "seq", "map")}


def decode(content: bytes, origin: str) -> str:
    try:
        return content.decode(encoding_of(content))
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise SpecError(
            f"{origin}:{line}: this is not UTF-8 text. Save the file as UTF-8."
        ) from None


class YamlSource:
    def __init__(self, text: str, origin: str) -> None:
        self.origin = origin
        self._values = 0
        try:
            root = yaml.compose(text, Loader=yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            raise self._syntax_error(error, text) from None
        except yaml.reader.ReaderError as error:
            line = text[: error.position].count("\n") + 1
            raise SpecError(f"{origin}:{line}: this line holds a control character.") from None
        except RecursionError:
            raise SpecError(f"{origin}:1: values are nested over {_MAX_DEPTH} deep.") from None
        if root is None:
            raise SpecError(f"{origin}:1: the spec is empty. It needs `models` and `stages`.")
        self._root = root
        self.data = self._convert(root, 0)

    def message(self, location: Location, problem: str) -> str:
        """'file:line: field: problem', at the deepest part of `location` that the text has."""
        node, line = self._root, self._root.start_mark.line
        for part in location:
            if isinstance(node, yaml.MappingNode):
                found = [(key, value) for key, value in node.value if key.value == part]
            elif isinstance(node, yaml.SequenceNode) and isinstance(part, int):
                found = [(item, item) for item in node.value[part : part + 1]]
            else:
                found = []
            if not found:
                break
            line, node = found[0][0].start_mark.line, found[0][1]
        field = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in location)
        return f"{self.origin}:{line + 1}: {field.lstrip('.') or 'spec'}: {problem}"

    def _syntax_error(self, error: yaml.MarkedYAMLError, text: str) -> SpecError:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        message = f"{self.origin}:{line}: not valid YAML: {error.problem}"
        if error.context:
            start = f" from line {error.context_mark.line + 1}" if error.context_mark else ""
            message += f" ({error.context}{start})"
        if "\\t" in str(error.problem):
            return SpecError(f"{message}. Indent with spaces, not tabs.")
        if "\xa0" in text:
            line = text[: text.index("\xa0")].count("\n") + 1
            return SpecError(f"{message}. Replace the no-break space on line {line} by a space.")
        return SpecError(f"{message}. Check the indentation, brackets and quotes.")

    def _error(self, node: yaml.Node, problem: str) -> SpecError:
        return SpecError(f"{self.origin}:{node.start_mark.line + 1}: {problem}")

    def _convert(self, node: yaml.Node, depth: int, field: str = "") -> object:
        self._values += 1
        if depth > _MAX_DEPTH:
            raise self._error(node, f"values are nested over {_MAX_DEPTH} deep.")
        if self._values > _MAX_VALUES:
            raise self._error(node, f"with its aliases the spec has over {_MAX_VALUES:,} values.")
        if node.tag not in _PLAIN_TAGS:
            raise self._error(node, f"a spec takes no tags, such as {node.tag}. Remove it.")
        if isinstance(node, yaml.ScalarNode):
            is_text = node.style or (field in _TEXT_FIELDS and node.value)
            return node.value if is_text else _scalar(node.value)
        if isinstance(node, yaml.SequenceNode):
            return [self._convert(item, depth + 1) for item in node.value]
        mapping: dict[str, object] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self._error(key, "a key must be a word.")
            if key.value in mapping:
                raise self._error(key, f"the key {key.value!r} comes twice. Merge or remove one.")
            mapping[key.value] = self._convert(value, depth + 1, key.value)
        return mapping


def _scalar(text: str) -> object:
    """Type an unquoted value.

    >>> [_scalar(text) for text in ["True", "-21", "01", "1e5", "0.1", "1/3", "NO"]]
    [True, -21, '01', 100000, Decimal('0.1'), '1/3', 'NO']
    """
    word = plain_signs(text).lower()
    if word in _CONSTANTS:
        return _CONSTANTS[word]
    if _INTEGER.fullmatch(word):
        return int(Decimal(word))
    return Decimal(word) if _DECIMAL.fullmatch(word) else text
