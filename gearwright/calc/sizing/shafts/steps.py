"""A planned shaft as the steps of a beam, each with the stiffness that it really has."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...formulas.shafts.beam import Step
from ...formulas.splines import Spline
from ...model.shaft_plan import ShaftPlan
from ...parts.shaft_profile import Segment

# Stress spreads into a shoulder within a cone of 30°, so the corner outside it adds no stiffness. In mm of diameter
# for each mm of length.
_FLARE = 2 * math.tan(math.radians(30))
# The greatest share of a section that a keyway is taken to remove.
_MOST_KEYWAY = 0.3
# Where along each step its stiffness is sampled, as shares of its length.
_SAMPLES = (np.arange(12) + 0.5) / 12


def beam_steps(plan: ShaftPlan) -> tuple[Step, ...]:
    segments = plan.segments
    low, high, stiff = np.array([(s.start, s.end, _stiff_diameter(s)) for s in segments]).T
    ends = (z for s in (*segments, *plan.bores) for z in (s.start, s.end))
    places = (*ends, *plan.centres.values(), *_cone_ends(segments, stiff.tolist()))
    spans = list(pairwise(sorted({round(z, 6) for z in places})))
    starts, lengths = np.array([(start, end - start) for start, end in spans]).T
    # From here on, an array has a row for each step and a column for each sample along it.
    z = starts[:, None] + lengths[:, None] * _SAMPLES
    away = np.maximum(np.maximum(low - z[..., None], z[..., None] - high), 0)
    # The diameter that carries stress is the least that any segment's cone allows, `away` mm from that segment.
    working = (stiff + _FLARE * away).min(axis=2)

    own = [segments[index] for index in np.searchsorted(high, starts + lengths / 2)]
    outside = np.array([segment.diameter for segment in own])[:, None]
    # A bore that breaks through keeps a token wall here, so that sizing can go on and cure it.
    bore = np.minimum(np.array([plan.bore_within(*span) for span in spans])[:, None], outside - 1)
    working = np.where(bore > 0, np.maximum(working, (outside + bore) / 2), working)
    fourths, squares = working**4 - bore**4, working**2 - bore**2
    for index, segment in enumerate(own):
        if slot := segment.keyway:
            # About the weak axis, which comes round twice a turn, and the centroid of what is left.
            share = slot.key.width * slot.key.shaft_depth / (math.pi * squares[index] / 4)
            in_slot = (z[index] > slot.start) & (z[index] < slot.start + slot.length)
            share = np.where(in_slot, np.minimum(share, _MOST_KEYWAY), 0)
            # By the parallel axis theorem, in the units of `fourths`.
            lost = 4 * share / (1 - share) * squares[index] * (working[index] - slot.key.shaft_depth) ** 2
            fourths[index] -= np.minimum(lost, fourths[index] / 2)
            squares[index] *= 1 - share
    bending = ((outside**4 - bore**4) / fourths).mean(axis=1)
    shear = ((outside**2 - bore**2) / squares).mean(axis=1)
    rows = np.column_stack([outside, bore, bending, shear]).tolist()
    return tuple(Step(*span, *row) for span, row in zip(spans, rows, strict=True))


def _cone_ends(segments: Sequence[Segment], diameters: Sequence[float]) -> Iterator[float]:
    """A step is uniform, so a long one is split where the give of its shoulder ends."""
    for (first, before), (second, after) in pairwise(zip(segments, diameters, strict=True)):
        reach, higher = (after - before) / _FLARE, second if after > before else first
        if 1 < abs(reach) < (higher.end - higher.start) / 2:
            yield first.end + reach


def _stiff_diameter(segment: Segment) -> float:
    """Teeth fill half of their height's ring, and helical ones run across the stress."""
    if not segment.teeth:
        return segment.diameter
    along = 1.0 if isinstance(segment.teeth, Spline) else math.cos(segment.teeth.beta) ** 4
    return segment.diameter + along * (segment.outside - segment.diameter) / 2
