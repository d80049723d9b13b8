"""One pitch of a row of teeth: an open band from z = 0 up, which `rings.py` repeats."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopAbs import TopAbs_FACE

from mdcad.core.companions import by_class
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gear import GearRim
from mdcad.parts.sprocket import SprocketRim
from mdcad.parts.wheel import ToothedRim
from mdcad.solids.facets import WELD, Facets
from mdcad.solids.gear_teeth import FILLET_DEGREE, SAMPLES, GearPitch
from mdcad.solids.meshing import mesh
from mdcad.solids.outlines import edge_of, extruded, level, revolved
from mdcad.solids.rings import within
from mdcad.solids.splines import fitted
from mdcad.solids.sprocket_teeth import SprocketPitch, is_regular
from mdcad.solids.sweeps import Rise, swept


class Band(NamedTuple):
    """The faces of one tooth and one gap, and their triangles for a chord error. Both face away from the axis."""

    pitch: cq.Shape
    facets: Callable[[float], Facets]

    @classmethod
    def of(cls, faces: Iterable[cq.Shape], turn: float = 0.0) -> Band:
        """Sewn, and turned by so many radians."""
        sewing = BRepBuilderAPI_Sewing(WELD)
        for face in faces:
            sewing.Add(face.wrapped)
        sewing.Perform()
        pitch = cq.Shape.cast(sewing.SewedShape())
        pitch = _facing_out(pitch.rotate((0, 0, 0), (0, 0, 1), math.degrees(turn)) if turn else pitch)
        return cls(pitch, partial(_meshed, pitch))

    def inside_out(self) -> Band:
        return Band(cq.Shape.cast(self.pitch.wrapped.Reversed()), lambda error: self.facets(error).inside_out())


@by_class
def tooth_band(rim: ToothedRim) -> Band:
    """Any straight teeth: the rim's outline, extruded."""
    start, end = rim.rows()[0]
    wire = cq.Wire.assembleEdges([edge_of(edge, level()) for edge in _first_pitch(rim)])
    return Band.of([cq.Shape.cast(BRepPrimAPI_MakePrism(wire.wrapped, gp_Vec(0, 0, end - start)).Shape())])


@tooth_band.register
def _gear_band(rim: GearRim, chamfer: float = 0.0) -> Band:
    pitch = GearPitch(rim, chamfer)
    return Band.of(pitch.faces())._replace(facets=pitch.facets)


@tooth_band.register
def _sprocket_band(rim: SprocketRim) -> Band:
    if is_regular(rim):
        pitch = SprocketPitch(rim)
        return Band.of(pitch.faces())._replace(facets=pitch.facets)
    return _cut_sprocket_band(rim)


def _cut_sprocket_band(rim: SprocketRim) -> Band:
    """By a boolean, which takes ten times as long."""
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
    return Band.of(faces, rim.first_gap)


def tapered_band(rim: ToothedRim, chamfer: float) -> Band:
    """Drawn in toward the axis below the height `chamfer`, by as much at the tips."""
    if isinstance(rim, GearRim):
        return _gear_band(rim, chamfer)
    rises = Rise(0.0, chamfer, scale=1 - chamfer / rim.tip_radius), Rise(chamfer, rim.width)
    runs = ([edge.at(i / (SAMPLES - 1)) for i in range(SAMPLES)] for edge in _first_pitch(rim))
    return Band.of(swept(fitted(points, FILLET_DEGREE), rise) for points in runs for rise in rises)


def _first_pitch(rim: ToothedRim) -> list[Edge]:
    edges = list(rim.outline().edges())
    return edges[: len(edges) // rim.teeth]


def _meshed(pitch: cq.Shape, chord_error: float) -> Facets:
    mesh(pitch, chord_error)
    return Facets.joined(map(Facets.of, pitch.Faces()))


def _facing_out(band: cq.Shape) -> cq.Shape:
    """Judged on a tip, where the outward normal points straight away from the axis."""
    faces = [cq.Face(face) for face in itertools.islice(within(band.wrapped, TopAbs_FACE), 24)]
    points = [face.positionAt(*_middle(face)) for face in faces]
    point, face = max(zip(points, faces, strict=True), key=lambda pair: pair[0].x ** 2 + pair[0].y ** 2)
    outward = face.normalAt(point).dot(cq.Vector(point.x, point.y, 0)) > 0
    return band if outward else cq.Shape.cast(band.wrapped.Reversed())


def _middle(face: cq.Face) -> tuple[float, float]:
    u_low, u_high, v_low, v_high = face.uvBounds()
    return (u_low + u_high) / 2, (v_low + v_high) / 2
