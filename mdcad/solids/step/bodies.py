"""A solid as STEP entities.

The kernel writes a plain one. A toothed one is written here: one pitch is put into words, which are then repeated. Its
edges are given in their surfaces' parameters too, which spares a reader most of its work.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterable
from typing import NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepTools import BRepTools, BRepTools_WireExplorer
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_StepModelType, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape

from mdcad.core.errors import OutputError
from mdcad.solids.rings import Ring, distinct, within
from mdcad.solids.step.entities import NEXT, PREVIOUS, Entities, Repeated, listed
from mdcad.solids.step.geometry import Surface, UnusualError, curve_entity
from mdcad.solids.toothed import Toothed

# In mm: that of the kernel, and that of a file whose numbers are rounded.
LEAST_UNCERTAINTY, ROUNDED = 1e-7, 1e-6


class Body(NamedTuple):
    """The references of its solids, and within how many mm its faces meet."""

    entities: Entities
    solids: list[str]
    uncertainty: float


def quiet_kernel() -> None:
    """It prints statistics to standard output, where `--json` allows nothing but the result."""
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)


def body_of(shape: cq.Shape | Toothed, before: int) -> Body:
    """Its entities are numbered after those `before` it."""
    if not isinstance(shape, Toothed):
        return _by_kernel(shape, before)
    try:
        return _toothed(shape, Entities(before))
    except UnusualError:
        return _by_kernel(shape.solid(), before, with_curves=True)


def _by_kernel(shape: cq.Shape, before: int, with_curves: bool = False) -> Body:
    quiet_kernel()
    entities, solids, uncertainty = Entities(before), [], LEAST_UNCERTAINTY
    for solid in shape.Solids():
        writer, stream = STEPControl_Writer(), io.BytesIO()
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        Interface_Static.SetIVal_s("write.surfacecurve.mode", int(with_curves or _has_splines_on_cones(solid)))
        # Without the graph of its entities, which takes a quarter of the time and which a stream does not need.
        writer.Transfer(solid.wrapped, STEPControl_StepModelType.STEPControl_AsIs, False)
        done = writer.WriteStream(stream) == IFSelect_ReturnStatus.IFSelect_RetDone
        text = re.sub(r"\n +", "\n", stream.getvalue().decode("ascii")).replace(" = ", "=")
        # The solid's entities stand together, between its representation and that one's context.
        if not (done and (found := re.search(r"BREP_SHAPE_REPRESENTATION\('',\(#\d+,#(\d+)\),#(\d+)\)", text))):
            raise OutputError("the kernel could not write the solid as STEP.")
        first, end = map(int, found.groups())
        own = text[text.index(f"\n#{first}=") + 1 : text.index(f"\n#{end}=") + 1]
        solids.append(f"#{entities.count + 1}")
        entities.lines.append(renumbered(own, entities.count + 1 - first))
        entities.count += end - first
        uncertainty = max(uncertainty, *map(float, re.findall(r"LENGTH_MEASURE\(\s*([^)]+)\)", text)))
    return Body(entities, solids, uncertainty)


def renumbered(text: str, shift: int) -> str:
    """Of entities that hold no text of the user's."""
    pieces = re.split(r"(?<=#)(\d+)", text)
    pieces[1::2] = [str(int(number) + shift) for number in pieces[1::2]]
    return "".join(pieces)


def _has_splines_on_cones(solid: cq.Solid) -> bool:
    """As the teeth of a bevel gear have. A reader that projects such an edge itself may find the face invalid."""
    cones = (face for face in solid.Faces() if face.geomType() == "CONE")
    return any(sum(edge.geomType() == "BSPLINE" for edge in face.Edges()) >= 4 for face in cones)


def _toothed(toothed: Toothed, entities: Entities) -> Body:
    shell, loops, uncertainty = [], dict[cq.Wire, list[str]](), ROUNDED
    for ring in toothed.rings:
        repeated = Repeated(entities, ring.count)
        pitch = _Faces(repeated, within(ring.pitch, TopAbs_FACE), ring)
        faces, borders = pitch.written({}), {}
        for wire, (owner, z) in toothed.borders.items():
            if owner is ring:
                edges = ring.border(z)
                borders[wire] = list(map(pitch.use, edges)), pitch.is_far(TopExp.FirstVertex_s(edges[0], True))
        repeated.write()
        shell += repeated.around(faces)
        loops |= {wire: repeated.around(*border) for wire, border in borders.items()}
        uncertainty = max(uncertainty, 2 * pitch.tolerance)
    others = _Faces(entities, (face.wrapped for face in toothed.faces))
    shell += others.written(loops)
    closed = entities.new(f"CLOSED_SHELL('',{listed(shell)})")
    return Body(entities, [entities.new(f"MANIFOLD_SOLID_BREP('',{closed})")], max(uncertainty, 2 * others.tolerance))


