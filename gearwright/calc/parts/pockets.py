"""Holes and windows in turned parts, with the volumes that they remove."""

import cmath
import math

import numpy as np
from numpy.typing import NDArray

from ..formulas.toothform import Points
from .shapes import Loop, Pocket, Prism, Vertex, circle, sampled

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


def hole_circle(
    count: int, radius: float, diameter: float, start: float, end: float, first: float = 0.0
) -> list[Pocket]:
    """Axial holes, evenly spaced from the angle `first`. They must lie wholly in material from `start` to `end`."""
    centres = (cmath.rect(radius, first + math.tau * n / count) for n in range(count))
    volume = math.pi / 4 * diameter**2 * (end - start)
    return [Pocket(Prism((circle(centre, diameter / 2),), start, end), volume) for centre in centres]


def stadium(centre_z: float, half_width: float, half_height: float) -> Loop:
    """A slot with round ends, across the axis."""
    if half_width <= half_height:
        return circle(1j * centre_z, half_height)
    straight = half_width - half_height
    low, high = centre_z - half_height, centre_z + half_height
    return (
        Vertex(complex(straight, low), math.pi),
        Vertex(complex(straight, high), 0),
        Vertex(complex(-straight, high), math.pi),
        Vertex(complex(-straight, low), 0),
    )


def radial_pocket(
    section: Loop, loop: Loop, start: float, end: float, turn: float, counted_to: float = math.inf, count: int = 1
) -> Pocket:
    """A window cut along X, from `start` to `end`, through a turned part with this half-`section`.

    Its `loop` is convex and symmetric about y = 0. The volume is integrated by Gauss's rule over y and z, and leaves
    out what lies beyond x = `counted_to`, which another pocket has taken. Where `count` windows are spaced evenly and
    run into each other, each counts only what lies in its own sector.
    """
    shape, material = sampled(loop), sampled(section)
    low, high = max(shape.imag.min(), material.imag.min()), min(shape.imag.max(), material.imag.max())
    z = (low + high) / 2 + (high - low) / 2 * _NODES
    half_widths = np.abs(_crossings(shape, z)).max(axis=1)
    y = half_widths[:, None, None] * (1 + _NODES[None, :, None]) / 2
    # Anticlockwise, the section rises on the outside of the material and falls on its inside.
    radii = _crossings(material, z)[:, None, :]
    own = np.maximum(start, y / math.tan(math.pi / count)) if count > 2 else start
    reach = np.clip(np.sqrt(np.maximum(radii**2 - y**2, 0)), own, min(end, counted_to)) - own
    areas = half_widths * ((np.sign(radii) * reach).sum(axis=2) @ _WEIGHTS)
    return Pocket(Prism((loop,), start, end, radial=True, turn=turn), float(areas @ _WEIGHTS * (high - low) / 2))


def _crossings(polygon: Points, levels: NDArray[np.float64]) -> NDArray[np.float64]:
    """Where a polygon's edges cross each level: a row of real parts, negated for falling edges, padded with zeros."""
    start, end = polygon, np.roll(polygon, -1)
    rows, edges = np.nonzero((start.imag <= levels[:, None]) != (end.imag <= levels[:, None]))
    step = (end - start)[edges]
    places = start.real[edges] + step.real * (levels[rows] - start.imag[edges]) / step.imag
    found = np.zeros((len(levels), np.bincount(rows).max()))
    place_in_row = np.arange(len(rows)) - np.searchsorted(rows, rows)
    found[rows, place_in_row] = np.sign(step.imag) * places
    return found
