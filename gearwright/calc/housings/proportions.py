"""The usual proportions of a cast housing, from its largest centre distance. docs/housings.md lists the rules."""

import math
from dataclasses import dataclass

from ...design.errors import choices_remedy, refusal
from ...design.housing_tables import HousingStyle
from ...design.schema import Design
from ...design.spelling import usual_choice
from ..formulas.joints import bolt_preload
from ..formulas.tables.fasteners import BoltSize, bolt_sizes, screw_sizes
from ..formulas.tables.housings import CastMaterial, Dowel, Plug, cast_materials, dowels, plugs, spanner_rooms
from ..model.criteria import Criteria
from ..model.stage import Gearing
from ..model.train import DRIVER

_USUAL_MATERIALS = {HousingStyle.SPLIT: "EN-GJL-250", HousingStyle.CLAMSHELL: "EN AC-43100-T6"}
# In mm. The rules are meant for at least this centre distance. Below it, their fixed parts shrink with its square root.
_FULL_SIZE = 125
_USUAL_LEAST_WALL, _THINNEST_CAST = 8, 5
_ENGAGEMENT_IN_IRON, _ENGAGEMENT_IN_ALLOY = 1.5, 2.0
# In mm: the lengths in which socket screws are sold. Longer ones go in steps of 20.
_SCREW_LENGTHS = (8, 10, 12, 16, *range(20, 70, 5), *range(70, 161, 10))
# In mm: a blind hole is this much deeper than its screw.
SPARE_DEPTH = 3
# In mm, round the head of a socket screw, and round the collar of a plug.
HEAD_ROOM, ROUND_COLLAR = 1.5, 2
# In mm: the room for a key beyond a screw's head.
FOR_KEY = 22.0
# A cover's screws are at most this share of its bearing's outside diameter, but no thinner than this thread.
_SCREW_IN_BORE, _LEAST_COVER_SCREW = 1 / 8, 4
# A plug's thread is about this share of the centre distance.
_PLUG_SHARE = 0.11
# A pull on a shaft's end loads the nearer bearing by about this many times itself.
_OVERHANG = 2
# The share of its tensile strength that a casting may carry. It allows for flaws, and for a load that comes and goes.
_ALLOWED_SHARE = 0.25


