"""A ring of like pitches. One is shaped, and the others are that one in other places, so nothing is copied or sewn."""

from __future__ import annotations

import math
from collections.abc import Iterator

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_ReShape
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve, Geom2d_Line, Geom2d_TrimmedCurve
from OCP.Geom2dConvert import Geom2dConvert
from OCP.gp import gp, gp_Dir2d, gp_Pnt, gp_Trsf, gp_Vec2d
from OCP.TColStd import TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_ShapeEnum, TopAbs_VERTEX
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Wire
from OCP.TopTools import TopTools_IndexedMapOfShape

from mdcad.core.errors import OutputError
from mdcad.solids.facets import WELD


class Ring:
    """`count` pitches about Z. The far side of `pitch` is its own near side, moved by `step`."""

    def __init__(self, pitch: cq.Shape, count: int) -> None:
        """The faces of `pitch` are sewn, and its far side lies one pitch counterclockwise from its near side."""
        turn = gp_Trsf()
        turn.SetRotation(gp.OZ_s(), math.tau / count)
        self.count, self.step = count, TopLoc_Location(turn)
        if count == 1:
            self.pitch = self._last = pitch.wrapped
            return
        vertices = distinct(pitch.wrapped, TopAbs_VERTEX)
        near = [BRep_Tool.Pnt_s(TopoDS.Vertex(each)) for each in vertices]
        self._corners = [
            (far, vertex)
            for vertex, point in zip(vertices, (each.Transformed(turn) for each in near), strict=True)
            for far, there in zip(vertices, near, strict=True)
            if there.Distance(point) < WELD
        ]
        self._seams = _seams(pitch.wrapped, turn)
        if len(self._corners) != len(self._seams) + 1:
            raise OutputError("one tooth does not join the next.")
        self.pitch = self._linked(pitch.wrapped, self.step)
        # A whole turn is not the same place as none to the kernel, so the last pitch reaches back to the first.
        self._last = self._linked(pitch.wrapped, self.step.Powered(1 - count))

    def faces(self) -> Iterator[TopoDS_Shape]:
        return self._around(list(within(self.pitch, TopAbs_FACE)), list(within(self._last, TopAbs_FACE)))

    def border(self, z: float) -> list[TopoDS_Edge]:
        """Of one pitch, at the height `z`. The edges run against their way in the ring, as its neighbor's must."""
        return _border(self.pitch, z)

    def wire(self, z: float) -> TopoDS_Wire:
        """That border, all around."""
        builder, wire = BRep_Builder(), TopoDS_Wire()
        builder.MakeWire(wire)
        wire.Closed(True)
        for edge in self._around(self.border(z), _border(self._last, z)):
            builder.Add(wire, edge)
        return wire

    def _around(self, usual: list[TopoDS_Shape], last: list[TopoDS_Shape]) -> Iterator[TopoDS_Shape]:
        for i in range(self.count):
            place = self.step.Powered(i)
            yield from (each.Moved(place) for each in (usual if i < self.count - 1 else last))

    def _linked(self, pitch: TopoDS_Shape, step: TopLoc_Location) -> TopoDS_Shape:
        builder, changes = BRep_Builder(), BRepTools_ReShape()
        for far, near in self._corners:
            tolerance = BRep_Tool.Tolerance_s(TopoDS.Vertex(far))
            miss = BRep_Tool.Pnt_s(TopoDS.Vertex(far)).Distance(BRep_Tool.Pnt_s(TopoDS.Vertex(near.Moved(step))))
            builder.UpdateVertex(TopoDS.Vertex(near), tolerance + miss)
            changes.Replace(far.Oriented(TopAbs_FORWARD), near.Moved(step).Oriented(TopAbs_FORWARD))
        for far, face, near, backward in self._seams:
            moved = TopoDS.Edge(near.Moved(step).Oriented(TopAbs_REVERSED if backward else TopAbs_FORWARD))
            curve = _curve_on(face, far, BRep_Tool.Range_s(near), backward)
            builder.UpdateEdge(moved, curve, face, BRep_Tool.Tolerance_s(far))
            changes.Replace(far, moved)
        return changes.Apply(pitch, TopAbs_VERTEX)


