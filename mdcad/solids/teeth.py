"""The faces of one row of teeth: an open band from z = 0 up. One tooth is shaped, then repeated."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeVertex,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_BezierCurve, Geom_BSplineCurve, Geom_BSplineSurface
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS_Wire

from mdcad.core.companions import by_class
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gear import GearRim
from mdcad.parts.sprocket import SprocketRim
from mdcad.parts.wheel import ToothedRim
from mdcad.solids.gaps import DEGREE, Spline, gap_spline
from mdcad.solids.outlines import edge_of, extruded, level, revolved

# One span of these degrees stays within 0.0001 modules of a fillet, and of an involute or a land. Writing and reading
# a STEP file take time for every pole.
FILLET_DEGREE, FLANK_DEGREE = 7, 5
SAMPLES = 41
# A turn of more radians is a corner. A root of fewer modules is no more than a point.
CORNER, LEAST_ROOT = 0.004, 1e-3
# A cubic span of this many radians stays within 1e-7 radii of a helix.
HELIX_STEP = 0.07


class Band(NamedTuple):
    """`pitch` holds the faces of one tooth and one gap, apart from the whole."""

    whole: cq.Shape
    pitch: cq.Shape


@by_class
def tooth_band(rim: ToothedRim) -> Band:
    """Any straight teeth: the rim's outline, extruded."""
    start, end = rim.rows()[0]
    edges = [edge_of(edge, level()) for edge in _first_pitch(rim)]
    return Band(_prism(edges, rim.teeth, 0.0, end - start), _prism(edges, 1, 0.0, end - start))


@tooth_band.register
def _gear_band(rim: GearRim, chamfer: float = 0.0) -> Band:
    """Its pitch has a face for each curve, as each then takes an even mesh. The whole has one for each gap."""
    fillet, flank = rim.fillet(SAMPLES), rim.flank(SAMPLES)
    fillet[-1] = flank[0]
    next_tooth = cmath.rect(1, math.tau / rim.teeth)
    rising = [[point.conjugate() * next_tooth for point in curve] for curve in (fillet, flank)]
    tip, root = _arc(flank[-1].conjugate(), flank[-1]), _arc(fillet[0], rising[0][0])
    swept = bool(rim.tooth.helix_angle or chamfer)
    top, bottom = (_fitted(_along(arc), FLANK_DEGREE) if swept else edge_of(arc, level()) for arc in (tip, root))
    down, up = _fitted(flank[::-1], FLANK_DEGREE), _fitted(rising[1], FLANK_DEGREE)
    apart = [top, down, _fitted(fillet[::-1], FILLET_DEGREE), bottom, _fitted(rising[0], FILLET_DEGREE), up]
    floor = [
        *(root.at(0.5 + i / 16) for i in range(8) if abs(root.end - root.start) > LEAST_ROOT * rim.module),
        *rising[0],
    ]
    # An undercut fillet meets its flank at a corner.
    smooth = abs(cmath.phase(_heading(flank) / -_heading(fillet[::-1]))) < CORNER
    middle = cmath.rect(1, math.pi / rim.teeth)
    pieces = [[point / middle / rim.module for point in piece] for piece in (floor, rising[1])[: 1 + smooth]]
    pieces[0][0] = complex(pieces[0][0].real)
    gap = _curve(spline, middle * rim.module) if (spline := gap_spline(pieces)) else None
    joined = apart if gap is None else [top, gap] if smooth else [top, down, gap, up]
    if not swept:
        # The kernel integrates an extrusion of many spans badly, so a straight gap is swept too.
        faces = [_prism([each], 1, 0.0, rim.width).Faces()[0] for each in joined if each is not gap]
        faces += [] if gap is None else [_swept(gap, _spline([(1, 0, 0), (1, 0, rim.width)]), True)]
        return Band(_repeated(faces, rim.teeth, math.pi / 2).whole, _prism(apart, 1, math.pi / 2, rim.width))
    heights = [chamfer, rim.width / 2, rim.width] if rim.herringbone else [chamfer, rim.width]
    helices = [_helix(rim, low, high) for low, high in itertools.pairwise(heights)]
    if chamfer:
        helices.append(_helix(rim, 0, chamfer, 1 + (chamfer if rim.tooth.internal else -chamfer) / rim.tip_radius))
    few, many = (
        [_swept(curve, helix, curve is gap) for curve in curves for helix in helices] for curves in (joined, apart)
    )
    return Band(_repeated(few, rim.teeth, math.pi / 2).whole, _repeated(many, 1, math.pi / 2).pitch)


