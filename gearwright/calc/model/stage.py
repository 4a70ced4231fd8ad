"""A stage of gears, and the gearing that the stages of a train add up to."""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..formulas.bevels.pair import BevelPair
from ..formulas.gears.internal_pair import InternalPair
from ..formulas.gears.pair import GearPair
from ..formulas.shafts.beam import Load
from ..formulas.shafts.loads import bevel_load, mesh_load
from ..formulas.tables.materials import Material
from .criteria import Criteria
from .kinematics import OperatingPoint, top_speed
from .mesh_duty import AnyPair, Assumed, MeshDuty
from .shaft_plan import ShaftPlan
from .stack import Overhung, Spacing, Stack
from .train import DRIVER, Axes, Station, StationKind, Train
from .unit import Unit


@dataclass(frozen=True)
class Room:
    """What a stage's own parts ask of the shafts."""

    spacings: Sequence[Spacing] = ()
    # By shaft: the mass that hangs on its hub, and its `Stack.least_tail`.
    overhung: Mapping[str, Overhung] = field(default_factory=dict)
    tails: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Stage(ABC):
    """Meshes that are sized together, by their names. Each kind of stage has a folder under `stages`."""

    meshes: tuple[str, ...]

    @abstractmethod
    def size(self, criteria: Criteria, before: "Gearing") -> "Gearing":
        """The gearing of the stages before this one, with this one sized and added by `Gearing.with_stage`."""

    def acts_at(self, station: Station) -> bool:
        """Whether the load on a shaft at this station comes from this stage."""
        return station.has_teeth and station.name in self.meshes

    def load(self, gearing: "Gearing", point: OperatingPoint, plan: ShaftPlan, station: Station) -> Load:
        """The load on a shaft at one of this stage's stations. By default it is the force of one mesh."""
        side = gearing.train.side_of(plan.seating.shaft, station)
        load = gearing.load(point, station.name, side, plan.centres[station.name])
        # A loose gear's torque reaches the shaft through its synchroniser's hub.
        return replace(load, torque=0.0) if station.kind is StationKind.LOOSE_GEAR else load

    def seat_length(self, criteria: Criteria, gearing: "Gearing", station: Station, diameter: float) -> float | None:
        """The length of this stage's part at a station, where that depends on the seat's diameter."""
        return None

    def room(self, criteria: Criteria, gearing: "Gearing", stacks: Mapping[str, Stack]) -> Room:
        """What its parts need, once the shafts' seats are chosen and before the planes are placed."""
        return Room()

    def unit(self, criteria: Criteria, gearing: "Gearing", plans: Mapping[str, ShaftPlan]) -> Unit | None:
        """Its parts that are not on a shaft, if it has any."""
        return None


# What a layout makes of a design: the train, and its stages from the input on.
TrainAndStages = tuple[Train, tuple[Stage, ...]]


