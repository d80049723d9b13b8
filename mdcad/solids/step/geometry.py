"""The kernel's curves and surfaces as STEP entities, as far as toothed parts have them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from OCP import Geom, Geom2d
from OCP.GeomConvert import GeomConvert_Units
from OCP.gp import gp, gp_Ax2d, gp_Pnt2d

from mdcad.solids.step.entities import Entities, listed, real

PARAMETER_SPACE = (
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('2D SPACE',''))"
)
# Each with its name in STEP, and its sizes in the order in which that lists them.
PLACED = {
    Geom.Geom_Circle: ("CIRCLE", "Radius"),
    Geom.Geom_Ellipse: ("ELLIPSE", "MajorRadius", "MinorRadius"),
    Geom.Geom_Hyperbola: ("HYPERBOLA", "MajorRadius", "MinorRadius"),
    Geom.Geom_Plane: ("PLANE",),
    Geom.Geom_CylindricalSurface: ("CYLINDRICAL_SURFACE", "Radius"),
    Geom.Geom_ConicalSurface: ("CONICAL_SURFACE", "RefRadius", "SemiAngle"),
    Geom.Geom_ToroidalSurface: ("TOROIDAL_SURFACE", "MajorRadius", "MinorRadius"),
}


class UnusualError(Exception):
    """The solid has something that only the kernel's own writer knows."""


class Surface:
    """A face's surface as STEP has it: right-handed, and if it is a cone, widening along its axis.

    To get there, each of its two parameters may have to run backward. If just one does, it is `flipped`.
    """

    def __init__(self, surface: Any) -> None:
        if isinstance(surface, Geom.Geom_RectangularTrimmedSurface):
            surface = surface.BasisSurface()
        self._mirrors = []
        if isinstance(surface, Geom.Geom_ConicalSurface) and surface.SemiAngle() < 0:
            surface = surface.VReversed()
            self._mirrors.append(gp.OX2d_s())
        if isinstance(surface, Geom.Geom_ElementarySurface) and not surface.Position().Direct():
            # Its entity holds the axis and the direction of x, which stay.
            self._mirrors.append(gp_Ax2d(gp_Pnt2d(math.pi, 0), gp.DY2d_s()))
        self._surface, self.flipped = surface, len(self._mirrors) == 1
        self.is_plane = isinstance(surface, Geom.Geom_Plane)

    def entity(self, entities: Entities) -> str:
        """A face has one of its own, by which an edge tells its two sides apart."""
        surface = self._surface
        if isinstance(surface, Geom.Geom_BSplineSurface):
            return entities.new(_patch(entities, surface))
        if isinstance(surface, Geom.Geom_ToroidalSurface) and surface.MajorRadius() <= surface.MinorRadius():
            raise UnusualError
        return entities.new(_placed(entities, surface))

    def curve_entity(self, entities: Entities, curve: Any) -> str:
        """Of one in the plane of its parameters."""
        while isinstance(curve, Geom2d.Geom2d_TrimmedCurve):
            curve = curve.BasisCurve()
        for mirror in self._mirrors:
            curve = curve.Mirrored(mirror)
        if isinstance(self._surface, Geom.Geom_ConicalSurface):
            # STEP measures a cone along its axis, and the kernel along its side.
            curve = GeomConvert_Units.RadianToDegree_s(curve, self._surface, 1.0, 1.0)
        items = curve_entity(entities, curve)
        return entities.shared(f"DEFINITIONAL_REPRESENTATION('',({items}),{entities.shared(PARAMETER_SPACE)})")


def curve_entity(entities: Entities, curve: Any) -> str:
    """In space, or in the plane of a surface's parameters."""
    if isinstance(curve, Geom.Geom_TrimmedCurve | Geom2d.Geom2d_TrimmedCurve):
        return curve_entity(entities, curve.BasisCurve())
    if isinstance(curve, Geom.Geom_Line | Geom2d.Geom2d_Line):
        axis = curve.Position()
        way = entities.shared(f"VECTOR('',{entities.direction(axis.Direction().Coord())},1.)")
        return entities.shared(f"LINE('',{entities.point(axis.Location().Coord())},{way})")
    if not isinstance(curve, Geom.Geom_BSplineCurve | Geom2d.Geom2d_BSplineCurve):
        return entities.shared(_placed(entities, curve))
    if curve.IsPeriodic():
        curve = curve.Copy()
        curve.SetNotPeriodic()
    numbers = range(1, curve.NbPoles() + 1)
    poles = listed(entities.point(curve.Pole(i).Coord()) for i in numbers)
    form = f"{curve.Degree()},{poles},.UNSPECIFIED.,{'.T.' if curve.IsClosed() else '.F.'},.F."
    knots = "{},{},.UNSPECIFIED.".format(*_knots(curve.NbKnots(), curve.Multiplicity, curve.Knot))
    if not curve.IsRational():
        return entities.shared(f"B_SPLINE_CURVE_WITH_KNOTS('',{form},{knots})")
    return entities.shared(
        f"(BOUNDED_CURVE()B_SPLINE_CURVE({form})B_SPLINE_CURVE_WITH_KNOTS({knots})CURVE()GEOMETRIC_REPRESENTATION_ITEM()"
        f"RATIONAL_B_SPLINE_CURVE({_reals(map(curve.Weight, numbers))})REPRESENTATION_ITEM(''))"
    )


def _patch(entities: Entities, surface: Any) -> str:
    if surface.IsURational() or surface.IsVRational() or surface.IsUClosed() or surface.IsVClosed():
        raise UnusualError
    rows, columns = (range(1, count + 1) for count in (surface.NbUPoles(), surface.NbVPoles()))
    poles = ",\n".join(listed(entities.point(surface.Pole(i, j).Coord()) for j in columns) for i in rows)
    u_counts, u_knots = _knots(surface.NbUKnots(), surface.UMultiplicity, surface.UKnot)
    v_counts, v_knots = _knots(surface.NbVKnots(), surface.VMultiplicity, surface.VKnot)
    return (
        f"B_SPLINE_SURFACE_WITH_KNOTS('',{surface.UDegree()},{surface.VDegree()},({poles}),.UNSPECIFIED.,.F.,.F.,.F.,\n"
        f"{u_counts},{v_counts},{u_knots},{v_knots},.UNSPECIFIED.)"
    )


def _placed(entities: Entities, geometry: Any) -> str:
    if type(geometry) not in PLACED:
        raise UnusualError
    (name, *sizes), axes = PLACED[type(geometry)], geometry.Position()
    numbers = [getattr(geometry, size)() for size in sizes]
    place = entities.placement(axes.Location().Coord(), axes.Direction().Coord(), axes.XDirection().Coord())
    return f"{name}({','.join([repr(''), place, *map(real, numbers)])})"


def _knots(count: int, multiplicity: Any, knot: Any) -> tuple[str, str]:
    return listed(map(multiplicity, range(1, count + 1))), _reals(map(knot, range(1, count + 1)))


def _reals(numbers: Iterable[float]) -> str:
    return listed(map(real, numbers))
