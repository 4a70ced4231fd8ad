"""assembly.step, from the text of the parts' own files.

The CAD kernel would translate every solid a second time, and then take as long again over its graph of the entities.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .step_text import entities, quoted, renumbered, write_file
from .tree import Leaf, branch_name, root_name

_IDENTITY = (1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0)
_DEFINITION = re.compile(r"(#\d+) = PRODUCT_DEFINITION\(")
_SHAPE = re.compile(r"(#\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\(\s*'',\s*\(([^)]*)\)\s*,\s*(#\d+)")


@dataclass(frozen=True)
class _Product:
    """The entities by which another product places it."""

    definition: str
    shape: str
    origin: str


def write_step_files(tree: Sequence[Leaf], title: str, folder: Path) -> None:
    """assembly.step, and a file in parts/ for each part. Only this loads the CAD kernel."""
    from ..geometry.solids import bodies_shape
    from .step import write_part_step

    for name, part in {leaf.part.name: leaf.part for leaf in tree}.items():
        write_part_step(bodies_shape(part.bodies), name, folder / "parts" / f"{name}.step")
    write_assembly(tree, title, folder)


def write_assembly(tree: Sequence[Leaf], title: str, folder: Path) -> None:
    """A branch for each group, and each part of `folder`/parts defined once, in its colour."""
    writer, parts = _Writer(), dict[str, _Product]()
    for leaf in tree:
        if (name := leaf.part.name) not in parts:
            parts[name] = writer.part((folder / "parts" / f"{name}.step").read_text(encoding="ascii"), leaf.colour)
    branches = []
    for group in dict.fromkeys(leaf.group for leaf in tree):
        uses = [(leaf.name, parts[leaf.part.name], leaf.matrix) for leaf in tree if leaf.group == group]
        branches.append((branch_name(group), writer.assembly(branch_name(group), uses), _IDENTITY))
    writer.assembly(root_name(title), branches)
    write_file(folder / "assembly.step", title, *writer.data)


class _Writer:
    def __init__(self) -> None:
        self.data: list[str] = []
        self.count = 0
        self.application = self.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        self.add(
            f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{self.application})"
        )

    def add(self, entity: str) -> str:
        self.count += 1
        self.data.append(f"#{self.count} = {entity};\n")
        return f"#{self.count}"

    def part(self, text: str, colour: tuple[float, float, float]) -> _Product:
        data, self.count = renumbered(entities(text), self.count)
        self.data.append(data)
        definition, shape = _DEFINITION.search(data), _SHAPE.search(data)
        assert definition and shape
        origin, *solids = "".join(shape[2].split()).split(",")
        style = f"COLOUR_RGB('',{_reals(colour)})"
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = wrapper.format(self.add(style))
        style = self.add(style)
        styled = ",".join(self.add(f"STYLED_ITEM('color',({style}),{solid})") for solid in solids)
        self.add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{shape[3]})")
        return _Product(definition[1], shape[1], origin)

    def assembly(self, name: str, uses: Sequence[tuple[str, _Product, tuple[float, ...]]]) -> _Product:
        """Each use has a name, and the three rows of the matrix that places it."""
        field = self.add(f"PRODUCT_CONTEXT('',{self.application},'mechanical')")
        product = self.add(f"PRODUCT({quoted(name)},{quoted(name)},'',({field}))")
        self.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{self.application},'design')")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        origin, *places = (self._axes(matrix) for matrix in (_IDENTITY, *(matrix for *_, matrix in uses)))
        listed = ",\n  ".join([origin, *places])
        shape = self.add(f"SHAPE_REPRESENTATION('',({listed}),{self._millimetres()})")
        aspect = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})")
        for (use, child, _), place in zip(uses, places, strict=True):
            move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{child.origin},{place})")
            relation = self.add(
                f"( REPRESENTATION_RELATIONSHIP('','',{child.shape},{shape}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
            )
            usage = self.add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self.count}',{quoted(use)},'',{definition},{child.definition},$)"
            )
            placed = self.add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
            self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})")
        return _Product(definition, shape, origin)

    def _axes(self, matrix: tuple[float, ...]) -> str:
        point = self.add(f"CARTESIAN_POINT('',({_reals(matrix[3::4])}))")
        z, x = (self.add(f"DIRECTION('',({_reals(matrix[column::4])}))") for column in (2, 0))
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")

    def _millimetres(self) -> str:
        length = self.add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = self.add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = self.add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        doubt = self.add(f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),{length},'distance_accuracy_value','')")
        return self.add(
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({doubt})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) REPRESENTATION_CONTEXT('','3D') )"
        )


def _reals(values: Sequence[float]) -> str:
    """
    >>> _reals([1, -1e-17, 0.25])
    '1.,0.,0.25'
    """
    return ",".join(f"{round(value, 12) + 0.0:.12f}".rstrip("0") for value in values)
