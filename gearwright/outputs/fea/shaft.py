"""A shaft on its bearings, under the loads of its beam model."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...calc.formulas.shafts.beam import Load
from ...calc.parts.part import Instance
from ...calc.parts.shaft_profile import Segment
from ...calc.parts.shapes import Turned
from ...calc.sizing.shafts.analysis import LoadedShaft
from ...calc.sizing.shafts.analysis import station_loads as applied_loads
from ...calc.sizing.solved import Solved
from ...geometry.solids import body_solid
from .keyways import keyway_flank
from .mesh import ON, Array, Indices, Mask, Mesh, resultant, spreading
from .mesher import mesh_solid
from .model import Fields, Figure, Model, Study, Support, add_set, reaction
from .shaft_notches import fillet_refinements, greatest_stress, watched_sections
from .sizes import element_size
from .states import loaded_case, title

_SEATS = ("seat", "spline", "gear", "raceway")
_NOTES = (
    "The shaft lies along Z from z = 0, with X and Y as in the assembly and its keyways on +X. Loads are nominal.",
    "Each load is spread over its seat with the beam model's force and moment; a key's torque presses on one flank.",
    "A bearing holds the mean movement of its seat and lets it tilt. A pilot moves with the shaft round it.",
)


def shaft_study(solution: Solved, instance: Instance, state: str | None, size: float | None) -> Study:
    shaft, part = solution.shafts[instance.member], instance.part
    case = loaded_case(solution, part.name, state, lambda case: greatest_stress(shaft, case))
    usual = 0.25 * float(np.median([segment.diameter for segment in shaft.plan.segments]))
    size = element_size(size, usual, part.volume)
    watched = watched_sections(shaft, case)
    refinements = [*fillet_refinements(shaft, size), *(r for w in watched for r in w.refinements(size / usual))]
    (body,) = part.bodies
    assert isinstance(body, Turned)
    for section in watched:
        body = section.rounded(body)
    mesh = mesh_solid(body_solid(body), part.name, size, refinements)

    surface = _Surface(shaft, mesh)
    sets: dict[str, Indices] = {}
    names = {}
    for seat in shaft.plan.seating.seats:
        kind = "bearing" if seat.bearing else "teeth" if seat.integral else "seat"
        names[seat.name] = add_set(sets, mesh.nodes(surface.seat(seat.name)), kind, seat.name)
        if seat.key:
            flanks = surface.key_flank(seat.name, 1) | surface.key_flank(seat.name, -1)
            add_set(sets, mesh.nodes(flanks), "keyway_flanks", seat.name)
    add_set(sets, mesh.nodes(surface.bore), "bore")

    forces = np.zeros_like(mesh.points)
    for station, load in _station_loads(shaft, case):
        forces += surface.on_seat(station, load) if station else surface.near(load, ~surface.bore, 0.0)
    for load, length in _pilot_loads(solution, shaft, case):
        forces += surface.near(load, surface.bore, length)
    supports = tuple(_supports(surface, case, names))
    steel = shaft.material
    heading = title(solution, part.name, case)
    remarks = list(dict.fromkeys(section.remark for section in watched if section.remark))
    notes = (*_NOTES, *remarks)
    model = Model(heading, mesh, steel.name, steel.youngs_modulus, part.density, sets, supports, forces, notes)

    def figures(fields: Fields) -> list[Figure]:
        stresses = [section.figure(mesh, fields) for section in watched]
        return [*stresses, *_deflections(surface, case, fields), *_reactions(shaft, case, model, fields)]

    remarks.append("The beam model takes loads at points and keyways at their weakest, so it is often the softer.")
    return Study(model, figures, False, tuple(remarks))


@dataclass(frozen=True)
class _Surface:
    """The patches of a shaft's mesh. Every z that it is given is the assembly's."""

    shaft: LoadedShaft
    mesh: Mesh

    @property
    def origin(self) -> float:
        return self.shaft.plan.ends[0]

    def on_axis(self, z: float) -> Array:
        return np.array([0, 0, z - self.origin])

    def between(self, start: float, end: float) -> Mask:
        return self.mesh.between(start - self.origin, end - self.origin)

    @cached_property
    def bore(self) -> Mask:
        found = np.zeros(len(self.mesh.faces), bool)
        for bore in self.shaft.plan.bores:
            found |= self.between(bore.start, bore.end) & (np.abs(self.mesh.radii - bore.diameter / 2) < ON).all(axis=1)
        return found

    def _segment(self, station: str) -> tuple[Segment, float, float]:
        """The one that carries a station's part, and the stretch of it that lies under the part."""
        plan = self.shaft.plan
        start, end = plan.faces[station]
        own = (segment for segment in plan.segments if segment.station == station and segment.purpose in _SEATS)
        found = max(own, key=lambda s: (bool(s.teeth or s.keyway), min(s.end, end) - max(s.start, start)))
        if found.teeth or found.keyway or found.bevel:
            return found, found.start, found.end
        return found, max(found.start, start), min(found.end, end)

    def seat(self, station: str) -> Mask:
        segment, start, end = self._segment(station)
        if segment.bevel:
            return self.between(start, end) & ~self.bore
        heights = self.mesh.radii - segment.diameter / 2
        return self.between(start, end) & ((heights if segment.teeth else -np.abs(heights)) > -ON).all(axis=1)

    def key_flank(self, station: str, side: int) -> Mask:
        segment, start, end = self._segment(station)
        assert segment.keyway
        return keyway_flank(self.mesh, segment.keyway.key.width, side, start - self.origin, end - self.origin)

    def patch(self, faces: Mask, z: float) -> tuple[Indices, Array]:
        """Nodes and their `spreading`. It fades towards the ends, so that its edge raises no stress in a fillet."""
        shares = self.mesh.shares(faces)
        along = self.mesh.points[:, 2]
        low, high = along[self.mesh.nodes(faces)].min(), along[self.mesh.nodes(faces)].max()
        fading = (along - low) * (high - along) / ((high - low) / 2) ** 2
        nodes = np.flatnonzero((shares > 0) & (fading > 0.3))
        return nodes, spreading(self.mesh.points[nodes], (shares * fading)[nodes], self.on_axis(z))

    def on_seat(self, station: str, load: Load) -> Array:
        forces, wanted = np.zeros_like(self.mesh.points), _six(load)
        if load.torque and self._segment(station)[0].keyway:
            forces[:, 1] = self.mesh.shares(self.key_flank(station, 1 if load.torque > 0 else -1))
            forces *= load.torque / resultant(self.mesh.points, forces)[5]
            wanted -= resultant(self.mesh.points, forces, self.on_axis(load.z))
        nodes, unit = self.patch(self.seat(station), load.z)
        forces[nodes] += np.tensordot(wanted, unit, 1)
        return forces

    def near(self, load: Load, faces: Mask, length: float) -> Array:
        """Over this length of the faces, and at least half a diameter."""
        plan = self.shaft.plan
        z = float(np.clip(load.z, *plan.ends))
        half = max(length / 2, next(s.diameter for s in plan.segments if s.end >= z) / 4)
        nodes, unit = self.patch(faces & self.between(z - half, z + half), load.z)
        forces = np.zeros_like(self.mesh.points)
        forces[nodes] = np.tensordot(_six(load), unit, 1)
        return forces