def within(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    """Once for each use, in the direction of that use."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def distinct(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(i + 1) for i in range(found.Extent())]


def _free_edges(pitch: TopoDS_Shape) -> list[tuple[TopoDS_Edge, TopoDS_Face]]:
    uses: dict[cq.Edge, list[tuple[TopoDS_Edge, TopoDS_Face]]] = {}
    for face in within(pitch, TopAbs_FACE):
        for edge in within(face, TopAbs_EDGE):
            uses.setdefault(cq.Edge(edge), []).append((TopoDS.Edge(edge), TopoDS.Face(face)))
    return [each[0] for each in uses.values() if len(each) == 1]


def _points(edge: TopoDS_Edge) -> list[gp_Pnt]:
    curve = BRepAdaptor_Curve(edge)
    first, last = curve.FirstParameter(), curve.LastParameter()
    return [curve.Value(first + (last - first) * share) for share in (0, 0.3, 0.7, 1)]


def _seams(pitch: TopoDS_Shape, turn: gp_Trsf) -> list[tuple[TopoDS_Edge, TopoDS_Face, TopoDS_Edge, bool]]:
    """Each edge of the far side with its face, its like on the near side, and whether the two run opposite ways."""
    free = [(TopoDS.Edge(edge.Oriented(TopAbs_FORWARD)), face, _points(edge)) for edge, face in _free_edges(pitch)]
    return [
        (far, face, near, backward)
        for near, _, points in free
        for turned in [[point.Transformed(turn) for point in points]]
        for far, face, there in free
        for backward in (False, True)
        if all(a.Distance(b) < WELD for a, b in zip(turned, there[:: 1 - 2 * backward], strict=True))
    ]


def _curve_on(face: TopoDS_Face, edge: TopoDS_Edge, span: tuple[float, float], backward: bool) -> Geom2d_Curve:
    """The edge in the plane of the face's parameters, as its own parameter runs through that `span`."""
    first, last = span
    curve = Geom2d_TrimmedCurve(BRep_Tool.CurveOnSurface_s(edge, face, 0.0, 0.0), *BRep_Tool.Range_s(edge, face))
    if backward:
        curve.Reverse()
    start, run = curve.StartPoint(), gp_Vec2d(curve.StartPoint(), curve.EndPoint())
    if isinstance(curve.BasisCurve(), Geom2d_Line) and abs(run.Magnitude() - (last - first)) < 1e-9:
        return Geom2d_Line(start.Translated(run.Normalized() * -first), gp_Dir2d(run))
    spline: Geom2d_BSplineCurve = Geom2dConvert.CurveToBSplineCurve_s(curve)
    knots, low, high = TColStd_Array1OfReal(1, spline.NbKnots()), spline.FirstParameter(), spline.LastParameter()
    for i in range(1, spline.NbKnots() + 1):
        knots.SetValue(i, first + (last - first) * (spline.Knot(i) - low) / (high - low))
    spline.SetKnots(knots)
    return spline


def _border(pitch: TopoDS_Shape, z: float) -> list[TopoDS_Edge]:
    """In the order in which they run."""
    level = [
        TopoDS.Edge(edge.Reversed())
        for edge, _ in _free_edges(pitch)
        if all(abs(point.Z() - z) < 100 * WELD for point in _points(edge))
    ]
    starts = {cq.Vertex(TopExp.FirstVertex_s(edge, True)): edge for edge in level}
    ends = {cq.Vertex(TopExp.LastVertex_s(edge, True)) for edge in level}
    chain = [next((edge for start, edge in starts.items() if start not in ends), level[0])]
    while len(chain) < len(level):
        chain.append(starts[cq.Vertex(TopExp.LastVertex_s(chain[-1], True))])
    return chain
