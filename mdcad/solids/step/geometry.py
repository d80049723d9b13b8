"""The kernel's curves and surfaces as STEP entities, as far as toothed parts have them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from OCP import Geom, Geom2d
from OCP.GeomConvert import GeomConvert_Units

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


def untrimmed(surface: Any) -> Any:
    return surface.BasisSurface() if isinstance(surface, Geom.Geom_RectangularTrimmedSurface) else surface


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


def surface_entity(entities: Entities, surface: Any) -> str:
    """A face has one of its own, by which an edge tells its two sides apart."""
    if not isinstance(surface, Geom.Geom_BSplineSurface):
        if isinstance(surface, Geom.Geom_ToroidalSurface) and surface.MajorRadius() <= surface.MinorRadius():
            raise UnusualError
        return entities.new(_placed(entities, surface))
    if surface.IsURational() or surface.IsVRational() or surface.IsUClosed() or surface.IsVClosed():
        raise UnusualError
    rows, columns = (range(1, count + 1) for count in (surface.NbUPoles(), surface.NbVPoles()))
    poles = ",\n".join(listed(entities.point(surface.Pole(i, j).Coord()) for j in columns) for i in rows)
    u_counts, u_knots = _knots(surface.NbUKnots(), surface.UMultiplicity, surface.UKnot)
    v_counts, v_knots = _knots(surface.NbVKnots(), surface.VMultiplicity, surface.VKnot)
    return entities.new(
        f"B_SPLINE_SURFACE_WITH_KNOTS('',{surface.UDegree()},{surface.VDegree()},({poles}),.UNSPECIFIED.,.F.,.F.,.F.,\n"
        f"{u_counts},{v_counts},{u_knots},{v_knots},.UNSPECIFIED.)"
    )


def parameters_entity(entities: Entities, curve: Any, surface: Any) -> str:
    """A curve in the plane of a surface's parameters. STEP measures a cone along its axis, not along its side."""
    if isinstance(surface, Geom.Geom_ConicalSurface):
        while isinstance(curve, Geom2d.Geom2d_TrimmedCurve):
            curve = curve.BasisCurve()
        curve = GeomConvert_Units.RadianToDegree_s(curve, surface, 1.0, 1.0)
    items = curve_entity(entities, curve)
    return entities.shared(f"DEFINITIONAL_REPRESENTATION('',({items}),{entities.shared(PARAMETER_SPACE)})")


def _placed(entities: Entities, geometry: Any) -> str:
    if type(geometry) not in PLACED:
        raise UnusualError
    (name, *sizes), axes = PLACED[type(geometry)], geometry.Position()
    numbers = [getattr(geometry, size)() for size in sizes]
    if min(numbers, default=0) < 0 or (isinstance(geometry, Geom.Geom_Surface) and not axes.Direct()):
        raise UnusualError
    place = entities.placement(axes.Location().Coord(), axes.Direction().Coord(), axes.XDirection().Coord())
    return f"{name}({','.join([repr(''), place, *map(real, numbers)])})"


def _knots(count: int, multiplicity: Any, knot: Any) -> tuple[str, str]:
    return listed(map(multiplicity, range(1, count + 1))), _reals(map(knot, range(1, count + 1)))


def _reals(numbers: Iterable[float]) -> str:
    return listed(map(real, numbers))
