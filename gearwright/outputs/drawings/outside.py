"""What can be seen of a housed gearbox: the housing's parts, and the shafts that leave it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import trimesh
from numpy.typing import ArrayLike

from ...assemblies.model import Model, Placed
from ...calc.formulas.splines import SplineForm
from ...calc.formulas.tables.fasteners import bolt_sizes
from ...calc.model.shaft_ends import leaving_ends
from ...calc.parts.part import PartKind
from ...calc.parts.shapes import Turned
from ..housing import up_of
from ..raster import Floats
from .assembly_section import UNTURNED
from .features import Cylinder, with_teeth_at
from .finishes import Finisher
from .flanges import MountingFlange, mounting_flange
from .projection import VIEW_TOLERANCE, View, Viewpoint

_FRONT = np.array([0, 0, -1.0])


@dataclass(frozen=True, eq=False)
class ShaftEnd:
    """From the point `shoulder` of its axis to its `tip`. Its size and fit are those of the shaft's own sheet."""

    name: str
    shaft: Placed
    shoulder: Floats
    tip: Floats
    diameter: float
    fit: str
    joint: str
    key: Placed | None = None

    @property
    def outwards(self) -> Floats:
        return (self.tip - self.shoulder) / np.linalg.norm(self.tip - self.shoulder)


@dataclass(frozen=True, eq=False)
class MountingHole:
    """A hole along Z in a `mount`, such as the bell. Its `mouth` is in the face that is bolted on."""

    tag: str
    mount: str
    diameter: float
    bolt: float
    mouth: Floats
    outwards: Floats


@dataclass(frozen=True, eq=False)
class Outside:
    model: Model
    finisher: Finisher
    _views: dict[Viewpoint, View] = field(default_factory=dict)

    @cached_property
    def results(self) -> dict[str, Any]:
        assert self.model.solution.box.housing
        return self.model.solution.box.housing.results()

    @property
    def housing(self) -> dict[str, Any]:
        """Its entry in the results."""
        return dict(self.results["housing"])

    @cached_property
    def upright(self) -> Viewpoint:
        """From the rear, with the gearbox as it is mounted."""
        x, y, _ = up_of(self.model.solution).tolist()
        return Viewpoint("From the rear", (y, -x, 0), (x, y, 0))

    @cached_property
    def size(self) -> Floats:
        """Across, up and along Z."""
        return np.ptp(np.vstack([mesh.vertices for mesh in self.meshes]) @ self.upright.rotation.T, axis=0)

    @cached_property
    def ends(self) -> list[ShaftEnd]:
        return [*self._shaft_ends(), *self._axle_ends()]

    @cached_property
    def mounting_holes(self) -> list[MountingHole]:
        found: list[MountingHole] = []
        for mount in (key for key in ("bell", "ears") if key in self.housing):
            own = self.housing[mount]
            for x, y in own["holes_mm"]:
                mouth = np.array([x, y, own["face_z_mm"]])
                found.append(MountingHole(f"T{len(found) + 1}", mount, own["hole_mm"], own["bolt"], mouth, _FRONT))
        for placed, flange in self.flanges:
            matrix = placed.matrix(UNTURNED)
            for tool in flange.holes:
                first, second = (vertex.point for vertex in tool.loops[0])
                centre, diameter = (first + second) / 2, abs(first - second)
                bolt = min(bolt_sizes().values(), key=lambda size: abs(size.clearance_hole - diameter)).thread
                mouth = (matrix @ [centre.real, centre.imag, tool.end, 1])[:3]
                found.append(MountingHole(f"T{len(found) + 1}", "flange", diameter, bolt, mouth, matrix[:3, 2]))
        return found

    @cached_property
    def flanges(self) -> list[tuple[Placed, MountingFlange]]:
        return [(placed, flange) for placed in self.model.housing if (flange := mounting_flange(placed.instance))]

    @cached_property
    def plugs(self) -> dict[str, dict[str, Any]]:
        """Their entries in the results. With several sumps, each name says whose it is."""
        has_several = len(self.housing.get("sumps", ())) > 1
        return {f"{p['sump']} {p['use']}" if has_several else p["use"]: p for p in self.housing["plugs"]}

    def plug_at(self, seat: ArrayLike) -> Placed:
        plugs = (placed for placed in self.model.housing if placed.part.kind is PartKind.PLUG)
        return min(plugs, key=lambda placed: float(np.linalg.norm(placed.box(UNTURNED).mean(axis=0) - seat)))

    @cached_property
    def placed(self) -> list[Placed]:
        shafts = {end.shaft.name: _without_teeth(end.shaft) for end in self.ends}
        return [*self.model.housing, *shafts.values(), *(end.key for end in self.ends if end.key)]

    @cached_property
    def meshes(self) -> list[trimesh.Trimesh]:
        return [placed.mesh(UNTURNED, VIEW_TOLERANCE) for placed in self.placed]

    def view(self, viewpoint: Viewpoint) -> View:
        return self._views.setdefault(viewpoint, View(self.meshes, viewpoint))

    def _shaft_ends(self) -> Iterator[ShaftEnd]:
        for name, loaded in self.model.solution.shafts.items():
            seating, own = loaded.plan.seating, [p for p in self.model.placed if p.instance.member == name]
            shaft = next(placed for placed in own if placed.part.kind is PartKind.SHAFT)
            for seat in (seating.seat(end.name) for end in leaving_ends(self.model.solution.train, seating.shaft)):
                start, end = loaded.plan.faces[seat.name]
                keys = (p for p in own if p.part.kind is PartKind.KEY and start < p.box(UNTURNED)[:, 2].mean() < end)
                middle, cylinders = (start + end) / 2 - shaft.instance.z, self.finisher.cylinders[shaft.part.name]
                cylinder = next(c for c in cylinders if c.outside and c.start < middle < c.end)
                span = (end, start) if seat is seating.front else (start, end)
                yield self._end(name, shaft, cylinder, [z - shaft.instance.z for z in span], next(keys, None))

    def _axle_ends(self) -> Iterator[ShaftEnd]:
        """A stub points outwards, and ends in a spline."""
        stubs = (placed for placed in self.model.placed if placed.part.kind is PartKind.AXLE)
        for number, stub in enumerate(stubs, 1):
            spline = max(self.finisher.cylinders[stub.part.name], key=lambda cylinder: cylinder.end)
            yield self._end(f"axle {number}", stub, spline, [spline.start, spline.end], None)

    def _end(self, name: str, shaft: Placed, cylinder: Cylinder, span: list[float], key: Placed | None) -> ShaftEnd:
        """`span` has the shoulder's z and the tip's, in the shaft's own coordinates."""
        shoulder, tip = ((shaft.matrix(UNTURNED) @ [0, 0, z, 1])[:3] for z in span)
        finish = self.finisher.finishes(shaft.part).get(cylinder)
        spline = cylinder.teeth.spline.designation if isinstance(cylinder.teeth, SplineForm) else "none"
        joint = key.part.designation if key else spline
        return ShaftEnd(name, shaft, shoulder, tip, cylinder.diameter, finish.fit if finish else "", joint, key)


def _without_teeth(shaft: Placed) -> Placed:
    """A drawing shows a spline as the cylinder of its tips."""
    (body,) = shaft.part.bodies
    assert isinstance(body, Turned)
    outline = tuple(replace(vertex, teeth=None) for vertex in with_teeth_at(body.outline, tips=True))
    part = replace(shaft.part, bodies=(replace(body, outline=outline),))
    return replace(shaft, instance=replace(shaft.instance, part=part))
