"""A unit: the parts of a stage that are not on a shaft, such as an idler, a differential or a planet carrier."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..formulas.findings import Finding
from ..formulas.tables.bearings import Bearing
from ..parts.part import Instance
from .description import Chapter, Line, Rows, Values
from .frames import Frame
from .train import Axes

# Tables of a design file, or entries of results.json, by name.
Tables = dict[str, Any]


@dataclass(frozen=True)
class UnitGear:
    """A gear that belongs to a unit, with what its rating needs to know of its body."""

    part: str
    # In mm under the roots; and the web's thickness as a share of the face width.
    rim: float = math.inf
    web: float = 1.0
    # The z of the middle of the teeth, where the unit sets it and not a shaft.
    z: float | None = None
    # For a bolted bevel wheel: whether the face that locates it is the one towards its apex.
    located_by_front: bool = True


@dataclass(frozen=True)
class Support:
    """A bearing that the housing has to hold. `loads` are the greatest radial and axial ones, in N, before any factor.

    `owner` is the shaft or the unit that runs in it, and `top_speed` is in rpm.
    """

    owner: str
    station: str
    bearing: Bearing
    instance: Instance
    loads: tuple[float, float]
    top_speed: float


@dataclass(frozen=True)
class Reach:
    """A cylinder about an axis that other parts must keep out of. Findings call it by the name of `part`."""

    axis: str
    part: str
    start: float
    end: float
    radius: float


@dataclass(frozen=True)
class Clearance:
    """The tightest place between the parts on two axes, in mm."""

    axes: Axes
    parts: tuple[str, str]
    gap: float
    needed: float


class Unit:
    """What the rest of gearwright asks of a unit. Each method's default adds nothing.

    The search makes a unit for every trial, so a unit works nothing out until it is asked.
    """

    def instances(self) -> Iterable[Instance]:
        """Its parts, each in its place."""
        return ()

    def findings(self) -> Iterable[Finding]:
        """Its checks, apart from the rating of its teeth."""
        return ()

    def gears(self) -> dict[tuple[str, int], UnitGear]:
        """Its gears, by mesh and side."""
        return {}

    def frames(self) -> dict[str, tuple[Frame, complex]]:
        """Its axes that ride on a carrier or lie across Z, each with its frame and its place x + iy there."""
        return {}

    def supports(self) -> Iterable[Support]:
        """Its bearings in the housing, from the front. A shaft leaves the box through each."""
        return ()

    def keep_clear(self) -> Iterable[Reach]:
        """Room that its parts' outlines do not show, such as that for a driveshaft."""
        return ()

    def cures(self, tight: Clearance) -> list[Axes] | None:
        """The sizes whose growth would widen a gap, the most direct first. None if it is no affair of this unit."""
        return None

    def growth(self) -> Iterable[tuple[Axes, float]]:
        """The sizes that must grow for its own parts to be strong enough, each with the share to add."""
        return ()

    def results(self) -> Tables:
        """Its entries in results.json."""
        return {}

    def pinned(self, keys: Mapping[str, Any]) -> Tables:
        """Its tables of the pinned design file. `keys` holds the tables as the design gave them."""
        return {}

    def defaults(self) -> Tables:
        """What it assumed for keys that the design left out and the pinned file does not hold."""
        return {}

    def summary(self, results: Mapping[str, Any]) -> Iterable[Line | Rows | Values]:
        """What `gearwright calc` prints of it, from the contents of results.json."""
        return ()

    def chapters(self, results: Mapping[str, Any]) -> Iterable[Chapter]:
        """Its sections of the report, from the contents of results.json."""
        return ()
