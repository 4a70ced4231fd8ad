"""List every part on the planned shafts, and where it goes."""

from collections.abc import Iterator
from dataclasses import replace

from ...formulas.splines import PLAY
from ...formulas.tables.materials import PLAIN_STEEL
from ...model.seat import CAGE_PLAY, Seat
from ...model.shaft_plan import Gap, ShaftPlan
from ...model.stage import Gearing
from ...model.train import FRONT, REAR, StationKind
from ...parts.bearings import bearing_part
from ...parts.keys import key_part
from ...parts.naming import describe_teeth
from ...parts.part import Instance, Part, PartKind, edge_break
from ...parts.rings import bush_part, circlip_part, spacer_part
from ...parts.shaft_profile import shaft_body
from ...parts.synchroniser import CONE_ANGLE, END_FLOAT, RING_LIFT
from ...parts.threaded import locknut_part
from .analysis import LoadedShaft
from .blanks import wheel_body

_SHORTEST_CAGE_SPACER = 2.0


def shaft_part_name(shaft: str) -> str:
    return f"shaft-{shaft}"


def gear_part_name(gearing: Gearing, plan: ShaftPlan, seat: Seat) -> str:
    if seat.integral:
        return shaft_part_name(plan.name)
    if seat.station.part:
        return seat.station.part
    role = ("driver", "driven")[gearing.train.side_of(plan.seating.shaft, seat.station)]
    return gearing.train.mesh(seat.name).gear_name(role)


def on_shaft(plan: ShaftPlan, part: Part, z: float) -> Instance:
    return Instance(part, plan.name, plan.seating.shaft.axis, plan.name, z)


def shaft_instances(gearing: Gearing, shaft: LoadedShaft) -> list[Instance]:
    return _Fitter(gearing, shaft).instances()


