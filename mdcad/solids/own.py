"""A script's own solid: read, looked over, and kept as a shape."""

from __future__ import annotations

import io
import math
import os
from collections import defaultdict
from pathlib import Path

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_REVERSED

from mdcad.core.errors import InputError
from mdcad.parts.contour import Contour, Vertex
from mdcad.parts.own import OwnSolid
from mdcad.parts.plain import Plate
from mdcad.parts.stock import Making, Stock, bar_stock, plate_stock, round_stock
from mdcad.solids.shapes import solid_of
from mdcad.solids.step.bodies import quiet_kernel

# In mm: the least and the greatest overall size. A model in other units lies outside them, or so one may hope.
SMALLEST, LARGEST = 0.5, 50_000.0
NEAR = 1e-6


@solid_of.register
def _own(shape: OwnSolid) -> cq.Solid:
    (solid,) = cq.Shape.importBrep(io.BytesIO(shape.brep)).Solids()
    return solid


def one_solid(source: object) -> cq.Solid:
    """From a CadQuery shape or workplane, or from a STEP file."""
    if isinstance(source, str | os.PathLike):
        source = _read(Path(source))
    if not isinstance(source, cq.Shape | cq.Workplane):
        raise InputError("takes a CadQuery solid or workplane, or the path of a STEP file.", "solid")
    shapes = [source] if isinstance(source, cq.Shape) else source.vals()
    solids = [solid for each in shapes if isinstance(each, cq.Shape) for solid in each.Solids()]
    if len(solids) != 1:
        mend = "Fuse them, or add each as a part of its own." if solids else "Faces and wires make no part."
        raise InputError(f"holds {len(solids)} solids, and a part is one. {mend}", "solid")
    (solid,) = solids
    if not solid.isValid() or solid.Volume() <= 0:
        raise InputError("is no valid solid: its faces cross, or do not close.", "solid")
    if len(solid.Shells()) > 1:
        raise InputError("has a sealed hollow within it, which cannot be made. Open it with a hole.", "solid")
    solid = solid.copy(mesh=False)
    if not SMALLEST <= (size := max(_extents(solid))) <= LARGEST:
        raise InputError(f"is {size:.3g} mm long. Model it in millimeters.", "solid")
    return solid


def own_shape(solid: cq.Solid, volume: float, making: Making | None, stock: str) -> OwnSolid | Plate:
    """A flat one that lies on z = 0 is a plate, with all that a plate has: its outline file and its dimensions."""
    if making in (None, "cut") and not stock and (plate := _as_plate(solid, volume)):
        return plate
    box, file = solid.BoundingBox(), io.BytesIO()
    solid.exportBrep(file)
    reach = math.hypot(max(-box.xmin, box.xmax), max(-box.ymin, box.ymax))
    blank = _blank(solid, making or "milled")
    return OwnSolid(file.getvalue(), volume, reach, blank._replace(name=stock, section=stock) if stock else blank)


def hole_notes(solid: cq.Solid) -> list[str]:
    """Of the round holes that run along an axis."""
    box, turns = solid.BoundingBox(), defaultdict[tuple[float, int, tuple[float, ...]], float](float)
    for face in (face for face in solid.Faces() if face.geomType() == "CYLINDER"):
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder = surface.Cylinder()
        axis = [abs(each) for each in cylinder.Axis().Direction().Coord()]
        if max(axis) > 1 - NEAR and (face.wrapped.Orientation() == TopAbs_REVERSED) == cylinder.Direct():
            along, corner = axis.index(max(axis)), (box.xmin, box.ymin, box.zmin)
            at = tuple(round(each - corner[i], 2) for i, each in enumerate(cylinder.Location().Coord()) if i != along)
            turns[round(2 * cylinder.Radius(), 2), along, at] += surface.LastUParameter() - surface.FirstUParameter()
    holes = defaultdict(list)
    for (diameter, along, at), turn in sorted(turns.items()):
        if turn > math.tau - 1e-3:
            holes[diameter, along].append(f"({at[0]:g}, {at[1]:g})")
    return [
        f"Ø{diameter:g} along {'XYZ'[along]}, at {', '.join('XYZ'.replace('XYZ'[along], ''))} = {', '.join(places)}."
        for (diameter, along), places in holes.items()
    ] + ["Holes are in mm from the part's least X, Y and Z. The first view has X to the right and Y up."] * bool(holes)


