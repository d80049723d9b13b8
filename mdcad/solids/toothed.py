"""A turned blank whose cylinders at the tips' radius give way to rings of teeth, as a solid and as triangles.

A boolean against a toothed body costs seconds. So bore, keyway and holes are cut from the plain blank.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.ShapeUpgrade import ShapeUpgrade_RemoveLocations
from OCP.TopAbs import TopAbs_EDGE, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopoDS import TopoDS, TopoDS_Shell, TopoDS_Solid

from mdcad.parts.bevel import BevelRim
from mdcad.parts.wheel import ToothedRim
from mdcad.solids.facets import Facets, limit_triangles
from mdcad.solids.meshing import mesh
from mdcad.solids.rings import Ring, within
from mdcad.solids.teeth import Band


class Row(NamedTuple):
    """A row of teeth, from `start` to `end` along z. Its band starts at z = 0.

    It takes the place of the blank's cylinder at its tips; a bevel gear's, of the faces that it `covers`.
    """

    rim: ToothedRim | BevelRim
    band: Band
    start: float
    end: float
    covers: Collection[cq.Face] = ()

    def replaces(self, face: cq.Face) -> bool:
        if not isinstance(self.rim, ToothedRim):
            return face in self.covers
        return _is_cylinder(face, self.rim.tip_radius) and self.start < _height(face) < self.end


class Toothed:
    """`body` is its solid, in which every tooth of a row is one and the same. Those are its `rings`.

    `faces` are all the others, and `borders` tells of each of their toothed wires its ring and its height.
    """

    def __init__(self, blank: cq.Solid, rows: Sequence[Row]) -> None:
        self._rows, faces = rows, blank.Faces()
        outer = {face: index for face in faces for index, row in enumerate(rows) if row.replaces(face)}
        # The edges that give way to teeth, each with the number of its row.
        self._rims = {edge: index for face, index in outer.items() for edge in _edges(face)}
        self._kept = [face for face in faces if not self._rows_at(face)]
        # The flat faces that reach out to the teeth.
        sides = [face for face in faces if face not in outer and face not in self._kept]
        self.rings = [Ring(row.band.pitch.translate((0, 0, row.start)), row.rim.teeth) for row in rows]
        self.borders: dict[cq.Wire, tuple[Ring, float]] = {}
        self.faces = [*map(self._toothed, sides), *self._kept]
        builder, shell, self.body = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
        builder.MakeShell(shell)
        for each in (*(face for ring in self.rings for face in ring.faces()), *(face.wrapped for face in self.faces)):
            builder.Add(shell, each)
        shell.Closed(True)
        builder.MakeSolid(self.body)
        builder.Add(self.body, shell)

    def solid(self) -> cq.Solid:
        """With faces of its own for each tooth, as the kernel's mesher leaves cracks between those that are shared."""
        copier = ShapeUpgrade_RemoveLocations()
        copier.Remove(self.body)
        return cq.Solid(copier.GetResult())

    def facets(self, chord_error: float) -> Facets:
        """One pitch is meshed, and its triangles are repeated. The flat sides are filled in last."""
        pieces = []
        if self._kept:
            mesh(cq.Compound.makeCompound(self._kept), chord_error, lean=True)
            pieces.append(Facets.joined(map(Facets.of, self._kept)))
        bands: dict[ToothedRim | BevelRim, Facets] = {}
        for rim, band in {row.rim: row.band for row in self._rows}.items():
            pitch = band.facets(chord_error)
            limit_triangles(len(pitch.triangles) * rim.teeth * len(self._rows), chord_error)
            bands[rim] = pitch.repeated(rim.teeth)
        return Facets.beside([*pieces, *(bands[row.rim].raised(row.start) for row in self._rows)]).closed()

    def _rows_at(self, shape: cq.Shape) -> list[int]:
        return sorted({self._rims[edge] for edge in _edges(shape) if edge in self._rims})

    def _toothed(self, side: cq.Face) -> cq.Face:
        """The same flat face, with teeth in place of its circles."""
        builder, rebuilt, height = BRep_Builder(), side.wrapped.EmptyCopied(), _height(side)
        for index in self._rows_at(side):
            row, ring = self._rows[index], self.rings[index]
            z = row.start if height < (row.start + row.end) / 2 else row.end
            builder.Add(rebuilt, wire := ring.wire(z))
            self.borders[cq.Wire(wire)] = ring, z
        for hole in map(cq.Wire, within(side.wrapped, TopAbs_WIRE)):
            if not self._rows_at(hole):
                builder.Add(rebuilt, hole.wrapped)
        return cq.Face(rebuilt)


def _edges(shape: cq.Shape) -> Iterator[cq.Edge]:
    return map(cq.Edge, within(shape.wrapped, TopAbs_EDGE))


def _height(face: cq.Face) -> float:
    heights = [BRep_Tool.Pnt_s(TopoDS.Vertex(each)).Z() for each in within(face.wrapped, TopAbs_VERTEX)]
    return float(min(heights) + max(heights)) / 2


def _is_cylinder(face: cq.Face, radius: float) -> bool:
    return face.geomType() == "CYLINDER" and abs(BRepAdaptor_Surface(face.wrapped).Cylinder().Radius() - radius) < 1e-6