def _heading(points: list[complex]) -> complex:
    """At the first of them, from a parabola through three."""
    return 4 * points[1] - 3 * points[0] - points[2]


def _curve(spline: Spline, turn: complex) -> cq.Edge:
    values, counts = np.unique(spline.knots, return_counts=True)
    poles = TColgp_Array1OfPnt(1, len(spline.poles))
    knots, multiplicities = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for i, pole in enumerate((spline.poles * turn).tolist(), 1):
        poles.SetValue(i, gp_Pnt(pole.real, pole.imag, 0))
    for i, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(i, value)
        multiplicities.SetValue(i, count)
    return cq.Edge(BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(poles, knots, multiplicities, DEGREE)).Edge())


@tooth_band.register
def _sprocket_band(rim: SprocketRim) -> Band:
    edges, width = rim.one_pitch(), rim.tooth_width
    outline = [(edge.start.real, edge.start.imag, edge.bulge) for edge in edges]
    wedge = Contour.through([(0, 0), *outline, (edges[-1].end.real, edges[-1].end.imag)])
    # The tooth stands out of the turned form on both sides. Were they flush, the relief would meet the
    # tooth's faces at a tangent, where a boolean can fail without a word.
    tooth = extruded(wedge, level(-1), cq.Vector(0, 0, width + 2))
    start, reach = rim.relief_radius, rim.tip_radius + 0.02 * rim.pitch
    angle = math.asin((reach - start) / rim.pitch)
    taken, bulge = rim.pitch * (1 - math.cos(angle)), math.tan(angle / 4)
    form = [(0, 0), (start, 0, bulge), (reach, taken), (reach, width - taken, bulge), (start, width), (0, width)]
    # Only a sector: on a whole turn of a large sprocket, the kernel's search for intersections misses a gap.
    pitch = 360 / rim.teeth
    turned = revolved(Contour.through(form), 2 * pitch).rotate((0, 0, 0), (0, 0, 1), -pitch / 2)
    faces = [face for face in tooth.intersect(turned).Faces() if face.geomType() != "PLANE"]
    return _repeated(faces, rim.teeth, rim.first_gap)


def tapered_band(rim: ToothedRim, chamfer: float) -> Band:
    """Drawn in toward the axis below the height `chamfer`, by as much at the tips."""
    if isinstance(rim, GearRim):
        return _gear_band(rim, chamfer)
    rises = (
        _spline([(1 - chamfer / rim.tip_radius, 0, 0), (1, 0, chamfer)]),
        _spline([(1, 0, chamfer), (1, 0, rim.width)]),
    )
    faces = [_swept(_fitted(_along(edge), FILLET_DEGREE), rise) for edge in _first_pitch(rim) for rise in rises]
    return _repeated(faces, rim.teeth, 0.0)


