"""Meshes four-sided spline faces and tori as regular grids, sized from their curvature.

The kernel's own mesher puts ten times the triangles on a helical flank and still misses the chord
error. It keeps a triangulation that a face already has, and fits the neighboring faces to its edges.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Torus
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.Poly import Poly_PolygonOnTriangulation, Poly_Triangle, Poly_Triangulation
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopLoc import TopLoc_Location

from mdcad.solids.facets import limit_triangles

Corner = tuple[int, int]


@dataclass
class _Grid:
    face: cq.Face
    surface: BRepAdaptor_Surface
    bounds: tuple[float, float, float, float]
    # Each edge, with the corners of the unit square at which it starts and ends.
    sides: list[tuple[cq.Edge, Corner, Corner]]
    cells: list[int]


def mesh_spline_faces(solid: cq.Shape, deflection: float) -> set[cq.Face]:
    """Gives each such face its triangles, and returns those faces."""
    grids = [grid for face in solid.Faces() if (grid := _grid(face))]
    known: dict[tuple[float, ...], list[int]] = {}
    for grid in grids:
        if (signature := _signature(grid)) not in known:
            known[signature] = _cells(grid.surface, grid.bounds, deflection)
        grid.cells = list(known[signature])
    _agree_on_edges(grids)
    limit_triangles(sum(2 * math.prod(grid.cells) for grid in grids), deflection)
    for grid in grids:
        _attach(grid, deflection)
    return {grid.face for grid in grids}


def _grid(face: cq.Face) -> _Grid | None:
    if face.geomType() not in ("BSPLINE", "EXTRUSION", "TORUS", "REVOLUTION"):
        return None
    # A face that runs right round has its seam as two sides.
    edges = face.Edges()
    edges += [cq.Edge(edge.wrapped.Reversed()) for edge in edges if BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped)]
    if len(edges) != 4:
        return None
    u_low, u_high, v_low, v_high = bounds = face.uvBounds()
    sides = []
    for edge in edges:
        curve = BRepAdaptor_Curve2d(edge.wrapped, face.wrapped)
        first, last = curve.FirstParameter(), curve.LastParameter()
        points = (curve.Value(first + (last - first) * share) for share in (0, 0.3, 1))
        start, along, end = (
            complex((p.X() - u_low) / (u_high - u_low), (p.Y() - v_low) / (v_high - v_low)) for p in points
        )
        corners = [(round(point.real), round(point.imag)) for point in (start, end)]
        a, b = (complex(*corner) for corner in corners)
        if abs(b - a) != 1 or abs(start - a) + abs(end - b) + abs(along - (0.7 * a + 0.3 * b)) > 1e-5:
            return None
        sides.append((edge, corners[0], corners[1]))
    surface = BRepAdaptor_Surface(face.wrapped)
    return _Grid(face, surface, bounds, sides, [])


def _signature(grid: _Grid) -> tuple[float, ...]:
    """Alike for the copies of one face, so that a gear's curvature is sampled on one tooth."""
    u_low, u_high, v_low, v_high = grid.bounds
    spots = [(u, v) for u in (u_low, (u_low + u_high) / 2, u_high) for v in (v_low, (v_low + v_high) / 2, v_high)]
    points = [grid.surface.Value(*spot).Coord() for spot in spots]
    return tuple(round(math.dist(point, corner), 5) for point in points for corner in (points[0], points[-1]))


