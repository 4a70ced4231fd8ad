"""Keys, circlips, locknuts and bolts."""

import math
from dataclasses import dataclass
from functools import cache

from . import table


@dataclass(frozen=True)
class KeySection:
    """A DIN 6885-1 key's cross-section and the depths of its keyways, in mm."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float


@dataclass(frozen=True)
class Circlip:
    """A DIN 471 ring and its groove, in mm; `groove_capacity` is in kN."""

    shaft: float
    thickness: float
    lug_height: float
    back_width: float
    hole: float
    groove_diameter: float
    groove_width: float
    edge_margin: float
    groove_capacity: float

    @property
    def reach(self) -> float:
        """The radius of its lugs, as fitted."""
        return self.groove_diameter / 2 + self.lug_height


def key_section(diameter: float) -> KeySection | None:
    rows = table("keys")["sections"]
    return next((KeySection(*sizes) for over, up_to, *sizes in rows if over < diameter <= up_to), None)


def key_lengths() -> list[float]:
    return list(table("keys")["lengths"])


@cache
def circlips() -> dict[float, Circlip]:
    return {row[0]: Circlip(*row) for row in table("circlips")["sizes"]}


@dataclass(frozen=True)
class BoreCirclip:
    """A DIN 472 ring and its groove, in mm; `groove_capacity` is in kN, in a metal that yields at 200 MPa."""

    bore: float
    thickness: float
    lug_height: float
    back_width: float
    hole: float
    groove_diameter: float
    groove_width: float
    edge_margin: float
    groove_capacity: float

    @property
    def length(self) -> float:
        """The bore that it takes: its own thickness, and the land beyond its groove."""
        return self.thickness + math.ceil(self.edge_margin)


@cache
def bore_circlips() -> dict[float, BoreCirclip]:
    return {row[0]: BoreCirclip(*row) for row in table("circlips")["in_bores"]}


@dataclass(frozen=True)
class Locknut:
    """A slotted nut of the KM series (DIN 981), in mm."""

    thread: float
    pitch: float
    outside: float
    width: float

    @property
    def designation(self) -> str:
        """Numbered like a bearing's bore: a fifth of the thread from M20 up."""
        thread, small_sizes = int(self.thread), {15: 2, 17: 3}
        return f"KM {small_sizes.get(thread, thread // 5)}"

    @property
    def relief_diameter(self) -> float:
        """The diameter of the groove that the shaft's thread runs out into."""
        return round(self.thread - 1.5 * self.pitch, 1)


def locknuts() -> dict[float, Locknut]:
    return {row[0]: Locknut(*row) for row in table("threads")["locknuts"]}


@dataclass(frozen=True)
class BoltSize:
    """A socket-head screw with a coarse thread (ISO 4762), in mm. Its head is as high as the thread is wide."""

    thread: float
    pitch: float
    head: float
    socket: float
    clearance_hole: float

    @property
    def stress_area(self) -> float:
        """As = π/4 (d − 0.9382 P)² (ISO 898-1).

        >>> round(bolt_sizes()[12].stress_area, 1)
        84.3
        """
        return math.pi / 4 * (self.thread - 0.9382 * self.pitch) ** 2


def bolt_sizes() -> dict[float, BoltSize]:
    return {row[0]: BoltSize(*row) for row in table("threads")["bolts"]}


def screw_sizes() -> dict[float, BoltSize]:
    """The sizes of `bolt_sizes`, and three smaller ones."""
    return {row[0]: BoltSize(*row) for row in table("threads")["small_screws"]} | bolt_sizes()