@dataclass(frozen=True)
class Proportions:
    """The sizes, in mm, that follow from the largest centre `distance` and the greatest force on a bearing, in N."""

    distance: float
    material: CastMaterial
    # With the application factor and the safety factor that a joint needs. Only a split housing's bolts depend on it.
    force: float = 0.0

    @property
    def allowed_stress(self) -> float:
        """In tension, in MPa, before the safety factor."""
        return _ALLOWED_SHARE * self.material.tensile_strength

    @property
    def scale(self) -> float:
        return min(math.sqrt(self.distance / _FULL_SIZE), 1)

    @property
    def wall(self) -> float:
        """δ = 0.025 a + 3. Iron needs a thicker wall than aluminium to fill its mould."""
        for_iron = 0 if self.material.is_light_alloy else round(_USUAL_LEAST_WALL * self.scale)
        return max(round(0.025 * self.distance + 3), for_iron, _THINNEST_CAST)

    @property
    def engagement(self) -> float:
        """In threads: how deep a screw goes into the casting, which is softer than steel."""
        return _ENGAGEMENT_IN_ALLOY if self.material.is_light_alloy else _ENGAGEMENT_IN_IRON

    def screw_length(self, size: BoltSize, clamped: float) -> float:
        """The stock length that passes through `clamped` mm and goes far enough into the casting."""
        least = clamped + self.engagement * size.thread
        return next((own for own in _SCREW_LENGTHS if own >= least), 20 * math.ceil(least / 20))

    @property
    def flange(self) -> float:
        """The thickness of each half's flange: 1.5 δ, and enough for its bolts' thread."""
        return math.ceil(max(1.5 * self.wall, self.engagement * self.flange_bolt.thread))

    @property
    def web(self) -> float:
        """The thickness of a wall that has gears on both sides."""
        return 2 * self.wall

    @property
    def foot(self) -> float:
        return math.ceil(2.5 * self.wall)

    @property
    def rib(self) -> float:
        return round(0.85 * self.wall)

    @property
    def tip_clearance(self) -> float:
        """From the tips of a gear to the wall."""
        return math.ceil(1.2 * self.wall)

    @property
    def _foundation_thread(self) -> float:
        """df = 0.036 a + 12."""
        return (0.036 * self.distance + 12) * self.scale

    @property
    def foundation_bolt(self) -> BoltSize:
        return _nearest(bolt_sizes(), self._foundation_thread)

    @property
    def foundation_bolts(self) -> int:
        return 4 if self.distance <= 250 else 6 if self.distance < 500 else 8

    @property
    def bearing_bolt(self) -> BoltSize:
        """0.75 df, or larger, so that the two bolts beside a bearing keep the joint closed."""
        usual = _nearest(bolt_sizes(), 0.75 * self._foundation_thread)
        sizes = [size for size in bolt_sizes().values() if size.thread >= usual.thread]
        return next((size for size in sizes if 2 * bolt_preload(size) >= self.force), sizes[-1])

    @property
    def flange_bolt(self) -> BoltSize:
        return _nearest(bolt_sizes(), 0.5 * self._foundation_thread)

    def cover_screw(self, bore: float) -> BoltSize:
        wanted = min(0.45 * self._foundation_thread, _SCREW_IN_BORE * bore)
        return _nearest(screw_sizes(), max(wanted, _LEAST_COVER_SCREW))

    @property
    def dowel(self) -> Dowel:
        return min(dowels(), key=lambda dowel: abs(dowel.diameter - 0.8 * self.flange_bolt.thread))

    @property
    def plug(self) -> Plug:
        return min(plugs(), key=lambda plug: abs(plug.diameter - _PLUG_SHARE * self.distance))

    @property
    def boss_length(self) -> float:
        """From the inside of a side wall to the face of its bosses, which leaves room for the bearing bolts."""
        return self.wall + spanner_rooms()[self.bearing_bolt.thread].width


def proportions_of(criteria: Criteria, gearing: Gearing) -> Proportions:
    """The force is estimated before the shafts are loaded: one bearing takes the greatest tooth force and end load."""
    forces = [
        abs(gearing.load(point, mesh, DRIVER).force)
        for mesh in gearing.fixed_pairs
        for point in gearing.operating_points
    ]
    distance = max(pair.centre_distance for pair in gearing.fixed_pairs.values())
    pull = max((abs(load.force) for shaft in gearing.train.shafts for load in shaft.loads), default=0.0)
    force = criteria.safety.joint * criteria.application_factor * (max(forces) + _OVERHANG * pull)
    return Proportions(distance, cast_material(criteria.design), force)


def clamshell_proportions(criteria: Criteria, gearing: Gearing) -> Proportions:
    """From the centre distance of the gears before any final drive, or else from a bevel pair's cone distance."""
    own = [pair for name, pair in gearing.fixed_pairs.items() if not gearing.train.mesh(name).is_final_drive]
    cones = [pair.gears[0].cone_distance for pair in gearing.bevel_pairs.values()]
    distance = max([pair.centre_distance for pair in own] or cones)
    return Proportions(distance, cast_material(criteria.design, HousingStyle.CLAMSHELL))


def cast_material(design: Design, style: HousingStyle = HousingStyle.SPLIT) -> CastMaterial:
    name = (design.housing and design.housing.material) or _USUAL_MATERIALS[style]
    # A kind of metal alone means the strongest of that kind.
    for material in sorted(cast_materials().values(), key=lambda own: -own.tensile_strength):
        names = (material.designation, material.name, material.kind, material.kind.replace("ium", "um"))
        if usual_choice(name) in map(usual_choice, names):
            return material
    raise refusal(
        "housing.material", name, "this is not a listed casting metal", choices_remedy(name, cast_materials())
    )


def _nearest(sizes: dict[float, BoltSize], thread: float) -> BoltSize:
    return min(sizes.values(), key=lambda size: abs(size.thread - thread))
