"""The design file as a JSON Schema, for editors. `python -m gearwright.design.json_schema FILE` writes it."""

import json
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from . import units, values
from .gear_tables import ReverseTable
from .messages import CATALOGUE
from .schema import Design
from .spelling import PITCH
from .tables import Table
from .values import Reader
from .vehicle_tables import VehicleTable

Schema = dict[str, Any]
_CSV = {"type": "string", "description": "A CSV file, relative to the design file."}

FILE_NAME = "gearwright.schema.json"


def schema_text() -> str:
    """It keeps to draft 4, which is what Taplo, the checker in Even Better TOML, documents."""
    tables: dict[str, Schema] = {}
    root = _table(Design, tables)
    root["properties"][CATALOGUE] = _CSV
    curve = tables[VehicleTable.__name__]["properties"]
    curve["torque_curve"] = {"anyOf": [curve["torque_curve"], _CSV]}
    tables[ReverseTable.__name__]["properties"]["teeth"]["maxItems"] = 3
    head = {"$schema": "http://json-schema.org/draft-04/schema#", "title": "gearwright design file"}
    blocks = [f"{json.dumps(name)}: {_laid_out(table)}" for name, table in tables.items()]
    return _laid_out(head | root).removesuffix("}") + ',\n"definitions": {\n' + ",\n".join(blocks) + "\n}}\n"


def _laid_out(table: Schema) -> str:
    """A line for each key, so that a change reads well."""
    keys = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in table["properties"].items())
    rest = json.dumps({key: value for key, value in table.items() if key != "properties"})
    return f'{rest.removesuffix("}")}, "properties": {{\n{keys}\n}}}}'


def _table(table: type[Table], tables: dict[str, Schema]) -> Schema:
    keys = {}
    for name, field in table.model_fields.items():
        keys[name] = _value(field.rebuild_annotation(), tables)
        if isinstance(field.default, str | int | float):
            keys[name]["default"] = field.default
    if "module" in keys:
        keys["module"]["description"] = f"The normal module, {keys['module']['description']}"
        keys[PITCH] = values.within(units.DIAMETRAL_PITCH, *values.PITCHES).schema
        keys["center_distance"] = keys["centre_distance"]
    required = [name for name, field in table.model_fields.items() if field.is_required()]
    schema = {"type": "object", "additionalProperties": False, "properties": keys}
    schema |= {"description": table.__doc__.splitlines()[0]} if table.__doc__ else {}
    return schema | ({"required": required} if required else {})


def _value(annotation: Any, tables: dict[str, Schema]) -> Schema:
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        schema = _value(inner[0], tables)
        for reader in inner[1:]:
            schema |= reader.schema if isinstance(reader, Reader) else {}
        if schema.get("type") == "object" and "maxItems" in schema:
            schema["maxProperties"] = schema.pop("maxItems")
        return schema
    if origin in (Union, UnionType):
        choices = [_value(kind, tables) for kind in inner if kind is not NoneType]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}
    if origin is Literal:
        return {"type": "boolean"}
    if origin is tuple:
        count = {} if inner[-1] is ... else {"minItems": len(inner), "maxItems": len(inner)}
        alike = len(set(inner) - {...}) == 1
        items = _value(inner[0], tables) if alike else [_value(kind, tables) for kind in inner]
        return {"type": "array", "items": items, **count}
    if origin is dict:
        return {"type": "object", "additionalProperties": _value(inner[1], tables)}
    if issubclass(annotation, Table):
        tables[annotation.__name__] = _table(annotation, tables)
        return {"$ref": f"#/definitions/{annotation.__name__}"}
    return {}
