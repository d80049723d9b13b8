"""A worm, and the teeth of its wheel: spline faces through the points of the hob's envelope."""

from __future__ import annotations

import math

import cadquery as cq
import numpy as np
from scipy.interpolate import make_interp_spline

from mdcad.parts.worm import BoredWorm, ThroatedRim, WormShaft
from mdcad.solids.screw import threaded
from mdcad.solids.shapes import solid_of
from mdcad.solids.sweeps import patch
from mdcad.solids.teeth import Band, tooth_band
from mdcad.solids.wheel import wheel_solid

ACROSS_LAND = np.linspace(0, 1, 4)[:, None]


@solid_of.register
def _bored(worm: BoredWorm) -> cq.Solid:
    return threaded(wheel_solid(worm), worm.rim.pair.thread)


@solid_of.register
def _on_shaft(worm: WormShaft) -> cq.Solid:
    start = worm.core.start
    return threaded(solid_of(worm.shaft).translate((0, 0, -start)), worm.pair.thread).translate((0, 0, start))


@tooth_band.register
def _throated_band(rim: ThroatedRim) -> Band:
    faces = []
    for z in rim.stretches():
        radii, rising, falling = rim.flanks(z)
        tip = rising[-1] + ACROSS_LAND * (falling[-1] - rising[-1])
        root = falling[0] + ACROSS_LAND * (rising[0] + math.tau / rim.teeth - falling[0])
        for radius, angle in ((radii, rising), (radii[-1], tip), (radii[::-1], falling[::-1]), (radii[0], root)):
            faces.append(_through(np.stack(np.broadcast_arrays(radius * np.cos(angle), radius * np.sin(angle), z), -1)))
    return Band.of(faces)


def _through(points: np.ndarray) -> cq.Face:
    """Cubic both ways, through a grid of points at even steps. Faces that share a row of points share its curve."""
    knots = []
    for _ in range(2):
        spline = make_interp_spline(np.linspace(0, 1, len(points)), points)
        points = spline.c.swapaxes(0, 1)
        knots.append(spline.t)
    return patch(points, *knots)