class _Faces:
    """Faces that share their edges. Those of a `ring`'s pitch share some with the next pitch too."""

    def __init__(
        self,
        entities: Entities,
        faces: Iterable[TopoDS_Shape],
        ring: Ring | None = None,
    ) -> None:
        self._entities, self._faces, self.tolerance = entities, list(map(TopoDS.Face, faces)), 0.0
        self._surfaces: list[tuple[str, bool]] = []
        self._written: dict[cq.Shape, str] = {}
        # Of each edge on the far side and each of its vertices, what it is on the next pitch's near side.
        self._near: dict[cq.Shape, TopoDS_Shape] = {}
        if ring and ring.count > 1:
            own = [each for kind in (TopAbs_VERTEX, TopAbs_EDGE) for each in distinct(ring.pitch, kind)]
            self._near = {cq.Shape(each.Moved(ring.step)): each for each in own}
        # Of each edge, its curves in the parameters of its faces. A plane needs none.
        self._curves: dict[cq.Shape, list[str]] = {}
        self._seams: set[cq.Shape] = set()
        for face in self._faces:
            surface = Surface(BRep_Tool.Surface_s(face))
            self._surfaces.append((basis := surface.entity(entities), surface.flipped))
            for edge in () if surface.is_plane else map(TopoDS.Edge, within(face, TopAbs_EDGE)):
                flat = surface.curve_entity(entities, BRep_Tool.CurveOnSurface_s(edge, face, 0.0, 0.0))
                curve, key = entities.new(f"PCURVE('',{basis},{flat})"), cq.Shape(edge)
                if key in self._near:
                    curve, key = Repeated.beside(curve, PREVIOUS), cq.Shape(self._near[key])
                elif _is_seam(edge, face):
                    self._seams.add(key)
                self._curves.setdefault(key, []).append(curve)

    def written(self, loops: dict[cq.Wire, list[str]]) -> list[str]:
        """The edges of those wires that are among the `loops` have been written."""
        new, faces = self._entities.new, []
        for face, (surface, flipped) in zip(self._faces, self._surfaces, strict=True):
            forward, bounds = TopoDS.Face(face.Oriented(TopAbs_FORWARD)), []
            for wire in map(cq.Wire, within(forward, TopAbs_WIRE)):
                edges = loops.get(wire) or map(self.use, _in_order(wire, forward, flipped))
                loop = new(f"EDGE_LOOP('',{listed(edges)})")
                bounds.append(new(f"FACE_BOUND('',{loop},{'.T.' if wire in loops else _sense(face)})"))
            faces.append(new(f"ADVANCED_FACE('',{listed(bounds)},{surface},{_sense(face, flipped)})"))
        return faces

    def use(self, edge: TopoDS_Edge) -> str:
        return self._entities.new(f"ORIENTED_EDGE('',*,*,{self._entity(edge)},{_sense(edge)})")

    def is_far(self, shape: TopoDS_Shape) -> bool:
        return cq.Shape(shape) in self._near

    def _entity(self, shape: TopoDS_Shape) -> str:
        """Of an edge or a vertex."""
        entities, key = self._entities, cq.Shape(shape)
        if key in self._near:
            return Repeated.beside(self._entity(self._near[key]), NEXT)
        if key not in self._written:
            if shape.ShapeType() == TopAbs_VERTEX:
                text = f"VERTEX_POINT('',{entities.point(BRep_Tool.Pnt_s(TopoDS.Vertex(shape)).Coord())})"
            else:
                edge = TopoDS.Edge(shape)
                self.tolerance = max(self.tolerance, BRep_Tool.Tolerance_s(edge))
                curve = curve_entity(entities, BRep_Tool.Curve_s(edge, 0.0, 0.0))
                if flat := self._curves.get(key):
                    kind = "SEAM_CURVE" if key in self._seams else "SURFACE_CURVE"
                    curve = entities.new(f"{kind}('',{curve},{listed(flat)},.CURVE_3D.)")
                start, end = (self._entity(each) for each in (TopExp.FirstVertex_s(edge), TopExp.LastVertex_s(edge)))
                text = f"EDGE_CURVE('',{start},{end},{curve},.T.)"
            self._written[key] = entities.new(text)
        return self._written[key]


def _sense(shape: TopoDS_Shape, flipped: bool = False) -> str:
    return ".T." if (shape.Orientation() == TopAbs_FORWARD) != flipped else ".F."


def _is_seam(edge: TopoDS_Edge, face: TopoDS_Face) -> bool:
    """Not where a keyway has cut the face in two."""
    return bool(BRepTools.IsReallyClosed_s(edge, face))


def _in_order(wire: cq.Wire, face: TopoDS_Face, flipped: bool) -> list[TopoDS_Edge]:
    explorer, edges = BRepTools_WireExplorer(wire.wrapped, face), []
    while explorer.More():
        # The explorer changes the edge that it hands out.
        edges.append(TopoDS.Edge(explorer.Current().Oriented(explorer.Current().Orientation())))
        explorer.Next()
    if len(edges) != wire.wrapped.NbChildren():
        raise UnusualError
    # The kernel's reader mistakes the two sides of a seam, unless it meets the seam backward first.
    seams = (i for i, edge in enumerate(edges) if _is_seam(edge, face) and _sense(edge, flipped) == ".F.")
    first = next(seams, 0)
    return edges[first:] + edges[:first]