def _read(path: Path) -> cq.Workplane:
    if not path.is_file():
        raise InputError(f"{path} is no file.", "solid")
    quiet_kernel()
    try:
        return cq.importers.importStep(str(path))
    except Exception:  # The kernel's exceptions share no base class.
        raise InputError(f"{path} cannot be read as a STEP file.", "solid") from None


def _extents(solid: cq.Solid) -> tuple[float, float, float]:
    box = solid.BoundingBox()
    return box.xlen, box.ylen, box.zlen


def _blank(solid: cq.Solid, making: Making) -> Stock:
    """The block that holds it. One that is bent, or cut from a section, takes about its own volume."""
    least, middle, most = sorted(math.ceil(round(each, 3)) for each in _extents(solid))
    if making == "turned":
        return round_stock(*((middle, most) if middle - least <= most - middle else (most, least)))
    if making == "milled":
        block = bar_stock(f"block {least} x {middle}", least, most, making)
        return block._replace(volume=least * middle * most)
    blank = plate_stock(least, middle, most, making)
    return blank._replace(name=f"to suit {least} x {middle} x {most} mm", width=0.0, volume=0.0)


def _as_plate(solid: cq.Solid, volume: float) -> Plate | None:
    box = solid.BoundingBox()
    below = [face for face in solid.Faces() if face.BoundingBox().zmax < NEAR]
    if abs(box.zmin) > NEAR or box.zlen > min(box.xlen, box.ylen) / 3 or len(below) != 1:
        return None
    (face,) = below
    upright = all(abs(each.normalAt().z) < NEAR or each.BoundingBox().zlen < NEAR for each in solid.Faces())
    if not upright or any(edge.geomType() not in ("LINE", "CIRCLE") for edge in face.Edges()):
        return None
    plate = Plate(_contour(face.outerWire()), round(box.zlen, 6), tuple(map(_contour, face.innerWires())))
    return plate if math.isclose(plate.volume, volume, rel_tol=1e-6) else None


def _contour(wire: cq.Wire) -> Contour:
    """Counterclockwise, of its lines and arcs."""
    edges = wire.Edges()
    if len(edges) == 1:
        center = edges[0].arcCenter()
        return Contour.circle(round(2 * edges[0].radius(), 9), round(center.x, 9), round(center.y, 9))
    starts, middles, walk = [], [], BRepTools_WireExplorer(wire.wrapped)
    while walk.More():
        starts.append(complex(*cq.Vertex(walk.CurrentVertex()).toTuple()[:2]))
        middles.append(complex(*cq.Edge(walk.Current()).positionAt(0.5).toTuple()[:2]))
        walk.Next()
    ring = [point for pair in zip(starts, middles, strict=True) for point in pair]
    if sum((one.conjugate() * other).imag for one, other in zip(ring, [*ring[1:], ring[0]], strict=True)) < 0:
        ring = [ring[0], *ring[:0:-1]]
    runs = zip(ring[::2], ring[1::2], [*ring[2::2], ring[0]], strict=True)
    # A bulge is twice the arc's height over its chord, and above zero where the arc lies to the chord's right.
    bulges = ((start, -2 * ((middle - start) / (end - start)).imag) for start, middle, end in runs)
    return Contour(tuple(Vertex(round(at.real, 9), round(at.imag, 9), round(bulge, 9) + 0.0) for at, bulge in bulges))
