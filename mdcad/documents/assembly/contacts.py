"""Where two pieces touch, and the corners that they form there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from trimesh.triangles import closest_point

from mdcad.documents.assembly.nodes import Joined
from mdcad.documents.assembly.pieces import Piece

# In mm, beyond a joint's own clearance: a mesh lies a little off the curves of its solid.
SLACK = 0.3
MOST_POINTS = 48


class Edges(NamedTuple):
    """Points at which an edge of one piece lies on another, with the normals of the faces that lie open beside each.

    `free` is that of the `standing` piece, and `base` that of the other. Where that goes on beyond the edge, the two
    form a `corner` for a fillet; elsewhere they are flush.
    """

    standing: Piece
    points: np.ndarray
    free: np.ndarray
    base: np.ndarray
    corner: np.ndarray


def neighbors(joined: Joined, pieces: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """The pairs of a joint's pieces whose boxes meet."""
    reach, names = joined.joint.clearance + SLACK, joined.names[1:] or joined.names
    for first in joined.firsts:
        for other in pieces:
            if other.name in names and other is not first and np.diff(_overlap(first, other, reach), axis=0).min() >= 0:
                yield first, other


def contact(first: Piece, second: Piece, clearance: float) -> Iterator[Edges]:
    """Those of either that lie on the other. There are none if they do not touch."""
    reach = clearance + SLACK
    box = _overlap(first, second, reach)
    for standing, other in ((first, second), (second, first)):
        points, creases = _on_edges(standing, box)
        point, face = _near(points, other, reach)
        own = standing.mesh.normals[standing.mesh.sides[creases[point]]] @ standing.matrix[:3, :3].T
        base = other.mesh.normals[face] @ other.matrix[:3, :3].T
        # Of the faces near a point, the two that are most opposed lie on one another.
        opposed = (own * base[:, None]).sum(axis=2)
        order = np.argsort(opposed.min(axis=1), kind="stable")
        best = order[np.unique(point[order], return_index=True)[1]]
        if len(best):
            points, free, base = points[point[best]], own[best, opposed[best].argmax(axis=1)], base[best]
            along = free - base * (free * base).sum(axis=1, keepdims=True)
            beyond = points + (reach + 1.5) * along / np.linalg.norm(along, axis=1, keepdims=True).clip(1e-9)
            corner = np.isin(np.arange(len(points)), _near(beyond, other, reach + 0.3)[0])
            yield Edges(standing, points, free, base, corner)


def _overlap(first: Piece, second: Piece, reach: float) -> np.ndarray:
    low, high = np.maximum(first.bounds[0], second.bounds[0]), np.minimum(first.bounds[1], second.bounds[1])
    return np.array([low - reach, high + reach])


def _on_edges(piece: Piece, box: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points evenly spread along what lies in the box of its creases, and the crease of each."""
    start, end = piece.points[piece.mesh.creases].transpose(1, 0, 2)
    run = end - start
    rims = (box[:, None] - start) / np.where(abs(run) < 1e-9, 1e-9, run)
    enters, leaves = rims.min(axis=0).max(axis=1).clip(0), rims.max(axis=0).min(axis=1).clip(None, 1)
    lengths = (leaves - enters).clip(0) * np.linalg.norm(run, axis=1)
    if not lengths.sum():
        return np.empty((0, 3)), np.empty(0, int)
    reached, places = np.cumsum(lengths), (np.arange(MOST_POINTS) + 0.5) / MOST_POINTS * lengths.sum()
    edge = np.searchsorted(reached, places)
    share = leaves[edge] - (leaves - enters)[edge] * (reached[edge] - places) / lengths[edge]
    return start[edge] + run[edge] * share[:, None], edge


def _near(points: np.ndarray, piece: Piece, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """Each pair of a point and a face that lie within reach, by their numbers."""
    triangles = piece.points[piece.mesh.faces]
    low, high = triangles.min(axis=1) - reach, triangles.max(axis=1) + reach
    point, face = np.nonzero(((low <= points[:, None]) & (points[:, None] <= high)).all(axis=2))
    if not len(point):
        return point, face
    with np.errstate(all="ignore"):
        gaps = np.linalg.norm(closest_point(triangles[face], points[point]) - points[point], axis=1)
    return point[gaps <= reach], face[gaps <= reach]
