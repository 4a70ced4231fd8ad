"""A station with its sizes, and a shaft's stations together."""

import math
from dataclasses import dataclass

from ..formulas.bevels.gear import BevelGear
from ..formulas.gears.gear import Gear
from ..formulas.joints import key_bearing_length, spline_bearing_length
from ..formulas.splines import Spline
from ..formulas.tables.bearings import Bearing, BearingKind
from ..formulas.tables.bought import Seal
from ..formulas.tables.fasteners import KeySection, Locknut, circlips
from ..parts.gear_blank import Bore
from ..parts.part import edge_break
from ..parts.shaft_profile import neck_diameter, relief_width
from ..parts.synchroniser import Synchroniser
from .train import FRONT, REAR, Member, Station, StationKind

# In diameters. Past this the far end of a key or spline carries little.
LONGEST_JOINT = 1.5
# In mm: the axial play of a needle cage.
CAGE_PLAY = 0.2
# In mm of diameter: the least shoulder for a bearing, and the play of a splined hub over what it slides along.
_LEAST_SHOULDER, SLIDING_PLAY = 2.5, 0.2


def idle_length(spline: Spline) -> float:
    """The part of a hub that lies over the relief groove and past the spline's end."""
    return relief_width(spline) + edge_break(spline.diameter)


@dataclass(frozen=True)
class Seat:
    """A station with its sizes: the stretch of shaft on which one part sits.

    `length` is that of the part, which is centred on the station's plane.
    """

    station: Station
    diameter: float
    length: float
    torque: float = 0.0
    pinned: bool = False
    key: KeySection | None = None
    key_length: float = 0.0
    spline: Spline | None = None
    bearing: Bearing | None = None
    gear: Gear | None = None
    # Of a gear's teeth or a pulley's rim.
    face_width: float = 0.0
    integral: bool = False
    # Far from the next part inwards, it has a shoulder of its own in place of a long spacer.
    shouldered: bool = False
    # The radius at its shoulder, where the design gives one.
    fillet: float | None = None
    bevel: BevelGear | None = None
    # Closes the stack in place of a circlip, behind the outer bearing of a pair that stands back to back.
    nut: Locknut | None = None
    # Runs on the shaft beyond the nut, where the housing is built.
    seal: Seal | None = None

    @property
    def name(self) -> str:
        return self.station.name

    @property
    def bore(self) -> Bore:
        return Bore(self.diameter, self.key, self.spline, self.fillet or 0.0)

    @property
    def tapered(self) -> bool:
        return self.bearing is not None and self.bearing.kind is BearingKind.TAPERED

    @property
    def backing(self) -> float:
        """The diameter of the shoulder or spacer that its part needs against its face."""
        if self.bearing and self.station.kind is StationKind.PILOT:
            return (self.bearing.bore + self.bearing.outside) / 2
        if self.bearing:
            # The maker's shoulder to the nearest mm, with a half rounded down.
            return max(math.floor(self.bearing.shoulder + 0.49), self.diameter + _LEAST_SHOULDER)
        # On each side: the bore's chamfer, and a face that is twice as high and 1 mm more.
        return self.diameter + 6 * self.bore.chamfer + 2

    @property
    def neck(self) -> float:
        """The thickest shaft beside an integral gear that its cutter clears."""
        return neck_diameter(self.gear) if self.gear else math.floor(self.diameter - 1)

    @property
    def journal(self) -> float:
        """The diameter that carries its circlip. A splined hub must slide over it, so it lies under the roots."""
        if not self.spline:
            return self.diameter
        return max((size for size in circlips() if size < self.spline.shaft_root_diameter - SLIDING_PLAY), default=0)

    @property
    def engaged_length(self) -> float:
        """The length of the key or spline that carries torque."""
        length = self.key_length - self.key.width if self.key else self.length
        if self.spline and self.station.kind is not StationKind.END:
            length -= idle_length(self.spline)
        return min(length, LONGEST_JOINT * self.diameter)

    @property
    def joint_safety(self) -> float:
        """Infinite without a key or a spline, or without torque."""
        needed = 0.0
        if self.spline:
            needed = spline_bearing_length(self.torque, self.spline)
        elif self.key:
            needed = key_bearing_length(self.torque, self.diameter, self.key)
        return round(self.engaged_length / needed, 9) if needed else math.inf


@dataclass(frozen=True)
class LooseGear:
    """A gear that turns on needle cages on its shaft until a synchroniser engages it."""

    cage: Bearing
    cages: int
    # The station of its synchroniser's hub, and the direction along Z in which that lies.
    hub: str
    towards: int
    # In mm: how far its thrust face, on the side away from the hub, stands out from its teeth.
    back: float
    synchroniser: Synchroniser


@dataclass(frozen=True)
class Seating:
    """All the seats of one shaft, from front to rear.

    The shaft's thickest part is its integral gears, which are the seats from index `thickest[0]` up to but not
    including `thickest[1]`. Where the two are equal there are none, and a collar lies before that seat.
    """

    shaft: Member
    seats: tuple[Seat, ...]
    thickest: tuple[int, int]
    # The collar's diameter, where the design gives it.
    collar: float | None = None

    @property
    def front(self) -> Seat:
        return self.seats[0]

    @property
    def rear(self) -> Seat:
        return self.seats[-1]

    def end(self, direction: int) -> Seat:
        """The last seat towards the FRONT or the REAR."""
        return self.rear if direction == REAR else self.front

    @property
    def integral(self) -> tuple[Seat, ...]:
        """The gears that are cut on the shaft."""
        start, stop = self.thickest
        return self.seats[start:stop]

    def outwards(self, direction: int) -> tuple[Seat, ...]:
        """The seats on one side of the thickest part, from it to the shaft's end."""
        start, stop = self.thickest
        return self.seats[stop:] if direction == REAR else self.seats[:start][::-1]

    def seat(self, name: str) -> Seat:
        return next(seat for seat in self.seats if seat.name == name)

    @property
    def supports(self) -> list[Seat]:
        return [seat for seat in self.seats if seat.bearing]

    def facing(self, support: Seat) -> int:
        """The direction along Z of the wide face of a tapered bearing's cone."""
        inwards = REAR if support is self.supports[0] else FRONT
        return -inwards if any(seat.nut for seat in self.supports) else inwards
