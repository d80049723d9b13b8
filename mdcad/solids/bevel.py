"""The solid of a bevel gear: the faces of one pitch, repeated, take the place of the blank's three cones."""

from __future__ import annotations

import cmath
import math

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.Geom import Geom_BSplineCurve, Geom_ConicalSurface
from OCP.gp import gp, gp_Ax3, gp_Dir, gp_Pnt
from OCP.ShapeFix import ShapeFix_Face
from OCP.TColgp import TColgp_Array1OfPnt

from mdcad.parts.bevel import BevelGear, BevelRim
from mdcad.parts.wheel import Wheel
from mdcad.solids.export import pieces_of
from mdcad.solids.shapes import solid_of
from mdcad.solids.splines import fitted
from mdcad.solids.sweeps import knot_arrays
from mdcad.solids.teeth import Band
from mdcad.solids.toothed import Row, Toothed
from mdcad.solids.wheel import wheel_solid

# For a tooth 1 mm deep. A cubic must lie on the back cone within the kernel's tolerance, and its error grows with
# the tooth and falls with the fourth power of its points.
SPLINE_POINTS = 24
# Those of a single span, and in mm how far it may lie from the points.
DEGREES, OFF_CONE = range(5, 13), 5e-8
ORIGIN, AXIS = (0, 0, 0), (0, 0, 1)


def _pieces(gear: BevelGear) -> Toothed:
    def in_place(shape: cq.Shape) -> cq.Shape:
        if gear.wheel.chamfer:
            return shape.rotate(ORIGIN, (0, 1, 0), 180).translate((0, 0, gear.wheel.hub.end))
        return shape.translate((0, 0, gear.lift))

    rim = gear.cone
    heel, toe = _profile(rim, 1.0), _profile(rim, rim.toe)
    back, back_arc = _end(rim, heel, rim.back_height, 1.0)
    front, front_arc = _end(rim, toe, rim.front_height, rim.toe)
    faces = [back, front, *(_between(*edges) for edges in zip(heel, toe, strict=True))]
    start, end = sorted(in_place(arc).Vertices()[0].Z for arc in (back_arc, front_arc))
    band = Band.of(in_place(face.rotate(ORIGIN, AXIS, 90)).translate((0, 0, -start)) for face in faces)

    blank = wheel_solid(gear.wheel)
    placed = in_place(blank).Solids()[0]
    cones = [
        moved
        for face, moved in zip(blank.Faces(), placed.Faces(), strict=True)
        if face.geomType() == "CONE" and not _is_chamfer(face, gear.wheel) and not _is_seat(face, gear.wheel)
    ]
    return Toothed(placed, [Row(rim, band, start, end, cones)])


pieces_of.register(BevelGear, _pieces)


@solid_of.register
def _solid(gear: BevelGear) -> cq.Solid:
    return _pieces(gear).solid()


def _is_seat(face: cq.Face, wheel: Wheel) -> bool:
    return all(abs(complex(vertex.X, vertex.Y)) < wheel.hub.opening_radius + 1e-3 for vertex in face.Vertices())


def _is_chamfer(face: cq.Face, wheel: Wheel) -> bool:
    lowest = min(vertex.Z for vertex in face.Vertices())
    return bool(wheel.chamfer) and abs(lowest - (wheel.hub.end - wheel.chamfer)) < 1e-5


def _profile(rim: BevelRim, scale: float) -> list[cq.Edge]:
    """One tooth along x and the root land after it, counterclockwise."""
    count = round(SPLINE_POINTS * max(rim.depth, 1) ** 0.25)
    fillet, flank = rim.virtual.fillet(count), rim.virtual.flank(count)
    fillet[-1] = flank[0]
    rising = [[point.conjugate() for point in curve] for curve in (fillet, flank)]
    pitch = cmath.rect(1, math.pi / rim.tooth.teeth)

    def spline(points: list[complex]) -> cq.Edge:
        return _through(np.array([rim.wrapped(point, scale) for point in points]))

    def arc(*points: complex) -> cq.Edge:
        return cq.Edge.makeThreePointArc(*(rim.wrapped(point, scale) for point in points))

    tip = arc(rising[1][-1], abs(flank[-1]), flank[-1])
    root = arc(fillet[0], abs(fillet[0]) * pitch, rising[0][0] * pitch**2)
    return [*map(spline, rising), tip, spline(flank[::-1]), spline(fillet[::-1]), root]


def _through(points: np.ndarray) -> cq.Edge:
    """One span where that follows them, as writing, reading and measuring a solid take time for every pole."""
    shares = np.linspace(0, 1, len(points))
    for degree in DEGREES:
        if abs((span := fitted(points, degree)).at(shares) - points).max() < OFF_CONE:
            poles = TColgp_Array1OfPnt(1, degree + 1)
            for i, pole in enumerate(span.poles.tolist(), 1):
                poles.SetValue(i, gp_Pnt(*pole))
            return cq.Edge(BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(poles, *knot_arrays(span.knots), degree)).Edge())
    return cq.Edge.makeSpline([cq.Vector(*each) for each in points.tolist()], parameters=shares.tolist(), tol=1e-9)


def _between(heel: cq.Edge, toe: cq.Edge) -> cq.Face:
    if heel.geomType() != "CIRCLE":
        return cq.Face.makeRuledSurface(heel, toe)
    line = cq.Edge.makeLine(heel.startPoint(), toe.startPoint())
    return cq.Face(BRepPrimAPI_MakeRevol(line.wrapped, gp.OZ_s(), heel.Length() / heel.radius()).Shape())


def _end(rim: BevelRim, profile: list[cq.Edge], height: float, scale: float) -> tuple[cq.Face, cq.Edge]:
    """One pitch of the back or front cone, from the profile down to `height`; and its lower edge."""
    radius, z = rim.at(height, scale)
    first, last = profile[0].startPoint(), profile[-1].endPoint()
    start = math.atan2(first.y, first.x)
    corners = (cmath.rect(radius, start + share * math.tau / rim.teeth) for share in (1, 0.5, 0))
    after, middle, before = (cq.Vector(corner.real, corner.imag, z) for corner in corners)
    arc = cq.Edge.makeThreePointArc(after, middle, before)
    wire = cq.Wire.assembleEdges([*profile, cq.Edge.makeLine(last, after), arc, cq.Edge.makeLine(before, first)])
    # The cone's seam lies opposite the tooth.
    axes = gp_Ax3(gp_Pnt(0, 0, z), gp_Dir(0, 0, -1), gp_Dir(-1, 0, 0))
    cone = Geom_ConicalSurface(axes, math.pi / 2 - rim.pitch_angle, radius)
    faces = []
    for border in (wire.copy().wrapped, wire.copy().wrapped.Reversed()):
        mender = ShapeFix_Face(BRepBuilderAPI_MakeFace(cone, cq.Wire(border).wrapped, False).Face())
        mender.FixMissingSeamMode = mender.FixOrientationMode = 0
        mender.Perform()
        faces.append(cq.Face(mender.Face()))
    # A border that runs the wrong way round bounds the rest of the cone, and gives an area below zero.
    return max(faces, key=cq.Face.Area), arc