def _first_pitch(rim: ToothedRim) -> list[Edge]:
    edges = list(rim.outline().edges())
    return edges[: len(edges) // rim.teeth]


def _prism(edges: list[cq.Edge], count: int, first: float, height: float) -> cq.Shape:
    """The edges run counterclockwise through one pitch. A count of one gives that alone: a cam's is closed."""
    curves = [(BRep_Tool.Curve_s(edge.wrapped, 0.0, 0.0), *BRep_Tool.Range_s(edge.wrapped)) for edge in edges]
    turns = [gp_Trsf() for _ in range(count)]
    for i, turn in enumerate(turns):
        turn.SetRotation(gp.OZ_s(), first + math.tau * i / count)
    placed = [(curve.Transformed(turn), low, high) for turn in turns for curve, low, high in curves]
    corners = [BRepBuilderAPI_MakeVertex(curve.Value(low)).Vertex() for curve, low, _ in placed]
    last, _, end = placed[-1]
    closed = count > 1 or last.Value(end).Distance(placed[0][0].Value(placed[0][1])) < 1e-7
    corners.append(corners[0] if closed else BRepBuilderAPI_MakeVertex(last.Value(end)).Vertex())
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    for (curve, *span), ends in zip(placed, itertools.pairwise(corners), strict=True):
        builder.Add(wire, BRepBuilderAPI_MakeEdge(curve, *ends, *span).Edge())
    return cq.Shape.cast(BRepPrimAPI_MakePrism(wire, gp_Vec(0, 0, height)).Shape())


def _repeated(faces: list[cq.Face], count: int, first: float) -> Band:
    pitch = _sewn(faces)
    copies = [pitch.rotate((0, 0, 0), (0, 0, 1), math.degrees(first + math.tau * i / count)) for i in range(count)]
    return Band(_sewn(copies), pitch.rotate((0, 0, 0), (0, 0, 1), math.degrees(first)))


def _sewn(shapes: Iterable[cq.Shape]) -> cq.Shape:
    sewing = BRepBuilderAPI_Sewing(1e-5)
    for shape in shapes:
        sewing.Add(shape.wrapped)
    sewing.Perform()
    return cq.Shape.cast(sewing.SewedShape())


def _arc(start: complex, end: complex) -> Edge:
    """Counterclockwise about the axis."""
    return Edge(start, end, math.tan(cmath.phase(end / start) / 4))


def _along(arc: Edge) -> list[complex]:
    return [arc.at(i / (SAMPLES - 1)) for i in range(SAMPLES)]


def _fitted(points: list[complex], degree: int) -> cq.Edge:
    """One span from the first point to the last, by least squares through the others at even steps."""
    shares = np.linspace(0, 1, len(points))
    basis = np.array([math.comb(degree, i) * shares**i * (1 - shares) ** (degree - i) for i in range(degree + 1)]).T
    rest = np.array(points) - basis[:, 0] * points[0] - basis[:, -1] * points[-1]
    poles = TColgp_Array1OfPnt(1, degree + 1)
    for i, pole in enumerate((points[0], *np.linalg.lstsq(basis[:, 1:-1], rest)[0], points[-1]), 1):
        poles.SetValue(i, gp_Pnt(pole.real, pole.imag, 0))
    return cq.Edge(BRepBuilderAPI_MakeEdge(GeomConvert.CurveToBSplineCurve_s(Geom_BezierCurve(poles))).Edge())


def _spline(points: list[Any]) -> cq.Edge:
    """Through points of space, at even steps of its parameter."""
    vectors = [cq.Vector(point) for point in points]
    return cq.Edge.makeSpline(vectors, parameters=[i / (len(points) - 1) for i in range(len(points))], tol=1e-9)


def _helix(rim: GearRim, low: float, high: float, start: float = 1.0) -> cq.Edge:
    """Its radius grows from `start` to 1."""
    spans = max(4, math.ceil(abs(rim.twist(high) - rim.twist(low)) / HELIX_STEP))
    heights = (low + (high - low) * i / spans for i in range(spans + 1))
    points = ((cmath.rect(start + (1 - start) * i / spans, rim.twist(z)), z) for i, z in enumerate(heights))
    return _spline([(point.real, point.imag, z) for point, z in points])


def _swept(profile: cq.Edge, helix: cq.Edge, spans: bool = False) -> cq.Face:
    """Turning is multiplying complex numbers, so the surface's poles are products of the two curves' poles.

    A profile of many `spans` becomes its v, from which alone the kernel takes the order of its integration.
    """
    across, along = (BRepAdaptor_Curve(edge.wrapped).BSpline() for edge in (profile, helix))
    poles = TColgp_Array2OfPnt(1, across.NbPoles(), 1, along.NbPoles())
    for i in range(1, across.NbPoles() + 1):
        for j in range(1, along.NbPoles() + 1):
            (x, y, _), (cosine, sine, z) = across.Pole(i).Coord(), along.Pole(j).Coord()
            turned = complex(x, y) * complex(cosine, sine)
            poles.SetValue(i, j, gp_Pnt(turned.real, turned.imag, z))
    knots = (across.Knots(), along.Knots(), across.Multiplicities(), along.Multiplicities())
    surface = Geom_BSplineSurface(poles, *knots, across.Degree(), along.Degree())
    if spans:
        surface.ExchangeUV()
        surface.UReverse()
    return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())
