"""The cylinders that the parts sweep, and the prisms that are built round them in the frame of their axis."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...model.frames import MAIN, Frame
from ...parts.castings import Tool, along_y, along_z, area_of, corners_of, disc, in_plan
from ...parts.part import Instance, PartKind
from ...parts.shapes import Loop, Prism, Turned, circle
from ...sizing.clearance import cylinders
from ...sizing.gearbox import Gearbox

FAR = 10_000.0


@dataclass(frozen=True)
class Sweep:
    """A cylinder about `centre`, from `start` to `end` along the z of its frame. A part's own has its `instance`."""

    centre: complex
    start: float
    end: float
    radius: float
    instance: Instance | None = None

    def tip(self, direction: int) -> float:
        """Its end towards the FRONT or the REAR."""
        return self.end if direction > 0 else self.start

    def overlaps(self, one: float, other: float) -> bool:
        return self.start < max(one, other) - 1e-6 and self.end > min(one, other) + 1e-6

    def is_of(self, *kinds: PartKind) -> bool:
        return bool(self.instance and self.instance.part.kind in kinds)

    @property
    def is_held_pin(self) -> bool:
        """Whether it is that of a pin which the housing has to hold."""
        return bool(self.instance and self.instance.stopped and self.is_of(PartKind.PIN))

    def grown(self, margin: float) -> "Sweep":
        return replace(self, start=self.start - margin, end=self.end + margin, radius=self.radius + margin)


def between(centre: complex, one: float, other: float, radius: float) -> Sweep:
    return Sweep(centre, min(one, other), max(one, other), radius)


def sweeps_of(box: Gearbox) -> dict[str, list[Sweep]]:
    """By axis. Parts that ride on a carrier are left out, as the carrier's unit keeps their room clear."""
    found: dict[str, list[Sweep]] = {}
    for placed in box.inner_instances:
        frame, centre = box.frames[placed.axis]
        if not frame.carrier:
            found.setdefault(placed.axis, []).extend(Sweep(centre, *own, placed) for own in cylinders(placed))
    return found


def radii_of(sweeps: Iterable[Sweep]) -> dict[complex, float]:
    """The greatest radius about each centre."""
    return {own.centre: own.radius for own in sorted(sweeps, key=lambda own: own.radius)}


def outermost(values: Iterable[float], direction: int) -> float:
    """The greatest towards the REAR, or the least towards the FRONT."""
    return max(values) if direction > 0 else min(values)


def prism_in(frame: Frame, loop: Loop, one: float, other: float) -> Prism:
    """A prism along the z of a frame, which is the main one or lies along Y."""
    if frame is MAIN:
        return along_z(loop, one, other)
    x, y, z = frame.base[:3, 3].tolist()
    turned = tuple(replace(vertex, point=in_plan(x, z) - vertex.point) for vertex in loop)
    return along_y(turned, y + one, y + other)


def cylinder_in(frame: Frame, centre: complex, radius: float, one: float, other: float) -> Prism:
    return prism_in(frame, circle(centre, radius), one, other)


def shadows(tools: Iterable[Tool], frame: Frame, one: float, other: float) -> Iterator[shapely.Geometry]:
    """The outline, seen along the z of a frame, of each tool that reaches between two levels."""
    for tool in tools:
        if isinstance(tool, Turned) and frame is MAIN:
            # A cone is no wider than it gets between the two levels.
            part = area_of(tool.outline) & shapely.box(0, min(one, other), FAR, max(one, other))
            yield from [disc(0j, part.bounds[2])] if part.area else []
            continue
        points = (corners_of(tool) - frame.base[:3, 3]) @ frame.base[:3, :3]
        if points[:, 2].min() < max(one, other) - 1e-6 and points[:, 2].max() > min(one, other) + 1e-6:
            yield shapely.multipoints(points[:, :2]).convex_hull


def furthest(region: shapely.Geometry, direction: complex) -> complex:
    """The point of a region that lies furthest in a direction, to a tenth of a millimetre."""
    points = shapely.get_coordinates(region) @ np.array([1, 1j])
    best = points[np.argmax((points * direction.conjugate()).real)]
    return complex(round(best.real, 1), round(best.imag, 1))


def as_point(place: complex) -> shapely.Geometry:
    return shapely.Point(place.real, place.imag)
