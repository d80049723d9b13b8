"""The solid of each class of shape."""

from __future__ import annotations

import dataclasses
import math

import cadquery as cq

from mdcad.core.companions import by_class
from mdcad.parts.contour import Contour
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import Shape
from mdcad.parts.plain import Bar, BarHole, Plate, Turned
from mdcad.parts.shaft import Keyseat, SplinedEnd, SteppedShaft
from mdcad.parts.wheel import Wheel
from mdcad.solids.holes import vet_holes
from mdcad.solids.outlines import cut, extruded, level, revolved
from mdcad.solids.wheel import wheel_solid


@by_class
def solid_of(shape: Shape) -> cq.Solid:
    raise NotImplementedError(f"no solid is registered for {type(shape).__name__}")


solid_of.register(Wheel, wheel_solid)


@solid_of.register
def _plate(plate: Plate) -> cq.Solid:
    vet_holes(plate.outline, plate.holes)
    # Each cone runs past both of its ends, as edges that coincide trouble the kernel.
    chamfer = plate.chamfer
    cones = (
        cq.Solid.makeCone(size / 2 + 2 * chamfer, size / 2 - chamfer, 3 * chamfer, (center.real, center.imag, -chamfer))
        for center, size in plate.chamfered()
    )
    return cut(extruded(plate.outline, level(), cq.Vector(0, 0, plate.thickness), plate.holes), cones)


@solid_of.register
def _turned(turned: Turned) -> cq.Solid:
    _, bottom, radius, top = turned.section.bounds
    drills = [
        cq.Solid.makeCylinder(holes.diameter / 2, top - bottom + 2, (center.real, center.imag, bottom - 1))
        for holes in turned.bolt_circles
        for center in holes.centers()
    ]
    drills += [
        cq.Solid.makeCylinder(hole.diameter / 2, (radius + 1) * (1 + hole.through), (0, radius + 1, hole.z), (0, -1, 0))
        for hole in turned.cross_holes
    ]
    return cut(revolved(turned.section), [*drills, *(revolved(hole.section(1)) for hole in turned.end_holes)])


@solid_of.register
def _bar(bar: Bar) -> cq.Solid:
    def drill(hole: BarHole) -> cq.Solid:
        reach, along_x = bar.reach + 1, hole.along == "x"
        start = (-reach, hole.offset, hole.z) if along_x else (hole.offset, -reach, hole.z)
        way, across = cq.Vector(along_x, not along_x, 0), cq.Vector(not along_x, along_x, 0)
        if not hole.slot:
            return cq.Solid.makeCylinder(hole.diameter / 2, 2 * reach, start, way)
        path = Contour.slot(hole.diameter + hole.slot, hole.diameter)
        return extruded(
            path, lambda at: cq.Vector(start) + across * at.imag + cq.Vector(0, 0, at.real), way * 2 * reach
        )

    body = extruded(bar.section, level(), cq.Vector(0, 0, bar.length), filter(None, [bar.hollow]))
    return cut(body, map(drill, bar.holes))


@solid_of.register
def _key(key: ParallelKey) -> cq.Solid:
    return _plate(key.plate)


@solid_of.register
def _shaft(shaft: SteppedShaft) -> cq.Solid:
    def end_mill(seat: Keyseat) -> cq.Solid:
        floor = shaft.land_at(seat.middle).diameter / 2 - seat.depth
        path = Contour.slot(seat.length, seat.width).moved(math.pi / 2, 1j * seat.middle)
        return extruded(path, lambda point: cq.Vector(point.real, floor, point.imag), cq.Vector(0, seat.depth + 1, 0))

    def spline_die(end: SplinedEnd) -> cq.Solid:
        """It stays clear of the tips and runs past both ends, as faces that coincide trouble the kernel."""
        low, high, major = end.start, end.end, end.spline.major
        hole = dataclasses.replace(end.spline, major=major + 2).outline()
        return extruded(Contour.circle(major + 4), level(low - 0.1), cq.Vector(0, 0, high - low + 0.2), [hole])

    drills = (revolved(hole.section(1)) for hole in shaft.end_holes)
    return cut(revolved(shaft.section()), [*map(end_mill, shaft.keyseats), *map(spline_die, shaft.splines), *drills])
