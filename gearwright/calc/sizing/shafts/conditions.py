"""What the seats of one shaft have to meet: its gears, what the design pins, and what the loads have demanded."""

from dataclasses import dataclass
from functools import cached_property

from ....design.errors import DesignError, refusal
from ....design.shaft_tables import ShaftPins
from ....design.values import Joint
from ...model.criteria import Criteria
from ...model.stage import Gearing
from ...model.train import Member, Station, StationKind
from .demands import Demands

# Bearing bores, continued past the catalogue for seats that carry no bearing.
SEATS = (15, 17, *range(20, 111, 5), *range(120, 201, 10))
# In mm of diameter: a shoulder for the coupling on a keyed end.
END_SHOULDER = 1.9
# In mm, under a spline's roots or a circlip's groove in a hollow shaft.
LEAST_WALL = 3.0
_DEEPEST_GROOVE = 1.5


def beyond_catalogue(shaft: str, what: str) -> DesignError:
    cause = f"this shaft needs {what}, beyond the catalogue, which ends at seats of {SEATS[-1]} mm"
    remedy = "Lower the torque, the hours or the ratios, or leave open any thick seats that are pinned further out"
    return refusal(f"shaft.{shaft}", None, cause, remedy)


@dataclass(frozen=True)
class ShaftConditions:
    """One shaft, with all that decides its seats. `bores` holds its inside diameter at each station."""

    shaft: Member
    gearing: Gearing
    criteria: Criteria
    demands: Demands
    bores: dict[str, float]

    @cached_property
    def pins(self) -> ShaftPins:
        return self.criteria.pins(self.shaft.name)

    def joint(self, station: Station) -> Joint:
        """The pinned joint, or else the layout's. A gear that is usually integral gets a spline if it has a seat."""
        bored = station.joint is Joint.INTEGRAL and self.has_pinned_bore(station)
        return self.pins.joints.get(station.name, Joint.SPLINE if bored else station.joint)

    def has_pinned_bore(self, station: Station) -> bool:
        """Whether the design speaks of this part's seat, which makes it a part of its own."""
        name, pins = station.name, self.pins
        return name in pins.seats or name in pins.lengths or pins.joints.get(name) in (Joint.KEY, Joint.SPLINE)

    def may_be_integral(self, station: Station) -> bool:
        return station.kind is StationKind.GEAR and not self.has_pinned_bore(station)

    def thicker_than(self, station: Station) -> float:
        """The diameter that the seat must exceed, for its loads and for a wall round any bore."""
        bore = self.bores.get(station.name, 0.0)
        demanded = self.demands.thicker_than.get((self.shaft.name, station.name), 0.0)
        return max(demanded, bore + 2 * (LEAST_WALL + _DEEPEST_GROOVE) if bore else 0.0)

    def face_width(self, station: Station) -> float:
        """The width of a gear's teeth or of a pulley's rim; 0 for other parts."""
        return self.gearing.pairs[station.name].width if station.has_teeth else station.size[1]
