"""What the loads have so far shown the shafts to need. Between changes of kind, demands only grow, so sizing ends."""

from collections import Counter
from dataclasses import dataclass, field

Place = tuple[str, str]  # shaft and station


@dataclass
class Demands:
    # Each seat must be thicker than this.
    thicker_than: dict[Place, float] = field(default_factory=dict)
    rejected_bearings: dict[Place, set[str]] = field(default_factory=dict)
    integral: set[Place] = field(default_factory=set)
    # The shafts whose kind of bearings has been decided, and those of them that get a tapered pair.
    arranged: set[str] = field(default_factory=set)
    tapered: set[str] = field(default_factory=set)
    changes_of_kind: Counter[str] = field(default_factory=Counter)

    def thicken(self, place: Place, diameter: float) -> bool:
        """Demand more than `diameter`, and say whether that is new."""
        new = diameter > self.thicker_than.get(place, 0.0)
        if new:
            self.thicker_than[place] = diameter
        return new

    def try_other_kind(self, shaft: str) -> bool:
        """Start a shaft afresh without its tapered pair; asked again, go back to that pair for good."""
        self.changes_of_kind[shaft] += 1
        if self.changes_of_kind[shaft] > 2:
            return False
        self.tapered ^= {shaft}
        self.thicker_than = {place: size for place, size in self.thicker_than.items() if place[0] != shaft}
        return True

    def reject(self, place: Place, designations: set[str]) -> None:
        self.rejected_bearings.setdefault(place, set()).update(designations)
