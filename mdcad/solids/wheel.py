"""The solid of any wheel."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import cadquery as cq

from mdcad.parts.contour import Contour
from mdcad.parts.mounts import Clamp
from mdcad.parts.wheel import ToothedRim, Wheel
from mdcad.solids.outlines import Plane, cut, extruded, level, revolved
from mdcad.solids.teeth import tapered_band, tooth_band
from mdcad.solids.toothed import Row, Toothed


def wheel_solid(wheel: Wheel) -> cq.Solid:
    return toothed_wheel(wheel).solid() if isinstance(wheel.rim, ToothedRim) else _blank(wheel)


def cutters_of(wheel: Wheel) -> Iterator[cq.Solid]:
    hub = wheel.hub
    below, through = level(hub.start - 1), cq.Vector(0, 0, hub.length + 2)
    if keyway := hub.keyway:
        yield extruded(Contour.rectangle(-keyway.width / 2, 0, keyway.width / 2, hub.floor(0)), below, through)
    if spline := hub.spline:
        # It stays clear of the bore, as faces that coincide trouble the kernel.
        yield extruded(dataclasses.replace(spline, minor=spline.minor - 1).outline(), below, through)
    if screw := hub.set_screw:
        yield cq.Solid.makeCylinder(screw.drill / 2, hub.diameter / 2 + 1, (0, 0, screw.z), (0, 1, 0))
        if pocket := screw.pocket:
            yield extruded(pocket.outline(), level(screw.z - pocket.below), through)
    if hub.flats:
        yield extruded(hub.opening(), below, through)
    if relief := wheel.relief():
        bed = hub.end - wheel.chamfer if wheel.rim.prints_upturned else -1.0
        yield extruded(relief, level(bed), cq.Vector(0, 0, 1 + wheel.chamfer))
    if pin := hub.pin:
        yield cq.Solid.makeCylinder(pin.diameter / 2, hub.diameter + 2, (0, -hub.diameter / 2 - 1, pin.z), (0, 1, 0))
    if hub.clamp:
        yield from _clamp_cutters(hub.clamp, hub.diameter / 2 + 1, hub.end + 1)
    if bolts := hub.bolts:
        for center in bolts.centers():
            yield extruded(Contour.circle(bolts.diameter, center.real, center.imag), below, through)
    if web := wheel.web:
        for center in web.hole_centers():
            yield extruded(Contour.circle(web.hole_diameter, center.real, center.imag), below, through)


def _clamp_cutters(clamp: Clamp, reach: float, top: float) -> Iterator[cq.Solid]:
    def across(x: float) -> Plane:
        return lambda point: cq.Vector(x, point.real, point.imag)

    foot = clamp.foot + clamp.relief / 2
    yield extruded(
        Contour.rectangle(-clamp.slit / 2, 0, clamp.slit / 2, reach), level(foot), cq.Vector(0, 0, top - foot)
    )
    if clamp.relief:
        half = Contour.rectangle(-reach, clamp.relief_floor, reach, reach)
        yield extruded(half, level(clamp.foot), cq.Vector(0, 0, clamp.relief))
    for section, low, high in clamp.drillings():
        low, high = max(low, -reach), min(high, reach)
        yield extruded(section, across(low), cq.Vector(high - low, 0, 0))


def toothed_wheel(wheel: Wheel) -> Toothed:
    rows = []
    for rim, z in wheel.rim.tiers():
        assert isinstance(rim, ToothedRim)
        band = tapered_band(rim, wheel.chamfer) if wheel.chamfer and rim.tapers and not z else tooth_band(rim)
        rows += [Row(rim, band, z + start, z + end) for start, end in rim.rows()]
    return Toothed(_blank(wheel), rows)


def _blank(wheel: Wheel) -> cq.Solid:
    return cut(revolved(wheel.blank()), cutters_of(wheel))