@dataclass(frozen=True)
class Gearing:
    """The sized gears of a train, and where their axes lie. It is built up one stage at a time."""

    train: Train
    # What this trial of the search asks for: least sizes, and what each mesh assumes of its shafts and bodies.
    least: Mapping[Axes, float]
    assumed: Mapping[str, Assumed]
    # The place x + iy of each axis that is parallel to Z and stands still.
    axes: dict[str, complex]
    stages: tuple[Stage, ...] = ()
    pairs: dict[str, AnyPair] = field(default_factory=dict)
    # The sizes that the design leaves open: the centre distance of two axes, or a bevel pair's cone distance.
    growable: dict[Axes, float] = field(default_factory=dict)
    # The least bore of each shaft that one of a stage's parts passes through.
    bores: dict[str, float] = field(default_factory=dict)
    # The ratio of the stages in series so far, as a share of the ratio that was asked of them.
    ratio_reached: float = 1.0
    # These two are filled in after the last stage, when every ratio is known.
    duties: dict[str, MeshDuty] = field(default_factory=dict)
    operating_points: tuple[OperatingPoint, ...] = ()

    def adding(
        self,
        pairs: Mapping[str, AnyPair] | None = None,
        axes: Mapping[str, complex] | None = None,
        growable: Mapping[Axes, float] | None = None,
    ) -> "Gearing":
        """With more pairs, axes or open sizes."""
        return replace(
            self,
            pairs={**self.pairs, **(pairs or {})},
            axes={**self.axes, **(axes or {})},
            growable={**self.growable, **(growable or {})},
        )

    def with_stage(self, sized: Stage) -> "Gearing":
        """`sized` is the stage itself, or a copy of it that holds what it has chosen."""
        return replace(self, stages=(*self.stages, sized))

    def next_axis(self, name: str, distance: float) -> dict[str, complex]:
        """The place of whichever axis of a mesh is further from the input, for a given centre distance."""
        mesh = self.train.mesh(name)
        (driver, driven), offset = self.train.axes_of(mesh), cmath.rect(distance, math.radians(mesh.direction))
        return {driven: self.axes[driver] + offset} if driver in self.axes else {driver: self.axes[driven] - offset}

    def stage_at(self, station: Station) -> Stage | None:
        return next((stage for stage in self.stages if stage.acts_at(station)), None)

    @cached_property
    def rated(self) -> dict[str, AnyPair]:
        """The pairs that are rated. Of the like meshes round a carrier, that is only the first."""
        firsts = (mesh for mesh in self.train.meshes if self.train.alike(mesh)[0] is mesh)
        return {mesh.name: self.pairs[mesh.name] for mesh in firsts}

    @cached_property
    def bevel_pairs(self) -> dict[str, BevelPair]:
        return {name: pair for name, pair in self.pairs.items() if isinstance(pair, BevelPair)}

    @cached_property
    def cylindrical_pairs(self) -> dict[str, GearPair | InternalPair]:
        return {name: pair for name, pair in self.pairs.items() if not isinstance(pair, BevelPair)}

    @cached_property
    def fixed_pairs(self) -> dict[str, GearPair]:
        """The external pairs on fixed, parallel axes. Only these take their misalignment from the shafts."""
        return {
            name: pair
            for name, pair in self.pairs.items()
            if isinstance(pair, GearPair) and self.train.has_fixed_axes(self.train.mesh(name))
        }

    def title(self, mesh: str) -> str:
        """What the results call a mesh."""
        found = self.train.mesh(mesh)
        return found.label if self.train.carrier_of(found) else mesh

    @property
    def teeth(self) -> dict[str, tuple[int, int]]:
        return {name: (pair.gears[0].teeth, pair.gears[1].teeth) for name, pair in self.pairs.items()}

    @property
    def final_ratio(self) -> float | None:
        return next((self.pairs[mesh.name].ratio for mesh in self.train.meshes if mesh.is_final_drive), None)

    def box_ratio(self, point: OperatingPoint) -> float:
        """The ratio without the final drive."""
        return abs(point.ratio) / (self.final_ratio or 1)

    def peak_torque(self, mesh: str, side: int) -> float:
        """The greatest torque on one gear, from this mesh and from its like round a carrier."""
        paths = len(self.train.alike(self.train.mesh(mesh)))
        return paths * max(abs(point.mesh_torques[mesh][side]) for point in self.operating_points)

    def top_speed(self, member: str, relative_to: str = "") -> float:
        return top_speed(self.train, self.operating_points, member, relative_to)

    def material(self, mesh: str) -> Material:
        return self.duties[mesh].material

    def pinned_keys(self, mesh: str) -> dict[str, Any]:
        """The keys of a design file that give a mesh's pair again."""
        return self.duties[mesh].pinned_keys(self.pairs[mesh])

    def distance(self, axes: Axes) -> float:
        return abs(self.axes[axes[1]] - self.axes[axes[0]])

    def load(self, point: OperatingPoint, name: str, side: int, z: float = 0.0) -> Load:
        """The tooth force on one gear of a bevel pair or a fixed pair, in the frame of that gear's axis.

        An axle at right angles lies along Y with its wheel towards −Y, and sees the pinion along its own +Y.
        """
        torque = point.mesh_torques[name][side]
        if name in self.bevel_pairs:
            towards_mate = -1j if side == DRIVER else 1j
            return bevel_load(self.bevel_pairs[name].gears[side], torque, towards_mate, z)
        mesh = self.train.mesh(name)
        own, mate = self.train.member(mesh.own(side)), self.train.member(mesh.mate(side))
        return mesh_load(self.fixed_pairs[name], side, torque, self.axes[mate.axis] - self.axes[own.axis], z)

    @property
    def open_distances(self) -> set[Axes]:
        """The growable centre distances between the shafts of fixed pairs."""
        return {self.train.size_of(mesh) for mesh in self.fixed_pairs} & self.growable.keys()


def torque_load(gearing: Gearing, point: OperatingPoint, plan: ShaftPlan, station: Station) -> Load:
    """The load at a station that takes torque alone, such as a shaft end or a synchroniser's hub."""
    torque = point.torque_into(gearing.train, plan.seating.shaft, station)
    return Load(plan.centres[station.name], torque=1000 * torque)