def _cells(surface: BRepAdaptor_Surface, bounds: tuple[float, float, float, float], deflection: float) -> list[int]:
    """A cell of 1/m by 1/n sags by (bend_u / m² + 2 warp / (m n) + bend_v / n²) / 8."""
    u_low, u_high, v_low, v_high = bounds
    point, vectors, samples = gp_Pnt(), [gp_Vec() for _ in range(5)], []
    for u in np.linspace(u_low, u_high, 7).tolist():
        for v in (v_low, (v_low + v_high) / 2, v_high):
            surface.D2(u, v, point, *vectors)
            samples.append([vector.Coord() for vector in vectors])
    width, height = u_high - u_low, v_high - v_low
    scales = np.array([width, height, width**2, height**2, width * height])
    du, dv, duu, dvv, duv = np.moveaxis(np.array(samples) * scales[:, None], 1, 0)

    def length(vector: np.ndarray) -> np.ndarray:
        return np.maximum(np.linalg.norm(vector, axis=1), 1e-12)

    normal = np.cross(du, dv)
    normal /= length(normal)[:, None]
    bend_u = (length(np.cross(du, duu)) / length(du)).max()
    bend_v = (length(np.cross(dv, dvv)) / length(dv)).max()
    warp = abs((normal * duv).sum(axis=1)).max()
    room = 8 * deflection
    if surface.GetType() == GeomAbs_Torus and ((normal * duu).sum(axis=1) * (normal * dvv).sum(axis=1) < 1e-6).all():
        # A fillet is a saddle without warp, on which the two sags take from each other.
        return [math.floor(math.sqrt(bend / room)) + 1 for bend in (bend_u, bend_v)]
    # For each m, the least n that leaves the sag within the deflection; then the fewest cells.
    fewest = math.floor(math.sqrt(bend_u / room)) + 1
    options = []
    for m in range(fewest, 3 * fewest + 4):
        left = room - bend_u / m**2
        options.append([m, max(1, math.ceil((warp / m + math.sqrt((warp / m) ** 2 + left * bend_v)) / left))])
    # Rows cost more than their own cells, as the neighboring faces must take on as many.
    return min(options, key=lambda cells: (cells[0] + 2) * cells[1])


def _agree_on_edges(grids: list[_Grid]) -> None:
    """Raises counts until faces that share an edge divide it alike."""
    counts: dict[cq.Edge, int] = {}
    settled = False
    while not settled:
        settled = True
        for grid in grids:
            for edge, start, end in grid.sides:
                axis = int(start[0] == end[0])
                if counts.get(edge) != grid.cells[axis]:
                    counts[edge] = grid.cells[axis] = max(counts.get(edge, 0), grid.cells[axis])
                    settled = False


def _attach(grid: _Grid, deflection: float) -> None:
    (m, n), (u_low, u_high, v_low, v_high) = grid.cells, grid.bounds
    mesh = Poly_Triangulation((m + 1) * (n + 1), 2 * m * n, True)
    location = grid.face.wrapped.Location()
    surface = BRep_Tool.Surface_s(grid.face.wrapped, TopLoc_Location())  # Nodes are stored without the location.

    def node(i: int, j: int) -> int:
        return i * (n + 1) + j + 1

    for i in range(m + 1):
        for j in range(n + 1):
            u, v = u_low + (u_high - u_low) * i / m, v_low + (v_high - v_low) * j / n
            here = node(i, j)
            mesh.SetNode(here, surface.Value(u, v))
            mesh.SetUVNode(here, gp_Pnt2d(u, v))
            if i < m and j < n:
                mesh.SetTriangle(2 * (i * n + j) + 1, Poly_Triangle(here, here + n + 1, here + n + 2))
                mesh.SetTriangle(2 * (i * n + j) + 2, Poly_Triangle(here, here + n + 2, here + 1))
    # Claimed finer than any later request, so that the kernel's mesher leaves it alone.
    mesh.Deflection(deflection / 100)
    builder = BRep_Builder()
    builder.UpdateFace(grid.face.wrapped, mesh)
    polygons: dict[cq.Edge, list[Poly_PolygonOnTriangulation]] = {}
    for edge, start, end in sorted(grid.sides, key=lambda side: side[0].wrapped.Orientation() != TopAbs_FORWARD):
        count = grid.cells[start[0] == end[0]]
        first, last = BRep_Tool.Range_s(edge.wrapped)
        polygon = Poly_PolygonOnTriangulation(count + 1, True)
        for k in range(count + 1):
            polygon.SetNode(k + 1, node(start[0] * m + (end[0] - start[0]) * k, start[1] * n + (end[1] - start[1]) * k))
            polygon.SetParameter(k + 1, first + (last - first) * k / count)
        polygon.Deflection(deflection / 100)
        polygons.setdefault(edge, []).append(polygon)
    for edge, both in polygons.items():
        builder.UpdateEdge(edge.wrapped, *both, mesh, location)
