"""One pitch of a spur, helical or herringbone gear: its faces, and its triangles."""

from __future__ import annotations

import cmath
import itertools
import math

import cadquery as cq
import numpy as np

from mdcad.parts.contour import Edge
from mdcad.parts.gear import GearRim
from mdcad.solids.facets import Facets
from mdcad.solids.gaps import TOLERANCE, gap_spline
from mdcad.solids.outlines import edge_of, level
from mdcad.solids.splines import Spline, fitted
from mdcad.solids.sweeps import Rise, swept, swept_facets

# One span of these degrees stays within 0.0001 modules of a fillet, and of an involute. Writing and reading a STEP
# file take time for every pole.
FILLET_DEGREE, FLANK_DEGREE = 7, 5
SAMPLES = 41
# A turn of more radians is a corner. A root of fewer modules is no more than a point.
CORNER, LEAST_ROOT = 0.004, 1e-3
# Of the chord error. The rest is for what lies between the points at which a cell is measured.
MESH_AIM = 0.97


class GearPitch:
    """Counterclockwise: the tip of the tooth on +Y, a flank, a fillet, the root, a fillet and a flank.

    It is drawn in toward the axis below the height `chamfer`, by as much at the tips.
    """

    def __init__(self, rim: GearRim, chamfer: float = 0.0) -> None:
        self._rim = rim
        fillet, flank = rim.fillet(SAMPLES), rim.flank(SAMPLES)
        fillet[-1] = flank[0]
        next_tooth = cmath.rect(1, math.tau / rim.teeth)
        self._rising = [[point.conjugate() * next_tooth for point in curve] for curve in (fillet, flank)]
        self._lands = _arc(flank[-1].conjugate(), flank[-1]), _arc(fillet[0], self._rising[0][0])
        # An undercut fillet meets its flank at a corner.
        self._smooth = abs(cmath.phase(_heading(flank) / -_heading(fillet[::-1]))) < CORNER
        tip, root = (_land(arc, rim.module * TOLERANCE / 10) for arc in self._lands)
        falling = fitted(flank[::-1], FLANK_DEGREE), fitted(fillet[::-1], FILLET_DEGREE)
        rising = (Spline(each.poles[::-1].conj() * next_tooth, each.knots) for each in falling[::-1])
        self._curves = [curve.times(1j) for curve in (tip, *falling, root, *rising)]
        heights = [chamfer, rim.width / 2, rim.width] if rim.herringbone else [chamfer, rim.width]
        self._rises = [Rise(low, high, rim.twist(low), rim.twist(high)) for low, high in itertools.pairwise(heights)]
        if chamfer:
            scale = 1 + (chamfer if rim.tooth.internal else -chamfer) / rim.tip_radius
            self._rises.append(Rise(0.0, chamfer, 0.0, rim.twist(chamfer), scale))

    def faces(self) -> list[cq.Face]:
        """One for the whole gap, where one spline can follow it."""
        tip, down, *_, up = curves = self._curves
        if gap := self._gap():
            curves = [tip, gap] if self._smooth else [tip, down, gap, up]
        if self._rim.tooth.helix_angle or len(self._rises) > 1:
            return [swept(curve, rise) for curve in curves for rise in self._rises]
        # A straight land is a true cylinder.
        land, height = self._lands[0], cq.Vector(0, 0, self._rim.width)
        edge = edge_of(Edge(land.start * 1j, land.end * 1j, land.bulge), level())
        return [cq.occ_impl.shapes.extrude(edge, height), *(swept(curve, self._rises[0]) for curve in curves[1:])]

    def facets(self, chord_error: float) -> Facets:
        """They face away from the axis."""
        tooth = self._rim.tooth
        error = max(MESH_AIM * chord_error - TOLERANCE * self._rim.module, chord_error / 2)
        # A tooth's thickness is gauged at a slant to its flanks.
        slant = abs(tooth.base_radius) / max(abs(tooth.tip_radius), abs(tooth.form_radius))
        errors = (error, error * slant, error, error, error, error * slant)
        return swept_facets(list(zip(self._curves, errors, strict=True)), self._rises)

    def _gap(self) -> Spline | None:
        rim, root, (fillet, flank) = self._rim, self._lands[1], self._rising
        wide = abs(root.end - root.start) > LEAST_ROOT * rim.module
        floor = [*(root.at(0.5 + i / 16) for i in range(8) if wide), *fillet]
        middle = cmath.rect(rim.module, math.pi / rim.teeth)
        pieces = [[point / middle for point in piece] for piece in (floor, flank)[: 1 + self._smooth]]
        pieces[0][0] = complex(pieces[0][0].real)
        return spline.times(1j * middle) if (spline := gap_spline(pieces)) else None


def _heading(points: list[complex]) -> complex:
    """At the first of them, from a parabola through three."""
    return 4 * points[1] - 3 * points[0] - points[2]


def _arc(start: complex, end: complex) -> Edge:
    """Counterclockwise about the axis."""
    return Edge(start, end, math.tan(cmath.phase(end / start) / 4))


def _land(arc: Edge, error: float) -> Spline:
    """Of the least degree that keeps to its radius."""
    shares = np.linspace(0, 1, SAMPLES)
    points = arc.start * np.exp(1j * arc.sweep * shares)
    splines = (fitted(points, degree) for degree in itertools.count(2))
    return next(each for each in splines if abs(abs(each.at(shares)) - abs(arc.start)).max() < error)
