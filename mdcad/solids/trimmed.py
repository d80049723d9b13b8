"""A face within borders that are known in its surface's parameters, so that no boolean need find them."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.Geom import Geom_BSplineCurve, Geom_Surface
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Face

from mdcad.core.errors import OutputError
from mdcad.solids.rings import within
from mdcad.solids.splines import fitted
from mdcad.solids.sweeps import knot_arrays

# In mm, how far an edge may lie from its face.
TOLERANCE = 1e-6
DEGREES = range(5, 15)


def trimmed(surface: Geom_Surface, runs: Sequence[np.ndarray]) -> cq.Face:
    """Each run is an edge through points u + iv. Where one ends short of the next, u or v runs on to it."""
    gaps = [np.array([run[-1], after[0]]) for run, after in itertools.pairwise([*runs, runs[0]])]
    runs = [each for pair in zip(runs, gaps, strict=True) for each in pair if abs(each[-1] - each[0]) > 1e-8]
    loop = np.concatenate(runs)
    if (loop.conj() * np.roll(loop, -1)).imag.sum() < 0:
        runs = [run[::-1] for run in runs[::-1]]
    builder, face, wire = BRep_Builder(), TopoDS_Face(), BRepBuilderAPI_MakeWire()
    builder.MakeFace(face, surface, TOLERANCE)
    for run in runs:
        curve, flat, first, last = _curves(surface, run)
        edge = BRepBuilderAPI_MakeEdge(curve, min(first, last), max(first, last)).Edge()
        builder.UpdateEdge(edge, flat, face, TOLERANCE)
        for vertex in within(edge, TopAbs_VERTEX):
            builder.UpdateVertex(TopoDS.Vertex(vertex), TOLERANCE)
        wire.Add(edge if first < last else TopoDS.Edge(edge.Reversed()))
    builder.Add(face, wire.Wire())
    return cq.Face(face)


def _curves(surface: Geom_Surface, run: np.ndarray) -> tuple[Any, Any, float, float]:
    """In space and in the parameters, and where the run starts and ends on both."""
    start, end = complex(run[0]), complex(run[-1])
    if np.ptp(run.imag) < 1e-8:
        return surface.VIso(start.imag), Geom2d_Line(gp_Pnt2d(0, start.imag), gp.DX2d_s()), start.real, end.real
    if np.ptp(run.real) < 1e-8:
        return surface.UIso(start.real), Geom2d_Line(gp_Pnt2d(start.real, 0), gp.DY2d_s()), start.imag, end.imag

    def placed(parameters: np.ndarray) -> np.ndarray:
        return np.array([surface.Value(each.real, each.imag).Coord() for each in parameters.tolist()])

    points, shares = placed(run), np.linspace(0, 1, len(run))
    for degree in DEGREES:
        spline = fitted(np.column_stack([points, run.real, run.imag]), degree)
        found = spline.at(shares)
        if abs(found[:, :3] - points).max() < TOLERANCE / 4 > abs(placed(found[:, 3:] @ (1, 1j)) - points).max():
            break
    else:
        raise OutputError("no spline follows an edge of its teeth.")
    spatial, flat = TColgp_Array1OfPnt(1, degree + 1), TColgp_Array1OfPnt2d(1, degree + 1)
    for i, pole in enumerate(spline.poles.tolist(), 1):
        spatial.SetValue(i, gp_Pnt(*pole[:3]))
        flat.SetValue(i, gp_Pnt2d(*pole[3:]))
    knots = knot_arrays(spline.knots)
    return Geom_BSplineCurve(spatial, *knots, degree), Geom2d_BSplineCurve(flat, *knots, degree), 0.0, 1.0
