"""The two kinds of table that every part of the schema is built from."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from .errors import DesignError
from .messages import problems_from
from .spelling import with_usual_keys


class Table(BaseModel):
    """A table of a design file. None means that a value is left to be sized."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _respelt(cls, keys: Any) -> Any:
        return cls._rearranged(with_usual_keys(keys, cls.model_fields)) if isinstance(keys, dict) else keys

    @classmethod
    def _rearranged(cls, keys: dict[str, Any]) -> dict[str, Any]:
        """For a table that takes a shorthand."""
        return keys


class Document(Table):
    """An outermost table, which reports all that is wrong in it as one DesignError."""

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**_plain(keys))
        except ValidationError as error:
            raise DesignError(*problems_from(error, type(self))) from None


def _plain(value: Any, depth: int = 6) -> Any:
    """What a script passes, such as NumPy's numbers and arrays, as a design file would give it."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Decimal | Fraction):
        return float(value)
    if depth and isinstance(value, Mapping):
        return {str(key): _plain(entry, depth - 1) for key, entry in value.items()}
    if depth and isinstance(value, list | tuple):
        return [_plain(entry, depth - 1) for entry in value]
    return value
