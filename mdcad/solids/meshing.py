"""Gives a solid the triangles of its STL, within a chord error."""

from __future__ import annotations

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepLib import BRepLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Pnt
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopLoc import TopLoc_Location

from mdcad.core.errors import OutputError
from mdcad.solids.grids import mesh_spline_faces

# Of the chord error, as asked of the kernel in each attempt.
SHARES = (0.9, 0.45, 0.2, 0.08)
# So many are measured, of a mesh that has room to spare.
WORST_FACES, LONGEST_TRIANGLES = 8, 100


def mesh(solid: cq.Shape, chord_error: float, lean: bool = False) -> None:
    """The kernel takes its tolerance as a hint, so the error is measured and the mesh refined until it holds.

    The kernel keeps edges within half of what is asked. A `lean` mesh takes up that room, which only a gauge that meets
    a curved face at a slant needs. As it has none to spare, every triangle that is in doubt is measured.
    """
    for share in SHARES:
        BRepTools.Clean_s(solid.wrapped)
        gridded = mesh_spline_faces(solid, 0.9 * chord_error)
        parameters = IMeshTools_Parameters()
        parameters.Deflection = share * chord_error * (1 + lean)
        parameters.DeflectionInterior = parameters.Deflection / 2
        parameters.Angle = parameters.AngleInterior = 0.8
        parameters.Relative = False
        if share == SHARES[0]:  # Three times faster on a toothed face; the usual one is the sturdier.
            parameters.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
        BRepMesh_IncrementalMesh(solid.wrapped, parameters)
        curved = [face for face in solid.Faces() if face not in gridded and face.geomType() != "PLANE"]
        faces, triangles = (None, None) if lean else (WORST_FACES, LONGEST_TRIANGLES)
        if all(measured_chord_error(face, triangles) <= chord_error for face in _suspects(curved, chord_error)[:faces]):
            return
    raise OutputError(f"the mesh does not come within {chord_error:.3g} mm of the solid.")


def measured_chord_error(face: cq.Face, triangles: int | None = LONGEST_TRIANGLES) -> float:
    """The farthest that the middle of a side or of a triangle lies from the surface, over the longest ones."""
    location = TopLoc_Location()
    triangulation = BRep_Tool.Triangulation_s(face.wrapped, location)
    surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped, location))
    nodes = np.array([triangulation.Node(i + 1).Coord() for i in range(triangulation.NbNodes())])
    corners = nodes[np.array([triangulation.Triangle(i + 1).Get() for i in range(triangulation.NbTriangles())]) - 1]
    following = np.roll(corners, 1, axis=1)
    longest = np.argsort(-np.linalg.norm(corners - following, axis=2).sum(axis=1), kind="stable")[:triangles]
    worst = 0.0
    for point in (*((corners + following) / 2)[longest].reshape(-1, 3), *corners[longest].mean(axis=1)):
        surface.ValueOfUV(gp_Pnt(*point), 1e-7)
        worst = max(worst, surface.Gap())
    return worst


def _suspects(faces: list[cq.Face], chord_error: float) -> list[cq.Face]:
    """The worst first, by the kernel's own estimate, which is quick and errs high."""
    estimates = {}
    for face in faces:
        triangulation = BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location())
        if triangulation is None:
            raise OutputError("the kernel could not mesh a face of the solid.")
        BRepLib.UpdateDeflection_s(face.wrapped)
        estimates[face] = triangulation.Deflection()
    worst = sorted(faces, key=estimates.__getitem__, reverse=True)
    return [face for face in worst if estimates[face] > chord_error]
