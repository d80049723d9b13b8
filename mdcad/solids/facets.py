"""Triangles as arrays, for a mesh that is put together from repeated pieces."""

from __future__ import annotations

import math
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import manifold3d
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from scipy.spatial import KDTree

from mdcad.core.errors import InputError
from mdcad.solids.stl import STL_FACET, write_facets

# In mm. Points of neighboring faces are one point if they lie this close; sewing allows as much.
WELD = 1e-5
# Of one part: an STL file of 250 MB.
MOST_TRIANGLES = 5_000_000


def limit_triangles(count: int, chord_error: float) -> None:
    if count > MOST_TRIANGLES:
        cause = f"a mesh within {chord_error:.2g} mm takes {count:,} triangles, and the limit is {MOST_TRIANGLES:,}."
        raise InputError(f'{cause} Try "{min(chord_error * 2 * count / MOST_TRIANGLES, 1):.2g} mm".', "chord_error")


class Facets(NamedTuple):
    """Each triangle holds the numbers of three points, counterclockwise as seen from outside."""

    points: np.ndarray
    triangles: np.ndarray

    @classmethod
    def of(cls, face: cq.Face) -> Facets:
        """The face has been meshed."""
        location = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face.wrapped, location)
        placed = location.Transformation()
        points = [mesh.Node(i + 1).Transformed(placed).Coord() for i in range(mesh.NbNodes())]
        triangles = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
        return cls(np.array(points), triangles[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else triangles)

    @classmethod
    def grid(cls, level: np.ndarray, heights: np.ndarray, falling: np.ndarray | bool = False) -> Facets:
        """Rows of points x + iy, seen from outside as rows that run to the right, one above the other.

        Each cell is cut along its rising diagonal, but in the columns that are `falling`.
        """
        points = np.stack(np.broadcast_arrays(level.real, level.imag, heights), -1)
        numbers = np.arange(level.size).reshape(level.shape)
        corners = np.stack([numbers[:-1, :-1], numbers[:-1, 1:], numbers[1:, 1:], numbers[1:, :-1]], -1)
        corners = np.where(np.reshape(falling, (-1, 1)), np.roll(corners, 1, -1), corners)
        return cls(points.reshape(-1, 3), corners[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3))

    @classmethod
    def beside(cls, pieces: Iterable[Facets]) -> Facets:
        """Pieces that share no point."""
        clouds, numbers = zip(*pieces, strict=True)
        firsts = np.cumsum([0, *map(len, clouds[:-1])])
        return cls(np.concatenate(clouds), np.concatenate(list(map(np.add, numbers, firsts))))

    @classmethod
    def joined(cls, pieces: Iterable[Facets]) -> Facets:
        """With one number for each point that the pieces share."""
        points, triangles = cls.beside(pieces)
        pairs = KDTree(points, balanced_tree=False).query_pairs(WELD, output_type="ndarray")
        lowest = np.arange(len(points))
        np.minimum.at(lowest, pairs[:, 1], pairs[:, 0])
        kept, renumbered = np.unique(lowest[lowest], return_inverse=True)
        triangles = renumbered[triangles]
        return cls(points[kept], triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])

    def repeated(self, count: int) -> Facets:
        """All around Z. Its far side lies where the near side of the next one does."""
        turns = np.exp(1j * math.tau * np.arange(count + 1) / count)
        level = np.outer(turns, self.points[:, 0] + 1j * self.points[:, 1])
        points = np.stack(np.broadcast_arrays(level.real, level.imag, self.points[:, 2]), -1)
        misses, near = KDTree(points[1]).query(self.points, distance_upper_bound=WELD)
        far = np.isfinite(misses) & (count > 1)
        numbers, own = np.cumsum(~far) - 1, int((~far).sum())
        numbers[far] = numbers[near[far]] + own
        triangles = (numbers[self.triangles] + own * np.arange(count)[:, None, None]) % (own * count)
        return Facets(points[:-1, ~far].reshape(-1, 3), triangles.reshape(-1, 3))

    def inside_out(self) -> Facets:
        return self._replace(triangles=self.triangles[:, ::-1])

    def raised(self, height: float) -> Facets:
        return self._replace(points=self.points + np.array([0, 0, height]))

    def closed(self) -> Facets:
        """With a flat face within its open borders, each of which is level."""
        levels: dict[float, list[np.ndarray]] = {}
        for loop in self._loops():
            z = self.points[loop[0], 2]
            levels.setdefault(next((each for each in levels if abs(each - z) < 10 * WELD), z), []).append(loop[::-1])
        triangles = [self.triangles]
        for loops in levels.values():
            outlines = [self.points[loop, :2] for loop in loops]
            area = sum((x * np.roll(y, -1) - y * np.roll(x, -1)).sum() for x, y in map(np.transpose, outlines))
            # A face that looks down is filled as its mirror image.
            filling = manifold3d.triangulate([outline * (1, np.sign(area)) for outline in outlines])
            triangles.append(np.concatenate(loops)[filling])
        return self._replace(triangles=np.concatenate(triangles))

    def _loops(self) -> list[np.ndarray]:
        """The numbers of the points along each open border, which has the triangles on its left."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        sides = np.minimum(starts, ends) * len(self.points) + np.maximum(starts, ends)
        order = np.argsort(sides)
        alone = np.r_[True, np.diff(sides[order]) > 0, True]
        free = np.sort(order[alone[:-1] & alone[1:]])
        following, loops = dict(zip(starts[free].tolist(), ends[free].tolist(), strict=True)), []
        while following:
            loop = [next(iter(following))]
            while (point := following.pop(loop[-1])) != loop[0]:
                loop.append(point)
            loops.append(np.array(loop))
        return loops

    def write_stl(self, path: Path) -> None:
        facets = np.zeros(len(self.triangles), STL_FACET)
        facets["corners"] = corners = self.points[self.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
        write_facets(facets, path)
