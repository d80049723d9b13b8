"""A level profile that turns and grows about Z as it rises, as a face and as triangles.

Points of the profile are complex numbers, and turning is multiplying them.
"""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from mdcad.solids.facets import Facets, limit_triangles
from mdcad.solids.splines import Spline, fitted

# In radii, how far a face's path may lie from its helix.
HELIX_ERROR = 1e-7
# Where a cell is measured: shares of its width and of its height, on the sides of both triangles and within them.
_ACROSS, _UP = (each.ravel() for each in np.meshgrid(np.linspace(0, 1, 7), np.linspace(0, 1, 7)))


class Rise(NamedTuple):
    """From the height `low` to `high`, it turns evenly between the two angles, and grows from `scale` to 1."""

    low: float
    high: float
    first_angle: float = 0.0
    last_angle: float = 0.0
    scale: float = 1.0

    def at(self, shares: np.ndarray) -> np.ndarray:
        """What the profile is multiplied by."""
        angles = self.first_angle + (self.last_angle - self.first_angle) * shares
        return np.asarray((self.scale + (1 - self.scale) * shares) * np.exp(1j * angles))

    def path(self) -> Spline:
        """With the fewest poles, as a STEP file takes time and room for each."""
        shares = np.linspace(0, 1, 41 + 20 * int(abs(self.last_angle - self.first_angle)))
        points = self.at(shares)
        paths = (fitted(points, min(count - 1, 5), count) for count in itertools.count(2))
        return next(path for path in paths if abs(path.at(shares) - points).max() < HELIX_ERROR)


def swept(profile: Spline, rise: Rise) -> cq.Face:
    """Its poles are products of the two curves' poles.

    The profile is its v, from which alone the kernel takes the order of its integration. Its u is the height in mm.
    """
    path = rise.path()
    heights = rise.low + (rise.high - rise.low) * path.abscissas()
    poles = np.outer(path.poles, profile.poles)
    grid = np.stack(np.broadcast_arrays(poles.real, poles.imag, heights[:, None]), -1)
    return patch(grid, (rise.high - rise.low) * path.knots, profile.knots)


def patch(poles: np.ndarray, u_knots: np.ndarray, v_knots: np.ndarray) -> cq.Face:
    """A whole spline surface. Its knots are listed as often as they count."""
    grid = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
    for i, row in enumerate(poles.tolist(), 1):
        for j, pole in enumerate(row, 1):
            grid.SetValue(i, j, gp_Pnt(*pole))
    knots, counts = zip(knot_arrays(u_knots), knot_arrays(v_knots), strict=True)
    degrees = (len(u_knots) - poles.shape[0] - 1, len(v_knots) - poles.shape[1] - 1)
    return cq.Face(BRepBuilderAPI_MakeFace(Geom_BSplineSurface(grid, *knots, *counts, *degrees), 1e-7).Face())


def knot_arrays(knots: np.ndarray) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    """As the kernel takes them: each once, and how often it counts."""
    repeats = Counter(knots.tolist())
    values, counts = TColStd_Array1OfReal(1, len(repeats)), TColStd_Array1OfInteger(1, len(repeats))
    for i, (value, count) in enumerate(repeats.items(), 1):
        values.SetValue(i, value)
        counts.SetValue(i, count)
    return values, counts


def swept_facets(profiles: Sequence[tuple[Spline, float]], rises: Sequence[Rise]) -> Facets:
    """Of profiles that follow one another counterclockwise, each with how far its sections may lie from it.

    A helical flank is straight along one slant, so a cell cut along the right diagonal may be four times as large.
    """
    bend = max(abs(profile.poles).max() / (8 * error) for profile, error in profiles)
    # The sag along a helix is in line with its radius, and only the tips and the roots feel all of it.
    rows = [max(1, math.ceil(abs(rise.last_angle - rise.first_angle) * math.sqrt(bend) * 0.8)) for rise in rises]
    while None in (found := [_divided(profile, error, rises, rows) for profile, error in profiles]):
        rows = [count + 1 + count // 12 for count in rows]
    divided = [each for each in found if each]
    outline = np.concatenate([divided[0][0][:1], *(points[1:] for points, _ in divided)])
    limit_triangles(2 * len(outline) * sum(rows), profiles[0][1])
    pieces = []
    for index, (rise, count) in enumerate(zip(rises, rows, strict=True)):
        shares = np.linspace(0, 1, count + 1)
        heights = rise.low + (rise.high - rise.low) * shares[:, None]
        falling = np.concatenate([diagonals[index] for _, diagonals in divided])
        pieces.append(Facets.grid(np.outer(rise.at(shares), outline), heights, falling))
    return Facets.joined(pieces)


def _divided(
    profile: Spline, error: float, rises: Sequence[Rise], rows: Sequence[int]
) -> tuple[np.ndarray, list[np.ndarray]] | None:
    """Its fewest points, and for each rise which cells have a falling diagonal. None if the rows are too few."""
    steps = np.linspace(0, 1, 201)
    runs = np.diff(profile.at(steps))
    turns = abs(np.angle(runs[1:] / runs[:-1]))
    # Chords of equal sag, but none much longer than the others, as a long cell twists.
    weights = np.sqrt(np.r_[turns[0], (turns[1:] + turns[:-1]) / 2, turns[-1]] * abs(runs) / (8 * error))
    along = np.r_[0, np.cumsum(weights + abs(runs) / abs(runs).sum() * (1e-6 + weights.sum() / 10))]
    fewest = max(1, math.ceil(weights.sum()))
    for count in range(fewest, 3 * fewest + 4):
        cuts = np.interp(np.linspace(0, along[-1], count + 1), along, steps)
        misses = [_misses(profile, cuts, rise, each) for rise, each in zip(rises, rows, strict=True)]
        if max(each.min(axis=0).max() for each in misses) <= error:
            return profile.at(cuts), [each[1] < each[0] - 1e-12 for each in misses]
        if max(each[..., 0].min() for each in misses) > 3 * error:
            break
    return None


def _misses(profile: Spline, cuts: np.ndarray, rise: Rise, rows: int) -> np.ndarray:
    """How far each cell of the lowest row lies from the profile, with a rising diagonal and with a falling one."""
    points, (lower, upper) = profile.at(cuts)[:, None], rise.at(np.array([0, 1 / rows]))
    start, run = points[:-1], np.diff(points, axis=0)
    # Two flat triangles differ from the twisted cell only in the share that they give to its far corner.
    far = np.stack([np.minimum(_ACROSS, _UP), np.maximum(_ACROSS + _UP - 1, 0)])[:, None]
    flat = (start + run * _ACROSS) * lower + (start * _UP + run * far) * (upper - lower)
    flat, shares = flat / rise.at(_UP / rows), cuts[:-1, None] + np.diff(cuts)[:, None] * _ACROSS
    fine = profile.at(np.linspace(0, 1, 1001))
    nearest = np.broadcast_to(shares * 1000, flat.shape)
    for _ in range(3):
        index = np.clip(nearest.astype(int), 0, 999)
        heading = fine[index + 1] - fine[index]
        aside = (flat - fine[index]) / heading
        nearest = index + np.clip(aside.real, -50, 50)
    return np.asarray((abs(aside.imag) * abs(heading)).max(axis=-1))
