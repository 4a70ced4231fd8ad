"""The exact assembly, and the STEP file of one part."""

import io
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq
from OCP.gp import gp_Trsf
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.StepBasic import StepBasic_Product
from OCP.STEPControl import STEPControl_StepModelType, STEPControl_Writer
from OCP.TCollection import TCollection_HAsciiString
from OCP.XSControl import XSControl_WorkSession

from ..geometry.solids import bodies_shape
from .step_text import entities, quoted, write_file
from .tree import Leaf, branch_name, root_name

_DONE = IFSelect_ReturnStatus.IFSelect_RetDone
# The kernel would break a long name across lines, so the real one is put in afterwards.
_STAND_IN = "?"
# A bearing's bodies are one product. Parameter-space curves are left out: they double the size, and readers rebuild
# them. The settings are the whole process's, so they are put back.
_SETTINGS = {
    "write.step.assembly": "Off",
    "write.surfacecurve.mode": "Off",
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
}


def assembly(tree: Sequence[Leaf], title: str) -> cq.Assembly:
    """A branch for each group. Repeated parts share their shape and colour objects, so STEP defines them once."""
    branches = {name: cq.Assembly(name=branch_name(name)) for name in dict.fromkeys(leaf.group for leaf in tree)}
    looks: dict[str, tuple[cq.Shape, cq.Color]] = {}
    for leaf in tree:
        if leaf.part.name not in looks:
            looks[leaf.part.name] = bodies_shape(leaf.part.bodies), cq.Color(*leaf.colour)
        (shape, colour), transform = looks[leaf.part.name], gp_Trsf()
        transform.SetValues(*leaf.matrix)
        branches[leaf.group].add(shape, name=leaf.name, loc=cq.Location(transform), color=colour)
    root = cq.Assembly(name=root_name(title))
    for branch in branches.values():
        root.add(branch)
    return root


def write_part_step(shape: cq.Shape, name: str, path: Path) -> None:
    """Without the kernel's graph of the entities, whose checks take time as the square of the teeth."""
    writer, stream = STEPControl_Writer(XSControl_WorkSession(), False), io.BytesIO()
    before = {setting: Interface_Static.CVal_s(setting) for setting in _SETTINGS}
    _set(_SETTINGS)
    try:
        transferred = writer.Transfer(shape.wrapped, STEPControl_StepModelType.STEPControl_AsIs, False)
    finally:
        _set(before)
    model, text = writer.Model(), TCollection_HAsciiString(_STAND_IN)
    product = next(e for e in map(model.Value, range(1, model.NbEntities() + 1)) if isinstance(e, StepBasic_Product))
    product.SetId(text)
    product.SetName(text)
    if transferred != _DONE or writer.WriteStream(stream) != _DONE:
        raise OSError(0, f"the CAD kernel could not write {path.name}")
    data = entities(stream.getvalue().decode("ascii").replace("\r\n", "\n"))
    # The kernel gives several solids the plain kind of representation, which is not meant to hold any.
    data = data.replace("= SHAPE_REPRESENTATION(", "= ADVANCED_BREP_SHAPE_REPRESENTATION(", 1)
    write_file(path, name, data.replace(f"'{_STAND_IN}'", quoted(name), 2))


def _set(settings: dict[str, str]) -> None:
    for setting, value in settings.items():
        Interface_Static.SetCVal_s(setting, value)
