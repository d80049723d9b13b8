"""The volume of a solid that was read back, as the sum over its faces of the cones that they make with one point."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.BRepTools import BRepTools
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface, Geom_Plane, Geom_Surface, Geom_ToroidalSurface
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Face

from mdcad.solids.rings import distinct, within
from mdcad.solids.splines import basis

# Of the kernel's integration. With no bound it is 0.06% off on spline flanks.
ERROR = 1e-5


class Knots(NamedTuple):
    values: tuple[float, ...]
    multiplicities: tuple[int, ...]
    degree: int


def solid_volume(shape: cq.Shape) -> float:
    """A whole spline patch is integrated here, span by span: the kernel heeds its knots in one direction only."""
    vertices = distinct(shape.wrapped, TopAbs_VERTEX)
    points = np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(each)).Coord() for each in vertices[:: len(vertices) // 16 + 1]])
    # Level with an end, whose face then needs no integration.
    apex = np.array([*points[:, :2].mean(axis=0), points[:, 2].min()])
    volume, tip, alike = 0.0, gp_Pnt(*apex), defaultdict[tuple[Knots, Knots, bool], list[float]](list)
    for face in map(TopoDS.Face, distinct(shape.wrapped, TopAbs_FACE)):
        surface = BRep_Tool.Surface_s(face)
        if isinstance(surface, Geom_BSplineSurface) and _is_whole_patch(face, surface):
            u = _knots(surface.NbUKnots(), surface.UKnot, surface.UMultiplicity, surface.UDegree())
            v = _knots(surface.NbVKnots(), surface.VKnot, surface.VMultiplicity, surface.VDegree())
            numbers = itertools.product(range(1, surface.NbUPoles() + 1), range(1, surface.NbVPoles() + 1))
            poles = map(gp_Pnt.Coord, itertools.starmap(surface.Pole, numbers))
            alike[u, v, face.Orientation() == TopAbs_REVERSED].extend(itertools.chain.from_iterable(poles))
        elif not (isinstance(surface, Geom_Plane) and surface.Pln().Distance(tip) < 1e-9):
            bound = () if _is_gentle(face, surface) else (ERROR,)
            volume += BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), tip, *bound).Mass()
    for (u, v, inward), coordinates in alike.items():
        volume += (-1 if inward else 1) * _cones(np.reshape(coordinates, (-1, 3)) - apex, u, v)
    return volume


def _is_gentle(face: TopoDS_Face, surface: Geom_Surface) -> bool:
    """As a sprocket's faces are. The kernel's fixed rule is good to 1e-7 there, and ten times as fast."""
    if not isinstance(surface, Geom_CylindricalSurface | Geom_ToroidalSurface):
        return False
    first, last, _, _ = BRepTools.UVBounds_s(face)
    return bool(last - first < math.pi / 2)


def _knots(count: int, knot: Callable[[int], float], multiplicity: Callable[[int], int], degree: int) -> Knots:
    return Knots(tuple(map(knot, range(1, count + 1))), tuple(map(multiplicity, range(1, count + 1))), degree)


def _cones(poles: np.ndarray, u_knots: Knots, v_knots: Knots) -> float:
    """Of patches with the same knots, from the origin."""
    (u, du, u_weights), (v, dv, v_weights) = _rule(u_knots), _rule(v_knots)
    poles = poles.T.reshape(3, -1, u.shape[1], v.shape[1])
    rows, slopes = poles @ v.T, poles @ dv.T
    (x, y, z), (a, b, c), (d, e, f) = u @ rows, du @ rows, u @ slopes
    return float(u_weights @ (x * (b * f - c * e) + y * (c * d - a * f) + z * (a * e - b * d)).sum(0) @ v_weights / 3)


def _is_whole_patch(face: TopoDS_Face, surface: Geom_BSplineSurface) -> bool:
    """A plain one, whose four edges run along the four sides of its surface."""
    if surface.IsURational() or surface.IsVRational() or surface.IsUPeriodic() or surface.IsVPeriodic():
        return False
    (left, right, bottom, top), sides = surface.Bounds(), []
    for edge in within(face, TopAbs_EDGE):
        u_low, u_high, v_low, v_high = BRepTools.UVBounds_s(face, TopoDS.Edge(edge))
        sides.append(_end(u_low, u_high, left, right) or -_end(v_low, v_high, bottom, top))
    return sorted(sides) == [-2, -1, 1, 2]


def _end(least: float, most: float, low: float, high: float) -> int:
    """1 if both are at the lower end, 2 if at the higher, and otherwise 0."""
    play = 1e-6 * (high - low)
    return 1 if low - play < least and most < low + play else 2 * (high - play < least and most < high + play)


@lru_cache(maxsize=16)
def _gauss(count: int) -> tuple[np.ndarray, np.ndarray]:
    return np.polynomial.legendre.leggauss(count)


def _rule(knots: Knots) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The basis and its slope at Gauss's points in every span, with their weights. It is exact for a cone."""
    ends, (points, weights) = np.array(knots.values), _gauss((3 * knots.degree + 1) // 2)
    halves = np.diff(ends)[:, None] / 2
    places = (ends[:-1, None] + halves * (1 + points)).ravel()
    return *basis(np.repeat(ends, knots.multiplicities), knots.degree, places), (halves * weights).ravel()