class _Fitter:
    """Puts the parts on one shaft."""

    def __init__(self, gearing: Gearing, shaft: LoadedShaft) -> None:
        self.gearing, self.shaft, self.plan = gearing, shaft, shaft.plan

    def instances(self) -> list[Instance]:
        plan = self.plan
        mounted = [instance for seat in plan.seating.seats for instance in self._at_station(seat)]
        mounted += map(self._spacer, plan.gaps)
        mounted += [self._at(circlip_part(clip), z) for clip, z, _ in plan.circlips]
        for segment in plan.segments:
            if keyway := segment.keyway:
                floor = segment.diameter / 2 - keyway.key.shaft_depth
                mounted.append(replace(self._at(key_part(keyway.key, keyway.length), keyway.start), offset=floor))
        return [self._shaft(), *sorted(mounted, key=lambda instance: instance.z)]

    def _at(self, part: Part, z: float) -> Instance:
        return on_shaft(self.plan, part, z)

    def _side(self, seat: Seat) -> dict[str, int]:
        train = self.gearing.train
        meshes = (mesh.name for mesh in train.alike(train.mesh(seat.name)))
        return dict.fromkeys(meshes, train.side_of(self.plan.seating.shaft, seat.station))

    def _shaft(self) -> Instance:
        plan, start = self.plan, self.plan.segments[0].start
        body = shaft_body([s.moved(-start) for s in plan.segments], [s.moved(-start) for s in plan.bores])
        integral = [seat for seat in plan.seating.seats if seat.integral]
        designation = "; ".join(
            describe_teeth(gear, self.gearing.duties[s.name].service) for s in integral if (gear := s.gear or s.bevel)
        )
        part = Part(shaft_part_name(plan.name), PartKind.SHAFT, (body,), self.shaft.material.name, designation)
        meshes = {name: side for seat in integral for name, side in self._side(seat).items()}
        return replace(self._at(part, start), meshes=meshes)

    def _at_station(self, seat: Seat) -> Iterator[Instance]:
        kind, (start, end) = seat.station.kind, self.plan.faces[seat.name]
        if seat.bearing and seat.tapered:
            # The housing holds a cup from the side of its cone's narrow end.
            wide = self.plan.seating.facing(seat)
            face = end if wide > 0 else start
            yield replace(
                self._at(bearing_part(seat.bearing), face),
                flipped=wide > 0,
                stopped=() if self.gearing.train.housed else (-wide,),
            )
            if seat.nut:
                yield replace(self._at(locknut_part(seat.nut), face), flipped=wide < 0, fastened=True)
        elif seat.bearing and kind is StationKind.PILOT:
            cage = seat.bearing.single or seat.bearing
            for z in sorted({start, end - cage.width} if seat.bearing.single else {start}):
                yield replace(self._at(bearing_part(cage), z), axial_play=CAGE_PLAY)
        elif seat.bearing:
            yield replace(
                self._at(bearing_part(seat.bearing), start), stopped=(FRONT, REAR) if seat.station.locating else ()
            )
        elif kind is StationKind.SYNCHRONISER:
            yield from self._synchroniser(seat)
        elif kind is StationKind.LOOSE_GEAR:
            yield from self._loose_gear(seat)
        else:
            yield from (replace(wheel, radial_play=PLAY if seat.spline else 0.0) for wheel in self._wheel(seat, start))

    def _wheel(self, seat: Seat, z: float) -> Iterator[Instance]:
        """A gear or a pulley. Nothing when a bore breaks through the roots; the rim check reports that."""
        body = wheel_body(self.plan, seat)
        if body and seat.gear:
            name, steel = gear_part_name(self.gearing, self.plan, seat), self.gearing.material(seat.name)
            part = Part(
                name,
                PartKind.GEAR,
                (body,),
                steel.name,
                describe_teeth(seat.gear, self.gearing.duties[seat.name].service),
            )
            yield replace(self._at(part, z), meshes=self._side(seat))
        elif body:
            yield self._at(Part(f"pulley-{seat.name}", PartKind.PULLEY, (body,), PLAIN_STEEL.name), z)

    def _loose_gear(self, seat: Seat) -> Iterator[Instance]:
        loose, (start, end) = self.plan.stack.loose[seat.name], self.plan.faces[seat.name]
        length, cage = round(end - start, 6), loose.cage
        for gear in self._wheel(seat, start + END_FLOAT):
            yield replace(gear, member=seat.station.member, axial_play=END_FLOAT)
        bush = self._at(bush_part(seat.diameter, cage.bore, length), start)
        yield replace(bush, carries=gear_part_name(self.gearing, self.plan, seat))

        # The cages lie under the teeth, and a ring under the cone takes up the rest of the bore.
        row = [(bearing_part(cage), cage.width)] * loose.cages
        rest = round(length - loose.cages * cage.width - (loose.cages + 2) * CAGE_PLAY, 6)
        if rest >= _SHORTEST_CAGE_SPACER:
            row.append((spacer_part(cage.bore, cage.outside - 1, rest, hard=True), rest))
        play = (length - sum(width for _, width in row)) / (len(row) + 1)
        z = start + play
        for part, width in row[:: loose.towards]:
            yield replace(self._at(part, z), axial_play=play)
            z += width + play

    def _synchroniser(self, seat: Seat) -> Iterator[Instance]:
        name, train = seat.name, self.gearing.train
        loose = {gear: found for gear, found in self.plan.stack.loose.items() if found.hub == name}
        members = {-found.towards: self.plan.seating.seat(gear).station.member for gear, found in loose.items()}
        couplings = {train.coupling(coupling).members[0]: coupling for coupling in seat.station.couplings}
        gears = {direction: couplings[member] for direction, member in members.items()}
        gears = gears or {FRONT: seat.station.couplings[0]}  # a direct gear's dogs are on the shaft before it
        size = next((found.synchroniser for found in loose.values()), self.plan.stack.direct)
        assert size
        start, end = self.plan.faces[name]
        rim_start = start - (size.rim_overhang if FRONT in gears else 0)
        hub = size.hub_part(f"hub-{name.removeprefix('sync-')}", FRONT in gears, REAR in gears)
        yield replace(self._at(hub, rim_start - (0 if FRONT in gears else size.stop)), radial_play=PLAY)

        slides = {}
        for direction, coupling in gears.items():
            slides[coupling] = direction * size.travel
            ring = self._at(size.ring_part(), end if direction == REAR else start)
            yield replace(
                ring, flipped=direction == FRONT, axial_play=RING_LIFT, radial_play=0.1, stop_angle=CONE_ANGLE
            )
        sleeve = self._at(size.sleeve_part(len(gears)), rim_start)
        yield replace(sleeve, slides=slides, axial_play=size.travel, radial_play=PLAY)

    def _spacer(self, gap: Gap) -> Instance:
        least = gap.bore + 2 * max(1.25, 2 * edge_break(gap.bore))
        tube, flange = (max(diameter, least) for diameter in sorted(gap.faces))
        part = spacer_part(gap.bore, tube, round(gap.end - gap.start, 6), flange, gap.thrust_washer)
        flipped = gap.faces[1] > gap.faces[0] and flange > tube
        return replace(self._at(part, gap.end if flipped else gap.start), flipped=flipped)
