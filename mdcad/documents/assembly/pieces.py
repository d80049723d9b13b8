"""The mesh of a part, and one piece of it in its place."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import manifold3d
import numpy as np

from mdcad.parts.part import Part, Placement
from mdcad.solids.stl import read_facets, welded

# Faces that meet at more than this show their edge.
CREASE = math.radians(25)
# In mm, how far a coarse mesh lies from the fine one.
COARSE = 0.12


def matrix_of(placement: Placement) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3] = np.transpose([placement.x_axis, placement.direction((0, 1, 0)), placement.z_axis, placement.origin])
    return matrix


def carried(matrix: np.ndarray, points: np.ndarray) -> np.ndarray:
    return np.asarray(points @ matrix[:3, :3].T + matrix[:3, 3])


class Mesh:
    """A closed one. `creases` follow one another, so that a view can join them into few lines."""

    def __init__(self, triangles: np.ndarray) -> None:
        self.vertices, self.faces = welded(triangles)
        a, b, c = self.vertices[self.faces].transpose(1, 0, 2)
        normals = np.cross(b - a, c - a)
        self.normals = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
        ends = np.sort(np.stack([self.faces, np.roll(self.faces, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
        keys = ends[:, 0] * len(self.vertices) + ends[:, 1]
        order = np.argsort(keys, kind="stable")
        shared = np.flatnonzero(keys[order][1:] == keys[order][:-1])
        edges, sides = ends[order[shared]], np.column_stack([order[shared], order[shared + 1]]) // 3
        cosines = (self.normals[sides[:, 0]] * self.normals[sides[:, 1]]).sum(axis=1)
        sharp = cosines < math.cos(CREASE)
        chained, self.creases = _chained(edges[sharp])
        # An edge within a flat face is never an outline.
        curved = ~sharp & (cosines < 1 - 1e-9)
        self.edges = np.concatenate([self.creases, edges[curved]])
        self.sides = np.concatenate([sides[sharp][chained], sides[curved]])

    @classmethod
    def read(cls, stl: Path, pose: Placement | None = None) -> Mesh:
        """`pose` is where the file has the solid."""
        triangles = read_facets(stl)["corners"]
        return cls(carried(matrix_of(pose.inverse()), triangles) if pose else triangles)

    @cached_property
    def bounds(self) -> np.ndarray:
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def coarse(self) -> Mesh:
        """For a view of a large whole, in which its small arcs need few chords. Nothing is measured on it."""
        if len(self.faces) < 300:
            return self
        whole = manifold3d.Manifold(manifold3d.Mesh(self.vertices.astype("f4"), self.faces.astype("u4")))
        fewer = whole.simplify(COARSE).to_mesh()
        if not len(fewer.tri_verts):
            return self
        mesh = Mesh(fewer.vert_properties[:, :3][fewer.tri_verts])
        mesh.bounds, mesh.radius = self.bounds, self.radius
        return mesh

    @cached_property
    def radius(self) -> float:
        """Of one that is round about an axis along its z, as a shaft or a gear is. Zero for any other."""
        reach = float(np.hypot(*(self.vertices - self.bounds.mean(axis=0))[:, :2].T).max())
        return reach if np.ptp(self.bounds, axis=0)[:2].min() > 1.9 * reach else 0.0


def _chained(edges: np.ndarray) -> tuple[list[int], np.ndarray]:
    """An order of the edges, and their ends in it: each starts where the last one ended, if any does."""
    leaving = defaultdict(list)
    for index, (start, end) in enumerate(edges.tolist()):
        leaving[start].append((index, end))
        leaving[end].append((index, start))
    walked: dict[int, tuple[int, int]] = {}
    for start in list(leaving):
        while leaving[at := start]:
            while leaving[at]:
                index, end = leaving[at].pop()
                if index not in walked:
                    walked[index], at = (at, end), end
    return list(walked), np.array(list(walked.values()), int).reshape(-1, 2)


@dataclass(frozen=True, eq=False)
class Piece:
    """`tag` stands in its balloon: its part's number in the parts list, or the mark of a subassembly that holds it.

    Its `points` are its mesh's vertices, where the `matrix` puts them or where a broken view shows them.
    """

    tag: str
    name: str
    part: Part
    mesh: Mesh
    matrix: np.ndarray
    shown_at: np.ndarray | None = None

    def moved(self, by: np.ndarray) -> Piece:
        shown_at = None if self.shown_at is None else carried(by, self.shown_at)
        return replace(self, matrix=by @ self.matrix, shown_at=shown_at)

    @cached_property
    def points(self) -> np.ndarray:
        return carried(self.matrix, self.mesh.vertices) if self.shown_at is None else self.shown_at

    @cached_property
    def bounds(self) -> np.ndarray:
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @property
    def middle(self) -> np.ndarray:
        return np.asarray(self.bounds.mean(axis=0))

    @cached_property
    def extent(self) -> float:
        return float(np.ptp(self.bounds, axis=0).max())

    @property
    def axis(self) -> np.ndarray:
        return self.matrix[:3, 2]

    @cached_property
    def center(self) -> np.ndarray:
        """The middle of its own box, which for a round piece lies on its axis."""
        middle = self.mesh.bounds.mean(axis=0)
        # A gear's teeth or a shaft's keyway move the box a little off the axis.
        middle[:2] *= np.hypot(*middle[:2]) > 0.05 * self.mesh.radius
        return carried(self.matrix, middle)

    @property
    def length(self) -> float:
        return float(np.ptp(self.mesh.bounds[:, 2]))

    @property
    def fastener(self) -> bool:
        return self.part.bought and self.part.goods == "fastener"


def bounds_of_all(pieces: Iterable[Piece]) -> np.ndarray:
    corners = np.concatenate([piece.bounds for piece in pieces])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def shift(by: np.ndarray) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3, 3] = by
    return matrix
