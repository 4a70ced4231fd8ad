"""The seat of one outer ring in a boss: its shoulder, and any circlip or shim."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...formulas.tables.bearings import Bearing, BearingKind
from ...formulas.tables.fasteners import BoreCirclip, bore_circlips
from ...model.train import FRONT, HOUSING
from ...model.unit import Support
from ...parts.part import Instance, Part
from ...parts.rings import bore_circlip_part, shim_part
from ...parts.shapes import HoleUse, Turned
from ..rings import END_FLOAT_USE, FLOAT, SHIM, abutment_radius
from .sweeps import outermost

# A shoulder's length: as a share of its bore, and the least in mm.
_SHOULDER_SHARE, _LEAST_SHOULDER = 0.05, 4.0

# A step of a bore: its radius, its two ends along the axis, and what it is for.
BoreStep = tuple[float, float, float, HoleUse]


@dataclass(frozen=True, eq=False)
class RingSeat:
    """The seat of one outer ring. It has a shoulder in the direction `closed`, and the ring goes in from the other."""

    support: Support
    closed: int
    # What a tapered bearing's shim sets, if it has one.
    shim_use: str = ""

    @property
    def radius(self) -> float:
        return self.support.bearing.outside / 2

    @property
    def opening(self) -> float:
        """The radius inside the shoulder."""
        return abutment_radius(self.support.bearing)

    @property
    def is_tapered(self) -> bool:
        return self.support.bearing.kind is BearingKind.TAPERED

    @property
    def needs_circlip(self) -> bool:
        """A cylindrical roller bearing floats on its own rollers, so its outer ring is held like a locating one."""
        return len(self.support.instance.stopped) == 2 or self.support.bearing.kind is BearingKind.CYLINDRICAL

    @property
    def circlip(self) -> BoreCirclip | None:
        return bore_circlips().get(2 * self.radius) if self.needs_circlip else None

    @property
    def widest(self) -> float:
        return self.circlip.groove_diameter / 2 if self.circlip else self.radius

    @property
    def holding(self) -> str:
        """How the outer ring is held, in the words of the results."""
        if self.is_tapered:
            return "shoulder and shim" if self.shim_use else "shoulder"
        return "shoulder and circlip" if self.needs_circlip else "floats"

    def face(self, direction: int) -> float:
        """The z of one face of the outer ring."""
        placed, ring = self.support.instance, self.support.instance.part.bodies[-1]
        assert isinstance(ring, Turned)
        sign = -1 if placed.flipped else 1
        return round(outermost((placed.z + sign * vertex.point.imag for vertex in ring.outline), direction), 6)

    @property
    def mouth(self) -> float:
        return self.face(-self.closed) - self.closed * (self.circlip.length if self.circlip else 0)

    @property
    def bottom(self) -> float:
        """The face of the shoulder."""
        floats = not (self.is_tapered or self.needs_circlip)
        return self.face(self.closed) + self.closed * (FLOAT if floats else SHIM if self.shim_use else 0)

    def groove(self) -> Iterator[BoreStep]:
        if clip := self.circlip:
            flank = self.face(-self.closed) - self.closed * clip.thickness
            yield self.widest, flank, flank + self.closed * clip.groove_width, HoleUse.GROOVE

    def instances(self) -> Iterator[Instance]:
        axis = self.support.instance.axis
        if clip := self.circlip:
            yield in_housing(bore_circlip_part(clip), axis, self.face(-self.closed), -self.closed)
        if self.shim_use:
            shim = shim_part(2 * self.opening, 2 * self.radius, SHIM, self.shim_use)
            yield in_housing(shim, axis, self.face(self.closed), self.closed)


def usual_shoulder(bearing: Bearing) -> float:
    return max(_LEAST_SHOULDER, round(_SHOULDER_SHARE * bearing.outside))


def in_housing(part: Part, axis: str, z: float, direction: int, fastened: bool = False) -> Instance:
    """A part of the housing with its own z = 0 at `z`, pointing in a direction."""
    return Instance(part, HOUSING, axis, HOUSING, z, flipped=direction == FRONT, fastened=fastened)


def ring_seats(supports: list[Support], outwards: int, shimmed: bool) -> list[RingSeat]:
    """From the inside outwards. A pair has a rib between its rings, and its shim is behind the inner one."""
    inner, *outer = sorted(supports, key=lambda support: outwards * support.instance.z)
    is_tapered = inner.bearing.kind is BearingKind.TAPERED
    use = "set the depth of the shaft's gear" if outer else END_FLOAT_USE
    first = RingSeat(inner, outwards, use if is_tapered and (shimmed or outer) else "")
    return [first, *(RingSeat(support, -outwards) for support in outer)]
