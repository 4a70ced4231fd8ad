"""The fewest facets that follow helical teeth within a tolerance.

Over one facet the surface is a quadric, so the sags of a triangle's three edges give its error everywhere. An involute
helicoid is straight along its lines of contact, and the diagonal that runs with them hardly sags at all.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..calc.formulas.gears.ring import Ring
from ..calc.formulas.toothform import Points, ToothForm
from ..design.errors import refusal
from .profiles import arc_steps, chords_and_sags, pitch_pieces

# Of the tolerance. The checks slice on the rings of vertices, and add the errors of four flanks.
_PROFILE_SHARE = 0.35
# The rest allows for a surface that is not quite a quadric.
_USED_SHARE = 0.92
# Of one gear. That is an STL of 1 GB.
_MOST_TRIANGLES = 20e6
# Products of a triangle's area coordinates, each the weight of one edge's sag, on a lattice over it.
_LATTICE = np.array([(a * b, b * c, c * a) for a in range(7) for b in range(7 - a) for c in [6 - a - b]]) * 4 / 36


@dataclass(frozen=True)
class Facets:
    """One pitch of the contour, to be repeated in an even number of `bands`.

    A diagonal that is `against_twist` starts from its chord's anticlockwise end and goes to the other end, once
    turned anticlockwise. `inside` is the furthest that any facet lies within the contour.
    """

    points: Points
    bands: int
    against_twist: NDArray[np.bool_]
    inside: float


@lru_cache(maxsize=128)
def helical_facets(form: ToothForm, twist: float, tolerance: float) -> Facets:
    """`twist` is that of the whole face, in radians. Errors are taken across the axis, where they are largest."""
    bands = 2 * math.ceil(arc_steps(form.outer_radius, twist, _USED_SHARE * tolerance) / 2)
    while True:
        turn = twist / bands
        pieces = [
            chords_and_sags(p.curve, _PROFILE_SHARE * tolerance, 4 * tolerance / turn) for p in pitch_pieces(form)
        ]
        starts, ends = (np.concatenate([points[side] for points, _ in pieces]) for side in (np.s_[:-1], np.s_[1:]))
        if (count := 2 * bands * len(starts) * form.teeth) > _MOST_TRIANGLES:
            cause = f"a gear of {form.teeth} teeth would take over {_MOST_TRIANGLES / 1e6:g} million triangles"
            remedy = f"Give {1.5 * tolerance * count / _MOST_TRIANGLES:.2g} mm or more, or a narrower face"
            raise refusal("stl_tolerance", tolerance, cause, remedy)
        across, outwards = np.concatenate([sags for _, sags in pieces]), -1j * np.exp(1j * np.angle(ends - starts))
        first, second = ((math.cos(turn / 2) - 1) * (point * outwards.conj()).real for point in (starts, ends))
        middle, warp = across + (first + second) / 2, math.sin(turn / 2) * np.abs(ends - starts) / 2
        # Flanks must stay inside the metal, but a fillet's chords stand proud already.
        against = (middle + warp <= 0) | (np.abs(middle + warp) < np.abs(middle - warp))
        diagonal = middle + np.where(against, warp, -warp)
        errors = np.hstack([_LATTICE @ np.array([across, along, diagonal]) for along in (first, second)])
        # A ring's facets are moved back into its metal by as much as they stood proud.
        if (np.ptp(errors) if isinstance(form, Ring) else np.abs(errors).max()) <= _USED_SHARE * tolerance:
            return Facets(starts, bands, against, float(-errors.min()))
        bands += 2 * (1 + bands // 20)
