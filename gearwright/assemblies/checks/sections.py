"""A gear as measured on a cross-section of its placed mesh."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...calc.formulas.toothform import Points
from ...calc.model.train import MeshKind
from ..model import Model, Placed
from ..motion import Pose

# In mm. A slice exactly on a face would be ambiguous.
_INSIDE_FACE = 1e-3


@dataclass(frozen=True)
class GearSection:
    """The piece of a cross-section that carries the teeth."""

    polygon: shapely.Polygon
    internal: bool = False

    @classmethod
    def of(cls, placed: Placed, pose: Pose, z: float, internal: bool = False) -> "GearSection | None":
        pieces = [p for p in shapely.get_parts(placed.section(pose, z)) if p.area > 0]
        return cls(shapely.orient_polygons(max(pieces, key=lambda p: p.envelope.area)), internal) if pieces else None

    @cached_property
    def teeth(self) -> shapely.LinearRing:
        """Anticlockwise. A ring's are its largest hole."""
        holes = self.polygon.interiors
        return max(holes, key=lambda hole: hole.length).reverse() if self.internal and holes else self.polygon.exterior

    @cached_property
    def metal(self) -> shapely.Polygon:
        """Without any bore or bolt holes."""
        return shapely.Polygon(self.polygon.exterior, [self.teeth] if self.internal else [])

    @cached_property
    def centre(self) -> complex:
        """The teeth are equal, so their contour's centroid is on the axis."""
        centroid = shapely.Polygon(self.teeth).centroid
        return complex(centroid.x, centroid.y)

    @cached_property
    def contour(self) -> Points:
        """Closed, anticlockwise, and about the centre."""
        return self._about_centre(self.teeth)

    @property
    def tip_radius(self) -> float:
        return float((np.min if self.internal else np.max)(np.abs(self.contour)))

    @property
    def root_radius(self) -> float:
        return float((np.max if self.internal else np.min)(np.abs(self.contour)))

    @property
    def hole_radius(self) -> float:
        return max((float(np.abs(self._about_centre(hole)).max()) for hole in self.polygon.interiors), default=0.0)

    def tooth_phase(self, teeth: int) -> complex:
        """A number whose angle is `teeth` times that of a tooth's middle."""
        corners = np.arange(len(self.contour))
        fine = np.interp(np.linspace(0, corners[-1], 8 * corners[-1] + 1), corners, self.contour)
        angles, radii = np.unwrap(np.angle(fine)), np.abs(fine) - self.root_radius
        return complex(np.trapezoid(radii * np.exp(1j * teeth * angles), angles))

    def _about_centre(self, ring: shapely.LinearRing) -> Points:
        points = shapely.get_coordinates(ring)
        return np.asarray(points[:, 0] + 1j * points[:, 1] - self.centre)


def sections_of(model: Model, mesh: str, pose: Pose, z: float) -> list["GearSection | None"]:
    """Of a mesh's driver and driven gear."""
    gears, kind = model.gears(mesh), model.solution.train.mesh(mesh).kind
    assert gears
    return [
        GearSection.of(gear, pose, z, internal)
        for gear, internal in zip(gears, (False, kind is MeshKind.INTERNAL), strict=True)
    ]


def face_levels(model: Model, mesh: str, count: int = 3) -> list[float]:
    """Heights across a pair's face width. The ends and the middle lie on rings of the meshes' vertices."""
    half = model.solution.gearing.cylindrical_pairs[mesh].width / 2 - _INSIDE_FACE
    return (model.solution.box.mesh_planes[mesh] + np.linspace(-half, half, count)).tolist()