def _six(load: Load) -> Array:
    """A thrust T at x + iy is the beam's couple T (x + iy), and its moment about X and Y is −i times that."""
    force, moment = complex(load.force), -1j * load.couple
    return np.array([force.real, force.imag, load.thrust, moment.real, moment.imag, load.torque])


def _station_loads(shaft: LoadedShaft, case: int) -> Iterator[tuple[str, Load]]:
    """A load that the design gives has no station, unless it acts in the plane of one."""
    plan = shaft.plan
    for load in applied_loads(shaft.gearing, plan, shaft.cases[case].point):
        there = (s.name for s in plan.seating.seats if not s.bearing and abs(plan.centres[s.name] - load.z) < 1e-6)
        if _six(load).any():
            yield next(there, ""), load


def _pilot_loads(solution: Solved, host: LoadedShaft, case: int) -> Iterator[tuple[Load, float]]:
    """From the shafts that run inside it, each with its cage's length."""
    for guest in solution.shafts.values():
        for seat, load in zip(guest.plan.seating.supports, guest.responses[case].reactions, strict=True):
            if seat.station.member == host.plan.name:
                yield replace(load, force=-load.force, thrust=0.0), seat.length


def _supports(surface: _Surface, case: int, names: dict[str, str]) -> Iterator[Support]:
    """The torques balance, so the hold against turning at the first bearing carries nothing."""
    shaft = surface.shaft
    response, seats = shaft.responses[case], shaft.plan.seating.supports
    locating = [n for n, load in enumerate(response.reactions) if load.thrust]
    locating = locating or [n for n, seat in enumerate(seats) if seat.station.locating][:1] or [0]
    for index, (seat, load) in enumerate(zip(seats, response.reactions, strict=True)):
        nodes, unit = surface.patch(surface.seat(seat.name), load.z)
        moved = complex(response.deflection[response.station(load.z)]) if seat.station.member else 0j
        held = {0: moved.real, 1: moved.imag} | ({2: 0.0} if index in locating else {}) | ({} if index else {5: 0.0})
        means = {freedom: (unit[freedom], value) for freedom, value in held.items()}
        yield Support(names[seat.name], nodes, surface.on_axis(load.z), means)


def _deflections(surface: _Surface, case: int, fields: Fields) -> Iterator[Figure]:
    plan, response = surface.shaft.plan, surface.shaft.responses[case]
    for seat in (seat for seat in plan.seating.seats if not seat.bearing):
        z = plan.centres[seat.name]
        nodes, unit = surface.patch(surface.seat(seat.name), z)
        moved = np.tensordot(unit[:2], fields.displacements[nodes], 2)
        ours = abs(response.deflection[response.station(z)])
        yield Figure(f"Deflection at {seat.name}", "µm", 1000 * float(np.hypot(*moved)), 1000 * float(ours))


def _reactions(shaft: LoadedShaft, case: int, model: Model, fields: Fields) -> Iterator[Figure]:
    rows = zip(shaft.plan.seating.supports, shaft.responses[case].reactions, model.supports, strict=True)
    for seat, ours, support in rows:
        found = reaction(model, fields, support)
        yield Figure(f"Radial reaction at {seat.name}", "N", float(np.hypot(*found[:2])), abs(ours.force))
        if ours.thrust:
            yield Figure(f"Axial reaction at {seat.name}", "N", float(found[2]), ours.thrust)
