"""Looks at the files of a build for flaws, by other means than the build's own validation."""

import itertools
import math

import ezdxf
import ezdxf.path
import numpy as np
import shapely
import trimesh

from mdcad.parts.wheel import ToothedRim, Wheel
from mdcad.solids.stl import read_facets, welded

# In mm: twice the chord error of the STL files.
RUNOUT = 0.02


def flaws(items, folder):
    for path in sorted(folder.glob("*-outline.dxf")):
        yield from (f"{path.name} {flaw}" for flaw in outline_flaws(path))
    for path in sorted(folder.glob("*.stl")):
        yield from (f"{path.name} {flaw}" for flaw in mesh_flaws(path))
    for item in items:
        shape = item.part.shape
        if isinstance(shape, Wheel) and hasattr(shape.rim, "teeth"):
            # A section keeps flanges and hubs out of it. A bevel gear's tips reach farthest at the heel.
            z = np.dot(shape.rim.rows()[0], (0.45, 0.55)) if isinstance(shape.rim, ToothedRim) else None
            found = runout(trimesh.load_mesh(folder / f"{item.stem}.stl", process=False), shape.rim.teeth, z)
            if not found <= RUNOUT:
                yield f"{item.name} has teeth that run out by {found:.3f} mm"


def mesh_flaws(path):
    """To a program that joins only the corners that are exactly alike."""
    if not trimesh.Trimesh(*welded(read_facets(path)["corners"]), process=False).is_watertight:
        yield "has a seam that is not exactly closed"


def runout(mesh, teeth, z=None):
    """How much the farthest point from the Z axis differs from one pitch to another."""
    points = mesh.vertices if z is None else trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, z))
    x, y, _ = np.reshape(points, (-1, 3)).T
    tips = np.zeros(teeth)
    np.maximum.at(tips, np.floor(np.arctan2(y, x) / math.tau * teeth + 0.123).astype(int) % teeth, np.hypot(x, y))
    return np.ptp(tips)


def outline_flaws(path):
    """A cutter needs closed contours that cross nothing, with every hole inside the first."""
    rings = []
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() != "CIRCLE" and not (entity.dxftype() == "LWPOLYLINE" and entity.closed):
            yield f"holds an open {entity.dxftype()}"
            return
        # Where an arc meets the next edge, and at the end, a point comes twice but for rounding.
        points = itertools.pairwise(ezdxf.path.make_path(entity).flattening(0.002, 2))
        rings.append(shapely.Polygon([end.vec2 for start, end in points if start.distance(end) > 1e-9]))
    if not rings:
        yield "is empty"
    elif invalid := [shapely.is_valid_reason(ring) for ring in rings if not ring.is_valid]:
        yield f"has a contour that is no polygon: {invalid[0]}"
    elif not all(rings[0].contains_properly(hole) for hole in rings[1:]):
        yield "has a hole that is not inside the outer contour"
    elif any(first.intersects(second) for first, second in itertools.combinations(rings[1:], 2)):
        yield "has holes that meet"
