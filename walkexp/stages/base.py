"""What a stage is made of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict

from walkexp.models import Model


class Parameters(BaseModel):
    """The parameters of a stage. Each is part of the key of its results, and needs a default."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True)


GivenParameters = TypeVar("GivenParameters", bound=Parameters)
Result = TypeVar("Result")


@dataclass(frozen=True)
class Task(Generic[GivenParameters]):
    """One model for one stage. `inputs` holds the result of each stage that it needs."""

    model: Model
    parameters: GivenParameters
    inputs: Mapping[str, Any]
    seed: int


@dataclass(frozen=True, kw_only=True)
class Stage(Generic[GivenParameters, Result]):
    """A computation from a model to a result, and the SQL columns that show the result.

    `result` is a dataclass of plain data, and each of its fields is a column of `view`.
    `classification` maps further columns, of the view of that name, to fields. Raise `version`
    whenever the output changes.
    """

    name: str
    version: int
    summary: str
    parameters: type[GivenParameters]
    result: type[Result]
    compute: Callable[[Task[GivenParameters]], Result]
    view: str
    needs: tuple[str, ...] = ()
    classification: Mapping[str, str] = field(default_factory=dict)


AnyStage = Stage[Any, Any]
