"""[housing]."""

from enum import StrEnum
from typing import Annotated, Literal

from pydantic import BeforeValidator

from . import values
from .tables import Table
from .units import BadValue
from .values import one_of, read_flag


class HousingStyle(StrEnum):
    SPLIT = "split"  # along the plane of the axes
    CLAMSHELL = "clamshell"  # across them


class HousingTable(Table):
    """The housing round the gears."""

    style: Annotated[HousingStyle, one_of(HousingStyle)] | None = None
    material: values.Text | None = None
    motor: values.Text | None = None


def _table_or_flag(value: object) -> HousingTable | Literal[False] | None:
    """`housing = true` is a table with no keys."""
    if value is None or isinstance(value, HousingTable):
        return value
    if isinstance(value, dict):
        return HousingTable.model_validate(value)
    try:
        return HousingTable() if read_flag(value) else False
    except BadValue:
        raise BadValue("this is a table, or false", "Write [housing] with its keys below, or housing = false") from None


Housing = Annotated[HousingTable | Literal[False] | None, BeforeValidator(_table_or_flag)]
